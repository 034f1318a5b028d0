"""Settings of the jobs that find tops and crowns."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..text import tr
from .base import setting
from .height import TreeSettings
from .marble import GrowingSettings, SeedSettings
from .pouring import PouringSettings
from .watershed import CrownSettings, WindowSettings


@dataclass(frozen=True)
class TopSettings(TreeSettings):
    method: str = setting(
        "variable",
        tr("Method"),
        tr("The help beside the dialog describes each."),
        choices={
            "variable": tr("Local maxima, window grows with height"),
            "fixed": tr("Local maxima, fixed window"),
            "marble": tr("Marble rolling"),
        },
        advanced=False,
    )
    window: WindowSettings = field(default_factory=WindowSettings)
    marble: SeedSettings = field(default_factory=SeedSettings)


@dataclass(frozen=True)
class SegmentSettings(TreeSettings):
    method: str = setting(
        "watershed",
        tr("Method"),
        tr("The help beside the dialog describes each."),
        choices={
            "watershed": tr("Watershed"),
            "pouring": tr("Pouring"),
            "marble": tr("Supervised growing (marble rolling)"),
        },
        advanced=False,
    )
    watershed: CrownSettings = field(default_factory=CrownSettings)
    pouring: PouringSettings = field(default_factory=PouringSettings)
    marble: GrowingSettings = field(default_factory=GrowingSettings)
