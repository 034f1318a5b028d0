"""Settings of the main job, which are also the content of a settings file."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..text import tr
from .automatic import AutomaticSettings
from .base import Settings, documented, setting
from .height import TreeSettings
from .marble import MarbleSettings
from .pouring import PouringSettings
from .scale_space import HypothesisSettings
from .surface import ChmSettings
from .watershed import WatershedSettings

#: Name to label, in the order of the `METHOD` enum.
METHODS = {
    "automatic": tr("Automatic"),
    "watershed": tr("Watershed"),
    "pouring": tr("Pouring"),
    "marble": tr("Marble rolling"),
    "scale_space": tr("Scale space"),
}


@documented
@dataclass(frozen=True)
class MapSettings(TreeSettings):
    """How `map_trees` finds trees. A settings file holds the same.

    Each method has a section of its own name; only the chosen one is used.

    Examples
    --------
    >>> from crownwise.core.workflows import MapSettings, WatershedSettings
    >>> settings = MapSettings(method="watershed", watershed=WatershedSettings(window_radius=2.0))
    >>> settings.method_settings.window_radius
    2.0
    """

    method: str = setting(
        "automatic",
        tr("Method"),
        tr("Automatic suits most forests and needs no tuning."),
        choices=METHODS,
        advanced=False,
    )
    chm: ChmSettings = field(default_factory=ChmSettings)
    automatic: AutomaticSettings = field(default_factory=AutomaticSettings)
    watershed: WatershedSettings = field(default_factory=WatershedSettings)
    pouring: PouringSettings = field(default_factory=PouringSettings)
    marble: MarbleSettings = field(default_factory=MarbleSettings)
    scale_space: HypothesisSettings = field(default_factory=HypothesisSettings)
    use_colours: bool = setting(
        True,
        tr("Use the colours of the points"),
        tr("Without an orthophoto, the automatic method makes one from a coloured cloud."),
    )

    @property
    def method_settings(self) -> Settings:
        return getattr(self, self.method)


@documented
@dataclass(frozen=True)
class DistrictSettings(Settings):
    """How a large tree map is divided among files.

    Examples
    --------
    >>> from crownwise.core.workflows import DistrictSettings
    >>> DistrictSettings(size=1000).size
    1000
    """

    size: int = setting(
        2000,
        tr("Side of a district (m)"),
        tr("Only for the folder of districts. One of 2000 m holds about 200,000 trees."),
        low=50,
        high=100_000,
    )
