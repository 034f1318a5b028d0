"""Measuring a scan's sector and its angular steps from the points, in any order."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import fft, ndimage
from scipy.spatial import cKDTree

from ..arrays import Array
from .angles import Lattice, Polar

_PROBES, _PROBE_STEPS, _WIDEST_PROBE = 48, 48, 30.0
_FAR_METRES, _LEVEL_DEGREES = 15, 40
_BINS, _PADDING = 2048, 8
_FEWEST_LINES = 4
_PROMINENCE, _FUNDAMENTAL_SHARE = 4.0, 0.4
_FINEST_STEP = 0.002
_MOST_PIXELS = 32_000_000
_SEAMLESS_GAP_DEGREES = 2
_USUAL_SHARE = 0.6
_THINNED, _FEWEST_ECHOES = 0.45, 0.02
_EXCESS, _EXCESS_IF_REGULAR = 0.025, 0.15


def survey(polar: Polar) -> Array:
    """Per square degree (180, 360): the points, and their summed ranges in whole metres."""
    cells = (polar.elevation + 90).astype(np.intp).clip(0, 179) * 360
    cells += polar.azimuth.astype(np.intp) % 360
    ranges = np.minimum(polar.distance, _FAR_METRES).astype(np.intp)
    sums = [np.bincount(cells, weights, 180 * 360) for weights in (None, ranges)]
    return np.array(sums, np.int64).reshape(2, 180, 360)


class Density(NamedTuple):
    """Points per square degree. Seen from its scanner, a scan has the same wherever rays hit."""

    usual: float
    #: Of each square degree that has points.
    counts: Array

    @classmethod
    def of(cls, surveyed: Array) -> Density:
        counts = np.sort(_smoothed(surveyed)[0][surveyed[0] > 0])
        total = np.cumsum(counts)
        return cls(float(counts[total.searchsorted(_USUAL_SHARE * total[-1])]), counts)

    def completed(self, across: float, down: float) -> tuple[float, float]:
        """The steps, with an unknown one (0) chosen so that a pixel holds about one point."""
        area = 1 / self.usual
        across = across or (area / down if down else math.sqrt(area))
        return across, down or area / across

    def is_single_scan(self, picked: Array, across: float, down: float) -> bool:
        """Whether the density is as even as one scan's. Regular lines allow for more echoes."""
        if across and down and echo_share(picked, across, down) >= _THINNED:
            return self._excess(1 / (across * down)) < _EXCESS_IF_REGULAR
        return self._excess(self.usual) < _EXCESS

    def _excess(self, density: float) -> float:
        """The share of the points by which the squares clearly exceed `density`."""
        return float((self.counts - 1.1 * density).clip(0).sum() / self.counts.sum())


