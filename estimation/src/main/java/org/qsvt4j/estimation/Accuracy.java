package org.qsvt4j.estimation;

import java.util.OptionalDouble;

/**
 * How well a set of angles inverts.
 *
 * @param relativeError max |κ·s·P(s)/η − 1| over [1/κ, 1], which bounds the relative error of x
 * @param paperError max |P(s)/η − 1/(κs)| over [1/κ, 0.99], the measure of Novikau and Joseph. It
 *     is there only when measured.
 * @param measured whether the angles were evaluated. If not, the error is a prediction.
 */
public record Accuracy(double relativeError, OptionalDouble paperError, boolean measured) {
  /** The highest degree at which {@link Angles#accuracy} evaluates angles that lie on no curve. */
  public static final long MAX_MEASURED_DEGREE = 1_000_000_000;
}
