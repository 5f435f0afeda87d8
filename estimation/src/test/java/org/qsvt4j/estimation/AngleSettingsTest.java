package org.qsvt4j.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AngleSettingsTest {
  private static final AngleSettings DEFAULTS = AngleSettings.defaults();

  @ParameterizedTest
  @CsvSource({
    "AUTO,1,1e-6,above 1",
    "AUTO,NaN,1e-6,above 1",
    "PAPER,0.5,1e-6,above 1",
    "AUTO,10,1e-12,between 1e-11 and 0.5",
    "AUTO,10,0.6,between 1e-11 and 0.5",
    "MINIMIZE,1e4,1e-6,'limit of 50,000'",
    "EXACT,1e6,1e-6,use method envelope",
    "ENVELOPE,1e14,1e-6,lower kappa",
    "AUTO,1.7e308,1e-6,lower kappa",
    "PAPER,1e300,1e-6,lower kappa"
  })
  void refusesWhatItCannotDo(AngleMethod method, double kappa, double error, String cause) {
    assertThatThrownBy(() -> DEFAULTS.withMethod(method).angles(kappa, error))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void refusesAnEvenDegreeAndALargeEta() {
    assertThatThrownBy(() -> DEFAULTS.withDegree(100)).hasMessageContaining("odd");
    assertThatThrownBy(() -> DEFAULTS.withEta(0.6).angles(100, 1e-6))
        .hasMessageContaining("take eta below 0.56");
    assertThatThrownBy(() -> DEFAULTS.withEta(-1).angles(100, 1e-6))
        .hasMessageContaining("positive");
  }

  @Test
  void thePaperFixesItsOwnPolynomial() {
    AngleSettings paper = DEFAULTS.withMethod(AngleMethod.PAPER);
    assertThat(paper.target(4000, 1e-3))
        .isEqualTo(new Target(Polynomial.GAUSSIAN, 4000, 0.125, 144_737));
    assertThat(paper.followsError()).isFalse();
    assertThatThrownBy(() -> paper.withEta(0.2).angles(100, 1e-3))
        .hasMessageContaining("eta = 0.125, not 0.2");
    assertThatThrownBy(() -> paper.withPolynomial(Polynomial.CHEBYSHEV).angles(100, 1e-3))
        .hasMessageContaining("gaussian");
  }

  @Test
  void storedAnglesServeOnlyTheirOwnKappa() {
    Angles angles = Angles.forInversion(20, 1e-4);
    AngleSettings settings = DEFAULTS.withMethod(AngleMethod.PAPER).withAngles(angles);
    assertThat(settings.fixedKappa()).hasValue(20);
    assertThat(settings.angles(20, 1e-9)).isSameAs(angles);
    assertThatThrownBy(() -> settings.angles(21, 1e-4))
        .hasMessageContaining("kappa = 20.0, not 21.0");
    assertThatThrownBy(() -> settings.withDegree(3).angles(20, 1e-4)).hasMessageContaining("not 3");
  }
}
