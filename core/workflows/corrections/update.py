"""Bringing a map's crowns in line with its edited tops."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ...arrays import Array, Bounds, PathLike
from ...errors import FileError
from ...geometry.polygons import touching
from ...io.vectors import Layer
from ...settings.run import RunOptions
from ...settings.trees import UpdateSettings
from ...text import tr
from ...tiling.feedback import Feedback
from ..data_check import JobResult
from ..job import Job, start_job
from ..surfaces.canopy import Canopy, canopy_from_chm
from ..trees.given_tops import LAST_ID, Fate, last_id, warn_of_fates
from .corrector import Corrector, box_of
from .pairing import Pairing, pair_tops, stated_ids
from .saving import Row, Source, save_rows
from .tree import Edit, Place, Tree, derived_fields, field_for, ground_in, is_record

# The edits in a square of so many metres are made together.
_SQUARE = 64.0


@dataclass(frozen=True)
class UpdateResult(JobResult):
    tree_count: int
    added: int
    moved: int
    removed: int
    #: Neighbours whose crowns changed.
    reshaped: int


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
    options : RunOptions, optional
        Threads, block size, work folder and the CRS of inputs that state none.
    feedback : Feedback, optional
        Receives messages and progress, and can cancel the run.

    Returns
    -------
    UpdateResult
        `tree_count`, the numbers of trees `added`, `moved` and `removed`, and as `reshaped` the
        number of their neighbours whose crowns changed.

    Raises
    ------
    CrownwiseError
        If an input cannot be used or an output cannot be written, or if the tops and the crowns
        are not of one map. No output is written then.
    CancelledError
        If `feedback` cancels the run.

    Examples
    --------
    >>> from crownwise.core.workflows import update_trees
    >>> inputs = {"chm": "chm.tif", "tops": "tops.gpkg", "crowns": "crowns.gpkg"}
    >>> result = update_trees(**inputs, output_crowns="updated.gpkg")
    >>> result.added, result.moved, result.removed, result.reshaped
    (0, 0, 0, 0)
    """
    settings, outputs = settings or UpdateSettings(), [output_tops, output_crowns]
    with start_job([chm, tops, crowns, dtm], outputs, settings, options, feedback) as job:
        canopy = canopy_from_chm(job, chm, dtm)
        points, outlines = (Source.read(job, x, canopy.frame) for x in (tops, crowns))
        _check_layers(points.layer, outlines.layer)
        xy = np.reshape([box_of(x)[:2] for x in points.layer.geometries], (-1, 2))
        pairing = pair_tops(job, canopy, points.layer, outlines.layer, xy)
        rows, gone = _rows(points, outlines, xy, pairing)
        retried = [row for row in rows if _is_retried(row, points)]
        highest = max(last_id(points.layer), last_id(outlines.layer))
        for row in sorted((x for x in rows if not x.id), key=lambda x: _reading_order(x.tree)):
            row.id = highest = highest + 1
        _correct(job, canopy, settings, rows, gone)
        for row in retried:
            row.tree.edit = None if row.tree.crown is None else row.tree.edit
        result = _summary(job, rows, outlines.layer)
        with job.portion(0.3):
            save_rows(job, rows, (points, outlines), outputs, highest)
    return job.with_warnings(result)


def _check_layers(tops: Layer, crowns: Layer) -> None:
    if any(geometry.GetDimension() for geometry in tops.geometries):
        raise FileError(
            tops.path,
            tr("It holds lines or polygons, but tops are points."),
            tr('Choose a point layer, or make one with "Centroids".'),
        )
    if any(geometry.GetGeometryCount() > 1 for geometry in tops.geometries):
        raise FileError(
            tops.path,
            tr("Some of its features have several points, but a tree has one top."),
            tr('Run "Multipart to singleparts" on it first.'),
        )
    if len(crowns) and not (crowns.is_polygons and stated_ids(crowns).any()):
        raise FileError(
            crowns.path,
            tr("It holds no crown polygons with a tree_id."),
            tr('Choose the tops and crowns of one run, or use "Draw crowns around tops".'),
        )


