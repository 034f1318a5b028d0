"""Surfaces that are computed as they are read."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..slices import by_slices
from .grid import Grid, Surface, Window
from .reducers import highest_rows

_READ_CELLS = 1 << 22


@dataclass(frozen=True)
class Resampled:
    """`source` on another grid: bilinear, with data wherever the source has data."""

    source: Surface
    grid: Grid

    def read(self, window: Window) -> Array:
        coarse = self.source.grid
        if coarse == self.grid:
            return self.source.read(window)
        x, y = self.grid.xy(
            np.arange(window.rows) + window.row, np.arange(window.cols) + window.col
        )
        needed = coarse.window((x[0], y[-1], x[-1], y[0])).padded(2)
        values = self.source.read(needed)
        rows = (coarse.north - y) / coarse.cell - 0.5 - needed.row
        cols = (x - coarse.west) / coarse.cell - 0.5 - needed.col
        missing = np.isnan(values)
        result = _extended(values)
        for axis, at in ((1, cols), (0, rows)):
            before = np.floor(at).astype(np.intp)
            share = np.expand_dims((at - before).astype(np.float32), 1 - axis)
            result = _blend(result.take(before, axis), result.take(before + 1, axis), share)
        if missing.any():
            row, col = (np.floor(at + 0.5).astype(np.intp) for at in (rows, cols))
            result[missing.take(col, 1).take(row, 0)] = np.nan
        return result

    def footprint(self) -> Array:
        return self.source.footprint()


@dataclass(frozen=True)
class Highest:
    """`source` on another grid, with its peaks kept.

    A cell gets the highest source cell that is centred in it, or the one under its own centre.
    """

    source: Surface
    grid: Grid

    def read(self, window: Window) -> Array:
        ratio = max(self.grid.cell / self.source.grid.cell, 1)
        rows = max(int(_READ_CELLS / ratio**2 / window.cols), 1)
        strips = (
            window._replace(row=row, rows=rows).clipped(window)
            for row in range(window.row, window.row + window.rows, rows)
        )
        return np.concatenate([self._strip(strip) for strip in strips])

    def footprint(self) -> Array:
        return self.source.footprint()

    def _strip(self, window: Window) -> Array:
        own, other = self.grid, self.source.grid
        rows = self._firsts(other.north - own.north, window.row, window.rows)
        cols = self._firsts(own.west - other.west, window.col, window.cols)
        row, col = int(rows[0]), int(cols[0])
        values = self.source.read(
            Window(row, col, int(rows[-1]) - row + 1, int(cols[-1]) - col + 1)
        )
        for firsts in (rows - row, cols - col):
            values = highest_rows(values, firsts).T
        return np.ascontiguousarray(values)

    def _firsts(self, offset: float, start: int, count: int) -> Array:
        """Along one axis, the first source cell of each cell and of the one after the last."""
        cell, fine = self.grid.cell, self.source.grid.cell
        middles = offset + (start + np.arange(count + 1)) * cell + min(cell, fine) / 2
        return np.floor(middles / fine + 1e-6).astype(np.int64)


@dataclass(frozen=True)
class View:
    """The base of surfaces that have the cells and the footprint of their `source`."""

    source: Surface

    @property
    def grid(self) -> Grid:
        return self.source.grid

    def footprint(self) -> Array:
        return self.source.footprint()


@dataclass(frozen=True)
class Sum(View):
    """Two surfaces on one grid, added."""

    added: Surface

    def read(self, window: Window) -> Array:
        return self.source.read(window) + self.added.read(window)


@dataclass(frozen=True)
class Beneath(View):
    """The values of `lower`, on the same grid, only where `source` has data."""

    lower: Surface

    def read(self, window: Window) -> Array:
        values = self.lower.read(window)
        values[np.isnan(self.source.read(window))] = np.nan
        return values


class Filled(View):
    """`source` with 0 for its NoData, as far as its grid goes."""

    def read(self, window: Window) -> Array:
        values = self.source.read(window)
        np.nan_to_num(values[window.clipped(self.grid.whole).within(window)], copy=False)
        return values


@dataclass(frozen=True)
class Cropped:
    """The part of `source` around some boxes (n, 4)."""

    source: Surface
    boxes: Array

    @property
    def window(self) -> Window:
        (west, south), (east, north) = self.boxes[:, :2].min(0), self.boxes[:, 2:].max(0)
        return self.source.grid.window((west, south, east, north)).clipped(self.source.grid.whole)

    @property
    def grid(self) -> Grid:
        return self.source.grid.part(self.window)

    def read(self, window: Window) -> Array:
        own = self.window
        return self.source.read(window._replace(row=window.row + own.row, col=window.col + own.col))

    def footprint(self) -> Array:
        return self.boxes


@dataclass(frozen=True)
class InMemory:
    """A float32 array that covers `grid`."""

    grid: Grid
    values: Array

    def read(self, window: Window) -> Array:
        values = np.full(window.shape, np.nan, dtype=np.float32)
        shared = window.clipped(self.grid.whole)
        if not shared.is_empty:
            values[shared.within(window)] = self.values[shared.within(self.grid.whole)]
        return values

    def footprint(self) -> Array:
        return np.array([self.grid.bounds])


@dataclass(frozen=True)
class Level:
    """One height everywhere; zero is the ground of a normalised cloud."""

    grid: Grid
    height: float = 0.0

    def read(self, window: Window) -> Array:
        return np.full(window.shape, self.height, dtype=np.float32)

    def footprint(self) -> Array:
        return np.array([self.grid.bounds])


def sample(surface: Surface, x: Array, y: Array) -> Array:
    """Bilinear values at points that lie within one block or so."""
    if len(x) == 0:
        return np.empty(0, dtype=np.float32)
    window = surface.grid.window((x.min(), y.min(), x.max(), y.max())).padded(2)
    grid = surface.grid.part(window)
    rows, cols = (grid.north - y) / grid.cell - 0.5, (x - grid.west) / grid.cell - 0.5
    return between_cells(_extended(surface.read(window)), rows, cols)


def between_cells(values: Array, rows: Array, cols: Array) -> Array:
    """Bilinear values at places that have four cells around them.

    `ndimage.map_coordinates` gives the same, but adds 5 % to a run of cloud metrics.
    """
    flat, width = values.astype(float, copy=False).ravel(), values.shape[1]

    def interpolate(some: slice) -> list[Array]:
        row, col = np.floor(rows[some]), np.floor(cols[some])
        cells, across = (row * width + col).astype(np.intp), cols[some] - col
        north, south = (
            _blend(flat[first:].take(cells), flat[first + 1 :].take(cells), across)
            for first in (0, width)
        )
        return [_blend(north, south, rows[some] - row).astype(values.dtype, copy=False)]

    return by_slices(interpolate, len(rows))[0]


def _blend(first: Array, second: Array, share: Array) -> Array:
    """That `share` of the way from `first` to `second`, which it overwrites."""
    second -= first
    second *= share
    second += first
    return second


def _extended(values: Array) -> Array:
    """Carry slopes one cell on into NoData, so that edge cells interpolate without a step."""
    if not np.isnan(values).any():
        return values
    for _axis in range(2):
        wide = np.pad(values, ((2, 2), (0, 0)), constant_values=np.nan)
        up, down = wide[1:-3], wide[3:-1]
        for guess in ((up + down) / 2, 2 * up - wide[:-4], 2 * down - wide[4:], up, down):
            values = np.where(np.isnan(values), guess, values)
        values = values.T
    return values
