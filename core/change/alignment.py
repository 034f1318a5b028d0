"""How two surveys lie to each other, from patches of both canopies on the same cells."""

from __future__ import annotations

import numpy as np
from scipy.ndimage import gaussian_filter1d, maximum_filter1d

from ..arrays import Array
from ..raster.morphology import closing, dilate
from ..raster.smoothing import gaussian

_CANOPY_METRES = 2.0
_STEP_BIN, _COMMON, _DEEPEST_SNOW = 0.05, 0.2, 5.0
#: The step between two grounds is averaged over this distance.
STEP_METRES = 12.0
_STEADY_METRES = 1.5
_OPEN_METRES, _LEVEL_METRES, _LEAST_OPEN_AREA = 3.0, 0.3, 25.0


def height_ratio(earlier: Array, later: Array) -> float:
    """The later canopy's usual height over the earlier's, where both have one; else NaN."""
    first, second = (dilate(np.nan_to_num(heights), 2) for heights in (earlier, later))
    both = (first > _CANOPY_METRES) & (second > _CANOPY_METRES)
    return float(np.median(second[both] / first[both])) if both.any() else np.nan


def datum_step(ground: Array, tops: Array, noise: float) -> tuple[float, float]:
    """Metres by which a later survey's elevations lie higher, and by which its tops usually do.

    `ground` and `tops` are the rises of each at many places; a place without a tree has NaN.
    Of the common rises of the ground, the least is the datum's: the others are snow, undergrowth
    or earthworks. So is one that would leave the trees lower than before by over `noise` metres.
    """
    known = ground[~np.isnan(ground)]
    if not len(known):
        return 0.0, 0.0
    steps = np.rint((known - np.median(known)).clip(-50, 50) / _STEP_BIN).astype(np.int64)
    counts = gaussian_filter1d(np.pad(np.bincount(steps - steps.min()), 8).astype(float), 2)
    is_common = (counts >= maximum_filter1d(counts, 9)) & (counts >= _COMMON * counts.max())
    common = (np.flatnonzero(is_common) - 8 + steps.min()) * _STEP_BIN + np.median(known)
    is_stable = np.abs(ground - common[np.abs(common).argmin()]) <= _LEVEL_METRES
    step = float(np.median(ground[is_stable] if len(common) > 1 else known))
    rises = tops[is_stable & ~np.isnan(tops)]
    rise = float(np.median(rises)) if len(rises) else step
    return 0.0 if -noise < rise < step - noise and step < _DEEPEST_SNOW else step, rise


def shared_step(ground: Array, tops: Array, cell: float) -> Array:
    """Where a part of a survey lies higher than the rest: what its ground and its tops both rise.

    Both are metres beyond the usual rise, on cells of `cell` metres.
    """
    ground = gaussian(ground, STEP_METRES, cell)
    # Felled trees and neighbours that fill gaps say nothing of the survey.
    is_steady = np.minimum(np.abs(tops), np.abs(tops - ground)) < _STEADY_METRES
    weights = gaussian(is_steady.astype(np.float32), STEP_METRES, cell)
    tops = gaussian(np.where(is_steady, tops, 0), STEP_METRES, cell) / np.maximum(weights, 1e-6)
    return np.nan_to_num(np.clip(tops, np.minimum(ground, 0), np.maximum(ground, 0)))


def floor_step(earlier: Array, later: Array, cell: float) -> float:
    """How much higher the later survey puts level, open ground; NaN if there is too little.

    The lowest fifth decides, since grass and regrowth only ever raise it.
    """
    is_open = np.ones(earlier.shape, dtype=bool)
    for heights in (earlier, later):
        highest = dilate(heights, 1)
        is_open &= highest < _OPEN_METRES
        is_open &= highest - dilate(heights, 1, np.minimum) < _LEVEL_METRES
    if np.count_nonzero(is_open) * cell**2 < _LEAST_OPEN_AREA:
        return np.nan
    return float(np.percentile(later[is_open], 20) - np.percentile(earlier[is_open], 20))


def crown_hits(earlier: Array, later: Array, cell: float) -> list[int]:
    """Of the cells inside the crowns of both surveys: their number, and each survey's hits.

    A hit is a cell whose value lies on the crown. Without leaves, many lie deep below it.
    """
    radius = max(round(1 / cell), 1)
    covers = [closing(np.nan_to_num(heights), radius) for heights in (earlier, later)]
    inside = dilate(np.minimum(*covers), radius, np.minimum) > np.maximum(*covers) * 0.7
    inside &= (covers[0] > 2 * _CANOPY_METRES) & ~np.isnan(earlier + later)
    hits = (inside & (own > 0.8 * cover) for own, cover in zip((earlier, later), covers))
    return [int(np.count_nonzero(mask)) for mask in (inside, *hits)]
