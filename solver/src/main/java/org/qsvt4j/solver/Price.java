package org.qsvt4j.solver;

import java.util.Arrays;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.QsvtSequence;
import org.qsvt4j.circuits.lowering.Resources;
import org.qsvt4j.estimation.PhaseSequence;

/** The cost by which the solver chooses between circuits. */
interface Price {
  /** The 1 for each call stands for the one-qubit gates, so that fewer calls settle a tie. */
  Price CNOTS =
      circuit -> {
        Resources costs = Resources.of(circuit);
        return costs.cnots().add(costs.oracleCalls()).doubleValue();
      };

  double of(Circuit circuit);

  /** Returns the cost of one call in a long sequence, where the oracle's ends may cancel. */
  default double ofCall(BlockEncoding oracle) {
    int calls = 1000;
    double[] theta = new double[calls + 1];
    Arrays.fill(theta, 1.0 / calls);
    QsvtSequence sequence = new QsvtSequence(oracle, PhaseSequence.of(theta), Controls.NONE);
    return of(Circuit.of("calls", oracle.qubits() + 1, sequence)) / calls;
  }
}
