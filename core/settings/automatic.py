"""Settings of the automatic method."""

from __future__ import annotations

from dataclasses import dataclass

from .base import Settings


@dataclass(frozen=True)
class AutomaticSettings(Settings):
    """The automatic method has nothing to set."""
