"""The trees of one block, as they are kept in the work folder."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..arrays import Array
from ..engine.scratch import block_name, save_arrays
from ..geometry.outlines import LIGHT, ROUND, trace_outlines
from ..geometry.polygon_cells import cells_inside
from ..geometry.polygons import Polygons, around, joined
from ..raster.grid import Grid, Window
from ..raster.regions import Regions
from ..trees.measures.attributes import size_columns, tree_columns
from ..trees.patch import CanopyPatch, Trees

_COLUMN = "column_"
_DECIMALS = 3


@dataclass(frozen=True)
class TreeBatch:
    """The trees whose tops lie in one block."""

    #: Each top's cell, counted in reading order over the whole grid; or its feature's number.
    cells: Array
    x: Array
    y: Array
    columns: dict[str, Array]
    crowns: Polygons | None

    @property
    def outlines(self) -> Polygons:
        """The crowns; none if only tops were sought."""
        return joined([]) if self.crowns is None else self.crowns

    @classmethod
    def of(
        cls, grid: Grid, window: Window, patch: CanopyPatch, trees: Trees, own: Array
    ) -> TreeBatch:
        """The trees chosen by the mask `own` from a patch that covers `window` of `grid`."""
        columns, crowns, chosen = tree_columns(patch, trees), None, np.flatnonzero(own)
        if trees.labels is not None:
            labels = trees.labels if trees.fine_labels is None else trees.fine_labels
            parts = len(labels) // window.rows
            fine = grid.split(parts)
            wanted, smoothing = np.r_[False, own], ROUND if trees.is_round else LIGHT
            present, crowns = trace_outlines(labels, fine, window.split(parts), wanted, smoothing)
            chosen = present - 1
        columns = {name: values[chosen] for name, values in columns.items()}
        if crowns is not None:
            columns.update(size_columns(crowns.areas()))
        for name, values in columns.items():
            if values.dtype.kind == "f":
                columns[name] = values.astype(float).round(_DECIMALS)
        rows, cols = trees.rows[chosen] + window.row, trees.cols[chosen] + window.col
        return cls(rows.astype(np.int64) * grid.cols + cols, *grid.xy(rows, cols), columns, crowns)

    @classmethod
    def load(cls, path: Path, with_crowns: bool = True) -> TreeBatch:
        with np.load(path) as file:
            stored = {k: file[k] for k in file.files if with_crowns or not k.startswith("crown_")}
        columns = {k.removeprefix(_COLUMN): v for k, v in stored.items() if k.startswith(_COLUMN)}
        rings = [stored[f"crown_{name}"] for name in Polygons._fields if "crown_x" in stored]
        crowns = Polygons(*rings) if rings else None
        return cls(stored["cells"], stored["x"], stored["y"], columns, crowns)

    @classmethod
    def joined(cls, batches: Sequence[TreeBatch]) -> TreeBatch:
        cells, x, y = map(np.concatenate, zip(*((b.cells, b.x, b.y) for b in batches)))
        columns = {k: np.concatenate([b.columns[k] for b in batches]) for k in batches[0].columns}
        crowns = [b.crowns for b in batches if b.crowns is not None]
        return cls(cells, x, y, columns, joined(crowns) if crowns else None)

    def only(self, chosen: Array) -> TreeBatch:
        """The trees with these numbers."""
        columns = {name: values[chosen] for name, values in self.columns.items()}
        crowns = None if self.crowns is None else self.crowns.subset(chosen)
        return TreeBatch(self.cells[chosen], self.x[chosen], self.y[chosen], columns, crowns)

    def regions(self, grid: Grid, margin: int) -> tuple[Window, Regions]:
        """A window with `margin` cells around the crowns, and their cells in it.

        A crown that holds no cell's centre gets the one under its top.
        """
        boxes = self.outlines.boxes()
        window = (grid.window(around(boxes)) if len(boxes) else Window(0, 0, 1, 1)).padded(margin)
        owner, cells = cells_inside(self.outlines, grid, window)
        tiny = np.flatnonzero(np.bincount(owner, minlength=len(boxes)) == 0)
        rows, cols = grid.index(self.x[tiny], self.y[tiny])
        tops = (rows - window.row) * window.cols + cols - window.col
        return window, Regions(len(boxes), np.r_[owner, tiny], np.r_[cells, tops])

    def save(self, path: Path) -> None:
        arrays = {"cells": self.cells, "x": self.x, "y": self.y}
        arrays.update({_COLUMN + name: values for name, values in self.columns.items()})
        if self.crowns is not None:
            arrays.update({f"crown_{name}": v for name, v in self.crowns._asdict().items()})
        save_arrays(path, arrays)


def batch_path(folder: Path, block: Window) -> Path:
    return folder / f"{block_name(block)}.npz"
