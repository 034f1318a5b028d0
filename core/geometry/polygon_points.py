"""Exact point-in-polygon tests for millions of points, by the rule of `polygon_cells`."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..ranges import ranges
from ..raster.reducers import first_of_each
from .polygons import Edges, Polygons, touching

# These affect only the speed.
_BATCH_POINTS, _BATCH_EDGES = 30_000, 2000
_STRIP_METRES, _COLUMN_METRES, _LEVEL_METRES = 2.0, 0.125, 0.05


def locate(
    owner: Array, x: Array, y: Array, edges: Edges, reach: float = 0.0
) -> tuple[Array, Array]:
    """Test each point against the edges of its `owner`.

    Returns which points lie inside, and which lie within `reach` of an edge. Without a reach
    none counts as near.
    """
    edges = edges.northward()
    # One key for owner and y, so that each edge finds the points level with it.
    south, north = (y.min(), y.max()) if len(y) else (0.0, 0.0)
    rim = 2 * _LEVEL_METRES
    lane = north - south + 2 * rim
    low, high = (
        edges.owner * lane + (ends - south).clip(-rim, lane - rim)
        for ends in (edges.y0 - reach, edges.y1 + reach)
    )
    edge, point = _within(owner * lane + (y - south), low, high, _LEVEL_METRES)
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
        order = _sorted(y, _STRIP_METRES)[0]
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
    """Pairs of a point and a box, by box: all that lie inside, and some just beside it."""
    west, south, east, north = bounds = x.min(), y.min(), x.max(), y.max()
    near, lane = touching(boxes, bounds), east - west + 1
    keys = np.floor((y - south) / _STRIP_METRES) * lane + (x - west)
    left, right = boxes[near, ::2].clip(west, east).T - west
    first, last = ((boxes[near, 1::2].clip(south, north).T - south) / _STRIP_METRES).astype(
        np.int64
    )
    box, strip = ranges(first, last + 1)
    run, point = _within(keys, strip * lane + left[box], strip * lane + right[box], _COLUMN_METRES)
    return point, near[box[run]]


def _within(keys: Array, lows: Array, highs: Array, step: float) -> tuple[Array, Array]:
    """Pairs of a range and a key, by range: all that lie in it, and some within `step` of it."""
    order, steps = _sorted(keys, step)
    steps = steps[order]
    which, places = ranges(
        steps.searchsorted(np.floor(lows / step)), steps.searchsorted(highs / step, "right")
    )
    return which, order[places]


def _sorted(values: Array, step: float) -> tuple[Array, Array]:
    """An order of the values to within `step`, and each as a whole number of steps."""
    steps = np.floor(values / step)
    # numpy sorts 16-bit keys by radix, which saves a tenth of the time of labelling points.
    if len(steps) and np.ptp(steps) < 1 << 16:
        return np.argsort((steps - steps.min()).astype(np.uint16), kind="stable"), steps
    return np.argsort(steps), steps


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
