"""The OpenQASM reader against each vendor's own matrices, global phase included."""

import inspect
import json

import cirq
import numpy as np
import pennylane as qml
import pytest
import pytket
from braket import circuits as braket
from pytket.qasm import circuit_to_qasm_str
from qiskit import QuantumCircuit, QuantumRegister, qasm2, qasm3, transpile
from qiskit.circuit import Gate, library
from qiskit.circuit.random import random_circuit
from qiskit.quantum_info import Operator, Statevector, random_unitary
from qiskit.transpiler import CouplingMap
from scipy.linalg import schur


@pytest.fixture
def unitary(qsvt, tmp_path):
    """Reads off a program's whole matrix by running it on one half of n Bell pairs."""

    def run(text, qubits):
        lines = text.splitlines()
        declarations = [k for k, line in enumerate(lines) if line.startswith(("qubit", "qreg"))]
        names = [lines[k].split()[1].split("[")[0].rstrip(";") for k in declarations]
        pairs = f"qreg twin[{qubits}]; let own = {' ++ '.join(names)}; h twin; CX twin, own;"
        lines.insert(declarations[-1] + 1, pairs)
        (tmp_path / "c.qasm").write_text("\n".join(lines), encoding="utf-8")
        done = qsvt("run", tmp_path / "c.qasm", "--out", tmp_path / "state.npy")
        assert done.returncode == 0, done.stderr
        return np.load(tmp_path / "state.npy").reshape(2**qubits, -1).T * 2 ** (qubits / 2)

    return run


def assert_same(actual, expected, tolerance=1e-12):
    np.testing.assert_allclose(actual, expected, rtol=0, atol=tolerance)


def assert_same_but_for_phase(actual, expected, tolerance=1e-12):
    overlap = np.vdot(actual, expected)
    assert_same(actual * overlap / abs(overlap), expected, tolerance)


def in_turn(gates, circuit):
    random = np.random.default_rng(1)
    for gate in gates:
        wires = random.permutation(circuit.num_qubits)[: gate.num_qubits]
        circuit.append(gate, wires.tolist())
    return circuit


def standard_gates(names=None):
    random = np.random.default_rng(2)
    return [
        gate.base_class(*random.uniform(-7, 7, len(gate.params)))
        for name, gate in library.get_standard_gate_name_mapping().items()
        if isinstance(gate, Gate) and gate.num_qubits and (names is None or name in names)
    ]


def test_stdgates_and_u_have_qiskits_phases(unitary):
    names = {gate.name for gate in qasm3.STDGATES_INC_GATES} | {"u"}
    circuit = QuantumCircuit(QuantumRegister(1, "a"), QuantumRegister(2, "b"))
    in_turn(standard_gates(names), circuit)
    circuit.append(library.GlobalPhaseGate(0.3), [])
    assert {"u", "u2", "u3", "cu", "rz", "sx"} <= set(circuit.count_ops())
    assert_same(unitary(qasm3.dumps(circuit), 3), Operator(circuit).data)


def test_qelib1_has_qiskits_phases(unitary):
    random = np.random.default_rng(3)
    lines = ["OPENQASM 2.0;", 'include "qelib1.inc";', "qreg q[5];", "CX q[1], q[0];"]
    for gate in qasm2.LEGACY_CUSTOM_INSTRUCTIONS:
        if gate.name not in ("delay", "u0"):
            angles = ",".join(map(str, random.uniform(-7, 7, gate.num_params)))
            wires = ",".join(f"q[{k}]" for k in random.permutation(5)[: gate.num_qubits])
            lines.append(f"{gate.name}({angles}) {wires};")
    text = "\n".join(lines)
    assert_same(unitary(text, 5), Operator(QuantumCircuit.from_qasm_str(text)).data)


def test_modifiers_agree_with_qiskits_loader(unitary):
    text = """OPENQASM 3.0;
include "stdgates.inc";
qubit[3] q;
gate g(s, t) a, b { U(s, t, -s) a; gphase(t / 2); CX a, b; u2(s, t) b; }
ctrl @ U(1.0, 2.0, 3.0) q[2], q[0];
negctrl @ inv @ g(0.4, 1.1) q[1], q[2], q[0];
pow(3) @ g(-0.7, 0.2) q[0], q[1];
ctrl @ negctrl @ u3(0.5, 0.6, 0.7) q[2], q[0], q[1];
ctrl @ gphase(0.9) q[1];
pow(-2) @ cu(0.1, 0.2, 0.3, 0.4) q[1], q[2];
h q;
"""
    assert_same(unitary(text, 3), Operator(qasm3.loads(text)).data, 1e-11)


