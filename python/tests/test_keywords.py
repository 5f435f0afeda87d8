"""The keywords stay in step with the flags of the real command."""

import inspect
import re
import tomllib

import numpy as np
import pytest

import qsvt4j
from qsvt4j._call import call, scratch_folder
from qsvt4j._flags import arguments, choices, flag, in_keywords
from qsvt4j._keywords import KEYWORDS

# What the package sets itself, or has no use for.
OWN_FLAGS = {"--help", "--version", "--json"}
OWN_FLAGS_OF = {"decode": {"--manifest"}, "run": {"--out"}}


@pytest.mark.parametrize("command", KEYWORDS)
def test_each_flag_is_a_keyword_with_the_same_choices(command):
    with scratch_folder() as scratch:
        flags = call(command, [], {}, scratch, flags=["--help"]).fields
    keywords = {flag(name): kind for name, kind in KEYWORDS[command].__annotations__.items()}
    offered = set(flags) - OWN_FLAGS - OWN_FLAGS_OF.get(command, set())
    assert offered == set(keywords) - {"--progress"}, "add or remove the line in _keywords.py"
    for name in offered:
        if flags[name]:
            assert set(choices(keywords[name])) == set(flags[name]), name


def test_the_version_is_that_of_the_jar(root):
    project = tomllib.loads((root / "python/pyproject.toml").read_text())["project"]
    maven = re.search(r"<version>(.*?)</version>", (root / "pom.xml").read_text())[1]
    assert qsvt4j.__version__ == project["version"] == maven


def test_help_lists_the_keywords():
    assert list(inspect.signature(qsvt4j.solve).parameters)[:2] == ["A", "b"]
    assert "with_" in inspect.signature(qsvt4j.circuit).parameters


@pytest.mark.parametrize(
    ("command", "keywords", "expected"),
    [
        ("solve", {"error": np.float64(1e-8), "kappa": None}, ["--error=1e-08"]),
        ("solve", {"force": True, "paper": False, "progress": False}, ["--force"]),
        ("solve", {"oracle_system": np.array([2, 1])}, ["--oracle-system=2,1"]),
        ("solve", {"oracle_system": range(2)}, ["--oracle-system=0,1"]),
        ("solve", {"amplify": 2.0, "shape": (8, 4)}, ["--amplify=2", "--shape=8x4"]),
        ("angles", {"range": slice(None, 5)}, ["--range=:5"]),
        ("angles", {"range": range(2, 5)}, ["--range=2:5"]),
    ],
)
def test_values_become_arguments(command, keywords, expected):
    with scratch_folder() as scratch:
        assert list(arguments(command, keywords, scratch)) == expected


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"eror": 0.1}, "'eror'; did you mean 'error'"),
        ({"force": "no"}, "force takes True or False"),
        ({"amplify": True}, "amplify takes a value"),
        ({"out": 3}, "out takes a path"),
    ],
)
def test_a_wrong_keyword_is_a_type_error(keywords, message):
    with pytest.raises(TypeError, match=message):
        qsvt4j.solve(np.eye(2), **keywords)


@pytest.mark.parametrize(
    ("message", "expected"),
    [
        ("give --kappa K, or add --force", "give kappa=K, or add force=True"),
        ("--algorithm reflection would take less", 'algorithm="reflection" would take less'),
        ("try --oracle-phase -1.57.", "try oracle_phase=-1.57."),
        ("try --oracle-system 2,1 --alpha 4", 'try oracle_system="2,1" alpha=4'),
        ("--with takes a file", "with_= takes a file"),
        ("option '--error': no", "option 'error': no"),
        ("runs/--force/a--error.csv and --other", "runs/--force/a--error.csv and --other"),
    ],
)
def test_flags_read_as_keywords(message, expected):
    assert in_keywords(message) == expected
