"""From a raster of stands to smooth lines, each of which two stands share."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import ndimage, sparse
from scipy.sparse import csgraph
from scipy.spatial import cKDTree

from ..arrays import Array, Bounds
from ..groups import components
from ..ranges import ranges, run_starts
from ..raster.grid import Grid, Window
from ..raster.morphology import neighbours
from .patches import FIXED, VOID

#: The rounds of `straightened`, and so the cells that it looks across.
ROUNDS = 40
_SPREAD = 0.2
# A ride of this strength holds a border back half as much as it can.
_HOLDING_RIDE = 0.05
_SMOOTHING_ROUNDS = 30
_CROSSING_METRES = 1e-3


class Lines(NamedTuple):
    #: All vertices (n, 2), and where each line begins, with one past the last.
    places: Array
    starts: Array
    #: Whether each runs along the edge of the data.
    is_outline: Array


def straightened(labels: Array, rides: Array) -> Array:
    """Each stand seeps into its surroundings, and a cell goes to the one of which it gets most.

    That takes off bays and tails of up to some 15 m. Nothing seeps across a given border, and
    little across a ride.
    """
    result, most = labels.copy(), np.zeros(labels.shape, np.float32)
    passes = ((labels > 0) / (1 + (rides / _HOLDING_RIDE) ** 2)).astype(np.float32)
    stands, numbers = np.unique(labels.clip(0), return_inverse=True)
    numbers = numbers.reshape(labels.shape) + 1
    for stand, box in zip(stands.tolist(), ndimage.find_objects(numbers)):
        if not stand:
            continue
        near = tuple(
            slice(max(side.start - ROUNDS // 2, 0), side.stop + ROUNDS // 2) for side in box
        )
        share = (labels[near] == stand).astype(np.float32)
        sides = [
            (here, there, _SPREAD * np.minimum(passes[near][here], passes[near][there]))
            for here, there in map(neighbours, ((0, 1), (1, 0)))
        ]
        for _ in range(ROUNDS):
            flows = [rate * (share[there] - share[here]) for here, there, rate in sides]
            for (here, there, _), flow in zip(sides, flows):
                share[here] += flow
                share[there] -= flow
        result[near][share > most[near]] = stand
        np.maximum(most[near], share, out=most[near])
    return result


def fixed_cells(segments: Array, grid: Grid) -> Array:
    """The cells that straight pieces of line (n, 2, 2) pass through."""
    places = _along(segments, grid.cell / 4)[1]
    rows, cols = grid.index(*places.T)
    inside, mask = grid.whole.holds(rows, cols), np.zeros(grid.shape, bool)
    mask[rows[inside], cols[inside]] = True
    return mask


def border_steps(labels: Array, block: Window) -> Array:
    """The cell edges between two stands, or a stand and the void, on the north and west sides
    of the cells of `block`. `labels` has one cell more all round.

    A row has the row and column of both ends, whether the void is on one side, and whether each
    end touches a given border. The higher label is always on the same hand.
    """
    is_fixed, found = labels == FIXED, []
    touches = is_fixed[1:, 1:] | is_fixed[:-1, 1:] | is_fixed[1:, :-1] | is_fixed[:-1, :-1]
    own = labels[1:-1, 1:-1]
    for other, step, sign in ((labels[:-2, 1:-1], (0, 1), 1), (labels[1:-1, :-2], (1, 0), -1)):
        is_border = (own != other) & (own != FIXED) & (other != FIXED)
        corners, turned = np.argwhere(is_border), (sign * (own - other) < 0)[is_border, None]
        start, end = corners + turned * np.array(step), corners + ~turned * np.array(step)
        flags = (
            np.minimum(own, other)[is_border] == VOID,
            *(touches[tuple(x.T)] for x in (start, end)),
        )
        found.append(np.column_stack([start + block[:2], end + block[:2], *flags]))
    return np.concatenate(found).astype(np.int32)


def border_lines(steps: Array, grid: Grid, given: Array) -> tuple[Lines, Array]:
    """Join `border_steps` into lines from fork to fork, and smooth those between stands.

    A line that ends at a given border (n, 2, 2) is led onto it. Also returns the short pieces of
    line (n, 2, 2) that make such meetings, and those of the given borders, watertight.
    """
    if not len(steps):
        return Lines(np.empty((0, 2)), np.zeros(1, np.intp), np.empty(0, bool)), _ties(given, grid)
    steps = steps[np.lexsort(steps[:, 3::-1].T)]
    count, keys = len(steps), steps[:, [0, 2]].astype(np.int64) * (grid.cols + 1) + steps[:, [1, 3]]
    corners, ends = np.unique(keys, return_inverse=True)
    start, end = ends.reshape(-1, 2).T
    on_given = np.bincount(np.r_[start, end], steps[:, 5:].T.ravel()) > 0
    is_plain = (np.bincount(np.r_[start, end]) == 2) & ~on_given
    leaving = np.zeros(len(corners), np.intp)
    leaving[start] = np.arange(count)
    before = np.flatnonzero(is_plain[end])
    after = leaving[end[before]]
    line = components(count, before, after)
    # A ring has no fork to begin at, and begins at its north-west corner.
    heads = np.lexsort((is_plain[start], line))
    heads = heads[run_starts(line[heads])]
    chain = sparse.csr_matrix((np.ones(len(before)), (before, after)), (count, count))
    order = np.lexsort((csgraph.dijkstra(chain, indices=heads, min_only=True), line))
    firsts = run_starts(line[order])
    lasts = np.r_[firsts[1:], count]
    path = np.insert(start[order], lasts, end[order][lasts - 1])

    rows, cols = np.divmod(corners, grid.cols + 1)
    places = np.column_stack(grid.xy(rows - 0.5, cols - 0.5))
    places[on_given], crossings = _feet(places[on_given], given, grid.cell)
    is_outline = steps[:, 4] > 0
    free = after[~is_outline[after]]
    previous = np.zeros(count, np.intp)
    previous[after] = start[before]
    for _ in range(_SMOOTHING_ROUNDS):
        places[start[free]] = (
            2 * places[start[free]] + places[previous[free]] + places[end[free]]
        ) / 4
    starts = np.r_[firsts, count] + np.arange(len(firsts) + 1)
    return Lines(places[path], starts, is_outline[heads]), np.r_[crossings, _ties(given, grid)]


def nearest_on(
    places: Array, segments: Array, spacing: float, skip: Array | None = None
) -> tuple[Array, Array]:
    """For each place the nearest point on any of `segments`, and that segment's number.

    Segments that begin or end at `skip`, a point for each place, are passed over.
    """
    owner, samples = _along(segments, spacing)
    near = cKDTree(samples).query(places, np.arange(min(12, len(samples))) + 1)[1]
    start, end = (segments[owner[near], n] for n in range(2))
    share = ((places[:, None] - start) * (end - start)).sum(axis=2) / ((end - start) ** 2).sum(
        axis=2
    )
    feet = np.where(share[..., None] >= 1, end, start + share.clip(0)[..., None] * (end - start))
    apart = np.linalg.norm(feet - places[:, None], axis=2)
    if skip is not None:
        apart[(start == skip[:, None]).all(axis=2) | (end == skip[:, None]).all(axis=2)] = np.inf
    best = np.arange(len(places)), apart.argmin(axis=1)
    return np.where(np.isinf(apart[best])[:, None], np.inf, feet[best]), owner[near[best]]


def _feet(
    places: Array, given: Array, cell: float, skip: Array | None = None
) -> tuple[Array, Array]:
    """The nearest points on the given borders, and a short cross stroke at each."""
    if not len(places):
        return places, np.empty((0, 2, 2))
    feet, segment = nearest_on(places, given, cell, skip)
    along = given[segment, 1] - given[segment, 0]
    across = along[:, ::-1] * (1, -1) * _CROSSING_METRES / np.hypot(*along.T)[:, None]
    return feet, np.concatenate([np.stack([feet, feet + way * across], 1) for way in (1, -1)])


def _ties(given: Array, grid: Grid) -> Array:
    """Pieces that close the gaps between given lines which the cells are too coarse to show."""
    ends, uses = np.unique(given.reshape(-1, 2), axis=0, return_counts=True)
    loose = ends[uses == 1]
    feet, crossings = _feet(loose, given, grid.cell, loose)
    is_near = np.hypot(*(feet - loose).T) < 3 * grid.cell
    return np.r_[np.stack([loose, feet], 1)[is_near], crossings[np.tile(is_near, 2)]]


def _along(segments: Array, spacing: float) -> tuple[Array, Array]:
    """Points at most `spacing` apart, with both ends: the segment of each, and their places."""
    start, way = segments[:, 0], segments[:, 1] - segments[:, 0]
    parts = np.ceil(np.hypot(*way.T) / spacing).astype(np.intp).clip(1)
    owner, step = ranges(0 * parts, parts + 1)
    return owner, start[owner] + way[owner] * (step / parts[owner])[:, None]


def clipped(segments: Array, bounds: Bounds) -> Array:
    """The parts of straight pieces of line (n, 2, 2) within `bounds`."""
    start, way = segments[:, 0], segments[:, 1] - segments[:, 0]
    shares = (np.reshape(bounds, (2, 1, 2)) - start) / np.where(way == 0, 1e-30, way)
    enters, leaves = shares.min(axis=0).max(axis=1), shares.max(axis=0).min(axis=1)
    first = np.where(enters[:, None] > 0, start + enters[:, None] * way, start)
    last = np.where(leaves[:, None] < 1, start + leaves[:, None] * way, segments[:, 1])
    is_inside = (enters.clip(0) < leaves.clip(None, 1)) & (first != last).any(axis=1)
    return np.stack([first, last], 1)[is_inside]
