"""The difference between two surfaces of one place."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import partial

import numpy as np

from ..arrays import PathLike
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import documented_job, start_job
from ..engine.outputs import save_raster
from ..engine.stages import Stage
from ..geometry.polygons import shared_bounds
from ..io.crs_checks import no_overlap
from ..layers.zonal import measure_zones, raster_zones
from ..layers.zones import save_zones
from ..settings.analysis import ComparisonSettings, ZoneSettings
from ..settings.run import RunOptions
from ..survey.rasters import open_companion, open_heights
from ..survey.surfaces import subtract_block
from ..text import tr

# No forest changes by this many metres on average.
_SUSPECT_SHIFT = 50.0
_FIELDS = (
    *("data_area", "min", "max", "range", "mean", "std", "median", "mean_abs", "rmse"),
    *("majority", "minority"),
)


@dataclass(frozen=True)
class ComparisonResult(JobResult):
    """In metres, over all cells in which both surfaces have data."""

    mean_difference: float
    rmse: float


@documented_job
def compare_surfaces(
    *,
    surface: PathLike,
    other: PathLike,
    zones: PathLike | None = None,
    difference: PathLike | None = None,
    output: PathLike | None = None,
    grid: ZoneSettings | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> ComparisonResult:
    """Subtract one surface from another, and sum up the difference.

    Parameters
    ----------
    surface, other : path
        Rasters of heights or elevations. `other` is resampled to the cells of `surface` and
        subtracted from it.
    zones : path, optional
        Polygons such as stands. They may overlap.
    difference : path, optional
        Output raster of the difference in metres.
    output : path, optional
        Output layer: the zones with statistics of the difference in metres.
    grid : ZoneSettings, optional
        The side in metres of the squares that are used without `zones`. By default the whole
        overlap is one zone.

    Returns
    -------
    ComparisonResult
        The mean difference and the RMSE in metres, over the cells in which both have data.

    Examples
    --------
    >>> from crownwise.core.workflows import compare_surfaces
    >>> result = compare_surfaces(surface="dsm.tif", other="dtm.tif", difference="above.tif")
    >>> result.mean_difference > 0
    True
    """
    grid = grid or ComparisonSettings()
    stages = Stage.SUBTRACT, Stage.WRITE_RASTER, *[Stage.ZONES] * bool(output)
    with start_job(
        [surface, other, zones], [difference, output], grid, options, feedback, stages
    ) as job:
        first = open_heights(job, surface)
        second = open_companion(job, other, first.frame, first.grid.bounds)
        overlap = np.array([shared_bounds(first.footprint(), second.footprint())])
        areas = raster_zones(job, zones, grid, overlap, first.grid, first.frame) if output else None
        change = job.scratch("difference", first.grid)
        work = partial(subtract_block, first, second, change)
        sums = job.stage(Stage.SUBTRACT, work, first.grid.blocks(change.side, overlap))
        cells, total, squares = np.reshape(sums, (-1, 3)).sum(axis=0).tolist()
        if not cells:
            cause = tr("It has data in no cell in which {path} has data.")
            raise no_overlap(other, cause.format(path=surface))

        result = ComparisonResult(round(total / cells, 4), round(math.sqrt(squares / cells), 4))
        note = tr("First minus second: mean {mean:.2f} m, RMSE {rmse:.2f} m, in {cells:,} cells.")
        job.info(note.format(mean=result.mean_difference, rmse=result.rmse, cells=int(cells)))
        if abs(result.mean_difference) > _SUSPECT_SHIFT:
            job.warn(
                tr(
                    "The surfaces lie very far apart. Check that both hold elevations or both hold "
                    "heights above ground, and that their units are right."
                )
            )
        save_raster(job, difference, change, first.frame)
        if output and areas is not None:
            measured = measure_zones(job, change, areas)
            figures = measured.figures
            figures["range"], figures["std"] = figures["max"] - figures["min"], figures["rq"]
            figures["rmse"] = np.hypot(figures["mean"], figures["rq"])
            save_zones(job, output, measured.zones, {name: figures[name] for name in _FIELDS})
    return job.with_warnings(result)
