package org.qsvt4j.solver;

import java.util.Optional;
import java.util.OptionalDouble;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.encoding.EncodingChoice;
import org.qsvt4j.circuits.lowering.Lowering;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * The oracle that a plan uses.
 *
 * @param name the built-in encoding's name, or "custom"
 * @param check present if the oracle had to be checked to be used
 */
record ChosenOracle(String name, BlockEncoding oracle, Optional<OracleCheck> check) {
  private static final String CUSTOM = "custom";

  static ChosenOracle builtIn(EncodingChoice choice) {
    return new ChosenOracle(choice.encoding().toString(), choice.oracle(), Optional.empty());
  }

  static ChosenOracle trusted(SparseMatrix a, BlockEncoding oracle) {
    OracleCheck.requireSystem(a, oracle);
    return new ChosenOracle(CUSTOM, oracle, Optional.empty());
  }

  static ChosenOracle checked(SparseMatrix a, Circuit circuit, OptionalDouble alpha) {
    int system = BlockEncoding.systemQubitsFor(a);
    OracleCheck check =
        alpha.isPresent()
            ? OracleCheck.of(a, new BlockEncoding(circuit, system, alpha.getAsDouble()))
            : OracleCheck.of(a, circuit);
    return new ChosenOracle(
        CUSTOM, new BlockEncoding(circuit, system, check.alpha()), Optional.of(check));
  }

  ChosenOracle lowered() {
    return new ChosenOracle(name, Lowering.oracle(oracle), Optional.empty());
  }
}
