"""What every job that looks for trees asks first."""

from __future__ import annotations

from dataclasses import dataclass

from ..text import tr
from .base import Settings, setting

#: Heights above ground outside these, in metres, are no trees: a unit or the ground is wrong.
DEEPEST_POINT, TALLEST_TREE = -5.0, 130.0


@dataclass(frozen=True)
class TreeSettings(Settings):
    min_height: float = setting(
        2.0,
        tr("Minimum tree height (m)"),
        tr("Anything lower counts as ground vegetation."),
        low=0,
        high=150,
        advanced=False,
    )
