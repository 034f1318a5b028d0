"""Opening a vector input, and telling how any input was read."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ..arrays import PathLike
from ..engine.job import Job
from ..io.frame import Frame, crs_name, is_placed
from ..io.vectors import FileLayer, Geometries, Layer, file_of, read_layer
from ..text import tr


def warn_without_crs(job: Job, path: PathLike, crs: str) -> None:
    if not crs:
        job.warn(
            tr(
                "{path} states no CRS, so its coordinates are taken to be metres. "
                'If you know the CRS, set "CRS of inputs that have none".'
            ).format(path=path)
        )


def open_layer(job: Job, source: PathLike, frame: Frame | None = None) -> Layer:
    """A vector layer. Without `frame` it is the job's main input."""
    job.reads([file_of(source)])
    layer = read_layer(source, frame, job.options.crs, job.check_cancelled)
    review_layer(job, layer, is_main=frame is None)
    return layer


def review_layer(job: Job, layer: FileLayer, is_main: bool) -> None:
    """Log how a layer was read."""
    tell_crs(job, layer.path, layer.crs, layer.frame, is_main)
    if layer.without_geometry:
        note = tr("{count} features have no geometry and are left out.")
        warn_of(job, layer.path, [note.format(count=layer.without_geometry)])
    if layer.repaired:
        note = tr("{count} features have invalid geometry, which is repaired for this run.")
        warn_of(job, layer.path, [note.format(count=layer.repaired)])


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


def warn_of(job: Job, path: PathLike, notes: Iterable[str]) -> None:
    for note in notes:
        job.warn(f"{path}: {note}")


def tell_crs(job: Job, path: PathLike, crs: str, frame: Frame, is_main: bool) -> None:
    if is_main:
        warn_without_crs(job, path, crs)
        tell_work_crs(job, frame)
    elif not crs:
        warn_crs_assumed(job, path, frame)


def warn_crs_assumed(job: Job, path: PathLike, frame: Frame) -> None:
    if is_placed(frame.crs):
        job.warn(
            tr(
                "{path} states no CRS, so it is taken to be in {crs} like the other input. "
                'If it is not, set "CRS of inputs that have none".'
            ).format(path=path, crs=crs_name(frame.crs))
        )


def tell_work_crs(job: Job, frame: Frame) -> None:
    if frame.crs != frame.work_crs:
        job.info(
            tr(
                "Lengths cannot be measured in {crs}, so the work is done in {work}. "
                "Raster outputs are in that CRS too."
            ).format(crs=crs_name(frame.crs), work=crs_name(frame.work_crs))
        )
