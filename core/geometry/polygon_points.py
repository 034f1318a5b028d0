"""Exact point-in-polygon tests for millions of points, by the rule of `polygon_cells`."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..ranges import ranges
from ..raster.reducers import first_of_each
from .polygons import Edges, Polygons, touching

# These affect only the speed.
_STRIP_METRES = 4.0
_BATCH_POINTS, _BATCH_EDGES = 30_000, 2000


def locate(
    owner: Array, x: Array, y: Array, edges: Edges, reach: float = 0.0
) -> tuple[Array, Array]:
    """Test each point against the edges of its `owner`.

    Returns which points lie inside, and which lie within `reach` of an edge. Without a reach
    none counts as near.
    """
    edges = edges.northward()
    # One sorted key for owner and y, so that each edge finds the points level with it.
    lane = 2 * (max(np.abs(v).max(initial=0) for v in (y, edges.y0, edges.y1)) + reach) + 1
    keys, base = owner * lane + y, edges.owner * lane
    order = np.argsort(keys)
    keys = keys[order]
    edge, point = ranges(
        keys.searchsorted(base + (edges.y0 - reach)),
        keys.searchsorted(base + (edges.y1 + reach), "right"),
    )
    point = order[point]
    level = y[point]
    crosses = np.flatnonzero((edges.y0[edge] <= level) & (level < edges.y1[edge]))
    is_west = edges.x_at(edge[crosses], level[crosses]) <= x[point[crosses]]
    inside = np.bincount(point[crosses[is_west]], minlength=len(x)) % 2 == 1
    near = np.zeros(len(x), dtype=bool)
    if reach:
        west, east = (
            np.minimum(edges.x0, edges.x1) - 2 * reach,
            np.maximum(edges.x0, edges.x1) + 2 * reach,
        )
        across = x[point]
        close = np.flatnonzero((west[edge] <= across) & (across <= east[edge]))
        edge, point, level = edge[close], point[close], level[close]
        px, py = x[point] - edges.x0[edge], level - edges.y0[edge]
        dx, dy = (edges.x1 - edges.x0)[edge], (edges.y1 - edges.y0)[edge]
        along = ((px * dx + py * dy) / (dx * dx + dy * dy + 1e-24)).clip(0, 1)
        near[point[(px - along * dx) ** 2 + (py - along * dy) ** 2 <= reach**2]] = True
    return inside, near


def points_in_polygons(x: Array, y: Array, polygons: Polygons, boxes: Array) -> tuple[Array, Array]:
    """The numbers of each point and of each polygon that holds it. `boxes` are the polygons'."""
    found = [np.empty((2, 0), dtype=np.intp)]
    if len(x):
        nearby = touching(boxes, (x.min(), y.min(), x.max(), y.max()))
        order = np.argsort(y)
        for some in np.split(order, range(_BATCH_POINTS, len(x), _BATCH_POINTS)):
            point, box = _points_in_boxes(x[some], y[some], boxes[nearby])
            is_new = np.diff(box, prepend=-1) > 0
            point, chosen, owner = some[point], nearby[box[is_new]], np.cumsum(is_new) - 1
            inside = locate(owner, x[point], y[point], polygons.edges(chosen, chosen + 1))[0]
            found.append(np.array([point[inside], chosen[owner[inside]]]))
    point, polygon = np.concatenate(found, axis=1)
    return point, polygon


def near_segments(xy: Array, segments: Array, reach: float) -> Array:
    """Which points (n, 2) lie within `reach` of any straight piece of line (m, 2, 2)."""
    is_near, owner = np.zeros(len(xy), bool), np.zeros(len(xy), np.intp)
    for some in np.split(segments, range(_BATCH_EDGES, len(segments), _BATCH_EDGES)):
        zeros = np.zeros(len(some), np.intp)
        edges = Edges(zeros, zeros, *some.reshape(-1, 4).T)
        is_near |= locate(owner, xy[:, 0], xy[:, 1], edges, reach)[1]
    return is_near


def _points_in_boxes(x: Array, y: Array, boxes: Array) -> tuple[Array, Array]:
    """Pairs of a point and a box, by box: all that lie inside, and some just north or south."""
    west, south, east, north = bounds = x.min(), y.min(), x.max(), y.max()
    near, lane = touching(boxes, bounds), east - west + 1
    keys = np.floor((y - south) / _STRIP_METRES) * lane + (x - west)
    order = np.argsort(keys)
    keys = keys[order]
    left, right = boxes[near, ::2].clip(west, east).T - west
    first, last = ((boxes[near, 1::2].clip(south, north).T - south) / _STRIP_METRES).astype(
        np.int64
    )
    box, strip = ranges(first, last + 1)
    run, point = ranges(
        keys.searchsorted(strip * lane + left[box]),
        keys.searchsorted(strip * lane + right[box], "right"),
    )
    return order[point], near[box[run]]


def nearest_ids(polygons: Polygons, ids: Array, x: Array, y: Array) -> Array:
    """The id of each point's polygon, or 0. Of several, the nearest middle wins, then the id."""
    labels, boxes = np.zeros(len(x), dtype=np.int32), polygons.boxes()
    points, crowns = points_in_polygons(x, y, polygons, boxes)
    labels[points] = ids[crowns]
    contested = np.bincount(points, minlength=len(x))[points] > 1
    points, crowns = points[contested], crowns[contested]
    middles = (boxes[crowns, :2] + boxes[crowns, 2:]) / 2
    distance = np.hypot(x[points] - middles[:, 0], y[points] - middles[:, 1])
    best = first_of_each(points, distance, ids[crowns])
    labels[points[best]] = ids[crowns[best]]
    return labels