@pytest.mark.parametrize(
    ("dumps", "loads"),
    [(qasm3.dumps, qasm3.loads), (qasm2.dumps, QuantumCircuit.from_qasm_str)],
)
def test_all_that_qiskit_exports(unitary, dumps, loads):
    inner = random_circuit(3, 3, seed=4).to_gate()
    extra = [
        library.MCXGate(4),
        library.RYGate(0.3).control(3, ctrl_state=5, annotated=False),
        library.MCPhaseGate(0.4, 3),
        library.UnitaryGate(random_unitary(4, seed=5)),
        library.QFTGate(3),
        library.StatePreparation([0.1, 0.7, -0.5, 0.5]),
        inner,
        inner.inverse(),
    ]
    circuit = in_turn(standard_gates() + extra, QuantumCircuit(5))
    circuit.barrier()
    text = dumps(circuit)
    ours = unitary(text, 5)
    # Qiskit leaves the phases of its definitions out of the text, and so misses them itself.
    assert_same(ours, Operator(loads(text)).data, 1e-10)
    assert_same_but_for_phase(ours, Operator(circuit).data, 1e-9)


def test_arguments_that_qiskit_cannot_load_itself(unitary):
    circuit = QuantumCircuit(2)
    circuit.prepare_state([0.1, 0.7j, -0.3 + 0.4j, 0.5])
    circuit.pauli("XZ", [0, 1])
    circuit.prepare_state("+r")
    assert_same_but_for_phase(unitary(qasm3.dumps(circuit), 2), Operator(circuit).data, 1e-9)


@pytest.mark.filterwarnings("ignore:.*global phase")
@pytest.mark.parametrize("version", ["2.0", "3.0"])
def test_all_that_cirq_exports(unitary, version):
    a, b, c = qubits = cirq.LineQubit.range(3)
    circuit = cirq.testing.random_circuit(qubits, 20, 1, random_state=6)
    circuit.append(
        [
            [
                cirq.X(a) ** 0.5,
                cirq.X(b) ** -0.5,
                cirq.H(c) ** 0.3,
                cirq.I(a),
                cirq.rz(1e-9)(b),
            ],
            [
                cirq.CCZ(a, b, c),
                cirq.CSWAP(c, a, b),
                cirq.CZ(a, c) ** 0.3,
                cirq.FSimGate(1, 2)(a, b),
            ],
            cirq.PhasedXPowGate(phase_exponent=0.2, exponent=0.5)(a),
            cirq.MatrixGate(random_unitary(4, seed=7).data)(c, a),
            cirq.ry(0.7)(b).controlled_by(a, c, control_values=[0, 1]),
        ]
    )
    measured = circuit + cirq.measure(a, c, key="two bits")
    ours = unitary(
        str(cirq.QasmOutput(measured.all_operations(), qubits, precision=15, version=version)),
        3,
    )
    # Cirq writes its gates up to a phase, and its first qubit is the most significant.
    assert_same_but_for_phase(ours, circuit.unitary(qubit_order=qubits[::-1]), 1e-7)


def test_an_oracle_from_qiskit_shows_no_false_phase(qsvt, tmp_path):
    source = QuantumCircuit(3)
    source.unitary(random_unitary(8, seed=8), range(3))
    oracle = transpile(source, basis_gates=["u", "cx"], seed_transpiler=1)
    np.save(tmp_path / "A.npy", 2 * Operator(oracle).data[:4, :4])
    text = qasm3.dumps(oracle) + f"gphase({oracle.global_phase});\n"
    (tmp_path / "oracle.qasm").write_text(text)
    done = qsvt("validate", tmp_path / "A.npy", "--oracle", tmp_path / "oracle.qasm", "--json")
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout)["diagnosis"] == "none"
    assert json.loads(done.stdout)["alpha"] == pytest.approx(2)


