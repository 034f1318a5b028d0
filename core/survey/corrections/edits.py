"""Making all the edits that a layer of tops holds."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from ...arrays import Array, Bounds
from ...engine.job import Job
from ...engine.stages import Stage
from ...errors import FileError
from ...geometry.polygons import touching
from ...io.vectors import Layer
from ...layers.given_tops import LAST_ID, Fate, warn_of_fates
from ...settings.trees import UpdateSettings
from ...text import tr
from ..survey import Survey
from .corrector import Corrector, box_of
from .pairing import Pairing, stated_ids
from .saving import Row, Source
from .tree import Edit, Place, Tree, field_for, ground_in, is_record

# The edits in a square of so many metres are made together.
_SQUARE = 64.0


def check_layers(tops: Layer, crowns: Layer) -> None:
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


def paired_rows(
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


def is_retried(row: Row, tops: Source) -> bool:
    """Whether an earlier run has seen this top, and could give it no crown."""
    if not row.id or row.top is None or row.crown is not None:
        return False
    values = tops.values(row.top)
    return any(values.get(field_for(name, values)) for name in ("height", LAST_ID))


def correct(
    job: Job, survey: Survey, settings: UpdateSettings, rows: list[Row], gone: list[Tree]
) -> None:
    """New tops first, so that they can have the crowns that others have left."""
    edited = {row.tree: row.id for row in sorted(rows, key=lambda x: x.id) if row.tree.edit}
    new = _by_square((tree, tree.place) for tree in edited if tree.crown is None)
    moved = _by_square((tree, tree.place) for tree in edited if tree.crown is not None)
    leaving = _by_square((tree, box_of(tree.crown)[:2]) for tree in gone)
    index = _Index([*(row.tree for row in sorted(rows, key=lambda x: x.id)), *gone])
    corrector, stage = Corrector(survey, index.find, settings.min_height), Stage.REDRAW
    fates: dict[int, Fate] = {}
    for trees in job.track(stage, new, len(new)):
        fates |= zip((edited[tree] for tree in trees), corrector.place(trees))
        index.update(trees)
    for trees in job.track(stage, moved, len(moved)):
        corrector.measure(trees)
    for trees in job.track(stage, leaving, len(leaving)):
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


def reading_order(tree: Tree) -> Place:
    x, y = tree.place
    return -y, x
