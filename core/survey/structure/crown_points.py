"""A copy of the cloud in which each point has the `tree_id` of its voxel."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...arrays import Array, PathLike
from ...engine.job import Job
from ...engine.scratch import block_name, whole_file
from ...io.points import PointFile
from ...layers.tree_map import FoundTrees
from ...raster.grid import Grid, Window
from ...settings.height import TALLEST_TREE
from ...structure.voxels import Voxels, centimetres
from ...text import tr
from ..labelled_points import save_labelled_points
from .vegetation import Vegetation


def store_voxels(folder: Path, block: Window, window: Window, voxels: Voxels, keys: Array) -> None:
    """Keep the block's voxels that belong to a tree, in order, each with that tree's key."""
    rows, cols = np.divmod(voxels.cell, window.cols)
    rows, cols = rows + window.row, cols + window.col
    kept = block.holds(rows, cols) & (keys >= 0)
    with whole_file(_voxel_path(folder, block)) as file:
        np.save(file, [_voxel_numbers(block, voxels.level, rows, cols)[kept], keys[kept]])


def save_points(
    job: Job,
    path: PathLike,
    files: list[PointFile],
    found: FoundTrees,
    vegetation: Vegetation,
    grid: Grid,
    thickness: int,
    floor: float,
) -> None:
    damaged = {error.path for error in job.damaged}
    files = [file for file in files if str(file.path) not in damaged]
    keys = np.sort(np.concatenate([batch.cells for batch in found.batches()]))
    label = _Labeller(found, vegetation, grid, thickness, floor, keys)
    title, area = tr("Writing points"), vegetation.cloud.area
    _, labelled = save_labelled_points(job, title, path, files, found.frame, area, label, 0.15)
    job.info(tr("{count:,} points belong to a tree.").format(count=labelled))


@dataclass(frozen=True)
class _Labeller:
    found: FoundTrees
    vegetation: Vegetation
    grid: Grid
    thickness: int
    floor: float
    #: Of all trees, in the order of their ids.
    keys: Array

    def __call__(self, x: Array, y: Array, z: Array) -> Array:
        # The job saw the points to the millimetre.
        x, y = np.rint(x * 1000) / 1000, np.rint(y * 1000) / 1000
        rows, cols = self.grid.index(x, y)
        ids = np.zeros(len(x), np.int32)
        west, east, north, south = cols.min(), cols.max(), rows.min(), rows.max()
        touched = Window(north, west, south - north + 1, east - west + 1)
        for block in self.found.blocks:
            if not block.clipped(touched).is_empty:
                at = np.flatnonzero(block.holds(rows, cols))
                heights = self.vegetation.terrain.heights(x[at], y[at], z[at])
                plant = (heights >= self.floor) & (heights < TALLEST_TREE)
                at, levels = at[plant], centimetres(heights[plant]) // self.thickness
                ids[at] = self._ids(block, _voxel_numbers(block, levels, rows[at], cols[at]))
        return ids

    def _ids(self, block: Window, numbers: Array) -> Array:
        voxels, keys = np.load(_voxel_path(self.found.folder, block), mmap_mode="r")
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


def _voxel_numbers(block: Window, levels: Array, rows: Array, cols: Array) -> Array:
    numbers: Array = (levels * block.rows + rows - block.row) * block.cols + cols - block.col
    return numbers


def _voxel_path(folder: Path, block: Window) -> Path:
    return folder / f"{block_name(block)}_voxels.npy"
