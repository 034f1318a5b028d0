"""The trees of a comparison on their way to the output, and a map found in the earlier survey."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

from ...arrays import Array
from ...engine.job import Job
from ...geometry.polygons import Polygons
from ...io.vectors import field_types
from ...layers.tree_batch import batch_path
from ...layers.tree_map import FoundTrees
from ...settings.mapping import MapSettings
from ...trees import methods
from ..canopy import Canopy
from ..tree_search import find_in_blocks
from .verdicts import Judged

#: The fields that a comparison gives every tree.
VERDICT_FIELDS = {
    **dict.fromkeys(("status", "reason"), str),
    **dict.fromkeys(("growth", "growth_sd", "height_was", "height_now", "crown_loss"), float),
    **dict.fromkeys(("shift_x", "shift_y"), float),
}
#: The field for the change in each amount that trees may carry.
STOCK_FIELDS = {"volume_m3": "change_m3", "carbon_kg": "change_kgc"}


class Rows(NamedTuple):
    """Some trees of the output, in the map's coordinates."""

    #: Their places in the file, from 1.
    order: Array
    x: Array
    y: Array
    outlines: Polygons
    columns: Mapping[str, Any]
    #: The user's own geometries, which are written in place of the outlines.
    geometries: Sequence[Any] = ()


@dataclass(frozen=True)
class FoundMap:
    found: FoundTrees
    blocks: list[Judged]
    #: Metres east and north from the map to the earlier survey.
    offset: tuple[float, float] = (0.0, 0.0)
    is_multipart: bool = False

    @classmethod
    def of(cls, job: Job, canopy: Canopy, settings: MapSettings) -> FoundMap:
        find = partial(methods.find_trees, settings=settings)
        found = find_in_blocks(job, canopy, find, methods.margin(settings, canopy.grid.cell))
        return cls(found, [Judged(batch_path(found.folder, block)) for block in found.blocks])

    @property
    def count(self) -> int:
        return self.found.count

    @property
    def last_id(self) -> int:
        return self.found.count

    @property
    def batch_count(self) -> int:
        return len(self.blocks)

    @property
    def fields(self) -> dict[str, type]:
        return {**field_types(next(self.found.batches()).columns), **VERDICT_FIELDS}

    def rows(self) -> Iterator[Rows]:
        for batch, block in zip(self.found.batches(), self.blocks):
            columns = {**batch.columns, **block.verdicts()}
            yield Rows(columns["tree_id"], batch.x, batch.y, batch.outlines, columns)
