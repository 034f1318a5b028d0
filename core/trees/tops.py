"""Tree tops as local maxima."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..raster.peaks import climb, is_highest_within, peaks
from ..raster.smoothing import gaussian
from ..settings.watershed import WindowSettings

LARGEST_WINDOW_RADIUS = 15.0


def window_tops(
    heights: Array, cell: float, settings: WindowSettings, min_height: float
) -> tuple[Array, Array]:
    """Rows and columns of the tops, in reading order, on the unsmoothed surface's high points.

    `heights` above the ground, the `cell` size and the least height of a top are metres.
    """
    surface = gaussian(heights, settings.smoothing, cell)
    rows, cols = peaks(surface, heights >= min_height)
    radii = settings.window_radius + settings.window_growth * heights[rows, cols]
    highest = is_highest_within(
        surface, rows, cols, np.minimum(radii, LARGEST_WINDOW_RADIUS) / cell
    )
    reach = max(2 * settings.smoothing / cell, 1.5) if settings.smoothing else 0
    rows, cols = climb(heights, rows[highest], cols[highest], reach)
    # Tops that have climbed to the same cell become one.
    cells = np.unique(rows * heights.shape[1] + cols)
    return cells // heights.shape[1], cells % heights.shape[1]
