"""Area-based measures of point heights, from counts that can be added up block by block."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from .totals import ratio

PERCENTILES = (*range(5, 100, 5), 99)
LAYERS = 10
_HIGHEST = 160.0
# Counts are pooled when this many wait, which bounds the memory for any density.
_WAITING = 2_000_000


@dataclass(frozen=True)
class HeightCounts:
    """How many points each zone has at each height, rounded to `step` metres."""

    step: float
    #: Sorted and unique: (zone * levels + level) * 2, plus 1 for first returns.
    keys: Array
    counts: Array

    @classmethod
    def of(cls, zone: Array, z: Array, is_first: Array, step: float) -> HeightCounts:
        level = np.rint(z.clip(0, _HIGHEST) / step).astype(np.int64)
        keys = (zone.astype(np.int64) * _levels(step) + level) * 2 + is_first
        if keys.max(initial=0) > 4 * len(keys):
            return cls(step, *np.unique(keys, return_counts=True))
        counts = np.bincount(keys)
        return cls(step, np.flatnonzero(counts), counts[counts > 0])

    @classmethod
    def pooled(cls, parts: Iterable[HeightCounts], step: float) -> HeightCounts:
        waiting = [cls(step, np.empty(0, np.int64), np.empty(0, np.int64))]
        for part in parts:
            waiting.append(part)
            if sum(len(each.keys) for each in waiting[1:]) > _WAITING:
                waiting = [_added(waiting)]
        return _added(waiting)

    @property
    def zones(self) -> Array:
        return self.keys // (2 * _levels(self.step))

    def only(self, chosen: Array) -> HeightCounts:
        return HeightCounts(self.step, self.keys[chosen], self.counts[chosen])

    def renumbered(self, numbers: Array) -> HeightCounts:
        """Zone `i` becomes `numbers[i]`, which must keep their order."""
        moves = (numbers[self.zones] - self.zones) * 2 * _levels(self.step)
        return HeightCounts(self.step, self.keys + moves, self.counts)

    def metrics(self, cutoff: float) -> tuple[Array, dict[str, Array]]:
        """The zones with points, and their measures.

        Heights describe the returns at or above `cutoff` metres, and are NaN without any.
        Percentiles interpolate between ranks, like numpy's. Moments have no correction for
        sample size, apart from `h_sd`.
        """
        present, zone = np.unique(self.zones, return_inverse=True)
        z = (self.keys // 2 % _levels(self.step)) * self.step
        counts, first, high = self.counts, self.keys % 2 == 1, z >= cutoff - 1e-9

        def total(weights: Array) -> Array:
            return np.bincount(zone, weights, len(present)).astype(float)

        everything, pulses, tall = total(counts), total(counts * first), counts * high
        count, covered = total(tall), total(tall * first)
        mean = ratio(total(tall * z), count)
        off = z - np.nan_to_num(mean)[zone]
        squares = tall * off * off
        second, third, fourth = total(squares), total(squares * off), total(squares * off * off)
        second[second < 1e-9] = 0
        deviation = np.sqrt(ratio(second, count - 1))
        ends = np.cumsum(tall)

        def percentile(percent: float) -> Array:
            rank = np.cumsum(count) - count + (count - 1) * percent / 100
            below, above = (
                z[ends.searchsorted(r, "right").clip(0, len(z) - 1)]
                for r in (np.floor(rank), np.ceil(rank))
            )
            return np.where(count > 0, below + (above - below) * (rank % 1), np.nan)

        top = percentile(100)
        layer = np.floor(LAYERS * z / np.fmax(top, self.step)[zone] + 1e-9).clip(0, LAYERS - 1)
        layers = np.bincount(zone * LAYERS + layer.astype(np.int64), tall, len(present) * LAYERS)
        return present, {
            "points": everything,
            "pulses": pulses,
            "cover_pct": 100 * ratio(covered, pulses),
            "above_pct": 100 * ratio(count, everything),
            "h_max": top,
            "h_mean": mean,
            "h_sd": deviation,
            "h_skew": ratio(third * np.sqrt(count), second**1.5),
            "h_kurt": ratio(fourth * count, second**2),
            "h_first": ratio(total(tall * first * z), covered),
            **{f"p{percent:02}": percentile(percent) for percent in PERCENTILES},
            **{f"d{n + 1:02}": 100 * ratio(layers[n::LAYERS], count) for n in range(LAYERS)},
        }

    def table(self, zones: int, cutoff: float) -> dict[str, Array]:
        """The measures of zones 0 to `zones` - 1; NaN for those without points."""
        present, found = self.metrics(cutoff)
        columns = {name: np.full(zones, np.nan) for name in found}
        for name, values in found.items():
            columns[name][present] = values
        return columns


def _levels(step: float) -> int:
    return round(_HIGHEST / step) + 1


def _added(parts: Sequence[HeightCounts]) -> HeightCounts:
    keys, counts = (np.concatenate([getattr(p, n) for p in parts]) for n in ("keys", "counts"))
    if not len(keys):
        return parts[0]
    order = np.argsort(keys, kind="stable")
    keys = keys[order]
    starts = np.flatnonzero(np.diff(keys, prepend=-1))
    return HeightCounts(parts[0].step, keys[starts], np.add.reduceat(counts[order], starts))
