package org.qsvt4j.estimation.internal.curves;

import org.qsvt4j.estimation.Convention;
import org.qsvt4j.estimation.Target;

/** What writing angles as doubles in a {@link Convention} costs. */
public final class ConventionRounding {
  private ConventionRounding() {}

  /** Returns the relative error that writing a target's angles in a convention is likely to add. */
  public static double relative(Convention convention, Target target) {
    return absolute(convention, target.degree()) * target.kappa() / target.eta();
  }

  /** Returns what writing the angles of a degree in a convention is likely to add to P. */
  public static double absolute(Convention convention, long degree) {
    // The rounding of an angle near π/2 has a deviation of 6.4e-17; this allows for the worst s.
    return 3e-16
        * Math.sqrt(
            convention == Convention.THETA ? 0 : convention == Convention.WX ? 0.25 : degree + 1.0);
  }
}
