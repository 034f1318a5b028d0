"""The predictors of plots, stands and map cells, from one pass over the decoded survey."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...arrays import Array
from ...engine.scratch import block_name, save_arrays
from ...geometry.polygon_cells import cells_inside
from ...geometry.polygons import Polygons, around, starts_of
from ...inventory.cloud_metrics import HeightCounts
from ...inventory.predictors import CUTOFF, STEP, predictors
from ...inventory.tree_model import Crowns
from ...io.vectors import Masked
from ...layers.tree_batch import TreeBatch
from ...layers.tree_map import TreeMap
from ...ranges import ranges
from ...raster.grid import Grid, Surface, Window
from ...surface.binning import cell_numbers
from ...trees.measures.leaf_type import CONIFER
from ..species.traits import Traits
from ..survey import Survey

#: The parts of cells along a stand's border are pooled within squares of this many cells.
SQUARE_CELLS = 4
# A top lies a metre or two from its stem, so one near a plot's border counts in part.
_SWAY = 2.0
_SWAYS = _SWAY * np.array([[0, 0], *([np.cos(a), np.sin(a)] for a in np.arange(8) * np.pi / 4)])


@dataclass(frozen=True)
class Scan:
    """What the tasks read. Units of land are sets of the canopy height model's cells."""

    survey: Survey
    trees: TreeMap
    #: Those of the trees, once something has needed them.
    traits: Traits | None = None

    @property
    def heights(self) -> Surface:
        """NoData outside an area of interest, where no trees were mapped."""
        heights, area = self.survey.vegetation, self.survey.area
        return Masked(heights, area) if area else heights

    def measure(
        self, window: Window, heights: Array, land: _Land, batch: TreeBatch, sways: Array
    ) -> tuple[Array, Array]:
        """The hectares with data, and the predictors, of each unit."""
        grid = self.heights.grid.part(window)
        cells = np.flatnonzero(~np.isnan(heights))
        at, unit = land.units_of(cells)
        hectares = np.bincount(unit, minlength=land.count) * grid.cell**2 / 10_000
        counts = HeightCounts.of(unit, heights.ravel()[cells[at]], np.ones(len(at), bool), STEP)
        canopy = cloud = counts.table(land.count, CUTOFF)
        if self.survey.cloud:
            counts = HeightCounts.pooled(self._counts(window, land), STEP)
            cloud = counts.table(land.count, CUTOFF)
        trees = crowns_of(batch)
        rows, cols = grid.index(*(trees.xy[:, None] + sways).reshape(-1, 2).T)
        inside = np.flatnonzero(grid.whole.holds(rows, cols))
        at, unit = land.units_of((rows * grid.cols + cols)[inside])
        tree, weight = inside[at] // len(sways), np.full(len(at), 1 / len(sways))
        dead = chances_of_death(batch)[tree]
        return hectares, predictors(hectares, canopy, cloud, trees.only(tree), unit, weight, dead)

    def _counts(self, window: Window, land: _Land) -> Iterator[HeightCounts]:
        grid = self.heights.grid.part(window)
        for points in self.survey.point_heights(grid.bounds):
            at, unit = land.units_of(cell_numbers(points, grid))
            yield HeightCounts.of(unit, points.z[at], points.is_first_return[at], STEP)


class _Land:
    """Which units each cell of a window belongs to: one of `main` if not -1, and any others."""

    def __init__(self, count: int, main: Array, cells: Array, units: Array) -> None:
        self.count, self._main = count, main
        self._units = units[np.argsort(cells, kind="stable")]
        self._starts = starts_of(np.bincount(cells, minlength=len(main))) if len(cells) else None

    def units_of(self, cells: Array) -> tuple[Array, Array]:
        """Pairs of an index into `cells` and a unit."""
        main = self._main[cells]
        at = np.flatnonzero(main >= 0)
        if self._starts is None:
            return at, main[at]
        more, entries = ranges(self._starts[cells], self._starts[cells + 1])
        return np.r_[at, more], np.r_[main[at], self._units[entries]]


