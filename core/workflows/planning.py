"""A field campaign from a survey: how many plots, where, and their sheets."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path

from ..arrays import PathLike
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import documented_job, start_job
from ..engine.outputs import save_raster
from ..engine.stages import Stage
from ..errors import FileError
from ..io.frame import is_placed
from ..io.vectors import file_of
from ..reports import field_campaign as papers
from ..settings.mapping import MapSettings
from ..settings.run import RunOptions
from ..settings.stands import PlanSettings
from ..survey.headers import Headers
from ..survey.stands.planning import Ground, check_precision, plan_survey
from ..survey.survey import Survey, survey_stages
from ..survey.tree_search import map_survey
from ..text import tr


@dataclass(frozen=True)
class PlanResult(JobResult):
    #: The existing plots included.
    plot_count: int
    #: The expected half of the total volume's 90 % interval, in per cent.
    precision: float
    #: False for data without a CRS, for which no GPX can be written.
    has_gpx: bool
    #: For the plugin, which lays it out on paper. Its form may change.
    campaign: papers.Campaign | None = field(default=None, repr=False, compare=False)


@documented_job
def plan_plots(
    *,
    output: PathLike,
    points: PathLike | None = None,
    chm: PathLike | None = None,
    dtm: PathLike | None = None,
    stands: PathLike | None = None,
    excluded: PathLike | None = None,
    existing: PathLike | None = None,
    gpx: PathLike | None = None,
    sheets: PathLike | None = None,
    report: PathLike | None = None,
    output_chm: PathLike | None = None,
    settings: PlanSettings | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> PlanResult:
    """Place field plots that span the forest, as a probability sample for `make_inventory`.

    Give either `points` or `chm`.

    Parameters
    ----------
    output : path
        Output layer: the centres, with `plot_id`, `radius` in metres, `cluster`, and as `weight`
        the hectares that each stands for.
    points : path, optional
        A LAS, LAZ or COPC file, a folder of them, or a .vpc.
    chm, dtm : path, optional
        A canopy height model, and a terrain model to use instead of the ground in `points`.
    stands : path, optional
        Polygons. The plots lie within them, clear of their borders.
    excluded : path, optional
        Polygons, lines or points that the plots keep clear of.
    existing : path, optional
        Plots to keep. The new ones go to the kinds of forest that these lack.
    gpx, sheets : path, optional
        Output waypoints for a GPS, and an XLSX file with a sheet to fill in for each plot.
    report, output_chm : path, optional
        Output HTML report, and canopy height model.
    settings : PlanSettings, optional
        The wanted precision or the number of plots, their radius in metres, and clusters.

    Returns
    -------
    PlanResult
        The number of plots, and the precision to expect of the total volume, in per cent.

    Examples
    --------
    >>> from crownwise.core.workflows import PlanSettings, plan_plots
    >>> settings = PlanSettings(count=12, radius=3.0)
    >>> plan_plots(chm="chm.tif", output="planned.gpkg", settings=settings).plot_count
    12
    """
    settings = settings or PlanSettings()
    check_precision(settings)
    for path, ending in ((gpx, ".gpx"), (sheets, ".xlsx")):
        if path and Path(path).suffix.lower() != ending:
            remedy = tr("End the name in {ending}.").format(ending=ending)
            raise FileError(path, tr("This result has only one format."), remedy)
    inputs = [
        source and file_of(source) for source in (points, chm, dtm, stands, excluded, existing)
    ]
    outputs = [output, gpx, sheets, report, output_chm]
    stages = *survey_stages(points), Stage.TREES, Stage.PLACES, Stage.REPORT
    with start_job(inputs, outputs, settings, options, feedback, stages) as job:
        headers = Headers.read(job, points, chm, stands)
        if gpx and not is_placed(headers.frame.crs):
            job.warn(tr("No GPX file is written, since the data states no CRS."))
            gpx = None
        ground = Ground.read(job, headers.frame, settings, stands, excluded, existing)
        survey = Survey.open(job, headers, dtm)
        plan = plan_survey(job, survey, map_survey(job, survey, MapSettings()), ground, settings)
        job.begin(Stage.REPORT)
        saves = papers.save_plots, papers.save_gpx, papers.save_sheets, papers.save_plan_report
        for path, save in zip((output, gpx, sheets, report), saves):
            if path:
                save(job, path, plan)
        save_raster(job, output_chm, survey.heights, survey.frame)
    result = PlanResult(len(plan.plots.xy), plan.precision, bool(gpx), papers.campaign_of(plan))
    return job.with_warnings(result)
