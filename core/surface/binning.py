"""From points to cells. No result depends on the order of the points or on duplicates."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..points import Points
from ..raster.grid import Grid
from ..raster.reducers import raise_to_max
from ..slices import slices

#: The name of the canopy's layer from `highest_with_echoes`.
ECHOES = "echoes"
SINGLE_ECHO, _TWO_RETURNS = 1, 2 << 4
_POSITION_STEPS = 1024
_NO_POINT = np.iinfo(np.int64).min


class Samples(NamedTuple):
    """At most one point per cell, as three rasters. `z` is NaN where a cell has none."""

    #: Position in cells from the grid's north-west corner.
    row: Array
    col: Array
    z: Array


def cell_numbers(points: Points, grid: Grid) -> Array:
    """Flat index of each point's cell; the points lie on the grid."""
    rows, cols = grid.index(points.x, points.y)
    rows.clip(0, grid.rows - 1, out=rows)
    rows *= grid.cols
    rows += cols.clip(0, grid.cols - 1, out=cols)
    return rows


def highest_per_cell(batches: Iterable[Points], grid: Grid) -> Array:
    """Float32 raster with NaN where a cell has no point."""
    return highest_with_echoes(batches, grid)[0]


def highest_with_echoes(batches: Iterable[Points], grid: Grid) -> tuple[Array, Array]:
    """Also a byte for each cell's highest point; 0 where there is none.

    It is twice the point's brightness, plus `SINGLE_ECHO` if its pulse had no other return.
    """
    top = np.full(grid.rows * grid.cols, -np.inf)
    for points in (batch[some] for batch in batches for some in slices(len(batch))):
        # A float32 leaves the low bits of a float64 free, so one maximum finds both.
        keys = points.z.astype(np.float32, copy=False).astype(float)
        echoes = (points.brightness << 1) | (points.returns < _TWO_RETURNS)
        bits = keys.view(np.uint64)
        bits |= echoes.astype(np.uint8, copy=False)
        raise_to_max(top, cell_numbers(points, grid), keys)
    heights = np.where(np.isinf(top), np.nan, top).astype(np.float32)
    return heights.reshape(grid.shape), top.view(np.uint64).astype(np.uint8).reshape(grid.shape)


def lowest_per_cell(batches: Iterable[Points], grid: Grid) -> Samples:
    """Each cell's lowest point with its place in the cell, which matters on slopes."""
    steps = _POSITION_STEPS
    best = np.full(grid.rows * grid.cols, _NO_POINT)
    for points in batches:
        cells = cell_numbers(points, grid)
        down = (grid.north - points.y) / grid.cell - cells // grid.cols
        across = (points.x - grid.west) / grid.cell - cells % grid.cols
        # Depth and place share one integer, so one maximum finds both and settles ties.
        key = np.rint(points.z.astype(float) * -1000).astype(np.int64)
        for part in (down, across):
            key = key * steps + (part * steps).astype(np.int64).clip(0, steps - 1)
        raise_to_max(best, cells, key)
    best = best.reshape(grid.shape)
    rows, cols = np.indices(grid.shape, sparse=True)
    return Samples(
        rows + (best // steps % steps + 0.5) / steps,
        cols + (best % steps + 0.5) / steps,
        np.where(best == _NO_POINT, np.nan, best // steps**2 / -1000),
    )


def lowest_of_four(samples: Samples) -> Samples:
    """The same in cells of twice the size."""
    row, col, z = (
        np.stack([values[r::2, c::2] for r in (0, 1) for c in (0, 1)]) for values in samples
    )
    chosen = np.where(np.isnan(z), np.inf, z).argmin(axis=0)[None]
    return Samples(*(np.take_along_axis(v, chosen, 0)[0] for v in (row / 2, col / 2, z)))
