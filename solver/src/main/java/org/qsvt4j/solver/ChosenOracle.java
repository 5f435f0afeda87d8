package org.qsvt4j.solver;

import java.util.Optional;
import java.util.OptionalDouble;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.encoding.EncodingChoice;
import org.qsvt4j.circuits.lowering.Lowering;
import org.qsvt4j.circuits.operators.Operator;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * The oracle that a plan uses.
 *
 * @param name the built-in encoding's name, or "custom"
 * @param check present if the oracle had to be checked to be used
 */
record ChosenOracle(String name, BlockEncoding oracle, Optional<OracleCheck> check) {
  private static final String CUSTOM = "custom";

  /** Makes the oracle that a user gave ready for one system. */
  interface Source {
    ChosenOracle choose(ScaledSystem system, Solver settings);
  }

  static ChosenOracle builtIn(EncodingChoice choice) {
    return new ChosenOracle(choice.encoding().toString(), choice.oracle(), Optional.empty());
  }

  static ChosenOracle own(Operator a) {
    return new ChosenOracle(a.kind(), a.blockEncoding(), Optional.empty());
  }

  static ChosenOracle trusted(ScaledSystem system, BlockEncoding oracle) {
    if (system.hasEntries()) {
      OracleCheck.requireSystem(system.problem().matrix(), oracle);
    } else if (oracle.systemQubits() < system.problem().systemQubits()) {
      throw new IllegalArgumentException(
          "A needs "
              + system.problem().systemQubits()
              + " system qubits, and the oracle has "
              + oracle.systemQubits());
    }
    return new ChosenOracle(CUSTOM, oracle, Optional.empty());
  }

  static ChosenOracle checked(
      ScaledSystem scaled, Solver settings, Circuit circuit, OptionalDouble alpha) {
    int system = scaled.problem().systemQubits();
    OracleCheck check;
    if (scaled.hasEntries()) {
      SparseMatrix a = scaled.problem().matrix();
      check =
          alpha.isPresent()
              ? OracleCheck.of(a, new BlockEncoding(circuit, system, alpha.getAsDouble()))
              : OracleCheck.of(a, circuit);
    } else {
      check =
          new ColumnSample(scaled.problem().operator(), settings)
              .check(circuit, system, alpha)
              .check();
    }
    return new ChosenOracle(
        CUSTOM, new BlockEncoding(circuit, system, check.alpha()), Optional.of(check));
  }

  ChosenOracle lowered() {
    return new ChosenOracle(name, Lowering.oracle(oracle), Optional.empty());
  }
}
