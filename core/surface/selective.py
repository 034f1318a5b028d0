"""The selective, non-smoothing filter of the marble-rolling thesis (its section 5.2.2)."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..settings.surface import FilterSettings
from .filters import median_at, row_medians

# An apex may rise this many times as steeply as the crown just below it.
_APEX_STEEPENING = 2.0
_RING_OF = np.abs(np.indices((5, 5)) - 2).max(axis=0)


def selective_filter(heights: Array, settings: FilterSettings) -> Array:
    """Replace pits, holes and spikes by their local median; other cells keep their value.

    Passes repeat until Rfstd, the deviation of the result from the input, has settled,
    which is when a pass finds no fault. A looser test on the whole array's Rfstd would make
    each cell depend on the block it is in.
    """
    mended = heights.copy()
    for _ in range(settings.max_passes):
        rows, cols = np.divmod(np.flatnonzero(_faults(mended, settings)), heights.shape[1])
        if len(rows) == 0:
            break
        mended[rows, cols] = median_at(mended, rows, cols, settings.window)
    return mended


def selective_reach(settings: FilterSettings) -> int:
    """The cells around a cell that can affect its result."""
    return settings.max_passes * max(settings.window // 2, 2)


def _faults(heights: Array, settings: FilterSettings) -> Array:
    """Counting neighbours tells how a cell lies to its median without finding that."""
    half, (rows, cols) = settings.window // 2, heights.shape
    padded = np.pad(heights, half, constant_values=np.nan)
    present = ~np.isnan(padded)
    pit_rim, spike_foot = heights + settings.pit_depth, heights - settings.spike_height
    known, higher, lower = (np.zeros(heights.shape, dtype=np.uint8) for _ in range(3))
    for down, across in np.ndindex(2 * half + 1, 2 * half + 1):
        shifted = slice(down, down + rows), slice(across, across + cols)
        known += present[shifted].view(np.uint8)
        higher += (padded[shifted] > pit_rim).view(np.uint8)
        lower += (padded[shifted] < spike_foot).view(np.uint8)
    # A corner of a lake or of the survey has more NoData around it than a hole has.
    hole = np.isnan(heights) & (known > (2 * half + 1) ** 2 - (half + 1) ** 2)
    raised = (lower > known // 2) & (lower + 2 >= known - half + 1)
    faults: Array = (higher > known // 2) | hole | _spikes(heights, raised, settings.spike_height)
    return faults


def _spikes(heights: Array, raised: Array, spike_height: float) -> Array:
    """Of the raised cells, those that the slopes around them do not lead up to."""
    rows, cols = np.divmod(np.flatnonzero(raised), heights.shape[1])
    padded = np.pad(heights, 2, constant_values=np.nan)
    squares = np.lib.stride_tricks.sliding_window_view(padded, (5, 5))[rows, cols]
    inner, outer = (row_medians(squares[:, ring == _RING_OF]) for ring in (1, 2))
    expected = inner + _APEX_STEEPENING * np.fmax(inner - outer, 0)
    spikes = np.zeros(heights.shape, dtype=bool)
    spikes[rows, cols] = heights[rows, cols] > expected + spike_height
    return spikes
