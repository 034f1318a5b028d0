"""Running a method block by block, and writing its trees as one seamless result."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, groupby, islice
from pathlib import Path

import numpy as np

from ...arrays import Array, PathLike
from ...geometry.outlines import LIGHT, ROUND, trace_outlines
from ...geometry.polygons import Polygons, joined
from ...io.frame import Frame
from ...io.vectors import (
    FeatureWriter,
    field_types,
    inside,
    point_wkb,
    polygon_wkb,
    write_features,
)
from ...raster.grid import Grid, Window
from ...text import tr
from ...tiling.scratch import ScratchRaster, block_name, load_arrays, save_arrays
from ...trees.measures.attributes import size_columns, tree_columns
from ...trees.patch import CanopyPatch, Trees
from ..data_check import tallest_trees
from ..inputs import review_trees
from ..job import Job, Result
from ..outputs import start_saving_raster
from ..second_thread import second_thread
from ..surfaces.canopy import Canopy

_COLUMN = "column_"
_DECIMALS = 3


@dataclass(frozen=True)
class TreeBatch:
    """The trees whose tops lie in one block."""

    #: Each top's cell, counted in reading order over the whole grid.
    cells: Array
    x: Array
    y: Array
    columns: dict[str, Array]
    crowns: Polygons | None

    @property
    def outlines(self) -> Polygons:
        """The crowns; none if only tops were sought."""
        return joined([]) if self.crowns is None else self.crowns

    @classmethod
    def of(
        cls, grid: Grid, window: Window, patch: CanopyPatch, trees: Trees, own: Array
    ) -> TreeBatch:
        """The trees chosen by the mask `own` from a patch that covers `window` of `grid`."""
        columns, crowns, chosen = tree_columns(patch, trees), None, np.flatnonzero(own)
        if trees.labels is not None:
            labels = trees.labels if trees.fine_labels is None else trees.fine_labels
            parts = len(labels) // window.rows
            fine = Grid(
                grid.west, grid.north, grid.cell / parts, grid.rows * parts, grid.cols * parts
            )
            wanted, smoothing = np.r_[False, own], ROUND if trees.is_round else LIGHT
            present, crowns = trace_outlines(labels, fine, window.split(parts), wanted, smoothing)
            chosen = present - 1
        columns = {name: values[chosen] for name, values in columns.items()}
        if crowns is not None:
            columns.update(size_columns(crowns.areas()))
        for name, values in columns.items():
            if values.dtype.kind == "f":
                columns[name] = values.astype(float).round(_DECIMALS)
        rows, cols = trees.rows[chosen] + window.row, trees.cols[chosen] + window.col
        return cls(rows.astype(np.int64) * grid.cols + cols, *grid.xy(rows, cols), columns, crowns)

    @classmethod
    def load(cls, path: Path, with_crowns: bool = True) -> TreeBatch:
        with np.load(path) as file:
            stored = {k: file[k] for k in file.files if with_crowns or not k.startswith("crown_")}
        columns = {k.removeprefix(_COLUMN): v for k, v in stored.items() if k.startswith(_COLUMN)}
        rings = [stored[f"crown_{name}"] for name in Polygons._fields if "crown_x" in stored]
        crowns = Polygons(*rings) if rings else None
        return cls(stored["cells"], stored["x"], stored["y"], columns, crowns)

    def save(self, path: Path) -> None:
        arrays = {"cells": self.cells, "x": self.x, "y": self.y}
        arrays.update({_COLUMN + name: values for name, values in self.columns.items()})
        if self.crowns is not None:
            arrays.update({f"crown_{name}": v for name, v in self.crowns._asdict().items()})
        save_arrays(path, arrays)


@dataclass(frozen=True)
class FoundTrees:
    """All trees of a job, in the work folder."""

    folder: Path
    blocks: list[Window]
    frame: Frame
    count: int
    #: Square metres with data.
    area: float
    #: The canopy that the method saw, if it was asked to be kept.
    heights: ScratchRaster | None

    def batches(self) -> Iterator[TreeBatch]:
        """Block by block, with `tree_id` counting the tops from north-west to south-east."""
        return _numbered(self.folder, _rows(self.blocks))


def batches_as_found(
    folder: Path,
    blocks: list[Window],
    running: Iterator[Result],
    results: list[Result],
    when_all_found: Callable[[], None],
) -> Iterator[TreeBatch]:
    """`FoundTrees.batches` from a running stage, whose `results` are collected on the way.

    So each row of blocks can be written while the next is searched.
    """

    def finished_rows() -> Iterator[list[Window]]:
        *rows, last = _rows(blocks)
        for row in rows:
            results.extend(islice(running, len(row)))
            yield row
        results.extend(running)
        when_all_found()
        yield last

    return _numbered(folder, finished_rows())


def _rows(blocks: list[Window]) -> list[list[Window]]:
    return [list(row) for _, row in groupby(blocks, key=lambda block: block.row)]


def _numbered(folder: Path, rows: Iterable[list[Window]]) -> Iterator[TreeBatch]:
    """The ids do not depend on the blocks, and only one row's tops are ever in memory."""
    first_id = 1
    for row in rows:
        paths = [batch_path(folder, block) for block in row]
        cells = np.sort(np.concatenate([load_arrays(path, "cells")["cells"] for path in paths]))
        for batch in map(TreeBatch.load, paths):
            columns = {"tree_id": first_id + cells.searchsorted(batch.cells), **batch.columns}
            yield replace(batch, columns=columns)
        first_id += len(cells)


def batch_path(folder: Path, block: Window) -> Path:
    return folder / f"{block_name(block)}.npz"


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


def save_trees(
    job: Job,
    batches: Iterator[TreeBatch],
    frame: Frame,
    tops: PathLike | None,
    crowns: PathLike | None,
) -> None:
    """Write the declared outputs that were asked for."""
    first = next(batches)
    fields = field_types(first.columns)
    with ExitStack() as stack:
        top_writer, crown_writer = (
            stack.enter_context(
                write_features(job.output(path), geometry, frame.crs, fields, job.check_cancelled)
            )
            if path
            else None
            for path, geometry in ((tops, "point"), (crowns, "polygon"))
        )
        # In one thread, since two would only wait for a lock that all of SQLite shares.
        for batch in chain([first], batches):
            job.check_cancelled()
            if top_writer:
                add_tops(top_writer, batch, frame)
            if crown_writer and batch.crowns is not None:
                wkb = polygon_wkb(batch.crowns, frame)
                crown_writer.add(wkb, batch.columns, batch.columns["tree_id"])


def add_tops(writer: FeatureWriter, batch: TreeBatch, frame: Frame) -> None:
    writer.add(point_wkb(batch.x, batch.y, frame), batch.columns, batch.columns["tree_id"])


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
