"""Which crown each of many points lies in."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..engine.job import Job
from ..engine.polygon_store import PolygonStore
from ..engine.sorting import distinct_count
from ..errors import FileError
from ..geometry.polygon_points import nearest_ids
from ..io.vectors import whole_polygons
from ..raster.grid import Grid, Window
from ..text import tr
from .features import Features
from .tree_fields import chosen_field

_BLOCK_METRES = 128


def crowns_by_block(job: Job, crowns: Features, id_field: str) -> PolygonStore:
    """The crowns by block, each numbered with its id."""
    grid = Grid.covering(crowns.bounds if len(crowns) else (0, 0, 0, 0), 1.0)
    store = PolygonStore.empty(job.folder / "crowns", grid, _BLOCK_METRES)
    if not len(crowns):
        return store
    name = chosen_field(crowns.head, id_field, "treeid")
    if name is None:
        job.info(tr("The crowns have no tree_id, so they are counted from 1 in their order."))
    free = _first_free_id(job, crowns, name) if name else 1
    for batch in crowns.batches([name] if name else []):
        ids = batch.numbers(name) if name else np.zeros(len(batch))
        lacking = np.flatnonzero(~(ids > 0))
        ids[lacking] = free + np.arange(len(lacking))
        free += len(lacking)
        polygons = whole_polygons(batch.geometries)
        store.add(polygons, ids, polygons.boxes(), job.check_cancelled)
    return store


def _first_free_id(job: Job, crowns: Features, name: str) -> int:
    """Also checks the ids."""
    given, start = 0, 1
    for batch in crowns.batches([name]):
        ids = batch.numbers(name)
        ids = ids[~np.isnan(ids)]
        usable = (ids == np.floor(ids)) & (ids >= 0) & (ids <= np.iinfo(np.int32).max)
        if not usable.all():
            raise FileError(
                batch.path,
                tr('The field "{name}" holds {value:g}, which cannot be a tree number.').format(
                    name=name, value=ids[~usable][0]
                ),
                tr("Use whole numbers from 1 to 2,147,483,647, or choose another field."),
            )
        given, start = given + np.count_nonzero(ids), max(start, int(ids.max(initial=0)) + 1)
    if given < len(crowns):
        job.warn(
            tr(
                '{count} crowns have 0 or nothing in "{name}". They are numbered from {start}.'
            ).format(count=len(crowns) - given, name=name, start=start)
        )
    every = (batch.numbers(name) for batch in crowns.batches([name]))
    if distinct_count((ids[ids > 0] for ids in every), job.folder, job.check_cancelled) < given:
        job.warn(
            tr('Some crowns share a number in "{name}", so their points do too.').format(name=name)
        )
    return start


def crown_labels(job: Job, store: PolygonStore, x: Array, y: Array, z: Array) -> Array:
    """In this computer's threads, since the points are in its memory."""
    labels = np.zeros(len(x), dtype=np.int32)

    def label(task: tuple[Window, Array]) -> None:
        block, points = task
        labels[points] = nearest_ids(*store.read(block), x[points], y[points])

    job.side_by_side(label, list(store.points_by_block(x, y)))
    return labels
