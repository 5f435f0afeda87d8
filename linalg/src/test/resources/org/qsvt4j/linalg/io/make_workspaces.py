"""The samples that Octave, SuiteSparse's RBio, SciPy, hdf5storage and mat-io save under a name."""

import ctypes
import ctypes.util
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import hdf5storage
import matio
import numpy as np
import scipy.io
import scipy.sparse as sp


def save_rutherford_boeing(path: Path, a: Any) -> None:
    """RBio finds the symmetry, the type and the shortest format by itself."""
    csc = sp.csc_array(a)
    arrays = [csc.indptr.astype(np.int64), csc.indices.astype(np.int64)]
    arrays += [csc.data.real.astype(float), csc.data.imag.astype(float)]
    starts, rows, re, im = (array.ctypes for array in arrays)
    is_complex = csc.dtype.kind == "c"
    status = ctypes.CDLL(ctypes.util.find_library("rbio")).RBwrite(
        *(str(path).encode(), b"A sample", b"sample"),
        *(ctypes.c_int64(size) for size in csc.shape),
        *(starts, rows, re, im if is_complex else None, None, None),
        ctypes.c_int64(2 if is_complex else 0),
        ctypes.create_string_buffer(4),
    )
    assert status == 0


def save_matlab(stem: str, variables: dict[str, Any]) -> None:
    scipy.io.savemat(f"{stem}.scipy5.mat", variables)
    scipy.io.savemat(f"{stem}.scipy7.mat", variables, do_compression=True)
    matio.save_to_mat(f"{stem}.matio73.mat", variables, version="v7.3")


def workspaces(matrices: dict[str, Any], b: Any) -> dict[str, bytes]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        script = Path(__file__).with_suffix(".m").resolve()
        subprocess.run(["octave-cli", "-q", script], cwd=folder, check=True)
        # RBio keeps too few digits of complex numbers, so it gets short ones.
        short = {
            "shortHermitian": [[2, 1 - 3j], [1 + 3j, 4]],
            "wideDiagonal": np.eye(2, 3) * (1 + 2j),
        }
        real = {kind: a for kind, a in matrices.items() if a.dtype.kind != "c"}
        for kind, a in (real | short).items():
            save_rutherford_boeing(folder / f"{kind}-rbio.rb", a)
        for kind in ("real", "whole"):
            scipy.io.hb_write(folder / f"{kind}-scipy.hb", sp.csc_array(matrices[kind]))
        for kind in ("complex", "negative", "pattern", "tall"):
            a = matrices[kind]
            save_matlab(f"{folder}/{kind}-dense", {"M": a})
            hdf5storage.savemat(f"{folder}/{kind}-hdf5storage.mat", {"M": a})
            if kind != "negative":
                save_matlab(f"{folder}/{kind}-csc", {"M": sp.csc_array(a)})
                scipy.io.savemat(folder / f"{kind}-scipy4.mat", {"M": a * 1.0}, format="4")
        system = {"A": matrices["real"], "b": b[:, None], "name": "HB/x", "none": np.ones((0, 2))}
        hdf5storage.savemat(f"{folder}/system-hdf5storage.mat", {"Problem": system})
        save_matlab(f"{folder}/system-pair", system | {"A": sp.csc_array(system["A"])})
        return {file.name.replace("-", "/", 1): file.read_bytes() for file in folder.iterdir()}
