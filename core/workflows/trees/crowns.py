"""Crowns around given tops."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np

from ...arrays import Array, PathLike
from ...io.vectors import field_types, polygon_wkb, write_features
from ...raster.grid import Grid, Window
from ...settings.run import RunOptions
from ...settings.trees import SegmentSettings
from ...text import tr
from ...tiling.feedback import Feedback
from ...tiling.scratch import ScratchRaster
from ...trees import given
from ...trees.patch import Trees
from ..analysis.zones import KEY, kept_names
from ..data_check import JobResult
from ..job import Job, start_job
from ..outputs import save_raster
from ..surfaces.canopy import Canopy, canopy_from_chm
from ..tree_reader import known_leaf_types
from .given_tops import Fate, GivenTops, account_for, fresh_ids, read_tops
from .tree_blocks import TreeBatch, batch_path

# Which given top a crown belongs to; not written out.
_TOP = "top"
# A crown's `tree_id`. One that was split off has none until all blocks are done, and goes by
# minus the number of its top's cell; not written out.
_KEY = "key"
# The canopy's height at the top itself; not written out.
_AT_TOP = "at_top"
# Metres within which a stated height is the canopy's.
_SAME_HEIGHT, _NEAR_HEIGHT = 0.002, 0.75


@dataclass(frozen=True)
class CrownsResult(JobResult):
    crown_count: int
    tops_without_crown: int
    #: Crowns that pouring split off, which count as crowns too.
    split_count: int = 0


@dataclass(frozen=True)
class _Ids:
    """The raster of crown keys, read as a `Surface` of final `tree_id` values."""

    keys: ScratchRaster
    #: The keys of all split-off crowns, ascending, and their ids.
    split: Array
    fresh: Array

    @property
    def grid(self) -> Grid:
        return self.keys.grid

    def of(self, keys: Array) -> Array:
        ids, waiting = keys.copy(), keys[keys < 0]
        place = self.split.searchsorted(waiting)
        ids[keys < 0] = np.r_[self.fresh, 0][place] * (np.r_[self.split, 0][place] == waiting)
        return ids

    def read(self, window: Window) -> Array:
        return self.of(self.keys.read(window))

    def footprint(self) -> Array:
        return self.keys.footprint()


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
    """Draw a crown around each of the given tree tops.

    Crowns keep the `tree_id` and the other fields of their tops. The pouring method may merge
    tops and split crowns. A crown that it splits off gets a new id, and names the crown that
    it came from in `split_from`.

    Parameters
    ----------
    chm : path
        A canopy height model: a raster of heights above ground.
    tops : path
        A point layer. Tops without a usable `tree_id` are numbered.
    output : path, optional
        Output: a polygon for each crown, with `height` and `diameter` in metres and `area` in
        square metres.
    labels : path, optional
        Output: a raster with the `tree_id` of each cell.
    unused_tops : path, optional
        Output: the tops that got no crown, each with its `reason`.
    settings : SegmentSettings, optional
        The method, and the minimum tree height in metres.
    options : RunOptions, optional
        Threads, block size, work folder and the CRS of inputs that state none.
    feedback : Feedback, optional
        Receives messages and progress, and can cancel the run.

    Returns
    -------
    CrownsResult
        `crown_count`, `tops_without_crown`, and as `split_count` how many of the crowns were
        split off.

    Raises
    ------
    CrownwiseError
        If an input cannot be used or an output cannot be written, or if no top lies on the
        raster. No output is written then.
    CancelledError
        If `feedback` cancels the run.

    Examples
    --------
    >>> from crownwise.core.workflows import segment_crowns
    >>> result = segment_crowns(chm="chm.tif", tops="tops.gpkg", output="grown.gpkg")
    >>> result.crown_count > 0
    True
    """
    settings = settings or SegmentSettings()
    with start_job([chm, tops], [output, labels, unused_tops], settings, options, feedback) as job:
        canopy = canopy_from_chm(job, chm)
        known = read_tops(job, tops, canopy.grid, canopy.frame)
        blocks, folder = job.blocks(canopy.heights), job.folder / "crowns"
        raster = job.scratch("labels", canopy.grid, "int64")
        work = partial(_segment_block, canopy, settings, folder, raster)
        tasks = _tasks(known, canopy.grid, blocks, given.margin(settings, canopy.grid.cell))
        results = job.stage("crowns", tr("Drawing crowns"), work, tasks, 0.7)
        numbers, fates, split = (np.array([*chain(*lists)], np.int64) for lists in zip(*results))
        known.fates[numbers] = fates
        # The negative keys sort against reading order, so the ids are reversed to match.
        ids = _Ids(raster, np.sort(split), fresh_ids(known, len(split))[::-1])
        count = int(np.count_nonzero(known.fates == Fate.CROWN)) + len(split)
        job.info(tr("Drew {count:,} crowns.").format(count=count))
        if len(split):
            job.info(
                tr(
                    "{count:,} of them were split off elongated groups, and have new ids "
                    "from {first}."
                ).format(count=len(split), first=ids.fresh.min())
            )
        if output:
            batches = [batch_path(folder, block) for block in blocks]
            _save_crowns(job, output, known, ids, batches, settings.method == "pouring")
        save_raster(job, labels, ids, canopy.frame, 0.1)
        without_crown = account_for(job, known, unused_tops)
    return job.with_warnings(CrownsResult(count, without_crown, len(split)))


def _tasks(tops: GivenTops, grid: Grid, blocks: Sequence[Window], margin: float) -> list[_Task]:
    usable = np.flatnonzero(tops.fates == Fate.CROWN)
    usable = usable[np.lexsort((tops.cols[usable], tops.rows[usable]))]
    sorted_rows, tasks = tops.rows[usable], []
    for block in blocks:
        window = grid.around(block, margin)
        near = usable[slice(*sorted_rows.searchsorted([window.row, window.row + window.rows]))]
        near = near[window.holds(tops.rows[near], tops.cols[near])]
        rows, cols = tops.rows[near] - window.row, tops.cols[near] - window.col
        tasks.append(_Task(block, window, near, tops.ids[near], rows, cols))
    return tasks


def _segment_block(
    canopy: Canopy, settings: SegmentSettings, folder: Path, raster: ScratchRaster, task: _Task
) -> list[list[int]]:
    """Returns the block's tops without a crown, their fates, and the keys of split-off crowns."""
    patch = canopy.patch(task.window, mend=settings.method != "watershed")
    heights = patch.heights[task.rows, task.cols]
    fates = np.select(
        [np.isnan(heights), heights < settings.min_height], [Fate.NO_DATA, Fate.TOO_LOW]
    )
    grows = np.flatnonzero(fates == Fate.CROWN)
    crowns = given.crowns_around(patch, task.rows[grows], task.cols[grows], settings)
    tops, split = grows[crowns.source], crowns.is_split
    fates[np.setdiff1d(grows, tops[~split])] = Fate.MERGED
    rows, cols = crowns.rows + task.window.row, crowns.cols + task.window.col
    keys = np.where(split, -1 - (rows.astype(np.int64) * canopy.grid.cols + cols), task.ids[tops])
    own = task.block.holds(rows, cols)
    at_tops = patch.heights[crowns.rows, crowns.cols]
    columns = {_TOP: task.numbers[tops], _KEY: keys, _AT_TOP: at_tops}
    columns["height"] = np.fmax(
        given.crown_heights(patch.heights, crowns.labels, len(keys)), at_tops
    )
    trees = Trees(
        crowns.rows, crowns.cols, crowns.labels, columns, crowns.fine_labels, crowns.is_round
    )
    TreeBatch.of(canopy.grid, task.window, patch, trees, own).save(batch_path(folder, task.block))
    raster.write(task.block, np.r_[0, keys][crowns.labels[task.block.within(task.window)]])
    refused = task.block.holds(task.rows + task.window.row, task.cols + task.window.col)
    refused &= fates != Fate.CROWN
    return [task.numbers[refused].tolist(), fates[refused].tolist(), keys[own & split].tolist()]


