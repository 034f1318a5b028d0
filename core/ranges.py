"""Many ranges of whole numbers at once, without a loop."""

from __future__ import annotations

import numpy as np

from .arrays import Array


def ranges(starts: Array, stops: Array) -> tuple[Array, Array]:
    """All `range(start, stop)` end to end: the number of each value's range, and the values."""
    sizes = np.maximum(stops - starts, 0)
    which = np.repeat(np.arange(len(sizes)), sizes)
    return which, (starts - np.cumsum(sizes) + sizes).take(which) + np.arange(len(which))


def run_starts(ordered: Array) -> Array:
    """The index at which each run of equal values begins."""
    return np.flatnonzero(np.r_[len(ordered) > 0, ordered[1:] != ordered[:-1]])
