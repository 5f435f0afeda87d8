"""Shows how a long call goes: in place in a notebook or a terminal, and by a few lines in a log."""

import html
import re
import sys
import time
from typing import Any

# Some steps cannot tell the time left. They show the time taken, once they have lasted this long.
QUIET_SECONDS = 3
FIRST_LOG_SECONDS = 5
QUIET_LOG_SECONDS = 30
LONGEST_LOG_SILENCE = 3600


class Progress:
    def __init__(self, command: str) -> None:
        self.command = command
        self.start = time.monotonic()
        self.bar = ""
        self.shown = ""
        self.next_log: float = FIRST_LOG_SECONDS
        self.notebook_output: Any = None

    def update(self, bar: str | None) -> None:
        """Takes the line that the command would draw, or None if only time has passed."""
        self.bar = self.bar if bar is None else bar
        seconds = time.monotonic() - self.start
        if not self.bar and seconds < QUIET_SECONDS:
            return
        line = f"{self.command}: {self.bar or f'working, {seconds:.0f} s so far'}"
        if line == self.shown:
            return
        if _in_notebook():
            self._display(line)
        elif sys.stderr is not None and sys.stderr.isatty():
            print("\r" + line.ljust(len(self.shown)), end="", file=sys.stderr, flush=True)
            self.shown = line
        elif sys.stderr is not None and self._is_due_in_log(seconds):
            print(f"qsvt4j {line}", file=sys.stderr, flush=True)
            self.next_log = seconds + min(seconds, LONGEST_LOG_SILENCE)

    def _is_due_in_log(self, seconds: float) -> bool:
        return seconds >= self.next_log and (bool(self.bar) or seconds >= QUIET_LOG_SECONDS)

    def clear(self) -> None:
        if self.notebook_output is not None:
            self.notebook_output.update({"text/plain": "", "text/html": ""}, raw=True)
        elif self.shown:
            print(f"\r{' ' * len(self.shown)}\r", end="", file=sys.stderr, flush=True)

    def _display(self, line: str) -> None:
        page = re.sub(
            r"\[[# ]*\] +(\d+)%",
            r'<progress max="100" value="\1"></progress> \1%',
            html.escape(line),
        )
        forms = {"text/plain": line, "text/html": page}
        if self.notebook_output is None:
            display = sys.modules["IPython.display"].display
            self.notebook_output = display(forms, raw=True, display_id=True)
        else:
            self.notebook_output.update(forms, raw=True)
        self.shown = line


def _in_notebook() -> bool:
    shell = sys.modules["IPython"].get_ipython() if "IPython.display" in sys.modules else None
    return getattr(shell, "kernel", None) is not None
