package org.qsvt4j.circuits.faulttolerant;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class SurfaceCodeTest {
  /** The figures are those of Qualtran 0.7.0's {@code make_gidney_fowler(27)}. */
  @Test
  void aBillionToffolisOnAHundredQubitsTakeTwoDays() {
    SurfaceCodeEstimate estimate = SurfaceCode.defaults().estimate(100, 1e9, 0);
    assertEquals(27, estimate.codeDistance());
    assertEquals(366_604, estimate.qubits());
    assertEquals(47.4, estimate.hours(), 0.05);
    assertEquals(0.079, estimate.failureProbability(), 0.0005);
  }

  @Test
  void moreGatesNeverTakeLessAndAlwaysKeepToTheFailureProbability() {
    double hours = 0;
    for (double toffolis = 1; toffolis < 1e19; toffolis *= 1000) {
      SurfaceCodeEstimate estimate = SurfaceCode.defaults().estimate(200, toffolis, toffolis);
      assertTrue(estimate.failureProbability() <= 0.1 && estimate.hours() > hours);
      assertEquals(toffolis < 1e13 ? 2 : 3, estimate.factoryDistances().size());
      hours = estimate.hours();
    }
  }
}
