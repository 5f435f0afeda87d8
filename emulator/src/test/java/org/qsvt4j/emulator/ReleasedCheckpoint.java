package org.qsvt4j.emulator;

import java.util.Arrays;
import org.qsvt4j.circuits.AddConstant;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.QsvtCircuit;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.estimation.AngleMethod;
import org.qsvt4j.estimation.Angles;
import org.qsvt4j.estimation.Polynomial;
import org.qsvt4j.estimation.Target;

/** The circuit of subspace-v1.checkpoint, which version 0.1.0 wrote about halfway through it. */
final class ReleasedCheckpoint {
  private ReleasedCheckpoint() {}

  /** The angles are plain arithmetic, so that the fingerprint is the same on every machine. */
  static Circuit circuit() {
    double[] half = new double[10_000];
    Arrays.setAll(half, j -> (j * 37 % 101 - 50) * 1e-4);
    Angles angles =
        Angles.of(new Target(Polynomial.CHEBYSHEV, 1000, 0.5, 19_999), AngleMethod.EXACT, half);
    Circuit oracle =
        Circuit.of(
            "oracle",
            4,
            Gate.of(GateKind.RY, 0.9, 3),
            new AddConstant(Register.range(0, 2), 1, Controls.onOnes(3)),
            Gate.of(GateKind.RX, 0.5, 3).when(Controls.onOnes(0)),
            Gate.of(GateKind.T, 1),
            Gate.of(GateKind.RY, 1.1, 3));
    Circuit prepare = Circuit.of("prepare", 3, Gate.of(GateKind.H, 0), Gate.of(GateKind.X, 2));
    return new QsvtCircuit(new BlockEncoding(oracle, 3, 1), prepare, angles, 0).circuit();
  }
}
