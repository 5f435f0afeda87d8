"""Submits a job and saves its counts, in an order that never loses a paid result."""

import importlib
import shlex
import sys
import time
from pathlib import Path
from typing import cast

from qsvt_hardware import files
from qsvt_hardware.model import BadInputError, Job, JobError, Provider, Request

FIRST_POLL_SECONDS = 0.05
LONGEST_POLL_SECONDS = 30.0


def say(message: str) -> None:
    print(f"qsvt-hardware: {message}", file=sys.stderr, flush=True)


def run(provider_name: str, request: Request, out: Path, *, confirmed: bool, wait: bool) -> None:
    provider = _load(provider_name)
    paid = provider.is_paid(request.device)
    if not paid and not wait:
        raise BadInputError("a simulator on this machine keeps no jobs, so --no-wait would lose it")
    must_ask = paid and not confirmed
    if must_ask and not sys.stdin.isatty():
        raise BadInputError(f"{request.device} may cost money; pass --yes to confirm")
    prepared = provider.prepare(request)
    say(prepared.description)
    if must_ask and not _agrees(f"Run {request.shots:,} shots on {request.device}?"):
        raise BadInputError("not confirmed, so nothing was submitted")
    try:
        job = prepared.submit()
    except BaseException:
        if paid:
            say("the submission broke off; look in the vendor's console before you submit again")
        raise
    if paid:
        # The hint comes first, because standard output may be a pipe that has closed.
        say(f"collect it at any time with: {_collect_command(provider_name, job, out)}")
    print(job.id, flush=True)
    if wait:
        _save(provider_name, job, out, remote=paid)


def collect(provider_name: str, job_id: str, out: Path, *, wait: bool) -> None:
    if job_id.startswith("local-"):
        raise BadInputError(f"{job_id} ran in a simulator, which keeps no jobs; run it again")
    job = _load(provider_name).find(job_id)
    if not wait and (state := job.pending()):
        raise JobError(f"job {job_id} is still {state}")
    _save(provider_name, job, out, remote=True)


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


def _collect_command(provider: str, job: Job, out: Path) -> str:
    return shlex.join(["qsvt-hardware", "collect", job.id, "--provider", provider, f"--out={out}"])


def _save(provider: str, job: Job, out: Path, *, remote: bool) -> None:
    try:
        _wait(job, report=remote)
        counts = job.counts()
    except JobError:
        raise
    except (Exception, KeyboardInterrupt) as error:
        if remote:
            say(f"the job is not lost; collect it with: {_collect_command(provider, job, out)}")
        if isinstance(error, KeyboardInterrupt):
            raise
        raise JobError(f"no counts from job {job.id}: {error}") from error
    text = files.counts_json(counts, provider, job.id)
    try:
        files.write_atomically(out, text)
    except OSError as error:
        print(text, end="", flush=True)
        raise JobError(f"cannot write {out}: {error}; the counts are on standard output") from error
    say(f"wrote {sum(counts.table.values()):,} shots to {out}")


def _wait(job: Job, *, report: bool) -> None:
    delay, last = FIRST_POLL_SECONDS, None
    while state := job.pending():
        if report and state != last:
            say(f"the job is {state}")
        time.sleep(delay)
        delay, last = min(1.5 * delay, LONGEST_POLL_SECONDS if report else 0.2), state
