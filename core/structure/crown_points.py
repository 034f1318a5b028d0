"""The points of each tree, measured from its own foot so that slopes do not shear its crown."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from .descent import TopVoxels
from .voxels import STEPS, Voxels, centimetres


@dataclass(frozen=True)
class CrownPoints:
    """Trees count from 0. Places are in cells, heights in centimetres above the tree's foot."""

    #: For each tree.
    height: Array
    #: For each point: its tree, and its place from the centre of the top's cell.
    tree: Array
    south: Array
    east: Array
    z: Array

    def __len__(self) -> int:
        return len(self.height)


def gather_points(
    voxels: Voxels, of_voxel: Array, seeds: TopVoxels, height: Array, ground: Array
) -> CrownPoints:
    """`ground` is an image of elevations. Each top is a point too, so that no tree lacks one."""
    kept = np.flatnonzero(of_voxel >= 0)
    tree, counts, cell = of_voxel[kept], voxels.count[kept], voxels.cell[kept]
    is_kept = np.repeat(of_voxel >= 0, voxels.count)
    south, east = (
        np.repeat((cells - origin[tree]).astype(np.float32), counts)
        + (steps + np.float32(0.5 - STEPS / 2)) / STEPS
        for cells, origin, steps in zip(
            np.divmod(cell, voxels.grid.cols),
            (seeds.row, seeds.col),
            np.divmod(voxels.point_place[is_kept], STEPS),
        )
    )
    rise = centimetres(np.nan_to_num(ground.take(cell) - ground[seeds.row, seeds.col][tree]))
    z = voxels.point_height[is_kept] + np.repeat(rise, counts)
    tree, at_top = np.repeat(tree, counts), np.zeros(len(height), np.float32)
    return CrownPoints(
        height,
        np.r_[tree, np.arange(len(height), dtype=tree.dtype)],
        np.r_[south, at_top],
        np.r_[east, at_top],
        np.r_[np.minimum(z, height[tree]).clip(0), height].astype(np.int16),
    )
