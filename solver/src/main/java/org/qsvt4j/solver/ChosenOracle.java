package org.qsvt4j.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.encoding.EncodingChoice;
import org.qsvt4j.circuits.lowering.Lowering;
import org.qsvt4j.circuits.operators.Operator;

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

  static ChosenOracle checked(ScaledSystem scaled, Solver settings, OracleCircuit given) {
    if (scaled.hasEntries()) {
      OracleComparison comparison =
          new OracleComparison(
              scaled.problem().matrix(),
              given,
              OracleTolerance.of(scaled, settings),
              settings.emulator);
      return new ChosenOracle(CUSTOM, comparison.blockEncoding(), Optional.of(comparison.check()));
    }
    if (given.findsSystem || given.findsPhase) {
      throw new IllegalArgumentException(
          "A is too large to search for the oracle's system or phase; give them by withSystem and withPhase");
    }
    OracleCircuit declared = given.orLowest(scaled.problem().systemQubits());
    BlockEncoding unit = trusted(scaled, declared.placed(given.alpha.orElse(1))).oracle;
    OracleCheck check =
        new ColumnSample(scaled.problem().operator(), settings)
            .check(unit.circuit(), unit.systemQubits(), given.alpha)
            .check();
    return new ChosenOracle(CUSTOM, declared.placed(check.alpha()), Optional.of(check));
  }

  /** Returns what the check means for an x that may have this relative error. */
  List<String> warnings(double error) {
    if (check.isEmpty()) {
      return List.of();
    }
    OracleCheck result = check.get();
    List<String> warnings = new ArrayList<>();
    if (!result.passed()) {
      warnings.add(
          (result.effectOnX() <= error
                  ? "x stays within the error for this b, but "
                  : "x will be wrong: ")
              + result.description());
      return warnings;
    }
    if (!result.settings().isEmpty()) {
      warnings.add("the oracle was compared with A, and is read as with " + result.settings());
    }
    // The polynomial needs its share of the error too.
    if (result.effectOnX() > error / 2) {
      warnings.add("x may miss the bound: " + result.description());
    }
    return warnings;
  }

  ChosenOracle lowered() {
    return new ChosenOracle(name, Lowering.oracle(oracle), Optional.empty());
  }
}
