"""Applying the models to all land, and summing it into stands."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from ...arrays import Array, PathLike
from ...engine.job import Job
from ...engine.outputs import save_bands
from ...engine.scratch import load_arrays
from ...engine.stages import Stage
from ...geometry.polygons import rectangles, touching
from ...inventory.diameters import Diameters
from ...inventory.plots import QUANTITIES, quadratic_mean
from ...io.frame import Frame
from ...io.vectors import Layer, union_of_boxes, whole_polygons
from ...layers.zones import Zones
from ...raster.grid import Window
from ...text import tr
from ...words.quantities import ENDS, TOTALS
from .plot_models import PlotModels, measure_zones
from .units import SQUARE_CELLS, MapGrid, Scan, measure_block, units_path

# A stand up to this many plots large, and this many metres long, is measured like a plot.
_SMALL_STAND, _SHORT_STAND = 3.0, 200.0
# Without stands, each this many hectares are taken to share their error as a stand does.
_USUAL_STAND = 10.0
_SMALLEST_CELL = 5.0
# With few plots, up to a third of an ordinary stand can lie beyond their range by chance.
_UNLIKE_SHARE = 0.4
_WHOLE_SHARE = 0.95
# A cell of the map needs this share of data.
_LEAST_CELL_SHARE = 0.25


@dataclass(frozen=True)
class Cells:
    """The measured blocks of the map, in the work folder."""

    map: MapGrid
    blocks: list[Window]
    folder: Path

    def load(self, block: Window) -> dict[str, Array]:
        return load_arrays(units_path(self.folder, block))


class StandSums:
    """Sums over each stand's land, weighted by hectares."""

    def __init__(self, count: int, models: PlotModels, diameters: Diameters | None) -> None:
        self._models, self.diameters = models, diameters
        self.hectares, self._unlike = np.zeros(count), np.zeros(count)
        self._totals = {
            name: np.zeros((count, 1 + len(each.refits)))
            for name, each in models.estimators.items()
        }
        #: Stems in each diameter class.
        self.stems = np.zeros((count, len(diameters.classes) if diameters else 0))

    def add(self, stand: Array, hectares: Array, predictors: Array) -> None:
        has_data = hectares > 0
        if not has_data.any():
            return
        stand, hectares, predictors = stand[has_data], hectares[has_data], predictors[has_data]
        np.add.at(self.hectares, stand, hectares)
        np.add.at(self._unlike, stand, hectares * self._models.likeness.is_unlike(predictors))
        found = {name: each.predict(predictors) for name, each in self._models.estimators.items()}
        for name, values in found.items():
            np.add.at(self._totals[name], stand, hectares[:, None] * values)
        if self.diameters:
            stems = self.diameters.stems(found["stems_ha"][:, 0], found["basal_area"][:, 0])
            np.add.at(self.stems, stand, hectares[:, None] * stems)

    def columns(self, areas: Array, are_stands: bool) -> dict[str, Array]:
        """The fields of each stand. `areas` are in hectares."""
        stands = 1.0 if are_stands else np.maximum(self.hectares / _USUAL_STAND, 1)
        return self._columns(areas, self.hectares, self._unlike, self._totals, stands)

    def overall(self, areas: Array, are_stands: bool) -> dict[str, float]:
        """The same fields for all stands together."""
        hectares = self.hectares.sum(keepdims=True)
        stands = hectares**2 / max((self.hectares**2).sum(), 1e-12)
        # Small stands side by side are not as independent as their number suggests.
        stands = np.clip(
            hectares / _USUAL_STAND, 1, np.maximum(stands, 1) if are_stands else np.inf
        )
        totals = {name: each.sum(axis=0, keepdims=True) for name, each in self._totals.items()}
        unlike = self._unlike.sum(keepdims=True)
        columns = self._columns(areas.sum(keepdims=True), hectares, unlike, totals, stands)
        return {name: float(values[0]) for name, values in columns.items()}

    def _columns(
        self,
        areas: Array,
        hectares: Array,
        unlike: Array,
        totals: dict[str, Array],
        stands: Array | float,
    ) -> dict[str, Array]:
        land, known = np.where(hectares > 0, hectares, np.nan), hectares > 0
        # Counting cells only approaches the area of a stand that was scanned whole.
        scanned = np.where(hectares >= _WHOLE_SHARE * areas, areas, hectares)
        means: dict[str, Array] = {}
        sums: dict[str, Array] = {}
        for name in QUANTITIES:
            found = np.full((len(ENDS), len(areas)), np.nan)
            if name in totals:
                each = (totals[name] / land[:, None])[known]
                plot_areas = hectares[known] / self._models.plot_hectares
                count = np.broadcast_to(stands, known.shape)[known]
                ends = self._models.estimators[name].intervals(each, plot_areas, count)
                found[:, known] = each[:, 0], *ends
            means |= {name + end: values for end, values in zip(ENDS, found)}
            sums |= {TOTALS[name][0] + end: values * scanned for end, values in zip(ENDS, found)}
        return {
            "area_ha": areas,
            "scanned_ha": scanned,
            **means,
            "qmd_cm": quadratic_mean(means["basal_area"], means["stems_ha"]),
            **sums,
            "unlike_pct": 100 * unlike / land,
            "unlike_plots": unlike > _UNLIKE_SHARE * hectares,
        }


