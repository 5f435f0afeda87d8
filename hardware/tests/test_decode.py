"""`qsvt decode` on counts that the vendors' own SDKs produce and save."""

import json

import numpy as np
import pytest
from braket.default_simulator import StateVectorSimulator
from braket.devices import LocalSimulator
from braket.ir.openqasm import Program
from qiskit import QuantumCircuit, qasm3
from qiskit.primitives import StatevectorSampler
from qiskit_aer import AerSimulator
from qiskit_ibm_runtime import RuntimeEncoder

# Rows and columns of unlike size, so that equilibration gives a columnScale; x has unlike entries.
A = np.array([[2, 8j, 0], [0.5, 16, 0.25], [0, 4, 1 - 1j]])
B = np.array([1, 2, -1.5j])
SHOTS = 20_000


@pytest.fixture(scope="module")
def folder(qsvt, tmp_path_factory):
    folder = tmp_path_factory.mktemp("decode")
    np.save(folder / "a.npy", A)
    np.save(folder / "b.npy", B)
    problem = [
        "a.npy",
        "b.npy",
        "--error=1e-2",
        "--precondition=equilibrate",
        "--encoding=dilation",
    ]
    for target in ("flat", "braket"):
        done = qsvt("export", *problem, f"--target={target}", f"--out={target}.qasm", cwd=folder)
        assert done.returncode == 0, done.stderr
    assert "columnScale" in json.loads((folder / "flat.json").read_text())
    return folder


@pytest.fixture(scope="module")
def saved(qsvt, folder):
    """Each way to save a result, as the text of a file."""
    circuit = qasm3.load(folder / "flat.qasm")
    aer = AerSimulator().run(circuit, shots=SHOTS, seed_simulator=1).result()
    sampled = StatevectorSampler(seed=1).run([circuit], shots=SHOTS).result()
    program = Program(source=(folder / "braket.qasm").read_text())
    local = LocalSimulator().run(program, shots=SHOTS).result()
    task = StateVectorSimulator().run(program, shots=SHOTS)
    summarised = task.copy(
        update={"measurements": None, "measurementProbabilities": local.measurement_probabilities}
    )
    qsvt(
        "run", "flat.qasm", f"--shots={SHOTS}", "--seed=1", "--out=own.json", cwd=folder, check=True
    )
    return {
        "flat get_counts": json.dumps(aer.get_counts()),
        "flat to_dict": json.dumps(aer.to_dict()),
        "flat RuntimeEncoder": json.dumps(sampled, cls=RuntimeEncoder),
        "flat qsvt run": (folder / "own.json").read_text(),
        "braket measurement_counts": json.dumps(local.measurement_counts),
        "braket results.json": task.json(),
        "braket probabilities": summarised.json(),
    }


@pytest.mark.parametrize(
    ("form", "shows_order"),
    [
        ("flat get_counts", False),
        ("flat to_dict", True),
        ("flat RuntimeEncoder", True),
        ("flat qsvt run", True),
        ("braket measurement_counts", False),
        ("braket results.json", True),
        ("braket probabilities", True),
    ],
)
def test_saved_counts_give_the_magnitudes_of_x(qsvt, folder, saved, tmp_path, form, shows_order):
    counts = tmp_path / "counts.json"
    counts.write_text(saved[form])
    done = qsvt("decode", counts, "--manifest", folder / f"{form.split()[0]}.json", "--json")
    assert done.returncode == 0, done.stderr
    assert ("assuming" not in done.stderr) == shows_order
    decoded = json.loads(done.stdout)
    x = np.abs(np.linalg.solve(A, B))
    errors = np.array(decoded["standardErrors"])
    assert decoded["shots"] == SHOTS
    assert np.all(errors < 0.03 * np.linalg.norm(x))
    # Braket's sampling takes no seed, so the margin is one that chance does not reach.
    assert np.all(np.abs(decoded["magnitudes"] - x) < 6 * errors + 1e-2 * np.linalg.norm(x))


def test_samples_wider_than_a_byte_keep_their_order(qsvt, tmp_path):
    circuit = QuantumCircuit(10)
    circuit.x([0, 8])
    circuit.measure_all()
    result = StatevectorSampler().run([circuit], shots=16).result()
    (tmp_path / "counts.json").write_text(json.dumps(result, cls=RuntimeEncoder))
    manifest = {
        "formatVersion": 1,
        "dimension": 512,
        "qubits": 10,
        "systemQubits": list(range(9)),
        "postselectQubits": [9],
        "alpha": 1,
        "scale": {"re": 1, "im": 0},
    }
    (tmp_path / "c.json").write_text(json.dumps(manifest))
    done = qsvt("decode", tmp_path / "counts.json", "--manifest", tmp_path / "c.json", "--json")
    assert json.loads(done.stdout)["hits"][257] == 16
