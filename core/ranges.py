"""Many ranges of whole numbers at once, without a loop."""

from __future__ import annotations

import numpy as np

from .arrays import Array


def ranges(starts: Array, stops: Array) -> tuple[Array, Array]:
    """All `range(start, stop)` end to end: the number of each value's range, and the values."""
    sizes = np.maximum(stops - starts, 0)
    ends, count = np.cumsum(sizes), int(sizes.sum())
    # `np.repeat` would be slower, and keep the other threads waiting.
    which = np.bincount(ends, minlength=count + 1)[:count]
    np.cumsum(which, out=which)
    values = (starts - ends + sizes).take(which)
    values += np.arange(count)
    return which, values


def run_starts(ordered: Array) -> Array:
    """The index at which each run of equal values begins."""
    return np.flatnonzero(np.r_[len(ordered) > 0, ordered[1:] != ordered[:-1]])
