"""A copy of the cloud in which each point has the `tree_id` of its voxel."""

from __future__ import annotations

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
from .crown_blocks import VoxelSpace, voxel_numbers, voxel_path


def save_voxel_points(
    job: Job, path: PathLike, headers: Headers, found: TreeMap, space: VoxelSpace
) -> None:
    keys = np.sort(np.concatenate([batch.cells for batch in found.batches()]))

    def label(x: Array, y: Array, z: Array) -> Array:
        # The job saw the points to the millimetre.
        x, y = np.rint(x * 1000) / 1000, np.rint(y * 1000) / 1000
        rows, cols = space.grid.index(x, y)
        ids = np.zeros(len(x), np.int32)
        west, east, north, south = cols.min(), cols.max(), rows.min(), rows.max()
        touched = Window(north, west, south - north + 1, east - west + 1)
        for block in found.blocks:
            if block.clipped(touched).is_empty:
                continue
            at = np.flatnonzero(block.holds(rows, cols))
            heights = space.survey.above_ground(x[at], y[at], z[at])
            plant = (heights >= space.floor) & (heights < TALLEST_TREE)
            at, levels = at[plant], centimetres(heights[plant]) // space.thickness
            voxels, owners = np.load(voxel_path(found.folder, block), mmap_mode="r")
            voxel = _position(voxels, voxel_numbers(block, levels, rows[at], cols[at]))
            # The trees' keys sort in the order of their ids.
            ids[at[voxel >= 0]] = _position(keys, owners[voxel[voxel >= 0]]) + 1
        return ids

    labelled = save_labelled_points(job, Stage.WRITE_POINTS, path, headers, label)[1]
    job.info(tr("{count:,} points belong to a tree.").format(count=labelled))


def _position(ordered: Array, values: Array) -> Array:
    """The index of each value, or -1."""
    if len(ordered) == 0:
        return np.full(len(values), -1)
    index = ordered.searchsorted(values).clip(0, len(ordered) - 1)
    return np.where(ordered[index] == values, index, -1)
