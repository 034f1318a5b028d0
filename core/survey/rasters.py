"""Opening a job's inputs, with the checks that every job needs."""

from __future__ import annotations

from dataclasses import replace

from ..arrays import Bounds, PathLike
from ..engine.job import Job
from ..errors import FileError
from ..geometry.polygons import around
from ..geometry.shapes import box_areas
from ..io.frame import Frame
from ..io.rasters import RasterFile, open_raster, quick_to_read
from ..io.vectors import Area
from ..io.web import located
from ..layers.opening import open_layer, tell_crs, warn_of
from ..text import tr

# With cells above the first size small crowns are lost; above the second, all of them.
COARSE_CELL, _COARSEST_CELL = 1.5, 5.0


def open_chm(
    job: Job, path: PathLike, frame: Frame | None = None, area: PathLike | None = None
) -> RasterFile:
    """A raster that must hold heights above ground, in cells fine enough for single trees."""
    raster = open_heights(job, path, frame, canopy=True, area=area)
    cell = round(raster.grid.cell, 2)
    remedy = tr("Use a canopy height model with cells of 1 m or less.")
    if cell > _COARSEST_CELL:
        cause = tr("Its cells of {cell:g} m are too coarse to show single trees.")
        raise FileError(raster.path, cause.format(cell=cell), remedy)
    if cell > COARSE_CELL:
        job.warn(f"{raster.path}: {coarse_cells_note(cell)} {remedy}")
    job.check.cell, job.check.canopy = cell, raster
    return raster


def coarse_cells_note(cell: float) -> str:
    note = tr("Cells of {cell:g} m show only large crowns, so many trees will be missed.")
    return note.format(cell=cell)


def open_companion(job: Job, path: PathLike, frame: Frame, bounds: Bounds) -> RasterFile:
    """A raster of heights that must overlap the main input."""
    return open_heights(job, path, frame, near=bounds)


def open_heights(
    job: Job,
    path: PathLike,
    frame: Frame | None = None,
    area: PathLike | None = None,
    canopy: bool = False,
    near: Bounds | None = None,
) -> RasterFile:
    """Any raster of heights or elevations. Without `frame` it is the job's main input."""

    def largest_part(own: Frame) -> Bounds:
        boxes = Area.of(open_layer(job, area or "", own)).surroundings()
        return around(boxes[[box_areas(boxes).argmax()]])

    crs, unit = job.options.crs, job.options.height_unit
    assigned = job.options.assigned_to(path)
    raster = open_raster(
        located(path, job.web),
        frame,
        crs=crs,
        height_unit=unit,
        canopy=canopy,
        near=near,
        assigned=assigned,
        folder=job.folder / "web",
        focus=largest_part if area else None,
    )
    job.reads(raster.files)
    tell_crs(job, raster.path, raster.crs, raster.frame, is_main=frame is None)
    warn_of(job, raster.path, raster.notes)
    return replace(raster, cells=quick_to_read(raster.cells, job.folder, job.check_cancelled))
