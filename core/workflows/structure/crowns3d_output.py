"""Keeping each block's 3D crowns in the work folder, and writing them as one result."""

from __future__ import annotations

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path

import numpy as np

from ...arrays import Array, PathLike
from ...geometry.polygons import Polygons
from ...geometry.prisms import Prisms, prism_corners
from ...io.mesh_output import Origin, write_mesh
from ...io.vectors import (
    FeatureWriter,
    boxes_of,
    field_types,
    polygon_wkb,
    prism_wkb,
    write_features,
)
from ...raster.grid import Window
from ...structure.crowns import Crowns, Slices, diameters
from ...text import tr
from ...tiling.scratch import block_name, load_arrays, save_arrays
from ..job import Job
from ..surfaces.cloud import open_point_files
from ..trees.tree_blocks import FoundTrees, TreeBatch, add_tops, batch_path
from .vegetation import Vegetation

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
    folder: Path, block: Window, crowns: Crowns, sides: int, has_elevations: bool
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


def save_crowns(
    job: Job,
    found: FoundTrees,
    vegetation: Vegetation,
    sides: int,
    tops: PathLike | None,
    slices: PathLike | None,
    models: PathLike | None,
    mesh: PathLike | None,
) -> None:
    """Write the declared outputs that were asked for."""
    frame, fields = found.frame, field_types(next(found.batches()).columns)
    files = open_point_files(job, vegetation.cloud.source)[0]
    z_unit = next((file for file in files if file.crs), files[0]).z_unit
    with ExitStack() as stack:

        def layer(
            path: PathLike | None, kind: str, fields: dict[str, type]
        ) -> FeatureWriter | None:
            if not path:
                return None
            target = job.output(path)
            return stack.enter_context(write_features(target, kind, frame.crs, fields))

        if mesh:
            origin = _mesh_origin(job, found, vegetation)
            add_mesh = stack.enter_context(write_mesh(job.output(mesh), origin, sides))
        top_writer, slice_writer = (
            layer(tops, "point", fields),
            layer(slices, "polygon", _SLICE_FIELDS),
        )
        model_writer = layer(models, "multipolygon_z", fields)
        # The slices are by far the most features, so they get a thread of their own.
        beside = stack.enter_context(ThreadPoolExecutor(1))
        pairs = zip(found.blocks, found.batches())
        for block, batch in job.track(tr("Writing trees"), pairs, len(found.blocks)):
            writing = slice_writer and beside.submit(_add_slices, slice_writer, found, block, batch)
            if top_writer:
                add_tops(top_writer, batch, frame)
            for columns, prisms in _models(found, block, batch) if models or mesh else ():
                if model_writer:
                    starts = prisms.starts[:-1] * sides
                    boxes = boxes_of(prisms.x.ravel(), prisms.y.ravel(), starts, frame)
                    wkb = prism_wkb(prisms, frame, z_unit)
                    model_writer.add(wkb, columns, columns["tree_id"], boxes)
                if mesh:
                    add_mesh(columns["tree_id"], prisms)
            if writing:
                writing.result()


def _part_path(folder: Path, block: Window, kind: type) -> Path:
    return folder / f"{block_name(block)}_{kind.__name__.lower()}.npz"


def _add_slices(writer: FeatureWriter, found: FoundTrees, block: Window, batch: TreeBatch) -> None:
    contours = Polygons(**load_arrays(_part_path(found.folder, block, Polygons)))
    slices = Slices(**load_arrays(_part_path(found.folder, block, Slices)))
    sizes = (slices.bottom, slices.top, slices.area, diameters(slices.area))
    values = (batch.columns["tree_id"][slices.tree], slices.level, *np.round(sizes, 3))
    x, y, rings, polygons = contours
    boxes = boxes_of(x, y, rings[polygons[:-1]], found.frame)
    writer.add(polygon_wkb(contours, found.frame), dict(zip(_SLICE_FIELDS, values)), boxes=boxes)


def _models(
    found: FoundTrees, block: Window, batch: TreeBatch
) -> Iterator[tuple[dict[str, Array], Prisms]]:
    prisms = Prisms(**load_arrays(_part_path(found.folder, block, Prisms)))
    for first in range(0, len(batch.cells), _TREES_AT_ONCE):
        end = first + _TREES_AT_ONCE
        yield {name: v[first:end] for name, v in batch.columns.items()}, prisms.trees(first, end)


def _mesh_origin(job: Job, found: FoundTrees, vegetation: Vegetation) -> Origin:
    """The south-west corner of the cloud at the lowest tree's foot, in whole metres."""
    feet = [np.fmin.reduce(b.columns["ground_elevation"], initial=np.nan) for b in found.batches()]
    corner = [*vegetation.cloud.bounds[:2], np.nan_to_num(np.fmin.reduce(feet))]
    east, north, elevation = np.floor(corner).tolist()
    job.info(
        tr(
            "The mesh is in metres from east {east:.0f}, north {north:.0f} and elevation "
            "{elevation:.0f}."
        ).format(east=east, north=north, elevation=elevation)
    )
    return Origin(east, north, elevation, found.frame.work_crs)
