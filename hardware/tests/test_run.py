"""`qsvt-hardware` on simulators, and on stand-ins for the vendors' services."""

import gzip
import io
import json
import shlex
import sys
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import create_autospec

import pytest
from braket.aws import AwsDevice, AwsQuantumTask
from braket.devices import LocalSimulator
from braket.ir.openqasm import Program
from qiskit_ibm_runtime import QiskitRuntimeService, RuntimeJobV2, Sampler
from qiskit_ibm_runtime.fake_provider import FakeManilaV2

from qsvt_hardware import braket, files, ibm, jobs
from qsvt_hardware.cli import main

MEASURE = "".join(f"c[{k}] = measure q[{k}];\n" for k in range(3))
BRAKET = (
    f"OPENQASM 3.0;\nqubit[3] q;\nbit[3] c;\nx q[0];\ncnot q[0], q[1];\nrz(0.5) q[2];\n{MEASURE}"
)
FLAT = BRAKET.replace("cnot", "cx").replace("qubit[", 'include "stdgates.inc";\nqubit[')
DEVICE_ARN = "arn:aws:braket:us-east-1::device/qpu/vendor/Device"
TASK_ARN = "arn:aws:braket:us-east-1:000000000000:quantum-task/1"


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "stdin", io.StringIO())
    monkeypatch.setattr(jobs, "FIRST_POLL_SECONDS", 0.001)
    Path("flat.qasm").write_text(FLAT)
    Path("braket.qasm").write_text(BRAKET)


def command(line):
    return main(shlex.split(line))


def written(name="counts.json"):
    return json.loads(Path(name).read_text())


def likeliest(name="counts.json"):
    """The commonest outcome, with qubit 0 on the left."""
    saved = written(name)
    bits = max(saved["counts"], key=saved["counts"].get)
    return bits if saved["bitOrder"] == "braket" else bits[::-1]


@pytest.fixture(params=["ibm", "braket"])
def vendor(request, monkeypatch):
    """A paid device whose service is a stand-in with the SDK's signatures, over a simulator."""
    if request.param == "ibm":
        backend = FakeManilaV2()
        job = create_autospec(RuntimeJobV2, instance=True)
        job.job_id.return_value = job_id = "d0job"
        job.backend.return_value = backend
        job.error_message.return_value = "the device is down"
        service = create_autospec(QiskitRuntimeService, instance=True)
        service.backend.return_value = backend
        service.job.side_effect = {job_id: job}.get
        monkeypatch.setattr(ibm, "QiskitRuntimeService", lambda: service)

        def run(pubs, shots):
            job.result.return_value = Sampler(mode=backend).run(pubs, shots=shots).result()
            return job

        sampler = create_autospec(Sampler, instance=True)
        monkeypatch.setattr(ibm, "Sampler", lambda mode: sampler)
        submit, state, done, failed = sampler.run, job.status, "DONE", "ERROR"
        line = "run flat.qasm --provider ibm --device ibm_manila"
    else:
        job = create_autospec(AwsQuantumTask, instance=True)
        job.id = job_id = TASK_ARN
        job.metadata.return_value = {"failureReason": "the device is down"}
        device = create_autospec(AwsDevice, instance=True)
        device.name, device.status = "Device", "ONLINE"
        device.properties.service.deviceCost = SimpleNamespace(price=0.03, unit="shot")
        device.properties.service.shotsRange = (1, 1000)
        device.properties.standardized = None
        monkeypatch.setattr(braket, "AwsDevice", {DEVICE_ARN: device}.get)
        monkeypatch.setattr(braket, "AwsQuantumTask", {job_id: job}.get)

        def run(program, shots):
            job.result.return_value = LocalSimulator().run(program, shots=shots).result()
            return job

        submit, state, done, failed = device.run, job.state, "COMPLETED", "FAILED"
        line = f"run braket.qasm --provider braket --device {DEVICE_ARN}"
    submit.side_effect = run
    state.return_value = done
    return SimpleNamespace(
        run=f"{line} --shots 50 --out counts.json",
        collect=f"collect {job_id} --provider {request.param} --out counts.json",
        job_id=job_id,
        submit=submit,
        state=state,
        done=done,
        failed=failed,
    )


@pytest.mark.parametrize(
    "choice",
    [
        "flat.qasm --provider aer",
        "flat.qasm --provider aer --device matrix_product_state",
        "flat.qasm --provider ibm --device FakeManilaV2",
        "braket.qasm --provider braket --device local",
    ],
)
def test_a_simulator_needs_no_confirmation(choice, capsys):
    assert command(f"run {choice} --shots 200 --out counts.json") == 0
    assert likeliest() == "110"
    assert (written()["formatVersion"], written()["shots"]) == (1, 200)
    assert capsys.readouterr().out == written()["jobId"] + "\n"


