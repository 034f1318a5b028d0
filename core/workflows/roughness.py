"""The roughness of a surface, per stand or grid cell."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

from ..arrays import PathLike
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import documented_job, start_job
from ..engine.stages import Stage
from ..layers.zonal import measure_zones, raster_zones
from ..layers.zones import save_zones
from ..settings.analysis import RoughnessSettings, ZoneSettings
from ..settings.run import RunOptions
from ..surface.roughness import MENDING, passes_to_settle
from ..survey.rasters import open_heights
from ..survey.surfaces import block_residuals
from ..text import tr

_FIGURES = ("data_area", "mean", "ra", "rq", "rsk", "rku")


@dataclass(frozen=True)
class RoughnessResult(JobResult):
    zone_count: int


@documented_job
def measure_roughness(
    *,
    surface: PathLike,
    output: PathLike,
    zones: PathLike | None = None,
    grid: ZoneSettings | None = None,
    settings: RoughnessSettings | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> RoughnessResult:
    """Measure how rough a surface is in each stand or grid square.

    Parameters
    ----------
    surface : path
        A raster of heights or elevations.
    output : path
        Output layer: the zones with `mean`, `ra`, `rq` and `rfstd` in metres, and the skewness
        `rsk` and kurtosis `rku` of the heights. `rfstd_1` to `rfstd_10` follow each filter pass.
    zones : path, optional
        Polygons such as stands. They may overlap.
    grid : ZoneSettings, optional
        The side in metres of the squares that are used without `zones`.
    settings : RoughnessSettings, optional
        The moving window for the fine roughness `rfstd`.

    Returns
    -------
    RoughnessResult
        The number of zones written.

    Examples
    --------
    >>> from crownwise.core.workflows import ZoneSettings, measure_roughness
    >>> whole = ZoneSettings(cell_size=0)
    >>> measure_roughness(surface="chm.tif", output="roughness.gpkg", grid=whole).zone_count
    1
    """
    grid, settings = grid or ZoneSettings(), settings or RoughnessSettings()
    stages = Stage.ZONES, Stage.ZONE_SUMS
    with start_job([surface, zones], [output], (grid, settings), options, feedback, stages) as job:
        raster = open_heights(job, surface)
        areas = raster_zones(job, zones, grid, raster.footprint(), raster.grid, raster.frame)
        residuals = partial(block_residuals, raster, settings)
        result = measure_zones(job, raster, areas, residuals, MENDING.max_passes + 1)
        columns = {name: result.figures[name] for name in _FIGURES}
        columns["rfstd"], columns["rfstd_end"] = result.layers[:, 0], result.layers[:, -1]
        columns["passes"] = passes_to_settle(result.layers)
        columns.update({f"rfstd_{n}": v for n, v in enumerate(result.layers.T[1:], 1)})
        save_zones(job, output, result.zones, columns, whole_numbers=["passes"])
        job.info(tr("Measured {count:,} zones.").format(count=len(result.zones)))
    return job.with_warnings(RoughnessResult(len(result.zones)))
