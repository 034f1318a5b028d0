"""Bringing a map's crowns in line with its edited tops."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import PathLike
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import Job, documented_job, start_job
from ..engine.stages import Stage
from ..io.vectors import Layer
from ..layers.given_tops import last_id
from ..settings.run import RunOptions
from ..settings.trees import UpdateSettings
from ..survey.corrections.corrector import box_of
from ..survey.corrections.edits import check_layers, correct, is_retried, paired_rows, reading_order
from ..survey.corrections.pairing import pair_tops
from ..survey.corrections.saving import Row, Source, save_rows
from ..survey.corrections.tree import (
    Edit,
    derived_fields,
)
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
    stages = Stage.EDITS, *[Stage.REDRAW] * 3, *[Stage.WRITE_TREES] * 2
    with start_job([chm, tops, crowns, dtm], outputs, settings, options, feedback, stages) as job:
        survey = Survey.open_chm(job, chm, dtm)
        points, outlines = (Source.read(job, x, survey.frame) for x in (tops, crowns))
        check_layers(points.layer, outlines.layer)
        xy = np.reshape([box_of(x)[:2] for x in points.layer.geometries], (-1, 2))
        pairing = pair_tops(job, survey, points.layer, outlines.layer, xy)
        rows, gone = paired_rows(points, outlines, xy, pairing)
        retried = [row for row in rows if is_retried(row, points)]
        highest = max(last_id(points.layer), last_id(outlines.layer))
        for row in sorted((x for x in rows if not x.id), key=lambda x: reading_order(x.tree)):
            row.id = highest = highest + 1
        correct(job, survey, settings, rows, gone)
        for row in retried:
            row.tree.edit = None if row.tree.crown is None else row.tree.edit
        result = _summary(job, rows, outlines.layer)
        save_rows(job, rows, (points, outlines), outputs, highest)
    return job.with_warnings(result)


def _summary(job: Job, rows: Sequence[Row], crowns: Layer) -> UpdateResult:
    edits = [row.tree.edit for row in rows]
    added, moved, reshaped = map(edits.count, (Edit.ADDED, Edit.MOVED, Edit.RESHAPED))
    removed = len(crowns) - sum(row.crown is not None for row in rows)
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
    if any(edits) and (emptied := derived_fields(crowns.fields)):
        job.warn(
            tr(
                "These fields no longer hold for the edited trees, and are empty there: {names}. "
                "Run the tool that made them again."
            ).format(names=", ".join(emptied))
        )
    return UpdateResult(len(rows), added, moved, removed, reshaped)
