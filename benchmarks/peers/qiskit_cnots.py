"""Compares the CNOTs of `--target flat` with what Qiskit's level 3 makes of the same construction.

Usage: python qiskit_cnots.py PROBLEM [options of `qsvt export`]

Qiskit gets the circuit as its own users would write it: the singular vectors of `dilation` as
UnitaryGates, and a table of angles as a UCRYGate or UCRZGate, unless separate rotations or MCXGates
take fewer CNOTs. It has as many qubits as the flat file, and full connectivity. A second count
first takes out the UnitaryGates that undo each other, which Qiskit does not see.
"""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from pathlib import Path

import numpy as np
from qiskit import QuantumCircuit, qasm3, transpile
from qiskit.circuit import Gate
from qiskit.circuit.library import MCXGate, UCRYGate, UCRZGate, UnitaryGate
from qiskit.quantum_info import Operator, Statevector

QSVT = os.environ.get("QSVT") or str(Path(__file__).resolve().parents[2] / "qsvt")
TABLES = {"ry": UCRYGate, "rz": UCRZGate}

Step = tuple[Gate, list[int]]


def run(*arguments: str) -> dict[str, int]:
    output = subprocess.run([QSVT, *arguments, "--json"], stdout=subprocess.PIPE, check=True)
    result: dict[str, int] = json.loads(output.stdout)
    return result


def steps_of(circuit: QuantumCircuit, wires: Sequence[int]) -> Iterator[Step]:
    """Opens our own gate definitions, and makes each set of singular vectors one matrix."""
    for item in circuit.data:
        gate = item.operation
        qubits = [wires[circuit.find_bit(qubit).index] for qubit in item.qubits]
        if "_vectors" in gate.name:
            yield UnitaryGate(Operator(gate)), qubits
        elif gate.name.startswith("qsvt_"):
            yield from steps_of(gate.definition, qubits)
        else:
            yield gate, qubits


def circuit_of(steps: Iterable[Step], qubits: int) -> QuantumCircuit:
    circuit = QuantumCircuit(qubits)
    for gate, wires in steps:
        circuit.append(gate, wires)
    return circuit


def cnots(steps: Iterable[Step], qubits: int, level: int) -> int:
    circuit = circuit_of(steps, qubits)
    done = transpile(circuit, basis_gates=["u", "cx"], optimization_level=level, seed_transpiler=1)
    return int(done.count_ops().get("cx", 0))


def axis_and_target(step: Step) -> tuple[str, int]:
    return getattr(step[0], "base_gate", step[0]).name, step[1][-1]


def as_table(rotations: Sequence[Step]) -> list[Step]:
    axis, target = axis_and_target(rotations[0])
    selector = sorted({wire for _, wires in rotations for wire in wires[:-1]})
    keys = np.arange(2 ** len(selector))
    angles = np.zeros(keys.size)
    for gate, wires in rotations:
        turns = np.full(keys.size, True)
        for k, wire in enumerate(wires[:-1]):
            turns &= (keys >> selector.index(wire) & 1) == (gate.ctrl_state >> k & 1)
        angles[turns] += float(gate.params[0])
    return [(TABLES[axis](angles.tolist()), [target, *selector])]


def with_flips(rotations: Iterable[Step]) -> Iterator[Step]:
    """Qiskit uses spare qubits for an X with many controls, but not for such a rotation."""
    for gate, wires in rotations:
        if len(wires) == 1:
            yield gate, wires
            continue
        for share in (0.5, -0.5):
            yield gate.base_gate.base_class(share * float(gate.params[0])), wires[-1:]
            yield MCXGate(len(wires) - 1, ctrl_state=gate.ctrl_state), wires


def cheapest_forms(steps: Iterable[Step], qubits: int) -> Iterator[Step]:
    """Writes each run of rotations of one qubit about one axis in the form of fewest CNOTs."""
    for (axis, _), group in groupby(steps, axis_and_target):
        gates = list(group)
        if axis in TABLES and any(len(wires) > 1 for _, wires in gates):
            forms = [as_table(gates), gates, list(with_flips(gates))]
            yield from min(forms, key=lambda form: cnots(form, qubits, level=1))
        else:
            yield from gates


def without_inverse_pairs(steps: Iterable[Step]) -> list[Step]:
    kept: list[Step] = []
    for gate, wires in steps:
        if isinstance(gate, UnitaryGate):
            last = max((k for k, s in enumerate(kept) if set(s[1]) & set(wires)), default=None)
            if last is not None and kept[last] == (gate.adjoint(), wires):
                del kept[last]
                continue
        kept.append((gate, wires))
    return kept


def compare(problem: Sequence[str]) -> None:
    flat = run("resources", *problem)
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "c.qasm"
        run("export", *problem, "--no-measure", "--out", str(file))
        structured = qasm3.loads(file.read_text(encoding="utf-8"))
    width, qubits = structured.num_qubits, flat["qubits"]
    plain = list(steps_of(structured, range(width)))
    native = list(cheapest_forms(plain, qubits))
    cancelled = without_inverse_pairs(native)
    if not Statevector(circuit_of(cancelled, width)).equiv(Statevector(circuit_of(plain, width))):
        sys.exit("the circuit for Qiskit does not give the state of the exported one")
    theirs = cnots(native, qubits, level=3)
    print(
        f"{qubits} qubits, {flat['oracleCalls']} oracle calls: "
        f"flat {flat['twoQubitGates']} CNOTs, Qiskit {theirs}"
    )
    if len(cancelled) < len(native):
        print(f"Qiskit without the inverse pairs {cnots(cancelled, qubits, level=3)}")


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    compare(sys.argv[1:])
