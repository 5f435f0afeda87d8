"""IBM Quantum's devices, and the fake backends that simulate their noise on this machine."""

import difflib
from dataclasses import dataclass

from qiskit import QuantumCircuit
from qiskit.providers import BackendV2
from qiskit_ibm_runtime import QiskitRuntimeService, RuntimeJobV2, Sampler, fake_provider

from qsvt_hardware import qiskit_circuits, tasks
from qsvt_hardware.model import BadInputError, Counts, Job, JobError, Prepared, Request

MAX_JOB_SHOTS = 10_000_000
ERRORS_KEY, SHARE_KEY = "qsvt_readout_errors", "qsvt_fault_free_share"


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
        device = getattr(self.job.backend(), "name", "unknown")
        noted = result[0].metadata.get("circuit_metadata", {})
        return Counts(dict(table), "qiskit", device, noted.get(ERRORS_KEY), noted.get(SHARE_KEY))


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
    circuit = qiskit_circuits.best_fit(loaded, backend, request)
    # A circuit's metadata returns with its result, so a later `collect` finds the calibration too.
    circuit.metadata = {
        ERRORS_KEY: _readout_errors(circuit, backend, paid=paid),
        SHARE_KEY: qiskit_circuits.fault_free_share(circuit, backend),
    }
    sampler = Sampler(mode=backend)

    def submit(task: int, shots: int) -> Job:
        if not paid:
            sampler.options.simulator.seed_simulator = tasks.seed_of(request, task)
        job = sampler.run([circuit], shots=shots)
        return _Job(job, job.job_id() if paid else f"local-{job.job_id()}")

    return Prepared(
        f"{backend.name}: {qiskit_circuits.describe(circuit, backend)}",
        tasks.split(request, backend.name, most=MAX_JOB_SHOTS),
        submit,
    )


def find(job_id: str) -> Job:
    return _Job(QiskitRuntimeService().job(job_id), job_id)


def _readout_errors(
    circuit: QuantumCircuit, backend: BackendV2, *, paid: bool
) -> list[list[float]] | None:
    """Returns the errors of the device's qubit behind each bit, if all of them are calibrated."""
    qubit_of_bit = {
        circuit.find_bit(step.clbits[0]).index: circuit.find_bit(step.qubits[0]).index
        for step in circuit.data
        if step.name == "measure"
    }
    # A fake backend simulates the mean of the two errors, and a device reports each.
    properties = backend.properties() if paid else None
    errors = []
    for bit in range(circuit.num_clbits):
        qubit = qubit_of_bit.get(bit)
        mean = getattr(backend.target["measure"].get((qubit,)), "error", None)
        if mean is None:
            return None
        own = properties.qubit_property(qubit) if properties else {}
        names = ("prob_meas1_prep0", "prob_meas0_prep1")
        errors.append([float(own.get(name, [mean])[0]) for name in names])
    return errors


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
