"""Writing a corrected map, with all that did not change just as it was stored."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, cast

import numpy as np

from ...arrays import PathLike
from ...engine.job import Job
from ...engine.stages import Stage
from ...io.frame import Frame
from ...io.vectors import (
    FileLayer,
    Stored,
    as_kind,
    geometry_wkb,
    read_stored,
    unused_name,
    write_features,
)
from ...layers.given_tops import LAST_ID, as_id
from ...layers.opening import open_layer
from ...text import tr
from .tree import EDITED, OWN_FIELDS, Tree, field_for, is_own_use

_BATCH_ROWS = 5000


@dataclass
class Row:
    id: int
    tree: Tree
    #: The numbers of its features in the inputs.
    top: int | None
    crown: int | None


@dataclass(frozen=True)
class Source:
    path: PathLike
    layer: FileLayer

    @classmethod
    def read(cls, job: Job, path: PathLike, frame: Frame) -> Source:
        return cls(path, cast(FileLayer, open_layer(job, path, frame)))

    def values(self, number: int) -> dict[str, Any]:
        return {name: column[number] for name, column in self.layer.columns.items()}


def save_rows(
    job: Job,
    rows: Sequence[Row],
    sources: Sequence[Source],
    paths: Sequence[PathLike | None],
    highest_id: int,
) -> None:
    """`sources` and `paths` are those of the tops and of the crowns."""
    tops, crowns = (_prepared(job, source) for source in sources)
    rows = sorted(rows, key=lambda row: row.id)
    # A record of a lost tree has a feature, but no crown that takes up room.
    crowned = [x for x in rows if x.tree.crown is not None or not (x.tree.edit or x.crown is None)]
    chosen = [row for row in rows if row.top is not None], crowned
    for source, stored, path, some in zip(sources, (tops, crowns), paths, chosen):
        if not path:
            continue
        layer = source.layer
        frame = replace(layer.frame, crs=layer.crs or layer.frame.crs)
        batches = [some[n : n + _BATCH_ROWS] for n in range(0, len(some), _BATCH_ROWS)]
        form = stored.kind, frame.crs, stored.fields
        with write_features(job.output(path), *form, job.check_cancelled) as writer:
            for batch in job.track(Stage.WRITE_TREES, batches, len(batches)):
                wkb, table = [], []
                for row in batch:
                    number = row.top if stored is tops else row.crown
                    if number is None or (stored is crowns and row.tree.has_new_outline):
                        wkb.append(as_kind(geometry_wkb([row.tree.crown], frame)[0], stored.kind))
                    else:
                        wkb.append(stored.wkb[number])
                    table.append(_values(row, stored, number, tops))
                columns = {name: [values[name] for values in table] for name in stored.fields}
                ids = np.array([row.id for row in batch])
                columns[field_for("tree_id", columns)] = ids.tolist()
                columns[field_for(LAST_ID, columns)] = [highest_id] * len(batch)
                writer.add(wkb, columns, ids)


def _prepared(job: Job, source: Source) -> Stored:
    """With the fields that a corrected map needs, and without the file's own feature id."""
    stored = read_stored(source.path, source.layer)
    stored.fields = {name: kind for name, kind in stored.fields.items() if name.lower() != "fid"}
    for key in (EDITED, LAST_ID):
        name = field_for(key, stored.fields)
        if name and not is_own_use(key, stored.fields[name], set(stored.columns[name])):
            other = unused_name(name, stored.fields)
            stored.fields = {other if x == name else x: kind for x, kind in stored.fields.items()}
            stored.columns[other] = stored.columns.pop(name)
            note = tr('{path}: your field "{name}" is now called "{other}".')
            job.warn(note.format(path=source.layer.path, name=name, other=other))
    name = field_for("tree_id", stored.fields)
    if name and not all(as_id(value) for value in stored.columns[name] if value):
        # An id such as A-2 is replaced by a number, and lives on beside it.
        other = unused_name(f"old_{name}", stored.fields)
        stored.fields[other], stored.columns[other] = stored.fields[name], stored.columns[name]
    for name, kind in OWN_FIELDS.items():
        if not field_for(name, stored.fields):
            stored.fields[name], stored.columns[name] = kind, [None] * len(stored.wkb)
    return stored


def _values(row: Row, stored: Stored, number: int | None, tops: Stored) -> dict[str, Any]:
    """A new crown takes what was typed for its top, in the fields that both have."""
    if number is not None:
        old = {name: stored.columns[name][number] for name in stored.fields}
    else:
        typed = {name: values[cast(int, row.top)] for name, values in tops.columns.items()}
        old = {name: typed.get(field_for(name.lower(), typed)) for name in stored.fields}
    return {**old, **row.tree.changes(old)}
