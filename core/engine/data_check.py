"""What a job has learnt about its data, for the opening of its report and for its result."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ..arrays import Array
from ..raster.grid import Surface


@dataclass(frozen=True)
class JobResult:
    """What every job returns, beside its own figures."""

    #: Each warning of the run, as the log and the report give it.
    warnings: tuple[str, ...] = field(default=(), init=False, repr=False, compare=False)


@dataclass
class DataCheck:
    """Filled in as the job goes; what it never measures stays None or empty."""

    #: Pulses per square metre.
    density: float | None = None
    #: Cell size in metres of a canopy height model that was given.
    cell: float | None = None
    #: The share of the area in which the scan reached the ground.
    ground_seen: float | None = None
    #: Heights in metres, the tallest first.
    tallest: list[float] = field(default_factory=list)
    #: Each warning, with the boxes (n, 4) of the places that it concerns.
    doubts: dict[str, Array] = field(default_factory=dict)
    #: The background of the map: the canopy, or else boxes (n, 4) with data.
    canopy: Surface | None = None
    footprint: Array = field(default_factory=lambda: np.empty((0, 4)))
