"""What a sample of a raster's values tells that the file does not."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from scipy import ndimage

from ...arrays import Array
from ...settings.height import TALLEST_TREE
from .cells import Patch, Step

#: No height on Earth is this far from zero in metres.
IMPOSSIBLE_METRES = 9000.0
_USUAL_FILLS = (
    *(-99.0, -99.9, -99.99, -128.0, -999.0, -999.9, -999.99, -1000.0, -9998.0, -9999.0, -9999.9),
    *(-9999.99, -10000.0, -32767.0, -32768.0, -99999.0, -999999.0),
    *(255.0, 999.0, 9999.0, 32767.0, 65535.0, 99999.0),
)
_HIGHEST_STORED = {"Byte": 255.0, "Int16": 32767.0, "UInt16": 65535.0}
# Zeros beside nothing but values above this are not the ground under a canopy.
_CLEAR_OF_ZERO = 60.0
_USUAL_CELLS = (0.1, 0.2, 0.25, 0.3, 0.4, 0.5, 0.75, 1.0, 1.5, 2.0, 2.5, 3.0, 5.0, 10.0)
_CROWN_BEND = 1.0
_GROUND_BEND, _GROUND_SLOPE, _GROUND_METRES = 0.25, 0.8, 0.05
# Shares of the cells: at zero, and beside NoData; and of the latter, those below the median.
_LEAST_GROUND, _LEAST_RIM, _LOW_RIM = 0.02, 0.02, 0.65
_LARGEST_FACTOR = 32
_LEAST_EDGES, _LEAST_DISTINCT_VALUES = 12, 16


def present_values(patches: Sequence[Array]) -> Array:
    values = np.concatenate([np.empty(0, np.float32), *(patch.ravel() for patch in patches)])
    return values[np.isfinite(values)]


def undeclared_fills(stored: Array, data_type: str, metres_per_step: float) -> tuple[float, ...]:
    """The usual NoData values that are not part of the data's own range.

    A value that could be an elevation counts only if the sample shows it standing alone.
    """
    stored = stored[np.abs(stored) < 1e7]
    usual = np.isin(stored, np.array(_USUAL_FILLS, np.float32))
    seen, others = stored[usual], stored[~usual]
    is_canopy = len(others) > 0 and np.percentile(others, 90) * metres_per_step < TALLEST_TREE
    fills = []
    for fill in _USUAL_FILLS:
        count = np.count_nonzero(seen == np.float32(fill))
        too_tall = is_canopy and fill * metres_per_step > TALLEST_TREE
        suspect = fill < 0 or too_tall or fill == _HIGHEST_STORED.get(data_type)
        near = np.count_nonzero(np.abs(others - fill) <= max(10, abs(fill) / 20))
        if (suspect or (count and len(others))) and count >= near:
            fills.append(fill)
    raised = others[others != 0]
    if len(raised) and raised.min() * metres_per_step > _CLEAR_OF_ZERO:
        fills.append(0.0)
    return tuple(fills)


def are_whole(values: Array) -> bool:
    return bool(len(values) and (values == np.rint(values)).all())


def bends(patches: Sequence[Array]) -> tuple[Array, Array]:
    """The inner cells' values, and their larger second difference along rows and columns."""
    values, differences = [np.empty(0)], [np.empty(0)]
    for patch in patches:
        middle = patch[1:-1, 1:-1]
        down = np.abs(patch[2:, 1:-1] + patch[:-2, 1:-1] - 2 * middle)
        bend = np.maximum(down, np.abs(patch[1:-1, 2:] + patch[1:-1, :-2] - 2 * middle))
        values.append(middle[~np.isnan(bend)])
        differences.append(bend[~np.isnan(bend)])
    return np.concatenate(values), np.concatenate(differences)


def level_ground(patch: Array, cell: float) -> Array:
    """The values of the smooth, gentle stretches, 5 m wide, among a patch's lowest parts."""
    stride = max(round(1 / cell), 1)
    values, metres = patch[::stride, ::stride], stride * cell
    if min(values.shape) < 5 or np.isnan(values).all():
        return np.empty(0, np.float32)
    middle, smooth = values[1:-1, 1:-1], []
    for first, second in (
        (values[2:, 1:-1], values[:-2, 1:-1]),
        (values[1:-1, 2:], values[1:-1, :-2]),
    ):
        smooth.append(np.abs(first + second - 2 * middle) < _GROUND_BEND * metres)
        smooth.append(np.abs(first - second) < 2 * _GROUND_SLOPE * metres)
    wide = ndimage.minimum_filter(np.all(smooth, axis=0), 3, mode="constant")
    return middle[wide & (middle <= np.nanpercentile(values, 25))]


def ground_is_nodata(patches: Sequence[Array]) -> bool:
    """Whether a canopy has no cells at zero, and slopes down to its NoData.

    Holes in the data and the edge of a survey cut through the crowns at any height.
    """
    values = present_values(patches)
    rims = present_values([p[ndimage.maximum_filter(np.isnan(p), 3)] for p in patches])
    if len(rims) < max(_LEAST_RIM * len(values), _LEAST_EDGES):
        return False
    has_ground = np.mean(values < _GROUND_METRES) > _LEAST_GROUND
    return bool(not has_ground and np.mean(rims < np.median(values)) > _LOW_RIM)


def is_rough(patches: Sequence[Patch], cell: float) -> bool:
    """Whether it is a surface with crowns rather than terrain."""
    _, bend = bends([patch.values for patch in patches])
    return bool(len(bend) and np.percentile(bend, 95) > _CROWN_BEND * max(cell, 1))


def repeated_cells(patches: Sequence[Patch], cell_sizes: tuple[float, float]) -> tuple[Step, Step]:
    """For rows and columns, the larger cells that nearest-neighbour resampling was cut from."""
    if len(np.unique(present_values([p.values for p in patches])[::7])) < _LEAST_DISTINCT_VALUES:
        return Step(), Step()
    rows, cols = (_repeat_step(patches, axis, cell_sizes[axis]) for axis in (0, 1))
    # Larger cells that are not square would only be cut up again.
    if math.isclose(rows.size * cell_sizes[0], cols.size * cell_sizes[1], rel_tol=1e-3):
        return rows, cols
    return Step(), Step()


def _repeat_step(patches: Sequence[Patch], axis: int, cell: float) -> Step:
    # The rows or columns that differ from the one before them.
    found = [np.empty(0, np.int64)]
    for window, values in patches:
        lines = np.nan_to_num(values.T if axis else values, nan=np.inf)
        # NoData does not count: the raster may have been clipped after it was resampled.
        differs = (lines[1:] != lines[:-1]) & (np.maximum(lines[1:], lines[:-1]) < np.inf)
        found.append(window[axis] + 1 + np.flatnonzero(differs.any(axis=1)))
    edges = np.unique(np.concatenate(found))
    if len(edges) < _LEAST_EDGES:
        return Step()
    usual_gap = float(np.median(np.diff(edges)))
    sizes = [round(size / cell, 6) for size in _USUAL_CELLS] + [usual_gap]
    for size in sorted(sizes, reverse=True):
        if 1.5 <= size <= _LARGEST_FACTOR and abs(size - usual_gap) < 1:
            # Each edge lies within half a stored cell of a true one.
            misses = (edges - edges[0] + size / 2) % size - size / 2
            if np.ptp(misses) < 1 - 1e-3:
                start = float(edges[0] + (misses.max() + misses.min()) / 2)
                start -= size * math.ceil((start - 0.5) / size)
                return Step(size, 0.0 if abs(start) <= (1 - np.ptp(misses)) / 2 + 1e-3 else start)
    return Step()
