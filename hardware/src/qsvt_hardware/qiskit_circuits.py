"""Loads a circuit into Qiskit and transpiles it, for both Aer and IBM."""

import math
import random
from dataclasses import replace

from qiskit import QuantumCircuit, qasm3, transpile
from qiskit.circuit import CircuitInstruction
from qiskit.providers import BackendV2

from qsvt_hardware.files import without_comments
from qsvt_hardware.model import BadInputError, Request

LAYOUT_TRIALS = 8
MAX_OPERATIONS_FOR_TRIALS = 2000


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


def best_fit(circuit: QuantumCircuit, backend: BackendV2, request: Request) -> QuantumCircuit:
    """Routing is random and can add half again to the gates, so a short circuit gets some tries."""
    first = random.randrange(2**30) if request.seed is None else request.seed
    trials = LAYOUT_TRIALS if circuit.size() <= MAX_OPERATIONS_FOR_TRIALS else 1
    fitted = (fit(circuit, backend, replace(request, seed=first + k), 3) for k in range(trials))
    return max(fitted, key=lambda each: _fidelity(each, backend))


def _fidelity(circuit: QuantumCircuit, backend: BackendV2) -> float:
    return math.prod(1 - _error(step, circuit, backend) for step in circuit.data)


def describe(circuit: QuantumCircuit, backend: BackendV2) -> str:
    """Gives a transpiled circuit's size, and how likely a shot is to pass it without a fault."""
    return (
        f"{circuit.num_nonlocal_gates():,} two-qubit gates, depth {circuit.depth():,}, "
        f"about {_fidelity(circuit, backend):.0%} of shots free of faults"
    )


def fault_free_share(circuit: QuantumCircuit, backend: BackendV2) -> float:
    """Returns the chance that no gate suffers a Pauli error, with measurements left out.

    A calibration gives a gate's mean infidelity r, and on d levels an error has the chance
    (1 + 1/d)·r.
    """
    return math.prod(
        max(0.0, 1 - (1 + 0.5 ** len(step.qubits)) * _error(step, circuit, backend))
        for step in circuit.data
        if step.name != "measure"
    )


def _error(step: CircuitInstruction, circuit: QuantumCircuit, backend: BackendV2) -> float:
    qubits = tuple(circuit.find_bit(qubit).index for qubit in step.qubits)
    return getattr(backend.target.get(step.name, {}).get(qubits), "error", None) or 0.0
