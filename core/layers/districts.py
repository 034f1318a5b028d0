"""A tree map too large for one file, written by the workers as a pair of files per district."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace
from functools import partial
from html import escape
from itertools import groupby, product
from pathlib import Path

import numpy as np

from ..arrays import PathLike
from ..engine.job import Job
from ..engine.scratch import load_arrays, save_arrays
from ..engine.stages import Stage
from ..errors import FileError
from ..geometry.polygons import rectangles
from ..io.vectors import field_types, polygon_wkb, write_features
from ..paths import SharedPath
from ..raster.grid import Window
from ..text import tr
from .tree_batch import TreeBatch, batch_path
from .tree_map import TreeMap, write_trees

_KINDS = {"tops": "point", "crowns": "polygon"}
#: The column and row of a district, counted from the origin of the map.
Place = tuple[int, int]


def district_list(folder: PathLike) -> Path:
    """The layer of a folder's districts, which must not be mixed with those of another run."""
    if any(Path(folder).glob("tops_*.gpkg")):
        raise FileError(
            folder,
            tr("It holds the districts of an earlier run, which would mix with the new ones."),
            tr("Empty it, or choose another folder."),
        )
    return Path(folder) / "districts.gpkg"


def save_districts(job: Job, listing: Path, trees: TreeMap, side: int) -> None:
    """Squares of `side` metres. A tree is in that of its top, with the id it has in one file."""
    rows = [list(row) for _, row in groupby(trees.blocks, key=lambda block: block.row)]
    # A task must not carry the list of all blocks.
    light, folder = replace(trees, blocks=[]), SharedPath(job.output(listing).parent)
    counts = list(job.map(Stage.NUMBER, partial(_count, light), rows))
    firsts = (1 + np.cumsum([0, *counts], dtype=np.int64)).tolist()
    list(job.map(Stage.NUMBER, partial(_number, light), list(zip(firsts, rows))))
    members: dict[Place, list[Window]] = defaultdict(list)
    for block in trees.blocks:
        west, south, east, north = (int(x // side) for x in trees.grid.part(block).bounds)
        for place in product(range(west, east + 1), range(south, north + 1)):
            members[place].append(block)
    tasks = sorted(members.items())
    counts = list(job.map(Stage.WRITE_DISTRICTS, partial(_write, light, folder, side), tasks))

    places = [place for (place, _), count in zip(tasks, counts) if count]
    names = [_name(place, side) for place in places]
    columns = {"name": np.array(names, str), "tree_count": np.array([*filter(None, counts)], "i8")}
    boxes = (np.tile(np.reshape(places, (-1, 2)), 2) + np.array([0.0, 0, 1, 1])) * side
    with write_features(
        job.output(listing), "polygon", trees.frame.crs, field_types(columns)
    ) as out:
        out.add(polygon_wkb(rectangles(boxes), trees.frame), columns)
    for kind in _KINDS if names else ():
        layers = "".join(
            f'<OGRVRTLayer name="{kind}_{escape(name)}"><SrcDataSource relativeToVRT="1">'
            f"{kind}_{escape(name)}.gpkg</SrcDataSource></OGRVRTLayer>\n"
            for name in names
        )
        (folder / f"{kind}.vrt").write_text(
            f'<OGRVRTDataSource><OGRVRTUnionLayer name="{kind}">\n{layers}'
            "<PreserveSrcFID>ON</PreserveSrcFID><FieldStrategy>FirstLayer</FieldStrategy>\n"
            "</OGRVRTUnionLayer></OGRVRTDataSource>\n",
            encoding="utf-8",
        )


def _name(place: Place, side: int) -> str:
    return f"{place[0] * side}_{place[1] * side}"


def _count(trees: TreeMap, row: list[Window]) -> int:
    return sum(len(load_arrays(batch_path(trees.folder, x), "cells")["cells"]) for x in row)


def _number(trees: TreeMap, task: tuple[int, list[Window]]) -> None:
    """`task` is the first id of a row of blocks, and that row."""
    for block, ids in zip(task[1], trees.ids_of_row(*task)):
        save_arrays(trees.path(block, "ids"), {"tree_id": ids})


def _write(trees: TreeMap, folder: Path, side: int, task: tuple[Place, list[Window]]) -> int:
    place, blocks = task

    def own(block: Window, with_crowns: bool) -> TreeBatch:
        batch = trees.batch(block, with_crowns)
        batch = replace(batch, columns={**load_arrays(trees.path(block, "ids")), **batch.columns})
        return batch.only(
            np.flatnonzero((batch.x // side == place[0]) & (batch.y // side == place[1]))
        )

    count = sum(len(own(block, False).x) for block in blocks)
    for name, kind in _KINDS.items() if count else ():
        path = folder / f"{name}_{_name(place, side)}.gpkg"
        # Another worker may have died over it.
        path.unlink(missing_ok=True)
        write_trees(path, kind, trees.frame, (own(block, kind == "polygon") for block in blocks))
    return count
