"""What a few patches of a cloud tell about all of it."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..arrays import Array
from ..tiling.point_store import BUCKET_METRES, Points
from .binning import raise_to_max

# Least pulses per square metre for each cell size, below which the next size finds trees as well.
_CELL_SIZES = ((40.0, 0.25), (1.3, 0.5), (0.4, 1.0), (0.0, 2.0))
_LEVEL_TOLERANCE = 0.5
_LEVEL_SHARE = 0.6


def pulse_density(patches: Sequence[Points]) -> float:
    """Distinct first returns per square metre, over the 4 m squares that hold any point."""
    pulses = squares = 0
    for points in patches:
        first = points[points.is_first_return] if points.is_first_return.any() else points
        pulses += len(np.unique(_square_keys(first, 0.001)))
        squares += len(np.unique(_square_keys(points, BUCKET_METRES / 8)))
    return pulses / (squares * (BUCKET_METRES / 8) ** 2)


def cell_size_for(density: float) -> float:
    return next(cell for least, cell in _CELL_SIZES if density >= least)


def is_normalised(patches: Sequence[Points]) -> bool:
    """Whether the lowest point is at height zero in most 8 m squares."""
    lows = []
    for points in patches:
        keys, squares = np.unique(_square_keys(points, BUCKET_METRES / 4), return_inverse=True)
        depth = np.full(len(keys), -np.inf, dtype=np.float32)
        raise_to_max(depth, squares, -points.z)
        lows.append(depth)
    return bool(np.mean(np.abs(np.concatenate(lows)) <= _LEVEL_TOLERANCE) >= _LEVEL_SHARE)


def _square_keys(points: Points, side: float) -> Array:
    col, row = (np.floor(v / side + 1e-4).astype(np.int64) for v in (points.x, points.y))
    keys: Array = (row << 32) + col
    return keys
