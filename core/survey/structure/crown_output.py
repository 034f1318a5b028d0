"""Keeping each block's 3D crowns in the work folder, and writing them as one result."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from ...arrays import Array, Bounds, PathLike
from ...engine.job import Job
from ...engine.scratch import block_name, load_arrays, save_arrays
from ...engine.stages import Stage
from ...geometry.polygons import Polygons
from ...geometry.prisms import Prisms, prism_corners
from ...io.mesh_output import Origin, write_mesh
from ...io.vectors import field_types, polygon_wkb, prism_wkb, write_features
from ...layers.tree_batch import TreeBatch, batch_path
from ...layers.tree_map import TreeMap
from ...raster.grid import Window
from ...structure.crowns import Crowns3d, Slices, diameters
from ...text import tr

_SLICE_FIELDS = {
    "tree_id": int,
    "level": int,
    "height_min": float,
    "height_max": float,
    "area": float,
    "diameter": float,
}
# Models are large, so they are written this many trees at a time.
_TREES_AT_ONCE = 500


def store_crowns(
    folder: Path, block: Window, crowns: Crowns3d, sides: int, has_elevations: bool
) -> None:
    slices, columns = crowns.slices, dict(crowns.columns)
    foot = columns["ground_elevation"][slices.tree]
    if not has_elevations:
        columns["ground_elevation"] = np.full(len(crowns.keys), np.nan)
    columns = {name: v.round(3) if v.dtype.kind == "f" else v for name, v in columns.items()}
    TreeBatch(crowns.keys, crowns.x, crowns.y, columns, None).save(batch_path(folder, block))
    starts = slices.tree.searchsorted(np.arange(len(crowns.keys) + 1))
    corners = prism_corners(crowns.contours, sides)
    prisms = Prisms(*corners, foot + slices.bottom, foot + slices.top, starts)
    for part in (slices, crowns.contours, prisms):
        save_arrays(_part_path(folder, block, type(part)), part._asdict())


def _part_path(folder: Path, block: Window, kind: type) -> Path:
    return folder / f"{block_name(block)}_{kind.__name__.lower()}.npz"


def save_slices(job: Job, path: PathLike, trees: TreeMap) -> None:
    form = "polygon", trees.frame.crs, _SLICE_FIELDS, job.check_cancelled, job.later
    with write_features(job.output(path), *form) as writer:
        for block, batch in _tracked(job, trees):
            contours = Polygons(**load_arrays(_part_path(trees.folder, block, Polygons)))
            slices = Slices(**load_arrays(_part_path(trees.folder, block, Slices)))
            sizes = (slices.bottom, slices.top, slices.area, diameters(slices.area))
            values = (batch.columns["tree_id"][slices.tree], slices.level, *np.round(sizes, 3))
            writer.add(polygon_wkb(contours, trees.frame), dict(zip(_SLICE_FIELDS, values)))


def save_models(job: Job, path: PathLike, trees: TreeMap, z_unit: float) -> None:
    form = "multipolygon_z", trees.frame.crs, field_types(next(trees.batches()).columns)
    with write_features(job.output(path), *form, job.check_cancelled, job.later) as writer:
        for columns, prisms in _models(job, trees):
            writer.add(prism_wkb(prisms, trees.frame, z_unit), columns, columns["tree_id"])


def save_mesh(job: Job, path: PathLike, trees: TreeMap, bounds: Bounds, sides: int) -> None:
    """Its origin is the south-west corner of `bounds` at the lowest tree's foot."""
    feet = [np.fmin.reduce(b.columns["ground_elevation"], initial=np.nan) for b in trees.batches()]
    east, north, elevation = np.floor([*bounds[:2], np.nan_to_num(np.fmin.reduce(feet))]).tolist()
    job.info(
        tr(
            "The mesh is in metres from east {east:.0f}, north {north:.0f} and elevation "
            "{elevation:.0f}."
        ).format(east=east, north=north, elevation=elevation)
    )
    origin = Origin(east, north, elevation, trees.frame.work_crs)
    with write_mesh(job.output(path), origin, sides) as add:
        for columns, prisms in _models(job, trees):
            add(columns["tree_id"], prisms)


def _tracked(job: Job, trees: TreeMap) -> Iterator[tuple[Window, TreeBatch]]:
    return job.track(Stage.WRITE_TREES, zip(trees.blocks, trees.batches()), len(trees.blocks))


def _models(job: Job, trees: TreeMap) -> Iterator[tuple[dict[str, Array], Prisms]]:
    for block, batch in _tracked(job, trees):
        prisms = Prisms(**load_arrays(_part_path(trees.folder, block, Prisms)))
        for first in range(0, len(batch.cells), _TREES_AT_ONCE):
            job.check_cancelled()
            end = first + _TREES_AT_ONCE
            yield {k: v[first:end] for k, v in batch.columns.items()}, prisms.trees(first, end)
