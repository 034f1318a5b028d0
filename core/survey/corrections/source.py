"""The inputs of a correction, in forms from which any small part is quickly read."""

from __future__ import annotations

from collections import defaultdict
from typing import Any, cast

import numpy as np

from ...arrays import Array, PathLike
from ...engine.job import Job
from ...geometry.polygons import starts_of
from ...io.frame import Frame
from ...io.vectors import STORED_WKB, FiledGeometries, FileLayer, Geometries, Layer, StoredReader
from ...layers.features import open_features
from ...layers.given_tops import LAST_ID, as_ids
from ..survey import Survey
from .tree import EDITED, Edit, field_for, is_own_use, is_record

# No correction looks at the canopy further from a top or a crown's corner.
_FURTHEST_METRES = 220.0
_PLACING = {edit.value for edit in (Edit.ADDED, Edit.MOVED, Edit.SPLIT, Edit.MERGED)}


class Source:
    """Tops or crowns. A few numbers per feature are in memory, and the rest in the work folder."""

    def __init__(self, job: Job, path: PathLike, frame: Frame, name: str) -> None:
        self.reader = StoredReader(path)
        self.features = open_features(job, self.reader, frame, name)
        self.head = cast(FileLayer, self.features.head)
        #: The highest id that the map has had, and whether some ids are no such numbers.
        self.last_id, self.has_other_ids = 0, False
        #: The user's own fields that have the name of one of ours.
        self.foreign: dict[str, None] = {}
        parts = defaultdict(list)
        for batch in self.features.batches(set(self.head.fields) - {STORED_WKB}):
            # All batches lie in one file.
            self._path = cast(FiledGeometries, batch.geometries).path
            for key, values in self._facts(batch).items():
                parts[key].append(values)
        facts = {key: np.concatenate(values) for key, values in parts.items()}
        #: Ids are 0, and heights NaN, where there are none. `boxes` is (n, 4), in metres.
        self.ids, self.boxes = facts["ids"], facts["boxes"]
        self.heights, self.ground = facts["heights"], facts["ground"]
        #: Whether a later survey found the tree lost, whether it found it new, whether a tool
        #: has seen it before, and whether a correction gave it its top.
        self.is_record, self.is_later, self.was_measured, self.was_placed = facts["flags"].T
        self._starts = starts_of(facts["sizes"])

    def __len__(self) -> int:
        return len(self.ids)

    def shapes(self, numbers: Array) -> Geometries:
        """The geometries of some features, in metres."""
        wkb = []
        with open(self._path, "rb", buffering=0) as file:
            for start, end in zip(*(self._starts[numbers + n].tolist() for n in (0, 1))):
                file.seek(start)
                wkb.append(file.read(end - start))
        return Geometries(wkb)

    def _facts(self, batch: Layer) -> dict[str, Array]:
        shapes, columns = cast(FiledGeometries, batch.geometries), batch.columns

        def column(name: str) -> list[Any]:
            return columns.get(field_for(name, columns), [None] * len(batch))

        ids = as_ids(column("tree_id"))
        self.has_other_ids |= any(column("tree_id")[n] for n in np.flatnonzero(ids == 0))
        self.last_id = int(np.max(np.r_[ids, as_ids(column(LAST_ID))], initial=self.last_id))
        for key in (EDITED, LAST_ID):
            name = field_for(key, columns)
            if name and not is_own_use(key, batch.fields[name], set(columns[name])):
                self.foreign[name] = None
        flags = np.zeros((len(batch), 4), bool)
        if batch.field_named("growth"):
            rows = [dict(zip(columns, values)) for values in zip(*columns.values())]
            flags[:, 0], flags[:, 1] = list(map(is_record, rows)), list(map(_is_later, rows))
        flags[:, 2] = [bool(a or b) for a, b in zip(column("height"), column(LAST_ID))]
        flags[:, 3] = [value in _PLACING for value in column(EDITED)]
        height, unknown = batch.field_named("height"), np.full(len(batch), np.nan)
        is_number = batch.fields.get(field_for("ground_elevation", columns)) in (int, float)
        ground = np.array(column("ground_elevation"), float) if is_number else unknown
        return {
            "ids": ids,
            "boxes": shapes.boxes(),
            "heights": batch.numbers(height) if height and not shapes.are_points else unknown,
            "ground": np.where(np.isfinite(ground), ground, np.nan),
            "flags": flags,
            "sizes": np.diff(shapes.starts),
        }


def _is_later(values: dict[str, Any]) -> bool:
    # Each further survey moves the earlier verdicts to `status_1` and so on.
    verdicts = (v for k, v in values.items() if k.startswith(("status", "reason")))
    return not {"new", "later_only"}.isdisjoint(verdicts)


def mended_around(job: Job, survey: Survey, corners: Array) -> Survey:
    """The canopy near the places (n, 2), decoded and mended once, and not again for each edit."""
    squares = np.unique(corners // _FURTHEST_METRES @ np.array([1, 1j])).view(float).reshape(-1, 2)
    boxes = (np.tile(squares, 2) + np.array([-1, -1, 2, 2])) * _FURTHEST_METRES
    return survey.mended_once(job, survey.grid.blocks(job.block_side(survey.grid), boxes))
