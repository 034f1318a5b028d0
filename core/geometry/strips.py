"""Stacks of level strips around shapes: quick limits for the area that two shapes share."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..ranges import ranges
from .polygons import Edges, starts_of


class Strips(NamedTuple):
    """For each shape, how far it reaches west and east between multiples of `step` in y."""

    step: float
    #: Per shape: the multiple at which its lowest strip begins, and where that strip is stored.
    lowest: Array
    starts: Array
    #: Per shape: the x from which its strips are measured, and their area.
    origins: Array
    areas: Array
    west: Array
    east: Array

    @classmethod
    def of(cls, edges: Edges, bounds: Array, step: float) -> Strips:
        """`edges` are measured from `corners(bounds, step)`."""
        lowest, starts = _levels(bounds, step)
        last = np.diff(starts)[edges.owner] - 1
        a, b = (np.clip((y / step).astype(np.int64), 0, last) for y in (edges.y0, edges.y1))
        edge, line = ranges(np.minimum(a, b) + 1, np.maximum(a, b) + 1)
        # One sort finds the ends of all: each strip has a lane for the crossings of its lower
        # line, and then one for its corners.
        width, first = (bounds[:, 2] - bounds[:, 0]).max(), starts[edges.owner]
        lane, crossings = width + 2, edges.x_at(edge, line * step).clip(0, width)
        keys = np.r_[
            (first + a + 0.5) * 2 * lane + edges.x0, (first[edge] + line) * 2 * lane + crossings
        ]
        keys.sort(kind="stable")
        bases = np.arange(2 * starts[-1] + 2) * lane
        at = keys.searchsorted(bases - 1)
        west, east = (
            np.where(at[1:] > at[:-1], keys.take(ends, mode="clip") - bases[:-1], np.nan)
            for ends in (at[:-1], at[1:] - 1)
        )
        west, east = (
            np.nan_to_num(outer(outer(x[:-1:2], x[1::2]), x[2::2]))
            for outer, x in ((np.fmin, west), (np.fmax, east))
        )
        areas = step * np.add.reduceat(east - west, starts[:-1])
        return cls(step, lowest, starts, bounds[:, 0], areas, *np.array([west, east], np.float32))

    @staticmethod
    def corners(bounds: Array, step: float) -> Array:
        return np.c_[bounds[:, 0], np.floor(bounds[:, 1] / step) * step]

    @classmethod
    def joined(cls, parts: Iterable[Strips], bounds: Array, step: float) -> Strips:
        """Of the shapes with these `bounds`. It is filled as the parts come, to save memory."""
        lowest, starts = _levels(bounds, step)
        areas, sides, done = np.empty(len(bounds)), np.empty((2, starts[-1]), np.float32), 0
        for part in parts:
            first, done = done, done + len(part.areas)
            areas[first:done] = part.areas
            sides[:, starts[first] : starts[done]] = part.west, part.east
        return cls(step, lowest, starts, bounds[:, 0], areas, *sides)

    def shared(self, own: Array, other: Strips, theirs: Array, shift: Array) -> Array:
        """The area that the stacks `own[i]` and `theirs[i]` share, the latter moved by `shift`."""
        whole, part = divmod(shift[1] / self.step, 1)
        across = (other.origins[theirs] + shift[0] - self.origins[own]).astype(np.float32)
        first, end, areas = self.starts[own], self.starts[own + 1], np.zeros(len(own))
        for up, weight in ((int(whole), 1 - part), (int(whole) + 1, part))[: 1 + (part > 0)]:
            level = first + other.lowest[theirs] + up - self.lowest[own]
            begin = other.starts[theirs]
            stop = np.minimum(end, level + other.starts[theirs + 1] - begin)
            pair, i = ranges(np.maximum(first, level), stop)
            j, moved = i + (begin - level)[pair], across[pair]
            widths = np.minimum(self.east[i], other.east[j] + moved)
            widths -= np.maximum(self.west[i], other.west[j] + moved)
            areas += weight * self.step * np.bincount(pair, np.maximum(widths, 0), len(own))
        return areas


def _levels(bounds: Array, step: float) -> tuple[Array, Array]:
    """`lowest` and `starts`."""
    lowest = np.floor(bounds[:, 1] / step).astype(np.int64)
    return lowest, starts_of(np.floor(bounds[:, 3] / step).astype(np.int64) - lowest + 1)
