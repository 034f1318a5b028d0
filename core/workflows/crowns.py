"""Crowns around given tops."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import numpy as np

from ..arrays import Array, PathLike
from ..io.geometry import polygon_wkb
from ..io.vector_output import field_types, write_features
from ..settings.run import RunOptions
from ..settings.trees import SegmentSettings
from ..text import tr
from ..tiling.feedback import Feedback
from ..tiling.grid import Grid, Window
from ..tiling.scratch import ScratchRaster
from ..trees.methods import MARGIN
from ..trees.patch import Trees
from ..trees.watershed import watershed_crowns
from .canopy import Canopy, canopy_from_chm
from .given_tops import Fate, GivenTops, account_for, read_tops
from .job import Job, start_job
from .outputs import save_raster
from .tree_blocks import TreeBatch, batch_path

# Which given top a crown belongs to; not written out.
_TOP = "top"


@dataclass(frozen=True)
class CrownsResult:
    crown_count: int
    tops_without_crown: int


@dataclass(frozen=True)
class _Task:
    block: Window
    window: Window
    #: The tops in the window, in reading order: their numbers, ids, and cells in the window.
    numbers: Array
    ids: Array
    rows: Array
    cols: Array


def segment_crowns(
    *,
    chm: PathLike,
    tops: PathLike,
    output: PathLike | None = None,
    labels: PathLike | None = None,
    unused_tops: PathLike | None = None,
    settings: SegmentSettings | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> CrownsResult:
    """Write a crown for each top, as polygons and as a raster of `tree_id`.

    Crowns keep the tops' `tree_id` and other fields. `unused_tops` gets the tops without a
    crown, each with the reason.
    """
    settings = settings or SegmentSettings()
    with start_job([chm, tops], [output, labels, unused_tops], settings, options, feedback) as job:
        canopy = canopy_from_chm(job, chm)
        given = read_tops(job, tops, canopy.grid, canopy.frame)
        blocks, folder = job.blocks(canopy.heights), job.folder / "crowns"
        raster = job.scratch("labels", canopy.grid, "int32")
        work = partial(_segment_block, canopy, settings, folder, raster)
        tasks = _tasks(given, canopy.grid, blocks)
        for refused in job.stage("crowns", tr("Drawing crowns"), work, tasks, 0.7):
            numbers, fates = np.array(refused, dtype=int).reshape(2, -1)
            given.fates[numbers] = fates
        count = int(np.count_nonzero(given.fates == Fate.CROWN))
        job.info(tr("Drew {count:,} crowns.").format(count=count))
        if output:
            _save_crowns(job, output, given, [batch_path(folder, block) for block in blocks])
        save_raster(job, labels, raster, canopy.frame, 0.1)
        without_crown = account_for(job, given, unused_tops)
    return CrownsResult(count, without_crown)


def _tasks(tops: GivenTops, grid: Grid, blocks: Sequence[Window]) -> list[_Task]:
    usable = np.flatnonzero(tops.fates == Fate.CROWN)
    usable = usable[np.lexsort((tops.cols[usable], tops.rows[usable]))]
    sorted_rows, tasks = tops.rows[usable], []
    for block in blocks:
        window = grid.around(block, MARGIN)
        near = usable[slice(*sorted_rows.searchsorted([window.row, window.row + window.rows]))]
        near = near[window.holds(tops.rows[near], tops.cols[near])]
        rows, cols = tops.rows[near] - window.row, tops.cols[near] - window.col
        tasks.append(_Task(block, window, near, tops.ids[near], rows, cols))
    return tasks


def _segment_block(
    canopy: Canopy, settings: SegmentSettings, folder: Path, raster: ScratchRaster, task: _Task
) -> list[list[int]]:
    """Returns the numbers and the fates of the block's tops that get no crown."""
    patch = canopy.patch(task.window, mend=False)
    heights = patch.heights[task.rows, task.cols]
    fates = np.select(
        [np.isnan(heights), heights < settings.min_height], [Fate.NO_DATA, Fate.TOO_LOW]
    )
    own = task.block.holds(task.rows + task.window.row, task.cols + task.window.col)
    grows = fates == Fate.CROWN
    rows, cols = task.rows[grows], task.cols[grows]
    labels = watershed_crowns(
        patch.heights, patch.cell, rows, cols, settings.watershed, settings.min_height
    )
    trees = Trees(rows, cols, labels, {_TOP: task.numbers[grows]})
    batch = TreeBatch.of(canopy.grid, task.window, patch, trees, own[grows])
    batch.save(batch_path(folder, task.block))
    raster.write(task.block, np.r_[0, task.ids[grows]][labels[task.block.within(task.window)]])
    return [task.numbers[own & ~grows].tolist(), fates[own & ~grows].tolist()]


def _save_crowns(job: Job, path: PathLike, tops: GivenTops, batches: Sequence[Path]) -> None:
    layer = tops.layer
    measured = field_types(_without_bookkeeping(TreeBatch.load(batches[0])).columns)
    taken = {"fid", "tree_id", *measured}
    carried = {name: kind for name, kind in layer.fields.items() if name.lower() not in taken}
    fields = {"tree_id": int, **measured, **carried}
    with write_features(job.output(path), "polygon", layer.frame.crs, fields) as writer:
        for batch in job.track(
            tr("Writing trees"), map(TreeBatch.load, batches), len(batches), 0.2
        ):
            numbers = batch.columns[_TOP]
            features, ids = tops.features[numbers], tops.ids[numbers]
            columns = {name: [layer.columns[name][f] for f in features] for name in carried}
            if batch.crowns is not None:
                wkb = polygon_wkb(batch.crowns, layer.frame)
                writer.add(wkb, {**batch.columns, **columns, "tree_id": ids}, ids)


def _without_bookkeeping(batch: TreeBatch) -> TreeBatch:
    """A CHM knows no ground, so a top's own `ground_elevation` is carried over instead."""
    kept = {k: v for k, v in batch.columns.items() if k not in (_TOP, "ground_elevation")}
    return replace(batch, columns=kept)
