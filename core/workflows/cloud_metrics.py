"""Area-based measures of a point cloud, per zone and per cell."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

from ..arrays import PathLike
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import Job, documented_job, start_job
from ..engine.outputs import save_bands
from ..engine.stages import Stage
from ..errors import FileError
from ..io.formats import driver_for_bands
from ..io.vectors import check_cell_size, file_of
from ..layers.zones import Zones, read_zones, save_zones
from ..raster.grid import Grid
from ..settings.inventory import MetricSettings
from ..settings.run import RunOptions
from ..survey.cloud_metrics import (
    COUNTS,
    MetricWork,
    measure_metrics,
    metric_bands,
    metric_names,
    metric_task,
    save_metric_cells,
    zone_columns,
)
from ..survey.headers import Headers
from ..survey.survey import POINT_STAGES, Survey
from ..text import tr

_BLOCK_METRES, _MOST_BLOCK_CELLS = 256.0, 256


@dataclass(frozen=True)
class MetricsResult(JobResult):
    #: The zones, or without any, the cells with points.
    zone_count: int


@documented_job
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

    Returns
    -------
    MetricsResult
        The number of zones, or of cells with points.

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
    stages = *POINT_STAGES, Stage.METRICS, Stage.WRITE_POLYGONS
    with start_job(inputs, [output, raster], settings, options, feedback, stages) as job:
        survey = Survey.open_points(job, Headers.read(job, points, area=area), dtm)
        cloud = survey.points
        areas = _read_zones(job, zones, survey) if zones and output else None
        grid, with_cells = Grid.covering(cloud.bounds, settings.cell_size), raster or areas is None
        folder = job.folder / "metrics"
        work = MetricWork(survey, grid, settings.min_height, bool(with_cells), folder)
        side = min(grid.cells(job.options.tile_size or _BLOCK_METRES), _MOST_BLOCK_CELLS)
        blocks = grid.blocks(max(side, 1), cloud.store.footprint())
        tasks = [metric_task(grid, block, areas) for block in blocks]
        count = sum(job.stage(Stage.METRICS, partial(measure_metrics, work), tasks))
        if with_cells and not count:
            job.warn(tr("No cell has enough points. Use smaller cells."))
        if output and areas is not None:
            columns, count = zone_columns(job, work, tasks, areas), len(areas)
            save_zones(job, output, areas, columns, COUNTS)
        elif output:
            save_metric_cells(job, output, work, blocks)
        if raster:
            values_of = partial(metric_bands, work)
            save_bands(job, raster, grid, survey.frame, metric_names(), blocks, values_of)
    return job.with_warnings(MetricsResult(count))


def _read_zones(job: Job, source: PathLike, survey: Survey) -> Zones:
    """Without those that an area of interest would leave with only some of their points."""
    zones = read_zones(job, source, survey.frame, survey.points.bounds)
    if survey.area is None or not zones.layer:
        return zones
    kept = zones.only(survey.area.surrounds_whole(zones.layer.geometries))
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
