"""Tree tops from a canopy height model."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial

from ..arrays import PathLike
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import documented_job, start_job
from ..engine.stages import Stage
from ..errors import CrownwiseError
from ..settings.run import RunOptions
from ..settings.trees import TopSettings
from ..survey.marbles import save_marble_outputs
from ..survey.survey import Survey
from ..survey.tree_search import find_in_blocks
from ..text import tr
from ..trees.marble import method as marble
from ..trees.methods import MARGIN
from ..trees.patch import CanopyPatch, Trees
from ..trees.slopes import upright
from ..trees.tops import window_tops


@dataclass(frozen=True)
class TopsResult(JobResult):
    tree_count: int


@documented_job
def find_tops(
    *,
    chm: PathLike,
    output: PathLike,
    dtm: PathLike | None = None,
    seeds: PathLike | None = None,
    marbles: PathLike | None = None,
    settings: TopSettings | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> TopsResult:
    """Find the tree tops in a canopy height model, without drawing crowns.

    Parameters
    ----------
    chm : path
        A canopy height model: a raster of heights above ground.
    output : path
        Output: a point for each top, with `tree_id` and `height` in metres.
    dtm : path, optional
        A terrain model, which gives the trees their `ground_elevation`.
    seeds : path, optional
        Output of marble rolling: each top's seed region, with its `tree_id` and `area`.
    marbles : path, optional
        Output of marble rolling: the seat of each resting marble as a circle, with the radii
        `marble` and `seat` in metres.
    settings : TopSettings, optional
        The method, and the minimum tree height in metres.

    Returns
    -------
    TopsResult
        `tree_count`, the number of tops.

    Examples
    --------
    >>> from crownwise.core.workflows import TopSettings, find_tops
    >>> result = find_tops(chm="chm.tif", output="tall.gpkg", settings=TopSettings(min_height=10))
    >>> result.tree_count > 0
    True
    """
    settings = settings or TopSettings()
    if (seeds or marbles) and settings.method != "marble":
        raise CrownwiseError(
            tr("Only marble rolling has seeds and marbles. Choose it, or skip those outputs.")
        )
    stages = Stage.TREES, Stage.WRITE_TREES, *[Stage.MARBLES] * bool(seeds or marbles)
    with start_job(
        [chm, dtm], [output, seeds, marbles], settings, options, feedback, stages
    ) as job:
        survey = Survey.open_chm(job, chm, dtm)
        # A single pit would block a marble, so that method needs the mended canopy.
        rolls = settings.method == "marble"
        margin = marble.margin(settings.marble, survey.grid.cell) if rolls else MARGIN
        found = find_in_blocks(job, survey, partial(_tops, settings), margin, mend=rolls)
        found.save(job, output)
        if seeds or marbles:
            save_marble_outputs(job, survey, found, settings, seeds, marbles)
    return job.with_warnings(TopsResult(found.count))


def _tops(settings: TopSettings, patch: CanopyPatch) -> Trees:
    if settings.method == "marble":
        return upright(patch, marble.marble_tops(patch, settings.marble, settings.min_height))
    window = settings.window
    if settings.method == "fixed":
        window = replace(window, window_growth=0.0)
    return upright(
        patch, Trees(*window_tops(patch.heights, patch.cell, window, settings.min_height))
    )
