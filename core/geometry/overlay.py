"""Overlaps and point tests for many pairs of shapes at once.

OGR answers the same questions one pair at a time, which takes minutes for a large map.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..groups import components, grouped
from ..ranges import ranges
from ..slices import slices
from .polygon_points import locate
from .polygons import around, touching
from .shapes import Shapes, box_areas
from .strips import Strips

#: Called now and then during long work; it raises to cancel.
Check = Callable[[], None]
#: Lengths that differ by less than this, in metres, are equal.
ROUNDING = 1e-6
# A chunk's arrays stay in the processor's cache. Smaller ones keep two threads waiting in turns.
_CHUNK_VERTICES = 50_000
_SMALLEST_SIZE_CLASS = 2.0
_FEW_BOXES, _BOXES_AT_ONCE = 8, 5000
# Metres. It covers the rounding of the keys by which boxes are found.
_SEARCH_SLACK = 0.01
_PAIRS_AT_ONCE = 5000
_STRIPS_PER_SHAPE = 20
# Strips are kept in single precision. This share of a shape's area more than covers that.
_STRIP_ROUNDING = 1e-3


def carry_on() -> None:
    """The `Check` that never cancels."""


def meeting_boxes(
    first: Array, second: Array, gap: float = 0.0, check: Check = carry_on
) -> tuple[Array, Array]:
    """Indices of all pairs of boxes (n, 4) no more than `gap` apart along each axis."""
    # For a plot's outline, trying every box is quicker than sorting them.
    if len(first) <= _FEW_BOXES:
        meet = np.ones((len(first), len(second)), bool)
        for low, high in ((1, 3), (0, 2)):
            meet &= first[:, low, None] - second[:, high] <= gap + ROUNDING
            meet &= second[:, low] - first[:, high, None] <= gap + ROUNDING
        a, b = np.nonzero(meet)
        return a, b

    # Boxes are searched by class of size, so that one huge box does not widen the search for all.
    halves = (second[:, 2:] - second[:, :2]).max(axis=1) / 2
    levels = np.ceil(np.log2(np.maximum(halves, _SMALLEST_SIZE_CLASS)))
    classes = [_SizeClass(second, members, gap) for _, members in grouped(levels)]
    found = [np.empty(0, dtype=np.int64)]
    for start in range(0, len(first), _BOXES_AT_ONCE):
        some, keys = first[start : start + _BOXES_AT_ONCE].T.copy(), [found[0]]
        for other in classes:
            check()
            a, b = other.near(some, gap + _SEARCH_SLACK)
            for low, high in ((1, 3), (0, 2)):
                apart = np.maximum(
                    some[low][a] - other.sides[high][b], other.sides[low][b] - some[high][a]
                )
                kept = np.flatnonzero(apart <= gap + ROUNDING)
                a, b = a[kept], b[kept]
            keys.append(((start + a.astype(np.int64)) << 32) + other.members[b])
        found.append(np.sort(np.concatenate(keys)))
    pairs = np.concatenate(found)
    return pairs >> 32, pairs & 0xFFFFFFFF


def meeting_in_parts(
    first: Array, second: Array, gap: float = 0.0, check: Check = carry_on
) -> Iterator[tuple[Array, Array]]:
    """`meeting_boxes` for some of `first` at a time, since a large map has millions of pairs."""
    for start in range(0, max(len(first), 1), _BOXES_AT_ONCE):
        some, near = first[start : start + _BOXES_AT_ONCE], np.arange(len(second))
        if len(some) < len(first):
            near = touching(second, around(widened(some, gap + _SEARCH_SLACK)))
        a, b = meeting_boxes(some, second[near], gap, check)
        yield start + a, near[b]


def widened(boxes: Array, margin: float) -> Array:
    return boxes + np.array([-1, -1, 1, 1]) * margin


def merged_boxes(boxes: Array, gap: float) -> Array:
    """A box around each group of boxes (n, 4), so that all are more than `gap` apart."""
    while True:
        group = components(len(boxes), *meeting_boxes(boxes, boxes, gap))
        if group.max() + 1 == len(boxes):
            return boxes
        boxes = np.array([around(boxes[members]) for _, members in grouped(group)])


def shared_boxes(first: Array, second: Array) -> Array:
    """The overlap of `first[i]` and `second[i]`; inside out where the two do not meet."""
    low = [np.maximum(first[:, side], second[:, side]) for side in (0, 1)]
    return np.column_stack(low + [np.minimum(first[:, side], second[:, side]) for side in (2, 3)])


def shared_box_areas(first: Array, a: Array, second: Array, b: Array) -> Array:
    """The area that the boxes `first[a]` and `second[b]` share."""
    areas = np.empty(len(a))  # Filled in slices, to save memory.
    for some in slices(len(a), 4):
        areas[some] = box_areas(shared_boxes(first.take(a[some], 0), second.take(b[some], 0)))
    return areas


def chunks(first: Shapes, second: Shapes, check: Check) -> Iterator[Array]:
    """The numbers of the pairs `first[i]`, `second[i]`, a few at a time."""
    chunk = np.cumsum(first.vertex_counts() + second.vertex_counts()) // _CHUNK_VERTICES
    for numbers in np.split(np.arange(len(first)), np.flatnonzero(np.diff(chunk)) + 1):
        check()
        if len(numbers):
            yield numbers


def intersection_areas(first: Shapes, second: Shapes, check: Check = carry_on) -> Array:
    """The exact area that `first[i]` shares with `second[i]`."""
    areas = np.zeros(len(first))
    for numbers in chunks(first, second, check):
        areas[numbers] = _intersection_areas(first[numbers], second[numbers])
    areas[areas < ROUNDING] = 0
    return np.minimum(areas, np.minimum(first.areas, second.areas))


class SharedAreas:
    """`intersection_areas` for picks from the same two sets of shapes: each pair costs once."""

    def __init__(self) -> None:
        self._keys, self._areas = np.array([np.iinfo(np.int64).max]), np.zeros(1)

    def of(self, first: Shapes, second: Shapes, check: Check = carry_on) -> Array:
        keys = (first.parts[:, 0].astype(np.int64) << 32) + second.parts[:, 0]
        at = self._keys.searchsorted(keys)
        new = np.flatnonzero(self._keys[at] != keys)
        areas: Array = self._areas[at]
        areas[new] = intersection_areas(first[new], second[new], check)
        self._keys, order = np.unique(np.r_[self._keys, keys[new]], return_index=True)
        self._areas = np.r_[self._areas, areas[new]][order]
        return areas


def strip_step(*sets: Shapes) -> float:
    """A step for `with_strips` that suits all these shapes. There must be one."""
    heights = np.concatenate([shapes.bounds[:, 3] - shapes.bounds[:, 1] for shapes in sets])
    # A power of two, whose multiples are exact.
    return float(2 ** np.round(np.log2(heights.mean() / _STRIPS_PER_SHAPE)))


def with_strips(shapes: Shapes, step: float, check: Check = carry_on) -> Shapes:
    """Shapes for which `area_limits` is close. That saves an assessment a fifth of its time."""
    stored = shapes.moved(-shapes.offset) if shapes.offset.any() else shapes
    picks = (stored[numbers] for numbers in chunks(stored, stored, check))
    parts = (Strips.of(x.edges(Strips.corners(x.bounds, step)), x.bounds, step) for x in picks)
    strips = Strips.joined(parts, stored.bounds, step)
    return replace(shapes, strips=strips, stacks=np.arange(len(shapes)))


def area_limits(first: Shapes, second: Shapes, check: Check = carry_on) -> tuple[Array, Array]:
    """The least and the most that `first[i]` can share with `second[i]`."""
    most = box_areas(shared_boxes(first.bounds, second.bounds))
    a, b, i, j = first.strips, second.strips, first.stacks, second.stacks
    if a is None or b is None or i is None or j is None or a.step != b.step:
        return np.zeros(len(first)), most
    shared = np.empty(len(first))
    for start in range(0, len(first), _PAIRS_AT_ONCE):
        check()
        some = slice(start, start + _PAIRS_AT_ONCE)
        shared[some] = a.shared(i[some], b, j[some], second.offset - first.offset)
    excess = a.areas[i] - first.areas + b.areas[j] - second.areas
    doubt = _STRIP_ROUNDING * (a.areas[i] + b.areas[j])
    return np.maximum(shared - excess - doubt, 0), np.minimum(shared + doubt, most)


def points_in_shapes(
    xy: Array, shapes: Shapes, reach: float = ROUNDING, check: Check = carry_on
) -> tuple[Array, Array]:
    """Indices of each point and shape where the point is inside or within `reach` of it."""
    shape, point = meeting_boxes(shapes.bounds, np.tile(xy, 2), reach, check)
    held = np.zeros(len(point), dtype=bool)
    for start in range(0, len(point), _CHUNK_VERTICES):
        check()
        part = slice(start, start + _CHUNK_VERTICES)
        present, owner = np.unique(shape[part], return_inverse=True)
        origins = shapes.bounds[present, :2]
        x, y = (xy[point[part]] - origins[owner]).T
        inside, near = locate(owner, x, y, shapes[present].edges(origins), reach)
        held[part] = inside | near
    return point[held], shape[held]


class _SizeClass:
    """Boxes sorted by the level band of their south-west corners, and then from west to east."""

    def __init__(self, bounds: Array, members: Array, gap: float) -> None:
        west, south, east, north = sides = bounds[members].T
        self._width, self._height = (east - west).max(), (north - south).max()
        self._band = max(self._height, gap, _SMALLEST_SIZE_CLASS)
        self._bands, band = np.unique(south // self._band, return_inverse=True)
        self._west, self._lane = west.min(), np.ptp(west) + 3
        keys = band * self._lane + (west - self._west)
        order = np.argsort(keys)
        self._keys, self.members, self.sides = keys[order], members[order], sides[:, order].copy()

    def near(self, sides: Array, gap: float) -> tuple[Array, Array]:
        """Pairs of one of the boxes `sides` (4, n) and one of these: all that meet, and more."""
        west, south, east, north = sides
        box, band = ranges(
            self._bands.searchsorted((south - gap - self._height) // self._band),
            self._bands.searchsorted((north + gap) // self._band, "right"),
        )
        left, right = (
            band * self._lane + (x - self._west).clip(-1, self._lane - 2)[box]
            for x in (west - gap - self._width, east + gap)
        )
        run, own = ranges(self._keys.searchsorted(left), self._keys.searchsorted(right, "right"))
        return box[run], own


class _Lines(NamedTuple):
    """Edges from west to east, sorted by shape and then by their west end."""

    owner: Array
    west: Array
    east: Array
    start: Array
    slope: Array
    #: 1 with the inside below, -1 with the inside above.
    sign: Array

    @classmethod
    def of(cls, shapes: Shapes, boxes: Array, lane: float) -> _Lines:
        """The edges of each shape, cut to the width of its box and measured from its corner."""
        (store, sides, parts), corners = shapes.copied(), boxes[:, :2] - shapes.offset
        line = np.repeat(np.arange(len(sides)), np.diff(store.ring_starts))
        owner = ranges(*store.polygon_starts[parts].T)[0][line]
        x = store.x - corners[:, 0][owner]
        cut = np.minimum(np.maximum(x, 0), (boxes[:, 2] - boxes[:, 0])[owner])
        kept = np.flatnonzero((cut[:-1] != cut[1:]) & (line[:-1] == line[1:]))
        west, east = np.minimum(cut[:-1], cut[1:]), np.maximum(cut[:-1], cut[1:])
        # An outline runs one way for long stretches, which the stable sort makes use of.
        kept = kept[np.argsort(owner[kept] * lane + west[kept], kind="stable")]
        owner, west, x0 = owner[kept], west[kept], x[kept]
        south, run = corners[:, 1][owner], x[1:][kept] - x0
        y0 = store.y[kept] - south
        slope = (store.y[1:][kept] - south - y0) / run
        sign = -sides[line[kept]] * np.sign(run)
        return cls(owner, west, east[kept], y0 + slope * (west - x0), slope, sign)


def _intersection_areas(first: Shapes, second: Shapes) -> Array:
    """A polygon is the signed sum of the areas under its edges.

    Multiplying two such sums leaves minus half the signed areas between each two edges that lie
    above one another. That holds for holes, parts and coinciding edges alike.
    """
    shared = shared_boxes(first.bounds, second.bounds)
    lane = (shared[:, 2] - shared[:, 0]).max(initial=0) + 1
    a, b = (_Lines.of(shapes, shared, lane) for shapes in (first, second))
    keys = [lines.owner * lane + lines.west for lines in (a, b)]
    # Each two edges count once, with the one that begins further west; in a tie with that of `a`.
    in_b, in_a = keys[1].searchsorted(keys[0]), keys[0].searchsorted(keys[1], "right")
    areas = np.zeros(len(first))
    for one, other, starts, others_keys in ((a, b, in_b, keys[1]), (b, a, in_a, keys[0])):
        ends = others_keys.searchsorted(one.owner * lane + one.east)
        i, j = ranges(starts, ends)
        west, slope = other.west[j], one.slope[i]
        width = np.minimum(one.east[i], other.east[j]) - west
        opening = one.start[i] + slope * (west - one.west[i]) - other.start[j]
        closing = opening + (slope - other.slope[j]) * width
        both = np.abs(opening) + np.abs(closing)
        mean_gap = both / 2 + np.minimum(opening * closing, 0) / np.maximum(both, 1e-300)
        between = one.sign * np.bincount(i, other.sign[j] * width * mean_gap, len(starts))
        areas -= np.bincount(one.owner, between, len(first)) / 2
    return areas
