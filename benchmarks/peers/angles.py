"""Times our angles beside nlft-qsp, qsppack and pyqsp, and prints a Markdown table.

All solve the same targets: the default inversion polynomial, with a peak of 0.9 and a relative
error of 1e-6. Each runs in its own process, and its time is the least of its runs. Every result is
multiplied out here. The exit status is 1 if ours is wrong or misses a goal.
"""

from __future__ import annotations

import argparse
import math
import os
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from peer_angles import PEERS, Doubles

HERE = Path(__file__).resolve().parent
ERROR = 1e-6
OURS = ("exact", "envelope")
# For each of our methods: the degree from which its goal holds, and the speed-up.
GOALS = {"exact": (10_000, 10), "envelope": (1_000_000, 100)}


class Target:
    def __init__(self, degree: int) -> None:
        self.degree = degree
        self.kappa = 1 / math.tanh(math.acosh(1 / ERROR) / (degree + 1))
        self.eta = 0.9 / float(self.shape(np.linspace(1e-3, 1, 4000) / self.kappa).max())

    def shape(self, s: Doubles) -> Doubles:
        a = 1 / self.kappa
        w = np.minimum((s - a) * (s + a) / (1 - a * a), 1)
        ripple = np.cos((self.degree + 1) * np.arcsin(np.sqrt(w + 0j))).real
        return np.asarray((1 - ERROR * ripple) / (self.kappa * s))

    def series(self) -> Doubles:
        n = self.degree + 1
        values = self.eta * self.shape(np.sin(np.pi * (n - 1 - 2 * np.arange(n)) / (2 * n)))
        spectrum = np.fft.fft(np.concatenate([values, values[::-1]]))[:n]
        series: Doubles = (spectrum * np.exp(-0.5j * np.pi * np.arange(n) / n)).real / n
        series[::2] = 0
        return series

    def error_of(self, theta: Doubles) -> float:
        points = [float(s) for s in np.geomspace(1 / self.kappa, 1, 9)]
        return max(abs(self.kappa * s * polynomial(theta, s) / self.eta - 1) for s in points)


def polynomial(theta: Doubles, s: float) -> float:
    """Returns -Im U00, from the first rows (a, b) of its factors multiplied in pairs."""
    turn = np.exp(1j * theta)
    a, b = turn * s, turn * 1j * math.sqrt((1 - s) * (1 + s))
    a[-1], b[-1] = turn[-1], 0
    while len(a) > 1:
        if len(a) % 2:
            a, b = np.append(a, 1), np.append(b, 0)
        a, b = (
            a[::2] * a[1::2] - b[::2] * b[1::2].conj(),
            a[::2] * b[1::2] + b[::2] * a[1::2].conj(),
        )
    return float(-a[0].imag / math.hypot(abs(a[0]), abs(b[0])))


@dataclass(frozen=True)
class Timing:
    first: float
    best: float
    error: float

    def __str__(self) -> str:
        wrong = "" if self.error < 1.1 * ERROR else f" (error {self.error:.0e})"
        return f"{self.best:.3g} s{wrong}"


def run(name: str, target: Target, folder: Path, classpath: str, limit: float) -> Timing | str:
    """Returns the timing, or else why there is none."""
    home = os.environ.get("JAVA_HOME")
    java = [Path(home, "bin", "java") if home else "java", "-cp", classpath]
    program = (
        [*java, "org.qsvt4j.benchmarks.AngleTimer", name, target.kappa, target.eta]
        if name in OURS
        else [sys.executable, HERE / "peer_angles.py", name]
    )
    command = [str(word) for word in (*program, folder / "series", folder / "angles")]
    try:
        done = subprocess.run(command, capture_output=True, text=True, timeout=limit)
    except subprocess.TimeoutExpired:
        return f"over {limit:.0f} s"
    if done.returncode != 0:
        print(f"{name} failed at degree {target.degree}:\n{done.stderr}", file=sys.stderr)
        return "failed"
    seconds = [float(line) for line in done.stdout.split()]
    return Timing(seconds[0], min(seconds), target.error_of(np.fromfile(folder / "angles", "<f8")))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--classpath", default=str(HERE.parent / "target" / "benchmarks.jar"))
    parser.add_argument("--limit", type=float, default=180, help="seconds for one run of a peer")
    parser.add_argument("--degrees", type=float, nargs="+", default=[1e3, 1e4, 1e5, 1e6])
    parser.add_argument("--peers", nargs="+", choices=PEERS, default=list(PEERS))
    options = parser.parse_args()
    heads = ["Degree", *options.peers, *(f"`{name}` (cold)" for name in OURS), "Speed-ups"]
    print("| " + " | ".join(heads) + " |\n" + "|---" * len(heads) + "|", flush=True)
    # The seconds for each unit of degree at a peer's last run. None of them gets cheaper.
    rates = dict.fromkeys(options.peers, 0.0)
    passed = True
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for degree in sorted(int(degree) | 1 for degree in options.degrees):
            target = Target(degree)
            target.series().astype("<f8").tofile(folder / "series")
            cells, finished = [f"{degree:,}"], []
            for peer in options.peers:
                result: Timing | str = "not run"
                if rates[peer] * degree <= options.limit:
                    result = run(peer, target, folder, options.classpath, options.limit)
                rates[peer] = result.best / degree if isinstance(result, Timing) else math.inf
                finished += [result.best] if isinstance(result, Timing) else []
                cells.append(str(result))
            fastest = min(finished, default=options.limit)
            ratios = []
            for method in OURS:
                ours = run(method, target, folder, options.classpath, 600)
                if not isinstance(ours, Timing):
                    sys.exit(f"{method}: {ours}")
                cells.append(f"{ours} ({ours.first:.2g} s)")
                ratios.append(f"{'' if finished else 'over '}{fastest / ours.best:,.0f}")
                start, goal = GOALS[method]
                passed &= ours.error < 1.1 * ERROR
                passed &= degree < start or fastest / ours.best >= goal
            print("| " + " | ".join([*cells, " and ".join(ratios)]) + " |", flush=True)
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
