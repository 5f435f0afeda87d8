"""The circuits that EmulatorTimer describes, as blocks of controlled one-qubit gates."""

from __future__ import annotations

import cmath
import json
import math
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Amplitudes = NDArray[np.complex128]

PHASES = {
    "z": math.pi,
    "s": math.pi / 2,
    "sdg": -math.pi / 2,
    "t": math.pi / 4,
    "tdg": -math.pi / 4,
}
PAULIS = {"x": [[0, 1], [1, 0]], "y": [[0, -1j], [1j, 0]], "z": [[1, 0], [0, -1]]}


@dataclass(frozen=True)
class Gate:
    """A gate of stdgates.inc. Each control is a qubit and the value that it must have."""

    name: str
    angle: float
    target: int
    controls: tuple[tuple[int, int], ...] = ()

    def matrix(self) -> Amplitudes:
        if self.name in PAULIS:
            return np.array(PAULIS[self.name], dtype=complex)
        if self.name == "h":
            root = math.sqrt(0.5)
            return np.array([[root, root], [root, -root]], dtype=complex)
        if self.name.startswith("r"):
            axis = np.array(PAULIS[self.name[1]], dtype=complex)
            cos, sin = math.cos(self.angle / 2), math.sin(self.angle / 2)
            return np.asarray(cos * np.eye(2) - 1j * sin * axis, dtype=complex)
        return np.diag([1, cmath.exp(1j * PHASES.get(self.name, self.angle))])


# Gates that a peer may compile together. The same object comes back for each call of an oracle.
Block = tuple[Gate, ...]


def read_block(rows: list[list[Any]]) -> Block:
    gates: list[Gate] = []
    for name, angle, target, ones, zeros in rows:
        controls = tuple((q, ones >> q & 1) for q in range(64) if (ones | zeros) >> q & 1)
        gates += (
            phase(angle, controls) if name == "gphase" else [Gate(name, angle, target, controls)]
        )
    return tuple(gates)


def phase(angle: float, controls: tuple[tuple[int, int], ...]) -> list[Gate]:
    """Returns a controlled global phase as gates that every peer has."""
    if not controls:
        return [Gate("rz", -2 * angle, 0), Gate("p", 2 * angle, 0)]
    target, value = max(controls, key=lambda control: control[1])
    rest = tuple(control for control in controls if control[0] != target)
    if value == 1:
        return [Gate("p", angle, target, rest)]
    return [Gate("rz", -2 * angle, target, rest), Gate("p", angle, target, rest)]


class Workload:
    """A circuit in steps: oracle calls if it is a QSVT circuit, and otherwise gates."""

    def __init__(self, file: Path) -> None:
        parts = json.loads(file.read_text(encoding="utf-8"))
        self.qubits: int = parts["qubits"]
        self.head = read_block(parts["head"])
        self.oracles = [read_block(rows) for rows in parts.get("oracles", [])]
        self.rotation = read_block(parts.get("rotation", []))
        self.angles: list[float] = parts.get("angles", [])
        self.tail = read_block(parts.get("tail", []))
        self.steps = len(self.angles) - 1 if self.oracles else len(self.head)

    def gate_count(self) -> int:
        calls = self.steps * len(self.oracles[0]) if self.oracles else 0
        return len(self.head) + calls + len(self.angles) * len(self.rotation) + len(self.tail)

    def blocks(self, steps: int) -> list[Block]:
        """Returns the first steps, or the whole circuit if those are all."""
        if not self.oracles:
            return [self.head[:steps]]
        blocks = [self.head]
        for call in range(steps):
            blocks += [self._rotation(call), self.oracles[call % 2]]
        return [*blocks, self._rotation(steps), self.tail] if steps == self.steps else blocks

    def _rotation(self, index: int) -> Block:
        theta = self.angles[index]
        return tuple(replace(g, angle=g.angle * theta) if g.angle else g for g in self.rotation)
