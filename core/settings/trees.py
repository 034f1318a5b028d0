"""Settings of the jobs that find tops and crowns."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..text import tr
from .base import Settings, setting
from .watershed import CrownSettings, WindowSettings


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


@dataclass(frozen=True)
class TopSettings(TreeSettings):
    method: str = setting(
        "variable",
        tr("Method"),
        choices={
            "variable": tr("Local maxima, window grows with height"),
            "fixed": tr("Local maxima, fixed window"),
        },
        advanced=False,
    )
    window: WindowSettings = field(default_factory=WindowSettings)


@dataclass(frozen=True)
class SegmentSettings(TreeSettings):
    method: str = setting(
        "watershed", tr("Method"), choices={"watershed": tr("Watershed")}, advanced=False
    )
    watershed: CrownSettings = field(default_factory=CrownSettings)
