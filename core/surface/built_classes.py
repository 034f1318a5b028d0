"""Finding buildings and wires by their LAS class, where the points confirm that class.

Older surveys use the same codes for other things. Such points are mixed with the rest of the
canopy or cover it, whereas a true roof or wire lies well above or below the points around it.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array, Bounds
from ..points import Points
from ..raster.grid import Grid
from ..raster.morphology import box_sum
from ..raster.reducers import raise_to_max
from .binning import cell_numbers

#: The canopy's layer of heights without the believed points.
VEGETATION = "vegetation"
#: Building and bridge deck; guard wire, conductor, tower and insulator.
ROOF_CLASSES, WIRE_CLASSES = (6, 17), (13, 14, 15, 16)
#: Metres around a point that decide whether its class is believed.
REACH = 12
_OTHER, _ROOF, _WIRE = range(3)
_KIND = np.zeros(256, dtype=np.intp)
_KIND[list(ROOF_CLASSES)], _KIND[list(WIRE_CLASSES)] = _ROOF, _WIRE
_MINGLED_METRES = 1.0
_MOST_MINGLED, _LONE_VOTE, _MOST_WIRE_COVER = 0.2, 0.4, 0.5
# Lower than any ground, so that a roof's height above it is cut off at zero.
_BURIED = np.float32(-1e5)


@dataclass(frozen=True)
class BuiltClasses:
    """Where the roof and wire classes are confirmed: a mask (kinds, cells) on a grid of 1 m."""

    grid: Grid
    believed: Array

    @staticmethod
    def grid_around(bounds: Bounds) -> Grid:
        grid = Grid.covering(bounds, 1.0)
        return grid.part(grid.whole.padded(REACH))

    @classmethod
    def judge(cls, batches: Iterable[Points], grid: Grid) -> BuiltClasses:
        """`batches` are all points on the grid."""
        size = grid.rows * grid.cols
        tops = np.full(3 * size, -np.inf, dtype=np.float32)
        for points in batches:
            raise_to_max(
                tops, _KIND[points.classification] * size + cell_numbers(points, grid), points.z
            )
        other, roof, wire = np.where(np.isinf(tops), np.nan, tops).reshape(3, *grid.shape)
        cover = _count(~np.isnan(wire)) / _count(~np.isnan(np.fmax(wire, other))).clip(1)
        wires = _stands_clear(wire, other) & (cover <= _MOST_WIRE_COVER)
        believed = np.array([np.zeros_like(wires), _stands_clear(roof, other), wires])
        return cls(grid, believed.reshape(3, size))

    def remove_from(self, points: Points) -> Points:
        """Drop wire points, and lower roof points to the ground so that they leave no NoData."""
        kind = _KIND[points.classification]
        kind *= self.believed[kind, cell_numbers(points, self.grid)]
        return replace(points, z=np.where(kind == _ROOF, _BURIED, points.z))[kind != _WIRE]


def _stands_clear(top: Array, other: Array) -> Array:
    present, mingled = ~np.isnan(top), np.abs(top - other) < _MINGLED_METRES
    # Sparse points seldom share a cell, so the cells that hold both kinds have the main say.
    votes = _count(present & ~np.isnan(other)) + _LONE_VOTE * _count(present)
    return present & (_count(mingled) <= _MOST_MINGLED * votes)


def _count(mask: Array) -> Array:
    return box_sum(mask.astype(np.int16), 2 * REACH + 1)
