"""A map of trees of any size, the same whether it was found or read."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass, replace
from itertools import chain, groupby, islice
from pathlib import Path

import numpy as np

from ..arrays import PathLike
from ..engine.job import Job, Result
from ..engine.scratch import ScratchRaster, load_arrays
from ..io.frame import Frame
from ..io.vectors import (
    FeatureWriter,
    field_types,
    point_wkb,
    polygon_wkb,
    write_features,
)
from ..raster.grid import Window
from .tree_batch import TreeBatch, batch_path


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
