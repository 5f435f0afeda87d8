"""Amazon Braket's devices, and its LocalSimulator."""

import contextlib
import re
import statistics
from dataclasses import dataclass

from braket.aws import AwsDevice, AwsQuantumTask
from braket.devices import LocalSimulator
from braket.ir.openqasm import Program
from braket.tasks import QuantumTask

from qsvt_hardware import tasks
from qsvt_hardware.files import without_comments
from qsvt_hardware.model import BadInputError, Counts, Job, JobError, Prepared, Request

LOCAL_DEVICES = {"local": "braket_sv", "braket_sv": "braket_sv", "braket_dm": "braket_dm"}
MAX_TASK_BYTES = 5_000_000


@dataclass(frozen=True)
class _Job:
    task: QuantumTask
    id: str
    readout_error: float | None

    def pending(self) -> str | None:
        state = str(self.task.state())
        return None if state in ("COMPLETED", "FAILED", "CANCELLED") else state

    def counts(self) -> Counts:
        state = self.task.state()
        if state == "CANCELLED":
            raise JobError(f"job {self.id} was cancelled")
        if state == "FAILED":
            cause = self.task.metadata().get("failureReason", "Braket gives no reason")
            raise JobError(f"job {self.id} failed: {cause}")
        result = self.task.result()
        # A device may list the measured qubits in any order.
        positions = sorted(
            range(len(result.measured_qubits)), key=result.measured_qubits.__getitem__
        )
        table = {
            "".join(bits[k] for k in positions): int(count)
            for bits, count in result.measurement_counts.items()
        }
        error = self.readout_error
        errors = None if error is None else [[error, error] for _ in positions]
        return Counts(table, "braket", result.task_metadata.deviceId, errors)


def is_paid(device: str | None) -> bool:
    if device is None or device in LOCAL_DEVICES:
        return False
    if not re.fullmatch(r"arn:aws[\w-]*:braket:[\w-]*:\d*:device/.+", device):
        raise BadInputError(
            f"Braket has no device '{device}'; give a device's ARN, or {', '.join(LOCAL_DEVICES)}"
        )
    return True


def prepare(request: Request) -> Prepared:
    if re.search(r"\binclude\b", without_comments(request.source)):
        raise BadInputError("Braket needs a circuit from `qsvt export --target braket`")
    if request.seed is not None:
        raise BadInputError("Braket takes no --seed")
    program = Program(source=request.source)
    # Braket's quota is on the JSON that holds the text.
    size = len(program.json().encode())
    name = request.device or "local"
    paid = is_paid(name)
    if paid and size > MAX_TASK_BYTES:
        raise BadInputError(
            f"the circuit has {size:,} bytes as JSON, and a task at most {MAX_TASK_BYTES:,}; "
            "export it with a larger --error"
        )
    device = AwsDevice(name) if paid else LocalSimulator(LOCAL_DEVICES[name])
    task_shots = tasks.split(request, device.name, *(_shots_range(device) if paid else ()))
    description = f"{device.name}: a task of {size:,} bytes"
    if paid:
        description += f", device {device.status}{_price(device, task_shots)}"
    error = _readout_error(device) if paid else None

    def submit(_: int, shots: int) -> Job:
        task = device.run(program, shots=shots)
        return _Job(task, task.id if paid else f"local-{task.id}", error)

    return Prepared(description, task_shots, submit)


def find(job_id: str) -> Job:
    if not re.fullmatch(r"arn:aws[\w-]*:braket:[\w-]+:\d+:quantum-task/.+", job_id):
        raise BadInputError(f"'{job_id}' is not the ARN of a Braket task")
    task = AwsQuantumTask(job_id)
    error = None
    # The counts matter more than the calibration, which a retired device no longer has.
    with contextlib.suppress(Exception):
        error = _readout_error(AwsDevice(task.metadata()["deviceArn"]))
    return _Job(task, job_id, error)


def _shots_range(device: AwsDevice) -> tuple[int, ...]:
    return tuple(device.properties.service.shotsRange) if device.properties else ()


def _readout_error(device: AwsDevice) -> float | None:
    """Returns the device's typical error. Braket places the qubits, and does not say where."""
    calibration = getattr(device.properties, "standardized", None)
    fidelities = [each.fidelity for each in getattr(calibration, "readoutFidelity", None) or ()]
    fidelities += [
        each.fidelity
        for qubit in (getattr(calibration, "oneQubitProperties", None) or {}).values()
        for each in qubit.oneQubitFidelity
        if each.fidelityType and each.fidelityType.name == "READOUT"
    ]
    return 1 - float(statistics.median(fidelities)) if fidelities else None


def _price(device: AwsDevice, task_shots: list[int]) -> str:
    cost = device.properties.service.deviceCost if device.properties else None
    if cost is None:
        return ""
    if cost.unit == "shot":
        fees = "the fee for a task" if len(task_shots) == 1 else f"{len(task_shots):,} tasks' fees"
        return f", about {cost.price * sum(task_shots):,.2f} USD plus {fees}"
    return f", {cost.price} USD a {cost.unit}"
