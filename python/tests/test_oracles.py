"""A Qiskit circuit arrives with its exact matrix, global phase included."""

import numpy as np
import pytest
from qiskit import QuantumCircuit
from qiskit.circuit import Parameter
from qiskit.circuit import library as gates
from qiskit.quantum_info import Operator, Statevector, random_clifford, random_unitary

import qsvt4j


def awkward_circuit():
    """It has every standard gate, and those that Qiskit's own exporter gets wrong or refuses."""
    random = np.random.default_rng(1)
    circuit = QuantumCircuit(5, global_phase=0.7)
    circuit.h(range(5))
    for gate in gates.get_standard_gate_name_mapping().values():
        if gate.name not in ("measure", "reset", "delay"):
            bound = gate.base_class(*random.normal(size=len(gate.params)))
            circuit.append(bound, random.permutation(5)[: gate.num_qubits].tolist())
    impostor = QuantumCircuit(1, name="x", global_phase=0.3)
    impostor.ry(1.1, 0)
    circuit.append(impostor.to_gate(), [2])
    circuit.append(impostor.to_gate().control(2, ctrl_state=1, annotated=False), [4, 0, 2])
    circuit.append(gates.RYGate(0.4).control(3, ctrl_state=3, annotated=False), [3, 1, 0, 2])
    circuit.append(gates.SGate().control(2, annotated=True), [1, 4, 3])
    circuit.mcx([0, 3, 4], 1, ctrl_state=1)
    circuit.mcp(0.9, [2, 1], 4)
    circuit.barrier()
    circuit.unitary(random_unitary(4, seed=2), [3, 0])
    circuit.append(gates.PermutationGate([2, 0, 1]), [0, 2, 4])
    circuit.append(gates.DiagonalGate(np.exp(1j * np.arange(4))), [1, 2])
    circuit.append(gates.UCRYGate([0.1, 0.2, 0.3, 0.4]), [0, 4, 2])
    return circuit


def test_any_circuit_gives_qiskits_state():
    circuit = awkward_circuit()
    np.testing.assert_allclose(qsvt4j.run(circuit).state, Statevector(circuit).data, atol=1e-10)


def test_a_run_keeps_the_order_of_measurements():
    circuit = QuantumCircuit(3, 2)
    circuit.x(2)
    circuit.measure([2, 0], [0, 1])
    assert qsvt4j.run(circuit, shots=5).counts == {"01": 5}


def test_a_clifford_is_synthesised():
    circuit = QuantumCircuit(2)
    circuit.append(random_clifford(2, seed=1), [1, 0])
    assert Statevector(qsvt4j.run(circuit).state).equiv(Statevector(circuit))


def test_an_oracle_and_a_preparation_as_circuits():
    oracle = QuantumCircuit(3, global_phase=0.4)
    oracle.append(gates.UCRYGate([0.3, 0.9, 1.4, 2.0]), [2, 0, 1])
    oracle.unitary(random_unitary(4, seed=3), [0, 1])
    block, b = Operator(oracle).data[:4, :4], np.array([1, 2j, -3, 0.5]) / np.sqrt(14.25)
    assert qsvt4j.validate(block, b, oracle=oracle)
    with pytest.warns(qsvt4j.QsvtWarning, match="x will be wrong"):
        wrong = qsvt4j.validate(block.T, b, oracle=oracle)
    assert not wrong
    assert "transpose" in wrong.diagnosis

    prepare = QuantumCircuit(2)
    prepare.initialize(b)
    solution = qsvt4j.solve(oracle=oracle, oracle_system=[0, 1], alpha=1, kappa=2, prepare=prepare)
    np.testing.assert_allclose(solution.x, np.linalg.solve(block, b), atol=1e-5)


def test_an_oracle_as_text():
    text = 'OPENQASM 3.0; include "stdgates.inc"; qubit[2] q; x q[0]; ry(1.0) q[1];'
    assert qsvt4j.validate([[0, 1], [1, 0]], oracle=text).alpha == pytest.approx(1 / np.cos(0.5))


def test_what_is_no_unitary_is_refused():
    measured, unbound = QuantumCircuit(2), QuantumCircuit(2)
    measured.measure_all()
    unbound.ry(Parameter("t"), 0)
    for oracle, message in [(measured, "it has a measure"), (unbound, "without a value: t")]:
        with pytest.raises(qsvt4j.InputError, match=message):
            qsvt4j.solve(np.eye(2), oracle=oracle)
