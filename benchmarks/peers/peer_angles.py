"""Runs one peer on one Chebyshev series, saves its angles as theta, and prints its seconds.

Usage: peer_angles.py NAME SERIES ANGLES, where both files hold raw doubles. Only the peer's own
solve is timed, and not its import.
"""

from __future__ import annotations

import contextlib
import sys
import time
from collections.abc import Callable
from importlib import import_module

import numpy as np
from numpy.typing import NDArray

Doubles = NDArray[np.float64]
Solve = Callable[[Doubles], Doubles]

REPEAT_SECONDS = 1.0


def from_wx(phases: Doubles) -> Doubles:
    theta = np.array(phases, dtype=float)
    theta[[0, -1]] -= np.pi / 4
    return theta


def nlft_qsp() -> Solve:
    peer = import_module("nlft_qsp")
    return lambda series: from_wx(peer.ChebyshevQSPPhaseFactors.solve(list(series)).phi)


def qsppack() -> Solve:
    peer = import_module("qsppack")

    def solve(series: Doubles) -> Doubles:
        # Its one near-linear method. The caller chooses the FFT size, and 4 points to a
        # coefficient are enough for the error of these targets.
        options = {"method": "NLFT", "N": 1 << (4 * len(series) - 1).bit_length()}
        return from_wx(peer.solve(series[1::2], 1, options)[0])

    return solve


def pyqsp() -> Solve:
    peer = import_module("pyqsp.sym_qsp_opt")
    # Its polynomial is +Im U00.
    return lambda series: -np.array(peer.newton_solver(series[1::2], 1)[3].full_phases, dtype=float)


PEERS = {"nlft-qsp": nlft_qsp, "qsppack": qsppack, "pyqsp": pyqsp}


def main() -> None:
    name, series_file, angles_file = sys.argv[1:]
    solve = PEERS[name]()
    total = 0.0
    while total < REPEAT_SECONDS:
        series = np.fromfile(series_file, dtype="<f8")
        with contextlib.redirect_stdout(sys.stderr):
            start = time.perf_counter()
            theta = solve(series)
            seconds = time.perf_counter() - start
        total += seconds
        print(seconds)
    theta.astype("<f8").tofile(angles_file)


if __name__ == "__main__":
    main()
