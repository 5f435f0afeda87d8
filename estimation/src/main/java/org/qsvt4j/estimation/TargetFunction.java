package org.qsvt4j.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.qsvt4j.estimation.internal.evaluation.ErrorMeasurement;

/**
 * An even or odd real function for a singular value transform. {@link
 * AngleSettings#angles(TargetFunction, double)} finds its angles.
 */
public abstract class TargetFunction {
  /** The height to which a polynomial is scaled. Nearer to 1, its angles take longer to find. */
  public static final double PEAK = 0.99;

  private final String name;
  private final double gap;

  TargetFunction(String name, double gap) {
    this.name = name;
    this.gap = gap;
  }

  /** Returns the function that is 1 at s = 0 and −1 on [1/κ, 1]: a reflection about the kernel. */
  public static TargetFunction reflection(double kappa) {
    Target.requireKappa(kappa);
    return new ReflectionFunction(kappa);
  }

  /** Returns cos(ts). */
  public static TargetFunction cos(double t) {
    return new WaveFunction(t, false);
  }

  /** Returns sin(ts). */
  public static TargetFunction sin(double t) {
    return new WaveFunction(t, true);
  }

  /** Returns the sign of s, for |s| ≥ gap. */
  public static TargetFunction sign(double gap) {
    return new SignFunction(gap);
  }

  /** Returns sᵖ on all of [−1, 1], for a whole p ≥ 0. */
  public static TargetFunction power(int p) {
    if (p < 0) {
      throw new IllegalArgumentException("the power " + p + " is unbounded, so it needs a kappa");
    }
    return new PowerFunction(p, Double.POSITIVE_INFINITY);
  }

  /** Returns sᵖ on [1/κ, 1], for any p. It has the parity of a whole p, and is otherwise odd. */
  public static TargetFunction power(double p, double kappa) {
    Target.requireKappa(kappa);
    return new PowerFunction(p, kappa);
  }

  /** Returns Σ cₖTₖ(s). The coefficients start with that of T₀, and must have one parity. */
  public static TargetFunction chebyshev(double... coefficients) {
    return new GivenSeries(coefficients);
  }

  /**
   * Returns the function that a text such as {@code cos:t=100}, {@code sin:t=2}, {@code
   * sign:gap=0.1}, {@code power:p=0.5,kappa=100} or {@code reflection:kappa=1e4} names. It reads
   * what {@link #definition} writes, such as {@code chebyshev:0,0.5,0,-0.2}.
   */
  public static TargetFunction parse(String text) {
    return FunctionNames.parse(text);
  }

  /** Returns the text from which {@link #parse} makes this function again. */
  public String definition() {
    return name;
  }

  /** Returns the name with its numbers cut short. */
  final String shortName() {
    return name.replaceAll("(\\d\\.\\d{5})\\d+|(\\d{3,}\\.\\d{3})\\d+", "$1$2");
  }

  /** Returns the function at s. */
  public abstract double value(double s);

  /** Returns the least |s| from which on the polynomial follows the function; 0 for all s. */
  public final double gap() {
    return gap;
  }

  /** Returns angles that give the function, times their scale, to an error or at a set degree. */
  abstract FunctionAngles angles(AngleMethod method, OptionalLong degree, double error);

  /** Returns the points at which the error of a polynomial of this degree peaks. */
  double[] checkPoints(long degree) {
    return ErrorMeasurement.points(gap, gap, degree);
  }

  final void requireParity(OptionalLong degree, boolean odd) {
    if (degree.isPresent() && (degree.getAsLong() % 2 == 1) != odd) {
      String parity = odd ? "odd" : "even";
      throw new IllegalArgumentException(
          name
              + " is "
              + parity
              + ", so the degree must be "
              + parity
              + ", not "
              + degree.getAsLong());
    }
  }

  final void requireMethod(AngleMethod method, AngleMethod... known) {
    if (method != AngleMethod.AUTO && !List.of(known).contains(method)) {
      throw new IllegalArgumentException(
          "method "
              + method
              + " cannot find the angles of "
              + name
              + "; use "
              + Arrays.stream(known).map(String::valueOf).collect(Collectors.joining(" or ")));
    }
  }

  @Override
  public final String toString() {
    return name;
  }
}
