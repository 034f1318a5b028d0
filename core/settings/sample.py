"""Settings of the generated sample."""

from __future__ import annotations

from dataclasses import dataclass

from ..text import tr
from .base import Settings, documented, setting

#: Metres. A forest with a side this long has stands of different ages.
AGED_SIZE = 250.0


@documented
@dataclass(frozen=True)
class SampleSettings(Settings):
    """The forest that `make_sample` generates.

    Examples
    --------
    >>> from crownwise.core.workflows import SampleSettings
    >>> SampleSettings(size=60.0, density=4.0, scan=False).size
    60.0
    """

    seed: int = setting(
        1,
        tr("Number of the forest (random seed)"),
        tr("Each number gives another forest."),
        low=0,
        high=2**31 - 1,
    )
    size: float = setting(
        120.0,
        tr("Side of the forest (m)"),
        tr("The forest is a square. From 250 m, it has four stands of different ages."),
        low=20,
        high=400,
        advanced=False,
    )
    density: float = setting(
        12.0,
        tr("Laser pulses per square metre"),
        tr("Lower it to see how the tools do on a sparse scan."),
        low=0.5,
        high=100,
    )
    scan: bool = setting(
        True,
        tr("Also make a terrestrial scan"),
        tr("A single scan from a tripod, with its true stems."),
        advanced=False,
    )
    later: bool = setting(
        False,
        tr("Also make a later survey"),
        tr("The same forest five years on, after felling and a storm, with each tree's true fate."),
        advanced=False,
    )
