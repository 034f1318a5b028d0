"""A raster at another cell size, on cells that are fixed to the world and so alike in any block."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import reduce
from itertools import product

import numpy as np

from ..arrays import Array
from .grid import Grid
from .reducers import highest_rows

# Places are rounded to these parts of a cell, so that a block's origin does not show in them.
_PARTS = 64
# Grids often start on whole or half cells, where rounding could go either way.
_OFF_EDGE = 0.3719
_STRIP_ROWS = 128


@dataclass(frozen=True)
class Axis:
    """Along rows or columns. Both kinds of cell are numbered from the world's origin."""

    first: int
    size: int
    #: Source cells per new cell.
    ratio: float

    @property
    def new_first(self) -> int:
        return int(self._new_cell(np.array(self.first + self._inset)))

    @property
    def new_size(self) -> int:
        return (
            int(self._new_cell(np.array(self.first + self.size - self._inset))) - self.new_first + 1
        )

    def new_cells(self, cells: Array) -> Array:
        """The new cell that holds the middle of each source cell."""
        return self._new_cell(self.first + cells + 0.5) - self.new_first

    def source_places(self, new_cells: Array) -> Array:
        """The middles of new cells, in source cells."""
        world = (self.new_first + new_cells + 0.5) * self.ratio - 0.5
        return np.rint(world * _PARTS) / _PARTS - self.first

    def holding(self, new_cells: Array) -> Array:
        """The source cell that holds each new cell's middle."""
        return np.floor(self.source_places(new_cells) + 0.5).astype(np.intp).clip(0, self.size - 1)

    def sources(self, new_cells: Array) -> Array:
        """The source cells (n, k) nearest to each new cell's middle; k is enough to cover it."""
        count = math.ceil(self.ratio)
        first = np.floor(self.source_places(new_cells) + 1 - count / 2).astype(np.int64)
        return first[:, None] + np.arange(count)

    @property
    def _inset(self) -> float:
        return min(self.ratio, 1) / 2

    def _new_cell(self, place: Array) -> Array:
        return np.floor(place / self.ratio + 1e-4).astype(np.int64)


@dataclass(frozen=True)
class Rescaling:
    rows: Axis
    cols: Axis
    #: Metres along a new cell.
    cell: float

    @classmethod
    def of(cls, grid: Grid, cell: float) -> Rescaling:
        row, col = (math.floor(v / grid.cell + _OFF_EDGE) for v in (-grid.north, grid.west))
        ratio = round(cell / grid.cell, 4)
        return cls(Axis(row, grid.rows, ratio), Axis(col, grid.cols, ratio), cell)

    @property
    def corner(self) -> tuple[int, int]:
        """The first new cell's row and column in the world."""
        return self.rows.new_first, self.cols.new_first

    def apply(self, values: Array) -> Array:
        """Larger cells take their highest value, and smaller ones interpolate. NaN is NoData."""
        if self.rows.ratio == 1:
            return values
        for axis in (self.rows, self.cols):
            if axis.ratio > 1:
                cells = axis.new_cells(np.arange(axis.size))
                firsts = np.searchsorted(cells, np.arange(axis.new_size + 1))
                values = highest_rows(np.ascontiguousarray(values), firsts).T
            else:
                before, share = _neighbours(axis.source_places(np.arange(axis.new_size)), axis.size)
                low, high = values[before], values[np.minimum(before + 1, axis.size - 1)]
                between = low + (high - low) * share.astype(np.float32)[:, None]
                nearest = np.where(share[:, None] < 0.5, low, high)
                values = np.where(np.isnan(between), nearest, between).T
        return np.ascontiguousarray(values)

    def highest_sources(self, values: Array, rows: Array, cols: Array) -> tuple[Array, Array]:
        """For each given new cell, the highest source cell in it, or the one that holds it."""
        reach = math.ceil(self.rows.ratio)
        down, across = (
            axis.sources(cells)[:, None].clip(0, axis.size - 1)
            for axis, cells in ((self.rows, rows), (self.cols, cols))
        )
        inside = np.nan_to_num(values[down.swapaxes(1, 2), across], nan=-np.inf)
        best, each = inside.reshape(len(rows), reach**2).argmax(axis=1), np.arange(len(rows))
        return down[each, 0, best // reach], across[each, 0, best % reach]

    def labels_back(self, labels: Array, parts: int = 1) -> Array:
        """On the source's cells without stair steps: the four nearest new cells vote.

        A label wins a tie against 0. Each source cell is cut into `parts` along both sides.
        """
        if self.rows.ratio * parts == 1:
            return labels
        rows, cols = (_voters(axis, parts) for axis in (self.rows, self.cols))
        result = np.empty((rows.shape[-1], cols.shape[-1]), labels.dtype)
        for start in range(0, len(result), _STRIP_ROWS):
            strip = slice(start, start + _STRIP_ROWS)
            result[strip] = _winners(labels, rows[..., strip], cols)
        return result


def _voters(axis: Axis, parts: int) -> Array:
    """The new cell before and the one after each place, each as its number and its weight."""
    # The middles of all source cells, or of so many `parts` of each, in new cells.
    world = (axis.first + (np.arange(axis.size * parts) + 0.5) / parts) / axis.ratio - 0.5
    before, share = _neighbours(np.rint(world * _PARTS) / _PARTS - axis.new_first, axis.new_size)
    weight = np.rint(share * 15).astype(np.intp)
    return np.array([(before, 15 - weight), (np.minimum(before + 1, axis.new_size - 1), weight)])


def _winners(labels: Array, rows: Array, cols: Array) -> Array:
    first, last = rows[0, 0, 0], rows[1, 0, -1]
    widened = [labels[first : last + 1].take(across, axis=1) for across, _ in cols]
    near = [wide.take(down - first, axis=0) for (down, _), wide in product(rows, widened)]
    # Most cells lie inside a region, where there is nothing to vote on.
    cells = np.flatnonzero((near[0] != near[1]) | (near[0] != near[2]) | (near[0] != near[3]))
    weights = product(rows[:, 1].astype(np.uint8), cols[:, 1].astype(np.uint8))
    votes = [(x.take(cells), np.outer(*both).take(cells)) for x, both in zip(near, weights)]
    winner, most = votes[0][0], np.zeros(len(cells), np.uint8)
    for label, _ in votes:
        total = reduce(np.add, (weight * (other == label) for other, weight in votes))
        total += label > 0
        winner, most = np.where(total > most, label, winner), np.maximum(total, most)
    near[0].put(cells, winner)
    return np.asarray(near[0])


def _neighbours(places: Array, size: int) -> tuple[Array, Array]:
    """The cell before each place, and how far the place lies towards the next."""
    places = places.clip(0, size - 1)
    return places.astype(np.intp), places % 1
