"""Applying the models to all land, and summing it into stands."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
from scipy import sparse

from ...arrays import Array
from ...engine.job import Job
from ...engine.scratch import load_arrays
from ...engine.stages import Stage
from ...geometry.polygons import rectangles, touching
from ...inventory.predictors import lacks_trees
from ...io.frame import Frame
from ...io.vectors import Layer, union_of_boxes, whole_polygons
from ...layers.zones import Zones
from ...raster.grid import Window
from ...text import tr
from .plot_models import PlotModels, measure_zones
from .units import SQUARE_CELLS, BlockTask, MapGrid, Scan, measure_block, units_path

# A stand up to this many plots large, and this many metres long, is measured like a plot.
_SMALL_STAND, _SHORT_STAND = 3.0, 200.0
_SMALLEST_CELL, _SPOTS_IN_BLOCK = 5.0, 100


@dataclass(frozen=True)
class Cells:
    """The measured blocks of the map, in the work folder."""

    map: MapGrid
    blocks: list[Window]
    folder: Path

    def load(self, block: Window) -> dict[str, Array]:
        return load_arrays(units_path(self.folder, block))


class StandSums:
    """Sums over each stand's land, weighted by hectares.

    Each has two planes: for all its land, and for that which counts in the forest's totals.
    """

    def __init__(self, count: int, models: PlotModels) -> None:
        self._models = models
        self.hectares, self.unlike = np.zeros((2, 2, count))
        #: (2, stands, fits) for each quantity.
        self.totals = {
            name: np.zeros((2, count, each.model.weights.shape[1]))
            for name, each in models.estimators.items()
        }
        #: The first quantity's total on land unlike any plot, of all that counts.
        self.unlike_stock = 0.0
        #: The land under a canopy on which the map has no tree.
        self.unmapped = 0.0
        #: Some places (n, 2) that stand for the land, and the hectares of each.
        self.places = np.empty((0, 2)), np.empty(0)
        #: (stands, plots): the weights of the `PlotModels.plots` that lend their hidden trees.
        self.donors = sparse.csr_matrix((count, len(models.plots)))

    def add(self, stand: Array, hectares: Array, counted: Array, predictors: Array) -> None:
        has_data, models = hectares > 0, self._models
        if not has_data.any():
            return
        stand, predictors = stand[has_data], predictors[has_data]
        land = np.array([hectares[has_data], counted[has_data]])
        is_unlike = models.likeness.is_unlike(predictors)
        found = {name: each.model(predictors) for name, each in models.estimators.items()}
        present, own = np.unique(stand, return_inverse=True)
        for plane, each in enumerate(land):
            members = sparse.csr_matrix((each, (own, np.arange(len(own)))))
            self.hectares[plane, present] += members @ np.ones(len(own))
            self.unlike[plane, present] += members @ is_unlike
            for name, values in found.items():
                self.totals[name][plane, present] += members @ values
        stock = next(iter(found.values()))[:, 0]
        self.unlike_stock += (land[1] * is_unlike) @ stock
        self.unmapped += land[1] @ lacks_trees(predictors)
        nearest = models.likeness.nearest(predictors)
        places = np.repeat(stand, nearest.shape[1]), nearest.ravel()
        weights = np.repeat(land[0] * stock, nearest.shape[1])
        self.donors += sparse.csr_matrix((weights, places), self.donors.shape)


def sum_stands(
    job: Job, scan: Scan, models: PlotModels, stands: Zones | None, with_map: bool
) -> tuple[StandSums, Cells]:
    """On cells as large as a plot, for which the models hold. Without `stands` all land is one."""
    plot_area = 10_000 * models.plot_hectares
    cells = MapGrid.over(scan.heights.grid, max(round(np.sqrt(plot_area)), _SMALLEST_CELL))
    # Half as wide as the job's blocks, because each cell here needs several indices.
    squares = job.block_side(scan.survey.grid) // 2 // cells.factor // SQUARE_CELLS
    zones = stands or Zones(rectangles(np.empty((0, 4))), scan.survey.frame)
    is_short = (zones.boxes[:, 2:] - zones.boxes[:, :2]).max(axis=1) <= _SHORT_STAND
    is_small = is_short & (zones.areas <= _SMALL_STAND * plot_area)
    tasks, by_size = [], np.argsort(zones.areas, kind="stable")
    for block in cells.grid.blocks(SQUARE_CELLS * max(squares, 1), scan.survey.footprint()):
        job.check_cancelled()
        near = by_size[touching(zones.boxes[by_size], cells.grid.part(block).bounds)]
        if len(near) or with_map or stands is None:
            tasks.append(BlockTask(block, near, zones.polygons.subset(near), is_small[near]))
    measured = Cells(cells, [task.block for task in tasks], job.folder / "units")
    job.stage(Stage.FOREST, partial(measure_block, scan, cells, measured.folder), tasks)
    sums, lost = StandSums(max(len(zones), 1), models), np.zeros(len(zones))
    spots = [np.empty((0, 3))]
    for block in job.track(Stage.STAND_SUMS, measured.blocks, len(tasks)):
        stored = measured.load(block)
        stand, unit, counts = stored["stand"], stored["unit"], stored["counts"]
        if stands is None:
            unit = np.arange(len(stored["hectares"]))
            stand, counts = 0 * unit, unit >= 0
        hectares = stored["hectares"][unit]
        sums.add(stand, hectares, hectares * counts, stored["predictors"][unit])
        lost[stored["small"]] += stored["lost"]
        whole = np.flatnonzero((unit < block.rows * block.cols) & (hectares * counts > 0))
        step = len(whole) // _SPOTS_IN_BLOCK + 1
        rows, cols = np.divmod(unit[whole[::step]], block.cols)
        spots.append(
            np.c_[(*cells.grid.part(block).xy(rows, cols), step * hectares[whole[::step]])]
        )
    small = np.flatnonzero(is_small)
    hectares, predictors = measure_zones(job, scan, zones, small)
    sums.add(small, hectares, (hectares - lost[small]).round(9).clip(0), predictors)
    middles = (zones.boxes[small, :2] + zones.boxes[small, 2:]) / 2
    every = np.vstack([*spots, np.c_[middles, sums.hectares[1, small]]])
    if stands and not len(every):
        every = np.c_[(zones.boxes[:, :2] + zones.boxes[:, 2:]) / 2, sums.hectares[1]]
    sums.places = every[:, :2], every[:, 2]
    return sums, measured


def scanned_land(job: Job, cells: Cells, frame: Frame) -> Zones:
    """The outline of the map's cells with data, as one stand."""
    grid, runs = cells.map.grid, []
    for block in cells.blocks:
        job.check_cancelled()
        has_data = cells.load(block)["hectares"].reshape(block.shape) > 0
        rows, cols = np.nonzero(np.diff(has_data, axis=1, prepend=False, append=False))
        rows, cols = rows[::2] + block.row, cols + block.col
        corners = *grid.xy(rows + 0.5, cols[::2] - 0.5), *grid.xy(rows - 0.5, cols[1::2] - 0.5)
        runs.append(np.column_stack(corners).round(6))
    shapes = [union_of_boxes(np.vstack(runs)).Simplify(1e-3)]
    layer = Layer("", frame, shapes, {"stand": [tr("All scanned land")]}, {"stand": str}, 0)
    return Zones(whole_polygons(shapes), frame, layer)
