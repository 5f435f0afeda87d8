"""Compares the CNOTs of `--target flat` with what Qiskit's level 3 makes of `structured`.

Usage: python qiskit_cnots.py PROBLEM [options of `qsvt export`]

Qiskit gets as many qubits as the flat file has, and full connectivity.
"""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from qiskit import QuantumCircuit, qasm3, transpile

QSVT = os.environ.get("QSVT") or str(Path(__file__).resolve().parents[2] / "qsvt")


def run(*arguments: str) -> dict[str, int]:
    output = subprocess.run([QSVT, *arguments, "--json"], stdout=subprocess.PIPE, check=True)
    result: dict[str, int] = json.loads(output.stdout)
    return result


def compare(problem: Sequence[str]) -> None:
    flat = run("resources", *problem)
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "c.qasm"
        run("export", *problem, "--no-measure", "--out", str(file))
        structured = qasm3.loads(file.read_text(encoding="utf-8"))
    wide = QuantumCircuit(flat["qubits"])
    wide.compose(structured, range(structured.num_qubits), inplace=True)
    theirs = transpile(wide, basis_gates=["u", "cx"], optimization_level=3, seed_transpiler=1)
    cnots = theirs.count_ops().get("cx", 0)
    print(
        f"{flat['qubits']} qubits, {flat['oracleCalls']} oracle calls: "
        f"flat {flat['twoQubitGates']} CNOTs, Qiskit {cnots}"
    )


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    compare(sys.argv[1:])
