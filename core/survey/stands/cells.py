"""The canopy and the trees of a survey in cells of 2 m, for stands and for planning plots."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...engine.job import Job
from ...layers.tree_map import TreeMap
from ...raster.grid import Grid, Window
from ...raster.views import Filled, Highest
from ...stands.cells import CELL, GAP_RADIUS, Sums, Tops, cell_sums
from ...stands.patches import SQUARE
from ...trees.measures.leaf_type import CONIFER
from ..survey import Survey

_RIM = SQUARE * CELL * np.array([-1, -1, 1, 1])


@dataclass(frozen=True)
class CanopyCells:
    """The grid and its blocks are whole squares, and reach beyond the data all round."""

    survey: Survey
    trees: TreeMap
    grid: Grid
    side: int

    @classmethod
    def of(cls, job: Job, survey: Survey, trees: TreeMap) -> CanopyCells:
        grid = Grid.covering(tuple(survey.grid.bounds + _RIM), SQUARE * CELL).split(SQUARE)
        metres = job.block_side(survey.grid) * survey.grid.cell
        return cls(survey, trees, grid, SQUARE * min(max(round(metres / SQUARE / CELL), 4), 32))

    def blocks(self) -> list[Window]:
        return self.grid.blocks(self.side, self.survey.footprint() + _RIM)

    def read(self, window: Window) -> Sums:
        heights, wider = self.survey.vegetation, window.padded(GAP_RADIUS)
        heights = Filled(heights) if self.survey.hides_ground else heights
        grid = self.grid.part(wider)
        trees = self.trees.within(grid.bounds)
        rows, cols = grid.index(trees.x, trees.y)
        columns, inside = trees.columns, grid.whole.holds(rows, cols)
        values = rows, cols, columns["height"], columns["area"], columns["leaf_type"] == CONIFER
        fine = Highest(heights, self.grid.split(2)).read(wider.split(2))
        sums = cell_sums(fine, Tops(*(each[inside] for each in values)))
        return Sums(*(each[window.within(wider)] for each in sums))
