"""Stencils against SciPy, Pauli sums against Qiskit, and huge oracles against their formulas."""

import json
import os
from collections import defaultdict
from functools import reduce

import numpy as np
import pytest
import scipy.sparse as sp
from qiskit import qasm3
from qiskit.quantum_info import SparsePauliOp, Statevector


@pytest.fixture
def report(qsvt, tmp_path):
    def run(*args, **options):
        done = qsvt(*args, "--json", cwd=tmp_path, **options)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    return run


def column(circuit, index, system_qubits):
    """Runs Qiskit's reading of an oracle on one basis state, at any number of qubits."""
    state = {index: 1.0}
    apply(circuit, list(range(circuit.num_qubits)), state)
    return {row: value for row, value in state.items() if row >> system_qubits == 0}


def apply(circuit, wires, state, mask=0, wanted=0):
    def holds(key):
        return key & mask == wanted

    for key in filter(holds, state):
        state[key] *= np.exp(1j * circuit.global_phase)
    for step in circuit.data:
        gate, qubits = step.operation, [wires[circuit.find_bit(q).index] for q in step.qubits]
        controls = qubits[: getattr(gate, "num_ctrl_qubits", 0)]
        on = mask | sum(1 << q for q in controls)
        at = wanted | sum((gate.ctrl_state >> k & 1) << q for k, q in enumerate(controls))
        gate, targets = gate.base_gate if controls else gate, qubits[len(controls) :]
        if len(targets) > 1:
            apply(gate.definition, targets, state, on, at)
            continue
        matrix, changed = gate.to_matrix(), defaultdict(complex)
        bit = 1 << targets[0] if targets else 0
        for key in [key for key in state if key & on == at]:
            value = state.pop(key)
            for out in range(len(matrix)):
                changed[key & ~bit | out * bit] += matrix[out, int(key & bit > 0)] * value
        state.update({key: value for key, value in changed.items() if abs(value) > 1e-16})


def scipy_matrix(stencil):
    """Each term is a Kronecker product of shifts, of which only the rows in its box are kept."""
    sizes = [2**qubits for qubits in stencil["gridQubits"]]
    total = 0
    for term in stencil["terms"]:
        factors = []
        for axis, n in enumerate(sizes):
            step = term["offset"][axis]
            shift = sp.eye(n, k=step)
            if stencil["boundary"][axis] == "periodic" and step:
                shift += sp.eye(n, k=step - np.sign(step) * n)
            rows = np.zeros(n)
            rows[term.get("from", [0] * len(sizes))[axis] : term.get("to", sizes)[axis]] = 1
            factors.append(sp.diags(rows) @ shift)
        value = complex(term["value"]["re"], term["value"]["im"])
        total += value * reduce(sp.kron, reversed(factors))
    return sp.csr_matrix(total)


def random_stencil(rng, qubits):
    def box():
        corners = np.sort([rng.choice(2**q + 1, 2, replace=False) for q in qubits])
        return {"from": corners[:, 0].tolist(), "to": corners[:, 1].tolist()}

    def term(**place):
        value = {"re": rng.normal(), "im": rng.normal()}
        return {"offset": rng.integers(-2, 3, len(qubits)).tolist(), "value": value, **place}

    centre = {"offset": [0] * len(qubits), "value": {"re": 9, "im": 0}}
    return {
        "formatVersion": 1,
        "gridQubits": qubits,
        "boundary": [["dirichlet", "periodic"][(len(qubits) + k) % 2] for k in range(len(qubits))],
        "terms": [centre, term(), term(), term(**box()), term(**box())],
        "source": [{"value": 1, **box()}, {"value": -2, **box()}],
    }