def sum_stands(
    job: Job,
    scan: Scan,
    models: PlotModels,
    diameters: Diameters | None,
    stands: Zones | None,
    cell_size: float,
    with_map: bool,
) -> tuple[StandSums, Cells]:
    """Without `stands`, all scanned land is one."""
    plot_area = 10_000 * models.plot_hectares
    cells = MapGrid.over(
        scan.heights.grid, max(cell_size or round(np.sqrt(plot_area)), _SMALLEST_CELL)
    )
    # Half as wide as the job's blocks, because each cell here needs several indices.
    side = SQUARE_CELLS * max(
        job.block_side(scan.survey.grid) // 2 // cells.factor // SQUARE_CELLS, 1
    )
    sums = StandSums(1 if stands is None else len(stands), models, diameters)
    large, boxes, outlines = np.empty(0, np.intp), np.empty((0, 4)), rectangles(np.empty((0, 4)))
    if stands is not None:
        is_short = (stands.boxes[:, 2:] - stands.boxes[:, :2]).max(axis=1) <= _SHORT_STAND
        is_small = is_short & (stands.areas <= _SMALL_STAND * plot_area)
        small, large = np.flatnonzero(is_small), np.flatnonzero(~is_small)
        sums.add(small, *measure_zones(job, scan, stands, small))
        boxes, outlines = stands.boxes[large], stands.polygons
    tasks = []
    for block in cells.grid.blocks(side, scan.survey.footprint()):
        job.check_cancelled()
        near = large[touching(boxes, cells.grid.part(block).bounds)]
        if len(near) or with_map or stands is None:
            tasks.append((block, near, outlines.subset(near)))
    measured = Cells(cells, [task[0] for task in tasks], job.folder / "units")
    measure = partial(measure_block, scan, cells, measured.folder)
    job.stage(Stage.FOREST, measure, tasks)
    for block in job.track(Stage.STAND_SUMS, measured.blocks, len(tasks)):
        stored = measured.load(block)
        stand, unit = stored["stand"], stored["unit"]
        if stands is None:
            unit = np.arange(len(stored["hectares"]))
            stand = np.zeros(len(unit), np.intp)
        sums.add(stand, stored["hectares"][unit], stored["predictors"][unit])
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


def save_map(job: Job, path: PathLike, cells: Cells, models: PlotModels, frame: Frame) -> None:
    """A band for each of `QUANTITIES`, and one that is 1 on land unlike any plot."""
    names, grid = (*QUANTITIES, "unlike_plots"), cells.map.grid

    def values_of(block: Window) -> Array:
        stored, count = cells.load(block), block.rows * block.cols
        shown = np.flatnonzero(
            10_000 * stored["hectares"][:count] >= _LEAST_CELL_SHARE * grid.cell**2
        )
        values, predictors = np.full((len(names), count), np.nan), stored["predictors"][shown]
        for name, estimator in models.estimators.items():
            values[names.index(name), shown] = estimator.model(predictors)
        values[-1, shown] = models.likeness.is_unlike(predictors)
        return values.reshape(-1, *block.shape)

    save_bands(job, path, grid, frame, names, cells.blocks, values_of)
