"""Oracles as other tools' exporters write them, right and with planted mistakes."""

import json
import re

import cirq
import numpy as np
import pennylane as qml
import pytest
from qiskit import QuantumCircuit, QuantumRegister, qasm2, qasm3, transpile
from qiskit.circuit.library import RYGate, UnitaryGate
from qiskit.quantum_info import Operator

ALPHA = 2.5


def oracle():
    """Three system qubits and two ancillas. The block is complex and has no symmetry."""
    system, ancilla = QuantumRegister(3, "sys"), QuantumRegister(2, "anc")
    shift = QuantumCircuit(3, name="shift")
    shift.ccx(0, 1, 2)
    shift.cx(0, 1)
    shift.x(0)
    circuit = QuantumCircuit(system, ancilla)
    circuit.ry(0.9, ancilla[0])
    circuit.append(shift.to_gate().control(1, annotated=False), [ancilla[0], *system])
    circuit.cp(0.7, ancilla[0], system[1])
    circuit.append(RYGate(0.8).control(2, ctrl_state=1, annotated=False), [0, 2, 4])
    circuit.crx(0.5, system[1], ancilla[1])
    circuit.t(system[0])
    circuit.ry(-0.6, ancilla[0])
    return circuit


def block(circuit, size=8):
    return Operator(circuit).data[:size, :size]


@pytest.fixture
def validate(qsvt, tmp_path):
    def run(matrix, text, *options):
        np.save(tmp_path / "a.npy", matrix)
        (tmp_path / "oracle.qasm").write_text(text)
        done = qsvt("validate", tmp_path / "a.npy", "--oracle", tmp_path / "oracle.qasm", *options)
        assert done.returncode in (0, 1), done.stderr
        report = json.loads(done.stdout)
        assert report["passed"] == (done.returncode == 0)
        return report

    return lambda matrix, text, *options: run(matrix, text, "--json", *options)


def measured(circuit):
    return circuit.measure_all(inplace=False)


@pytest.mark.parametrize("dumps", [qasm3.dumps, qasm2.dumps, lambda c: qasm3.dumps(measured(c))])
def test_an_exported_oracle_validates(validate, dumps):
    report = validate(ALPHA * block(oracle()), dumps(oracle()))
    assert report["diagnosis"] == "none"
    assert report["alpha"] == pytest.approx(ALPHA, rel=1e-12)
    assert report["blockError"] < 1e-13
    assert report["relativeError"] < 1e-6


def reversed_system(circuit):
    return QuantumCircuit(5).compose(circuit, [2, 1, 0, 3, 4])


def with_phase(circuit):
    circuit.p(0.4, 0)
    circuit.rz(-0.4, 0)
    return circuit


def with_stray_gate(circuit):
    circuit.mcp(0.3, [0, 1], 2)
    return circuit


def conjugated(circuit):
    """Every gate here is real, or is conjugated by its inverse."""
    mirror = circuit.copy_empty_like()
    for step in circuit.data:
        complex_gate = step.name in ("cp", "crx", "t")
        mirror.append(step.operation.inverse() if complex_gate else step.operation, step.qubits)
    return mirror


@pytest.mark.parametrize(
    ("mistake", "diagnosis"),
    [
        (lambda circuit: conjugated(circuit).inverse(), "transpose"),
        (QuantumCircuit.inverse, "adjoint"),
        (conjugated, "conjugate"),
        (with_phase, "global-phase"),
        (reversed_system, "bit-reversed"),
        (QuantumCircuit.reverse_bits, "bit-reversed"),
        (with_stray_gate, "entries"),
    ],
)
def test_each_planted_mistake_is_named(validate, mistake, diagnosis):
    report = validate(ALPHA * block(oracle()), qasm3.dumps(mistake(oracle())))
    assert not report["passed"]
    assert report["diagnosis"] == diagnosis
    assert report["alpha"] == pytest.approx(ALPHA, rel=1e-9)
    assert {entry["row"] for entry in report["worstEntries"]} == (
        {7} if diagnosis == "entries" else set()
    )