def test_a_fake_backend_has_noise_that_a_seed_repeats():
    for name in "ab":
        assert (
            command(f"run flat.qasm --provider ibm --device fake_manila --seed 3 --out {name}") == 0
        )
    assert written("a")["counts"] == written("b")["counts"]
    assert len(written("a")["readoutErrors"]) == 3
    assert 0.7 * 4096 < written("a")["counts"]["011"] < 4096


@pytest.mark.parametrize(
    "data",
    [
        FLAT.replace("\n", "\r\n").encode("utf-16"),
        FLAT.encode("utf-8-sig"),
        gzip.compress(FLAT.encode()),
    ],
    ids=["utf-16", "byte-order mark", "gzip"],
)
def test_a_circuit_is_read_however_it_was_saved(data):
    Path("c.qasm").write_bytes(data)
    assert files.read_circuit(Path("c.qasm")) == FLAT


@pytest.mark.parametrize(("answer", "agreed"), [("y\n", True), ("\n", False), ("", False)])
def test_a_paid_device_asks_first(vendor, monkeypatch, capsys, answer, agreed):
    monkeypatch.setattr(sys, "stdin", Terminal(answer))
    assert command(vendor.run) == (0 if agreed else 2)
    assert "may cost money" in capsys.readouterr().err
    assert vendor.submit.called == Path("counts.json").exists() == agreed


def test_a_script_must_confirm_with_an_option(vendor, monkeypatch, capsys):
    monkeypatch.setattr(sys, "stdin", io.StringIO("y\n"))
    assert command(vendor.run) == 2
    assert "--yes" in capsys.readouterr().err
    assert not vendor.submit.called


def test_the_id_is_printed_before_the_wait(vendor, capsys):
    printed = []

    def state():
        printed.append(capsys.readouterr().out)
        return "QUEUED" if len(printed) < 3 else vendor.done

    vendor.state.side_effect = state
    assert command(f"{vendor.run} --yes") == 0
    assert printed[0] == vendor.job_id + "\n"
    assert likeliest() == "110"


@pytest.mark.parametrize(("mishap", "status"), [(KeyboardInterrupt, 130), (TimeoutError, 1)])
def test_a_job_outlives_a_broken_wait(vendor, capsys, mishap, status):
    Path("counts.json").write_text("earlier")
    vendor.state.side_effect = mishap
    assert command(f"{vendor.run} --yes") == status
    assert Path("counts.json").read_text() == "earlier"
    hint = capsys.readouterr().err.split("not lost; collect it with: qsvt-hardware ")[1]
    vendor.state.side_effect = None
    assert command(hint.splitlines()[0]) == 0
    assert (likeliest(), written()["jobId"], vendor.submit.call_count) == ("110", vendor.job_id, 1)


def test_a_job_can_be_left_in_the_queue(vendor, capsys):
    vendor.state.return_value = "QUEUED"
    assert command(f"{vendor.run} --yes --no-wait") == 0
    assert command(f"{vendor.collect} --no-wait") == 1
    assert "still QUEUED" in capsys.readouterr().err
    assert not Path("counts.json").exists()
    vendor.state.return_value = vendor.done
    assert command(f"{vendor.collect} --no-wait") == 0
    assert written()["shots"] == 50


def test_a_job_without_counts_gives_its_cause(vendor, capsys):
    for state, cause in [(vendor.failed, "the device is down"), ("CANCELLED", "was cancelled")]:
        vendor.state.return_value = state
        assert command(vendor.collect) == 1
        assert cause in capsys.readouterr().err
    assert not Path("counts.json").exists()


def test_counts_that_cannot_be_saved_are_printed(vendor, monkeypatch, capsys):
    def full(descriptor):
        raise OSError("No space left on device")

    Path("counts.json").write_text("earlier")
    monkeypatch.setattr(files.os, "fsync", full)
    assert command(f"{vendor.run} --yes") == 1
    assert json.loads(capsys.readouterr().out.removeprefix(vendor.job_id))["shots"] == 50
    assert Path("counts.json").read_text() == "earlier"
    assert not list(Path().glob(".*"))


