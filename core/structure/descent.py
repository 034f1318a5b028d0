"""Dividing the foliage among the trees, slice by slice from each top downward."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..raster.morphology import EIGHT, dilate
from ..raster.reducers import first_of_each
from ..settings.structure import Crown3dSettings
from .voxels import Voxels

# How far a crown may grow in one slice.
_GROWTH_CELLS = 4
# A tip is a cone of this length, radius at the top and slope. Lengths are metres.
_TIP_LENGTH, _TIP_RADIUS, _TIP_SLOPE = 4.0, 0.75, 0.4
# A crown ends where it has at most this share of the voxels of its fullest slice.
_WAIST, _LEAST_FULL_VOXELS = 0.1, 15


class TopVoxels(NamedTuple):
    """The voxel of each tree's top, and how many cells from it the crown may reach."""

    row: Array
    col: Array
    level: Array
    reach: Array


def trees_of_voxels(voxels: Voxels, seeds: TopVoxels, settings: Crown3dSettings) -> Array:
    """The index of each voxel's seed, or -1.

    A tree keeps a cell from slice to slice until `min_gap` of free space opens under it.
    """
    memory, cell = voxels.slices_in(settings.min_gap), voxels.grid.cell
    sweep, of_voxel = _Sweep(voxels.grid.shape, seeds), np.zeros(len(voxels), np.int32)
    fullest, thin_slices = np.zeros((2, len(seeds.row) + 1), np.int64)
    for level in voxels.levels(memory + 1):
        # With the slices above, since a crown scanned only on its outside would be a ring.
        present = np.pad(dilate(voxels.filled(level, level + memory), 1), 1).ravel() > 0
        sweep.owner *= present
        depth = (seeds.level - level) * voxels.thickness / 100
        tips = np.flatnonzero((depth >= 0) & (depth <= _TIP_LENGTH))
        sweep.claim(tips + 1, (_TIP_RADIUS + _TIP_SLOPE * depth[tips]) / cell)
        sweep.grow(np.flatnonzero(present & (sweep.owner == 0)))
        # A crown may rise a little above its top, where that is not its highest point.
        recent = voxels.between(level, level + memory)
        loose = recent.start + np.flatnonzero(of_voxel[recent] == 0)
        of_voxel[loose] = sweep.owners(voxels.cell[loose])
        # Without an end at its waist, a crown's stem would join it to the foliage below.
        counts = np.bincount(of_voxel[voxels.between(level, level)], minlength=len(fullest))
        fullest = np.maximum(fullest, counts)
        is_thin = (fullest >= _LEAST_FULL_VOXELS) & (counts <= _WAIST * fullest)
        thin_slices = (thin_slices + 1) * is_thin
        sweep.owner *= (thin_slices < memory).take(sweep.owner)
    return of_voxel - 1


class _Sweep:
    """Which tree holds each cell, counted from 1. The image is flat, with an empty rim."""

    def __init__(self, shape: tuple[int, int], seeds: TopVoxels) -> None:
        self._rows, self._width = shape[0] + 2, shape[1] + 2
        self.owner = np.zeros(self._rows * self._width, np.int32)
        self._around = (np.array(EIGHT) @ (self._width, 1))[:, None]
        self._row, self._col = np.r_[0, seeds.row + 1], np.r_[0, seeds.col + 1]
        self._squared_reach = np.r_[1, seeds.reach**2]

    def owners(self, cells: Array) -> Array:
        """For cells of the image without its rim."""
        return self.owner.take(cells + 2 * (cells // (self._width - 2)) + self._width + 1)

    def claim(self, trees: Array, radii: Array) -> None:
        """Each tree takes a disc around its top, but for the cells that lie deeper in another."""
        widest = int(radii.max(initial=0))
        down, across = np.indices((2 * widest + 1,) * 2).reshape(2, -1) - widest
        which, step = np.nonzero(down**2 + across**2 <= radii[:, None] ** 2)
        trees = trees[which]
        rows, cols = self._row[trees] + down[step], self._col[trees] + across[step]
        inside = (rows > 0) & (rows < self._rows - 1) & (cols > 0) & (cols < self._width - 1)
        cells = rows * self._width + cols
        wanted = np.flatnonzero(inside & (self.owner.take(cells, mode="clip") != trees))
        cells, trees = cells[wanted], trees[wanted]
        out, holders = self._out(cells, trees), self.owner[cells]
        # Its own cell and the eight around it always go to the lower tree.
        is_core = (down[step[wanted]] ** 2 + across[step[wanted]] ** 2 <= 2) & (trees > holders)
        won = np.flatnonzero((out <= 1) & (is_core | (out < self._out(cells, holders))))
        won = won[first_of_each(cells[won], out[won])]
        self.owner[cells[won]] = trees[won]

    def grow(self, waiting: Array) -> None:
        """All trees spread over these cells, a cell at a time, until they meet."""
        for _ in range(_GROWTH_CELLS):
            is_held = (self.owner > 0).reshape(-1, self._width)
            is_beside = dilate(is_held, 1).take(waiting)
            cells = waiting[is_beside]
            rivals = self.owner.take(cells + self._around)
            # As unsigned numbers, the empty neighbours come last.
            first = (rivals - 1).view(np.uint32).min(axis=0).view(np.int32) + 1
            last = rivals.max(axis=0)
            out_first, out_last = self._out(cells, first), self._out(cells, last)
            trees = np.where(out_first <= out_last, first, last)
            self.owner[cells] = trees * (np.minimum(out_first, out_last) <= 1)
            waiting = waiting[~is_beside]

    def _out(self, cells: Array, trees: Array) -> Array:
        """The squared distance from each tree's top, as a share of its reach; endless for none."""
        rows = cells // self._width
        down, across = rows - self._row[trees], cells - rows * self._width - self._col[trees]
        return np.where(trees > 0, (down**2 + across**2) / self._squared_reach[trees], np.inf)
