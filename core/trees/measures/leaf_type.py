"""Conifer or broadleaf, from the shape and the roughness of a crown."""

from __future__ import annotations

import numpy as np
from scipy import ndimage

from ...arrays import Array
from ...raster.regions import Regions
from ...raster.smoothing import moving_mean
from .leaf_presets import CELL_SIZES, PRESETS

CONIFER, BROADLEAF = "conifer", "broadleaf"
#: Metres from the highest cell to the ring on which the canopy's drop is measured.
RING_RADIUS = 2.75
#: Above this score a crown is a conifer.
EVEN_SCORE = 0.5
_RING_ANGLES = (np.arange(16) + 0.5) * np.pi / 8
_RING_DIRECTIONS = np.array([np.sin(_RING_ANGLES), np.cos(_RING_ANGLES)])
_RING_QUANTILE = 0.75
# Finer cells show more pits the sparser the cloud is, which says nothing about the tree.
_FINEST_DETAIL = 0.5
# A lower tree is measured as if it were enlarged to this height.
_GROWN_HEIGHT = 10.0
# Added before the logarithms, in metres, so that noise around zero does not count.
_LEAST_DEPTH, _LEAST_DROP, _LEAST_ROUGHNESS = 0.2, 0.5, 0.3


def leaf_evidence(surface: Array, cell: float, crowns: Regions) -> Array:
    """Logarithms (n, 3) of each crown's steepness, roughness and drop; NaN without cells.

    Steepness is the mean depth under the top over the root of the area. Roughness is Rfstd in
    about 1.5 m, or 3 cells if that is more. Drop is how far the canopy has fallen on the low
    side of a ring around the top, whoever owns it there, so it does not depend on the outline.
    `surface` is best left unmended: its pits tell how open the crowns are.
    """
    step = max(round(_FINEST_DETAIL / cell), 1)
    surface = _highest_within(surface, step)
    heights = crowns.values(surface)
    tops = crowns.max(heights)
    apexes = crowns.first(heights == tops.astype(heights.dtype)[crowns.owner])
    zoom = _GROWN_HEIGHT / np.clip(np.nan_to_num(tops), 1, _GROWN_HEIGHT)
    ring = _ring_heights(surface, apexes, RING_RADIUS / zoom / cell)
    drop = np.fmax(tops - ring, 0) * zoom + _LEAST_DROP
    steepness = (tops - crowns.mean(heights) + _LEAST_DEPTH) / (np.sqrt(crowns.sizes) * cell)
    residuals = heights - crowns.values(moving_mean(surface, 3 * step | 1))
    roughness = crowns.root_mean_square(residuals) + _LEAST_ROUGHNESS
    return np.log(np.column_stack([steepness, roughness, drop]))


def conifer_score(evidence: Array, cell: float, preset: str) -> Array:
    """From 0 to 1: a logistic function of the evidence."""
    intercept, *weights = (_at(cell, values) for values in zip(*PRESETS[preset]["weights"]))
    return 0.5 + 0.5 * np.tanh((intercept + (evidence * weights).sum(axis=1)) / 2)


def preset_threshold(rule: str, cell: float, preset: str) -> float:
    return EVEN_SCORE if rule == "combined" else _at(cell, PRESETS[preset][rule])


def leaf_types(values: Array, threshold: float) -> Array:
    """Empty where the value is NaN."""
    return np.where(np.isnan(values), "", np.where(values > threshold, CONIFER, BROADLEAF))


def _at(cell: float, fitted: tuple[float, ...]) -> float:
    """Between the fitted cell sizes on a logarithmic scale; beyond them, the nearest."""
    return float(np.interp(np.log(cell), np.log(CELL_SIZES), fitted))


def _highest_within(heights: Array, window: int) -> Array:
    if window == 1:
        return heights
    missing = np.isnan(heights)
    highest = ndimage.maximum_filter(np.where(missing, -np.inf, heights), window)
    return np.where(missing, heights, highest)


def _ring_heights(heights: Array, apexes: Array, radii: Array) -> Array:
    """The lower quartile of the cells with data on a ring of `radii` cells around each apex."""
    steps = np.rint(np.maximum(radii, 1)[:, None] * _RING_DIRECTIONS[:, None]).astype(np.intp)
    rows, cols = np.array(np.divmod(apexes, heights.shape[1]))[:, :, None] + steps
    inside = (rows >= 0) & (rows < heights.shape[0]) & (cols >= 0) & (cols < heights.shape[1])
    ring = np.where(inside, heights.take(rows * heights.shape[1] + cols, mode="clip"), np.nan)
    ring.sort(axis=1)
    rank = (np.count_nonzero(~np.isnan(ring), axis=1) - 1).clip(0) * (1 - _RING_QUANTILE)
    return ring[np.arange(len(ring)), np.rint(rank).astype(np.intp)]
