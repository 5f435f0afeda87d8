"""Submits jobs and saves their counts, in an order that never loses a paid result."""

import importlib
import shlex
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import cast

from qsvt_hardware import files, tasks
from qsvt_hardware.model import BadInputError, Counts, Job, JobError, Prepared, Provider, Request

FIRST_POLL_SECONDS = 0.05
LONGEST_POLL_SECONDS = 30.0


@dataclass(frozen=True)
class Destination:
    """Where counts go, and what is recorded with them."""

    provider: str
    out: Path
    circuit_id: str | None

    def collect_command(self, submitted: Sequence[Job]) -> str:
        words = [job.id for job in submitted] + ["--provider", self.provider, f"--out={self.out}"]
        if self.circuit_id:
            words.append(f"--circuit-id={self.circuit_id}")
        return shlex.join(["qsvt-hardware", "collect", *words])


def say(message: str) -> None:
    print(f"qsvt-hardware: {message}", file=sys.stderr, flush=True)


def run(request: Request, to: Destination, *, confirmed: bool, wait: bool) -> None:
    provider = _load(to.provider)
    paid = provider.is_paid(request.device)
    if not paid and not wait:
        raise BadInputError("a simulator on this machine keeps no jobs, so --no-wait would lose it")
    must_ask = paid and not confirmed
    if must_ask and not sys.stdin.isatty():
        raise BadInputError(f"{request.device} may cost money; pass --yes to confirm")
    prepared = provider.prepare(request)
    planned = len(prepared.task_shots)
    several = f" in {planned:,} tasks" if planned > 1 else ""
    say(prepared.description + (several and f"; {request.shots:,} shots{several}"))
    if must_ask and not _agrees(f"Run {request.shots:,} shots{several} on {request.device}?"):
        raise BadInputError("not confirmed, so nothing was submitted")
    submitted = _submit(prepared, to, paid=paid)
    if wait:
        _save(submitted, to, remote=paid)
    if len(submitted) < planned:
        missing = sum(prepared.task_shots[len(submitted) :])
        raise JobError(
            f"only {len(submitted):,} of {planned:,} tasks were submitted; run the other "
            f"{missing:,} shots into another file, and give both files to qsvt decode"
        )


def collect(job_ids: Sequence[str], to: Destination, *, wait: bool) -> None:
    for job_id in job_ids:
        if job_id.startswith("local-"):
            raise BadInputError(f"{job_id} ran in a simulator, which keeps no jobs; run it again")
        if job_ids.count(job_id) > 1:
            raise BadInputError(f"{job_id} is given twice, so its shots would count twice")
    provider = _load(to.provider)
    _save([provider.find(job_id) for job_id in job_ids], to, remote=True, wait=wait)


def _load(name: str) -> Provider:
    try:
        return cast(Provider, importlib.import_module(f"qsvt_hardware.{name}"))
    except ModuleNotFoundError as error:
        raise BadInputError(
            f"{error.name} is not installed; in the qsvt4j folder, run: "
            f"pip install './hardware[{name}]'"
        ) from error


def _agrees(question: str) -> bool:
    print(f"{question} This may cost money. [y/N] ", end="", file=sys.stderr, flush=True)
    return sys.stdin.readline().strip().lower() in ("y", "yes")


def _submit(prepared: Prepared, to: Destination, *, paid: bool) -> list[Job]:
    """Submits the tasks until one is refused, and returns those that went through."""
    submitted: list[Job] = []
    try:
        for task, shots in enumerate(prepared.task_shots):
            try:
                submitted.append(prepared.submit(task, shots))
            except BaseException as error:
                if paid:
                    say("the submission broke off; look in the vendor's console before you retry")
                if not submitted or not isinstance(error, Exception):
                    raise
                say(f"task {task + 1} was not submitted: {error}")
                break
            print(submitted[-1].id, flush=True)
    finally:
        # Standard output may be a pipe that has closed, so the ids go to standard error too.
        if paid and submitted:
            say(f"collect it at any time with: {to.collect_command(submitted)}")
    return submitted


def _save(submitted: Sequence[Job], to: Destination, *, remote: bool, wait: bool = True) -> None:
    """Writes the pooled counts again after each job, and goes on past a job that gives none."""
    pooled: Counts | None = None
    saved: list[str] = []
    failures: list[str] = []
    unwritten = None
    for job in submitted:
        try:
            counts = _result(job, report=remote, wait=wait)
            pooled = counts if pooled is None else tasks.pool(pooled, counts, job.id)
        except JobError as error:
            failures.append(str(error))
            continue
        except (Exception, KeyboardInterrupt) as error:
            if remote:
                say(f"the job is not lost; collect it with: {to.collect_command(submitted)}")
            if isinstance(error, KeyboardInterrupt):
                raise
            failures.append(f"no counts from job {job.id}: {error}")
            continue
        saved.append(job.id)
        text = files.counts_json(pooled, to.provider, saved, to.circuit_id)
        try:
            files.write_atomically(to.out, text)
            unwritten = None
        except OSError as error:
            unwritten = f"cannot write {to.out}: {error}; the counts are on standard output"
    if unwritten:
        print(text, end="", flush=True)
        failures.append(unwritten)
    elif pooled:
        source = f" from {len(saved):,} of {len(submitted):,} tasks" if len(submitted) > 1 else ""
        say(f"wrote {pooled.shots:,} shots{source} to {to.out}")
    if failures:
        raise JobError("; ".join(failures))


def _result(job: Job, *, report: bool, wait: bool) -> Counts:
    delay, last = FIRST_POLL_SECONDS, None
    while state := job.pending():
        if not wait:
            raise JobError(f"job {job.id} is still {state}")
        if report and state != last:
            say(f"the job is {state}")
        time.sleep(delay)
        delay, last = min(1.5 * delay, LONGEST_POLL_SECONDS if report else 0.2), state
    return job.counts()
