"""Normalised points sorted into voxels. Their order and duplicates make no difference."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..points import Points
from ..ranges import run_starts
from ..raster.grid import Grid
from ..settings.height import TALLEST_TREE

#: A point's place in its cell is kept to one of this many steps along each axis.
STEPS = 8
# Ground, buildings, water, rails, roads, wires, masts and bridges.
_IS_PLANT = ~np.isin(np.arange(256), (2, 6, 9, 10, 11, 13, 14, 15, 16, 17))
_HEIGHT_STEPS = 1 << 14
# Least points per square metre for each voxel width.
_WIDTHS = ((60.0, 0.35), (7.0, 0.5), (4.5, 0.6), (2.5, 0.7), (1.0, 1.0), (0.0, 1.5))


def voxel_width_for(density: float) -> float:
    return next(width for least, width in _WIDTHS if density >= least)


def centimetres(metres: Array) -> Array:
    return np.rint(metres * 100).astype(np.int64)


@dataclass(frozen=True)
class Voxels:
    """The voxels that hold points, by level and then by cell. Heights are centimetres."""

    grid: Grid
    #: Of a slice, in centimetres.
    thickness: int
    level: Array
    #: Flat index into the grid.
    cell: Array
    #: Height of the highest point.
    top: Array
    #: Number of distinct points.
    count: Array
    #: The distinct points, voxel by voxel: height, and row step * STEPS + column step.
    point_height: Array
    point_place: Array

    @classmethod
    def of(cls, batches: Iterable[Points], grid: Grid, thickness: int, floor: float) -> Voxels:
        """From the vegetation among normalised points that lie on `grid`."""
        fine, parts = grid.split(STEPS), [np.empty(0, np.int64)]
        for points in batches:
            is_plant: Array = _IS_PLANT[points.classification] & (points.z >= floor)
            plants = np.flatnonzero(is_plant & (points.z < TALLEST_TREE))
            rows, cols = fine.index(points.x.take(plants), points.y.take(plants))
            rows, cols = rows.clip(0, fine.rows - 1), cols.clip(0, fine.cols - 1)
            z = centimetres(points.z.take(plants))
            # One integer per point sorts by level, cell, height and place in the cell.
            voxel = (z // thickness * grid.rows + rows // STEPS) * grid.cols + cols // STEPS
            parts.append(
                ((voxel * _HEIGHT_STEPS + z) * STEPS + rows % STEPS) * STEPS + cols % STEPS
            )
        keys = np.unique(np.concatenate(parts))
        place = (keys % STEPS**2).astype(np.uint8)
        keys //= STEPS**2
        height = (keys % _HEIGHT_STEPS).astype(np.int16)
        keys //= _HEIGHT_STEPS
        starts = run_starts(keys)
        count = np.diff(starts, append=len(keys))
        level, cell = np.divmod(keys[starts], grid.rows * grid.cols)
        return cls(grid, thickness, level, cell, height[starts + count - 1], count, height, place)

    def __len__(self) -> int:
        return len(self.cell)

    def levels(self, below: int = 0) -> list[int]:
        """From the top down: those that hold points, and so many below each but the lowest."""
        filled = self.level[run_starts(self.level)]
        levels = np.unique(filled[:, None] - np.arange(below + 1))
        return list(levels[levels >= filled[:1].sum()][::-1].tolist())

    def between(self, low: int, high: int) -> slice:
        """The voxels of the levels from `low` to `high`."""
        return slice(*self.level.searchsorted([low, high + 1]))

    def filled(self, low: int, high: int) -> Array:
        """An image with 1 where any level from `low` to `high` holds a point."""
        image = np.zeros(self.grid.shape, np.uint8)
        image.ravel()[self.cell[self.between(low, high)]] = 1
        return image

    def only(self, kept: Array) -> Voxels:
        points = np.repeat(kept, self.count)
        return Voxels(
            self.grid,
            self.thickness,
            *(values[kept] for values in (self.level, self.cell, self.top, self.count)),
            *(values[points] for values in (self.point_height, self.point_place)),
        )

    def slices_in(self, metres: float) -> int:
        return max(round(metres * 100 / self.thickness), 1)
