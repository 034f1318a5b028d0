"""Area-based measures of a cloud, block by block."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..arrays import Array, PathLike
from ..engine.job import Job
from ..engine.scratch import block_name, load_arrays, save_arrays
from ..engine.stages import Stage
from ..geometry.polygon_points import points_in_polygons
from ..geometry.polygons import Polygons, around, rectangles, touching
from ..inventory.cloud_metrics import HeightCounts
from ..io.vectors import polygon_wkb, write_features
from ..layers.zones import Zones
from ..raster.grid import Grid, Window
from ..surface.binning import cell_numbers
from ..text import tr
from .survey import Survey

_STEP = 0.01
COUNTS = ("points", "pulses")
_DECIMALS = 4
#: A block, and the numbers and outlines of the zones that touch it.
MetricTask = tuple[Window, Array, Polygons]


@dataclass(frozen=True)
class MetricWork:
    survey: Survey
    grid: Grid
    cutoff: float
    with_cells: bool
    folder: Path

    def path(self, block: Window, kind: str) -> Path:
        return self.folder / f"{kind}_{block_name(block)}.npz"


def metric_task(grid: Grid, block: Window, zones: Zones | None) -> MetricTask:
    if zones is None or not len(zones):
        return block, np.empty(0, np.intp), rectangles(np.empty((0, 4)))
    near = touching(zones.boxes, grid.part(block).bounds)
    return block, near, zones.polygons.subset(near)


def measure_metrics(work: MetricWork, task: MetricTask) -> int:
    """Returns the block's cells with points."""
    block, near, polygons = task
    grid, boxes = work.grid.part(block), polygons.boxes() if len(near) else np.empty((0, 4))
    # Cells and zones are counted together, the zones after the cells.
    cells, bounds = block.rows * block.cols, grid.bounds
    if not work.with_cells:
        wanted = np.add(around(boxes), (-1, -1, 1, 1)) if len(near) else np.tile(bounds[:2], 2)
        bounds = (*np.maximum(wanted, bounds)[:2], *np.minimum(wanted, bounds)[2:])

    def parts() -> Iterator[HeightCounts]:
        for points in work.survey.point_heights(bounds):
            z, first = points.z, points.is_first_return
            if work.with_cells:
                yield HeightCounts.of(cell_numbers(points, grid), z, first, _STEP)
            if len(near):
                point, zone = points_in_polygons(points.x, points.y, polygons, boxes)
                yield HeightCounts.of(cells + zone, z[point], first[point], _STEP)

    counts = HeightCounts.pooled(parts(), _STEP)
    is_cell = counts.zones < cells
    of_zones = counts.only(~is_cell).renumbered(np.r_[np.zeros(cells, np.intp), near])
    save_arrays(work.path(block, "zones"), {"keys": of_zones.keys, "counts": of_zones.counts})
    present, columns = counts.only(is_cell).metrics(work.cutoff)
    if work.survey.area:
        held = work.survey.area.holds(*grid.xy(*np.divmod(present, block.cols)))
        present, columns = present[held], {name: values[held] for name, values in columns.items()}
    save_arrays(work.path(block, "cells"), {"cells": present, **columns})
    return len(present)


def zone_columns(
    job: Job, work: MetricWork, tasks: list[MetricTask], zones: Zones
) -> dict[str, Array]:
    """A zone is worked out after its last block, so that few wait in memory."""
    columns = {name: np.full(len(zones), np.nan) for name in metric_names()}
    last, waiting = np.zeros(len(zones), np.intp), HeightCounts.pooled([], _STEP)
    for number, (_, near, _) in enumerate(tasks):
        last[near] = number
    for number, (block, near, _) in enumerate(tasks):
        job.check_cancelled()
        if len(near):
            new = HeightCounts(_STEP, **load_arrays(work.path(block, "zones")))
            waiting = HeightCounts.pooled([waiting, new], _STEP)
            is_done = last[waiting.zones] == number
            present, found = waiting.only(is_done).metrics(work.cutoff)
            waiting = waiting.only(~is_done)
            for name, values in found.items():
                columns[name][present] = values
    if empty := np.count_nonzero(np.isnan(columns["points"])):
        job.warn(
            tr("{count} zones hold no points, so their measures stay empty.").format(count=empty)
        )
    return columns | {name: np.nan_to_num(columns[name]) for name in COUNTS}


def save_metric_cells(job: Job, path: PathLike, work: MetricWork, blocks: list[Window]) -> None:
    fields = {"cell_id": int, **dict.fromkeys(metric_names(), float), **dict.fromkeys(COUNTS, int)}
    grid = work.grid
    with write_features(job.output(path), "polygon", work.survey.frame.crs, fields) as writer:
        for block in job.track(Stage.WRITE_POLYGONS, blocks, len(blocks)):
            columns = load_arrays(work.path(block, "cells"))
            rows, cols = np.divmod(columns.pop("cells"), block.cols)
            rows, cols = rows + block.row, cols + block.col
            squares = rectangles(grid.boxes(rows, cols))
            columns = {name: values.round(_DECIMALS) for name, values in columns.items()}
            columns["cell_id"] = rows * grid.cols + cols + 1
            writer.add(polygon_wkb(squares, work.survey.frame), columns)


def metric_bands(work: MetricWork, block: Window) -> Array:
    columns = load_arrays(work.path(block, "cells"))
    cells = columns.pop("cells")
    values = np.full((len(columns), block.rows * block.cols), np.nan)
    values[:, cells] = list(columns.values())
    return values.reshape(-1, *block.shape)


def metric_names() -> list[str]:
    return list(HeightCounts.pooled([], _STEP).metrics(0)[1])
