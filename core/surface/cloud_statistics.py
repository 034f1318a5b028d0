"""Estimating a cloud's density, and whether it is normalised, from a few patches."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..arrays import Array
from ..points import Points
from ..raster.reducers import raise_to_max

# Metres. The samples are squares of 32.768 m, which this divides evenly.
_SMALL_SQUARE = 4.096
#: With fewer pulses per square metre, single trees cannot be told apart.
SPARSE_DENSITY = 0.4
# Least pulses per square metre for each cell size, below which the next size finds trees as well.
_CELL_SIZES = ((40.0, 0.25), (1.3, 0.5), (SPARSE_DENSITY, 1.0), (0.0, 2.0))
_LEVEL_TOLERANCE = 0.5
_LEVEL_SHARE = 0.6


def pulse_density(patches: Sequence[Points]) -> float:
    """Distinct first returns per square metre, over the 4 m squares that hold any point."""
    pulses = squares = 0
    for points in patches:
        first = points[points.is_first_return] if points.is_first_return.any() else points
        pulses += len(np.unique(_square_keys(first, 0.001)))
        squares += len(np.unique(_square_keys(points, _SMALL_SQUARE)))
    return pulses / (squares * _SMALL_SQUARE**2)


def cell_size_for(density: float) -> float:
    return next(cell for least, cell in _CELL_SIZES if density >= least)


def is_normalised(patches: Sequence[Points]) -> bool:
    """Whether the lowest point is at height zero in most 8 m squares."""
    lows = []
    for points in patches:
        keys, squares = np.unique(_square_keys(points, 2 * _SMALL_SQUARE), return_inverse=True)
        depth = np.full(len(keys), -np.inf, dtype=np.float32)
        raise_to_max(depth, squares, -points.z)
        lows.append(depth)
    return bool(np.mean(np.abs(np.concatenate(lows)) <= _LEVEL_TOLERANCE) >= _LEVEL_SHARE)


def _square_keys(points: Points, side: float) -> Array:
    col, row = (np.floor(v / side + 1e-4).astype(np.int64) for v in (points.x, points.y))
    return (row << 32) + col
