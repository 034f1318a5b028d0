"""Settings of the jobs that find tops and crowns."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..text import tr
from .automatic import AutomaticSettings
from .base import documented, setting
from .height import TreeSettings
from .marble import GrowingSettings, SeedSettings
from .pouring import PouringSettings
from .watershed import CrownSettings, WindowSettings


@documented
@dataclass(frozen=True)
class TopSettings(TreeSettings):
    """How `find_tops` searches a canopy height model.

    The two window methods read `window`, and marble rolling reads `marble`.

    Examples
    --------
    >>> from crownwise.core.workflows import TopSettings, WindowSettings
    >>> settings = TopSettings(method="fixed", window=WindowSettings(window_radius=2.0))
    >>> settings.window.window_radius
    2.0
    """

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


@documented
@dataclass(frozen=True)
class SegmentSettings(TreeSettings):
    """How `segment_crowns` draws a crown around each given top.

    Each method has a section of its own name; only the chosen one is used.

    Examples
    --------
    >>> from crownwise.core.workflows import CrownSettings, SegmentSettings
    >>> settings = SegmentSettings(watershed=CrownSettings(edge_fraction=0.4))
    >>> settings.watershed.edge_fraction
    0.4
    """

    method: str = setting(
        "watershed",
        tr("Method"),
        tr("The help beside the dialog describes each."),
        choices={
            "watershed": tr("Watershed"),
            "pouring": tr("Pouring"),
            "marble": tr("Supervised growing (marble rolling)"),
            "automatic": tr("Automatic (as in Map trees)"),
        },
        advanced=False,
    )
    watershed: CrownSettings = field(default_factory=CrownSettings)
    pouring: PouringSettings = field(default_factory=PouringSettings)
    marble: GrowingSettings = field(default_factory=GrowingSettings)
    automatic: AutomaticSettings = field(default_factory=AutomaticSettings)


@documented
@dataclass(frozen=True)
class UpdateSettings(TreeSettings):
    """How `update_trees` treats new and moved tops.

    Examples
    --------
    >>> from crownwise.core.workflows import UpdateSettings
    >>> UpdateSettings(min_height=0.5).min_height
    0.5
    """
