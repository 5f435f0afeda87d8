package org.qsvt4j.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qsvt4j.circuits.Call;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.GlobalPhase;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.Op;

class QasmReaderTest {
  private static List<Leaf> leaves(String text) {
    List<Leaf> leaves = new ArrayList<>();
    QasmReader.parse(text).circuit().forEachLeaf(leaves::add);
    return leaves;
  }

  @Test
  void readsABellPairInEveryDialect() {
    List<Leaf> bell =
        List.of(Gate.of(GateKind.H, 0), Gate.of(GateKind.X, 1).when(Controls.onOnes(0)));
    for (String text :
        List.of(
            "OPENQASM 3.0; include \"stdgates.inc\"; qubit[2] q; bit[2] c; h q[0]; ctrl @ x q[0], q[1]; c = measure q;",
            "OPENQASM 3; bit[2] c; qubit[2] q; h q[0]; cnot q[0], q[1]; c[0] = measure q[0]; c[1] = measure q[1];",
            "OPENQASM 2.0; include \"qelib1.inc\"; qreg q[2]; creg c[2]; h q[0]; CX q[0],q[1]; barrier q; measure q -> c;",
            "qubit a; qubit b; h a; cx a, b; bit x = measure a; bit y = measure b;",
            "qubit[2] q; gate bell a, b { h a; cx a, b; } bell q[0], q[-1]; measure q;",
            "bit[2] c; h $0; cx $0, $1; c[1] = measure $1; c[0] = measure $0;")) {
      assertThat(leaves(text)).as(text).isEqualTo(bell);
      assertThat(QasmReader.parse(text).measurements())
          .containsExactly(new QasmProgram.Measurement(0, 0), new QasmProgram.Measurement(1, 1));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      h q;                                          | h q[0]; h q[1]; h q[2];
      cx q, r;                                      | cx q[0], r[0]; cx q[1], r[1]; cx q[2], r[2];
      cx q[0], r[1:2];                              | cx q[0], r[1]; cx q[0], r[2];
      x q[{2, 0}]; y q[:1]; z q[2:-2:0];            | x q[2]; x q[0]; y q[0]; y q[1]; z q[2]; z q[0];
      let a = r[2] ++ q[1:]; x a[0]; y a[2];        | x r[2]; y q[2];
      ctrl(2) @ x q[0], q[1], r[0];                 | ccx q[0], q[1], r[0];
      inv @ s q[0]; inv @ inv @ t q[0];             | sdg q[0]; t q[0];
      pow(3) @ t q[1]; pow(0) @ x q[0];             | t q[1]; t q[1]; t q[1];
      pow(-2) @ ctrl @ rx(0.5) r[0], q[1];          | crx(-0.5) r[0], q[1]; crx(-0.5) r[0], q[1];
      inv @ U(1, 2, 3) q[0];                        | U(-1, -3, -2) q[0];
      gate g(a) b, c { rx(a) b; cx b, c; } inv @ g(2) r[0], q[0]; | cx r[0], q[0]; rx(-2) r[0];
      gate h a { x a; } h q[0];                     | x q[0];
      for int i in [0:1] cx q[i], q[i + 1];         | cx q[0], q[1]; cx q[1], q[2];
      for uint i in [2:-1:1] { const int j = i - 1; p(pi / 2**i) q[j]; } | p(pi / 4) q[1]; p(pi / 2) q[0];
      for i in [0:1] for j in [i + 1:1] cz q[i], q[j]; | cz q[0], q[1];
      for float a in {0.5, 1.5} { rz(a) q[0]; }     | rz(0.5) q[0]; rz(1.5) q[0];
      for int i in [1:2] { x q[1]; h r[0]; }        | x q[1]; h r[0]; x q[1]; h r[0];
      const int n = 3; x q[n / 2]; x q[n % 2 - 1];  | x q[1]; x q[0];
      gate g(s, t) a { x a; } g(0.7j, 1-2j) q[0];  | x q[0];
      gphase(1) q;                                  | gphase(1);
      /* a */ x /**/ q[0]; ; // x q[1];             | x q[0];
      """)
  void shorthandEqualsItsLongForm(String shorthand, String longForm) {
    String registers = "qubit[3] q; qubit[3] r; ";
    assertThat(leaves(registers + shorthand)).isNotEmpty().isEqualTo(leaves(registers + longForm));
  }

  @Test
  void controlsKeepTheirOrderAndSense() {
    assertThat(
            leaves(
                "qubit[4] q; negctrl @ ctrl(2) @ y q[3], q[0], q[2], q[1]; negctrl @ gphase(2) q[1];"))
        .containsExactly(
            new Gate(GateKind.Y, 0, 1, new Controls(0b0101, 0b1000)),
            new GlobalPhase(2, Controls.onZeros(1)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      3 | 1 + 2 * 3 - 4        | 3
      3 | -2**2                | -4
      3 | 2**3**2              | 512
      3 | 2**-1 / 2            | 0.25
      3 | 8 / 2 / 2            | 2
      3 | 1.0 / 2 + .25 + 1.   | 1.75
      3 | 1_000e-3             | 1
      3 | float(1) / 4         | 0.25
      3 | int(7 / 2)           | 3
      3 | τ / π + log(ℇ)       | 3
      3 | arccos(-1) / pi      | 1
      3 | mod(7, 4) + pow(2, 2) | 7
      3 | angle[2](-1.5) / pi  | 1.5
      3 | −1e−1                | -0.1
      2 | 1 / 2                | 0.5
      2 | 2^3 + ln(1)          | 8
      """)
  void worksOutArithmetic(int version, String expression, double value) {
    Gate gate =
        (Gate) leaves("OPENQASM " + version + "; qreg q[1]; rz(" + expression + ") q[0];").get(0);
    assertThat(gate.angle()).isCloseTo(value, within(1e-15));
  }

  @Test
  void definitionsAndRepeatsStayShared() {
    Circuit circuit =
        QasmReader.parse(
                """
        qubit[2] q;
        gate g(t) a { rx(t) a; h a; }
        g(1) q[0]; inv @ g(1) q[1]; g(2) q[0];
        for int i in [1:1000000000] { g(1) q[0]; }
        pow(1000000000) @ x q[1];
        """)
            .circuit();
    assertThat(circuit.ops()).hasSize(5);
    assertThat(((Call) circuit.ops().get(0)).body())
        .isSameAs(((Call) circuit.ops().get(1)).body())
        .isNotEqualTo(((Call) circuit.ops().get(2)).body());
    assertThat(circuit.gateCount()).isEqualTo(3_000_000_006L);
  }

  @Test
  void equalGatesOfAnUnrolledCircuitAreOneObject() {
    List<Op> ops = QasmReader.parse("qubit[2] q; rz(0.5) q[1]; rz(0.5) q[1];").circuit().ops();
    assertThat(ops.get(0)).isSameAs(ops.get(1));
  }

  @Test
  void bitRegistersAreLaidEndToEnd() {
    QasmProgram program =
        QasmReader.parse(
            "qubit[3] q; bit[2] a; bit[3] b; b[1] = measure q[1]; h q[0]; a[1] = measure q[2]; b[1] = measure q[0];");
    assertThat(program.bits()).isEqualTo(5);
    assertThat(program.measurements())
        .containsExactly(new QasmProgram.Measurement(2, 1), new QasmProgram.Measurement(0, 3));
  }
}
