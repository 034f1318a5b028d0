"""The errors that users are meant to read."""

from __future__ import annotations

import os

from .paths import shown
from .text import tr


class CrownwiseError(Exception):
    """A problem that the user can mend, such as a missing file or a setting out of range.

    The message gives the cause and the remedy, and names the file if one is at fault.

    Examples
    --------
    >>> from crownwise.core.workflows import CrownwiseError, find_tops
    >>> try:
    ...     find_tops(chm="absent.tif", output="none.gpkg")
    ... except CrownwiseError as error:
    ...     print("absent.tif" in str(error))
    True
    """


class FileError(CrownwiseError):
    """Names the file, the cause and the remedy."""

    def __init__(self, path: str | os.PathLike[str], cause: str, remedy: str) -> None:
        # All three go to the base class so that the error survives the trip from a worker.
        super().__init__(shown(path), cause, remedy)
        self.path, self.cause, self.remedy = shown(path), cause, remedy

    def __str__(self) -> str:
        return f"{self.path}: {self.cause} {self.remedy}"


class CancelledError(CrownwiseError):
    """The run stopped because `Feedback.is_cancelled` returned True. No output was written.

    It is a kind of `CrownwiseError`, so catch it first to tell the two apart.

    Examples
    --------
    >>> from crownwise.core.workflows import CancelledError, Feedback, find_tops
    >>> class Stop(Feedback):
    ...     def is_cancelled(self):
    ...         return True
    >>> try:
    ...     find_tops(chm="chm.tif", output="none.gpkg", feedback=Stop())
    ... except CancelledError:
    ...     print("stopped")
    stopped
    """


def output_is_input(path: str | os.PathLike[str]) -> FileError:
    return FileError(
        path,
        tr("This file is an input, so it cannot be an output too."),
        tr("Choose another name for the output."),
    )
