"""Crowns around the user's own tops, block by block."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ..arrays import Array, PathLike
from ..engine.job import Job
from ..engine.scratch import ScratchRaster
from ..engine.stages import Stage
from ..io.vectors import field_types, polygon_wkb, write_features
from ..layers.given_tops import Fate, GivenTops
from ..layers.saving import KEY, kept_names
from ..layers.tree_batch import TreeBatch, batch_path
from ..layers.tree_fields import known_leaf_types
from ..raster.grid import Grid, Window
from ..raster.views import View
from ..settings.trees import SegmentSettings
from ..trees import given
from ..trees.methods import LEAF_MARGIN
from ..trees.patch import Trees
from .survey import Survey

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
class CrownIds(View):
    """A raster of crown keys, read as a `Surface` of final `tree_id` values."""

    #: The keys of all split-off crowns, ascending, and their ids.
    split: Array
    fresh: Array

    def of(self, keys: Array) -> Array:
        ids, waiting = keys.copy(), keys[keys < 0]
        place = self.split.searchsorted(waiting)
        ids[keys < 0] = np.r_[self.fresh, 0][place] * (np.r_[self.split, 0][place] == waiting)
        return ids

    def read(self, window: Window) -> Array:
        return self.of(self.source.read(window))


@dataclass(frozen=True)
class _Task:
    block: Window
    window: Window
    #: The tops in the window, in reading order: their numbers, ids, and cells in the window.
    numbers: Array
    ids: Array
    rows: Array
    cols: Array


def crown_tasks(
    tops: GivenTops, grid: Grid, blocks: Sequence[Window], margin: float
) -> list[_Task]:
    usable = np.flatnonzero(tops.fates == Fate.CROWN)
    usable = usable[np.lexsort((tops.cols[usable], tops.rows[usable]))]
    sorted_rows, tasks = tops.rows[usable], []
    for block in blocks:
        window = grid.around(block, max(margin, LEAF_MARGIN))
        near = usable[slice(*sorted_rows.searchsorted([window.row, window.row + window.rows]))]
        near = near[window.holds(tops.rows[near], tops.cols[near])]
        rows, cols = tops.rows[near] - window.row, tops.cols[near] - window.col
        tasks.append(_Task(block, window, near, tops.ids[near], rows, cols))
    return tasks


def segment_block(
    survey: Survey, settings: SegmentSettings, folder: Path, raster: ScratchRaster, task: _Task
) -> list[list[int]]:
    """Returns the block's tops without a crown, their fates, and the keys of split-off crowns."""
    patch = survey.patch(task.window, mend=settings.method != "watershed")
    heights = patch.heights[task.rows, task.cols]
    fates = np.select(
        [np.isnan(heights), heights < settings.min_height], [Fate.NO_DATA, Fate.TOO_LOW]
    )
    grows = np.flatnonzero(fates == Fate.CROWN)
    crowns = given.crowns_around(patch, task.rows[grows], task.cols[grows], settings)
    tops, split = grows[crowns.source], crowns.is_split
    fates[np.setdiff1d(grows, tops[~split])] = Fate.MERGED
    rows, cols = crowns.rows + task.window.row, crowns.cols + task.window.col
    keys = np.where(split, -1 - (rows.astype(np.int64) * survey.grid.cols + cols), task.ids[tops])
    own = task.block.holds(rows, cols)
    at_tops = patch.heights[crowns.rows, crowns.cols]
    columns = {_TOP: task.numbers[tops], _KEY: keys, _AT_TOP: at_tops}
    columns["height"] = np.fmax(
        given.crown_heights(patch.heights, crowns.labels, len(keys)), at_tops
    )
    trees = Trees(
        crowns.rows, crowns.cols, crowns.labels, columns, crowns.fine_labels, crowns.is_round
    )
    TreeBatch.of(survey.grid, task.window, patch, trees, own).save(batch_path(folder, task.block))
    raster.write(task.block, np.r_[0, keys][crowns.labels[task.block.within(task.window)]])
    refused = task.block.holds(task.rows + task.window.row, task.cols + task.window.col)
    refused &= fates != Fate.CROWN
    return [task.numbers[refused].tolist(), fates[refused].tolist(), keys[own & split].tolist()]


def save_given_crowns(
    job: Job, path: PathLike, tops: GivenTops, ids: CrownIds, batches: Sequence[Path], splits: bool
) -> None:
    layer = tops.layer
    measured = field_types(TreeBatch.load(batches[0]).columns)
    # A CHM knows no ground, so a top's own `ground_elevation` is carried over instead.
    for key in (_TOP, _KEY, _AT_TOP, "ground_elevation"):
        del measured[key]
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
        for batch in job.track(Stage.WRITE_TREES, loaded, len(batches)):
            values, features = values_of(batch)
            values |= {new: own_values(old, features) for old, new in names.items()}
            writer.add(polygon_wkb(batch.outlines, layer.frame), values, values["tree_id"])


def _is_repeated(stated: Any, measured: Any) -> bool:
    if isinstance(stated, (int, float)) and isinstance(measured, (int, float)):
        return abs(stated - measured) < _SAME_HEIGHT
    return stated in (None, "") or str(stated) == str(measured)
