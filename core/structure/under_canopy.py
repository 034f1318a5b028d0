"""The places under the canopy that could be a tree's top, and what the points there show."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Array
from ..points import Points
from ..raster.grid import Grid
from ..raster.morphology import box_sum, dilate
from .tops import Tops
from .trunks import without_trunks
from .voxels import STEPS, Voxels

#: The points are counted in cubes of this side, in metres, whatever the size of the voxels.
CUBE = 1.0
#: A place's evidence comes from within so many metres.
REACH = 8.0
# Pulses that get below this height in metres have passed all trees.
_FLOOR = 1.0
_LOWEST_TOP, _LEAST_COVER = 3.0, 1.0
# The foliage is measured in squares of these sides, between these heights above a place.
_SIDES, _BANDS = (1, 3, 5, 9), np.array([-9, -6, -4, -2, 0, 1, 3, 5, 8, 13])
# Added to the pulses that reach a band, so that a share of very few counts for little.
_FEW_PULSES = 3
# The stand around a place is judged in a square of this side.
_STAND_SIDE = 15
_NEIGHBOURS = 4


class Places(NamedTuple):
    """Metres. Each is the highest point of its cube."""

    x: Array
    y: Array
    height: Array
    #: For each measure, its float32 value at every place.
    evidence: list[Array]


def places_under_canopy(batches: Iterable[Points], grid: Grid, visible: Tops) -> Places:
    """From the normalised points on `grid`, whose cells are `CUBE` wide."""
    cubes = without_trunks(Voxels.of(map(_with_floor, batches), grid, round(100 * CUBE), 0.0))
    depth = int(cubes.level.max(initial=0)) + 2
    counts, tops = (
        np.zeros((depth, *grid.shape), np.int32),
        np.zeros((depth, *grid.shape), np.int16),
    )
    counts.reshape(depth, -1)[cubes.level + 1, cubes.cell] = cubes.count
    tops.reshape(depth, -1)[cubes.level, cubes.cell] = cubes.top
    canopy = tops.max(axis=0) / np.float32(100)
    highest = dilate(canopy, 1)
    height = cubes.top / np.float32(100)
    cover = highest.take(cubes.cell) - height
    # A peak in the open may be a small tree in a gap, which Map trees often misses.
    chosen = (height >= _LOWEST_TOP) & ((cover > _LEAST_COVER) | (cover == 0))
    cell, level, height = cubes.cell[chosen], cubes.level[chosen], height[chosen]
    down, across = np.divmod(cubes.point_place[np.cumsum(cubes.count)[chosen] - 1], STEPS)
    rows, cols = np.divmod(cell, grid.cols)
    x, y = grid.xy(rows + (down + 0.5) / STEPS - 0.5, cols + (across + 0.5) / STEPS - 0.5)
    below = np.cumsum(counts, axis=0, out=counts)
    known = (below[-1] > 0).astype(np.float32)
    means = [
        box_sum(canopy, side) / box_sum(known, side).clip(1) for side in (*_SIDES, _STAND_SIDE)
    ]
    # How dense and how tall the visible trees stand around each cell.
    top_rows, top_cols = grid.index(visible.x, visible.y)
    inside = grid.whole.holds(top_rows, top_cols)
    top_cells = (top_rows * grid.cols + top_cols)[inside]
    stems, heights = (
        box_sum(np.bincount(top_cells, v[inside], known.size).reshape(grid.shape), _STAND_SIDE)
        for v in (np.ones(len(inside)), visible.height)
    )
    evidence = [
        np.log(height),
        height / 20,
        *(np.tanh((image.ravel()[cell] - height) / 8) for image in (highest, *means)),
        *(np.log(image.ravel()[cell] + 2) for image in means[1:]),
        *_rise_nearby(tops, level, cell, height),
        *_foliage(below, level, cell),
        *_visible_nearby(visible, grid, cell, height),
        np.sqrt(stems / box_sum(known, _STAND_SIDE).clip(1)).take(cell),
        np.log(2 + heights / stems.clip(1)).take(cell),
    ]
    return Places(x, y, height, [each.astype(np.float32, copy=False) for each in evidence])


def _with_floor(points: Points) -> Points:
    """The points below the trees count as a lowest layer of foliage, whatever their class."""
    is_low = points.z < _FLOOR
    return replace(points, z=points.z * ~is_low, classification=points.classification * ~is_low)


def _rise_nearby(tops: Array, level: Array, cell: Array, height: Array) -> Iterator[Array]:
    """How much higher the foliage is beside each place, up to the next cube: 0 at a peak."""
    tops = np.maximum(tops[:-1], tops[1:])
    for _ in range(2):
        tops = np.array([dilate(image, 1) for image in tops])
        yield np.sqrt((tops.reshape(len(tops), -1)[level, cell] / np.float32(100) - height).clip(0))


def _foliage(below: Array, level: Array, cell: Array) -> Iterator[Array]:
    """The share of the echoes in or below each band that are in it, and of all that get this far.

    Unlike a count, that share depends neither on the scan's density nor on the shade from above.
    """
    edges = (level + _BANDS[:, None]).clip(0, len(below) - 1) * below[0].size + cell
    for side in _SIDES:
        sums = np.array([box_sum(image, side) for image in below])
        reached = sums.take(edges).astype(np.float32)
        yield from np.sqrt(np.diff(reached, axis=0) / (reached[1:] + _FEW_PULSES))
        yield np.sqrt(reached[_BANDS == 1][0] / sums[-1].take(cell).astype(np.float32))


def _visible_nearby(visible: Tops, grid: Grid, cell: Array, height: Array) -> Iterator[Array]:
    """How far the visible tops are: any, those of about this height, and the much taller."""
    middles = np.column_stack(grid.xy(*np.indices(grid.shape).reshape(2, -1)))
    apart, nearest = cKDTree(np.c_[visible.x, visible.y]).query(
        middles, _NEIGHBOURS + 1, distance_upper_bound=REACH
    )
    apart = np.minimum(apart, REACH).round(3).astype(np.float32)
    # Which of equally distant tops is found depends on the block. So those that tie with the first
    # one left out do not count, and of the nearest ones the tallest does.
    counts = apart[:, :-1] < apart[:, -1:]
    tall = np.append(visible.height, 0).astype(np.float32)[nearest[:, :-1]] * counts
    apart = np.where(counts, apart[:, :-1], np.float32(REACH))
    tallest = np.where(apart == apart[:, :1], tall, 0).max(axis=1).take(cell)
    yield np.exp(-(apart**2) / 20).sum(axis=1).take(cell)
    yield np.tanh((tallest - height) / 8)
    yield np.log(tallest + 2)
    apart, rise = apart.T.take(cell, axis=1), tall.T.take(cell, axis=1) - height
    for counted in (True, np.abs(rise) < 4, rise > 4, rise > 10):
        yield np.log(0.5 + np.where(counted, apart, np.float32(REACH)).min(axis=0))
