"""The keywords of each function. A keyword is a flag of the command, with underscores.

A new flag takes one line here. True gives the bare flag, None and False leave it out, and a list is
joined by commas. Any other form is the job of the function that `Annotated` names.
"""

from collections.abc import Sequence
from typing import Annotated, Any, Literal, TypedDict

from . import _inputs
from ._inputs import FilePath

File = Annotated[FilePath | None, _inputs.path]
Vector = Annotated[Any, _inputs.array]
Gates = Annotated[Any, _inputs.gates]
Size = Annotated[str | Sequence[int] | None, _inputs.size]
Indices = Annotated[str | slice | range | tuple[int, int] | None, _inputs.indices]


class CallKeywords(TypedDict, total=False):
    # The only keyword that is no flag. False hides the progress of a long call.
    progress: bool


class PolynomialKeywords(CallKeywords, total=False):
    error: float | None
    kappa: float | None
    polynomial: Literal["chebyshev", "gaussian"] | None
    degree: int | None
    eta: float | None
    method: Literal["auto", "envelope", "exact", "paper", "minimize"] | None
    angles: Annotated[Any, _inputs.saved]
    metaparameters: File
    force: bool


class ProblemKeywords(PolynomialKeywords, total=False):
    example: Annotated[str | None, _inputs.example]
    algorithm: Literal["inversion", "reflection", "auto"] | None
    norm: float | Literal["classical", "search"] | None
    seed: int | None
    encoding: Literal["auto", "diagonal", "banded", "sparse", "dilation"] | None
    oracle: Gates
    oracle_system: str | Sequence[int] | None
    oracle_phase: float | Literal["auto"] | None
    alpha: float | None
    tolerance: float | None
    prepare: Gates
    precondition: Literal["none", "equilibrate"] | None
    amplify: int | Literal["auto"] | None
    no_classical: bool
    paper: bool


class EmulatorKeywords(CallKeywords, total=False):
    backend: Literal["auto", "subspace", "spectral", "sparse", "dense", "strange"] | None
    threads: int | None
    checkpoint: File


class PlotKeywords(CallKeywords, total=False):
    plot: File
    plot_size: Size


class CostKeywords(ProblemKeywords, total=False):
    target: Literal["structured", "flat", "braket", "pennylane", "loop", "fault-tolerant"] | None
    part: Literal["circuit", "oracle"] | None
    readout: Literal["magnitudes", "signed", "overlap", "expectation"] | None
    with_: Annotated[Any, _inputs.operator]
    precision: float | None
    max_qubits: int | None
    precision_bits: int | None
    physical_error_rate: float | None
    cycle_time: str | None
    max_failure: float | None


class SolveKeywords(ProblemKeywords, EmulatorKeywords, PlotKeywords, total=False):
    out: File
    report: File
    shape: Size


class ValidateKeywords(ProblemKeywords, EmulatorKeywords, total=False):
    lowered: bool
    sample: int | None


class AnglesKeywords(PolynomialKeywords, total=False):
    function: str | None
    chebyshev: Vector
    convention: Literal["theta", "phi", "wx", "pennylane"] | None
    range: Indices
    out: File


class ResourcesKeywords(CostKeywords, PlotKeywords, total=False):
    report: File


class ExportKeywords(CostKeywords, total=False):
    no_measure: bool
    out: File


class RunKeywords(EmulatorKeywords, total=False):
    shots: int | None
    seed: int | None


class DecodeKeywords(PlotKeywords, total=False):
    bit_order: str | Sequence[int | str] | None
    register: str | int | None
    shots: int | None
    correct_readout: bool
    correct_gates: bool
    calibration: Annotated[Any, _inputs.calibration]
    reference: Vector
    force: bool
    out: File


KEYWORDS: dict[str, type] = {
    "solve": SolveKeywords,
    "validate": ValidateKeywords,
    "angles": AnglesKeywords,
    "resources": ResourcesKeywords,
    "export": ExportKeywords,
    "run": RunKeywords,
    "decode": DecodeKeywords,
}
