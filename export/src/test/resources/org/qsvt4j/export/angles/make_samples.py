"""Rebuilds h5py-angles.hdf5: the angles of angles-v1.json, as h5py saves them in QuCF's layout."""

import json
from pathlib import Path

import h5py
import numpy as np


def main() -> None:
    here = Path(__file__).parent
    stored = json.loads((here / "angles-v1.json").read_text())
    shift = {"theta": np.pi / 2, "phi": 0.0}[stored["convention"]]
    with h5py.File(here / "h5py-angles.hdf5", "w") as file:
        file["basic/factor-norm"] = stored["eta"]
        file["basic/function-parameter"] = stored["kappa"]
        file["basic/function-parity"] = 1
        file["basic/function-type"] = "inv"
        file["basic/project-name"] = "est-mi"
        phis = np.array(stored["angles"]) + shift
        file.create_dataset("results/phis", data=phis, compression="gzip", shuffle=True)


if __name__ == "__main__":
    main()
