package org.qsvt4j.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qsvt4j.estimation.internal.curves.AngleCurve;
import org.qsvt4j.estimation.internal.curves.Envelope;
import org.qsvt4j.estimation.internal.curves.PhaseFacts;
import org.qsvt4j.estimation.internal.curves.SampledSeries;
import org.qsvt4j.estimation.internal.evaluation.Doubling;
import org.qsvt4j.estimation.internal.evaluation.Evaluation;
import org.qsvt4j.estimation.internal.evaluation.SmoothStretch;

/** Doubling and the product tree, against the product of the angles one by one. */
class FastProductsTest {
  private static final AngleSettings ENVELOPE =
      AngleSettings.defaults().withMethod(AngleMethod.ENVELOPE);
  private static final double[] SIGNALS = {
    0, 3e-4, 1e-3, 0.004, 0.3, -0.4, Math.sqrt(0.5), 0.99, 1 - 1e-12, 1, -1
  };

  static Stream<PhaseSequence> smoothSequences() {
    AngleSettings paper = AngleSettings.defaults().withMethod(AngleMethod.PAPER);
    return Stream.of(
        ENVELOPE.angles(1001, 0.1),
        ENVELOPE.angles(1001, 1e-9),
        ENVELOPE.withDegree(8191).angles(1000, 1e-3),
        ENVELOPE.angles(TargetFunction.reflection(1000), 1e-3),
        ENVELOPE.angles(TargetFunction.reflection(1000.3), 1e-3),
        paper.angles(1000, 1e-5),
        paper.angles(1000.03, 1e-5));
  }

  @ParameterizedTest
  @MethodSource("smoothSequences")
  void doublingKeepsTheRelativeAccuracyOfEveryValue(PhaseSequence angles) {
    SmoothStretch stretch =
        SmoothStretch.of(PhaseFacts.curves(angles), angles.degree()).orElseThrow();
    double[] doubled = new Doubling(angles.source, angles.degree(), stretch).polynomialAt(SIGNALS);
    double[] expected = Evaluation.oneByOne(angles.source, angles.degree(), SIGNALS);
    for (int p = 0; p < SIGNALS.length; p++) {
      assertThat(doubled[p]).isCloseTo(expected[p], within(1e-11 * Math.abs(expected[p]) + 1e-17));
    }
  }

  @Test
  void theErrorIsMeasuredAtAnyKappaAlsoWhereTheTurnsCancel() {
    Angles angles = Angles.forInversion(1e12, 1e-8);
    Accuracy accuracy = angles.accuracy();
    assertThat(accuracy.measured()).isTrue();
    assertThat(accuracy.relativeError()).isBetween(8e-9, 1e-8);
    double[] s = {1, Math.sqrt(0.5), Math.sin(Math.PI / 8)};
    double[] values = angles.polynomialAt(s);
    for (int p = 0; p < s.length; p++) {
      assertThat(values[p] * 1e12 * s[p] / angles.eta()).isCloseTo(1, within(1e-8));
    }
    FunctionAngles reflection = ENVELOPE.angles(TargetFunction.reflection(1e12), 1e-8);
    assertThat(reflection.absoluteError()).isBetween(8e-9, 1e-8);
    assertThat(reflection.roundedTo(Convention.PHI).absoluteError()).isBetween(1e-8, 2e-8);
  }

  @Test
  void doublingSeesAWrongCurve() {
    Angles good = Angles.forInversion(1e10, 1e-8);
    AngleCurve curve = PhaseFacts.curves(good).get(0);
    double[] series = curve.coefficients().stream().mapToDouble(c -> c).toArray();
    series[5] *= 1.001;
    Angles bad = new Angles(good.target(), good.method(), new Envelope(curve.count(), series));
    assertThat(bad.accuracy().relativeError()).isGreaterThan(1e-6);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 126, 127, 128, 129, 1000, 16_385, 20_000})
  void theSeriesIsThatOfAnyAngles(int degree) {
    Random random = new Random(degree);
    double[] theta = new double[degree + 1];
    for (int j = 0; j <= degree / 2; j++) {
      theta[j] = random.nextGaussian() * (j % 50 == 0 ? 1 : 0.01);
      theta[degree - j] = theta[j];
    }
    PhaseSequence angles = PhaseSequence.of(theta);
    double[] series = angles.chebyshevSeries();
    double[] s = {0, 0.3, -0.7, 0.95};
    double[] expected = angles.polynomialAt(s);
    assertThat(series).hasSize(degree + 1);
    for (int p = 0; p < s.length; p++) {
      assertThat(SampledSeries.valueAt(series, s[p])).isCloseTo(expected[p], within(1e-11));
    }
  }
}
