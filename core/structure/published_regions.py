"""The crown regions of each slice as Wang et al. (2008) find them, in images of point counts."""

from __future__ import annotations

import numpy as np
from skimage.measure import label

from ..arrays import Array
from ..raster.grid import Grid
from ..raster.morphology import closing, opening, widened
from ..raster.reducers import highest
from .envelopes import ANGLES

#: Each square of this side, in metres, has its own levels of brightness.
STUDY_CELL = 20.0
# The shares of a slice's filled cells up to which one is dim, and from which it is bright.
_DIM, _BRIGHT = 0.2, 0.8
# For dim, middling and bright cells: the radius of the closing and the side of the opening.
_ELEMENTS = ((1, 3), (2, 2), (3, 1))
# How far a region may grow from one slice to the next. The limit lets blocks agree.
_GROWTH_CELLS = 4
_COUNT_BITS = 24


def brightness_levels(counts: Array, grid: Grid) -> Array:
    """An image with 1 for dim, 2 for middling and 3 for bright cells, and 0 for empty ones.

    A cell's rank is the share of the filled cells in its study cell with no more points than it.
    """
    rows, cols = np.nonzero(counts)
    east, north = (np.floor(v / STUDY_CELL).astype(np.int64) for v in grid.xy(rows, cols))
    squares = np.unique((east << 32) + north, return_inverse=True)[1].astype(np.int64)
    keys = (squares << _COUNT_BITS) + counts[rows, cols]
    ordered = np.sort(keys)
    no_brighter = ordered.searchsorted(keys, "right") - ordered.searchsorted(squares << _COUNT_BITS)
    rank = no_brighter / np.bincount(squares)[squares]
    levels = np.zeros(counts.shape, np.uint8)
    levels[rows, cols] = 1 + (rank > _DIM) + (rank >= _BRIGHT)
    return levels


def crown_cells(levels: Array) -> Array:
    """The brighter a level, the wider the gaps that it closes and the smaller its specks."""
    merged = np.zeros(levels.shape, bool)
    for level, (radius, side) in enumerate(_ELEMENTS, 1):
        merged |= opening(closing(levels >= level, radius), side)
    return merged


def slice_regions(levels: Array, above: Array) -> Array:
    """The labels of a slice's regions, from 1, given those of the slice above.

    The regions from above grow over the foliage until they meet. What lies inside each is one
    region, and each patch outside them all is a new one.
    """
    foliage, grown = crown_cells(levels), above
    for step in range(_GROWTH_CELLS):
        grown = np.where(foliage & (grown == 0), widened(grown, step % 2 == 0), grown)

    # Each zone cut to the convex outline of its foliage, which a hollow crown does not fill.
    rows, cols = np.nonzero(grown)
    zone, filled = grown[rows, cols], foliage[rows, cols]
    kept = np.ones(len(zone), bool)
    for angle in ANGLES - ANGLES[0]:
        # Whole numbers, so that every block decides the cells on the outline alike.
        along = rows.astype(np.int64) * round(100 * np.sin(angle))
        along += cols.astype(np.int64) * round(100 * np.cos(angle))
        reach = highest(zone[filled], along[filled], grown.max() + 1, np.iinfo(np.int64).min)
        kept &= along <= reach[zone]
    inside = np.zeros_like(grown)
    inside[rows[kept], cols[kept]] = zone[kept]
    outside = label(crown_cells(levels * (grown == 0)) & (grown == 0), connectivity=2)
    labels = np.where(outside > 0, outside + above.max(initial=0), inside)
    used = np.bincount(labels.ravel()) > 0
    used[0] = False
    return np.cumsum(used, dtype=np.int32)[labels]
