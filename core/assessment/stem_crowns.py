"""Reference crowns for field stems, drawn on the canopy."""

from __future__ import annotations

import numpy as np
from scipy import ndimage
from scipy.spatial import cKDTree

from ..arrays import Array
from ..raster.labels import connected_to_markers, fill_small_holes
from ..trees.patch import LARGEST_HOLE_AREA

LARGEST_RADIUS = 12.0
# A generous crown radius in metres: this much, and this much more per centimetre of DBH.
_RADIUS, _RADIUS_PER_CM = 1.0, 0.1
_RIVALS = 12
_EDGE_FRACTION = 0.5
_LOWEST_CANOPY = 2.0
_TOP_REACH = 1.0
_CHUNK_CELLS = 50_000


def grow_from_stems(heights: Array, cell: float, rows: Array, cols: Array, dbh: Array) -> Array:
    """A raster with `i + 1` on the crown of stem `i`. Each stem needs a cell of its own.

    `heights` and `cell` are metres, and `dbh` is centimetres. A cell goes to the stem that is
    nearest in units of its crown radius, which grows with DBH. It must reach half the height of the
    canopy over that stem, so gaps stay open.
    """
    canopy = np.nan_to_num(heights)
    radii = np.minimum(_RADIUS + _RADIUS_PER_CM * dbh, LARGEST_RADIUS) / cell
    stems, labels = cKDTree(np.c_[rows, cols]), np.zeros(heights.shape, dtype=np.int32)
    cells = np.argwhere(canopy >= _LOWEST_CANOPY)
    for start in range(0, len(cells), _CHUNK_CELLS):
        chunk = cells[start : start + _CHUNK_CELLS]
        apart, stem = stems.query(chunk, _RIVALS, distance_upper_bound=radii.max() + 1)
        claims = apart / np.r_[radii, 1][stem]
        least = claims.min(axis=1, keepdims=True)
        winner = np.where(claims == least, stem, len(rows)).min(axis=1)
        labels[tuple(chunk.T)] = np.where(least[:, 0] <= 1, winner + 1, 0)
    tops = ndimage.maximum_filter(canopy, 2 * round(_TOP_REACH / cell) + 1)[rows, cols]
    labels[canopy < np.r_[0, _EDGE_FRACTION * tops][labels]] = 0
    labels[rows, cols] = np.arange(1, len(rows) + 1)
    labels = fill_small_holes(labels, LARGEST_HOLE_AREA / cell**2)
    return connected_to_markers(labels, rows, cols)
