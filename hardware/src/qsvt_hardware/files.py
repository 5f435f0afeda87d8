"""Reads a circuit, and writes counts whole or not at all."""

import codecs
import gzip
import json
import os
import re
import tempfile
import uuid
import zlib
from pathlib import Path

from qsvt_hardware.model import BadInputError, Counts

FORMAT_VERSION = 1


def read_circuit(path: Path) -> str:
    try:
        data = path.read_bytes()
        if data.startswith(b"\x1f\x8b"):
            data = gzip.decompress(data)
        wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        text = data.decode("utf-16" if wide else "utf-8-sig")
    except (OSError, EOFError, zlib.error, UnicodeDecodeError) as error:
        raise BadInputError(f"cannot read {path}: {_cause(error)}") from error
    source = re.sub(r"\r\n?", "\n", text)
    code = without_comments(source)
    if not re.match(r"\s*OPENQASM\s+3\b", code):
        raise BadInputError(f"{path} is not OpenQASM 3; write it with `qsvt export`")
    if not re.search(r"\bmeasure\b", code):
        raise BadInputError(
            f"{path} measures nothing; export it without --no-measure, and not for pennylane"
        )
    return source


def without_comments(source: str) -> str:
    return re.sub(r"//[^\n]*|/\*.*?\*/", "", source, flags=re.DOTALL)


def check_output(out: Path, circuit: Path | None = None) -> None:
    """Refuses a path that cannot be written, or that holds the circuit or its manifest."""
    try:
        if out.is_dir():
            raise BadInputError(f"cannot write {out}: it is a folder")
        if out.exists() and not out.is_file():
            raise BadInputError(f"cannot write {out}: it is not a regular file")
        if not out.parent.is_dir():
            raise BadInputError(f"cannot write {out}: the folder {out.parent} does not exist")
        if circuit is not None and out.exists() and out.samefile(circuit):
            raise BadInputError(f"cannot write {out}: it would replace the circuit")
        if out.exists() and b'"postselectQubits"' in out.read_bytes():
            raise BadInputError(f"cannot write {out}: it would replace a manifest")
        tempfile.TemporaryFile(dir=out.parent).close()
    except OSError as error:
        raise BadInputError(f"cannot write {out}: {_cause(error)}") from error


def circuit_id(circuit: Path) -> str | None:
    """Returns the identifier in the manifest beside a circuit, if there is one."""
    try:
        found = json.loads(circuit.with_suffix(".json").read_bytes())["circuitId"]
    except (OSError, ValueError, LookupError, TypeError):
        return None
    return found if isinstance(found, str) else None


def counts_json(counts: Counts, provider: str, job_ids: list[str], circuit: str | None) -> str:
    fields = {
        "formatVersion": FORMAT_VERSION,
        "provider": provider,
        "device": counts.device,
        "jobId": job_ids[0],
        "jobIds": job_ids,
        "circuitId": circuit,
        "bitOrder": counts.bit_order,
        "shots": counts.shots,
        "readoutErrors": counts.readout_errors,
        "faultFreeShare": counts.fault_free_share,
        "counts": dict(sorted(counts.table.items())),
    }
    known = {key: value for key, value in fields.items() if value is not None}
    return json.dumps(known, indent=2) + "\n"


def write_atomically(out: Path, text: str) -> None:
    draft = out.with_name(f".qsvt-{uuid.uuid4()}.tmp")
    try:
        with draft.open("x", encoding="utf-8", newline="\n") as file:
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(out)
    finally:
        draft.unlink(missing_ok=True)


def _cause(error: Exception) -> str:
    if isinstance(error, UnicodeDecodeError):
        return "it is not UTF-8 or UTF-16 text"
    return getattr(error, "strerror", None) or str(error)
