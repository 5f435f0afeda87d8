"""Rebuilds samples.zip: the matrices of SavedSamplesTest, as real tools save them.

A sample's folder names its content. Those in `ambiguous` and `refused` must not be read.
It needs the imports of this file and of make_workspaces.py, and Debian's octave and librbio2.
"""

import gzip
import io
import json
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse as sp
import sympy
from make_workspaces import workspaces

REAL = np.array([[4, -1.5, 0, 0.25], [2, 5, -1, 0], [0, 0, 6, 1024], [-0.125, 0, 3, 7]])
COMPLEX = REAL + 1j * np.array([[1, 0, -2, 0], [0, -0.5, 0, 0], [0, 0, 0, 3], [0, 0, 1, 0]])
WHOLE = np.array([[4, 1, 0, 2], [2, 5, 1, 0], [0, 0, 6, 100], [1, 0, 3, 7]])
MATRICES = {
    "real": REAL,
    "complex": COMPLEX,
    "whole": WHOLE,
    "negative": -WHOLE,
    "pattern": WHOLE != 0,
    "tall": REAL[:, :2],
    "symmetric": REAL + REAL.T,
    "skew": REAL - REAL.T,
    "hermitian": COMPLEX + COMPLEX.conj().T,
}
VECTORS = {"realVector": REAL[:, 2], "complexVector": COMPLEX[0]}
TYPES = {
    "real": "f2 f4 f8 g",
    "complex": "c8 c16 G",
    "whole": "u1 u2 u4 u8",
    "negative": "i1 i2 i4 i8",
    "pattern": "?",
    "tall": "f8",
}
samples: dict[str, bytes] = {}


def save(name: str, writer: Callable[..., Any], *args: Any, **options: Any) -> None:
    out = io.BytesIO()
    writer(out, *args, **options)
    samples[name] = out.getvalue()


def save_arrays(name: str, a: Any) -> None:
    for code in TYPES[name].split():
        for word, end in (("little", "<"), ("big", ">")):
            kind = np.dtype(code).newbyteorder(end)
            for order in "CF":
                save(
                    f"{name}/{kind.name}-{word}-{order}.npy",
                    np.save,
                    a.astype(kind, order=order),
                )
    for version in (2, 3):
        save(f"{name}/version{version}.npy", np.lib.format.write_array, a, (version, 0))
    save(f"{name}/savez.npz", np.savez, a)
    for layout in ("csr", "csc", "coo", "dia", "bsr"):
        save(f"{name}/{layout}.npz", sp.save_npz, sp.coo_array(a).asformat(layout))
    save(
        f"{name}/blocks.npz",
        sp.save_npz,
        sp.bsr_matrix(a, blocksize=(2, 1)),
        compressed=False,
    )


def save_tables(name: str, a: Any) -> None:
    for word, mark in (
        ("space", " "),
        ("comma", ","),
        ("tab", "\t"),
        ("semicolon", ";"),
    ):
        save(
            f"{name}/savetxt-{word}.txt",
            np.savetxt,
            a,
            delimiter=mark,
            header="A 1",
            footer="end",
        )
    frame = pd.DataFrame(a) if a.ndim == 2 else pd.Series(a)
    save(f"{name}/pandas.csv", frame.to_csv)
    save(f"{name}/pandas-bare.csv", frame.to_csv, index=False, header=False)
    save(f"{name}/pandas-quoted.csv", frame.to_csv, quoting=1, encoding="utf-8-sig")
    save(f"{name}/pandas-utf16.tsv", frame.to_csv, sep="\t", encoding="utf-16")
    save(f"{name}/pandas-spaces.txt", frame.to_csv, sep=" ")
    save(
        f"{name}/pandas-german.csv",
        frame.to_csv,
        sep=";",
        decimal=",",
        lineterminator="\r\n",
    )
    save(f"{name}/pandas-index-label.csv", frame.to_csv, index_label="index")
    samples[f"{name}/pandas-printed.txt"] = frame.to_string().encode()
    integers = a.dtype.kind == "i"
    save(
        f"{'ambiguous' if integers else name}/{name}-no-index.csv",
        frame.to_csv,
        index=False,
    )
    unsure = integers or name == "tall"
    save(
        f"{'ambiguous' if unsure else name}/{name}-no-header.csv",
        frame.to_csv,
        header=False,
    )
    named = pd.DataFrame(a).add_prefix("x")
    save(f"{name}/pandas-names.csv", named.to_csv, index=False)
    save(f"{name}/pandas-labels.csv", named.add_prefix("eq ", axis=0).to_csv)


