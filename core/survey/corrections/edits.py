"""Making all the edits that a layer of tops holds."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from ...arrays import Array, Bounds
from ...engine.job import Job
from ...engine.stages import Stage
from ...errors import FileError
from ...geometry.polygons import touching
from ...io.vectors import Geometries
from ...layers.given_tops import Fate, warn_of_fates
from ...settings.trees import UpdateSettings
from ...text import tr
from ..survey import Survey
from .corrector import Corrector, box_of
from .pairing import Pairing
from .source import Source
from .tree import Edit, Place, Tree

# The edits in a square of so many metres are made together.
_SQUARE = 64.0


def check_layers(tops: Source, crowns: Source) -> None:
    if tops.features.dimensions - {0}:
        raise FileError(
            tops.head.path,
            tr("It holds lines or polygons, but tops are points."),
            tr('Choose a point layer, or make one with "Centroids".'),
        )
    batches = (Geometries.of(batch.geometries) for batch in tops.features.batches([]))
    if any(x.GetGeometryCount() > 1 for shapes in batches if not shapes.are_points for x in shapes):
        raise FileError(
            tops.head.path,
            tr("Some of its features have several points, but a tree has one top."),
            tr('Run "Multipart to singleparts" on it first.'),
        )
    if len(crowns) and not (crowns.features.is_polygons and crowns.ids.any()):
        raise FileError(
            crowns.head.path,
            tr("It holds no crown polygons with a tree_id."),
            tr('Choose the tops and crowns of one run, or use "Draw crowns around tops".'),
        )


class EditedMap:
    """A row for each tree, by id, and then for each crown that has lost its top.

    Only the trees at an edit become objects. All others stay numbers in a few arrays.
    """

    def __init__(self, tops: Source, crowns: Source, pairing: Pairing) -> None:
        self._tops, self._crowns = tops, crowns
        own, ids, xy = pairing.crowns, pairing.ids.copy(), tops.boxes[:, :2]
        is_record = np.r_[crowns.is_record, False][own]
        has_room = (own >= 0) & ~is_record & ~pairing.has_left
        is_edited = ~is_record & ((own < 0) | pairing.is_moved)
        # An earlier run has seen these tops, and could give them no crown.
        is_retried = (ids > 0) & (own < 0) & tops.was_measured
        new, self.last_id = np.flatnonzero(ids == 0), max(tops.last_id, crowns.last_id)
        ids[new[np.lexsort((xy[new, 0], -xy[new, 1]))]] = self.last_id + 1 + np.arange(len(new))
        self.last_id += len(new)

        # A crown stays without a top if it is a record, or a tree that only a later survey has.
        left = np.setdiff1d(np.arange(len(crowns)), own[has_room | is_record])
        is_later = crowns.is_later & (tops.head.field_named("growth") is None)
        stays = left[
            (crowns.is_record | is_later)[left] & ~np.isin(crowns.ids[left], np.r_[0, ids])
        ]
        stays = stays[np.unique(crowns.ids[stays], return_index=True)[1]]
        gone = np.setdiff1d(left[~crowns.is_record[left]], stays)
        ids = np.r_[ids, crowns.ids[stays]]
        order = np.r_[np.argsort(ids, kind="stable"), len(ids) + np.arange(len(gone))]

        #: The trees that stay, and each one's id.
        self.count, self.ids = len(ids), np.sort(ids)
        #: The numbers of each row's features in the inputs, or -1.
        self.top = np.r_[np.arange(len(own)), np.full(len(stays) + len(gone), -1)][order]
        self.crown = np.r_[own, stays, gone][order]
        has_room = np.r_[has_room, ~crowns.is_record[stays], gone >= 0][order]
        self._boxes = np.r_[crowns.boxes, np.full((1, 4), np.nan)][
            np.where(has_room, self.crown, -1)
        ]
        self._by_south = np.argsort(self._boxes[:, 1])
        self._wests, self._souths = (self._boxes[self._by_south, side] for side in (0, 1))
        self._widest = np.max(crowns.boxes[:, 2:] - crowns.boxes[:, :2], initial=0)
        #: The rows whose crowns may lie elsewhere than that order says.
        self._redrawn: set[int] = set()
        self._found: dict[int, Tree] = {}

        is_changed = np.r_[is_edited, stays < 0, gone >= 0][order]
        #: By their rows, those that are edited, gone or reshaped.
        self.changed = self._trees(np.flatnonzero(is_changed))
        for row, tree in self.changed.items():
            tree.ground, tree.is_gone = None, row >= self.count
            if not tree.is_gone:
                tree.mark(Edit.ADDED if self.crown[row] < 0 else Edit.MOVED)
        self._retried = np.flatnonzero(np.r_[is_retried, False][self.top]).tolist()

    def correct(self, job: Job, survey: Survey, settings: UpdateSettings) -> None:
        """New tops first, so that they can have the crowns that others have left."""
        corrector, stage = Corrector(survey, self._find, settings.min_height), Stage.REDRAW
        self._drop_unmoved(job, corrector)
        edited = {tree: int(self.ids[row]) for row, tree in self.changed.items() if tree.edit}
        new = _by_square((tree, tree.place) for tree in edited if tree.crown is None)
        moved = _by_square((tree, tree.place) for tree in edited if tree.crown is not None)
        leaving = _by_square((x, box_of(x.crown)[:2]) for x in self.changed.values() if x.is_gone)
        rows = {tree: row for row, tree in self.changed.items()}
        fates: dict[int, Fate] = {}
        for trees in job.track(stage, new, len(new)):
            fates |= zip((edited[tree] for tree in trees), corrector.place(trees))
            self._update({rows[tree]: tree for tree in trees})
        for trees in job.track(stage, moved, len(moved)):
            corrector.measure(trees)
        for trees in job.track(stage, leaving, len(leaving)):
            corrector.remove(trees)
            self._update({rows[tree]: tree for tree in trees})
        warn_of_fates(job, np.array([*fates], np.int64), np.array([*fates.values()], np.int64))
        for tree in (self.changed[row] for row in self._retried):
            tree.edit = None if tree.crown is None else tree.edit

    def _drop_unmoved(self, job: Job, corrector: Corrector) -> None:
        """A tree that an earlier correction measured on a slope only seems to have moved."""
        rows = {x: row for row, x in self.changed.items() if x.edit and x.crown is not None}
        heights = {tree: self._crowns.heights[self.crown[row]] for tree, row in rows.items()}
        unmoved = []
        for trees in _by_square((tree, tree.place) for tree in rows if tree.was_placed):
            job.check_cancelled()
            unmoved += corrector.unmoved(trees, heights)
        for tree in unmoved:
            del self.changed[rows[tree]]

    def _trees(self, rows: Array) -> dict[int, Tree]:
        """As the inputs have them."""
        trees = {}
        for row, top in zip(rows.tolist(), self.top[rows].tolist()):
            trees[row] = Tree(None)
            if top >= 0:
                (x, y), ground = self._tops.boxes[top, :2].tolist(), float(self._tops.ground[top])
                trees[row] = Tree((x, y), ground=None if math.isnan(ground) else ground)
        crowned = rows[~np.isnan(self._boxes[rows, 0])]
        for row, shape in zip(crowned.tolist(), self._crowns.shapes(self.crown[crowned])):
            trees[row].crown, trees[row].was_placed = (
                shape,
                self._crowns.was_placed[self.crown[row]],
            )
        return trees

    def _find(self, bounds: Bounds) -> list[Tree]:
        west, south, east, north = bounds
        strip = slice(*self._souths.searchsorted([south - self._widest - 1, north + 1]))
        wests = self._wests[strip]
        near = self._by_south[strip][(wests > west - self._widest - 1) & (wests < east + 1)]
        rows = np.r_[near, np.array([*self._redrawn], np.int64)]
        rows = np.unique(rows[touching(self._boxes[rows], bounds)])
        others = self._trees(rows[[row not in self.changed for row in rows.tolist()]])
        self._found = {row: others.get(row) or self.changed[row] for row in rows.tolist()}
        return list(self._found.values())

    def _update(self, edited: dict[int, Tree]) -> None:
        """After an edit of these trees, which can also have changed those last found."""
        for row, tree in {**self._found, **edited}.items():
            if tree.edit or tree.is_gone:
                self.changed[row] = tree
                self._boxes[row] = np.nan if tree.crown is None else box_of(tree.crown)
                if tree.crown is not None:
                    self._redrawn.add(row)


def _by_square(trees: Iterable[tuple[Tree, Place]]) -> list[list[Tree]]:
    squares = defaultdict(list)
    for tree, (x, y) in trees:
        squares[-y // _SQUARE, x // _SQUARE].append(tree)
    return [squares[key] for key in sorted(squares)]
