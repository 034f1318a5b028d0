"""The area under crowns in each zone, measured block by block."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial

import numpy as np

from ..arrays import Array
from ..engine.job import Job
from ..engine.polygon_store import PolygonStore
from ..engine.stages import Stage
from ..geometry.polygon_cells import covered_lengths
from ..geometry.polygons import Polygons, around, touching
from ..raster.grid import Grid, Window
from ..text import tr
from .zones import Zones

#: Cover is measured along lines this many metres apart.
_LINE_SPACING = 0.1
# Each task carries a copy of its zones, so they are not all made at once.
_TASKS_AT_ONCE = 256


def covered_areas(job: Job, zones: Zones, crowns: Callable[[], Iterable[Polygons]]) -> Array:
    """Square metres, or NaN without a crown. `crowns` gives them in batches, each time anew."""
    extents = [around(batch.boxes()) for batch in crowns() if len(batch.x)]
    if not extents:
        job.info(tr("The trees have no crown size, so the cover stays empty."))
        return np.full(len(zones), np.nan)
    lines = Grid.covering(around(np.array(extents)), _LINE_SPACING)
    store = PolygonStore.empty(job.folder / "cover", lines, job.block_side(lines))
    for batch in crowns():
        boxes = batch.boxes()
        store.add(batch, np.zeros(len(boxes)), boxes, job.check_cancelled)
    covered, blocks, work = np.zeros(len(zones)), store.blocks(), partial(_cover_block, store)
    for start in range(0, len(blocks), _TASKS_AT_ONCE):
        job.check_cancelled()
        some = blocks[start : start + _TASKS_AT_ONCE]
        boxes = np.array([lines.part(block).bounds for block in some])
        nearby = touching(zones.boxes, around(boxes))
        members = [nearby[touching(zones.boxes[nearby], tuple(box))] for box in boxes]
        tasks = [(block, zones.polygons.subset(near)) for block, near in zip(some, members)]
        results = job.stage(Stage.COVER, work, tasks)
        for lengths, near in zip(results, members):
            covered[near] += np.array(lengths) * _LINE_SPACING
    return covered


def _cover_block(store: PolygonStore, task: tuple[Window, Polygons]) -> list[float]:
    block, zones = task
    return list(covered_lengths(zones, store.read(block)[0], store.grid, block).tolist())
