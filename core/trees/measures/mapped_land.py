"""The land that a tree map covers, judged from its trees alone.

Land is convex, so clearings belong to it. It is given as half planes (n, 3): a place x, y lies
on it where `a * x + b * y + c <= 0` for every row a, b, c.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable

import numpy as np
from scipy.spatial import ConvexHull, cKDTree

from ...arrays import Array

# Plots and tiles are rectangles, whose corners a hull of trees cuts off. A circle fills 0.79.
_RECTANGLE_FILL = 0.85
_WIDEST_RIM = 5.0
_SAMPLED_TREES = 10_000
# A little triangle around one corner gives even a single row of trees a hull.
_TRIANGLE = np.array([[0.01, 0], [0, 0.01]])
_LINES_PER_BOX = 100
_BOXES_AT_ONCE = 200


def land_around(trees: Callable[[], Iterable[Array]]) -> Array:
    """For stems or tops: it reaches half the usual step to a neighbour beyond them.

    Each call of `trees` gives all their places once, from west to east, in parts (n, 2).
    """
    every, start, samples = sum(map(len, trees())) // _SAMPLED_TREES + 1, 0, []
    for part in trees():
        samples.append(part[-start % every :: every].copy())
        start += len(part)
    sample = np.concatenate(samples)
    steps, reach = np.full(len(sample), np.inf), 4 * _WIDEST_RIM
    for part in filter(len, trees()):
        near = slice(*sample[:, 0].searchsorted([part[0, 0] - reach, part[-1, 0] + reach]))
        apart = cKDTree(part).query(sample[near], 2)[0]
        steps[near] = np.minimum(steps[near], np.where(apart > 0, apart, np.inf).min(axis=1))
    return land_within(trees()) - [0, 0, min(np.median(steps) / 2, _WIDEST_RIM)]


def land_within(parts: Iterable[Array]) -> Array:
    """For the corners of crowns, which end where the data does, in parts (n, 2)."""
    corners = np.empty((0, 2))
    for part in filter(len, parts):
        corners = np.r_[corners, part]
        origin = corners.min(axis=0)
        hull = ConvexHull(np.r_[corners, corners[0] + _TRIANGLE] - origin)
        corners = corners[np.r_[0, hull.vertices[hull.vertices < len(corners)]]]
    normals = hull.equations[:, :2]
    sides = np.stack([normals, -normals, normals[:, ::-1] * [1, -1], normals[:, ::-1] * [-1, 1]], 1)
    reach = (sides @ hull.points[hull.vertices].T).max(axis=2)
    areas = reach[:, :2].sum(axis=1) * reach[:, 2:].sum(axis=1)
    best = areas.argmin()
    is_rectangle = hull.volume >= _RECTANGLE_FILL * areas[best]
    land = np.c_[sides[best], -reach[best]] if is_rectangle else hull.equations
    return np.c_[land[:, :2], land[:, 2] - land[:, :2] @ origin]


def shares_on_land(boxes: Array, land: Array) -> Array:
    """For boxes (n, 4) as west, south, east and north."""
    middles, halves = (boxes[:, :2] + boxes[:, 2:]) / 2, (boxes[:, 2:] - boxes[:, :2]) / 2
    is_cut = np.zeros(len(boxes), dtype=bool)
    for side in land:
        is_cut |= middles @ side[:2] + side[2] + halves @ np.abs(side[:2]) > 0
    shares, cut = np.ones(len(boxes)), np.flatnonzero(is_cut)
    for some in np.array_split(cut, len(cut) // _BOXES_AT_ONCE + 1):
        # A box that the border cuts is measured along lines from west to east.
        west, south, east, north = boxes[some].T[..., None]
        y = south + (north - south) * (np.arange(_LINES_PER_BOX) + 0.5) / _LINES_PER_BOX
        across = np.where(np.abs(land[:, 0]) < 1e-9, 1e-9, land[:, 0])
        # From each box's west side, or the tiny stand-in above would shift a level border.
        limits = -(y[..., None] * land[:, 1] + west[..., None] * land[:, 0] + land[:, 2]) / across
        first = np.where(across < 0, limits, 0).max(axis=2).clip(0)
        last = np.minimum(np.where(across > 0, limits, np.inf).min(axis=2), east - west)
        shares[some] = ((last - first).clip(0) / (east - west)).mean(axis=1)
    return shares
