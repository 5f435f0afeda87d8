"""Bit orders, registers and probabilities, as the SDKs really save them."""

import json

import cirq
import numpy as np
import pennylane as qml
import pytest
from cirq.contrib.qasm_import import circuit_from_qasm
from qiskit import ClassicalRegister, qasm3, transpile
from qiskit_aer import AerSimulator
from qiskit_ibm_runtime import RuntimeEncoder, Sampler
from qiskit_ibm_runtime.fake_provider import FakeManilaV2

SHOTS = 20_000


@pytest.fixture(scope="module")
def folder(qsvt, tmp_path_factory):
    folder = tmp_path_factory.mktemp("forms")
    for target, a, b in [("flat", "3,0\n4,5", "3\n2"), ("pennylane", "2,1\n1,2", "1\n0")]:
        (folder / "a.csv").write_text(a)
        (folder / "b.csv").write_text(b)
        options = ["--error=0.01", f"--target={target}", f"--out={target}.qasm"]
        qsvt("export", "a.csv", "b.csv", *options, cwd=folder, check=True)
    return folder


@pytest.fixture
def decode(qsvt, folder, tmp_path):
    """Pools files with the given texts. One misread file would spoil the result of all."""

    def run(target, texts, *options):
        paths = [tmp_path / f"{k}.json" for k in range(len(texts))]
        for path, text in zip(paths, texts, strict=True):
            path.write_text(text)
        return qsvt("decode", *paths, "--manifest", folder / f"{target}.json", "--json", *options)

    return run


def assert_gives(done, x, tolerance=0.025):
    assert done.returncode == 0, done.stderr
    np.testing.assert_allclose(json.loads(done.stdout)["magnitudes"], x, atol=tolerance)


def test_pennylane_needs_no_list_of_wires(folder, decode):
    gates = qml.from_qasm3((folder / "pennylane.qasm").read_text())

    @qml.set_shots(SHOTS)
    @qml.qnode(qml.device("default.qubit", seed=1))
    def run():
        gates()
        return qml.counts(), qml.sample(), qml.probs()

    counts, samples, probabilities = run()
    texts = [str(counts), json.dumps(samples.tolist()), json.dumps(probabilities.tolist())]
    assert_gives(decode("pennylane", texts, f"--shots={SHOTS}"), [2 / 3, 1 / 3])


def cirq_result(folder, *measurements):
    circuit = circuit_from_qasm((folder / "flat.qasm").read_text())
    if measurements:
        circuit = cirq.Circuit(op for op in circuit.all_operations() if not cirq.is_measurement(op))
        circuit.append(measurements, strategy=cirq.InsertStrategy.NEW)
    return cirq.Simulator(seed=1).run(circuit, repetitions=SHOTS)


def test_a_cirq_histogram_is_read_only_in_a_given_order(folder, decode):
    qubits = cirq.NamedQubit.range(3, prefix="q_")
    histogram = cirq_result(folder, cirq.measure(*qubits, key="m")).histogram(key="m")
    refused = decode("flat", [json.dumps(histogram)])
    assert (refused.returncode, "--bit-order cirq" in refused.stderr) == (2, True)
    texts = [json.dumps(histogram), str(histogram)]
    assert_gives(decode("flat", texts, "--bit-order=braket"), [1, 0.4])


def test_bit_strings_from_cirq_are_not_taken_for_qiskits(folder, decode):
    keys = [f"c_{k}" for k in range(3)]
    counts = cirq_result(folder).multi_measurement_histogram(keys=keys)
    strings = json.dumps({"".join(map(str, bits)): count for bits, count in counts.items()})
    refused = decode("flat", [strings])
    assert (refused.returncode, "--bit-order" in refused.stderr) == (2, True)
    assert_gives(decode("flat", [str(counts)]), [1, 0.4])


def test_a_cirq_result_states_its_order(folder, decode):
    first, second, third = cirq.NamedQubit.range(3, prefix="q_")
    results = [cirq_result(folder), cirq_result(folder, cirq.measure(third, first, second))]
    done = decode("flat", [cirq.to_json(result) for result in results])
    assert_gives(done, [1, 0.4])
    assert "assuming" not in done.stderr


def test_qiskit_registers_that_are_spare_or_repeated(folder, decode):
    twice, spare, emptied = (qasm3.load(folder / "flat.qasm") for _ in range(3))
    twice.measure_all()
    spare.add_register(ClassicalRegister(2, "spare"))
    emptied.remove_final_measurements()
    emptied.add_register(ClassicalRegister(3, "c"))
    emptied.measure_all()
    texts = []
    for seed, circuit in enumerate([twice, spare, emptied]):
        result = AerSimulator().run(circuit, shots=SHOTS, seed_simulator=seed * SHOTS).result()
        texts += [json.dumps(result.get_counts()), json.dumps(result.to_dict())]
    assert_gives(decode("flat", texts), [1, 0.4])


def test_the_runtime_samplers_first_result_with_two_registers(folder, decode):
    backend = FakeManilaV2()
    circuit = qasm3.load(folder / "flat.qasm")
    circuit.add_register(ClassicalRegister(9, "spare"))
    sampler = Sampler(mode=backend)
    sampler.options.simulator.seed_simulator = 1
    fitted = transpile(circuit, backend, optimization_level=3, seed_transpiler=1)
    result = sampler.run([fitted], shots=4000).result()[0]
    texts = [json.dumps(part, cls=RuntimeEncoder) for part in (result, result.data, result.data.c)]
    done = decode("flat", texts)
    counts = result.data.c.get_counts()
    assert json.loads(done.stdout)["hits"] == [3 * counts["000"], 3 * counts["001"]]
