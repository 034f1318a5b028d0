"""Statistics of heights per zone, from tallies that can be merged across blocks."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..groups import grouped
from .reducers import first_of_each

_STEPS_PER_METRE = 1000
_MODE_STEPS = 100
_VALUE_BITS = 32
_ZERO = 1 << (_VALUE_BITS - 1)


class Tally(NamedTuple):
    """How often each height, to the millimetre, occurs in each zone.

    That is all that a mean, a moment or a median needs, and its size does not grow with the zone.
    """

    #: The zone in the high bits and the height in the low ones, ascending.
    keys: Array
    counts: Array

    @classmethod
    def of(cls, zones: Array, values: Array) -> Tally:
        steps = np.rint(values.astype(float) * _STEPS_PER_METRE).astype(np.int64) + _ZERO
        return cls(*np.unique((zones.astype(np.int64) << _VALUE_BITS) + steps, return_counts=True))

    @classmethod
    def merged(cls, parts: Sequence[Tally]) -> Tally:
        keys, counts = (np.concatenate(each) for each in zip(*parts))
        keys, which = np.unique(keys, return_inverse=True)
        return cls(keys, np.bincount(which, counts, len(keys)).astype(np.int64))

    @property
    def zones(self) -> Array:
        return self.keys >> _VALUE_BITS

    def by_zone(self) -> dict[int, Tally]:
        return {n: Tally(self.keys[some], self.counts[some]) for n, some in grouped(self.zones)}

    def statistics(self) -> tuple[Array, dict[str, Array]]:
        """The zones that occur, and their figures. Rsk and Rku of a level zone are NaN."""
        zones, which = np.unique(self.zones, return_inverse=True)
        steps = (self.keys & ((1 << _VALUE_BITS) - 1)) - _ZERO
        values, cells = steps / _STEPS_PER_METRE, np.bincount(which, self.counts)

        def mean_of(each: Array) -> Array:
            return np.bincount(which, each * self.counts) / cells

        mean = mean_of(steps) / _STEPS_PER_METRE
        off = values - mean[which]
        squares = off * off
        rq = np.sqrt(mean_of(squares))
        spread = np.where(rq > 0, rq, np.nan)
        running, before = np.cumsum(self.counts), np.cumsum(cells) - cells
        low, lower_middle, upper_middle, high = (
            values[running.searchsorted(before + rank, "right")]
            for rank in (0, (cells - 1) // 2, cells // 2, cells - 1)
        )

        # The commonest and the rarest value are to the decimetre; of equals the lowest.
        rounded = (steps + _MODE_STEPS // 2) // _MODE_STEPS
        starts = np.flatnonzero(np.diff(which, prepend=-1) | np.diff(rounded, prepend=0))
        totals = np.add.reduceat(self.counts, starts)
        modes = rounded[starts] * _MODE_STEPS / _STEPS_PER_METRE
        return zones, {
            "cells": cells,
            "min": low,
            "max": high,
            "mean": mean,
            "median": (lower_middle + upper_middle) / 2,
            "ra": mean_of(np.abs(off)),
            "rq": rq,
            "rsk": mean_of(squares * off) / spread**3,
            "rku": mean_of(squares * squares) / spread**4,
            "mean_abs": mean_of(np.abs(values)),
            "majority": modes[first_of_each(which[starts], -totals)],
            "minority": modes[first_of_each(which[starts], totals)],
        }
