"""Elastic surfaces that points attract and gravity pushes (after Koch et al. 2006).

Each step moves the surface to where three forces balance: its own stiffness, gravity, and
the pull of the points, which fades with distance like a magnet's.
"""

from __future__ import annotations

import numpy as np
from scipy import ndimage

from ..arrays import Array
from ..raster.smoothing import gaussian
from .binning import Samples, lowest_of_four
from .terrain import LEVELS, Scatter, best_plane, refined, smoothed_sums

_STEPS = 6
_STIFFNESS = 0.03
_GRAVITY = 0.02
# The magnets' range is this, plus a share of the cell size for the terrain's own bends.
_RANGE_METRES, _RANGE_PER_CELL = 0.2, 0.15
_ON_GROUND_METRES = 0.5
_PIT_METRES = 2.5

_CANOPY_RANGE_METRES = 1.0
_CANOPY_STIFFNESS = 0.15
_CANOPY_GRAVITY_METRES = 0.1
_CANOPY_STEPS = 12


def elastic_ground(lowest: Samples, cell: float) -> Samples:
    """Those of each cell's lowest points on which a surface rising from below comes to rest.

    `cell` and the elevations are metres. The surface starts stiff, in cells 32 times the size,
    which bridges crowns and roofs, and becomes twice as supple with each level.
    """
    levels = [lowest._replace(z=_without_pits(lowest.z))]
    for _ in range(LEVELS):
        levels.append(lowest_of_four(levels[-1]))
    surface = best_plane(Scatter.of(levels[-2]), levels[-1].z.shape, 2)
    for level in range(LEVELS, -1, -1):
        points = Scatter.of(levels[level])
        surface = _settle(surface, points, _RANGE_METRES + _RANGE_PER_CELL * cell * 2**level)
        surface = refined(surface) if level else surface
    z = levels[0].z.copy()
    gap = points.above(surface)
    z[~np.isnan(z)] = np.where(gap <= max(_ON_GROUND_METRES, gap.min()), points.z, np.nan)
    return lowest._replace(z=z)


def elastic_canopy(top: Array, cell: float) -> Array:
    """A surface lowered onto the heights `top`, in metres. It keeps apexes and bridges pits."""
    present = ~np.isnan(top)
    floor = np.where(present, top, -np.inf)
    width = max(3, 2 * round(0.5 / cell) + 1)
    surface = np.where(present, ndimage.maximum_filter(floor, width), np.nan)
    for _ in range(_CANOPY_STEPS):
        pull = _attraction(surface - top, _CANOPY_RANGE_METRES)
        taut = gaussian(surface, max(cell, 0.5) * 0.7, cell) - _CANOPY_GRAVITY_METRES
        surface = np.maximum(
            (pull * top + _CANOPY_STIFFNESS * taut) / (pull + _CANOPY_STIFFNESS), top
        )
    return surface.astype(np.float32)


def elastic_canopy_reach(cell: float) -> float:
    """Metres beyond which the canopy's shape has no measurable effect on the surface."""
    return _CANOPY_STEPS * max(cell, 0.5) * 2


def _attraction(gap: Array, reach: float) -> Array:
    """Full on contact and for a point that the surface has passed; fading beyond `reach`."""
    return 1 / (1 + (np.maximum(gap, 0) / reach) ** 4)


def _settle(surface: Array, points: Scatter, reach: float) -> Array:
    cells = points.cells(surface.shape)
    bend = np.zeros(surface.shape)
    for _ in range(_STEPS):
        gap = points.above(surface + bend)
        pull = _attraction(gap, reach)
        force = smoothed_sums(cells, pull * gap, surface.shape)
        force += _STIFFNESS * (ndimage.uniform_filter(bend, 3) - bend + _GRAVITY * reach)
        bend += force / (smoothed_sums(cells, pull, surface.shape) + _STIFFNESS)
    return surface + bend


def _without_pits(z: Array) -> Array:
    """Drop echoes from under the ground: points far below nearly all others within 5 cells."""
    filled = np.where(np.isnan(z), np.inf, z)
    rows, cols = np.nonzero((filled == ndimage.minimum_filter(filled, 5)) & ~np.isnan(z))
    around = np.lib.stride_tricks.sliding_window_view(
        np.pad(filled, 5, constant_values=np.inf), (11, 11)
    )[rows, cols].reshape(len(rows), 121)
    third_lowest = np.partition(around, 2, axis=1)[:, 2]
    pit = np.isfinite(third_lowest) & (third_lowest - z[rows, cols] > _PIT_METRES)
    # Under a closed canopy a true ground point is as lonely, but others share its level.
    wider = np.lib.stride_tricks.sliding_window_view(
        np.pad(filled, 15, constant_values=np.inf), (31, 31)
    )[rows[pit], cols[pit]]
    company = (wider < z[rows[pit], cols[pit], None, None] + _PIT_METRES).sum(axis=(1, 2))
    lonely = (company <= 2) | (third_lowest[pit] - z[rows[pit], cols[pit]] > 60)
    z = z.copy()
    z[rows[pit][lonely], cols[pit][lonely]] = np.nan
    return z
