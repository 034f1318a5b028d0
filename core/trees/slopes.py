"""Tops and heights on a slope, where the heights above the ground lean every crown downhill."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..arrays import Array
from ..raster.regions import Regions
from ..surface.built_classes import VEGETATION
from .patch import CanopyPatch, Trees

_STEP_METRES, _MOST_STEPS = 1.0, 8
# A top may lose this share of its height on the way; beyond that it has left its own crown.
_MOST_LOST = 0.25
# A top that would lose fewer metres only wanders among the cells of one tip.
_LEAST_GAIN = 0.3
# The middle of a round top is that of the cells this near to its highest, across and down.
_CAP_METRES, _CAP_DEPTH = 2.0, 0.25


def upright(patch: CanopyPatch, trees: Trees) -> Trees:
    """The trees with their tops at their highest elevations, measured from the ground beneath.

    Each top climbs the surface, uphill only, until it reaches a peak. One that would leave its
    crown or join another top stays where it was. Nothing changes without `patch.ground`.
    """
    if patch.ground is None or not len(trees):
        return trees
    heights = np.minimum(patch.heights, patch.layers.get(VEGETATION, patch.heights))
    pad = patch.grid.cells(_CAP_METRES)
    heights, ground = (np.pad(v, pad, constant_values=np.nan) for v in (heights, patch.ground))
    width, heights, ground = heights.shape[1], heights.ravel(), ground.ravel()
    start = (trees.rows.astype(np.int64) + pad) * width + trees.cols + pad

    def around(cells: Array, metres: float) -> tuple[Array, Array]:
        """The cells near each (n, k), and their elevations to the millimetre."""
        reach = max(metres / patch.cell, 1.5)
        rows, cols = np.mgrid[-int(reach) : int(reach) + 1, -int(reach) : int(reach) + 1]
        steps = (rows * width + cols)[np.hypot(rows, cols) <= reach]
        near = cells[:, None] + steps[np.argsort(steps != 0, kind="stable")]
        return near, np.nan_to_num(
            (heights[near].astype(float) + ground[near]).round(3), nan=-np.inf
        )

    peak, climbing = start.copy(), np.arange(len(trees))
    for _ in range(_MOST_STEPS):
        near, elevations = around(peak[climbing], _STEP_METRES)
        # A cell that is higher above the ground too is no effect of the slope.
        elevations[heights[near] > heights[start[climbing], None]] = -np.inf
        best = elevations.argmax(axis=1)
        peak[climbing] = near[np.arange(len(near)), best]
        climbing = climbing[best > 0]
    peak[climbing] = start[climbing]

    moved = np.flatnonzero(peak != start)
    near, elevations = around(peak[moved], _CAP_METRES)
    cap = np.abs(elevations - elevations[:, :1] + _CAP_DEPTH / 2) <= _CAP_DEPTH / 2 + 1e-6
    rows, cols = ((v * cap).sum(axis=1) / cap.sum(axis=1) for v in np.divmod(near, width))
    middle = np.floor(rows + 0.5).astype(np.int64) * width + np.floor(cols + 0.5).astype(np.int64)
    middle = np.where((cap & (near == middle[:, None])).any(axis=1), middle, peak[moved])
    foot = np.where(cap, ground[near], 0).sum(axis=1, dtype=float) / cap.sum(axis=1)
    height = elevations[:, 0] - foot

    rows, cols = (v - pad for v in np.divmod(middle, width))
    was = trees.columns.get("height", heights[start]).copy()
    is_own = (height > (1 - _MOST_LOST) * was[moved]) & (height <= was[moved] - _LEAST_GAIN)
    if trees.labels is not None:
        is_own &= trees.labels[rows, cols] == moved + 1
    _, place, counts = np.unique(middle, return_inverse=True, return_counts=True)
    is_own &= (counts[place] == 1) & ~np.isin(middle, start) & ~np.isin(peak[moved], start)
    new_rows, new_cols, moved = trees.rows.copy(), trees.cols.copy(), moved[is_own]
    new_rows[moved], new_cols[moved], was[moved] = rows[is_own], cols[is_own], height[is_own]
    columns = {**trees.columns, "height": was}
    return replace(trees, rows=new_rows, cols=new_cols, columns=columns)


def upright_heights(patch: CanopyPatch, trees: Trees) -> Trees:
    """For trees that are placed at the middles of their crowns: only the heights change."""
    if patch.ground is None or not len(trees):
        return trees
    tops = Regions.of_labels(np.asarray(trees.labels), len(trees)).highest(patch.heights)
    rows, cols = np.divmod(tops, patch.grid.cols)
    return replace(trees, columns=upright(patch, replace(trees, rows=rows, cols=cols)).columns)
