"""Keeping each block's 3D crowns in the work folder, and writing them as one result."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...arrays import Array, PathLike
from ...engine.job import Job, Result
from ...engine.scratch import block_name, load_arrays, save_arrays
from ...engine.second_thread import second_thread
from ...geometry.overlay import Check
from ...geometry.polygons import Polygons
from ...geometry.prisms import Prisms, prism_corners
from ...io.mesh_output import Origin, write_mesh
from ...io.points import PointFile
from ...io.vectors import FeatureWriter, field_types, polygon_wkb, prism_wkb, write_features
from ...layers.tree_batch import TreeBatch, batch_path
from ...layers.tree_map import FoundTrees, add_tops, batches_as_found
from ...raster.grid import Window
from ...structure.crowns import Crowns, Slices, diameters
from ...text import tr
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


class CrownOutputs(NamedTuple):
    """Those that were asked for; all are declared to the job."""

    tops: PathLike | None
    slices: PathLike | None
    models: PathLike | None
    mesh: PathLike | None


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
    running: Iterator[Result],
    vegetation: Vegetation,
    files: list[PointFile],
    sides: int,
    outputs: CrownOutputs,
) -> list[Result]:
    """Write the outputs while the stage that is `running` fills the blocks. Returns its results."""
    frame, results, saving = found.frame, list[Result](), []
    z_unit = next((file for file in files if file.crs), files[0]).z_unit
    with second_thread(job) as beside, ExitStack() as stack:

        def start_mesh() -> None:
            """It has to wait for all trees, since its origin lies at the lowest."""
            job.feedback.step(tr("Writing trees"))
            if outputs.mesh:
                target, origin = job.output(outputs.mesh), _mesh_origin(job, found, vegetation)
                save = partial(_save_mesh, target, origin, sides, found, beside.check)
                saving.append(beside.start(save))

        def layer(
            path: PathLike | None, kind: str, fields: dict[str, type]
        ) -> FeatureWriter | None:
            if not path:
                return None
            writing = write_features(job.output(path), kind, frame.crs, fields, job.check_cancelled)
            return stack.enter_context(writing)

        batches = batches_as_found(found.folder, found.blocks, running, results, start_mesh)
        first = next(batches)
        top_writer = layer(outputs.tops, "point", field_types(first.columns))
        slice_writer = layer(outputs.slices, "polygon", _SLICE_FIELDS)
        model_writer = layer(outputs.models, "multipolygon_z", field_types(first.columns))
        for batch, block in zip(chain([first], batches), found.blocks):
            job.check_cancelled()
            if top_writer:
                add_tops(top_writer, batch, frame)
            if slice_writer:
                _add_slices(slice_writer, found, block, batch)
            if model_writer:
                for columns, prisms in _models(found, block, batch):
                    job.check_cancelled()
                    wkb = prism_wkb(prisms, frame, z_unit)
                    model_writer.add(wkb, columns, columns["tree_id"])
        for wait in saving:
            wait()
    return results


def _save_mesh(path: Path, origin: Origin, sides: int, found: FoundTrees, check: Check) -> None:
    with write_mesh(path, origin, sides) as add:
        for block, batch in zip(found.blocks, found.batches()):
            for columns, prisms in _models(found, block, batch):
                check()
                add(columns["tree_id"], prisms)


def _part_path(folder: Path, block: Window, kind: type) -> Path:
    return folder / f"{block_name(block)}_{kind.__name__.lower()}.npz"


def _add_slices(writer: FeatureWriter, found: FoundTrees, block: Window, batch: TreeBatch) -> None:
    contours = Polygons(**load_arrays(_part_path(found.folder, block, Polygons)))
    slices = Slices(**load_arrays(_part_path(found.folder, block, Slices)))
    sizes = (slices.bottom, slices.top, slices.area, diameters(slices.area))
    values = (batch.columns["tree_id"][slices.tree], slices.level, *np.round(sizes, 3))
    writer.add(polygon_wkb(contours, found.frame), dict(zip(_SLICE_FIELDS, values)))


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
