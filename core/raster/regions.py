"""Sums, extremes and shapes of all regions of a raster at once."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from ..arrays import Array
from .reducers import highest


class Regions:
    """`count` sets of cells, which may overlap.

    `cells` are flat indices, ascending within each region, and `owner` is the region of each.
    Methods take one value per entry of `cells` and give one per region, NaN if it is empty.
    """

    def __init__(self, count: int, owner: Array, cells: Array) -> None:
        self.count, self.owner, self.cells = count, owner, cells

    @staticmethod
    def of_labels(labels: Array, count: int) -> Regions:
        cells = np.flatnonzero(labels != 0)
        return Regions(count, np.subtract(labels.ravel()[cells], 1, dtype=np.intp), cells)

    @cached_property
    def sizes(self) -> Array:
        return np.bincount(self.owner, minlength=self.count)

    def where(self, kept: Array) -> Regions:
        return self if kept.all() else Regions(self.count, self.owner[kept], self.cells[kept])

    def with_data(self, raster: Array) -> Regions:
        return self.where(~np.isnan(self.values(raster)))

    def values(self, raster: Array) -> Array:
        return raster.ravel().take(self.cells)

    def mean(self, values: Array) -> Array:
        return np.where(self.sizes > 0, self._mean(values), np.nan)

    def root_mean_square(self, values: Array) -> Array:
        return np.sqrt(self.mean(values * values))

    def max(self, values: Array) -> Array:
        largest = highest(self.owner, values, self.count, -np.inf)
        return np.where(self.sizes > 0, largest.astype(float), np.nan)

    def highest(self, raster: Array) -> Array:
        """The number of each region's highest cell; of equals the first."""
        values = np.nan_to_num(self.values(raster), nan=-np.inf)
        return self.first(values == self.max(values).astype(values.dtype)[self.owner])

    def first(self, chosen: Array, otherwise: int = 0) -> Array:
        """Each region's first `chosen` cell in reading order."""
        entries = np.flatnonzero(chosen)
        found, firsts = np.unique(self.owner[entries], return_index=True)
        cells = np.full(self.count, otherwise, dtype=np.intp)
        cells[found] = self.cells[entries[firsts]]
        return cells

    def inner_border(self, shape: tuple[int, ...]) -> Regions:
        """The cells with a side on another region or on none. None may be at the raster's edge."""
        keys = self.owner * (shape[0] * shape[1]) + self.cells
        ordered = np.append(np.sort(keys), -1)
        border = np.zeros(len(keys), dtype=bool)
        for step in (-shape[1], -1, 1, shape[1]):
            border |= ordered[ordered[:-1].searchsorted(keys + step)] != keys + step
        return self.where(border)

    def _mean(self, values: Array) -> Array:
        return np.bincount(self.owner, values, self.count) / self.sizes.clip(1)


class RegionShapes(Regions):
    """The regions of a label raster, each with an anchor cell at `rows` and `cols`.

    Lengths are in cells and counted from the anchor, so they round the same in every block.
    """

    def __init__(self, labels: Array, rows: Array, cols: Array) -> None:
        regions = Regions.of_labels(labels, len(rows))
        super().__init__(regions.count, regions.owner, regions.cells)
        self.shape, self.rows, self.cols = labels.shape, rows, cols

    @cached_property
    def offsets(self) -> tuple[Array, Array]:
        """Rows and columns from its anchor to each cell."""
        rows, cols = np.divmod(self.cells.astype(np.int32), np.int32(self.shape[1]))
        rows -= self.rows.astype(np.int32)[self.owner]
        cols -= self.cols.astype(np.int32)[self.owner]
        return rows, cols

    @cached_property
    def centred(self) -> tuple[Array, Array]:
        """Rows and columns from its region's centroid to each cell."""
        down, across = (along - self._mean(along)[self.owner] for along in self.offsets)
        return down, across

    @cached_property
    def moments(self) -> tuple[Array, Array, Array]:
        """Variance down, variance across and covariance, with cells as unit squares."""
        down, across = self.offsets
        south, east = self._mean(down), self._mean(across)
        return (
            self._mean(down**2) - south**2 + 1 / 12,
            self._mean(across**2) - east**2 + 1 / 12,
            self._mean(down * across) - south * east,
        )

    def best_cells(self, values: Array) -> tuple[Array, Array]:
        """Where each region has its largest value, first in reading order; else its anchor."""
        cells = self.first(values == self.max(values)[self.owner], -1)
        rows, cols = np.divmod(cells, self.shape[1])
        return np.where(cells < 0, self.rows, rows), np.where(cells < 0, self.cols, cols)

    def axes(self) -> tuple[Array, Array]:
        """Length and width of the ellipse with the region's moments."""
        down, across, both = self.moments
        middle, spread = (down + across) / 2, np.hypot((down - across) / 2, both)
        return 4 * np.sqrt(middle + spread), 4 * np.sqrt(middle - spread)

    def elliptic_fit(self) -> Array:
        """1 for an ellipse; 0 if half the region lies outside the ellipse of its area."""
        down, across, both = self.moments
        scale = np.pi / np.maximum(self.sizes, 1) / np.sqrt(down * across - both**2)
        y, x = self.centred
        yy, xx, xy = ((term * scale)[self.owner] for term in (across, down, -2 * both))
        return 2 * self._mean(yy * y**2 + xx * x**2 + xy * x * y <= 1) - 1

    def painted(self, kept: Array) -> Array:
        """The label raster with only the cells that the mask `kept` picks."""
        labels = np.zeros(self.shape, dtype=np.int32)
        labels.ravel()[self.cells[kept]] = self.owner[kept] + 1
        return labels
