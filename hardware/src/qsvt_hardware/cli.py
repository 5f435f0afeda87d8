"""The `qsvt-hardware` command."""

import argparse
import os
import sys
import traceback
from collections.abc import Sequence
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

from qsvt_hardware import files, jobs
from qsvt_hardware.model import BadInputError, JobError, Request

DONE, JOB_FAILED, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130

RUN_EXAMPLE = "qsvt-hardware run c.qasm --provider ibm --device fake_boston --out counts.json"
COLLECT_EXAMPLE = "qsvt-hardware collect JOB_ID --provider ibm --out counts.json"


def main(argv: Sequence[str] | None = None) -> int:
    args = _parser().parse_args(argv)
    try:
        if args.command == "collect":
            files.check_output(args.out)
            to = jobs.Destination(args.provider, args.out, args.circuit_id)
            jobs.collect(args.job_ids, to, wait=args.wait)
        else:
            source = files.read_circuit(args.circuit)
            request = Request(source, args.device, args.shots, args.seed, args.task_shots)
            files.check_output(args.out, args.circuit)
            to = jobs.Destination(args.provider, args.out, files.circuit_id(args.circuit))
            jobs.run(request, to, confirmed=args.yes, wait=args.wait)
    except KeyboardInterrupt:
        jobs.say("interrupted")
        return INTERRUPTED
    except Exception as error:  # The SDKs raise many unrelated types, for an absent account too.
        ours = isinstance(error, BadInputError | JobError)
        jobs.say(str(error) if ours else f"{args.provider}: {str(error) or type(error).__name__}")
        if "QSVT_DEBUG" in os.environ:
            traceback.print_exc(file=sys.stderr)
        return JOB_FAILED if isinstance(error, JobError) else BAD_INPUT
    return DONE


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="qsvt-hardware",
        description="Runs a circuit from `qsvt export`, and writes counts for `qsvt decode`.",
        epilog=f"Example:\n  {RUN_EXAMPLE}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {_version()}")
    commands = parser.add_subparsers(dest="command", required=True)

    def command(name: str, purpose: str, example: str, *providers: str) -> argparse.ArgumentParser:
        sub = commands.add_parser(
            name,
            help=purpose,
            description=purpose,
            epilog=f"Example:\n  {example}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        sub.add_argument("--provider", required=True, type=str.lower, choices=providers)
        sub.add_argument(
            "--out", required=True, type=Path, metavar="FILE", help="the counts, as JSON"
        )
        sub.add_argument(
            "--no-wait", dest="wait", action="store_false", help="do not wait for the job to end"
        )
        return sub

    run = command(
        "run",
        "Submit a circuit, print each job's id, and wait.",
        RUN_EXAMPLE,
        "aer",
        "ibm",
        "braket",
    )
    run.add_argument("circuit", type=Path, help="an OpenQASM 3 file")
    run.add_argument(
        "--device",
        metavar="NAME",
        help="for ibm, ibm_NAME or fake_NAME; for braket, an ARN or local (the default)",
    )
    run.add_argument("--shots", type=_positive, default=4096, metavar="N", help="default: 4096")
    run.add_argument(
        "--task-shots",
        type=_positive,
        metavar="N",
        help="the most shots in one task (default: the device's limit)",
    )
    run.add_argument(
        "--seed", type=_whole, metavar="S", help="for Qiskit's transpiler and simulators"
    )
    run.add_argument("--yes", action="store_true", help="confirm a paid device without being asked")

    collect = command(
        "collect", "Fetch the counts of an earlier job.", COLLECT_EXAMPLE, "ibm", "braket"
    )
    collect.add_argument(
        "job_ids", nargs="+", metavar="JOB_ID", help="the ids that run printed; several are pooled"
    )
    collect.add_argument("--circuit-id", metavar="ID", help="the manifest's circuitId, to record")
    return parser


def _whole(text: str) -> int:
    if not text.isdecimal() or int(text) >= 2**31:
        raise argparse.ArgumentTypeError(f"'{text}' is not a whole number below 2^31")
    return int(text)


def _positive(text: str) -> int:
    if _whole(text) == 0:
        raise argparse.ArgumentTypeError("it must be at least 1")
    return int(text)


def _version() -> str:
    try:
        return version("qsvt-hardware")
    except PackageNotFoundError:
        return "(not installed)"
