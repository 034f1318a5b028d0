"""The raster grid that a job works on, and its division into blocks."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from ..arrays import Array, Bounds

# A coordinate on a cell's edge must fall the same way whatever its rounding error.
_EDGE_CELLS = 1e-6


class Window(NamedTuple):
    """A rectangle of cells. It may reach beyond its grid."""

    row: int
    col: int
    rows: int
    cols: int

    @property
    def shape(self) -> tuple[int, int]:
        return self.rows, self.cols

    @property
    def is_empty(self) -> bool:
        return self.rows == 0 or self.cols == 0

    def padded(self, cells: int) -> Window:
        return Window(
            self.row - cells, self.col - cells, self.rows + 2 * cells, self.cols + 2 * cells
        )

    def split(self, parts: int) -> Window:
        """The same land in cells whose sides are `parts` times shorter."""
        return Window(*(cells * parts for cells in self))

    def clipped(self, other: Window) -> Window:
        row, col = max(self.row, other.row), max(self.col, other.col)
        rows = min(self.row + self.rows, other.row + other.rows) - row
        cols = min(self.col + self.cols, other.col + other.cols) - col
        return Window(row, col, max(rows, 0), max(cols, 0))

    def counted_from(self, outer: Window) -> Window:
        """The same cells, with the first one of `outer` as row and column 0."""
        return Window(self.row - outer.row, self.col - outer.col, self.rows, self.cols)

    def divided(self, side: int) -> list[Window]:
        """In equal parts of at most `side` cells along each side, row by row."""
        if self.is_empty:
            return []
        rows, cols = (math.ceil(size / math.ceil(size / side)) for size in self.shape)
        return [
            Window(self.row + row, self.col + col, rows, cols).clipped(self)
            for row in range(0, self.rows, rows)
            for col in range(0, self.cols, cols)
        ]

    def tiles(self, rows: int, cols: int) -> list[Window]:
        """Of the tiles of this size that begin at row and column 0, those that it touches."""
        return [
            Window(row, col, rows, cols)
            for row in range(self.row // rows * rows, self.row + self.rows, rows)
            for col in range(self.col // cols * cols, self.col + self.cols, cols)
        ]

    def within(self, outer: Window) -> tuple[slice, slice]:
        """Where this window lies in an array that covers `outer`."""
        row, col, rows, cols = self.counted_from(outer)
        return slice(row, row + rows), slice(col, col + cols)

    def holds(self, rows: Array, cols: Array) -> Array:
        return (
            (rows >= self.row)
            & (rows < self.row + self.rows)
            & (cols >= self.col)
            & (cols < self.col + self.cols)
        )


@dataclass(frozen=True)
class Grid:
    """Square, north-up cells in metres. A cell includes its west and south edges."""

    west: float
    north: float
    cell: float
    rows: int
    cols: int

    @classmethod
    def covering(cls, bounds: Bounds, cell: float) -> Grid:
        """The smallest grid around `bounds` whose edges are multiples of `cell`."""
        west, south, east, north = (math.floor(v / cell + _EDGE_CELLS) for v in bounds)
        return cls(west * cell, (north + 1) * cell, cell, north - south + 1, east - west + 1)

    @property
    def shape(self) -> tuple[int, int]:
        return self.rows, self.cols

    @property
    def whole(self) -> Window:
        return Window(0, 0, self.rows, self.cols)

    @property
    def bounds(self) -> Bounds:
        south, east = self.north - self.rows * self.cell, self.west + self.cols * self.cell
        return self.west, south, east, self.north

    def cells(self, metres: float) -> int:
        """The number of cells that cover a distance."""
        return math.ceil(metres / self.cell - _EDGE_CELLS)

    def part(self, window: Window) -> Grid:
        west, north = self.west + window.col * self.cell, self.north - window.row * self.cell
        return Grid(west, north, self.cell, window.rows, window.cols)

    def split(self, parts: int) -> Grid:
        """The same land in cells whose sides are `parts` times shorter."""
        return Grid(self.west, self.north, self.cell / parts, self.rows * parts, self.cols * parts)

    def moved(self, east: float, north: float) -> Grid:
        return Grid(self.west + east, self.north + north, self.cell, self.rows, self.cols)

    def around(self, block: Window, margin: float) -> Window:
        """A block with a margin in metres, as far as the grid goes."""
        return block.padded(self.cells(margin)).clipped(self.whole)

    def window(self, bounds: Bounds) -> Window:
        """The cells that `bounds` touch, not clipped to the grid."""
        rows, cols = self.index(np.array(bounds[::2]), np.array(bounds[1::2]))
        row, col = int(rows[1]), int(cols[0])
        return Window(row, col, int(rows[0]) - row + 1, int(cols[1]) - col + 1)

    def xy(self, rows: Array, cols: Array) -> tuple[Array, Array]:
        """Coordinates of cell centres; rows and columns may be fractions."""
        return self.west + (cols + 0.5) * self.cell, self.north - (rows + 0.5) * self.cell

    def boxes(self, rows: Array, cols: Array) -> Array:
        """West, south, east and north (n, 4) of these cells."""
        return np.c_[(*self.xy(rows + 0.5, cols - 0.5), *self.xy(rows - 0.5, cols + 0.5))]

    def index(self, x: Array, y: Array) -> tuple[Array, Array]:
        """Row and column of the cells that hold the points."""
        rows = self._cells_from(self.north, y)
        return np.invert(rows, out=rows)[()], self._cells_from(self.west, x)[()]

    def _cells_from(self, edge: float, places: Array) -> Array:
        # In place, since all the points of a survey pass through here.
        cells = np.asarray(places - edge, float)
        cells /= self.cell
        cells += _EDGE_CELLS
        return np.floor(cells, out=cells).astype(np.int64)

    def blocks(self, side: int, footprint: Array) -> list[Window]:
        """Blocks of `side` cells, row by row, that touch a box of `footprint` (n, 4)."""
        last_row, first_col = self.index(footprint[:, 0], footprint[:, 1])
        first_row, last_col = self.index(footprint[:, 2], footprint[:, 3])
        spans = np.c_[
            first_row.clip(0),
            np.minimum(last_row, self.rows - 1),
            first_col.clip(0),
            np.minimum(last_col, self.cols - 1),
        ]
        spans = spans[(spans[:, 0] <= spans[:, 1]) & (spans[:, 2] <= spans[:, 3])]
        touched = {
            (row, col)
            for top, bottom, left, right in np.unique(spans // side, axis=0).tolist()
            for row in range(top, bottom + 1)
            for col in range(left, right + 1)
        }
        return [
            Window(row * side, col * side, side, side).clipped(self.whole)
            for row, col in sorted(touched)
        ]


class Surface(Protocol):
    """A raster of any size that is read window by window, from any thread or worker."""

    @property
    def grid(self) -> Grid: ...

    def read(self, window: Window) -> Array:
        """Float32 with NaN for NoData and beyond the grid; 0 there for integer rasters."""
        ...

    def footprint(self) -> Array:
        """Boxes (n, 4) outside which there is no data."""
        ...
