"""A map of trees of any size, the same whether it was found in a survey or read from a layer."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, groupby
from pathlib import Path
from typing import Any

import numpy as np

from ..arrays import Array, Bounds, PathLike
from ..engine.job import Job
from ..engine.scratch import block_name, load_arrays, save_arrays, whole_file
from ..engine.stages import Stage
from ..geometry.polygons import touching
from ..groups import grouped
from ..io.frame import Frame
from ..io.vectors import (
    BATCH_FEATURES,
    Layer,
    field_types,
    point_wkb,
    polygon_wkb,
    whole_polygons,
    write_features,
)
from ..raster.grid import Grid, Surface, Window
from .features import Features
from .saving import tidied
from .tree_batch import TreeBatch, batch_path

Columns = Mapping[str, Array]
_BLANK = {"f": np.nan, "U": ""}


@dataclass(frozen=True)
class TreeMap:
    """A `TreeBatch` in the work folder for each of `blocks`."""

    folder: Path
    grid: Grid
    frame: Frame
    blocks: list[Window]
    count: int
    #: Square metres of the survey in which the trees were sought.
    area: float = 0.0
    #: The layer that was read, with all its fields. It stays behind when the map goes to workers.
    layer: Features | None = None
    #: Metres east and north from the layer to the batches.
    offset: tuple[float, float] = (0.0, 0.0)
    #: Where the job keeps what it measures on the trees, if other jobs share `folder`.
    measures: Path | None = None
    #: The mended heights in which the trees were found, if they were kept.
    canopy: Surface | None = None

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "layer": None}

    @classmethod
    def read(
        cls,
        job: Job,
        crowns: Features,
        grid: Grid,
        side: int,
        describe: Callable[[int, Layer, Array], tuple[Array, Columns]],
        fields: Collection[str] = (),
        offset: tuple[float, float] = (0.0, 0.0),
    ) -> TreeMap:
        """File the crowns that touch `grid` by their middles, in blocks of `side` cells.

        `describe` sees some crowns, as the first one's number, their `fields` and their boxes. It
        gives a mask of those to file, and the columns to keep with them.
        """
        folder, parts = job.folder / "map", defaultdict(list)
        for start, batch in crowns.tracked(Stage.PLACE, fields):
            outlines = whole_polygons(batch.geometries).moved(*offset)
            boxes = outlines.boxes()
            (is_wanted, columns), near = describe(start, batch, boxes), touching(boxes, grid.bounds)
            x, y = outlines.middles().T
            trees = TreeBatch(start + np.arange(len(x)), x, y, dict(columns), outlines)
            near = near[is_wanted[near]]
            rows, cols = grid.index(x[near], y[near])
            rows, cols = rows.clip(0, grid.rows - 1) // side, cols.clip(0, grid.cols - 1) // side
            for key, some in grouped((rows << 32) + cols):
                parts[key].append(folder / f"part_{key}_{start}.npz")
                trees.only(near[some]).save(parts[key][-1])
        blocks = []
        for key in sorted(parts) or [0]:
            job.check_cancelled()
            row, col = divmod(key, 1 << 32)
            blocks.append(Window(row * side, col * side, side, side))
            batches = [*map(TreeBatch.load, parts[key])] or [trees.only(near)]
            TreeBatch.joined(batches).save(batch_path(folder, blocks[-1]))
        return cls(folder, grid, crowns.head.frame, blocks, len(crowns), 0.0, crowns, offset)

    def batch(self, block: Window, with_crowns: bool = True) -> TreeBatch:
        return TreeBatch.load(batch_path(self.folder, block), with_crowns)

    def path(self, block: Window, name: str) -> Path:
        """For a file of what a job has measured on a block's trees."""
        return (self.measures or self.folder) / f"{block_name(block)}_{name}.npz"

    def batches(self) -> Iterator[TreeBatch]:
        """Block by block, with `tree_id` counting found trees from north-west to south-east.

        The ids do not depend on the blocks, and only one row's tops are ever in memory.
        """
        first_id = 1
        for _, blocks in groupby(self.blocks, key=lambda block: block.row):
            row = list(blocks)
            for block, ids in zip(row, self.ids_of_row(first_id, row)):
                batch = self.batch(block)
                yield replace(batch, columns={"tree_id": ids, **batch.columns})
                first_id += len(ids)

    def ids_of_row(self, first_id: int, row: Sequence[Window]) -> list[Array]:
        """For each block of a whole row, its trees' ids."""
        cells = [load_arrays(batch_path(self.folder, block), "cells")["cells"] for block in row]
        if self.layer is not None:
            return [own + 1 for own in cells]
        in_order = np.sort(np.concatenate(cells))
        return [first_id + in_order.searchsorted(own) for own in cells]

    def within(self, bounds: Bounds) -> TreeBatch:
        """The trees whose tops lie there, without their outlines."""
        near = touching(self._boxes, bounds).tolist() or [0]
        trees = TreeBatch.joined([self.batch(self.blocks[n], with_crowns=False) for n in near])
        places = np.c_[trees.x, trees.y]
        return trees.only(np.flatnonzero(((places >= bounds[:2]) & (places < bounds[2:])).all(1)))

    def by_feature(self, job: Job, name: str) -> Callable[[int, int], dict[str, Array]]:
        """What was measured under `name`, for so many features of the layer from a number on.

        Trees that were not filed get NaN, empty text or False.
        """
        folder, filed = (self.measures or self.folder) / name, defaultdict(list)
        for block in self.blocks:
            job.check_cancelled()
            numbers, columns = self.batch(block, False).cells, load_arrays(self.path(block, name))
            # As rows, because a layer in no order has a file for each block in each batch.
            named = {"#": numbers, **columns}
            rows = np.rec.fromarrays(list(named.values()), [(k, v.dtype) for k, v in named.items()])
            for key, some in grouped(numbers // BATCH_FEATURES):
                filed[key].append(folder / f"{key}_{block_name(block)}.npy")
                with whole_file(filed[key][-1]) as file:
                    np.save(file, rows[some])
        # Reports read each batch many times.
        for key, paths in filed.items():
            job.check_cancelled()
            pieces = [np.load(path) for path in paths]
            joined = {name: np.concatenate([piece[name] for piece in pieces]) for name in named}
            save_arrays(folder / f"{key}.npz", joined)

        def of_batch(start: int, count: int) -> dict[str, Array]:
            keys = range(start // BATCH_FEATURES, (start + count - 1) // BATCH_FEATURES + 1)
            parts = [load_arrays(folder / f"{key}.npz") for key in keys if key in filed]
            at = np.concatenate([np.empty(0, np.int64), *(part["#"] for part in parts)]) - start
            own, found = (at >= 0) & (at < count), {}
            for field, example in columns.items():
                values = np.concatenate([example[:0], *(part[field] for part in parts)])
                found[field] = np.full(count, _BLANK.get(values.dtype.kind, 0), values.dtype)
                found[field][at[own]] = values[own]
            return found

        return of_batch

    def save(self, job: Job, tops: PathLike | None, crowns: PathLike | None = None) -> None:
        """Write the declared outputs that were asked for."""
        for path, kind in ((crowns, "polygon"), (tops, "point")):
            if path:
                batches = job.track(Stage.WRITE_TREES, self.batches(), len(self.blocks))
                write_trees(
                    job.output(path), kind, self.frame, batches, job.check_cancelled, job.later
                )

    @cached_property
    def _boxes(self) -> Array:
        return np.array([self.grid.part(block).bounds for block in self.blocks])


def write_trees(
    path: Path, kind: str, frame: Frame, batches: Iterator[TreeBatch], *more: Any
) -> None:
    """Each "point" or "polygon" under its `tree_id`. `more` goes to `write_features`."""
    first = next(batches)
    with write_features(path, kind, frame.crs, field_types(first.columns), *more) as writer:
        for batch in chain([first], batches):
            if kind == "point":
                wkb = point_wkb(batch.x, batch.y, frame)
            else:
                wkb = polygon_wkb(batch.outlines, frame)
            texts = {k: tidied(v) for k, v in batch.columns.items() if v.dtype.kind == "U"}
            writer.add(wkb, batch.columns | texts, batch.columns["tree_id"])
