"""Each SDK runs its own circuit, and every form of its result decodes to the classical solution."""

import json
from collections import Counter

import cirq
import numpy as np
import pennylane as qml
import pytest
from braket.devices import LocalSimulator
from qiskit import ClassicalRegister
from qiskit.primitives import StatevectorSampler
from qiskit.quantum_info import SparsePauliOp, Statevector
from qiskit_aer import AerSimulator

import qsvt4j

# x = (1, -0.6, 0.3, 0.1) changes under any exchange of qubits.
A = np.array([[3, 0.5, 0, 0], [0, 3, 0.4, 0], [0.3, 0, -3, 0.2], [0, 0.1, 0, 2.5]])
X = np.array([1, -0.6, 0.3, 0.1])
SHOTS = 20_000


def export(**keywords):
    return qsvt4j.circuit(A, A @ X, **{"error": 0.01, "readout": "signed"} | keywords)


@pytest.fixture
def circuit():
    return export()


def assert_all_give_x(circuit, results, **keywords):
    answers = [circuit.decode(result, **keywords) for result in results]
    for answer in answers:
        np.testing.assert_allclose(answer.x, X, atol=0.07)
    return answers


def test_qiskit(circuit):
    built = circuit.to_qiskit()
    job = AerSimulator().run(built, shots=SHOTS, seed_simulator=1)
    counts = job.result().get_counts()
    assert_all_give_x(circuit, [job, job.result(), counts, dict(counts), counts.int_outcomes()])
    built.add_register(ClassicalRegister(2, "spare"))
    result = StatevectorSampler(seed=1).run([built], shots=SHOTS).result()
    data = result[0].data
    answers = assert_all_give_x(circuit, [result, result[0], data, data.c, data.c.get_counts()])
    assert {answer.accepted for answer in answers} == {answers[0].accepted}
    assert answers[0].x.dtype == np.float64
    assert circuit.decode(job, result).shots == circuit.decode([counts, data]).shots == 2 * SHOTS


def test_cirq(circuit):
    result = cirq.Simulator(seed=1).run(circuit.to_cirq(), repetitions=SHOTS)
    assert_all_give_x(circuit, [result, result.histogram(key="c"), result.measurements["c"]])


def test_braket(circuit):
    task = LocalSimulator().run(circuit.to_braket(), shots=SHOTS)
    result = task.result()
    counts = result.measurement_counts
    assert_all_give_x(circuit, [task, result, counts, dict(counts), result.measurements])
    assert_all_give_x(circuit, [result.measurement_probabilities], shots=SHOTS)


def test_pennylane(circuit):
    gates = circuit.to_pennylane()

    @qml.set_shots(SHOTS)
    @qml.qnode(qml.device("default.qubit", seed=1))
    def run():
        gates()
        return qml.counts(), qml.sample(), qml.probs()

    counts, samples, probabilities = run()
    assert_all_give_x(circuit, [counts, samples])
    assert_all_give_x(circuit, [probabilities], shots=SHOTS)


def test_a_plain_dict_of_unknown_origin_warns_and_its_shots_decide(circuit):
    rightmost = qsvt4j.run(circuit, shots=SHOTS, seed=1).counts
    leftmost = {bits[::-1]: count for bits, count in rightmost.items()}
    for counts, tool in [
        (rightmost, "Qiskit"),
        (Counter(rightmost), "Qiskit"),
        (leftmost, "Braket"),
    ]:
        with pytest.warns(qsvt4j.QsvtWarning, match=f"taken to come from {tool}"):
            assert_all_give_x(circuit, [counts])
    assert_all_give_x(circuit, [leftmost], bit_order="cirq")


def test_files_and_mistakes(circuit, tmp_path):
    run = qsvt4j.run(circuit, shots=SHOTS, seed=1)
    saved = {"bitOrder": "qiskit", "counts": run.counts}
    (tmp_path / "counts.json").write_text(json.dumps(saved))
    answers = assert_all_give_x(circuit, [run, saved, tmp_path / "counts.json"], reference=X)
    assert answers[0].relative_error == pytest.approx(
        np.linalg.norm(answers[0].x - X) / np.linalg.norm(X)
    )
    assert "<svg" in answers[0]._repr_html_()
    for results, message in [([run, run], "given twice"), ([{}], "result"), ([{"0": 5}], "bit")]:
        with pytest.raises(qsvt4j.InputError, match=message):
            circuit.decode(*results, bit_order="qiskit")


def test_the_other_readouts():
    def decoded(**keywords):
        circuit = export(**keywords)
        return circuit.decode(qsvt4j.run(circuit, shots=1e8, seed=1))

    magnitudes = decoded(readout="magnitudes")
    np.testing.assert_allclose(magnitudes.magnitudes, abs(X), atol=0.02)
    with pytest.raises(AttributeError, match='readout="signed"'):
        _ = magnitudes.x
    c = np.array([1, 2j, 0, 1])
    assert decoded(readout="overlap", with_=c).value == pytest.approx(np.vdot(c, X), abs=0.04)
    m = SparsePauliOp(["IZ", "XI"], [1, 0.5])
    expected = X @ m.to_matrix() @ X
    assert decoded(readout="expectation", with_=m).value == pytest.approx(expected, abs=0.04)


@pytest.mark.parametrize("target", ["flat", "braket", "structured"])
def test_the_manifest_turns_a_state_into_x(target, tmp_path):
    circuit = export(readout=None, target=target, no_measure=True, out=tmp_path / "c.qasm")
    scale = complex(*(circuit.manifest["scale"][part] for part in ("re", "im")))
    np.testing.assert_allclose(scale * Statevector(circuit.to_qiskit()).data[:4], X, atol=0.02)
    assert (tmp_path / "c.qasm").read_text() == circuit.qasm


def test_a_target_that_an_sdk_cannot_take_is_refused():
    with pytest.raises(qsvt4j.InputError, match='target="flat"'):
        export(target="structured").to_cirq()
