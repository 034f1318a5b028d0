"""Writing a corrected map, with all that did not change just as it was stored."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, compress
from typing import Any

import numpy as np

from ...arrays import Array, PathLike
from ...engine.job import Job
from ...engine.stages import Stage
from ...io.vectors import STORED_WKB, as_kind, geometry_wkb, unused_name, write_features
from ...layers.given_tops import LAST_ID
from ...text import tr
from .edits import EditedMap
from .source import Source
from .tree import OWN_FIELDS, field_for

Columns = dict[str, list[Any]]


def save_map(
    job: Job, edited: EditedMap, sources: Sequence[Source], paths: Sequence[PathLike | None]
) -> None:
    """`sources` and `paths` are those of the tops and of the crowns."""
    (tops, crowns), rows = sources, np.arange(edited.count)
    trees = {row: tree for row, tree in edited.changed.items() if row < edited.count}
    # A record of a lost tree has a feature, but no crown that takes up room.
    has_crown = edited.crown[rows] >= 0
    for row, tree in trees.items():
        has_crown[row] = tree.crown is not None or (has_crown[row] and not tree.edit)
    is_new = has_crown & (edited.crown[rows] < 0)
    origins = [_origins(job, source) for source in sources]
    for side in (1, 0):
        source, path, fields = sources[side], paths[side], origins[side]
        if not path:
            continue
        if source is tops:
            batches = _picked(tops, fields, edited.top, rows[edited.top[rows] >= 0])
        else:
            batches = _picked(crowns, fields, edited.crown, rows[has_crown & ~is_new])
            # A new crown takes what was typed for its top, in the fields that both have.
            typed = {x: origins[0].get(field_for(x.lower(), origins[0]), "") for x in fields}
            batches = chain(batches, _picked(tops, typed, edited.top, rows[is_new]))
        head = source.head
        frame = replace(head.frame, crs=head.crs or head.frame.crs)
        kinds = {
            x: head.fields[origin] if origin else OWN_FIELDS[x] for x, origin in fields.items()
        }
        form = source.reader.kind, frame.crs, kinds, job.check_cancelled, job.later
        with write_features(job.output(path), *form) as writer:
            for some, wkb, columns in batches:
                for place in np.flatnonzero(np.isin(some, list(trees))).tolist():
                    tree = trees[some[place]]
                    old = {name: values[place] for name, values in columns.items()}
                    for name, value in tree.changes(old).items():
                        columns[name][place] = value
                    if source is crowns and (is_new[some[place]] or tree.has_new_outline):
                        wkb[place] = as_kind(geometry_wkb([tree.crown], frame)[0], form[0])
                columns[field_for("tree_id", columns)] = edited.ids[some].tolist()
                columns[field_for(LAST_ID, columns)] = [edited.last_id] * len(some)
                writer.add(wkb, columns, edited.ids[some])


def _origins(job: Job, source: Source) -> dict[str, str]:
    """The fields of a corrected map, each with the input's field that fills it, if there is one."""
    fields = {name: name for name in source.reader.own_fields if name.lower() != "fid"}
    for name in (name for name in source.foreign if name in fields):
        other = unused_name(name, fields)
        fields = {other if x == name else x: origin for x, origin in fields.items()}
        note = tr('{path}: your field "{name}" is now called "{other}".')
        job.warn(note.format(path=source.head.path, name=name, other=other))
    name = field_for("tree_id", fields)
    if name and source.has_other_ids:
        # An id such as A-2 is replaced by a number, and lives on beside it.
        fields[unused_name(f"old_{name}", fields)] = name
    return fields | {name: "" for name in OWN_FIELDS if not field_for(name, fields)}


def _picked(
    source: Source, fields: dict[str, str], numbers: Array, rows: Array
) -> Iterator[tuple[Array, list[bytes], Columns]]:
    """Some of the `rows` at a time, with their features as stored. `numbers` tells each row's."""
    row_of = np.full(len(source), -1, np.int64)
    row_of[numbers[rows]] = rows
    for start, batch in source.features.tracked(Stage.WRITE_TREES) if len(rows) else ():
        own = row_of[start : start + len(batch)]
        kept, stored = (own >= 0).tolist(), {**batch.columns, "": [None] * len(batch)}
        columns = {name: list(compress(stored[origin], kept)) for name, origin in fields.items()}
        yield own[own >= 0], list(compress(stored[STORED_WKB], kept)), columns
