"""Whether the flight lines of a survey fit each other."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from itertools import combinations
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Array
from ..points import Points
from ..raster.grid import Grid
from ..raster.morphology import dilate
from .binning import highest_per_cell
from .matching import Match, match_canopies

_CELL, _REACH_CELLS = 0.5, 12
_MOST_LINES, _LEAST_POINTS, _LEAST_PAIRS = 3, 800, 30
_PAIRED_METRES = 0.7


class Misfit(NamedTuple):
    """Metres from the first line to the second; 0 where that cannot be measured."""

    first: int
    second: int
    across: float
    up: float


def line_misfits(patches: Iterable[Points]) -> list[Misfit]:
    """For each two lines that share some of the `patches`, which are about 30 m wide.

    Across, the two canopies are matched. Up, each ground point is held against the other line's
    nearest; without ground points, the highest point of each cell is.
    """
    shared = defaultdict(list)
    for points in patches:
        lines, counts = np.unique(np.asarray(points.line), return_counts=True)
        fullest = np.argsort(-counts, kind="stable")[:_MOST_LINES]
        lines = np.sort(lines[fullest[counts[fullest] >= _LEAST_POINTS]]).tolist()
        if len(lines) > 1:
            grid = Grid.covering(
                (*map(np.min, (points.x, points.y)), *map(np.max, (points.x, points.y))), _CELL
            )
            own = {line: points[points.line == line] for line in lines}
            for pair in combinations(lines, 2):
                shared[pair].append((grid, own[pair[0]], own[pair[1]]))
    misfits = []
    for pair, places in shared.items():
        tops = [[highest_per_cell([x], grid) for x in both] for grid, *both in places]
        floors = [np.nanmin(first) for first, _ in tops]
        matches = [
            match_canopies(_filled(first - floor), _filled(second - floor), _CELL, _REACH_CELLS)
            for (first, second), floor in zip(tops, floors)
        ]
        matches = [match for match in matches if match.area]
        match = Match.joined(matches) if matches else None
        east, north = match.shift(_CELL) if match and match.is_clear else (0.0, 0.0)
        paired = []
        for _, *both in places:
            one, other = (points[points.is_ground] for points in both)
            moved = np.c_[other.x - east, other.y - north]
            apart, nearest = cKDTree(np.c_[one.x, one.y]).query(moved, 1, 0, 2, _PAIRED_METRES)
            paired.append(other.z[np.isfinite(apart)] - one.z[nearest[np.isfinite(apart)]])
        rises = np.concatenate(paired)
        if len(rises) < _LEAST_PAIRS and np.hypot(east, north) < _CELL:
            rises = np.concatenate([(second - first).ravel() for first, second in tops])
            rises = rises[np.abs(rises) < 5]
        up = float(np.median(rises)) if len(rises) >= _LEAST_PAIRS else 0.0
        misfits.append(Misfit(*pair, float(np.hypot(east, north)), up))
    return misfits


def _filled(heights: Array) -> Array:
    """One line alone leaves many cells empty."""
    return np.where(np.isnan(heights), dilate(heights, 1, np.fmax), heights)
