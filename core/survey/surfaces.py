"""Filtering, subtracting and measuring whole surfaces, block by block."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..arrays import Array
from ..engine.scratch import ScratchRaster
from ..raster import smoothing as filters
from ..raster.grid import Surface, Window
from ..raster.views import Resampled
from ..settings.analysis import RoughnessSettings
from ..settings.surface import FilterSettings
from ..surface.height_classes import CLASS_HOLE, height_class_gaussian
from ..surface.roughness import residual_reach, residuals_by_pass
from ..surface.selective import selective_filter, selective_reach

# Cells along the side of one read of the other surface, however fine it is.
_READ_CELLS = 2048


def filter_block(
    source: Surface, result: ScratchRaster, settings: FilterSettings, block: Window
) -> list[float]:
    """Returns the cells with data, the changed ones, and the sum of squared changes."""
    cell = source.grid.cell
    sigma = max(settings.sigma, settings.low_sigma, settings.high_sigma)
    margin = max(selective_reach(settings) * cell, filters.GAUSSIAN_REACH * sigma) + CLASS_HOLE
    window = source.grid.around(block, margin + 2 * cell)
    heights = source.read(window)
    if settings.method == "selective":
        filtered = selective_filter(heights, settings)
    elif settings.method == "median":
        filtered = filters.median(heights, settings.window)
    elif settings.method == "gaussian":
        filtered = filters.gaussian(heights, settings.sigma, cell)
    else:
        sigmas = settings.low_sigma, settings.high_sigma
        filtered = height_class_gaussian(heights, cell, settings.class_height, *sigmas)
    before, after = heights[block.within(window)], filtered[block.within(window)]
    result.write(block, after)
    present = ~np.isnan(after)
    squares = np.nansum((after - before).astype(float) ** 2)
    return [float(value) for value in (present.sum(), (present & (after != before)).sum(), squares)]


def block_residuals(
    surface: Surface, settings: RoughnessSettings, block: Window
) -> Iterator[Array]:
    window = block.padded(residual_reach(settings)).clipped(surface.grid.whole)
    for residuals in residuals_by_pass(surface.read(window), settings):
        yield residuals[block.within(window)]


def subtract_block(
    first: Surface, second: Surface, result: ScratchRaster, block: Window
) -> list[float]:
    """Returns the cells with a difference, its sum, and the sum of its squares."""
    values, resampled = first.read(block), Resampled(second, first.grid)
    side = max(int(_READ_CELLS * second.grid.cell / first.grid.cell), 1)
    for part in block.divided(side):
        values[part.within(block)] -= resampled.read(part)
    result.write(block, values)
    known = values[~np.isnan(values)].astype(float)
    return [float(len(known)), float(known.sum()), float((known * known).sum())]
