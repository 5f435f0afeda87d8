package org.qsvt4j.solver.sweep;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * What one point of a sweep gave.
 *
 * @param status how it ended
 * @param values its columns of results.csv, in order
 * @param seconds its columns of timings.csv, in order
 * @param message the cause of a failure, or any warnings
 */
public record PointResult(
    Status status, Map<String, String> values, Map<String, String> seconds, String message) {
  /** How a point ended. */
  public enum Status {
    /** It was solved within the bound on the error. */
    OK,
    /** It was solved, but missed the bound. */
    INACCURATE,
    /** It gave no solution. */
    FAILED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public PointResult {
    Objects.requireNonNull(status, "status");
    Objects.requireNonNull(message, "message");
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    seconds = Collections.unmodifiableMap(new LinkedHashMap<>(seconds));
  }

  public static PointResult failed(String cause) {
    return new PointResult(Status.FAILED, Map.of(), Map.of(), cause);
  }
}