@dataclass(frozen=True)
class Probes:
    """Small squares of the view whose points are examined in full."""

    side: float
    numbers: Array

    @classmethod
    def of(cls, surveyed: Array, density: float) -> Probes:
        """Full squares near the horizon and far away, where rounding blurs the angles least."""
        counts, ranges = _smoothed(surveyed)
        side = min(_PROBE_STEPS / math.sqrt(density), _WIDEST_PROBE)
        rows, cols = np.nonzero(surveyed[0])
        merit = (ranges / np.maximum(counts, density))[rows, cols]
        merit[np.abs(rows - 90) > _LEVEL_DEGREES] /= 10
        best = np.argsort(-merit, kind="stable")[: max(len(merit) // 4, 1)]
        numbers = np.unique(_square(cols[best] + 0.5, rows[best] - 89.5, side))
        evenly = np.unique(np.linspace(0, len(numbers) - 1, _PROBES).astype(np.int64))
        return cls(side, numbers[evenly])

    def pick(self, polar: Polar) -> Array:
        """Rows of azimuth and elevation of the points in the squares."""
        inside = np.isin(_square(polar.azimuth, polar.elevation, self.side), self.numbers)
        return np.c_[polar.azimuth[inside], polar.elevation[inside]]

    def steps(self, picked: Array) -> tuple[float, float]:
        """The horizontal and the vertical step; 0 where the points show no regular lines."""
        probe = self.numbers.searchsorted(_square(picked[:, 0], picked[:, 1], self.side))
        within = (picked + np.array([0, 90])) / self.side % 1
        taper = np.sin(np.pi * within).prod(axis=1) ** 2
        lines = (_lines_per_square(probe, position, taper) for position in within.T)
        across, down = (self.side / count if count else 0.0 for count in lines)
        return across, down


def echo_share(picked: Array, across: float, down: float) -> float:
    """How often a point has a neighbour one step on: less than 1 in a thinned scan."""
    if len(picked) == 0:
        return 1.0
    steps = picked / (across, down)
    tree = cKDTree(steps, balanced_tree=False, compact_nodes=False)
    gaps = (tree.query(steps + on, p=np.inf, distance_upper_bound=0.5)[0] for on in np.eye(2))
    return min(float(np.isfinite(gap).mean()) for gap in gaps)


def plan_lattice(surveyed: Array, picked: Array, across: float, down: float) -> Lattice:
    """Pixels centred on the rays, over the sector with points.

    A pixel takes several rays if the image would be huge, or if few rays have an echo.
    """
    first, span = _sector(surveyed[0].any(axis=0))
    low, high = np.flatnonzero(surveyed[0].any(axis=1))[[0, -1]] + np.array([-90, -89])
    turned, lowered = (picked[:, 0] - first) % 360, high - picked[:, 1]
    across, down = max(across, _FINEST_STEP), max(down, _FINEST_STEP)
    sparsity = _THINNED / max(echo_share(picked, across, down), _FEWEST_ECHOES)
    across, down = _sharpened(turned, across), _sharpened(lowered, down)
    across = 360 / round(360 / across) if span == 360 else across
    azimuth, elevation = first + _phase(turned, across), high - _phase(lowered, down)
    surplus = span / across * (high - low) / down / _MOST_PIXELS
    rays = math.ceil(math.sqrt(max(surplus, sparsity)))
    azimuth, elevation = azimuth + (rays - 1) / 2 * across, elevation - (rays - 1) / 2 * down
    across, down = across * rays, down * rays
    rows, cols = math.ceil((high - low) / down) + 3, math.ceil(span / across) + 3
    if cols * across >= 360:
        cols = round(360 / across)
        across = 360 / cols
    return Lattice(float(azimuth - across), float(elevation + down), across, down, rows, cols)


def _smoothed(surveyed: Array) -> Array:
    return ndimage.uniform_filter(surveyed.astype(float), (1, 3, 3), mode="wrap")


def _square(azimuth: Array, elevation: Array, side: float) -> Array:
    rows, cols = ((angle / side).astype(np.int64) for angle in (elevation + 90, azimuth))
    return rows * math.ceil(360 / side + 1) + cols


def _lines_per_square(probe: Array, position: Array, taper: Array) -> float:
    """The lowest frequency at which the points of most squares line up, or 0."""
    bins = probe * _BINS + (position * _BINS).astype(np.intp).clip(0, _BINS - 1)
    profiles = np.bincount(bins, taper, _PROBES * _BINS).reshape(_PROBES, _BINS)
    power = (np.abs(fft.rfft(profiles, _BINS * _PADDING)) ** 2).sum(axis=0)[: _BINS * _PADDING // 4]
    # Stems and gaps add power at low frequencies, but no narrow peaks.
    floor = ndimage.median_filter(power, 12 * _PADDING + 1)
    peaks = (power == ndimage.maximum_filter(power, 2 * _PADDING)) & (power > _PROMINENCE * floor)
    peaks[: _FEWEST_LINES * _PADDING] = peaks[-1:] = False
    if not peaks.any():
        return 0.0
    peak = int(np.argmax(peaks & (power >= _FUNDAMENTAL_SHARE * power[peaks].max())))
    before, top, after = power[peak - 1 : peak + 2]
    return float(peak + (after - before) / (2 * (2 * top - before - after))) / _PADDING


def _sharpened(angles: Array, step: float) -> float:
    """Refine the step, by up to 1 %, so that its multiples meet the rays all over the view.

    Otherwise rays and pixels drift apart, and leave stripes of empty pixels. A scanner that is
    off level has no such step, and keeps the given one.
    """
    if len(angles) == 0:
        return step
    profile = np.bincount((angles / step * 8).astype(np.intp))
    size = fft.next_fast_len(max(32 * len(profile), 8000))
    first = round(0.99 * size / 8)
    strength = np.abs(fft.rfft(profile.astype(np.float32), size))[first : round(1.01 * size / 8)]
    in_time = strength.max() > 0.25 * len(angles)
    return step * size / 8 / (first + int(strength.argmax())) if in_time else step


def _phase(angles: Array, step: float) -> float:
    """The offset of the rays from the multiples of `step`, within half a step."""
    turn = np.angle(np.exp(2j * np.pi * np.sort(angles) / step).sum())
    return float(turn) / (2 * np.pi) * step


def _sector(filled: Array) -> tuple[int, int]:
    """The first degree and the width of what remains of the circle without its widest gap."""
    degrees = np.flatnonzero(filled)
    gaps = np.diff(degrees, append=degrees[0] + 360) - 1
    widest = int(gaps.argmax())
    if gaps[widest] <= _SEAMLESS_GAP_DEGREES:
        return 0, 360
    return int(degrees[(widest + 1) % len(degrees)]), 360 - int(gaps[widest])
