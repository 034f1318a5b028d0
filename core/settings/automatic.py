"""Settings of the automatic method."""

from __future__ import annotations

from dataclasses import dataclass

from ..text import tr
from .base import Settings, documented, setting


@documented
@dataclass(frozen=True)
class AutomaticSettings(Settings):
    """The automatic method, as a section of `MapSettings`.

    Examples
    --------
    >>> from crownwise.core.workflows import AutomaticSettings, MapSettings
    >>> young_stand = AutomaticSettings(crown_scale=0.7)
    >>> MapSettings(automatic=young_stand).automatic.crown_scale
    0.7
    """

    sensitivity: float = setting(
        0.5,
        tr("Sensitivity (0 to 1)"),
        tr("Raise it if neighbouring trees are merged, lower it if crowns are split."),
        low=0,
        high=1,
    )
    crown_scale: float = setting(
        1.0,
        tr("Crown scale"),
        tr(
            "How wide the crowns are for their height. 1 suits most forests. "
            "Try 0.7 for tall, slim trees in clumps and 1.5 for very wide crowns."
        ),
        low=0.25,
        high=4,
    )
    exclude_buildings: bool = setting(
        True,
        tr("Leave out buildings and wires"),
        tr("They are known by their class in a point cloud, and otherwise by their shape."),
    )
