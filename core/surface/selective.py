"""The selective, non-smoothing filter of the marble-rolling thesis (its section 5.2.2)."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ..arrays import Array
from ..raster.smoothing import row_medians
from ..settings.surface import FilterSettings
from ..slices import slices

# An apex may rise this many times as steeply as the crown just below it.
_APEX_STEEPENING = 2.0
_RING_OF = np.abs(np.indices((5, 5)) - 2).max(axis=0).ravel()
# Strips this long stay in the processor's cache.
_STRIP_CELLS = 1 << 17
_SPARSE_SHARE = 0.2


def selective_filter(heights: Array, settings: FilterSettings) -> Array:
    """Replace pits, holes and spikes by their local median; other cells keep their value.

    `heights` and the result are metres, with NaN for NoData. Passes repeat until Rfstd, the
    deviation of the result from the input, has settled, which is when a pass finds no fault. A
    looser test on the whole array's Rfstd would make each cell depend on the block it is in.
    """
    half = settings.window // 2
    pad = max(half, 2)
    padded = np.pad(heights, pad, constant_values=np.nan)
    flat, width = padded.ravel(), padded.shape[1]
    inside = np.pad(np.ones(heights.shape, dtype=bool), pad).ravel()
    steps = _steps(half, width)
    suspects = None
    for _ in range(settings.max_passes):
        sunken, raised = _candidates(flat, inside, steps, suspects, settings)
        # A raised cell is a spike if it is higher than the slopes around it would lead to.
        inner, outer = (_medians(flat, raised, _steps(2, width)[n == _RING_OF]) for n in (1, 2))
        expected = inner + _APEX_STEEPENING * np.fmax(inner - outer, 0)
        faults = np.r_[sunken, raised[flat[raised] > expected + settings.spike_height]]
        if len(faults) == 0:
            break
        flat[faults] = _medians(flat, faults, steps)
        # Only cells near a change can have become faulty; few are worth picking out.
        suspects = None
        if len(faults) * len(steps) < len(flat) * _SPARSE_SHARE:
            near = np.zeros(len(flat), dtype=bool)
            near[faults[:, None] + steps] = near[raised] = True
            suspects = np.flatnonzero(near & inside)
    return padded[pad:-pad, pad:-pad].copy()


def selective_reach(settings: FilterSettings) -> int:
    """The cells around a cell that can affect its result."""
    return settings.max_passes * max(settings.window // 2, 2)


def _steps(half: int, width: int) -> Array:
    """From a cell to each cell of the square around it, in a flat array."""
    offsets = np.arange(-half, half + 1)
    return (offsets[:, None] * width + offsets).ravel()


def _candidates(
    flat: Array, inside: Array, steps: Array, suspects: Array | None, settings: FilterSettings
) -> tuple[Array, Array]:
    """Pits and holes, and the cells that may be spikes, among `suspects` or among all cells."""
    if suspects is not None:
        corners = suspects + steps[0]
        around = (flat[step - steps[0] :].take(corners) for step in steps)
        masks = _compare(flat[suspects], around, settings)
        return suspects[masks[0]], suspects[masks[1]]
    sunken, raised = np.zeros((2, len(flat)), dtype=bool)
    last = len(flat) - steps[-1]
    for start in range(steps[-1], last, _STRIP_CELLS):
        end = min(start + _STRIP_CELLS, last)
        around = (flat[start + step : end + step] for step in steps)
        sunken[start:end], raised[start:end] = _compare(flat[start:end], around, settings)
    return np.flatnonzero(sunken & inside), np.flatnonzero(raised)


def _compare(own: Array, around: Iterable[Array], settings: FilterSettings) -> tuple[Array, Array]:
    """Compare each cell with its local median by counting neighbours, which avoids a sort."""
    half = settings.window // 2
    pit_rim, spike_foot = own + settings.pit_depth, own - settings.spike_height
    known, higher, lower = np.zeros((3, len(own)), dtype=np.uint8)
    for neighbour in around:
        known += (neighbour == neighbour).view(np.uint8)
        higher += (neighbour > pit_rim).view(np.uint8)
        lower += (neighbour < spike_foot).view(np.uint8)
    # A corner of a lake or of the survey has more NoData around it than a hole has.
    hole = np.isnan(own) & (known > (2 * half + 1) ** 2 - (half + 1) ** 2)
    return (higher > known // 2) | hole, (lower > known // 2) & (lower + 1 + half >= known)


def _medians(flat: Array, cells: Array, steps: Array) -> Array:
    """Of the cells at these `steps` from each of the `cells`; in slices, to save memory."""
    parts = (cells[some] for some in slices(max(len(cells), 1), len(steps)))
    return np.concatenate([row_medians(flat.take(steps[:, None] + part).T) for part in parts])