def test_the_advice_restores_a_phase_that_the_exporter_dropped(validate):
    matrix = np.array([[2, 1j, 0], [0.5, -3, 1], [0, 1 - 1j, 2]])
    left, sizes, right = np.linalg.svd(np.pad(matrix, (0, 1)) / 5)
    inner, rest = np.diag(sizes), np.diag(np.sqrt(1 - sizes**2))
    unitary = np.kron(np.eye(2), left) @ np.block([[inner, rest], [rest, -inner]])
    circuit = QuantumCircuit(3)
    circuit.append(UnitaryGate(unitary @ np.kron(np.eye(2), right)), range(3))
    circuit = transpile(circuit, basis_gates=["u", "cx"], optimization_level=0)
    text = qasm3.dumps(circuit)

    report = validate(matrix, text)
    assert report["diagnosis"] == "global-phase"
    line = re.search(r"gphase\(.*?\);", report["description"]).group()
    assert validate(matrix, text + line, "--alpha", 5)["passed"]


MATRIX = np.array([[2, 1j, 0, 0.3], [0.5, -3, 1, 0], [0, 1 - 1j, 2, 0.2], [0.4, 0, -1, 2.5]])


def from_pennylane(**options):
    terms = qml.pauli_decompose(MATRIX.real + MATRIX.real.T, wire_order=["a", "b"])
    tape = qml.tape.QuantumScript([qml.PrepSelPrep(terms, control=range(4))])
    return MATRIX.real + MATRIX.real.T, qml.to_openqasm(tape, **options)


def from_fable():
    matrix = MATRIX.real / 4
    tape = qml.tape.QuantumScript([qml.FABLE(matrix, wires=range(5), tol=0)])
    return matrix, qml.to_openqasm(tape)


def from_cirq():
    left, sizes, right = np.linalg.svd(MATRIX / 5)
    inner, rest = np.diag(sizes), np.diag(np.sqrt(1 - sizes**2))
    unitary = np.kron(np.eye(2), left) @ np.block([[inner, rest], [rest, -inner]])
    gate = cirq.MatrixGate(unitary @ np.kron(np.eye(2), right))
    return MATRIX, cirq.Circuit(gate(*cirq.LineQubit.range(3))).to_qasm()


def from_qiskit():
    circuit = QuantumCircuit(QuantumRegister(2, "anc"), QuantumRegister(3, "sys"))
    return ALPHA * block(oracle()), qasm3.dumps(circuit.compose(oracle(), [2, 3, 4, 0, 1]))


@pytest.mark.filterwarnings("ignore:.*global phase")
@pytest.mark.parametrize("export", [from_pennylane, from_fable, from_cirq, from_qiskit])
def test_a_foreign_oracle_passes_with_the_options_that_are_printed(validate, export):
    matrix, text = export()
    report = validate(matrix, text)
    assert report["diagnosis"] in ("bit-reversed", "qubit-order")
    assert report["description"].endswith("it passes with " + report["options"])
    assert validate(matrix, text, *report["options"].split())["passed"]


def test_eight_digits_from_pennylane_pass_without_a_false_alarm(qsvt, tmp_path):
    matrix, text = from_pennylane(precision=8)
    np.save(tmp_path / "a.npy", matrix)
    (tmp_path / "u.qasm").write_text(text)
    problem = [tmp_path / "a.npy", "--oracle", tmp_path / "u.qasm", "--error=1e-5", "--json"]
    problem += ["--oracle-system=auto", "--oracle-phase=auto"]
    done = qsvt("validate", *problem)
    assert done.returncode == 0, done.stdout
    assert "is read as with --oracle-system" in done.stderr
    assert "x will be wrong" not in done.stderr
    assert 1e-9 < json.loads(done.stdout)["effectOnX"] < 1e-6
    assert qsvt("validate", *problem, "--tolerance=1e-9").returncode == 1
