"""Every peak of the canopy as a possible tree, with the evidence for it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..surface.filters import gaussian
from .peak_basins import Basins, find_basins, highest

#: The share of a peak's height above which its basin counts as its crown.
BODY_FRACTION = 0.6
#: Metres below a peak that count as its cap.
CAP_DEPTH = 2.0
_SMOOTHING_METRES = 0.33
_LOWEST_CANOPY = 0.1
_DIRECTIONS = np.arange(8) * np.pi / 4


@dataclass(frozen=True)
class Candidates:
    """Arrays have one value per basin."""

    basins: Basins
    cell: float
    #: Flat index, basin and unsmoothed height of every cell in a basin.
    cells: tuple[Array, Array, Array]
    #: The peak on the smoothed surface, and the basin's highest unsmoothed cell.
    level: Array
    height: Array
    #: Square metres.
    body: Array
    cap: Array
    #: Evidence that merging does not change, each about -1 to 1 in common forests.
    evidence: dict[str, Array]


def find_candidates(heights: Array, cell: float, least_height: float) -> Candidates:
    """The peaks of the canopy down to the crown edge of a tree of `least_height`."""
    surface = gaussian(heights, _SMOOTHING_METRES, cell)
    basins = find_basins(surface, heights >= max(BODY_FRACTION * least_height, _LOWEST_CANOPY))
    count, cells = len(basins.rows), np.flatnonzero(basins.labels)
    basin, z = basins.labels.ravel()[cells].astype(np.intp) - 1, heights.ravel()[cells]
    at_peak = heights[basins.rows, basins.cols]
    above = np.flatnonzero(z > at_peak[basin])
    height = np.maximum(at_peak, highest(basin[above], z[above], count, 0))
    top = height[basin]
    body, cap = (
        np.bincount(basin[z > least], minlength=count) * cell**2
        for least in (BODY_FRACTION * top, top - CAP_DEPTH)
    )
    evidence = _evidence(surface, cell, basins, height, body)
    level = surface[basins.rows, basins.cols]
    return Candidates(basins, cell, (cells, basin, z), level, height, body, cap, evidence)


def _evidence(
    surface: Array, cell: float, basins: Basins, height: Array, body: Array
) -> dict[str, Array]:
    near, middle, far = (_drops(surface, basins, radius / cell) for radius in (1.0, 2.0, 3.0))
    lean = np.hypot(
        *((near * wave(_DIRECTIONS)[:, None]).mean(axis=0) for wave in (np.sin, np.cos))
    )
    steepness = (_around(basins, np.tanh(middle / 2).mean(axis=0)) - 0.55) * 5
    tallness = (height - 22).clip(0, 25) / 8
    grain = _around(basins, np.minimum(body, 60))
    return {
        "lean": np.arcsinh(4 * lean) - 1,
        "dome": np.arcsinh((middle + far).mean(axis=0) / 2) - 1,
        "grain": 2 * np.log((grain + 0.5) / 8),
        "steepness": steepness,
        "tallness": tallness,
        "tall_and_flat": tallness * (-steepness).clip(0),
        "lowness": (12 - height).clip(0) / 6,
        "sharp": np.arcsinh(near.mean(axis=0)) - 1,
        "cell": np.full(len(height), np.log2(2 * cell)),
    }


def _drops(surface: Array, basins: Basins, radius: float) -> Array:
    """How far the surface lies below each peak at `radius` cells, by direction (8, n)."""
    down, across = (
        np.rint(max(radius, 1) * wave(_DIRECTIONS)).astype(int)[:, None]
        for wave in (np.sin, np.cos)
    )
    rows, cols = basins.rows + down, basins.cols + across
    inside = (rows >= 0) & (rows < surface.shape[0]) & (cols >= 0) & (cols < surface.shape[1])
    around = surface.ravel()[(rows * surface.shape[1] + cols) * inside]
    drops = surface[basins.rows, basins.cols] - around
    return np.where(inside & ~np.isnan(drops), drops, 0)


def _around(basins: Basins, values: Array) -> Array:
    """The mean over the basins up to two borders away, the nearer ones weighing more."""
    first, second, _ = basins.borders
    here, there = np.r_[first, second], np.r_[second, first]
    sums = [values, np.ones(len(values))]
    for _step in range(2):
        sums = [own + np.bincount(here, own[there], len(values)) for own in sums]
    means: Array = sums[0] / sums[1]
    return means
