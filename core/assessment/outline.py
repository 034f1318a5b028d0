"""Plot outlines for references that come without one."""

from __future__ import annotations

import numpy as np
from scipy.spatial import ConvexHull, cKDTree

from ..arrays import Array
from ..geometry.polygons import joined, single_rings
from ..geometry.shapes import Shapes
from ..groups import components, grouped

_LEAST_GAP = 15.0
_GAP_IN_SPACINGS = 4.0
_MARGINS = (0.5, 5.0)
_CORNERS = 16
_MANY_TREES, _TREES_AT_ONCE = 1000, 10_000


def outline_around(xy: Array) -> Shapes:
    """The convex hull of each group of trees, widened by half the usual step to a neighbour."""
    xy = np.unique(xy, axis=0)
    if len(xy) == 0:
        return Shapes.of(joined([]))
    tree = cKDTree(xy)
    spacing = float(np.median(tree.query(xy, 2)[0][:, 1])) if len(xy) > 1 else _MARGINS[1]
    group = _groups(xy, max(_LEAST_GAP, _GAP_IN_SPACINGS * spacing))
    angles = 2 * np.pi * np.arange(_CORNERS) / _CORNERS
    margin = float(np.clip(spacing / 2, *_MARGINS)) * np.c_[np.cos(angles), np.sin(angles)]
    hulls = []
    for _, members in grouped(group):
        own = xy[members]
        if len(own) > _MANY_TREES:
            # Joggled, so that trees in one line have a hull too.
            own = own[np.r_[0, ConvexHull(own - own[0], qhull_options="QJ").vertices]]
        around = (own[:, None] - own[0] + margin).reshape(-1, 2)
        corners = ConvexHull(around).vertices
        x, y = (around[np.r_[corners, corners[0]]] + own[0]).T
        hulls.append(single_rings(x[None], y[None]))
    return Shapes.of(joined(hulls))


def _groups(xy: Array, gap: float) -> Array:
    """Of trees from west to east. A band at a time, since all pairs would take much memory."""
    links = []
    for start in range(0, len(xy), _TREES_AT_ONCE):
        east = xy[start : start + _TREES_AT_ONCE, 0][-1] + gap + 1
        band = xy[start : xy[:, 0].searchsorted(east)]
        group = components(len(band), *cKDTree(band).query_pairs(gap, output_type="ndarray").T)
        firsts = np.unique(group, return_index=True)[1]
        links.append(start + np.array([np.arange(len(band)), firsts[group]]))
    return components(len(xy), *np.concatenate(links, axis=1))