def test_all_that_braket_exports(unitary):
    random = np.random.default_rng(9)
    circuit = braket.Circuit()
    for name, kind in inspect.getmembers(braket.gates, inspect.isclass):
        if hasattr(braket.Gate, name) and name not in ("Unitary", "PulseGate", "GPhase"):
            angles = [p for p in inspect.signature(kind).parameters if p.startswith("angle")]
            gate = kind(*random.uniform(-7, 7, len(angles)))
            circuit.add(braket.Instruction(gate, random.permutation(3)[: gate.qubit_count]))
    assert len(circuit.instructions) > 35
    circuit.unitary(matrix=random_unitary(8, seed=10).data, targets=[1, 2, 0])
    circuit.unitary(matrix=np.array([[0, 1j], [1, 0]]), targets=[2])
    circuit.z(0, power=0.5).x(1, power=-0.3).rx(2, 1.1, control=[0, 1], control_state="00")
    circuit.iswap(0, 2, power=0.25).ecr(1, 0, power=3).h(1, control=2, power=0.7)
    circuit.probability([0]).state_vector()
    # Braket's first qubit is the most significant.
    expected = Operator(circuit.to_unitary()).reverse_qargs().data
    assert_same(unitary(circuit.to_ir("OPENQASM").source, 3), expected)


def test_a_fractional_power_is_the_principal_one(unitary):
    def principal(matrix, power):
        triangle, vectors = schur(matrix, output="complex")
        phases = np.angle(np.diag(triangle) * np.exp(-1e-9j)) + 1e-9
        return vectors * np.exp(1j * power * phases) @ vectors.conj().T

    head = 'OPENQASM 3.0;\ninclude "stdgates.inc";\nqubit[4] q;\n'
    for body in ("h a; cx a, b; ry(0.4) c; cswap b, c, d; rz(5.0) a;", "swap a, d; ccx a, b, c;"):
        text = head + f"gate g a, b, c, d {{ {body} }}\n%s g q[0], q[1], q[2], q[3];"
        plain = Operator(qasm3.loads(text % "")).data
        expected = principal(np.linalg.matrix_power(principal(plain, 0.9), -3), 0.3)
        assert_same(unitary(text % "pow(0.3) @ inv @ pow(3) @ pow(0.9) @", 4), expected, 1e-11)


def test_pytket_in_quantinuums_gates(unitary):
    circuit = pytket.Circuit(3).H(0).PhasedX(0.1, 0.2, 0).ZZMax(0, 1).ZZPhase(0.3, 2, 1).SX(1)
    circuit.TK2(0.1, 0.2, 0.3, 0, 2).ISWAP(0.2, 0, 1).YYPhase(0.2, 1, 2).TK1(0.1, 0.2, 0.3, 0)
    circuit.CV(0, 1).ECR(2, 1).CS(0, 2).CSdg(1, 0).Rz(0.7, 2).add_barrier([0, 1])
    expected = Operator(circuit.get_unitary()).reverse_qargs().data
    text = circuit_to_qasm_str(circuit, header="hqslib1")
    assert_same_but_for_phase(unitary(text, 3), expected)


def test_pennylanes_global_phase_is_warned_of(qsvt, tmp_path):
    tape = qml.tape.QuantumScript([qml.Hadamard(0), qml.GlobalPhase(0.3)])
    (tmp_path / "c.qasm").write_text(qml.to_openqasm(tape))
    done = qsvt("run", tmp_path / "c.qasm")
    assert done.returncode == 0
    assert "warning" in done.stderr
    assert "PennyLane writes it for exp(-i*a)" in done.stderr


@pytest.mark.parametrize("dumps", [qasm3.dumps, qasm2.dumps])
def test_an_initialized_circuit_on_the_last_qubits_of_a_device(qsvt, tmp_path, dumps):
    source = QuantumCircuit(3)
    source.initialize([0.1, 0.7j, -0.5, 0.5], [0, 1])
    source.cry(0.8, 1, 2)
    source.delay(20, 0)
    circuit = transpile(
        source,
        basis_gates=["rz", "sx", "x", "cz", "reset", "delay"],
        coupling_map=CouplingMap.from_line(127),
        initial_layout=[122, 123, 124],
        optimization_level=0,
    )
    (tmp_path / "c.qasm").write_text(dumps(circuit))
    done = qsvt("run", tmp_path / "c.qasm", "--out", tmp_path / "state.npy")
    assert done.returncode == 0, done.stderr
    assert "idle qubits are left out" in done.stderr
    assert_same_but_for_phase(np.load(tmp_path / "state.npy"), Statevector(source).data, 1e-9)
