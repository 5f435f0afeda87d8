"""Qiskit's Aer simulator, without noise."""

from dataclasses import dataclass

from qiskit_aer import AerJob, AerSimulator

from qsvt_hardware import qiskit_circuits, tasks
from qsvt_hardware.model import BadInputError, Counts, Job, JobError, Prepared, Request

METHODS = {
    "aer_simulator": "automatic",
    "statevector": "statevector",
    "density_matrix": "density_matrix",
    "matrix_product_state": "matrix_product_state",
}


@dataclass(frozen=True)
class _Job:
    job: AerJob
    device: str

    @property
    def id(self) -> str:
        return f"local-{self.job.job_id()}"

    def pending(self) -> str | None:
        return None if self.job.in_final_state() else str(self.job.status().name)

    def counts(self) -> Counts:
        result = self.job.result()
        if not result.success:
            raise JobError(f"Aer failed: {result.status}")
        return Counts(dict(result.get_counts()), "qiskit", self.device)


def is_paid(device: str | None) -> bool:
    if device is not None and device not in METHODS:
        raise BadInputError(
            f"Aer has no device '{device}'; choose {', '.join(METHODS)}, "
            "or --provider ibm for a fake backend with noise"
        )
    return False


def prepare(request: Request) -> Prepared:
    device = request.device or "aer_simulator"
    backend = AerSimulator(method=METHODS[device])
    circuit = qiskit_circuits.fit(qiskit_circuits.load(request.source), backend, request, effort=0)

    def submit(task: int, shots: int) -> Job:
        seed = tasks.seed_of(request, task)
        return _Job(backend.run(circuit, shots=shots, seed_simulator=seed), device)

    return Prepared(
        f"{device}: {circuit.num_qubits} qubits, {circuit.size():,} operations",
        tasks.split(request, device),
        submit,
    )


def find(job_id: str) -> Job:
    raise BadInputError(f"Aer keeps no jobs, so {job_id} cannot be collected; run it again")
