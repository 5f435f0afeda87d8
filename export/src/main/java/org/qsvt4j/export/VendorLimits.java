package org.qsvt4j.export;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import org.qsvt4j.circuits.lowering.Resources;

/** The sizes past which vendors turn a circuit down. */
final class VendorLimits {
  private static final long IBM_TWO_QUBIT_GATES = 5_000_000;
  private static final long IONQ_GATES = 2_000;
  private static final long BRAKET_BYTES = 5_000_000;

  /** The JSON around the text in a task's action, on which Braket sets its limit. */
  private static final int BRAKET_ENVELOPE_BYTES = 108;

  private VendorLimits() {}

  /** Returns a warning for each limit that matters to the target and is passed. */
  static List<String> exceeded(QasmTarget target, Resources costs, OptionalLong bytes) {
    List<String> warnings = new ArrayList<>();
    if (target.has(QasmTarget.Trait.IBM)
        && costs.cnots().compareTo(BigInteger.valueOf(IBM_TWO_QUBIT_GATES)) > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the circuit lowers to %,d two-qubit gates, and IBM takes %,d",
              costs.cnots(),
              IBM_TWO_QUBIT_GATES));
    }
    if (target.has(QasmTarget.Trait.IONQ)
        && costs.gates().compareTo(BigInteger.valueOf(IONQ_GATES)) > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the circuit has %,d gates, and IonQ on Braket takes %,d",
              costs.gates(),
              IONQ_GATES));
    }
    // JSON takes a byte more for the end of each line: 3 of header, the gates, the measurements.
    double action =
        bytes.orElse(0) + 3 + costs.gates().doubleValue() + costs.qubits() + BRAKET_ENVELOPE_BYTES;
    if (target.has(QasmTarget.Trait.BRAKET_TASK) && bytes.isPresent() && action > BRAKET_BYTES) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "as a Braket task the file has %.2f MB, and a task takes at most %d MB",
              action / 1e6,
              BRAKET_BYTES / 1_000_000));
    }
    return warnings;
  }
}
