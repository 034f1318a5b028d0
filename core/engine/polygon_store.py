"""Polygons and rows of numbers in the work folder, filed so that a part can be read alone."""

from __future__ import annotations

import shutil
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..arrays import Array
from ..geometry.polygons import Polygons, starts_of
from ..groups import grouped
from ..ranges import ranges
from ..raster.grid import Grid, Window

# A polygon that meets more blocks is filed once, and read with every block.
_MOST_BLOCKS = 64
_WIDE = -1


@dataclass(frozen=True)
class RowStore:
    """Rows of `width` floats, each filed under a whole number."""

    folder: Path
    width: int

    @classmethod
    def empty(cls, folder: Path, width: int) -> RowStore:
        """Clears what an interrupted run has left."""
        if folder.exists():
            shutil.rmtree(folder)
        folder.mkdir(parents=True)
        return cls(folder, width)

    def add(self, key: int, rows: Array) -> None:
        with open(self.folder / f"{key}.rows", "ab") as file:
            file.write(np.asarray(rows, "<f8").tobytes())

    def read(self, key: int) -> Array:
        """In the order in which they were added."""
        path = self.folder / f"{key}.rows"
        return (np.fromfile(path, "<f8") if path.exists() else np.empty(0)).reshape(-1, self.width)

    def filled(self) -> list[int]:
        return sorted(int(path.stem) for path in self.folder.glob("*.rows"))


@dataclass(frozen=True)
class PolygonStore:
    """Polygons with a number each, in every block of `side` cells of `grid` that they meet."""

    grid: Grid
    side: int
    #: Per polygon its number and its count of rings; the size of each ring; the vertices.
    polygons: RowStore
    rings: RowStore
    vertices: RowStore

    @classmethod
    def empty(cls, folder: Path, grid: Grid, side: int) -> PolygonStore:
        widths = {"polygons": 2, "rings": 1, "vertices": 2}
        return cls(grid, side, *(RowStore.empty(folder / k, v) for k, v in widths.items()))

    def add(
        self, polygons: Polygons, numbers: Array, boxes: Array, check: Callable[[], None]
    ) -> None:
        """They are filed by `boxes` (n, 4). One beyond the grid goes to the nearest block."""
        bottom, left = self._places(boxes[:, 0], boxes[:, 1])
        top, right = self._places(boxes[:, 2], boxes[:, 3])
        is_wide = (bottom - top + 1) * (right - left + 1) > _MOST_BLOCKS
        owner, rows = ranges(top, np.where(is_wide, top, bottom + 1))
        line, cols = ranges(left[owner], right[owner] + 1)
        owner = np.r_[owner[line], np.flatnonzero(is_wide)]
        keys = np.r_[(rows[line] << 32) + cols, np.full(is_wide.sum(), _WIDE, np.int64)]
        for key, places in grouped(keys):
            check()
            some = polygons.subset(owner[places])
            self.polygons.add(key, np.c_[numbers[owner[places]], np.diff(some.polygon_starts)])
            self.rings.add(key, np.diff(some.ring_starts))
            self.vertices.add(key, np.c_[some.x, some.y])

    def read(self, block: Window) -> tuple[Polygons, Array]:
        """The polygons that may meet a block, and their numbers."""
        return self._read(_WIDE, (block.row // self.side << 32) + block.col // self.side)

    def blocks(self) -> list[Window]:
        """Those that have polygons, row by row."""
        own = (self._block(key) for key in self.polygons.filled() if key != _WIDE)
        return sorted({*own, *self.grid.blocks(self.side, self._read(_WIDE)[0].boxes())})

    def points_by_block(self, x: Array, y: Array) -> Iterator[tuple[Window, Array]]:
        """Each block that holds some of the points or is nearest to them, and their numbers."""
        rows, cols = self._places(x, y)
        return ((self._block(key), points) for key, points in grouped((rows << 32) + cols))

    def _places(self, x: Array, y: Array) -> tuple[Array, Array]:
        rows, cols = self.grid.index(x, y)
        rows, cols = rows.clip(0, self.grid.rows - 1), cols.clip(0, self.grid.cols - 1)
        return rows // self.side, cols // self.side

    def _block(self, key: int) -> Window:
        row, col = divmod(key, 1 << 32)
        side = self.side
        return Window(row * side, col * side, side, side).clipped(self.grid.whole)

    def _read(self, *keys: int) -> tuple[Polygons, Array]:
        stores = self.polygons, self.rings, self.vertices
        (numbers, counts), (sizes,), (x, y) = (
            np.concatenate([store.read(key) for key in keys]).T.copy() for store in stores
        )
        return Polygons(x, y, starts_of(sizes), starts_of(counts)), numbers.astype(np.int64)
