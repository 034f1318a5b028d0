"""Area-based measures of a point cloud, per zone and per cell."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from ...arrays import Array, PathLike
from ...errors import FileError
from ...geometry.polygon_points import points_in_polygons
from ...geometry.polygons import Polygons, around, rectangles, touching
from ...inventory.cloud_metrics import HeightCounts
from ...io.formats import driver_for_bands
from ...io.vectors import Area, check_cell_size, file_of, polygon_wkb, write_features
from ...raster.grid import Grid, Window
from ...settings.inventory import MetricSettings
from ...settings.run import RunOptions
from ...text import tr
from ...tiling.feedback import Feedback
from ...tiling.scratch import block_name, load_arrays, save_arrays
from ..analysis.zones import Zones, read_zones, save_zones
from ..data_check import JobResult
from ..job import Job, start_job
from ..surfaces.cloud import Cloud, load_cloud
from ..surfaces.terrain import Terrain, find_terrain, vegetation_heights
from .bands import save_bands

_STEP = 0.01
_BLOCK_METRES, _MOST_BLOCK_CELLS = 256.0, 256
_COUNTS = ("points", "pulses")
_DECIMALS = 4


@dataclass(frozen=True)
class MetricsResult(JobResult):
    #: The zones, or without any, the cells with points.
    zone_count: int


@dataclass(frozen=True)
class _Work:
    cloud: Cloud
    terrain: Terrain
    grid: Grid
    cutoff: float
    with_cells: bool
    area: Area | None
    folder: Path

    def path(self, block: Window, kind: str) -> Path:
        return self.folder / f"{kind}_{block_name(block)}.npz"


def measure_cloud(
    *,
    points: PathLike,
    zones: PathLike | None = None,
    dtm: PathLike | None = None,
    area: PathLike | None = None,
    output: PathLike | None = None,
    raster: PathLike | None = None,
    settings: MetricSettings | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> MetricsResult:
    """Measure height percentiles, cover and density layers for each zone or grid cell.

    Heights are metres above the ground, and shares are per cent.

    Parameters
    ----------
    points : path
        A LAS, LAZ or COPC file, a folder of them, or a .vpc.
    zones : path, optional
        Polygons such as plots or stands. They may overlap.
    dtm : path, optional
        A terrain model, to use instead of the ground found in `points`.
    area : path, optional
        Polygons. Only cells whose centres lie in them are measured, and only zones that lie
        wholly in or around them.
    output : path, optional
        Output layer: the zones, or else the cells with points, with the measures.
    raster : path, optional
        Output raster of the cells, with a named band for each measure.
    settings : MetricSettings, optional
        The cell size and the height at which the canopy begins, in metres.
    options : RunOptions, optional
        Threads, block size, work folder and the CRS of inputs that state none.
    feedback : Feedback, optional
        Receives messages and progress, and can cancel the run.

    Returns
    -------
    MetricsResult
        The number of zones, or of cells with points.

    Raises
    ------
    CrownwiseError
        If an input cannot be read, the zones miss the points, or an output cannot be written.
    CancelledError
        If `feedback` cancels the run. No output is written.

    Examples
    --------
    >>> from crownwise.core.workflows import measure_cloud
    >>> measure_cloud(points="forest.laz", output="cells.gpkg", raster="metrics.tif").zone_count
    9
    """
    settings = settings or MetricSettings()
    if raster:
        driver_for_bands(raster)
    if raster or not zones:
        check_cell_size(settings.cell_size, area)
    inputs = [points, dtm, area, zones and file_of(zones)]
    with start_job(inputs, [output, raster], settings, options, feedback) as job:
        with job.portion(0.45):
            cloud = load_cloud(job, points, area)
        areas = _read_zones(job, zones, cloud) if zones and output else None
        with job.portion(0.1):
            terrain = find_terrain(job, cloud, dtm)
        grid, with_cells = Grid.covering(cloud.bounds, settings.cell_size), raster or areas is None
        folder = job.folder / "metrics"
        work = _Work(
            cloud, terrain, grid, settings.min_height, bool(with_cells), cloud.area, folder
        )
        side = min(grid.cells(job.options.tile_size or _BLOCK_METRES), _MOST_BLOCK_CELLS)
        blocks = grid.blocks(max(side, 1), cloud.points.footprint())
        tasks = [_task(grid, block, areas) for block in blocks]
        count = sum(
            job.stage("metrics", tr("Measuring points"), partial(_measure, work), tasks, 0.35)
        )
        if with_cells and not count:
            job.warn(tr("No cell has enough points. Use smaller cells."))
        if output and areas is not None:
            columns, count = _zone_columns(job, work, tasks, areas), len(areas)
            save_zones(job, output, areas, columns, 0.05, _COUNTS)
        elif output:
            _save_cells(job, output, work, blocks, cloud)
        if raster:
            values_of = partial(_bands, work)
            save_bands(job, raster, grid, cloud.frame, _names(), blocks, values_of, 0.05)
    return job.with_warnings(MetricsResult(count))


def _read_zones(job: Job, source: PathLike, cloud: Cloud) -> Zones:
    """Without those that an area of interest would leave with only some of their points."""
    zones = read_zones(job, source, cloud.frame, cloud.bounds)
    if cloud.area is None or not zones.layer:
        return zones
    kept = zones.only(cloud.area.surrounds_whole(zones.layer.geometries))
    if not len(kept):
        raise FileError(
            file_of(source),
            tr("All its zones reach beyond the area of interest."),
            tr("Choose the zones themselves as the area of interest."),
        )
    if len(kept) < len(zones):
        note = tr("{count} zones reach beyond the area of interest and are left out.")
        job.warn(note.format(count=len(zones) - len(kept)))
    return kept


#: A block, and the numbers and outlines of the zones that touch it.
_Task = tuple[Window, Array, Polygons]


def _task(grid: Grid, block: Window, zones: Zones | None) -> _Task:
    if zones is None or not len(zones):
        return block, np.empty(0, np.intp), rectangles(np.empty((0, 4)))
    near = touching(zones.boxes, grid.part(block).bounds)
    return block, near, zones.polygons.subset(near)


def _measure(work: _Work, task: _Task) -> int:
    """Returns the block's cells with points."""
    block, near, polygons = task
    grid, boxes = work.grid.part(block), polygons.boxes() if len(near) else np.empty((0, 4))
    # Cells and zones are counted together, the zones after the cells.
    cells, bounds = block.rows * block.cols, grid.bounds
    if not work.with_cells:
        wanted = np.add(around(boxes), (-1, -1, 1, 1)) if len(near) else np.tile(bounds[:2], 2)
        bounds = (*np.maximum(wanted, bounds)[:2], *np.minimum(wanted, bounds)[2:])

    def parts() -> Iterator[HeightCounts]:
        for points in vegetation_heights(work.cloud, work.terrain, bounds):
            z, first = points.z, points.is_first_return
            if work.with_cells:
                rows, cols = grid.index(points.x, points.y)
                cell = rows.clip(0, block.rows - 1) * block.cols + cols.clip(0, block.cols - 1)
                yield HeightCounts.of(cell, z, first, _STEP)
            if len(near):
                point, zone = points_in_polygons(points.x, points.y, polygons, boxes)
                yield HeightCounts.of(cells + zone, z[point], first[point], _STEP)

    counts = HeightCounts.pooled(parts(), _STEP)
    is_cell = counts.zones < cells
    of_zones = counts.only(~is_cell).renumbered(np.r_[np.zeros(cells, np.intp), near])
    save_arrays(work.path(block, "zones"), {"keys": of_zones.keys, "counts": of_zones.counts})
    present, columns = counts.only(is_cell).metrics(work.cutoff)
    if work.area:
        held = work.area.holds(*grid.xy(*np.divmod(present, block.cols)))
        present, columns = present[held], {name: values[held] for name, values in columns.items()}
    save_arrays(work.path(block, "cells"), {"cells": present, **columns})
    return len(present)


