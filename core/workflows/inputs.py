"""Opening rasters and vectors for a job, with the checks that every job needs."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Bounds, PathLike
from ..errors import FileError
from ..io.frame import Frame
from ..io.rasters import RasterFile, open_raster
from ..io.vectors import Layer, file_of, read_layer
from ..text import tr
from ..tiling.grid import Window
from .job import Job

_TALLEST_TREE = 130.0
_SAMPLE_SIDE, _SAMPLES_ACROSS = 128, 5


def warn_without_crs(job: Job, path: PathLike, crs: str) -> None:
    if not crs:
        job.warn(
            tr(
                "{path} states no CRS, so its coordinates are taken to be metres. "
                'If you know the CRS, set "CRS of inputs that have none".'
            ).format(path=path)
        )


def open_heights(job: Job, path: PathLike, frame: Frame | None = None) -> RasterFile:
    """Any raster of heights or elevations. Without `frame` it is the job's main input."""
    raster = open_raster(path, frame, crs=job.options.crs, height_unit=job.options.height_unit)
    job.reads(raster.files)
    if frame is None:
        warn_without_crs(job, path, raster.frame.crs)
    if raster.band_count >= 3:
        raise FileError(
            path,
            tr("It has {count} bands, like a photograph.").format(count=raster.band_count),
            tr("Choose a raster with one band of heights."),
        )
    return raster


def open_chm(job: Job, path: PathLike, frame: Frame | None = None) -> RasterFile:
    """A raster that must hold heights above ground."""
    raster = open_heights(job, path, frame)
    values = _sampled(raster)
    if len(values) and np.percentile(values, 90) > _TALLEST_TREE:
        raise FileError(
            path,
            tr("Its values reach {high:.0f}, too much for tree heights in metres.").format(
                high=values.max()
            ),
            tr(
                'If they are elevations, run "Build canopy height model" with a terrain model '
                'first. If they are in another unit, set "Unit of the input heights".'
            ),
        )
    return raster


def open_companion(job: Job, path: PathLike, frame: Frame, bounds: Bounds) -> RasterFile:
    """A raster of heights that must overlap the main input."""
    raster = open_heights(job, path, frame)
    if raster.grid.window(bounds).clipped(raster.grid.whole).is_empty:
        raise FileError(
            path,
            tr("It does not overlap the other input."),
            tr("Check that both cover the same place and state the right CRS."),
        )
    return raster


def open_layer(job: Job, source: PathLike, frame: Frame | None = None) -> Layer:
    """A vector layer. Without `frame` it is the job's main input."""
    job.reads([file_of(source)])
    layer = read_layer(source, frame, job.options.crs)
    if frame is None:
        warn_without_crs(job, layer.path, layer.frame.crs)
    if layer.without_geometry:
        job.warn(
            tr("{path}: {count} features have no geometry and are left out.").format(
                path=layer.path, count=layer.without_geometry
            )
        )
    return layer


def _sampled(raster: RasterFile) -> Array:
    """The values of a few patches spread over the raster."""
    rows, cols = (
        np.unique(np.linspace(0, max(size - _SAMPLE_SIDE, 0), _SAMPLES_ACROSS).astype(int)).tolist()
        for size in raster.grid.shape
    )
    values = np.array(
        [raster.read(Window(r, c, _SAMPLE_SIDE, _SAMPLE_SIDE)) for r in rows for c in cols]
    )
    present: Array = values[~np.isnan(values)]
    return present
