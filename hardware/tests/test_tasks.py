"""Shots that exceed a device's limit, on a stand-in for Braket's service."""

import io
import json
import shlex
import sys
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import create_autospec

import pytest
from braket.aws import AwsDevice, AwsQuantumTask
from braket.device_schema import standardized_gate_model_qpu_device_properties_v3 as schema
from braket.devices import LocalSimulator

from qsvt_hardware import braket
from qsvt_hardware.cli import main

CIRCUIT = "OPENQASM 3.0;\nqubit[2] q;\nbit[2] c;\nh q[0];\nh q[1];\nc = measure q;\n"
DEVICE = "arn:aws:braket:us-east-1::device/qpu/vendor/Device"
RUN = f"run c.qasm --provider braket --device {DEVICE} --out counts.json"


def command(line):
    return main(shlex.split(line))


def written():
    return json.loads(Path("counts.json").read_text())


@pytest.fixture
def service(tmp_path, monkeypatch):
    """A device that takes 10 to 100 shots. `mishaps` maps a task's number to its fate."""
    monkeypatch.chdir(tmp_path)
    Path("c.qasm").write_text(CIRCUIT)
    Path("c.json").write_text('{"circuitId": "0123abcd"}')
    device = create_autospec(AwsDevice, instance=True)
    device.name, device.status = "Device", "ONLINE"
    device.properties.service.deviceCost = SimpleNamespace(price=0.1, unit="shot")
    device.properties.service.shotsRange = (10, 100)
    device.properties.standardized = schema.StandardizedGateModelQpuDeviceProperties(
        readoutFidelity=[schema.Fidelity(fidelity=0.98, unit="fraction")]
    )
    service = SimpleNamespace(tasks={}, shots=[], mishaps={})

    def run(program, shots):
        fate = service.mishaps.get(len(service.tasks), "COMPLETED")
        if fate == "refused":
            raise RuntimeError("the quota is used up")
        task = create_autospec(AwsQuantumTask, instance=True)
        task.id = f"arn:aws:braket:us-east-1:0:quantum-task/{len(service.tasks)}"
        task.state.side_effect = (lambda: fate) if isinstance(fate, str) else fate
        task.metadata.return_value = {"failureReason": "the device is down", "deviceArn": DEVICE}
        task.result.return_value = LocalSimulator().run(program, shots=shots).result()
        service.tasks[task.id] = task
        service.shots.append(shots)
        return task

    device.run.side_effect = run
    monkeypatch.setattr(braket, "AwsDevice", {DEVICE: device}.get)
    monkeypatch.setattr(braket, "AwsQuantumTask", service.tasks.get)
    return service


def test_one_confirmation_covers_all_the_tasks(service, monkeypatch, capsys):
    terminal = io.StringIO("y\n")
    terminal.isatty = lambda: True
    monkeypatch.setattr(sys, "stdin", terminal)
    assert command(f"{RUN} --shots 202") == 0
    out, err = capsys.readouterr()
    assert err.count("[y/N]") == 1
    assert "20.20 USD plus 3 tasks' fees" in err.split("[y/N]")[0]
    assert service.shots == [68, 67, 67]
    assert out.split() == written()["jobIds"] == list(service.tasks)
    assert sum(written()["counts"].values()) == written()["shots"] == 202


def test_too_few_shots_are_refused_before_the_price_is_shown(service, capsys):
    assert command(f"{RUN} --shots 9 --yes") == 2
    err = capsys.readouterr().err
    assert "at least 10 shots" in err
    assert "USD" not in err
    assert not service.tasks


@pytest.mark.parametrize(
    ("mishaps", "status", "saved", "cause"),
    [
        ({1: "FAILED"}, 1, 200, "the device is down"),
        ({0: TimeoutError}, 1, 200, "not lost"),
        ({2: "refused"}, 1, 200, "run the other 100 shots"),
        ({1: KeyboardInterrupt}, 130, 100, "not lost"),
    ],
)
def test_no_finished_task_is_lost(service, capsys, mishaps, status, saved, cause):
    service.mishaps.update(mishaps)
    assert command(f"{RUN} --shots 300 --yes") == status
    assert written()["shots"] == saved
    assert cause in capsys.readouterr().err


def test_the_printed_command_collects_every_task(service, capsys):
    assert command(f"{RUN} --shots 300 --yes --no-wait") == 0
    hint = capsys.readouterr().err.split("at any time with: qsvt-hardware ")[1]
    assert command(hint) == 0
    assert (written()["shots"], written()["circuitId"]) == (300, "0123abcd")
    assert written()["readoutErrors"] == [pytest.approx([0.02, 0.02])] * 2
    assert command(hint.replace("task/1", "task/0")) == 2
    assert "count twice" in capsys.readouterr().err


def test_the_tasks_of_a_seeded_run_differ(service):
    Path("c.qasm").write_text(CIRCUIT.replace("qubit[", 'include "stdgates.inc";\nqubit['))
    run = "run c.qasm --provider aer --seed 1 --task-shots 500 --out counts.json --shots"
    assert command(f"{run} 500") == 0
    first = written()["counts"]
    assert command(f"{run} 1000") == 0
    assert written()["counts"] != {bits: 2 * count for bits, count in first.items()}
