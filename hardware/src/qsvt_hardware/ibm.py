"""IBM Quantum's devices, and the fake backends that simulate their noise on this machine."""

import difflib
from dataclasses import dataclass

from qiskit.providers import BackendV2
from qiskit_ibm_runtime import QiskitRuntimeService, RuntimeJobV2, Sampler, fake_provider

from qsvt_hardware import qiskit_circuits
from qsvt_hardware.model import BadInputError, Counts, Job, JobError, Prepared, Request


@dataclass(frozen=True)
class _Job:
    job: RuntimeJobV2
    id: str

    def pending(self) -> str | None:
        status = str(self.job.status())
        return None if status in ("DONE", "ERROR", "CANCELLED") else status

    def counts(self) -> Counts:
        if self.job.status() == "CANCELLED":
            raise JobError(f"job {self.id} was cancelled")
        # A fake backend's job has no message, and gives its cause by raising it from result().
        if self.job.status() == "ERROR" and (cause := self.job.error_message()):
            raise JobError(f"job {self.id} failed: {cause}")
        result = self.job.result()
        if len(result) != 1:
            raise JobError(f"job {self.id} ran {len(result)} circuits, and not one")
        table = result[0].join_data().get_counts()
        return Counts(dict(table), "qiskit", getattr(self.job.backend(), "name", "unknown"))


def is_paid(device: str | None) -> bool:
    if device is None or not device.lower().startswith(("ibm_", "fake")):
        raise BadInputError(
            "--provider ibm needs a --device such as ibm_boston, or fake_boston to simulate it"
        )
    return device.lower().startswith("ibm_")


def prepare(request: Request) -> Prepared:
    name = str(request.device)
    loaded = qiskit_circuits.load(request.source)
    paid = is_paid(name)
    backend = QiskitRuntimeService().backend(name) if paid else _fake_backend(name)
    circuit = qiskit_circuits.fit(loaded, backend, request, effort=3)
    sampler = Sampler(mode=backend)
    if not paid:
        sampler.options.simulator.seed_simulator = request.seed

    def submit() -> Job:
        job = sampler.run([circuit], shots=request.shots)
        return _Job(job, job.job_id() if paid else f"local-{job.job_id()}")

    return Prepared(f"{backend.name}: {qiskit_circuits.describe(circuit, backend)}", submit)


def find(job_id: str) -> Job:
    return _Job(QiskitRuntimeService().job(job_id), job_id)


def _fake_backend(name: str) -> BackendV2:
    """Finds one by its name (fake_manila) or by that of its class (FakeManilaV2)."""
    classes = {
        kind.backend_name: kind
        for kind in vars(fake_provider).values()
        if isinstance(getattr(kind, "backend_name", None), str)
    }
    for backend_name, kind in classes.items():
        if name.lower() in (backend_name, kind.__name__.lower()):
            return kind()
    nearest = difflib.get_close_matches(name.lower(), classes, n=3, cutoff=0)
    raise BadInputError(f"there is no backend '{name}'; the nearest are {', '.join(nearest)}")
