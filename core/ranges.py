"""Many ranges of whole numbers at once, without a loop."""

from __future__ import annotations

import numpy as np

from .arrays import Array


def ranges(starts: Array, stops: Array) -> tuple[Array, Array]:
    """All `range(start, stop)` end to end: the number of each value's range, and the values."""
    sizes = np.maximum(stops - starts, 0)
    which = np.repeat(np.arange(len(sizes)), sizes)
    return which, np.arange(len(which)) + (starts - (np.cumsum(sizes) - sizes))[which]
