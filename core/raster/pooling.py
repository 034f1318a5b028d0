"""A coarser grid for the steps that would be too slow on very fine cells."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import reduce
from itertools import product

import numpy as np

from ..arrays import Array
from .grid import Grid

#: Finer rasters are pooled to about this cell size, in metres.
WORKING_CELL = 0.5
# Grids often start on whole or half cells, where rounding could go either way.
_OFF_EDGE = 0.3719


def cells_per_step(cell: float) -> int:
    """How many cells make about one working cell."""
    return max(round(WORKING_CELL / cell - 1e-3), 1)


@dataclass(frozen=True)
class Pooling:
    """Squares of `factor` cells, fixed to the world so that every block has the same ones."""

    fine: Grid
    factor: int
    #: Fine cells by which the first square reaches beyond the grid.
    above: int
    left: int

    @classmethod
    def of(cls, grid: Grid) -> Pooling:
        factor = cells_per_step(grid.cell)
        row, col = (math.floor(v / grid.cell + _OFF_EDGE) for v in (-grid.north, grid.west))
        return cls(grid, factor, row % factor, col % factor)

    @property
    def cell(self) -> float:
        return self.fine.cell * self.factor

    def highest(self, values: Array) -> Array:
        """Each square's highest value; NaN where it has none."""
        return reduce(np.fmax, self._parts(values))

    def mean(self, values: Array) -> Array:
        parts = self._parts(values)
        count = sum((~np.isnan(part)).astype(np.float32) for part in parts)
        return sum(map(np.nan_to_num, parts)) / np.where(count, count, np.nan)

    def expand(self, coarse: Array) -> Array:
        """Back on the fine grid."""
        if self.factor == 1:
            return coarse
        rows = (np.arange(self.fine.rows) + self.above) // self.factor
        return coarse[rows][:, (np.arange(self.fine.cols) + self.left) // self.factor]

    def expand_labels(self, coarse: Array) -> Array:
        """The same without stair steps: the four nearest squares vote, each by its nearness."""
        if self.factor == 1:
            return coarse
        padded, span = np.pad(coarse, 1, mode="edge"), 2 * self.factor
        voters, weight_type = [], np.min_scalar_type(span**2)
        for size, before in zip(self.fine.shape, (self.above, self.left)):
            square, past = np.divmod(2 * (np.arange(size) + before) + 1 + self.factor, span)
            past = past.astype(weight_type)
            voters.append([(square, span - past), (square + 1, past)])
        votes = [
            (padded[rows][:, cols], np.outer(down, across))
            for (rows, down), (cols, across) in product(*voters)
        ]
        winner, most = votes[0][0], np.zeros(self.fine.shape, dtype=weight_type)
        for label, _ in votes:
            total = reduce(np.add, (weight * (other == label) for other, weight in votes))
            winner, most = np.where(total > most, label, winner), np.maximum(total, most)
        return np.asarray(winner)

    def highest_cells(self, values: Array, rows: Array, cols: Array) -> tuple[Array, Array]:
        """The highest fine cell of each given square, the first in reading order among equals."""
        inside = np.array([part[rows, cols] for part in self._parts(values)])
        down, across = np.divmod(np.nan_to_num(inside, nan=-np.inf).argmax(axis=0), self.factor)
        return rows * self.factor + down - self.above, cols * self.factor + across - self.left

    def _parts(self, values: Array) -> list[Array]:
        """One coarse raster for each place within a square."""
        step = self.factor
        rims = [
            (before, -(before + size) % step)
            for before, size in zip((self.above, self.left), values.shape)
        ]
        padded = np.pad(values, rims, constant_values=np.nan)
        return [padded[row::step, col::step] for row in range(step) for col in range(step)]
