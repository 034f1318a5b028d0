"""The errors that users are meant to read."""

from __future__ import annotations

import os

from .text import tr


class CrownwiseError(Exception):
    """A problem that the user can mend; the message says how."""


class FileError(CrownwiseError):
    """Names the file, the cause and the remedy."""

    def __init__(self, path: str | os.PathLike[str], cause: str, remedy: str) -> None:
        # All three go to the base class so that the error survives the trip from a worker.
        super().__init__(os.fspath(path), cause, remedy)
        self.path, self.cause, self.remedy = os.fspath(path), cause, remedy

    def __str__(self) -> str:
        return f"{self.path}: {self.cause} {self.remedy}"


class CancelledError(CrownwiseError):
    """The user stopped the run."""


def output_is_input(path: str | os.PathLike[str]) -> FileError:
    return FileError(
        path,
        tr("This file is an input, so it cannot be an output too."),
        tr("Choose another name for the output."),
    )
