"""The terrain of a cloud whose ground is not classified, or only in places."""

from __future__ import annotations

import numpy as np
from scipy import ndimage

from ..arrays import Array
from .binning import Samples
from .elastic import elastic_ground
from .ground_evidence import floor_counts, sees_no_ground
from .ground_mending import with_ledges, with_shoulders
from .terrain import interpolate_terrain

# The elastic surface is not used within a square this wide around a classified ground point.
_TRUSTED_CELLS = 11


def found_terrain(lowest: Samples, classified: Samples | None, cell: float) -> tuple[Array, Array]:
    """Elevations in metres, and which squares of `SQUARE_CELLS` show no ground at all.

    `lowest` holds each cell's lowest point, and `classified` its lowest ground point, if the
    cloud has some. `cell` is in metres.
    """
    found = elastic_ground(lowest, cell)
    terrain = interpolate_terrain(found)
    for mend in (with_ledges, with_shoulders):
        if (mended := mend(found, lowest, terrain)) is not found:
            found, terrain = mended, interpolate_terrain(mended)
    if classified is not None:
        known = ndimage.maximum_filter(~np.isnan(classified.z), _TRUSTED_CELLS)
        terrain = interpolate_terrain(
            Samples(*(np.where(known, *both) for both in zip(classified, found)))
        )
        lowest = lowest._replace(z=np.where(known, np.nan, lowest.z))
    return terrain, sees_no_ground(floor_counts(lowest, terrain))
