"""Times small solves from Python: the first call, the very next ones, and the later ones."""

import statistics
import sys
import time
from pathlib import Path

import numpy as np
import scipy.sparse

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "python/src"))
import qsvt4j

REPEATS = 20


def seconds(a: "np.ndarray | scipy.sparse.spmatrix") -> float:
    start = time.perf_counter()
    qsvt4j.solve(a, np.arange(a.shape[0]) + 1.0, error=1e-8)
    return time.perf_counter() - start


def main() -> None:
    random = np.random.default_rng(1)
    problems = {
        "2 x 2": np.array([[2.0, 1.0], [1.0, 3.0]]),
        "8 x 8, dense": random.normal(size=(8, 8)) + 4 * np.eye(8),
        "4 x 4, complex": random.normal(size=(4, 4)) + 3j * np.eye(4),
        "16 x 16, tridiagonal": scipy.sparse.diags([-1.0, 2.0, -1.0], [-1, 0, 1], shape=(16, 16)),
    }
    first = seconds(np.eye(2))
    print(f"The first call took {first:.2f} s.\n")
    print(f"| Matrix | Its first solve | Median of {REPEATS} more | First call / median |")
    print("|---|---|---|---|")
    once = {name: seconds(a) for name, a in problems.items()}
    for name, a in problems.items():
        median = statistics.median(seconds(a) for _ in range(REPEATS))
        print(f"| {name} | {once[name]:.3f} s | {median:.3f} s | {first / median:.0f} |")


if __name__ == "__main__":
    main()
