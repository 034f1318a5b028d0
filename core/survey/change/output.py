"""Writing the trees of a comparison."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import chain

import numpy as np

from ...arrays import PathLike
from ...engine.job import Job
from ...io.frame import Frame
from ...io.vectors import (
    FeatureWriter,
    field_types,
    geometry_wkb,
    multipolygon_wkb,
    polygon_wkb,
    write_features,
)
from ...layers.saving import tidied
from ...layers.tree_map import TreeMap
from .pair import SurveyPair
from .records import STOCK_FIELDS, VERDICT_FIELDS, Records, Rows
from .totals import Totals


def save_compared_trees(
    job: Job,
    path: PathLike,
    pair: SurveyPair,
    earlier: Records,
    added: TreeMap,
    totals: Totals,
    draw: Callable[[Rows], None] | None,
) -> None:
    east, north = earlier.map.offset[0] + pair.east, earlier.map.offset[1] + pair.north
    fields, multi = earlier.fields, earlier.is_multipart
    batches = chain(earlier.rows(), _new_rows(added, earlier, fields, east, north))
    kind = "multipolygon" if multi else "polygon"
    with write_features(
        job.output(path), kind, pair.frame.crs, fields, job.check_cancelled
    ) as writer:
        for rows in batches:
            job.check_cancelled()
            if len(rows.x):
                shift = {
                    "shift_x": np.full(len(rows.x), east),
                    "shift_y": np.full(len(rows.x), north),
                }
                _write(writer, rows._replace(columns={**rows.columns, **shift}), pair.frame, multi)
                totals.add(rows)
                if draw:
                    draw(rows)


def _new_rows(
    added: TreeMap,
    earlier: Records,
    fields: dict[str, type],
    east: float,
    north: float,
) -> Iterator[Rows]:
    """Moved back onto the map, with those of their own fields that the map has too."""
    for batch in added.batches():
        own, kinds = batch.columns, field_types(batch.columns)
        columns = {name: values for name, values in own.items() if fields.get(name) is kinds[name]}
        columns["tree_id"], columns["height_now"] = earlier.last_id + own["tree_id"], own["height"]
        columns["status"] = np.where(own["reason"] == "later_only", "unsure", "new")
        x, y, outlines = batch.x - east, batch.y - north, batch.outlines.moved(-east, -north)
        yield Rows(earlier.map.count + own["tree_id"], x, y, outlines, columns)


def _write(writer: FeatureWriter, rows: Rows, frame: Frame, multi: bool) -> None:
    outlines = rows.outlines
    if rows.geometries:
        wkb = geometry_wkb(rows.geometries, frame, multi)
    elif multi:
        wkb = multipolygon_wkb(outlines, np.arange(len(outlines.polygon_starts)), frame)
    else:
        wkb = polygon_wkb(outlines, frame)
    ours = {*VERDICT_FIELDS, *STOCK_FIELDS.values()}
    columns = {
        name: tidied(values) if name in ours and isinstance(values, np.ndarray) else values
        for name, values in rows.columns.items()
    }
    writer.add(wkb, columns, rows.order)
