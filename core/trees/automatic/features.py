"""What the network sees of a canopy. Training uses the same code."""

from __future__ import annotations

from functools import reduce
from typing import Any

import numpy as np

from ...arrays import Array

#: Metres. The network knows trees at this cell size.
CELL = 0.5
FEATURES = ("height", "fine_relief", "coarse_relief", "pits", "data")
#: A cell's features depend on the heights within so many cells.
FEATURE_REACH = 6
_TALLEST = 130.0


def canopy_features(heights: Array) -> Array:
    """The `FEATURES`, as (features, rows, columns).

    Only sums, quotients and roots are used. They round alike wherever a cell lies in the array.
    """
    known = ~np.isnan(heights)
    raw = np.where(known, heights, 0).clip(0, _TALLEST).astype(np.float32)
    closed = _square(np.minimum, _square(np.maximum, raw))
    near = _square(np.add, closed) / np.float32(9)
    far = _square(np.add, near, 3) / np.float32(9)
    features = np.empty((len(FEATURES), *raw.shape), np.float32)
    layers = (
        np.sqrt(closed) / np.float32(3),
        _compressed(closed - near),
        _compressed(closed - far) / np.float32(2),
        _compressed(raw - closed) / np.float32(2),
        np.float32(1),
    )
    for number, layer in enumerate(layers):
        np.multiply(layer, known, out=features[number])
    return features


def _square(combine: Any, values: Array, step: int = 1) -> Array:
    """Each cell combined with its eight neighbours `step` cells away."""
    padded, (rows, cols) = np.pad(values, step, mode="edge"), values.shape
    down = reduce(combine, (padded[n * step : n * step + rows] for n in range(3)))
    return reduce(combine, (down[:, n * step : n * step + cols] for n in range(3)))


def _compressed(metres: Array) -> Array:
    """Linear for the small steps within a crown, and a root for the large ones at its edge."""
    return metres / np.sqrt(np.float32(0.5) + np.abs(metres))
