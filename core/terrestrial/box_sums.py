"""Counting and averaging points in boxes, whatever their order or their split into parts."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..ranges import run_starts
from ..slices import slices

_BITS = 21
_MIDDLE = 1 << (_BITS - 1)
# Sums of whole numbers are exact, so they do not depend on the order of the points.
_STEPS_PER_METRE = 10_000
_WAITING_BOXES = 1_000_000
# With no more boxes than this around each point, a table of all boxes is quicker than sorting.
_TABLED_BOXES = 60


class BoxSums(NamedTuple):
    """The filled boxes, sorted by x, then y, then z."""

    keys: Array
    #: Shape (4, boxes): the count, and the summed x, y and z.
    sums: Array

    @classmethod
    def of(cls, xyz: Array, size: Sequence[float]) -> BoxSums:
        """Of points (n, 3) within a million boxes of the origin. `size` is a box's, in metres."""
        sides = np.rint(np.multiply(size, _STEPS_PER_METRE))[:, None]
        return cls.joined(cls._of_few(xyz[some].T, sides) for some in slices(len(xyz)))

    @classmethod
    def _of_few(cls, xyz: Array, sides: Array) -> BoxSums:
        steps = np.rint(np.multiply(xyz, _STEPS_PER_METRE, order="C"))
        boxes = np.floor(steps / sides)
        low = boxes.min(axis=1)
        shape = boxes.max(axis=1) - low + 1
        if shape.prod() > _TABLED_BOXES * len(steps[0]):
            distinct, box = np.unique(box_keys(*boxes), return_inverse=True)
        else:
            boxes -= low[:, None]
            cells = ((boxes[0] * shape[1] + boxes[1]) * shape[2] + boxes[2]).astype(np.intp)
            filled, numbers = np.zeros(int(shape.prod()), bool), np.empty(int(shape.prod()), "i4")
            filled[cells] = True
            used = np.flatnonzero(filled)
            numbers[used] = np.arange(len(used))
            box = numbers.take(cells).astype(np.intp)
            distinct = box_keys(*np.unravel_index(used, shape.astype(np.intp)) + low[:, None])
        return cls(distinct, np.array([np.bincount(box, row) for row in (None, *steps)], float))

    @classmethod
    def joined(cls, parts: Iterable[BoxSums]) -> BoxSums:
        held = [cls(np.empty(0, np.int64), np.empty((4, 0)))]
        for part in parts:
            held.append(part)
            if sum(len(x.keys) for x in held[1:]) > max(len(held[0].keys) // 2, _WAITING_BOXES):
                held = [cls._merged(held)]
        return cls._merged(held)

    @classmethod
    def _merged(cls, parts: Sequence[BoxSums]) -> BoxSums:
        keys = np.concatenate([part.keys for part in parts])
        # This kind of sort profits from the order within each part.
        order = np.argsort(keys, kind="stable")
        keys = keys[order]
        starts = run_starts(keys)
        sums = np.empty((4, len(starts)))
        for row in range(4 * bool(len(starts))):
            values = np.concatenate([part.sums[row] for part in parts])
            np.add.reduceat(values.take(order), starts, out=sums[row])
        return cls(keys[starts], sums)

    @property
    def counts(self) -> Array:
        return self.sums[0]

    @property
    def columns(self) -> Array:
        """A number that the boxes above one another share."""
        return self.keys >> _BITS

    def centroids(self) -> Array:
        """Shape (boxes, 3), in metres."""
        return (self.sums[1:] / self.sums[0] / _STEPS_PER_METRE).T


def box_keys(x: Array, y: Array, z: Array) -> Array:
    """One number for each box, from its whole-numbered place along the three axes."""
    x, y, z = (np.asarray(axis).astype(np.int64) + _MIDDLE for axis in (x, y, z))
    return (x << 2 * _BITS) | (y << _BITS) | z


def keys_of(xyz: Array, side: float) -> Array:
    """The keys that `BoxSums` gives the cubes of these points."""
    return box_keys(*np.floor(np.rint(xyz.T * _STEPS_PER_METRE) / round(side * _STEPS_PER_METRE)))
