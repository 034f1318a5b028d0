"""How the crowns of a finished map change when tops are put in or taken out.

Tree `i` has the label `i + 1`. A cell that is in dispute goes to the top with the easiest way to
it: the straight distance, plus what that line climbs. So a border follows the valley between two
crowns, and runs midway where there is none.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Array
from ..ranges import ranges
from ..raster.labels import connected_to_markers, fill_small_holes, perimeters
from ..raster.morphology import box_sum, neighbours, widened
from ..raster.peaks import around, disc_offsets
from ..raster.reducers import first_of_each, highest
from ..raster.smoothing import gaussian
from .patch import LARGEST_CROWN_RADIUS, LARGEST_HOLE_AREA

_SMOOTHING_METRES = 0.5
_STEPS_OF_A_WAY = 8
_BATCH_CELLS = 1 << 19
# Each of these is metres, plus metres per metre of tree height: the radius of a new crown, what
# the way to its edge may climb, and the deepest dip between two parts of one crown.
_RADIUS, _CLIMB, _DIP = (1.5, 0.1), (0.5, 0.04), (0.75, 0.05)
# Canopy below this share of a tree's height is not part of its crown.
_LOWEST_SKIRT = 0.4
# A new top takes cells of a crown that it does not stand in only if its way is at most this share
# of the owner's, and only if they make up so many square metres.
_CLEAR_LEAD, _SMALLEST_BITE = 0.7, 1.5
# Shares of a part's outline: along one crown that it joins, along all of them, and along a crown
# that encloses it.
_LEAST_BORDER, _ALL_BORDERS, _ENCLOSED = 0.1, 0.25, 0.6
# A part's peak has at least this share of the crown's height.
_LOWEST_PART = 0.5
# The peak of a part lies within so many radii of the crown that it is part of.
_FURTHEST_PART = 2.0
# A part can hang on to a crown by way of other parts.
_ROUNDS = 3


@dataclass(frozen=True)
class Stand:
    """A canopy and its trees' tops. Those of trees that `is_gone` marks have no meaning."""

    heights: Array
    cell: float
    rows: Array
    cols: Array
    is_gone: Array

    @cached_property
    def surface(self) -> Array:
        return np.nan_to_num(gaussian(self.heights, _SMOOTHING_METRES, self.cell))

    @cached_property
    def top_heights(self) -> Array:
        return np.nan_to_num(self.heights[self.rows, self.cols])

    def by_height(self, rule: tuple[float, float]) -> Array:
        return rule[0] + rule[1] * self.top_heights

    def ways(self, trees: Array, cells: Array) -> tuple[Array, Array]:
        """The distance from each top to a cell, and the climb on that line, both in metres."""
        row, col = self.rows[trees], self.cols[trees]
        down, across = (v - own for v, own in zip(np.divmod(cells, self.width), (row, col)))
        level, climb = self.surface[row, col], np.zeros(len(cells), np.float32)
        for share in np.arange(1, _STEPS_OF_A_WAY + 1) / _STEPS_OF_A_WAY:
            steps = (np.rint(share * v).astype(np.intp) for v in (down, across))
            before, level = level, self.surface[row + next(steps), col + next(steps)]
            climb += np.maximum(level - before, 0)
        return self.cell * np.hypot(down, across), climb

    def effort(self, trees: Array, cells: Array) -> Array:
        return np.add(*self.ways(trees, cells))

    @property
    def width(self) -> int:
        return int(self.heights.shape[1])


def with_new_tops(stand: Stand, labels: Array, new: Array, spread: bool = True) -> Array:
    """The labels once the trees `new`, which have no cells yet, have their crowns.

    A new top shares the crown that it stands in, and has all of it if that tree is gone. With
    `spread` it also takes the canopy around it. New tops have cells of their own, with data.
    """
    if not len(new):
        return labels
    hosts = labels[stand.rows[new], stand.cols[new]] - 1

    # Claims are trees, cells and efforts: first on the crowns that the new tops stand in.
    sharing, crowns = new[hosts >= 0], hosts[hosts >= 0]
    pair, shared = _cells_of(labels, crowns)
    efforts = stand.effort(sharing[pair], shared)
    wins = stand.is_gone[crowns[pair]] | (efforts < stand.effort(crowns[pair], shared))
    claims = [(sharing[pair[wins]], shared[wins], efforts[wins])]
    if spread:
        is_heir = np.r_[stand.is_gone, False][hosts]
        claims += _surroundings(stand, labels, new[~is_heir], hosts[~is_heir])
    trees, cells, effort = map(np.concatenate, zip(*claims))
    won = first_of_each(cells, effort, trees)
    result = labels.copy()
    result.ravel()[cells[won]] = trees[won] + 1
    result = _settled(stand, labels, result)
    is_new = np.isin(np.arange(len(stand.rows) + 1), new + 1)
    filled = fill_small_holes(result, LARGEST_HOLE_AREA / stand.cell**2)
    return np.where(is_new[filled] & spread, filled, result)


def without_gone(stand: Stand, labels: Array) -> Array:
    """The labels once each gone tree's crown has joined those that it is part of, or has left."""
    count = len(stand.rows)
    radii = stand.cell * np.sqrt(np.bincount(labels.ravel(), minlength=count + 1)[1:] / np.pi)
    reach = np.maximum(_FURTHEST_PART * radii, stand.by_height(_RADIUS))
    for _ in range(_ROUNDS):
        parts, owners = _parts_of_neighbours(stand, labels, reach)
        if not len(parts):
            break
        pair, cells = _cells_of(labels, parts)
        won = first_of_each(cells, stand.effort(owners[pair], cells), owners[pair])
        result = labels.copy()
        result.ravel()[cells[won]] = owners[pair[won]] + 1
        labels = _settled(stand, labels, result)
    return labels * ~np.r_[False, stand.is_gone][labels]