@pytest.mark.parametrize("qubits", [[6], [3, 4], [2, 3, 2]])
def test_a_stencil_is_the_matrix_that_scipy_builds(report, tmp_path, qubits):
    stencil = random_stencil(np.random.default_rng(len(qubits)), qubits)
    (tmp_path / "a.json").write_text(json.dumps(stencil))
    matrix = scipy_matrix(stencil)
    sp.save_npz(tmp_path / "a.npz", matrix)

    own = report("export", "a.json", "--part", "oracle", "--out", "oracle.qasm")
    circuit = qasm3.loads((tmp_path / "oracle.qasm").read_text())
    block = np.zeros(matrix.shape, complex)
    for j in range(len(block)):
        for i, value in column(circuit, j, sum(qubits)).items():
            block[i, j] = value
    assert np.abs(block * own["alpha"] - matrix).max() < 1e-12
    banded = report("resources", "a.npz", "--part", "oracle", "--encoding", "banded")
    assert own["alpha"] <= banded["alpha"] * (1 + 1e-12)
    assert own["cnots"] <= banded["cnots"]

    b = np.zeros([2**q for q in qubits])
    for patch in stencil["source"]:
        b[tuple(map(slice, patch["from"], patch["to"]))] += patch["value"]
    report("solve", "a.json", "--error", 1e-9, "--out", "x.npy")
    assert np.abs(matrix @ np.load(tmp_path / "x.npy") - b.ravel(order="F")).max() < 1e-8


def test_a_pauli_sum_is_qiskits_and_so_is_its_oracle_alone(report, tmp_path):
    pauli = SparsePauliOp(["III", "XYZ", "ZIY", "IXX", "YYI"], [2, 0.3 - 0.2j, -0.4, 0.25j, 0.1])
    (tmp_path / "a.txt").write_text("".join(f"{s} {c}\n" for s, c in pauli.to_list()))
    alpha = report("export", "a.txt", "--part", "oracle", "--out", "oracle.qasm")["alpha"]
    circuit = qasm3.loads((tmp_path / "oracle.qasm").read_text())
    block = np.array([[column(circuit, j, 3).get(i, 0) for j in range(8)] for i in range(8)])
    assert np.abs(alpha * block - pauli.to_matrix()).max() < 1e-12

    prepare = 'OPENQASM 3.0; include "stdgates.inc"; qubit[3] q; ry(1) q[0]; h q[2]; s q[2];'
    (tmp_path / "b.qasm").write_text(prepare)
    gates = ["--oracle", "oracle.qasm", "--oracle-system", "0..2", "--alpha", alpha, "--kappa", 4]
    expected = np.linalg.solve(pauli.to_matrix(), Statevector(qasm3.loads(prepare)).data)
    solved = report("solve", *gates, "--prepare", "b.qasm", "--out", "x.npy")
    assert solved["residual"] < 1e-6
    assert np.abs(np.load(tmp_path / "x.npy") - expected).max() < 1e-6


def em_wave_column(j, n=2**30):
    h = 28.8 / (2 * (n - 1))

    def row(i):
        if i in (0, 2 * n - 1):
            return {i: 1j + 1 / h, i + 1 if i == 0 else i - 1: 1j - 1 / h}
        if i < n:
            return {i: 1j if i < n // 2 else 4j, n + i: 0.5 / h, n + i - 1: -0.5 / h}
        return {i: 1j, i - n + 1: 0.5 / h, i - n: -0.5 / h}

    near = {j + far + step for far in (-n, 0, n) for step in (-1, 0, 1)}
    return {i: row(i).get(j, 0) for i in near if 0 <= i < 2 * n}


def laplacian_column(j, n=2**16):
    entries = {j: 6}
    for stride in (1, n, n * n):
        entries |= {j + d * stride: -1 for d in (-1, 1) if 0 <= j // stride % n + d < n}
    return entries


@pytest.mark.parametrize(
    ("example", "qubits", "formula"),
    [("em-wave:nx=30", 31, em_wave_column), ("poisson:nx=16,dims=3", 48, laplacian_column)],
)
def test_a_huge_oracle_has_the_columns_of_its_formula(report, tmp_path, example, qubits, formula):
    small_heap = os.environ | {"JAVA_OPTS": "-Xmx128m"}
    report("export", "--example", example, "--part", "oracle", "--out", "o.qasm", env=small_heap)
    manifest = json.loads((tmp_path / "o.json").read_text())
    assert manifest["dimension"] == 2**qubits
    circuit = qasm3.loads((tmp_path / "o.qasm").read_text())
    seams = [0, 2**16, 2**29, 2**30, 2**32 - 2**16, 2**qubits]
    edges = {(seam + step) % 2**qubits for seam in seams for step in (-2, -1, 0, 1)}
    for j in [*edges, *np.random.default_rng(0).integers(2**qubits, size=20).tolist()]:
        found, wanted = column(circuit, j, qubits), formula(j)
        for i in found.keys() | wanted.keys():
            assert abs(found.get(i, 0) - wanted.get(i, 0) / manifest["alpha"]) < 1e-12
