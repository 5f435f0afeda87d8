"""Loads a circuit into Qiskit and transpiles it, for both Aer and IBM."""

import math

from qiskit import QuantumCircuit, qasm3, transpile
from qiskit.providers import BackendV2

from qsvt_hardware.files import without_comments
from qsvt_hardware.model import BadInputError, Request


def load(source: str) -> QuantumCircuit:
    if "stdgates.inc" not in without_comments(source):
        raise BadInputError("Qiskit needs a circuit from `qsvt export --target flat` or structured")
    try:
        return qasm3.loads(source)
    except Exception as error:  # The parser and the importer share no base class.
        cause = str(error) or "its syntax is not valid"
        raise BadInputError(f"Qiskit cannot read the circuit: {cause}") from error


def fit(
    circuit: QuantumCircuit, backend: BackendV2, request: Request, effort: int
) -> QuantumCircuit:
    if circuit.num_qubits > backend.num_qubits:
        raise BadInputError(
            f"the circuit has {circuit.num_qubits} qubits, and {backend.name} {backend.num_qubits}"
        )
    return transpile(circuit, backend, optimization_level=effort, seed_transpiler=request.seed)


def describe(circuit: QuantumCircuit, backend: BackendV2) -> str:
    """Gives a transpiled circuit's size, and how likely a shot is to pass it without a fault."""
    errors = []
    for step in circuit.data:
        qubits = tuple(circuit.find_bit(qubit).index for qubit in step.qubits)
        calibration = backend.target.get(step.name, {}).get(qubits)
        errors.append(getattr(calibration, "error", None) or 0.0)
    return (
        f"{circuit.num_nonlocal_gates():,} two-qubit gates, depth {circuit.depth():,}, "
        f"about {math.prod(1 - error for error in errors):.0%} of shots free of faults"
    )
