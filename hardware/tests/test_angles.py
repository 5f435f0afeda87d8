"""The angle files and conventions, in NumPy and in PennyLane itself."""

import json

import numpy as np
import pennylane as qml
import pytest


def write_angles(qsvt, file, *options):
    done = qsvt("angles", *options, "--out", file, "--json")
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def qsvt_block(matrix, angles):
    size = len(matrix)
    wires = range(size.bit_length())
    projectors = [qml.PCPhase(angle, dim=size, wires=wires) for angle in angles]
    circuit = qml.QSVT(qml.BlockEncode(matrix, wires=wires), projectors)
    return qml.matrix(circuit, wire_order=wires)[:size, :size]


# The first angle depends on the degree modulo 4.
@pytest.mark.parametrize("degree", [61, 63])
def test_pennylane_inverts_a_matrix_with_our_angles(qsvt, tmp_path, degree):
    file = tmp_path / "a.npy"
    summary = write_angles(
        qsvt, file, "--kappa", 4, "--degree", degree, "--convention", "pennylane"
    )
    matrix = np.array([[0.6, 0.2], [0.2, -0.3]])
    inverse = qsvt_block(matrix, np.load(file)).real * 4 / summary["eta"]
    np.testing.assert_allclose(inverse, np.linalg.inv(matrix), rtol=0, atol=2e-6)


# Both even degrees modulo 4, and an odd one.
@pytest.mark.parametrize(
    ("function", "degree", "expected"),
    [("cos:t=3", 16, np.cos), ("cos:t=3", 18, np.cos), ("sin:t=3", 17, np.sin)],
)
def test_pennylane_applies_a_function_with_our_angles(qsvt, tmp_path, function, degree, expected):
    file = tmp_path / "a.npy"
    summary = write_angles(
        qsvt, file, "--function", function, "--degree", degree, "--convention", "pennylane"
    )
    matrix = np.array([[0.6, 0.2], [0.2, -0.3]])
    values, vectors = np.linalg.eigh(matrix)
    block = qsvt_block(matrix, np.load(file)).real / summary["scale"]
    np.testing.assert_allclose(block, vectors * expected(3 * values) @ vectors.T, atol=1e-9)


def test_a_converted_file_matches_pennylanes_own_conversion(qsvt, tmp_path):
    stored, converted = tmp_path / "wx.json", tmp_path / "pennylane.txt"
    write_angles(qsvt, stored, "--kappa", 7.5, "--convention", "wx")
    write_angles(qsvt, converted, "--angles", stored, "--convention", "pennylane")
    theirs = qml.transform_angles(np.array(json.loads(stored.read_text())["angles"]), "QSP", "QSVT")
    np.testing.assert_allclose(np.loadtxt(converted), theirs, rtol=0, atol=1e-14)


def test_the_angles_for_kappa_1e6_are_written_in_a_small_heap(qsvt, tmp_path, monkeypatch):
    monkeypatch.setenv("JAVA_OPTS", "-Xmx128m")
    file = tmp_path / "a.npy"
    summary = write_angles(qsvt, file, "--kappa", 1e6, "--error", 1e-10)
    theta = np.load(file, mmap_mode="r")
    assert theta.shape == (summary["degree"] + 1,)
    assert theta.nbytes > 128 * 2**20
    # At s = 1 the rotations simply add. Neighbours nearly cancel, so their sums are exact.
    at_one = -np.sin(np.sum(theta[::2] + theta[1::2]))
    assert abs(at_one * 1e6 / summary["eta"] - 1) < 1e-10
    del theta
    file.unlink()
