"""Amazon Braket's devices, and its LocalSimulator."""

import re
from dataclasses import dataclass

from braket.aws import AwsDevice, AwsQuantumTask
from braket.devices import LocalSimulator
from braket.ir.openqasm import Program
from braket.tasks import QuantumTask

from qsvt_hardware.files import without_comments
from qsvt_hardware.model import BadInputError, Counts, Job, JobError, Prepared, Request

LOCAL_DEVICES = {"local": "braket_sv", "braket_sv": "braket_sv", "braket_dm": "braket_dm"}
MAX_TASK_BYTES = 5_000_000


@dataclass(frozen=True)
class _Job:
    task: QuantumTask
    id: str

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
        return Counts(table, "braket", result.task_metadata.deviceId)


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
    size = len(request.source.encode())
    name = request.device or "local"
    paid = is_paid(name)
    if paid and size > MAX_TASK_BYTES:
        raise BadInputError(
            f"the circuit has {size:,} bytes, and a Braket task at most {MAX_TASK_BYTES:,}; "
            "export it with a larger --error"
        )
    device = AwsDevice(name) if paid else LocalSimulator(LOCAL_DEVICES[name])
    description = f"{device.name}: {size:,} bytes of OpenQASM"
    if paid:
        description += f", device {device.status}{_price(device, request.shots)}"

    def submit() -> Job:
        task = device.run(program, shots=request.shots)
        return _Job(task, task.id if paid else f"local-{task.id}")

    return Prepared(description, submit)


def find(job_id: str) -> Job:
    if not re.fullmatch(r"arn:aws[\w-]*:braket:[\w-]+:\d+:quantum-task/.+", job_id):
        raise BadInputError(f"'{job_id}' is not the ARN of a Braket task")
    return _Job(AwsQuantumTask(job_id), job_id)


def _price(device: AwsDevice, shots: int) -> str:
    cost = device.properties.service.deviceCost if device.properties else None
    if cost is None:
        return ""
    if cost.unit == "shot":
        return f", about {cost.price * shots:,.2f} USD plus the fee for a task"
    return f", {cost.price} USD a {cost.unit}"
