"""Writes a Qiskit circuit as OpenQASM with all its phases.

Qiskit's own exporter drops global phases, which are part of a block encoding's matrix. Its
transpiler would split each gate with many controls into many gates, which are slow to emulate.
"""

from collections.abc import Iterator, Sequence
from typing import Any

from ._errors import InputError

# The gates that the command reads with Qiskit's matrices.
_STANDARD = {"x", "y", "z", "h", "s", "sdg", "t", "tdg", "sx", "p", "rx", "ry", "rz", "swap"}
_IGNORED = {"barrier", "delay", "id"}


def to_qasm(circuit: Any, name: str, *, may_measure: bool) -> str:
    if circuit.parameters:
        unbound = ", ".join(parameter.name for parameter in circuit.parameters)
        raise InputError(f"{name} has parameters without a value: {unbound}")
    wires = [f"q[{k}]" for k in range(circuit.num_qubits)]
    header = ["OPENQASM 3.0;", 'include "stdgates.inc";', f"qubit[{len(wires)}] q;"]
    bits = [f"c[{k}]" for k in range(circuit.num_clbits if may_measure else 0)]
    header += [f"bit[{len(bits)}] c;"] if bits else []
    return "\n".join([*header, *_statements(circuit, wires, name, bits), ""])


def _statements(
    circuit: Any, wires: Sequence[str], name: str, bits: Sequence[str] = ()
) -> Iterator[str]:
    from qiskit.circuit import ControlledGate, Instruction

    if circuit.global_phase:
        yield f"gphase({float(circuit.global_phase)!r});"
    for step in circuit.data:
        gate = step.operation
        operands = [wires[circuit.find_bit(qubit).index] for qubit in step.qubits]
        if gate.name in _IGNORED and _is_qiskits(gate):
            continue
        if gate.name == "measure" and bits:
            yield f"{bits[circuit.find_bit(step.clbits[0]).index]} = measure {operands[0]};"
        elif step.clbits or step.is_control_flow():
            raise InputError(f"{name} must hold only gates, but it has a {gate.name}")
        elif (gate.name in _STANDARD or gate.name in ("u", "reset")) and _is_qiskits(gate):
            yield _call("U" if gate.name == "u" else gate.name, gate.params, operands)
        elif isinstance(gate, ControlledGate) and _controls_standard_gate(gate):
            bits = [gate.ctrl_state >> k & 1 for k in range(gate.num_ctrl_qubits)]
            modifiers = "".join("ctrl @ " if bit else "negctrl @ " for bit in bits)
            yield modifiers + _call(gate.base_gate.name, gate.params, operands)
        elif isinstance(gate, Instruction) and gate.definition is not None:
            yield from _statements(gate.definition, operands, name)
        else:
            yield from _statements(_synthesized(gate, name), operands, name)


def _is_qiskits(gate: Any) -> bool:
    """A user's gate may have the name of a standard one, but its class is then a plain one."""
    module: str = getattr(gate, "base_class", type(gate)).__module__
    return module.startswith("qiskit.circuit.") and module.split(".")[2] not in (
        "gate",
        "instruction",
    )


def _controls_standard_gate(gate: Any) -> bool:
    base = gate.base_gate
    return bool(
        base.name in _STANDARD
        and _is_qiskits(base)
        and gate.num_qubits == gate.num_ctrl_qubits + base.num_qubits
    )


def _call(gate: str, angles: Sequence[Any], operands: Sequence[str]) -> str:
    values = f"({', '.join(repr(float(angle)) for angle in angles)})" if angles else ""
    return f"{gate}{values} {', '.join(operands)};"


def _synthesized(gate: Any, name: str) -> Any:
    from qiskit import QuantumCircuit, transpile
    from qiskit.exceptions import QiskitError

    alone = QuantumCircuit(gate.num_qubits)
    alone.append(gate, alone.qubits)
    try:
        return transpile(
            alone, basis_gates=["u", "cx"], optimization_level=0, qubits_initially_zero=False
        )
    except QiskitError:
        raise InputError(f"{name} has the gate {gate.name}, which has no definition") from None
