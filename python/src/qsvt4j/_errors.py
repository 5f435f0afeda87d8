"""The exceptions and the warning."""

import inspect
import warnings


class QsvtError(Exception):
    """Any failure that qsvt4j reports."""


class InputError(QsvtError, ValueError):
    """The input or a keyword is wrong, or the work is past a limit."""


class MissingFileError(InputError, FileNotFoundError):
    """A path leads to no file."""


class JavaError(QsvtError, RuntimeError):
    """No suitable Java was found, or it ran out of memory or failed."""


class QsvtWarning(UserWarning):
    """There is a result, but it may not be what was meant."""


def warn(message: str) -> None:
    """Warns at the line that called into the package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, QsvtWarning, stacklevel=level)
