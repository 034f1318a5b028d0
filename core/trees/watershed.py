"""Crowns by marker-controlled watershed."""

from __future__ import annotations

import numpy as np
from skimage.segmentation import watershed

from ..arrays import Array
from ..raster.labels import connected_to_markers, fill_small_holes, markers_at
from ..raster.smoothing import gaussian
from ..settings.watershed import CrownSettings, WatershedSettings
from .patch import LARGEST_CROWN_RADIUS, LARGEST_HOLE_AREA, CanopyPatch, Trees
from .tops import window_tops

_SMOOTHING_METRES = 0.3


def find_trees(patch: CanopyPatch, settings: WatershedSettings, min_height: float) -> Trees:
    """Local maxima of at least `min_height` metres, each with the crown that it floods."""
    rows, cols = window_tops(patch.heights, patch.cell, settings, min_height)
    labels = watershed_crowns(patch.heights, patch.cell, rows, cols, settings, min_height)
    return Trees(rows, cols, labels)


def watershed_crowns(
    heights: Array,
    cell: float,
    rows: Array,
    cols: Array,
    settings: CrownSettings,
    min_height: float,
) -> Array:
    """Labels: each top floods the canopy below it, then its crown is trimmed.

    `heights`, `cell` and `min_height` are metres. The tops at `rows` and `cols` are distinct cells
    with data. Each keeps at least its own cell.
    """
    top_heights = heights[rows, cols]
    canopy = heights >= min_height * settings.edge_fraction
    canopy[rows, cols] = True
    depth = -np.nan_to_num(gaussian(heights, _SMOOTHING_METRES, cell))
    labels = watershed(depth, markers_at(heights.shape, rows, cols), mask=canopy)
    radii = settings.crown_radius + settings.crown_growth * top_heights
    floors = np.minimum(settings.edge_fraction * top_heights, top_heights)

    # Cut each crown below its floor and beyond its radius (metres), leaving one tidy piece.
    top_row, top_col, floor, reach = (
        np.r_[0, values].astype(np.float32)[labels]
        for values in (rows, cols, floors, np.minimum(radii, LARGEST_CROWN_RADIUS) / cell)
    )
    row, col = np.indices(labels.shape, dtype=np.float32, sparse=True)
    kept = (heights >= floor) & ((row - top_row) ** 2 + (col - top_col) ** 2 <= reach**2)
    trimmed = connected_to_markers(labels * kept, rows, cols)
    return fill_small_holes(trimmed, LARGEST_HOLE_AREA / cell**2)
