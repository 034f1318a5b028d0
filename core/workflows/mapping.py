"""The main job: from points, a canopy height model or an orthophoto to tops and crowns."""

from __future__ import annotations

from dataclasses import dataclass

from ..arrays import PathLike
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import documented_job, start_job
from ..engine.outputs import save_raster
from ..engine.stages import Stage
from ..io.settings_file import settings_from
from ..io.vectors import inside
from ..layers.districts import district_list, save_districts
from ..reports.tree_map import save_map_report
from ..settings.mapping import DistrictSettings, MapSettings
from ..settings.run import RunOptions
from ..survey.survey import survey_stages
from ..survey.tiles.damaged import save_missing_area
from ..survey.tree_search import map_survey, open_for_mapping, search_stages
from ..text import tr


@dataclass(frozen=True)
class MapResult(JobResult):
    tree_count: int
    #: Hectares with data.
    area_ha: float
    #: Cell size in metres.
    resolution: float


@documented_job
def map_trees(
    *,
    points: PathLike | None = None,
    chm: PathLike | None = None,
    dtm: PathLike | None = None,
    area: PathLike | None = None,
    image: PathLike | None = None,
    tops: PathLike | None = None,
    crowns: PathLike | None = None,
    output_chm: PathLike | None = None,
    report: PathLike | None = None,
    missing: PathLike | None = None,
    districts: PathLike | None = None,
    settings: MapSettings | PathLike | None = None,
    district_settings: DistrictSettings | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> MapResult:
    """Find the top and the crown of each tree that can be seen from above.

    Give `points` or `chm`, an `image`, or both. Only the outputs that are named are written, in the
    format of their file endings. Heights and areas are metres and square metres in any CRS.

    Parameters
    ----------
    points : path, optional
        A LAS, LAZ, XYZ or PLY file, a folder or ZIP of them, or a .vpc. It may hold elevations or
        heights above ground.
    chm : path, optional
        A canopy height model: a raster of heights above ground.
    dtm : path, optional
        A terrain model. It replaces the cloud's own ground, or gives the trees of a `chm` their
        `ground_elevation`.
    area : path, optional
        Polygons. Only trees whose tops lie in them are mapped.
    image : path, optional
        An orthophoto, RGB or colour infrared. Alone, it gives trees whose `height` is empty.
    tops : path, optional
        Output: a point for each tree, with `tree_id` and `height`.
    crowns : path, optional
        Output: a polygon for each tree, with the same fields.
    output_chm : path, optional
        Output: the canopy height model, with pits and spikes mended.
    report : path, optional
        Output: an HTML page with a map, key figures and the settings.
    missing : path, optional
        Output: the outlines of the tiles that `RunOptions.skip_damaged` left out.
    districts : path, optional
        Output folder, for a map too large for one file: the tops and crowns of each square.
    settings : MapSettings or path, optional
        The method and its settings, or a settings file.
    district_settings : DistrictSettings, optional
        The side of those squares.

    Returns
    -------
    MapResult
        `tree_count`, the hectares with data as `area_ha`, and the cell size in metres as
        `resolution`.

    Examples
    --------
    >>> from crownwise.core.workflows import map_trees
    >>> result = map_trees(points="forest.laz", tops="my_tops.gpkg", crowns="my_crowns.gpkg")
    >>> result.tree_count > 0
    True
    """
    settings, settings_file = settings_from(settings)
    inputs = points, chm, dtm, area, image, settings_file
    listing = district_list(districts) if districts else None
    outputs = tops, crowns, output_chm, report, missing, listing
    writing = *[Stage.WRITE_DISTRICTS] * bool(listing), *[Stage.WRITE_TREES] * 2, Stage.WRITE_RASTER
    stages = *survey_stages(points, image), *search_stages(image), *writing
    with start_job(inputs, outputs, settings, options, feedback, stages) as job:
        survey = open_for_mapping(job, points, chm, dtm, area, image, settings)
        if output_chm and not survey.has_heights:
            job.warn(tr("An image alone gives no canopy heights, so none are written."))
        trees = map_survey(job, survey, settings, bool(output_chm) and survey.has_heights)
        if listing:
            save_districts(job, listing, trees, (district_settings or DistrictSettings()).size)
        trees.save(job, tops, crowns)
        if trees.canopy and survey.has_heights:
            save_raster(job, output_chm, inside(trees.canopy, survey.area), survey.frame)
        save_missing_area(job, missing, survey.frame)
        if report:
            save_map_report(job, report, survey, trees, settings)
    return job.with_warnings(MapResult(trees.count, trees.area / 10_000, survey.grid.cell))
