"""The main job: from points or a canopy height model to tops and crowns."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

from ..arrays import PathLike
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import start_job
from ..io.settings_file import read_settings
from ..reports.tree_map import save_map_report
from ..settings.mapping import MapSettings
from ..settings.run import RunOptions
from ..survey.canopy import open_canopy
from ..survey.tiles.damaged import save_missing_area
from ..survey.tree_search import find_in_blocks
from ..trees import methods


@dataclass(frozen=True)
class MapResult(JobResult):
    tree_count: int
    #: Hectares with data.
    area_ha: float
    #: Cell size in metres.
    resolution: float


def map_trees(
    *,
    points: PathLike | None = None,
    chm: PathLike | None = None,
    dtm: PathLike | None = None,
    area: PathLike | None = None,
    tops: PathLike | None = None,
    crowns: PathLike | None = None,
    output_chm: PathLike | None = None,
    report: PathLike | None = None,
    missing: PathLike | None = None,
    settings: MapSettings | PathLike | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> MapResult:
    """Find the top and the crown of each tree that can be seen from above.

    Give either `points` or `chm`. Only the outputs that are named are written, each in the
    format of its file ending. Heights and areas are metres and square metres in any CRS.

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
    settings : MapSettings or path, optional
        The method and its settings, or a settings file.
    options : RunOptions, optional
        Threads, block size, work folder and the CRS of inputs that state none.
    feedback : Feedback, optional
        Receives messages and progress, and can cancel the run.

    Returns
    -------
    MapResult
        `tree_count`, the hectares with data as `area_ha`, and the cell size in metres as
        `resolution`.

    Raises
    ------
    CrownwiseError
        If an input cannot be used or an output cannot be written, or if both or neither of
        `points` and `chm` are given. No output is written then.
    CancelledError
        If `feedback` cancels the run.

    Examples
    --------
    >>> from crownwise.core.workflows import map_trees
    >>> result = map_trees(points="forest.laz", tops="my_tops.gpkg", crowns="my_crowns.gpkg")
    >>> result.tree_count > 0
    True
    """
    inputs = [points, chm, dtm, area]
    if settings is not None and not isinstance(settings, MapSettings):
        inputs.append(settings)
        settings = read_settings(settings)
    settings = settings or MapSettings()
    outputs = tops, crowns, output_chm, report, missing
    with start_job(inputs, outputs, settings, options, feedback) as job:
        with job.portion(0.55 if points else 0.0):
            canopy = open_canopy(job, points, chm, dtm, settings.chm, area)
        with job.portion(0.45 if points else 1.0):
            found = find_in_blocks(
                job,
                canopy,
                partial(methods.find_trees, settings=settings),
                methods.margin(settings, canopy.grid.cell),
                tops=tops,
                crowns=crowns,
                chm=output_chm,
                share=0.95,
            )
            save_missing_area(job, missing, canopy.frame)
            if report:
                save_map_report(job, report, points or chm or "", canopy, found, settings)
    return job.with_warnings(MapResult(found.count, found.area / 10_000, canopy.grid.cell))
