"""Stencils against SciPy, Pauli sums against Qiskit, and huge oracles against their formulas."""

import json
import os
import re
from collections import defaultdict
from functools import reduce

import numpy as np
import pytest
import scipy.sparse as sp
from qiskit import qasm3
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.quantum_info import Operator, SparsePauliOp, Statevector

GATES = get_standard_gate_name_mapping()
EXPORT_ORACLE = ["--part", "oracle", "--out", "o.qasm"]


@pytest.fixture
def report(qsvt, tmp_path):
    def run(*args, **options):
        done = qsvt(*args, "--json", cwd=tmp_path, **options)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    return run


def angle(text):
    numerator, _, denominator = text.replace("pi", str(np.pi)).partition("/")
    return np.prod([float(factor) for factor in numerator.split("*")]) / float(denominator or 1)


class Oracle:
    """Runs a structured file on one basis state at a time, so its width does not matter.

    Qiskit's loader would synthesise every gate of 30 controls, so only its matrices are used.
    """

    def __init__(self, path):
        self.manifest = json.loads(path.with_suffix(".json").read_text())
        text = re.sub("//.*", "", path.read_text())
        found = re.findall(r"^gate (\w+) (.*?) \{(.*?)\}", text, re.M | re.S)
        self.definitions = {name: (wires.split(", "), body) for name, wires, body in found}
        self.gates = self.unroll("qsvt_oracle", [1 << q for q in range(self.manifest["qubits"])])

    def unroll(self, name, bits):
        """Returns each gate as its controls' mask and values, its target and its matrix."""
        wires, body = self.definitions[name]
        gates = []
        for line in body.split(";")[:-1]:
            *modifiers, call = line.strip().split(" @ ")
            gate, argument, operands = re.fullmatch(r"(\w+)(?:\((.*)\))? ?(.*)", call).groups()
            rest = [bits[wires.index(wire)] for wire in re.findall(r"\w+", operands)]
            mask = wanted = 0
            for kind, count in re.findall(r"(\w*ctrl)\(?(\d*)", " ".join(modifiers)):
                controls = sum(rest.pop(0) for _ in range(int(count or 1)))
                mask, wanted = mask | controls, wanted | controls * (kind == "ctrl")
            if gate in self.definitions:
                steps = self.unroll(gate, rest)
            else:
                kind = GATES["global_phase" if gate == "gphase" else gate].base_class
                steps = [(0, 0, sum(rest), np.array(kind(*map(angle, filter(None, [argument])))))]
            if "inv" in modifiers:
                steps = [(*place, matrix.conj().T) for *place, matrix in reversed(steps)]
            gates += [(on | mask, at | wanted, bit, matrix) for on, at, bit, matrix in steps]
        return gates

    def column(self, index):
        """Returns a column of A, as alpha times that of the block."""
        state = {index: self.manifest["alpha"]}
        for mask, wanted, bit, matrix in self.gates:
            after = defaultdict(complex)
            for key in [key for key in state if key & mask == wanted]:
                value = state.pop(key)
                for out, entry in enumerate(matrix[:, int(key & bit > 0)]):
                    after[key & ~bit | out * bit] += entry * value
            state |= {key: value for key, value in after.items() if value != 0}
        return {row: value for row, value in state.items() if row < self.manifest["dimension"]}

    def matrix(self):
        columns = [self.column(j) for j in range(self.manifest["dimension"])]
        return np.array([[column.get(i, 0) for column in columns] for i in range(len(columns))])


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


@pytest.mark.parametrize("qubits", [[3, 4], [2, 2, 2]])
def test_a_stencil_is_the_matrix_that_scipy_builds(report, tmp_path, qubits):
    stencil = random_stencil(np.random.default_rng(len(qubits)), qubits)
    (tmp_path / "a.json").write_text(json.dumps(stencil))
    matrix = scipy_matrix(stencil)
    sp.save_npz(tmp_path / "a.npz", matrix)

    own = report("export", "a.json", *EXPORT_ORACLE)
    assert np.abs(Oracle(tmp_path / "o.qasm").matrix() - matrix).max() < 1e-12 * own["alpha"]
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
    block = Operator(circuit).data[:8, :8]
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
    report("export", "--example", example, *EXPORT_ORACLE, env=small_heap)
    oracle = Oracle(tmp_path / "o.qasm")
    assert oracle.manifest["dimension"] == 2**qubits
    seams = [0, 2**16, 2**29, 2**30, 2**32 - 2**16]
    edges = {(seam + step) % 2**qubits for seam in seams for step in (-2, -1, 0, 1)}
    worst = 0
    for j in [*edges, *np.random.default_rng(0).integers(2**qubits, size=8).tolist()]:
        found, wanted = oracle.column(j), formula(j)
        worst = max(worst, *(abs(found.get(i, 0) - wanted.get(i, 0)) for i in {*found, *wanted}))
    assert worst < 1e-12 * oracle.manifest["alpha"]
