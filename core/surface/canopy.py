"""Canopy heights from the elevations of the surface and of the ground."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..raster.grid import Grid
from ..raster.voids import fill_voids, void_reach
from ..settings.surface import ChmSettings
from .elastic import elastic_canopy, elastic_canopy_reach
from .ground_mending import ROCK_MARGIN, bare_rock

_LOW_METRES = 1.0


def canopy_heights(
    surface: Array, terrain: Array, grid: Grid, settings: ChmSettings
) -> tuple[Array, Array]:
    """Metres above `terrain`, with small voids filled, and the cells taken to be bare rock.

    Both rasters hold metres on `grid`, with NaN for NoData.
    """
    heights = surface - terrain
    rock = bare_rock(surface, terrain, grid) & (heights > _LOW_METRES)
    heights[rock] = 0
    heights = fill_voids(np.maximum(heights, 0), settings.max_void, grid.cell)
    return elastic_canopy(heights, grid.cell) if settings.canopy == "elastic" else heights, rock


def canopy_reach(settings: ChmSettings, cell: float) -> float:
    """The metres around a cell that its height depends on."""
    elastic = (settings.canopy == "elastic") * elastic_canopy_reach(cell)
    return 2 * void_reach(settings.max_void, cell) * cell + elastic + ROCK_MARGIN + 2 * cell
