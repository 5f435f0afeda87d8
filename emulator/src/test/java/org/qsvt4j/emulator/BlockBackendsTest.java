package org.qsvt4j.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Call;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.QsvtCircuit;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.circuits.SingularValueTransform;
import org.qsvt4j.estimation.AngleSettings;
import org.qsvt4j.estimation.Angles;
import org.qsvt4j.estimation.PhaseSequence;
import org.qsvt4j.estimation.TargetFunction;
import org.qsvt4j.linalg.ComplexVector;

/** The backends that apply a transform by its oracle's block, against the gates one by one. */
class BlockBackendsTest {
  private static final List<Backend> BY_BLOCK = List.of(Backend.SUBSPACE, Backend.SPECTRAL);

  private static ComplexVector agreed(Circuit oracle, PhaseSequence phases, int seed) {
    int control = oracle.qubits() + 1;
    List<Op> transform = SingularValueTransform.of(new BlockEncoding(oracle, 3, 1), phases).ops();
    Circuit circuit =
        Circuit.of(
            "case",
            control + 1,
            Call.of(RandomCircuits.of(3, 20, new Random(seed))),
            Gate.of(GateKind.H, control),
            new Call(
                new Circuit("transform", control, transform),
                Register.range(0, control),
                seed % 4 >= 2,
                seed % 3 == 0 ? Controls.onOnes(control) : Controls.NONE),
            Gate.of(GateKind.H, control));
    ComplexVector dense = Emulator.of(Backend.DENSE).postselect(circuit, 3).amplitudes();
    for (Backend backend : BY_BLOCK) {
      assertThat(Emulator.of(backend).postselect(circuit, 3).amplitudes().relativeDistance(dense))
          .as("%s", backend)
          .isLessThan(1e-10);
    }
    return dense;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 9})
  void followDenseAlsoWhenAGateOrAnAngleIsCorrupted(int seed) {
    PhaseSequence phases =
        seed % 2 == 1
            ? Angles.forInversion(9, 1e-4)
            : AngleSettings.defaults().angles(TargetFunction.reflection(9), 1e-2);
    Circuit oracle = RandomCircuits.of(4 + seed % 3, 60, new Random(seed));
    ComplexVector good = agreed(oracle, phases, seed);
    double[] theta = new double[(int) phases.size()];
    Arrays.setAll(theta, phases::get);
    theta[7] += 0.01;
    theta[theta.length - 8] = theta[7];
    PhaseSequence wrong = PhaseSequence.of(theta);
    ComplexVector bad = agreed(oracle, wrong, seed);
    assertThat(bad.relativeDistance(good)).isGreaterThan(1e-4);
    List<Op> ops = new ArrayList<>(oracle.ops());
    ops.set(30, Gate.of(GateKind.RY, 0.3, 0));
    Circuit corrupted = new Circuit("corrupted", oracle.qubits(), ops);
    assertThat(agreed(corrupted, wrong, seed).relativeDistance(bad)).isGreaterThan(1e-4);
  }

  /** Returns the solver's circuit for the block H·diag(1, 2/κ)·H. */
  static Circuit withSingularValueOne(Angles angles, ComplexVector b) {
    Gate turn = Gate.of(GateKind.RY, 2 * Math.acos(2 / angles.kappa()), 1).when(Controls.onOnes(0));
    Gate mix = Gate.of(GateKind.H, 0);
    return QsvtCircuit.of(
            new BlockEncoding(Circuit.of("oracle", 2, mix, turn, mix), 1, 1), b, angles)
        .circuit();
  }

  @ParameterizedTest
  @CsvSource({"SUBSPACE,1e4,1e-10", "SPECTRAL,1e4,1e-10", "AUTO,1e8,1e-6"})
  void keepTheErrorWhereASingularValueIsOne(Backend backend, double kappa, double error) {
    Angles angles = Angles.forInversion(kappa, error);
    ComplexVector b = ComplexVector.ones(2).times(Math.sqrt(0.5));
    Emulation run = Emulator.of(backend).postselect(withSingularValueOne(angles, b), 1);
    ComplexVector x = run.amplitudes().times(QsvtCircuit.PHASE.conjugate());
    assertThat(x.times(kappa / angles.eta()).relativeDistance(b)).isLessThan(error);
  }

  @Test
  void autoTakesTheFasterOne() {
    ComplexVector b = ComplexVector.ones(2);
    Emulator auto = Emulator.of(Backend.AUTO);
    assertThat(auto.postselect(withSingularValueOne(Angles.forInversion(9, 1e-4), b), 1).backend())
        .isEqualTo(Backend.SUBSPACE);
    assertThat(auto.postselect(withSingularValueOne(Angles.forInversion(1e7, 0.1), b), 1).backend())
        .isEqualTo(Backend.SPECTRAL);
  }

  @ParameterizedTest
  @EnumSource(names = {"SUBSPACE", "SPECTRAL"})
  void refuseWhatIsNoQsvtCircuit(Backend backend) {
    Circuit circuit = RandomCircuits.of(4, 5, new Random(1));
    assertThatThrownBy(() -> Emulator.of(backend).postselect(circuit, 2))
        .hasMessageContainingAll(backend.toString(), "only QSVT circuits");
    assertThatThrownBy(() -> Emulator.of(backend).run(circuit))
        .hasMessageContaining("use auto, dense or sparse");
  }
}