def _rows(
    tops: Source, crowns: Source, xy: Array, pairing: Pairing
) -> tuple[list[Row], list[Tree]]:
    """The trees that stay, and the crowns that have lost their top."""
    rows, held = [], set()
    records = {n for n in range(len(crowns.layer)) if is_record(crowns.values(n))}
    for number, ((x, y), crown) in enumerate(zip(xy.tolist(), pairing.crowns.tolist())):
        row = Row(int(pairing.ids[number]), Tree((x, y)), number, crown if crown >= 0 else None)
        rows.append(row)
        if crown in records:
            held.add(crown)
        elif crown < 0 or pairing.is_moved[number]:
            row.tree.mark(Edit.ADDED if crown < 0 else Edit.MOVED)
        else:
            row.tree.ground = ground_in(tops.values(number))
        if crown >= 0 and crown not in records and not pairing.has_left[number]:
            row.tree.crown = crowns.layer.geometries[crown]
            held.add(crown)
    gone, ids = [], stated_ids(crowns.layer).tolist()
    taken = {row.id for row in rows} | {0}
    for number in sorted(set(range(len(ids))) - held):
        crown = crowns.layer.geometries[number]
        is_record_kept = number in records
        if ids[number] not in taken and (is_record_kept or _is_later(tops, crowns, number)):
            rows.append(
                Row(ids[number], Tree(None, None if is_record_kept else crown), None, number)
            )
            taken.add(ids[number])
        elif not is_record_kept:
            gone.append(Tree(None, crown, is_gone=True))
    return rows, gone


def _is_later(tops: Source, crowns: Source, number: int) -> bool:
    """Whether a later survey found this tree, of which the tops know nothing."""
    if tops.layer.field_named("growth") or not crowns.layer.field_named("growth"):
        return False
    # Each further survey moves the earlier verdicts to `status_1` and so on.
    verdicts = (v for k, v in crowns.values(number).items() if k.startswith(("status", "reason")))
    return not {"new", "later_only"}.isdisjoint(verdicts)


def _is_retried(row: Row, tops: Source) -> bool:
    """Whether an earlier run has seen this top, and could give it no crown."""
    if not row.id or row.top is None or row.crown is not None:
        return False
    values = tops.values(row.top)
    return any(values.get(field_for(name, values)) for name in ("height", LAST_ID))


def _correct(
    job: Job, canopy: Canopy, settings: UpdateSettings, rows: list[Row], gone: list[Tree]
) -> None:
    """New tops first, so that they can have the crowns that others have left."""
    edited = {row.tree: row.id for row in sorted(rows, key=lambda x: x.id) if row.tree.edit}
    new = _by_square((tree, tree.place) for tree in edited if tree.crown is None)
    moved = _by_square((tree, tree.place) for tree in edited if tree.crown is not None)
    leaving = _by_square((tree, box_of(tree.crown)[:2]) for tree in gone)
    index = _Index([*(row.tree for row in sorted(rows, key=lambda x: x.id)), *gone])
    corrector, title = Corrector(canopy, index.find, settings.min_height), tr("Redrawing crowns")
    fates: dict[int, Fate] = {}
    for trees in job.track(title, new, len(new), 0.2):
        fates |= zip((edited[tree] for tree in trees), corrector.place(trees))
        index.update(trees)
    for trees in job.track(title, moved, len(moved), 0.05):
        corrector.measure(trees)
    for trees in job.track(title, leaving, len(leaving), 0.15):
        corrector.remove(trees)
        index.update(trees)
    warn_of_fates(job, np.array(list(fates), np.int64), np.array(list(fates.values()), np.int64))


class _Index:
    """Finds trees by the boxes of their crowns."""

    def __init__(self, trees: Sequence[Tree]) -> None:
        self._trees, self._boxes = trees, np.full((len(trees), 4), np.nan)
        self._numbers = {tree: number for number, tree in enumerate(trees)}
        self._found: list[Tree] = []
        self.update(trees)

    def find(self, bounds: Bounds) -> list[Tree]:
        self._found = [self._trees[n] for n in touching(self._boxes, bounds)]
        return self._found

    def update(self, trees: Sequence[Tree]) -> None:
        """After an edit of these trees, which can also have changed those last found."""
        for tree in (*trees, *self._found):
            self._boxes[self._numbers[tree]] = np.nan if tree.crown is None else box_of(tree.crown)


def _by_square(trees: Iterable[tuple[Tree, Place]]) -> list[list[Tree]]:
    squares = defaultdict(list)
    for tree, (x, y) in trees:
        squares[-y // _SQUARE, x // _SQUARE].append(tree)
    return [squares[key] for key in sorted(squares)]


def _reading_order(tree: Tree) -> Place:
    x, y = tree.place
    return -y, x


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
