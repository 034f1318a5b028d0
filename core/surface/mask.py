"""Canopy and gaps from curvature borders, as in the marble-rolling thesis."""

from __future__ import annotations

import numpy as np
from scipy import ndimage

from ..arrays import Array
from ..raster.curvature import profile_curvature
from ..raster.grid import Grid
from ..raster.morphology import EIGHT, covered_by_discs, dilate, neighbours, ring_steps
from ..raster.pooling import WORKING_CELL, Pooling
from ..raster.smoothing import GAUSSIAN_REACH, gaussian
from ..settings.marble import BorderSettings

_SMOOTHING_METRES = 0.4
# Undergrowth is never quite level, so a gap may climb this many metres per metre.
_LEVEL_SLOPE = 0.3


def canopy_mask(heights: Array, grid: Grid, settings: BorderSettings, min_height: float) -> Array:
    """True on trees; false in gaps and on NoData.

    `heights` are metres above the ground on `grid`. Anything below `min_height` metres is a gap.
    """
    pooling = Pooling.of(grid)
    surface = gaussian(pooling.highest(heights), _SMOOTHING_METRES, pooling.cell)
    borders = border_cells(profile_curvature(surface, pooling.cell), settings.border_contrast)

    # Each cell's rim is the highest border in reach from which it lies downhill, in dm.
    rims = np.where(borders, surface * 10, 0).clip(0, 30_000).astype(np.int16)
    passable = {
        step: surface[here] <= surface[there] + np.float32(_LEVEL_SLOPE * pooling.cell)
        for step, (here, there) in zip(EIGHT, map(neighbours, EIGHT))
    }
    for ring in range(1, round(settings.gap_reach / pooling.cell) + 1):
        before = rims.copy()
        for step in ring_steps(ring):
            here, there = neighbours(step)
            np.maximum(rims[here], before[there] * passable[step], out=rims[here])
    gaps = (heights < settings.gap_share * pooling.expand(rims / np.float32(10))) | (
        heights < min_height
    )
    return cleaned(gaps, ~np.isnan(heights), grid.cell, settings)


def curvature_layer(heights: Array, cell: float) -> Array:
    """The profile curvature at the scale at which borders are sought, on the raster's cells."""
    return profile_curvature(gaussian(heights, _SMOOTHING_METRES, cell), cell)


def mask_reach(settings: BorderSettings, cell: float) -> float:
    """Metres around a cell that decide its class."""
    cleaning = max(settings.min_gap_area, settings.min_island_area) / max(cell, WORKING_CELL)
    near = GAUSSIAN_REACH * _SMOOTHING_METRES + settings.min_gap_width + 4 * max(cell, WORKING_CELL)
    return settings.gap_reach + near + 2 * min(cleaning, 100)


def border_cells(curvature: Array, contrast: float) -> Array:
    """Convex cells next to one whose curvature is higher by `contrast` or more."""
    highest = dilate(curvature, 1, np.fmax)
    return (curvature < 0) & (highest - curvature >= contrast)


def cleaned(gaps: Array, has_data: Array, cell: float, settings: BorderSettings) -> Array:
    """The canopy mask, with narrow and small gaps filled and small islands removed."""
    gaps = covered_by_discs(gaps, int(settings.min_gap_width / cell / 2 + 1e-6))
    gaps = _without_small(gaps, settings.min_gap_area / cell**2)
    return _without_small(has_data & ~gaps, settings.min_island_area / cell**2)


def _without_small(mask: Array, least_cells: float) -> Array:
    parts = ndimage.label(mask)[0]
    return mask & (np.bincount(parts.ravel()) >= least_cells)[parts]
