"""Polygons of several parts with their areas and centroids, cheap to pick from and to move."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np

from ..arrays import Array
from ..ranges import ranges
from ..slices import by_slices
from .polygons import Edges, Polygons, rectangles, starts_of
from .strips import Strips


class Store(Protocol):
    """`Polygons`, or others that keep their vertices elsewhere until a `subset` is asked for."""

    @property
    def ring_starts(self) -> Array: ...

    @property
    def polygon_starts(self) -> Array: ...

    def subset(self, chosen: Array) -> Polygons: ...


@dataclass(frozen=True)
class Shapes:
    """Valid polygons, each of one or more parts. Subsets and moved copies share the vertices."""

    store: Store
    #: Per ring: 1 where the inside lies to the left of its edges, -1 where it lies to the right.
    sides: Array
    offset: Array
    #: Per shape (n, 2): its first part in the store, and one past its last.
    parts: Array
    #: West, south, east, north (n, 4).
    bounds: Array
    areas: Array
    centroids: Array
    #: See `with_strips`. They are those of the store, and `stacks` has each shape's number there.
    strips: Strips | None = None
    stacks: Array | None = None

    @classmethod
    def of(cls, store: Polygons, part_starts: Array | None = None) -> Shapes:
        """`part_starts` groups the polygons into shapes; without it each is one shape."""
        starts = np.arange(len(store.polygon_starts)) if part_starts is None else part_starts
        parts, offset = np.c_[starts[:-1], starts[1:]], np.zeros(2)
        if len(parts) == 0:
            nothing = np.empty((0, 4))
            return cls(store, np.empty(0), offset, parts, nothing, np.empty(0), nothing[:, :2])
        areas, centres = _ring_moments(store)
        role = np.full(len(areas), -1)
        role[store.polygon_starts[:-1]] = 1
        sides = (role * np.sign(areas)).astype(np.int8)
        rings, weights = store.polygon_starts[starts[:-1]], role * np.abs(areas)
        total = np.add.reduceat(weights, rings)
        moments = np.add.reduceat(centres * weights[:, None], rings)
        centroids = ratio(moments, total[:, None])
        return cls(store, sides, offset, parts, store.merged(starts).boxes(), total, centroids)

    @classmethod
    def boxes(cls, bounds: Array) -> Shapes:
        return cls.of(rectangles(bounds))

    def __len__(self) -> int:
        return len(self.parts)

    def __getitem__(self, chosen: Array) -> Shapes:
        if is_all(chosen, len(self)):
            return self
        names = ("parts", "bounds", "areas", "centroids")
        picked = {name: getattr(self, name)[chosen] for name in names}
        return replace(self, stacks=None if self.stacks is None else self.stacks[chosen], **picked)

    def moved(self, step: Array) -> Shapes:
        return replace(
            self,
            offset=self.offset + step,
            bounds=self.bounds + np.tile(step, 2),
            centroids=self.centroids + step,
        )

    @property
    def are_boxes(self) -> bool:
        """Whether nearly all fill their bounding boxes, as labels drawn on images do."""
        filled = self.areas > 0.98 * box_areas(self.bounds)
        return bool(len(self)) and bool(filled.mean() > 0.9)

    def vertex_counts(self) -> Array:
        first, end = self.store.ring_starts[self.store.polygon_starts[self.parts]].T
        return end - first

    def copied(self) -> tuple[Polygons, Array, Array]:
        """`store`, `sides` and `parts` for these shapes alone, in their order and in memory."""
        chosen, firsts = ranges(*self.parts.T)[1], self.store.polygon_starts
        rings = ranges(firsts[chosen], firsts[chosen + 1])[1]
        starts = starts_of(self.parts[:, 1] - self.parts[:, 0])
        return self.store.subset(chosen), self.sides[rings], np.c_[starts[:-1], starts[1:]]

    def edges(self, origins: Array) -> Edges:
        """All edges, each measured from its shape's origin (n, 2) to keep precision."""
        (x, y, ring_starts, polygon_starts), _, parts = self.copied()
        owner, sizes = ranges(*polygon_starts[parts].T)[0], np.diff(ring_starts)
        x, y = (
            v - np.repeat(own, sizes) for v, own in zip((x, y), (origins - self.offset)[owner].T)
        )
        ring = np.repeat(np.arange(len(sizes)), sizes - 1)
        start = np.arange(len(ring)) + ring
        return Edges(owner[ring], ring, x[start], y[start], x[1:][start], y[1:][start])

    def polygons(self) -> tuple[Polygons, Array]:
        """The arguments from which `Shapes.of` would make these shapes."""
        some = self.store.subset(ranges(*self.parts.T)[1])
        return some.moved(*self.offset), starts_of(self.parts[:, 1] - self.parts[:, 0])


def is_all(chosen: Array, count: int) -> bool:
    """Whether a mask or some numbers pick all `count` items in their order, so need no copy."""
    if len(chosen) != count:
        return False
    return bool(np.all(chosen if np.asarray(chosen).dtype == bool else chosen == np.arange(count)))


def box_areas(bounds: Array) -> Array:
    west, south, east, north = bounds.T
    return (east - west).clip(0) * (north - south).clip(0)


def ratio(top: Array, bottom: Array) -> Array:
    """0 where `bottom` is 0."""
    return np.where(bottom == 0, 0, top / np.where(bottom == 0, 1, bottom))


def _ring_moments(store: Polygons) -> tuple[Array, Array]:
    """Signed area and centroid of each ring. Slices keep the memory of a large map low."""

    def moments(some: slice) -> tuple[Array, Array, Array]:
        starts, ends = store.ring_starts[:-1][some], store.ring_starts[1:][some]
        vertices, firsts = slice(starts[0], ends[-1]), starts - starts[0]
        # Measured from each ring's first vertex, which also zeroes the step between rings.
        x, y = (v[vertices] - np.repeat(v[starts], ends - starts) for v in store[:2])
        cross = x[:-1] * y[1:]
        cross -= x[1:] * y[:-1]
        areas = np.add.reduceat(cross, firsts) / 2
        east, north = (
            ratio(np.add.reduceat((v[:-1] + v[1:]) * cross, firsts), 6 * areas) for v in (x, y)
        )
        return areas, east + store.x[starts], north + store.y[starts]

    count = len(store.ring_starts) - 1
    areas, *centres = by_slices(moments, count, len(store.x) // count)
    return areas, np.column_stack(centres)
