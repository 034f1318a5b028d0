"""A copy of the cloud in which each point has the `tree_id` of its voxel."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import Array, PathLike
from ...engine.job import Job
from ...engine.stages import Stage
from ...layers.tree_map import TreeMap
from ...raster.grid import Window
from ...settings.height import TALLEST_TREE
from ...structure.voxels import centimetres
from ...text import tr
from ..headers import Headers
from ..labelled_points import save_labelled_points
from .crown_blocks import Space, voxel_numbers, voxel_path


def save_voxel_points(
    job: Job, path: PathLike, headers: Headers, found: TreeMap, space: Space
) -> None:
    keys = np.sort(np.concatenate([batch.cells for batch in found.batches()]))
    label = _Labeller(found, space, keys)
    labelled = save_labelled_points(job, Stage.WRITE_POINTS, path, headers, label)[1]
    job.info(tr("{count:,} points belong to a tree.").format(count=labelled))


@dataclass(frozen=True)
class _Labeller:
    found: TreeMap
    space: Space
    #: Of all trees, in the order of their ids.
    keys: Array

    def __call__(self, x: Array, y: Array, z: Array) -> Array:
        # The job saw the points to the millimetre.
        x, y = np.rint(x * 1000) / 1000, np.rint(y * 1000) / 1000
        rows, cols = self.space.grid.index(x, y)
        ids = np.zeros(len(x), np.int32)
        west, east, north, south = cols.min(), cols.max(), rows.min(), rows.max()
        touched = Window(north, west, south - north + 1, east - west + 1)
        for block in self.found.blocks:
            if not block.clipped(touched).is_empty:
                at = np.flatnonzero(block.holds(rows, cols))
                heights = self.space.survey.above_ground(x[at], y[at], z[at])
                plant = (heights >= self.space.floor) & (heights < TALLEST_TREE)
                at, levels = at[plant], centimetres(heights[plant]) // self.space.thickness
                ids[at] = self._ids(block, voxel_numbers(block, levels, rows[at], cols[at]))
        return ids

    def _ids(self, block: Window, numbers: Array) -> Array:
        voxels, keys = np.load(voxel_path(self.found.folder, block), mmap_mode="r")
        voxel = _position(voxels, numbers)
        ids = np.zeros(len(numbers), np.int32)
        ids[voxel >= 0] = _position(self.keys, keys[voxel[voxel >= 0]]) + 1
        return ids


def _position(ordered: Array, values: Array) -> Array:
    """The index of each value, or -1."""
    if len(ordered) == 0:
        return np.full(len(values), -1)
    index = ordered.searchsorted(values).clip(0, len(ordered) - 1)
    return np.where(ordered[index] == values, index, -1)
