"""Settings for drawing stands."""

from __future__ import annotations

from dataclasses import dataclass

from ..text import tr
from .base import Settings, documented, setting


@documented
@dataclass(frozen=True)
class DelineationSettings(Settings):
    """How large and how uniform the stands of `delineate_stands` are.

    Examples
    --------
    >>> from crownwise.core.workflows import DelineationSettings
    >>> DelineationSettings(min_area=2.0).min_area
    2.0
    """

    min_area: float = setting(
        0.5,
        tr("Smallest stand (ha)"),
        tr("Only land that your borders or the edge of the scan cut off can be smaller."),
        low=0.05,
        high=1000,
        advanced=False,
    )
    coarseness: float = setting(
        1.0,
        tr("Coarseness"),
        tr("With 2, stands must differ twice as much to be kept apart. With 0.5, half as much."),
        low=0.2,
        high=5,
        advanced=False,
    )
