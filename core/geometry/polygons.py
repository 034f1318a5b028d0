"""Many polygons as flat arrays, so that work on them needs no Python loop."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Array, Bounds
from ..ranges import ranges


class Edges(NamedTuple):
    """The sides of polygons, each from x0, y0 to x1, y1."""

    #: The number of the polygon that each belongs to.
    owner: Array
    ring: Array
    x0: Array
    y0: Array
    x1: Array
    y1: Array

    def northward(self) -> Edges:
        """Each running from south to north, so that neighbours round a shared edge alike."""
        falls = self.y0 > self.y1
        ends = zip((self.x1, self.y1, self.x0, self.y0), self[2:])
        return Edges(self.owner, self.ring, *(np.where(falls, *pair) for pair in ends))

    def x_at(self, chosen: Array, y: Array) -> Array:
        """Where the chosen edges cross the lines at `y`. They must not run east to west."""
        x0, y0 = self.x0[chosen], self.y0[chosen]
        return x0 + (y - y0) * (self.x1[chosen] - x0) / (self.y1[chosen] - y0)


class Polygons(NamedTuple):
    """Closed rings, end to end. Each polygon's first ring is its shell."""

    x: Array
    y: Array
    #: Index of each ring's first vertex, and one past the last.
    ring_starts: Array
    #: Index of each polygon's first ring, and one past the last.
    polygon_starts: Array

    def areas(self) -> Array:
        if len(self.x) == 0:
            return np.empty(0)
        starts, sizes = self.ring_starts[:-1], np.diff(self.ring_starts)
        # Measured from each ring's first vertex, which also zeroes the step between rings.
        x, y = (values - np.repeat(values[starts], sizes) for values in (self.x, self.y))
        cross = np.append(x[:-1] * y[1:] - x[1:] * y[:-1], 0)
        return np.add.reduceat(cross, starts[self.polygon_starts[:-1]]) / 2

    def middles(self) -> Array:
        """Those of their boxes (n, 2)."""
        boxes = self.boxes()
        return (boxes[:, :2] + boxes[:, 2:]) / 2

    def boxes(self) -> Array:
        """West, south, east and north (n, 4) of each polygon."""
        firsts = self.ring_starts[self.polygon_starts[:-1]]
        ends = (np.minimum, np.maximum)
        return np.column_stack([end.reduceat(v, firsts) for end in ends for v in self[:2]])

    def subset(self, chosen: Array) -> Polygons:
        """A copy of the polygons with these numbers."""
        first, end = self.polygon_starts[chosen], self.polygon_starts[chosen + 1]
        rings = ranges(first, end)[1]
        starts, stops = self.ring_starts[rings], self.ring_starts[rings + 1]
        kept = ranges(starts, stops)[1]
        return Polygons(
            self.x[kept], self.y[kept], starts_of(stops - starts), starts_of(end - first)
        )

    def moved(self, east: float, north: float) -> Polygons:
        return self._replace(x=self.x + east, y=self.y + north)

    def merged(self, starts: Array) -> Polygons:
        """One entry for each run of polygons that begins at `starts`, with all their rings."""
        return self._replace(polygon_starts=self.polygon_starts[starts])

    def edges(self, first: Array, end: Array) -> Edges:
        """Owner `i` gets the edges of the polygons from `first[i]` up to `end[i]`."""
        owner, rings = ranges(self.polygon_starts[first], self.polygon_starts[end])
        ring, start = ranges(self.ring_starts[rings], self.ring_starts[rings + 1] - 1)
        x, y = self.x, self.y
        return Edges(owner[ring], rings[ring], x[start], y[start], x[start + 1], y[start + 1])


def single_rings(x: Array, y: Array) -> Polygons:
    """A polygon from each row of `x` and `y`, which is a closed ring."""
    steps = np.arange(len(x) + 1)
    return Polygons(x.ravel(), y.ravel(), steps * x.shape[1], steps)


def rectangles(boxes: Array) -> Polygons:
    """A polygon from each row of west, south, east and north."""
    return single_rings(boxes[:, [0, 2, 2, 0, 0]], boxes[:, [1, 1, 3, 3, 1]])


def joined(batches: list[Polygons]) -> Polygons:
    return Polygons(
        np.concatenate([np.empty(0), *(batch.x for batch in batches)]),
        np.concatenate([np.empty(0), *(batch.y for batch in batches)]),
        starts_of(np.concatenate([[], *(np.diff(batch.ring_starts) for batch in batches)])),
        starts_of(np.concatenate([[], *(np.diff(batch.polygon_starts) for batch in batches)])),
    )


def around(each: Array) -> Bounds:
    """The box around all boxes."""
    west, south, east, north = np.r_[each[:, :2].min(axis=0), each[:, 2:].max(axis=0)].tolist()
    return west, south, east, north


def shared_bounds(first: Array, second: Array) -> Bounds:
    """Where the bounds of two sets of boxes (n, 4) overlap; inside out if they do not."""
    one, other = around(first), around(second)
    west, south, east, north = *map(max, one[:2], other[:2]), *map(min, one[2:], other[2:])
    return west, south, east, north


def touching(each: Array, bounds: Bounds) -> Array:
    """The numbers of the boxes that touch `bounds`."""
    west, south, east, north = each.T
    across = (west <= bounds[2]) & (east >= bounds[0])
    return np.flatnonzero(across & (south <= bounds[3]) & (north >= bounds[1]))


def starts_of(sizes: Array) -> Array:
    """Where runs of these sizes begin when laid end to end, and where the last one ends."""
    return np.r_[0, np.cumsum(sizes)].astype(np.intp)
