package org.qsvt4j.export;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import org.qsvt4j.circuits.lowering.Resources;

/** The sizes past which vendors turn a circuit down. */
final class VendorLimits {
  private static final long IBM_TWO_QUBIT_GATES = 400_000;
  private static final long IONQ_GATES = 2_000;
  private static final long BRAKET_BYTES = 5_000_000;

  private VendorLimits() {}

  /** Returns a warning for each limit that matters to the target and is passed. */
  static List<String> exceeded(QasmTarget target, Resources costs, OptionalLong bytes) {
    List<String> warnings = new ArrayList<>();
    if ((target == QasmTarget.STRUCTURED || target == QasmTarget.FLAT)
        && costs.cnots().compareTo(BigInteger.valueOf(IBM_TWO_QUBIT_GATES)) > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the circuit lowers to %,d two-qubit gates, and IBM takes about %,d",
              costs.cnots(),
              IBM_TWO_QUBIT_GATES));
    }
    if ((target == QasmTarget.BRAKET || target == QasmTarget.FLAT)
        && costs.gates().compareTo(BigInteger.valueOf(IONQ_GATES)) > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the circuit has %,d gates, and IonQ on Braket takes %,d",
              costs.gates(),
              IONQ_GATES));
    }
    if (target == QasmTarget.BRAKET && bytes.orElse(0) > BRAKET_BYTES) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the file has %.1f MB, and a Braket task takes at most %d MB",
              bytes.getAsLong() / 1e6,
              BRAKET_BYTES / 1_000_000));
    }
    return warnings;
  }
}