def likeliest_top(heights: Array, cell: float, inside: Array, rival: Array) -> int:
    """The flat index of a top for the cells `inside`, which were cut off the cells `rival`.

    Their highest cell mostly lies at the cut, so the highest peak away from it comes first.
    """
    level = np.nan_to_num(heights, nan=-np.inf)
    at_cut = box_sum(rival.astype(np.int32), 2 * max(round(1 / cell), 1) + 1) > 0
    is_peak = level >= widened(level, True)
    cells = np.flatnonzero(inside)
    keys = (v.ravel()[cells] for v in (level, ~at_cut, is_peak & ~widened(rival, True)))
    return int(cells[np.lexsort(tuple(keys))[-1]])


def _cells_of(labels: Array, trees: Array) -> tuple[Array, Array]:
    """Each place in `trees`, which may repeat, with each cell of that tree."""
    cells = np.flatnonzero(np.isin(labels, trees + 1))
    cells = cells[np.argsort(labels.ravel()[cells], kind="stable")]
    owners = labels.ravel()[cells] - 1
    which, places = ranges(owners.searchsorted(trees), owners.searchsorted(trees, "right"))
    return which, cells[places]


def _surroundings(
    stand: Stand, labels: Array, new: Array, hosts: Array
) -> Iterator[tuple[Array, Array, Array]]:
    """Their claims on open canopy and on other crowns."""
    radii = np.minimum(stand.by_height(_RADIUS), LARGEST_CROWN_RADIUS) / stand.cell
    offsets = disc_offsets(radii[new].max(initial=0))
    count = len(new) * len(offsets) // _BATCH_CELLS + 1
    for some, own in zip(np.array_split(new, count), np.array_split(hosts, count)):
        floors = _LOWEST_SKIRT * stand.top_heights[some, None]
        is_high = around(stand.heights, stand.rows[some], stand.cols[some], offsets) >= floors
        which, step = np.nonzero(is_high & (np.hypot(*offsets.T) <= radii[some, None]))
        trees = some[which]
        cells = (stand.rows[trees] + offsets[step, 0]) * stand.width
        cells += stand.cols[trees] + offsets[step, 1]
        distance, climb = stand.ways(trees, cells)
        owners, effort = labels.ravel()[cells] - 1, distance + climb
        is_free = np.r_[stand.is_gone, True][owners]
        wins = climb <= stand.by_height(_CLIMB)[trees]
        wins &= is_free | (owners != own[which]) & (
            effort < _CLEAR_LEAD * stand.effort(owners, cells)
        )
        bite = np.unique((trees * (len(radii) + 1) + owners + 1)[wins], return_inverse=True)[1]
        wins[wins] = is_free[wins] | (np.bincount(bite)[bite] * stand.cell**2 >= _SMALLEST_BITE)
        yield trees[wins], cells[wins], effort[wins]


def _settled(stand: Stand, before: Array, after: Array) -> Array:
    """Each changed crown as one piece around its top; cut-off cells go to a changed neighbour."""
    is_changed = np.zeros(len(stand.rows) + 1, bool)
    is_changed[before[before != after]] = is_changed[after[before != after]] = True
    is_changed &= np.r_[False, ~stand.is_gone]
    trees = np.flatnonzero(is_changed) - 1
    rows, cols = stand.rows[trees], stand.cols[trees]
    after[rows, cols] = trees + 1
    whole = connected_to_markers(after * is_changed[after], rows, cols)
    loose = is_changed[after] & (whole == 0) & (before > 0)
    while (found := widened(whole, False) * loose).any():
        whole, loose = whole + found, loose & (found == 0)
    return np.where(is_changed[after], np.where(loose, before, whole), after)


def _parts_of_neighbours(stand: Stand, labels: Array, reach: Array) -> tuple[Array, Array]:
    """Pairs of a gone tree and a neighbour from which no real dip parts it."""
    count, is_gone = len(stand.rows), np.r_[False, stand.is_gone]
    keys, levels = [], []
    for here, there in map(neighbours, ((0, 1), (1, 0), (0, -1), (-1, 0))):
        touches = is_gone[labels[here]] & ~is_gone[labels[there]] & (labels[there] > 0)
        part, owner = (labels[side][touches].astype(np.int64) - 1 for side in (here, there))
        keys.append(part * count + owner)
        levels.append(np.minimum(stand.surface[here][touches], stand.surface[there][touches]))
    pairs, pair, lengths = np.unique(np.concatenate(keys), return_inverse=True, return_counts=True)
    parts, owners = np.divmod(pairs, max(count, 1))
    saddles = highest(pair, np.concatenate(levels), len(pairs), 0)
    which, cells = _cells_of(labels, parts)
    peaks = cells[first_of_each(which, -stand.surface.ravel()[cells])]
    tall, border = stand.surface.ravel()[peaks], lengths / perimeters(labels, count)[parts]
    is_part = (
        (border >= _LEAST_BORDER)
        & (tall - saddles <= stand.by_height(_DIP)[owners])
        & (tall >= _LOWEST_PART * stand.top_heights[owners])
        & (stand.ways(owners, peaks)[0] <= reach[owners])
    ) | (border >= _ENCLOSED)
    is_part &= np.bincount(parts, border * is_part)[parts] >= _ALL_BORDERS
    return parts[is_part], owners[is_part]