@dataclass(frozen=True)
class MapGrid:
    """Cells of `factor` by `factor` cells of the canopy height model."""

    grid: Grid
    factor: int
    #: The row and column of the canopy height model at the north-west corner.
    origin: tuple[int, int]

    @classmethod
    def over(cls, fine: Grid, size: float) -> MapGrid:
        """Its squares lie on multiples of their size, as nearly as the fine cells allow."""
        factor = max(round(size / fine.cell), 1)
        square = SQUARE_CELLS * factor
        row, col = (-(round(edge / fine.cell) % square) for edge in (-fine.north, fine.west))
        corner = fine.part(Window(row, col, 0, 0))
        rows, cols = -((row - fine.rows) // factor), -((col - fine.cols) // factor)
        return cls(
            Grid(corner.west, corner.north, factor * fine.cell, rows, cols), factor, (row, col)
        )

    def numbers(self, block: Window) -> Array:
        """For each fine cell of a block, the number of its cell in the block."""
        rows, cols = (np.arange(size * self.factor) // self.factor for size in block.shape)
        return (rows[:, None] * block.cols + cols).ravel()

    def fine(self, block: Window) -> Window:
        row, col, rows, cols = (self.factor * cells for cells in block)
        return Window(row + self.origin[0], col + self.origin[1], rows, cols)


def crowns_of(batch: TreeBatch) -> Crowns:
    columns = batch.columns
    is_conifer = columns["leaf_type"] == CONIFER
    return Crowns(np.c_[batch.x, batch.y], columns["height"], columns["diameter"], is_conifer)


def chances_of_death(batch: TreeBatch) -> Array:
    return np.nan_to_num(batch.columns.get("p_dead", np.zeros(len(batch.x))))


def measure_whole(scan: Scan, zones: Polygons) -> list[list[float]]:
    """For each of some small polygons near each other: its hectares with data and predictors."""
    grid, boxes = scan.heights.grid, zones.boxes()
    window = grid.window(around(boxes))
    trees = scan.trees.within(around(boxes + (_SWAY + grid.cell) * np.array([-1, -1, 1, 1])))
    zone, cells = cells_inside(zones, grid, window)
    land = _Land(len(boxes), np.full(window.rows * window.cols, -1), cells, zone)
    found = scan.measure(window, scan.heights.read(window), land, trees, _SWAYS)
    return list(np.column_stack(found).tolist())


class BlockTask(NamedTuple):
    block: Window
    #: The stands that touch it, from the smallest on, and which of them are measured elsewhere.
    numbers: Array
    stands: Polygons
    is_small: Array


def measure_block(scan: Scan, cells: MapGrid, folder: Path, task: BlockTask) -> None:
    """Store the predictors of a block's cells, and after them those of its stands' borders.

    A stand takes the cells that it holds whole. Its parts of other cells are measured on their
    own, so that a neighbouring stand or field does not colour it. Land in several stands counts
    for the smallest.
    """
    block, numbers = task.block, task.numbers
    window, count = cells.fine(block), block.rows * block.cols
    heights = scan.heights.read(window)
    main, has_data = cells.numbers(block), ~np.isnan(heights).ravel()
    stand, fine = cells_inside(task.stands, scan.heights.grid, window)
    stand, fine = stand[has_data[fine]], fine[has_data[fine]]
    smallest = np.empty(len(main), np.int32)
    smallest[fine[::-1]] = stand[::-1]
    counts = smallest[fine] == stand
    lost = np.bincount(stand, ~counts, len(numbers)) * scan.heights.grid.cell**2 / 10_000
    stand, fine, counts = (each[~task.is_small[stand]] for each in (stand, fine, counts))
    pairs, pair, sizes = np.unique(stand * count + main[fine], False, True, True)
    owner, cell = np.divmod(pairs, count)
    counted = np.bincount(pair, counts, len(pairs))
    is_whole = (sizes == np.bincount(main[has_data], minlength=count)[cell]) & (
        counted % sizes == 0
    )
    square = cell // block.cols // SQUARE_CELLS * block.cols + cell % block.cols // SQUARE_CELLS
    on_border = ~is_whole[pair]
    keys = (owner * count + square)[pair[on_border]] * 2 + counts[on_border]
    borders, border = np.unique(keys, return_inverse=True)
    land = _Land(count + len(borders), main, fine[on_border], count + border)
    trees = scan.trees.within(scan.heights.grid.part(window).bounds)
    hectares, values = scan.measure(window, heights, land, trees, _SWAYS[:1])
    arrays = {
        "hectares": hectares,
        "predictors": values,
        "stand": numbers[np.r_[owner[is_whole], borders // 2 // count]],
        "unit": np.r_[cell[is_whole], count + np.arange(len(borders))],
        "counts": np.r_[counted[is_whole] > 0, borders % 2 == 1],
        "small": numbers[task.is_small],
        "lost": lost[task.is_small],
    }
    save_arrays(units_path(folder, block), arrays)


def units_path(folder: Path, block: Window) -> Path:
    return folder / f"{block_name(block)}.npz"