def save_typed(name: str, a: Any) -> None:
    exact = sympy.Matrix(a).applyfunc(lambda z: sympy.nsimplify(z, rational=True))
    texts = {
        "numpy-str": str(a),
        "numpy-repr": repr(a),
        "numpy-narrow": np.array2string(a, max_line_width=24 if a.ndim == 2 else 75),
        "list": f"M = {a.tolist()}",
        "sympy": repr(exact),
        "mathematica": sympy.mathematica_code(exact),
        "octave": sympy.octave_code(exact, assign_to="M"),
    }
    if a.dtype.kind != "c":
        texts["json"] = json.dumps(a.tolist(), indent=1)
        texts["julia"] = sympy.julia_code(exact)
    for tool, text in texts.items():
        samples[f"{name}/{tool}.txt"] = text.encode()


def save_duplicates() -> None:
    """SciPy adds duplicates in the array's type: True + True is True, and int8 wraps around."""
    for name, kind, shifts in (("pattern", "?", (0,)), ("whole", "i1", (-128, -128))):
        coo = sp.coo_array(MATRICES[name].astype(kind))
        more = [coo.data if name == "pattern" else np.full(coo.nnz, s, kind) for s in shifts]
        places = (np.tile(coo.row, len(more) + 1), np.tile(coo.col, len(more) + 1))
        repeated = sp.coo_array((np.concatenate([coo.data, *more]), places))
        assert (repeated.toarray() == MATRICES[name]).all()
        save(f"{name}/duplicates.npz", sp.save_npz, repeated)


def main() -> None:
    for name, a in MATRICES.items():
        if name in TYPES:
            save_arrays(name, a)
        if name == "pattern":
            save(
                "pattern/coordinate.mtx",
                scipy.io.mmwrite,
                sp.coo_array(a * 1),
                field="pattern",
            )
            continue
        save(f"{name}/array.mtx", scipy.io.mmwrite, a, comment="two\nlines")
        save(f"{name}/coordinate.mtx", scipy.io.mmwrite, sp.coo_array(a))
    for name in ("real", "complex", "whole", "tall"):
        save_tables(name, MATRICES[name])
    for name, b in VECTORS.items():
        save_tables(name, b)
        for word, shaped in (("flat", b), ("row", b[None]), ("column", b[:, None])):
            save(f"{name}/{word}.npy", np.save, shaped)
            save(f"{name}/{word}.npz", sp.save_npz, sp.coo_array(shaped))
        save(f"{name}/csr.npz", sp.save_npz, sp.csr_array(b))
        save(f"{name}/row.csv", np.savetxt, b[None], delimiter=",")
        save(f"{name}/pandas-row.csv", pd.DataFrame(b[None]).to_csv)
        save(f"{name}/pandas-row-no-index.csv", pd.DataFrame(b[None]).to_csv, index=False)
        save(f"{name}/parts.csv", pd.DataFrame({"real": b.real, "imag": b.imag}).to_csv)
        save(f"{name}/parts.txt", np.savetxt, np.c_[b.real, b.imag], header="re im")
        save(f"{name}/system.npz", np.savez_compressed, A=REAL, b=b)
    coo = sp.coo_array(COMPLEX)
    listed = pd.DataFrame({"row": coo.row, "col": coo.col, "value": coo.data})
    save("complex/entries.csv", listed.to_csv)
    save("ambiguous/entries.csv", listed.to_csv, index=False, header=False)
    save("ambiguous/two.npz", np.savez, REAL, WHOLE)
    save("refused/object.npy", np.save, np.array(sp.csr_matrix(REAL)))
    save("refused/strings.npy", np.save, np.array(["1", "2"]))
    save("refused/records.npy", np.save, np.zeros(2, dtype="f8,i4"))
    save("refused/cube.npy", np.save, np.ones((2, 2, 2)))
    save("refused/empty.npy", np.save, np.ones((0, 2)))
    save("refused/nan.npy", np.save, np.array([[1, np.nan]]))
    save("refused/nan.csv", pd.DataFrame([[np.nan, 1], [2, 3]]).to_csv)
    for name, a in (MATRICES | VECTORS).items():
        if name in ("real", "complex", "whole", "complexVector"):
            save_typed(name, a)
    samples["longVector/printed.txt"] = str(np.arange(30) / 8 + 1j).encode()
    samples["longVector/repr.txt"] = repr(np.arange(30) / 8 + 1j).encode()
    samples["refused/abridged.txt"] = str(np.eye(40)).encode()
    samples["ambiguous/sparse-printed.txt"] = str(sp.coo_array(REAL)).encode()
    save_duplicates()
    samples.update(workspaces(MATRICES, VECTORS["realVector"]))
    for name in ("coordinate.mtx", "pandas-utf16.tsv", "float64-big-F.npy", "csr.npz"):
        samples[f"real/{name}.gz"] = gzip.compress(samples[f"real/{name}"], mtime=0)
    with zipfile.ZipFile(Path(__file__).with_name("samples.zip"), "w") as archive:
        for name, content in sorted(samples.items()):
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)


if __name__ == "__main__":
    main()
