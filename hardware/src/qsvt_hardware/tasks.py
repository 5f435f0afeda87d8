"""Splits shots into tasks that a device takes, and pools what the tasks return."""

from collections import Counter
from dataclasses import replace

from qsvt_hardware.model import BadInputError, Counts, JobError, Request

MAX_TASKS = 1000


def split(request: Request, device: str, least: int = 1, most: int | None = None) -> list[int]:
    """Returns the shots of each task: as few tasks as the limits allow, of nearly equal size."""
    largest = min(limit for limit in (request.shots, request.task_shots, most) if limit is not None)
    if largest < 1:
        raise BadInputError(f"{device} takes no shots, and gives no counts")
    number = -(-request.shots // largest)
    if number > MAX_TASKS:
        raise BadInputError(
            f"{request.shots:,} shots need {number:,} tasks of {largest:,}, "
            f"and one run submits at most {MAX_TASKS:,}"
        )
    size, larger = divmod(request.shots, number)
    if size < least:
        raise BadInputError(f"{device} takes at least {least:,} shots a task, not {size:,}")
    return [size + 1] * larger + [size] * (number - larger)


def seed_of(request: Request, task: int) -> int | None:
    """Tasks with one seed would repeat each other's shots. Aer steps its seed by 1 each shot."""
    return None if request.seed is None else (request.seed + task * 1_000_000_007) % 2**31


def pool(first: Counts, second: Counts, job_id: str) -> Counts:
    widths = {len(bits) for bits in (*first.table, *second.table)}
    if first.device != second.device or len(widths) > 1:
        raise JobError(f"job {job_id} ran another circuit or on another device; collect it alone")
    table = dict(Counter(first.table) + Counter(second.table))
    weight = second.shots / (first.shots + second.shots)

    def mean(ours: float, theirs: float) -> float:
        return ours + weight * (theirs - ours)

    errors, share = None, None
    if first.readout_errors and second.readout_errors:
        pairs = zip(first.readout_errors, second.readout_errors, strict=True)
        errors = [list(map(mean, ours, theirs)) for ours, theirs in pairs]
    if first.fault_free_share and second.fault_free_share:
        share = mean(first.fault_free_share, second.fault_free_share)
    return replace(first, table=table, readout_errors=errors, fault_free_share=share)
