"""Running a method block by block, and writing its trees as one seamless result."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from ..arrays import Array, PathLike
from ..engine.data_check import tallest_trees, unlikely_count
from ..engine.job import Job
from ..engine.outputs import start_saving_raster
from ..engine.scratch import ScratchRaster
from ..engine.second_thread import second_thread
from ..io.vectors import (
    inside,
)
from ..layers.tree_batch import TreeBatch, batch_path
from ..layers.tree_map import FoundTrees, batches_as_found, save_trees
from ..raster.grid import Window
from ..text import tr
from ..trees.patch import CanopyPatch, Trees
from .canopy import Canopy

_MARK_METRES = 8.0


def find_in_blocks(
    job: Job,
    canopy: Canopy,
    find: Callable[[CanopyPatch], Trees],
    margin: float,
    *,
    tops: PathLike | None = None,
    crowns: PathLike | None = None,
    chm: PathLike | None = None,
    mend: bool = True,
    share: float = 1.0,
) -> FoundTrees:
    """Run `find` on each block with a `margin` in metres; a tree belongs to its top's block.

    `tops`, `crowns` and `chm`, the canopy that `find` saw, are outputs to write.
    """
    folder, blocks = job.folder / "trees", job.blocks(canopy.heights)
    if canopy.area:
        wanted = set(canopy.grid.blocks(job.block_side(canopy.grid), canopy.area.boxes))
        blocks = [block for block in blocks if block in wanted]
        if not blocks:
            raise canopy.area.misses_data()
    heights = job.scratch("mended", canopy.grid) if chm else None
    work = partial(_find_block, canopy, find, margin, mend, folder, heights)
    results: list[tuple[list[int], list[list[float]]]] = []
    with job.portion(share), second_thread(job) as beside:
        running, saving = job.running_stage("trees", tr("Finding trees"), work, blocks, 0.9), []

        def start_last_writing() -> None:
            job.feedback.step(tr("Writing trees"))
            if chm and heights:
                kept = inside(heights, canopy.area)
                saving.append(start_saving_raster(job, beside, chm, kept, canopy.frame))

        if tops or crowns:
            batches = batches_as_found(folder, blocks, running, results, start_last_writing)
            save_trees(job, batches, canopy.frame, tops, crowns)
        else:
            results.extend(running)
            start_last_writing()
        for wait in saving:
            wait()
    count, cells = np.sum([counts for counts, _ in results], axis=0)
    review_trees(job, *np.reshape([tree for _, tallest in results for tree in tallest], (-1, 3)).T)
    if count:
        job.info(tr("Found {count:,} trees.").format(count=count))
    else:
        job.warn(tr("No trees were found. Check the input and the minimum tree height."))
    area = float(cells) * canopy.grid.cell**2
    return FoundTrees(folder, blocks, canopy.frame, int(count), area, heights)


def _find_block(
    canopy: Canopy,
    find: Callable[[CanopyPatch], Trees],
    margin: float,
    mend: bool,
    folder: Path,
    heights: ScratchRaster | None,
    block: Window,
) -> tuple[list[int], list[list[float]]]:
    """Returns the numbers of the block's trees and cells with data, and its tallest trees."""
    window = canopy.grid.around(block, margin)
    patch = canopy.patch(window, mend)
    trees = find(replace(patch, wanted=block.counted_from(window)))
    own = block.holds(trees.rows + window.row, trees.cols + window.col)
    has_data = ~np.isnan(patch.heights)
    if canopy.area:
        wanted = canopy.area.mask(patch.grid)
        own, has_data = own & wanted[trees.rows, trees.cols], has_data & wanted
    batch = TreeBatch.of(canopy.grid, window, patch, trees, own)
    batch.save(batch_path(folder, block))
    inner = block.within(window)
    if heights is not None:
        heights.write(block, patch.heights[inner])
    tallest = tallest_trees(batch.x, batch.y, batch.columns["height"])
    return [len(batch.cells), int(np.count_nonzero(has_data[inner]))], tallest.tolist()


def review_trees(job: Job, x: Array, y: Array, heights: Array) -> None:
    """Note the tallest trees for the report, and warn of those that can hardly be trees."""
    x, y, heights = tallest_trees(x, y, heights).T
    job.check.tallest = heights.tolist()
    if count := unlikely_count(heights):
        warn_too_tall(job, x[:count], y[:count])


def warn_too_tall(job: Job, x: Array, y: Array) -> None:
    warning = tr(
        "In places the canopy is too tall for trees, or towers over all others. That may be fog "
        "or other noise, a mast, or a wrong ground or unit. Check the tallest trees."
    )
    job.warn(warning, np.column_stack([x, y, x, y]) + np.array([-1, -1, 1, 1]) * _MARK_METRES)
