"""Bringing a map's crowns in line with its edited tops."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import PathLike
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import Job, documented_job, start_job
from ..engine.stages import Stage
from ..settings.run import RunOptions
from ..settings.trees import UpdateSettings
from ..survey.corrections.edits import EditedMap, check_layers
from ..survey.corrections.pairing import pair_tops
from ..survey.corrections.saving import save_map
from ..survey.corrections.source import Source, mended_around
from ..survey.corrections.tree import Edit, derived_fields
from ..survey.survey import Survey
from ..text import tr


@dataclass(frozen=True)
class UpdateResult(JobResult):
    tree_count: int
    added: int
    moved: int
    removed: int
    #: Neighbours whose crowns changed.
    reshaped: int


@documented_job
def update_trees(
    *,
    chm: PathLike,
    tops: PathLike,
    crowns: PathLike,
    dtm: PathLike | None = None,
    output_tops: PathLike | None = None,
    output_crowns: PathLike | None = None,
    settings: UpdateSettings | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> UpdateResult:
    """Bring the crowns of a tree map in line with tops that were added, moved or deleted.

    Only crowns next to an edit change. The others keep their geometry, `tree_id` and fields
    exactly. A deleted top's crown joins the neighbours that it is part of, and otherwise goes.
    The field `edited` tells what happened to a tree, and `last_id` keeps the id of a deleted
    tree from being given again.

    Parameters
    ----------
    chm : path
        The canopy height model that the map was made from.
    tops : path
        All tops of the map, after the edits. A new top needs no values.
    crowns : path
        The crowns from before the edits, with the `tree_id` of their tops.
    dtm : path, optional
        A terrain model for the `ground_elevation` of new and moved tops. Without it, that is
        interpolated between the nearest trees.
    output_tops : path, optional
        Output: the tops in their own CRS, with `height` in metres.
    output_crowns : path, optional
        Output: the crowns in their own CRS, with `area` in square metres.
    settings : UpdateSettings, optional
        The height in metres below which a new or moved top gets no crown.

    Returns
    -------
    UpdateResult
        `tree_count`, the numbers of trees `added`, `moved` and `removed`, and as `reshaped` the
        number of their neighbours whose crowns changed.

    Examples
    --------
    >>> from crownwise.core.workflows import update_trees
    >>> inputs = {"chm": "chm.tif", "tops": "tops.gpkg", "crowns": "crowns.gpkg"}
    >>> result = update_trees(**inputs, output_crowns="updated.gpkg")
    >>> result.added, result.moved, result.removed, result.reshaped
    (0, 0, 0, 0)
    """
    settings, outputs = settings or UpdateSettings(), [output_tops, output_crowns]
    stages = *[Stage.LAYER] * 2, Stage.MEND, *[Stage.REDRAW] * 3, *[Stage.WRITE_TREES] * 2
    with start_job([chm, tops, crowns, dtm], outputs, settings, options, feedback, stages) as job:
        survey = Survey.open_chm(job, chm, dtm)
        sources = (
            Source(job, tops, survey.frame, "tops"),
            Source(job, crowns, survey.frame, "crowns"),
        )
        check_layers(*sources)
        survey = mended_around(job, survey, np.concatenate([each.boxes[:, :2] for each in sources]))
        edited = EditedMap(*sources, pair_tops(job, survey, *sources))
        edited.correct(job, survey, settings)
        result = _summary(job, edited, sources[1])
        save_map(job, edited, sources, outputs)
    return job.with_warnings(result)


def _summary(job: Job, edited: EditedMap, crowns: Source) -> UpdateResult:
    edits = [tree.edit for tree in edited.changed.values()]
    added, moved, reshaped = map(edits.count, (Edit.ADDED, Edit.MOVED, Edit.RESHAPED))
    removed = len(crowns) - int(np.count_nonzero(edited.crown[: edited.count] >= 0))
    job.info(
        tr(
            "Trees added: {added:,}, moved: {moved:,}, removed: {removed:,}. "
            "Neighbouring crowns that changed: {reshaped:,}."
        ).format(added=added, moved=moved, removed=removed, reshaped=reshaped)
    )
    if 2 * removed > len(crowns) >= 10:
        job.warn(
            tr(
                "Most crowns have no top, and were removed. If you did not mean that, check for "
                'a filter on the tops and for "Selected features only".'
            )
        )
    if any(edits) and (emptied := derived_fields(crowns.head.fields)):
        job.warn(
            tr(
                "These fields no longer hold for the edited trees, and are empty there: {names}. "
                "Run the tool that made them again."
            ).format(names=", ".join(emptied))
        )
    return UpdateResult(edited.count, added, moved, removed, reshaped)
