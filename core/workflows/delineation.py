"""Stands from a survey alone."""

from __future__ import annotations

from dataclasses import dataclass

from ..arrays import PathLike
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import documented_job, start_job
from ..engine.stages import Stage
from ..io.vectors import file_of
from ..layers.zones import save_zones
from ..settings.mapping import MapSettings
from ..settings.run import RunOptions
from ..settings.stands import DelineationSettings
from ..survey.headers import Headers
from ..survey.stands.drawing import STAND_STAGES, Borders, draw_stands
from ..survey.survey import Survey, survey_stages
from ..survey.tree_search import map_survey


@dataclass(frozen=True)
class DelineationResult(JobResult):
    #: The polygons, those of open land included.
    stand_count: int
    area_ha: float


@documented_job
def delineate_stands(
    *,
    output: PathLike,
    points: PathLike | None = None,
    chm: PathLike | None = None,
    dtm: PathLike | None = None,
    area: PathLike | None = None,
    borders: PathLike | None = None,
    settings: DelineationSettings | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> DelineationResult:
    """Divide the scanned land into stands of like height, cover, crown size and leaf type.

    Give either `points` or `chm`. The stands follow roads and rides, and meet without gaps.

    Parameters
    ----------
    output : path
        Output layer: polygons with a number as `stand`, "forest" or "open" as `kind`, `area_ha`,
        `canopy_height` and `crown_diameter` in metres, `cover_pct`, `trees_ha`, and
        `conifer_cover` in per cent of the crowns.
    points : path, optional
        A LAS, LAZ or COPC file, a folder of them, or a .vpc.
    chm : path, optional
        A canopy height model.
    dtm : path, optional
        A terrain model, to use instead of the ground found in `points`.
    area : path, optional
        Polygons. The stands fill them, as far as they were scanned.
    borders : path, optional
        Lines or polygons that no stand may cross, such as roads or property lines.
    settings : DelineationSettings, optional
        The smallest stand in hectares, and how coarse the stands are.

    Returns
    -------
    DelineationResult
        The number of polygons, and their hectares.

    Examples
    --------
    >>> from crownwise.core.workflows import delineate_stands
    >>> delineate_stands(chm="chm.tif", output="drawn_stands.gpkg").stand_count
    1
    """
    settings = settings or DelineationSettings()
    inputs = [source and file_of(source) for source in (points, chm, dtm, area, borders)]
    stages = *survey_stages(points), Stage.TREES, *STAND_STAGES
    with start_job(inputs, [output], settings, options, feedback, stages) as job:
        headers = Headers.read(job, points, chm, area)
        given = Borders.read(job, borders, headers.frame) if borders else None
        survey = Survey.open(job, headers, dtm)
        stands = draw_stands(job, survey, map_survey(job, survey, MapSettings()), settings, given)
        save_zones(job, output, stands, {})
    return job.with_warnings(DelineationResult(len(stands), float(stands.areas.sum()) / 10_000))