@pytest.mark.parametrize(
    ("out", "cause"),
    [
        ("absent/counts.json", "does not exist"),
        (".", "is a folder"),
        ("x" * 300, "too long"),
        ("c.json", "replace a manifest"),
        ("{circuit}", "replace the circuit"),
    ],
    ids=lambda text: text[:20],
)
def test_a_bad_output_is_found_before_submitting(vendor, capsys, out, cause):
    Path("c.json").write_text('{"postselectQubits": [1]}')
    assert command(f"{vendor.run} --yes --out {out.format(circuit=vendor.run.split()[1])}") == 2
    assert cause in capsys.readouterr().err
    assert not vendor.submit.called


def test_an_unwritable_folder_is_found_before_submitting(vendor, monkeypatch, capsys):
    def refuse(dir):
        raise PermissionError(13, "Permission denied")

    # Mode bits would not stop root, as which CI runs.
    monkeypatch.setattr(files.tempfile, "TemporaryFile", refuse)
    assert command(f"{vendor.run} --yes") == 2
    assert "cannot write counts.json: Permission denied" in capsys.readouterr().err
    assert not vendor.submit.called


@pytest.mark.parametrize("vendor", ["ibm"], indirect=True)
def test_ibm_keeps_the_calibration_of_the_measured_qubits_for_collect(vendor):
    assert command(f"{vendor.run} --yes --no-wait") == 0
    assert command(vendor.collect) == 0
    circuit = vendor.submit.call_args.args[0][0]
    device = [FakeManilaV2().properties().qubit_property(k) for k in range(5)]
    assert written()["readoutErrors"] == [
        [device[k]["prob_meas1_prep0"][0], device[k]["prob_meas0_prep1"][0]]
        for k in circuit.layout.final_index_layout()
    ]


@pytest.mark.parametrize("vendor", ["braket"], indirect=True)
def test_braket_shows_the_price_and_its_qubits_are_put_in_order(vendor, capsys):
    assert command(f"{vendor.run} --yes --no-wait") == 0
    assert "about 1.50 USD" in capsys.readouterr().err
    assert vendor.submit.call_args.args == (Program(source=BRAKET),)
    braket.AwsQuantumTask(TASK_ARN).result.return_value.measured_qubits = [2, 0, 1]
    assert command(vendor.collect) == 0
    assert written()["counts"] == {"101": 50}


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("run absent.qasm --provider aer", "cannot read absent.qasm"),
        ("run table.txt --provider aer", "not OpenQASM 3"),
        ("run broken.qasm --provider aer", "Qiskit cannot read"),
        ("run silent.qasm --provider aer", "measures nothing"),
        ("run braket.qasm --provider aer", "--target flat"),
        ("run flat.qasm --provider braket", "--target braket"),
        ("run flat.qasm --provider aer --device ibm_fez", "Aer has no device"),
        ("run flat.qasm --provider aer --no-wait", "would lose it"),
        ("run flat.qasm --provider ibm", "needs a --device"),
        ("run flat.qasm --provider ibm --device fake_manilla", "nearest are fake_manila"),
        ("run flat.qasm --provider ibm --device fake_armonk", "has 3 qubits"),
        ("run braket.qasm --provider braket --device locale", "give a device's ARN"),
        ("run braket.qasm --provider braket --seed 1", "no --seed"),
        (f"run huge.qasm --provider braket --device {DEVICE_ARN} --yes", "at most 5,000,000"),
        ("collect local-1 --provider ibm", "keeps no jobs"),
        ("collect d0job --provider braket", "not the ARN"),
    ],
)
def test_a_mistake_is_refused_in_one_line(capsys, monkeypatch, line, cause):
    for name in ("AwsDevice", "AwsQuantumTask"):
        monkeypatch.delattr(braket, name)
    monkeypatch.delattr(ibm, "QiskitRuntimeService")
    Path("table.txt").write_text("1 2\n3 4\n")
    Path("broken.qasm").write_text(FLAT.replace("x q[0]", "nothing q[0]"))
    Path("silent.qasm").write_text(FLAT.replace(MEASURE, "// measure nothing\n"))
    if "huge" in line:
        Path("huge.qasm").write_text(BRAKET + "x q[0];\n" * 600_000)  # 4.8 MB, but 5.4 as JSON
    assert command(f"{line} --out counts.json") == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert cause in err


def test_a_missing_sdk_names_its_extra(monkeypatch, capsys):
    monkeypatch.delitem(sys.modules, "qsvt_hardware.braket")
    monkeypatch.setitem(sys.modules, "braket.aws", None)
    assert command("run braket.qasm --provider braket --out counts.json") == 2
    assert "hardware[braket]" in capsys.readouterr().err
