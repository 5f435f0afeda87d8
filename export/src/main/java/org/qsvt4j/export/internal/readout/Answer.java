package org.qsvt4j.export.internal.readout;

import java.util.List;
import java.util.Optional;
import org.qsvt4j.export.Estimate;

/**
 * What a read-out makes of counts.
 *
 * @param entries the entries of x or their magnitudes; empty if the answer is one number
 * @param value that number
 * @param normalizedValue that number for x/‖x‖
 * @param norm ‖x‖₂
 * @param misfit what shows that the counts cannot be this read-out's, if anything does
 */
public record Answer(
    List<Estimate> entries,
    Optional<Estimate> value,
    Optional<Estimate> normalizedValue,
    Optional<Estimate> norm,
    Optional<String> misfit) {
  /** A misfit must pass its bound by so many standard errors, which chance does not. */
  public static final double CERTAIN = 6;
}
