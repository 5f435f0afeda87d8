"""Puts the jar and its licence into the package, and builds the jar first if it is stale."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

BUNDLED = ["cli/target/qsvt4j.jar", "LICENSE", "NOTICE"]


class JarHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        project = Path(self.root)
        # A source archive holds the jar already, and an editable install uses the checkout's.
        if version == "editable" or (project / "src/qsvt4j/qsvt4j.jar").is_file():
            return
        checkout = project.parent
        if not (checkout / "cli/pom.xml").is_file():
            raise RuntimeError(f"{project} must stand in a whole checkout, to build the jar")
        if is_stale(checkout):
            build(checkout)
        package = "src/qsvt4j" if self.target_name == "sdist" else "qsvt4j"
        for name in BUNDLED:
            build_data["force_include"][str(checkout / name)] = f"{package}/{Path(name).name}"


def is_stale(checkout: Path) -> bool:
    jar = checkout / BUNDLED[0]
    return not jar.is_file() or any(
        source.stat().st_mtime > jar.stat().st_mtime
        for pattern in ["pom.xml", "*/pom.xml", "*/src/main/**/*"]
        for source in checkout.glob(pattern)
        if source.relative_to(checkout).parts[0] != "benchmarks"
    )


def build(checkout: Path) -> None:
    maven = shutil.which("mvn")
    if maven is None:
        raise RuntimeError(
            "building qsvt4j from source needs a JDK (17 or later) and Maven (mvn) on the PATH;"
            " a wheel that was built elsewhere needs neither"
        )
    options = ["-B", "-q", "-pl", "cli", "-am", "-Dmaven.test.skip=true"]
    subprocess.run([maven, *options, "package"], cwd=checkout, stdin=subprocess.DEVNULL, check=True)
    (checkout / BUNDLED[0]).touch()
