package org.qsvt4j.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnglesTest {
  @ParameterizedTest
  @CsvSource({
    "CHEBYSHEV,EXACT,1.0005,1e-6",
    "CHEBYSHEV,EXACT,3,0.1",
    "CHEBYSHEV,EXACT,200,1e-10",
    "CHEBYSHEV,ENVELOPE,41.5,1e-9",
    "CHEBYSHEV,ENVELOPE,3000,0.3",
    "CHEBYSHEV,AUTO,5000,1e-9",
    "GAUSSIAN,EXACT,1.1,1e-6",
    "GAUSSIAN,EXACT,10,1e-3",
    "GAUSSIAN,ENVELOPE,700,1e-8"
  })
  void meetTheirError(Polynomial polynomial, AngleMethod method, double kappa, double error) {
    Angles angles =
        AngleSettings.defaults().withPolynomial(polynomial).withMethod(method).angles(kappa, error);
    double[] theta = new double[(int) angles.size()];
    angles.read(0, theta, 0, theta.length);
    for (int i = 0; i <= 40; i++) {
      double s = Math.pow(kappa, -i / 40.0);
      assertThat(kappa * s * polynomial(theta, s) / angles.eta())
          .as("s = %s", s)
          .isCloseTo(1, within(error));
    }
  }

  /** −Im U₀₀, by multiplying out the first row of U. */
  private static double polynomial(double[] theta, double s) {
    double c = Math.sqrt((1 - s) * (1 + s));
    double[] row = {1, 0, 0, 0};
    for (int j = 0; j < theta.length; j++) {
      if (j > 0) {
        row =
            new double[] {
              s * row[0] - c * row[3],
              s * row[1] + c * row[2],
              s * row[2] - c * row[1],
              s * row[3] + c * row[0]
            };
      }
      double cos = Math.cos(theta[j]);
      double sin = Math.sin(theta[j]);
      row =
          new double[] {
            cos * row[0] - sin * row[1],
            cos * row[1] + sin * row[0],
            cos * row[2] + sin * row[3],
            cos * row[3] - sin * row[2]
          };
    }
    return -row[1] / Math.sqrt(Arrays.stream(row).map(x -> x * x).sum());
  }
}
