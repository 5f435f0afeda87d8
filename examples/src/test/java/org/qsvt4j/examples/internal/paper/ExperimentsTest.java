package org.qsvt4j.examples.internal.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ExperimentsTest {
  @Test
  void theFieldsConvergeToTheAnalyticOnesAtSecondOrder() {
    Table table = WaveExperiments.convergence(7, 9);
    assertThat(table.where("nx", 9).column("order")[0]).isCloseTo(2, within(0.05));
  }

  @Test
  void theOrderIsOneWhenTheLeftEndReflects() {
    // The grid holds the left condition half a step inside, which only vacuum does not notice.
    Table table = WaveExperiments.convergence(9, 10, 2, 1);
    assertThat(table.column("order")[1]).isBetween(0.8, 1.4);
  }

  @Test
  void sampledEntriesShowTheErrorOfTheWholeSineCircuit() {
    Table emulated = DiagonalExperiments.sineError(11);
    double whole = emulated.column("error_paper")[0];
    assertThat(emulated.column("emulated")).containsExactly(1);
    assertThat(
            DiagonalExperiments.sampledSineError(
                11, Methods.paperAngles(DiagonalExperiments.sineKappa(11))))
        .isCloseTo(whole, within(0.02 * whole));
  }

  @Test
  void thePapersErrorPeaksAtASingularValueOfOne() {
    Table table = DiagonalExperiments.inverseFunction();
    double[] peaked = table.column("error_paper_norm_1");
    assertThat(peaked[64]).isGreaterThan(1e-4).isGreaterThan(20 * peaked[65]);
    assertThat(Arrays.stream(table.column("error_paper_norm_0.99")).max().orElseThrow())
        .isLessThan(1e-5);
    assertThat(Arrays.stream(table.column("error_default_norm_1")).max().orElseThrow())
        .isLessThan(1e-6);
  }
}
