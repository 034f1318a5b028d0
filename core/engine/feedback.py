"""How a job talks to whoever started it."""

from __future__ import annotations

import logging
from collections.abc import Callable, Sequence
from pathlib import Path

_log = logging.getLogger("crownwise")


class Feedback:
    """Receives the messages and the progress of a run, and can cancel it.

    This class writes messages to the `crownwise` logger. To show them elsewhere, to follow the
    progress or to cancel, pass an instance of a subclass as `feedback`.

    Examples
    --------
    >>> from crownwise.core.workflows import Feedback, find_tops
    >>> class Progress(Feedback):
    ...     done = 0.0
    ...     def progress(self, fraction):
    ...         self.done = fraction
    >>> feedback = Progress()
    >>> result = find_tops(chm="chm.tif", output="found.gpkg", feedback=feedback)
    >>> print(f"{feedback.done:.0%}")
    100%
    """

    def info(self, message: str) -> None:
        """Something that the run found or chose, such as the cell size."""
        _log.info(message)

    def warn(self, message: str) -> None:
        """Something that the user should check. The run goes on."""
        _log.warning(message)

    def step(self, title: str) -> None:
        """A new stage begins."""
        _log.debug(title)

    def progress(self, fraction: float) -> None:
        """The share of the whole job that is done, from 0 to 1."""

    def is_cancelled(self) -> bool:
        """Return True to stop the run, which then raises `CancelledError`."""
        return False

    def with_display_names(self, text: str) -> str:
        """`text` for a report. A program that passes temporary copies puts their names right."""
        return text

    def with_files_closed(self, files: Sequence[Path], action: Callable[[], None]) -> None:
        """Call `action`, which replaces `files`. Override to close them first if they are open."""
        action()
