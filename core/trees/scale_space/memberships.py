"""How much a region looks like a tree, from 0 to 1, by its size, outline and greenness."""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from ...raster.regions import RegionShapes
from ...settings.scale_space import HypothesisSettings

_VITAL_MEMBERSHIP = 0.8


def size(areas: Array, settings: HypothesisSettings) -> Array:
    corners = 0, settings.small_area, settings.large_area, settings.largest_area
    return np.asarray(np.interp(areas, corners, (0, 1, 1, 0)))


def circularity(regions: RegionShapes, settings: HypothesisSettings) -> Array:
    """From the area over that of the circle about the centroid through the farthest cell."""
    down, across = regions.centred
    farthest = regions.max((down**2 + across**2).astype(np.float32)).astype(np.float32)
    ratio = regions.sizes / (np.pi * np.fmax(farthest, 0.25))
    corners = 0, settings.low_circularity, 1
    return np.asarray(np.interp(ratio, corners, (0, settings.border_membership, 1)))


def vitality(regions: RegionShapes, ndvi: Array, vital_ndvi: float) -> Array:
    """From the mean NDVI of the cells that have one; NaN if none has."""
    known = regions.with_data(ndvi)
    mean = known.mean(known.values(ndvi))
    return np.asarray(np.interp(mean, (0, vital_ndvi, 1), (0, _VITAL_MEMBERSHIP, 1)))