def _save_crowns(
    job: Job, path: PathLike, tops: GivenTops, ids: _Ids, batches: Sequence[Path], splits: bool
) -> None:
    layer = tops.layer
    measured = field_types(_without_bookkeeping(TreeBatch.load(batches[0])).columns)
    measured = {"tree_id": int, **measured, **({"split_from": int} if splits else {})}
    # The tops of a Crownwise map have their heights already, measured upright on a slope.
    stated = np.full(len(layer), np.nan)
    if {"height", "ground_elevation"} <= {x for x in layer.fields if layer.fields[x] is float}:
        stated = layer.numbers("height")
    known_types, name = known_leaf_types(layer, with_guesses=False), layer.field_named("leaf_type")
    if name:
        typed = [str(value or "") for value in layer.columns[name]]
        known_types = np.where(known_types == "", np.array(typed, str), known_types)

    def values_of(batch: TreeBatch) -> tuple[dict[str, Any], Array]:
        """The measured fields, and each crown's feature. One that was split off has none: -1."""
        numbers, keys = batch.columns[_TOP], batch.columns[_KEY]
        features = np.where(keys > 0, tops.features[numbers], -1)
        height, kind = np.r_[stated, np.nan][features], np.r_[known_types, [""]][features]
        is_ours = np.abs(height - batch.columns[_AT_TOP]) < _NEAR_HEIGHT
        return {
            **batch.columns,
            "tree_id": ids.of(keys),
            "height": np.where(is_ours, height, batch.columns["height"]),
            "leaf_type": np.where(kind == "", batch.columns["leaf_type"], kind),
            "split_from": np.where(keys < 0, tops.ids[numbers], np.array(None)),
        }, features

    def own_values(name: str, features: Array) -> list[Any]:
        return [layer.columns[name][n] if n >= 0 else None for n in features.tolist()]

    # A field of the tops stays, under another name, unless the crowns' field repeats it.
    repeated = {name for name in layer.fields if name.lower() in measured}
    for values, features in map(values_of, map(TreeBatch.load, batches)):
        repeated = {
            name
            for name in repeated
            if all(map(_is_repeated, own_values(name, features), values[name.lower()].tolist()))
        }
    own = [name for name in layer.fields if name.lower() != KEY]
    names = kept_names(job, own, measured, repeated)
    fields = {**measured, **{new: layer.fields[old] for old, new in names.items()}}
    with write_features(job.output(path), "polygon", layer.frame.crs, fields) as writer:
        loaded = map(TreeBatch.load, batches)
        for batch in job.track(tr("Writing trees"), loaded, len(batches), 0.2):
            values, features = values_of(batch)
            values |= {new: own_values(old, features) for old, new in names.items()}
            writer.add(polygon_wkb(batch.outlines, layer.frame), values, values["tree_id"])


def _is_repeated(stated: Any, measured: Any) -> bool:
    if isinstance(stated, (int, float)) and isinstance(measured, (int, float)):
        return abs(stated - measured) < _SAME_HEIGHT
    return stated in (None, "") or str(stated) == str(measured)


def _without_bookkeeping(batch: TreeBatch) -> TreeBatch:
    """A CHM knows no ground, so a top's own `ground_elevation` is carried over instead."""
    kept = {
        k: v for k, v in batch.columns.items() if k not in (_TOP, _KEY, _AT_TOP, "ground_elevation")
    }
    return replace(batch, columns=kept)
