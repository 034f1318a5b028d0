"""Patches of about 250 m², whose borders follow steps in the canopy, roads and rides."""

from __future__ import annotations

from functools import reduce
from typing import NamedTuple

import numpy as np
from scipy import ndimage
from skimage.segmentation import watershed

from ..arrays import Array
from ..raster.morphology import box_sum, closing, neighbours
from ..raster.smoothing import gaussian
from .cells import CELL, Sums

#: Labels of cells without data, and of those on a given border or outside the area of interest.
VOID, FIXED = 0, -1
#: One patch grows from each square of this many cells.
SQUARE = 8
#: Cells further away than this have no say in a cell's patch.
REACH = 6 * SQUARE
_DIRECTIONS = 24
# In cells: half the length of a stretch of ride, and how far away the canopy beside it is taken.
_HALF_LENGTH, _FLANKS = 10, (3, 4, 5)
# Gaps line up by chance too. A ride must be this many times as deep as is usual in a square of
# so many cells around it.
_CHANCE, _AROUND = 3.0, 25
_STEP_WEIGHT, _COMPACTNESS = 3.0, 0.02
_HOLE_CELLS = 2


class Links(NamedTuple):
    """The borders between neighbours, each once."""

    first: Array
    second: Array
    #: Metres.
    length: Array
    #: The strength of a ride, summed along the length.
    ride: Array
    #: Metres more that are a given border.
    fixed: Array

    def pooled(self) -> Links:
        """With one entry for each pair, and none within a region."""
        low, high = np.minimum(self.first, self.second), np.maximum(self.first, self.second)
        apart, base = low != high, np.int64(high.max(initial=0)) + 1
        pairs, pair = np.unique(low[apart] * base + high[apart], return_inverse=True)
        return Links(*np.divmod(pairs, base), *(np.bincount(pair, x[apart]) for x in self[2:]))


def scanned(sums: Sums) -> Array:
    """The cells that are at least half covered with data, and the small holes among them."""
    return closing(sums.land >= CELL**2 / 2, _HOLE_CELLS)


def ride_strength(sums: Sums) -> Array:
    """From 0 to 1: how far a straight strip through each cell lies below the canopy beside it.

    Both halves of the strip must be low, so that one round gap is no ride.
    """
    depth, pad = sums.depth / CELL**2, _HALF_LENGTH + max(_FLANKS)
    padded, best = np.pad(depth, 2 * pad), np.zeros_like(depth)

    def moved(values: Array, step: Array) -> Array:
        row, col = pad + np.rint(step).astype(np.intp)
        return values[row : row + len(values) - 2 * pad, col : col + values.shape[1] - 2 * pad]

    def mean(values: Array, steps: list[Array]) -> Array:
        return np.asarray(reduce(np.add, (moved(values, step) for step in steps)) / len(steps))

    for angle in np.arange(_DIRECTIONS) * np.pi / _DIRECTIONS:
        along = np.array([np.sin(angle), np.cos(angle)])
        ahead, behind = (
            mean(padded, [way * step * along for step in range(_HALF_LENGTH)]) for way in (1, -1)
        )
        whole, across = (ahead + behind) / 2, along[::-1] * (1, -1)
        left, right = (mean(whole, [way * step * across for step in _FLANKS]) for way in (1, -1))
        middle = moved(np.minimum(ahead, behind), 0 * along)
        np.maximum(best, middle - np.maximum(left, right), out=best)
    return (best - _CHANCE * box_sum(best, _AROUND) / _AROUND**2).clip(0, 1)


def find_patches(sums: Sums, rides: Array, usable: Array) -> Array:
    """Label the `usable` cells by a watershed from the flattest cell of each square.

    The rasters are whole squares. Square `n`, in reading order, has the label `2n + 1`, and
    `2n + 2` for its cells that no seed can reach.
    """
    level = np.where(sums.land > 0, sums.level / sums.land.clip(1), np.nan)
    steps = np.nan_to_num(np.hypot(*np.gradient(gaussian(level, CELL, CELL))))
    relief = _STEP_WEIGHT * steps + rides
    down, across = (size // SQUARE for size in usable.shape)
    rows, cols = np.indices(usable.shape)
    off_middle = np.hypot(rows % SQUARE - 3.4, cols % SQUARE - 3.3)
    cost = np.where(usable, ndimage.maximum_filter(relief, 3) + _COMPACTNESS * off_middle, np.inf)
    squares = cost.reshape(down, SQUARE, across, SQUARE).swapaxes(1, 2).reshape(down, across, -1)
    square = rows // SQUARE * across + cols // SQUARE
    is_seed = rows % SQUARE * SQUARE + cols % SQUARE == squares.argmin(axis=2).ravel()[square]
    seeds = np.where(is_seed & usable, 2 * square + 1, 0)
    # No two cells are level, or the order in which they are met would decide between them.
    relief = relief + 1e-6 * off_middle
    labels = watershed(relief, seeds, mask=usable, compactness=_COMPACTNESS)
    return np.where(usable & (labels == 0), 2 * square + 2, labels)


def patch_links(labels: Array, rides: Array, own: Array) -> Links:
    """The borders on the south and east sides of the `own` cells, also across a given line."""
    parts, rides = [], ndimage.maximum_filter(rides, 3)
    for step in ((0, 1), (1, 0), (0, 2), (2, 0), (0, 3), (3, 0)):
        here, there = neighbours(step)
        one, other = labels[here], labels[there]
        meet = own[here] & (one > 0) & (other > 0) & (one != other)
        for between in range(1, sum(step)):
            row, col = (between * bool(by) for by in step)
            meet &= labels[row : row + len(one), col : col + one.shape[1]] == FIXED
        length, is_next = np.full(np.count_nonzero(meet), CELL), sum(step) == 1
        ride = np.minimum(rides[here][meet], rides[there][meet]) * length
        parts.append(
            (one[meet], other[meet], length * is_next, ride * is_next, length * (not is_next))
        )
    return Links(*map(np.concatenate, zip(*parts))).pooled()
