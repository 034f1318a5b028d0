"""Opening a job's inputs, with the checks that every job needs."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ..arrays import Array, Bounds, PathLike
from ..errors import FileError
from ..io.frame import Frame, crs_name, is_placed
from ..io.points import PointFile
from ..io.rasters import RasterFile, assumed_unit_note, open_raster, quick_to_read
from ..io.vectors import Area, FileLayer, Geometries, Layer, file_of, read_layer
from ..io.web import located
from ..text import tr
from .data_check import tallest_trees, unlikely_count
from .job import Job

# With cells above the first size small crowns are lost; above the second, all of them.
COARSE_CELL, _COARSEST_CELL = 1.5, 5.0
_FILES_WITH_NOTES = 10
_MARK_METRES = 8.0


def warn_without_crs(job: Job, path: PathLike, crs: str) -> None:
    if not crs:
        job.warn(
            tr(
                "{path} states no CRS, so its coordinates are taken to be metres. "
                'If you know the CRS, set "CRS of inputs that have none".'
            ).format(path=path)
        )


def review_point_files(job: Job, files: Sequence[PointFile], frame: Frame) -> list[PointFile]:
    """Log how a survey's files are read. Those without a CRS follow the first that has one."""
    _tell_work_crs(job, frame)
    model = next((file for file in files if file.crs), files[0])
    noted = [file for file in files if file.notes]
    for file in noted[:_FILES_WITH_NOTES]:
        _warn(job, file.path, file.notes)
    if len(noted) > _FILES_WITH_NOTES:
        job.warn(
            tr("{count} more files have such faults.").format(count=len(noted) - _FILES_WITH_NOTES)
        )
    if model.z_unit_assumed and model.z_unit != 1:
        _warn(job, model.path, [assumed_unit_note(model.z_unit)])
    for file in [file for file in files if not file.crs][:_FILES_WITH_NOTES]:
        _warn_crs_assumed(job, file.path, frame)
    return [
        replace(file, z_unit=model.z_unit) if file.z_unit_assumed and not file.crs else file
        for file in files
    ]


def open_heights(
    job: Job, path: PathLike, frame: Frame | None = None, area: PathLike | None = None
) -> RasterFile:
    """Any raster of heights or elevations. Without `frame` it is the job's main input."""
    return _open(job, path, frame, area=area)


def open_chm(
    job: Job, path: PathLike, frame: Frame | None = None, area: PathLike | None = None
) -> RasterFile:
    """A raster that must hold heights above ground, in cells fine enough for single trees."""
    raster = _open(job, path, frame, canopy=True, area=area)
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


def review_trees(job: Job, x: Array, y: Array, heights: Array) -> None:
    """Note the tallest trees for the report, and warn of those that can hardly be trees."""
    x, y, heights = tallest_trees(x, y, heights).T
    job.check.tallest = heights.tolist()
    if count := unlikely_count(heights):
        warn_too_tall(job, x[:count], y[:count])


def warn_too_tall(job: Job, x: Array, y: Array) -> None:
    warning = tr(
        "In places the canopy is too tall for trees, or towers over all others. That may be fog "
        "or other noise, a mast, or a wrong ground or unit. Check the tallest trees."
    )
    job.warn(warning, np.column_stack([x, y, x, y]) + np.array([-1, -1, 1, 1]) * _MARK_METRES)


def open_companion(job: Job, path: PathLike, frame: Frame, bounds: Bounds) -> RasterFile:
    """A raster of heights that must overlap the main input."""
    return _open(job, path, frame, near=bounds)


def open_layer(job: Job, source: PathLike, frame: Frame | None = None) -> Layer:
    """A vector layer. Without `frame` it is the job's main input."""
    job.reads([file_of(source)])
    layer = read_layer(source, frame, job.options.crs, job.check_cancelled)
    review_layer(job, layer, is_main=frame is None)
    return layer


def review_layer(job: Job, layer: FileLayer, is_main: bool) -> None:
    """Log how a layer was read."""
    _tell_crs(job, layer.path, layer.crs, layer.frame, is_main)
    if layer.without_geometry:
        note = tr("{count} features have no geometry and are left out.")
        _warn(job, layer.path, [note.format(count=layer.without_geometry)])
    if layer.repaired:
        note = tr("{count} features have invalid geometry, which is repaired for this run.")
        _warn(job, layer.path, [note.format(count=layer.repaired)])


def only_with_area(job: Job, layer: Layer) -> Layer:
    """Only the features that have an area; a warning counts the others."""
    kept = with_area(layer)
    warn_without_area(job, layer.path, len(layer) - len(kept))
    return kept


def with_area(layer: Layer) -> Layer:
    shapes = Geometries.of(layer.geometries)
    kept = np.flatnonzero(shapes.dimensions == 2).tolist()
    return layer if len(kept) == len(layer) else layer.picked(kept, shapes.picked(kept))


def warn_without_area(job: Job, path: PathLike, count: int) -> None:
    if count:
        note = tr("{path}: {count} features have no area and are left out.")
        job.warn(note.format(path=path, count=count))


def _open(
    job: Job,
    path: PathLike,
    frame: Frame | None,
    canopy: bool = False,
    near: Bounds | None = None,
    area: PathLike | None = None,
) -> RasterFile:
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
        focus=partial(_largest_part, job, area) if area else None,
    )
    job.reads(raster.files)
    _tell_crs(job, raster.path, raster.crs, raster.frame, is_main=frame is None)
    _warn(job, raster.path, raster.notes)
    return replace(raster, cells=quick_to_read(raster.cells, job.folder, job.check_cancelled))


def _largest_part(job: Job, area: PathLike, frame: Frame) -> Bounds:
    boxes = Area.of(open_layer(job, area, frame)).surroundings()
    west, south, east, north = boxes[np.prod(boxes[:, 2:] - boxes[:, :2], axis=1).argmax()].tolist()
    return west, south, east, north


def _warn(job: Job, path: PathLike, notes: Iterable[str]) -> None:
    for note in notes:
        job.warn(f"{path}: {note}")


def _tell_crs(job: Job, path: PathLike, crs: str, frame: Frame, is_main: bool) -> None:
    if is_main:
        warn_without_crs(job, path, crs)
        _tell_work_crs(job, frame)
    elif not crs:
        _warn_crs_assumed(job, path, frame)


def _warn_crs_assumed(job: Job, path: PathLike, frame: Frame) -> None:
    if is_placed(frame.crs):
        job.warn(
            tr(
                "{path} states no CRS, so it is taken to be in {crs} like the other input. "
                'If it is not, set "CRS of inputs that have none".'
            ).format(path=path, crs=crs_name(frame.crs))
        )


def _tell_work_crs(job: Job, frame: Frame) -> None:
    if frame.crs != frame.work_crs:
        job.info(
            tr(
                "Lengths cannot be measured in {crs}, so the work is done in {work}. "
                "Raster outputs are in that CRS too."
            ).format(crs=crs_name(frame.crs), work=crs_name(frame.work_crs))
        )
