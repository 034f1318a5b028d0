"""Where a raster's cells lie in the frame, and resampling them where they are not a `Grid`."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ...arrays import Array, Bounds
from ...raster.grid import Grid, Surface, Window
from ...raster.views import sample
from ..frame import Frame, same_crs
from ..gdal_api import gdal
from .cells import Step

# Cells that lie this close to those of a grid, as a share of their size, are taken as they are.
_FIT = 0.05
# Places are converted at every so many cells of the whole grid, and interpolated in between.
_NODE_CELLS = 32
_PROBES = 9


@dataclass(frozen=True)
class Placement:
    #: GDAL's geotransform, into `crs`.
    transform: tuple[float, ...]
    crs: str
    frame: Frame

    def to_frame(self, rows: Array, cols: Array) -> tuple[Array, Array]:
        """Rows and columns count from the corner of the first cell."""
        west, by_col, x_by_row, north, y_by_col, by_row = self.transform
        x, y = west + cols * by_col + rows * x_by_row, north + cols * y_by_col + rows * by_row
        return self.frame.to_metres(x, y, self.crs)

    def to_cells(self, x: Array, y: Array) -> tuple[Array, Array]:
        x, y = self.frame.from_metres(x, y, self.crs)
        _, col_by_x, col_by_y, _, row_by_x, row_by_y = gdal.InvGeoTransform(self.transform)
        x, y = x - self.transform[0], y - self.transform[3]
        return x * row_by_x + y * row_by_y, x * col_by_x + y * col_by_y

    def stepped(self, steps: tuple[Step, Step]) -> Placement:
        rows, cols = steps
        _, by_col, x_by_row, _, y_by_col, by_row = self.transform
        west, north = gdal.ApplyGeoTransform(self.transform, cols.start, rows.start)
        x_terms = west, by_col * cols.size, x_by_row * rows.size
        y_terms = north, y_by_col * cols.size, by_row * rows.size
        return Placement((*x_terms, *y_terms), self.crs, self.frame)

    def cell_sizes(self, area: Window) -> tuple[float, float]:
        """Metres from row to row and from column to column, in the middle of `area`."""
        row, col = area.row + area.rows / 2, area.col + area.cols / 2
        x, y = self.to_frame(row + np.r_[0, 1, 0], col + np.r_[0, 0, 1])
        down, across = np.hypot(x[1:] - x[0], y[1:] - y[0]).tolist()
        return down, across

    def window(self, bounds: Bounds) -> Window:
        """The cells that hold `bounds`, not clipped to the raster."""
        rows, cols = self.to_cells(*_lattice(bounds[::2], bounds[1::2]))
        row, col = math.floor(rows.min()), math.floor(cols.min())
        return Window(row, col, math.floor(rows.max()) - row + 1, math.floor(cols.max()) - col + 1)

    def own_grid(self, area: Window) -> Grid | None:
        """The grid of the cells themselves, if they are square and north up in the frame."""
        rows, cols = _lattice((0, area.rows), (0, area.cols))
        x, y = self.to_frame(rows, cols)
        if same_crs(self.crs, self.frame.work_crs):
            # Half a metre must not come back from feet as 0.4999999999.
            cell = _rounded(self.transform[1] * self.frame.unit, 12)
        else:
            cell = _rounded((x[-1] - x[0]) / area.cols)
        if np.hypot(x - x[0] - cols * cell, y - y[0] + rows * cell).max() > _FIT * cell:
            return None
        return Grid(float(x[0]), float(y[0]), cell, area.rows, area.cols)

    def grid_around(self, area: Window) -> Grid:
        """A north-up grid that holds `area` and loses none of its detail."""
        ends = (area.row, area.row + area.rows), (area.col, area.col + area.cols)
        x, y = self.to_frame(*_lattice(*ends))
        cell = _rounded(min(self.cell_sizes(area)) / self.frame.unit) * self.frame.unit
        rows, cols = (max(math.ceil(np.ptp(v) / cell - _FIT), 1) for v in (y, x))
        return Grid(float(x.min()), float(y.max()), cell, rows, cols)


@dataclass(frozen=True)
class Warp:
    """Reads cells on a grid of the frame, alike for every window."""

    placement: Placement
    #: Nearest neighbour keeps the heights of tops, which interpolation would lower.
    nearest: bool

    def read(self, cells: Surface, grid: Grid, window: Window) -> Array:
        # The row and column in the file of each cell's centre.
        (node_rows, row_shares), (node_cols, col_shares) = (
            np.divmod(np.arange(first, first + count), _NODE_CELLS)
            for first, count in ((window.row, window.rows), (window.col, window.cols))
        )
        spans = [np.arange(n[0], n[-1] + 2) * _NODE_CELLS for n in (node_rows, node_cols)]
        x, y = grid.xy(*np.meshgrid(*spans, indexing="ij"))
        places = []
        for at_nodes in self.placement.to_cells(x.ravel(), y.ravel()):
            along = at_nodes.reshape(x.shape)
            for nodes, shares in ((node_cols, col_shares), (node_rows, row_shares)):
                before, after = along[:, nodes - nodes[0]], along[:, nodes - nodes[0] + 1]
                along = (before + (after - before) * (shares / _NODE_CELLS)).T
            # Without rounding errors, a raster that is only mirrored keeps its exact values.
            places.append(along.round(4))
        rows, cols = places

        row, col = np.floor(rows).astype(np.int64), np.floor(cols).astype(np.int64)
        first = int(row.min()), int(col.min())
        needed = Window(*first, int(row.max()) - first[0] + 1, int(col.max()) - first[1] + 1)
        values: Array = cells.read(needed)[row - needed.row, col - needed.col]
        if not self.nearest:
            present = ~np.isnan(values)
            values[present] = sample(cells, cols[present], -rows[present])
        return values


def _lattice(first: tuple[float, float], second: tuple[float, float]) -> tuple[Array, Array]:
    one, other = np.meshgrid(*(np.linspace(low, high, _PROBES) for low, high in (first, second)))
    return one.ravel(), other.ravel()


def _rounded(cell: float, digits: int = 7) -> float:
    return float(f"{cell:.{digits}g}")
