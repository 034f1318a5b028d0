"""The outlines of a large map in a file, so that only a few numbers for each stay in memory."""

from __future__ import annotations

import mmap
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...arrays import Array
from ...geometry.polygons import Polygons, starts_of
from ...geometry.shapes import Shapes
from ...ranges import ranges

_VERTICES_AT_ONCE = 10_000


@dataclass(frozen=True)
class FiledPolygons:
    """The `Store` of `filed_shapes`."""

    #: Holds each vertex as a complex number.
    path: Path
    ring_starts: Array
    polygon_starts: Array

    def subset(self, chosen: Array) -> Polygons:
        first, end = self.polygon_starts[chosen], self.polygon_starts[chosen + 1]
        rings = ranges(first, end)[1]
        starts, stops = self.ring_starts[rings], self.ring_starts[rings + 1]
        wanted = ranges(starts, stops)[1]
        xy = np.empty(len(wanted), complex)
        with open(self.path, "rb") as file:
            for start in range(0, len(wanted), _VERTICES_AT_ONCE):
                some = slice(start, start + _VERTICES_AT_ONCE)
                # Mapped anew each time, since all that a mapping has read stays in memory.
                with mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as data:
                    xy[some] = np.frombuffer(data, complex).take(wanted[some])
        return Polygons(xy.real, xy.imag, starts_of(stops - starts), starts_of(end - first))


def filed_shapes(path: Path, batches: Iterable[Shapes]) -> Shapes:
    """All in one, in their order. There must be a shape, and none may have been moved."""
    pieces, count = [], 0
    with open(path, "wb") as file:
        for shapes in batches:
            # Stored from west to east, as they are compared, so that neighbours are read together.
            order = np.argsort(shapes.centroids[:, 0])
            (x, y, ring_starts, polygon_starts), sides, parts = shapes[order].copied()
            file.write(np.column_stack([x, y]).tobytes())
            parts = parts[np.argsort(order)] + count
            sizes = np.diff(ring_starts), np.diff(polygon_starts)
            pieces.append((*sizes, sides, parts, shapes.bounds, shapes.areas, shapes.centroids))
            count += len(polygon_starts) - 1
    vertices, rings, sides, parts, bounds, areas, centroids = map(np.concatenate, zip(*pieces))
    store = FiledPolygons(path, starts_of(vertices), starts_of(rings))
    return Shapes(store, sides, np.zeros(2), parts, bounds, areas, centroids)
