"""What the command needs from a provider."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, Protocol


class BadInputError(Exception):
    """The request is at fault, and nothing was submitted. The exit status is 2."""


class JobError(Exception):
    """A job gave no counts. The exit status is 1."""


@dataclass(frozen=True)
class Request:
    """A circuit, as OpenQASM 3, and how to run it."""

    source: str
    device: str | None
    shots: int
    seed: int | None
    task_shots: int | None = None


@dataclass(frozen=True)
class Counts:
    """Bit strings with their counts, in the provider's own bit order.

    `readout_errors` has, for each qubit, the chances that 0 reads as 1 and that 1 reads as 0.
    `fault_free_share` is the chance that a shot meets no faulty gate.
    """

    table: dict[str, int]
    bit_order: Literal["qiskit", "braket"]
    device: str
    readout_errors: list[list[float]] | None = None
    fault_free_share: float | None = None

    @property
    def shots(self) -> int:
        return sum(self.table.values())


class Job(Protocol):
    """A submitted circuit."""

    @property
    def id(self) -> str: ...

    def pending(self) -> str | None:
        """Returns the state of a job that has not ended, such as QUEUED."""

    def counts(self) -> Counts:
        """Returns the result of a job that has ended, or raises JobError."""


@dataclass(frozen=True)
class Prepared:
    """A circuit that is ready for its device. Nothing is spent until `submit` is called.

    `submit` takes a task's number and its shots.
    """

    description: str
    task_shots: list[int]
    submit: Callable[[int, int], Job]


class Provider(Protocol):
    """A vendor. Each of the modules `aer`, `ibm` and `braket` is one."""

    def is_paid(self, device: str | None) -> bool:
        """Tells a remote device from a local one by its name, without asking the vendor."""

    def prepare(self, request: Request) -> Prepared: ...

    def find(self, job_id: str) -> Job:
        """Returns a job that was submitted earlier."""
