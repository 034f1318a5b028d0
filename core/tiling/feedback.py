"""How a job talks to whoever started it."""

from __future__ import annotations

import logging

_log = logging.getLogger("crownwise")


class Feedback:
    """Writes to the `crownwise` logger. Override to show progress or to cancel."""

    def info(self, message: str) -> None:
        _log.info(message)

    def warn(self, message: str) -> None:
        _log.warning(message)

    def step(self, title: str) -> None:
        """A new stage begins."""
        _log.debug(title)

    def progress(self, fraction: float) -> None:
        """The share of the whole job that is done, from 0 to 1."""

    def is_cancelled(self) -> bool:
        return False
