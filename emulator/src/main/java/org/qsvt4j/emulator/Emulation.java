package org.qsvt4j.emulator;

import java.util.OptionalDouble;
import org.qsvt4j.linalg.ComplexVector;

/** The amplitudes that a run leaves where every qubit above the system register is zero. */
public final class Emulation {
  private final ComplexVector amplitudes;
  private final Backend backend;
  private final double droppedWeight;
  private final OptionalDouble plainProbability;

  Emulation(
      ComplexVector amplitudes,
      Backend backend,
      double droppedWeight,
      OptionalDouble plainProbability) {
    this.plainProbability = plainProbability;
    this.amplitudes = amplitudes;
    this.backend = backend;
    this.droppedWeight = droppedWeight;
  }

  public ComplexVector amplitudes() {
    return amplitudes;
  }

  /** Returns this result with every qubit above the lowest few post-selected too. */
  public Emulation narrowedTo(int systemQubits) {
    if (systemQubits >= Integer.numberOfTrailingZeros(amplitudes.size())) {
      return this;
    }
    ComplexVector kept = amplitudes.resized(1 << systemQubits);
    // The circuit is one without amplification, or its success would be another outcome.
    return new Emulation(
        kept,
        backend,
        droppedWeight,
        plainProbability.isPresent()
            ? OptionalDouble.of(Math.pow(kept.norm(), 2))
            : plainProbability);
  }

  /** Returns the backend that ran, which is never {@code AUTO}. */
  public Backend backend() {
    return backend;
  }

  /** Returns the probability that post-selection succeeds. */
  public double probability() {
    return Math.pow(amplitudes.norm(), 2);
  }

  /**
   * Returns the probability without amplitude amplification, which only the subspace and spectral
   * backends know.
   */
  public OptionalDouble plainProbability() {
    return plainProbability;
  }

  /** Returns the sum of |amplitude|² over all that the backend pruned as rounding noise. */
  public double droppedWeight() {
    return droppedWeight;
  }
}