def _zone_columns(job: Job, work: _Work, tasks: list[_Task], zones: Zones) -> dict[str, Array]:
    """A zone is worked out after its last block, so that few wait in memory."""
    columns = {name: np.full(len(zones), np.nan) for name in _names()}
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
    return columns | {name: np.nan_to_num(columns[name]) for name in _COUNTS}


def _save_cells(job: Job, path: PathLike, work: _Work, blocks: list[Window], cloud: Cloud) -> None:
    fields = {"cell_id": int, **dict.fromkeys(_names(), float), **dict.fromkeys(_COUNTS, int)}
    grid = work.grid
    with write_features(job.output(path), "polygon", cloud.frame.crs, fields) as writer:
        for block in job.track(tr("Writing polygons"), blocks, len(blocks), 0.05):
            columns = load_arrays(work.path(block, "cells"))
            rows, cols = np.divmod(columns.pop("cells"), block.cols)
            rows, cols = rows + block.row, cols + block.col
            squares = rectangles(
                np.c_[(*grid.xy(rows + 0.5, cols - 0.5), *grid.xy(rows - 0.5, cols + 0.5))]
            )
            columns = {name: values.round(_DECIMALS) for name, values in columns.items()}
            columns["cell_id"] = rows * grid.cols + cols + 1
            writer.add(polygon_wkb(squares, cloud.frame), columns)


def _bands(work: _Work, block: Window) -> Array:
    columns = load_arrays(work.path(block, "cells"))
    cells = columns.pop("cells")
    values = np.full((len(columns), block.rows * block.cols), np.nan)
    values[:, cells] = list(columns.values())
    return values.reshape(-1, *block.shape)


def _names() -> list[str]:
    return list(HeightCounts.pooled([], _STEP).metrics(0)[1])
