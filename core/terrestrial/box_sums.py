"""Counting and averaging points in boxes, whatever their order or their split into parts."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import Array

_BITS = 21
# Sums of whole numbers are exact, so they do not depend on the order of the points.
_STEPS_PER_METRE = 10_000
_PARTS_AT_ONCE = 8


class BoxSums(NamedTuple):
    """The filled boxes, sorted by x, then y, then z."""

    keys: Array
    #: Rows of count and summed x, y and z.
    sums: Array

    @classmethod
    def of(cls, xyz: Array, size: Sequence[float]) -> BoxSums:
        """The points lie within a million boxes of the origin."""
        steps = np.rint(xyz * _STEPS_PER_METRE)
        sides = np.rint(np.multiply(size, _STEPS_PER_METRE))
        x, y, z = (np.floor(steps / sides).astype(np.int64) + (1 << (_BITS - 1))).T
        return cls._summed((x << 2 * _BITS) | (y << _BITS) | z, np.c_[np.ones(len(xyz)), steps])

    @classmethod
    def joined(cls, parts: Iterable[BoxSums]) -> BoxSums:
        held = [cls(np.empty(0, np.int64), np.empty((0, 4)))]
        for part in parts:
            held.append(part)
            if len(held) > _PARTS_AT_ONCE:
                held = [cls._summed(*map(np.concatenate, zip(*held)))]
        return cls._summed(*map(np.concatenate, zip(*held)))

    @classmethod
    def _summed(cls, keys: Array, rows: Array) -> BoxSums:
        distinct, box = np.unique(keys, return_inverse=True)
        return cls(distinct, np.column_stack([np.bincount(box, column) for column in rows.T]))

    @property
    def counts(self) -> Array:
        return self.sums[:, 0]

    @property
    def columns(self) -> Array:
        """A number that the boxes above one another share."""
        return self.keys >> _BITS

    def centroids(self) -> Array:
        return self.sums[:, 1:] / self.sums[:, :1] / _STEPS_PER_METRE
