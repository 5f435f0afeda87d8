"""The command `qsvt`, on the jar and the Java that the package uses."""

import os
import subprocess
import sys

from ._errors import JavaError
from ._java import Launch


def main() -> int:
    try:
        launch = Launch.find()
    except JavaError as error:
        print(f"qsvt: {error}", file=sys.stderr)
        return 2
    command = launch.command(*sys.argv[1:])
    if os.name == "posix":
        os.execve(command[0], command, launch.environment())
    return subprocess.call(command, env=launch.environment())


if __name__ == "__main__":
    sys.exit(main())
