"""Splits shots into tasks that a device takes, and pools what the tasks return."""

from collections import Counter
from collections.abc import Sequence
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
    if first.readout_errors is None or second.readout_errors is None:
        return replace(first, table=table, readout_errors=None)
    share = second.shots / (first.shots + second.shots)
    errors = [
        _between(ours, theirs, share)
        for ours, theirs in zip(first.readout_errors, second.readout_errors, strict=True)
    ]
    return replace(first, table=table, readout_errors=errors)


def _between(start: Sequence[float], end: Sequence[float], share: float) -> list[float]:
    return [a + share * (b - a) for a, b in zip(start, end, strict=True)]
