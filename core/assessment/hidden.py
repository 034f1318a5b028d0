"""Which field stems stand under the canopy, where no map made from above can show them."""

from __future__ import annotations

import numpy as np

from ..arrays import Array

# Metres of height for each centimetre of DBH, which few trees exceed.
_SLENDEREST = 1.2
# The canopy hides a tree if it is this many times as high, and these metres more.
_OVERTOPPING, _CLEARANCE = 1.15, 2.0
_FEW = 0.05


def hidden_stems(height: Array, dbh: Array, canopy: Array) -> Array:
    """`canopy` is its height at each stem. A stem of unknown size is not hidden."""
    return canopy > np.where(
        np.isnan(height), _SLENDEREST * dbh + _CLEARANCE, _OVERTOPPING * height + _CLEARANCE
    )


def size_limit(sizes: Array, hidden: Array) -> float:
    """The least whole size from which few stems are hidden; NaN if the hidden ones have none."""
    known = ~np.isnan(sizes)
    if not (known & hidden).any():
        return np.nan
    excess = np.bincount(sizes[known].clip(0).astype(np.int64), hidden[known] - _FEW)
    return float(np.argmax(np.r_[np.cumsum(excess[::-1])[::-1], 0] <= 0))
