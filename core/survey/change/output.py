"""Writing the trees of a comparison."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import chain

import numpy as np

from ...arrays import PathLike
from ...engine.job import Job
from ...io.vectors import (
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
    batches = chain(earlier.rows(), _new_rows(added, earlier, east, north))
    kind = "multipolygon" if multi else "polygon"
    with write_features(
        job.output(path), kind, pair.frame.crs, fields, job.check_cancelled
    ) as writer:
        for rows in batches:
            job.check_cancelled()
            if not (count := len(rows.x)):
                continue
            if rows.geometries:
                wkb = geometry_wkb(rows.geometries, pair.frame, multi)
            elif multi:
                wkb = multipolygon_wkb(rows.outlines, np.arange(count + 1), pair.frame)
            else:
                wkb = polygon_wkb(rows.outlines, pair.frame)
            columns = {
                **rows.columns,
                "shift_x": np.full(count, east),
                "shift_y": np.full(count, north),
            }
            for name in (*VERDICT_FIELDS, *STOCK_FIELDS.values()):
                if isinstance(columns.get(name), np.ndarray):
                    columns[name] = tidied(columns[name])
            writer.add(wkb, columns, rows.order)
            totals.add(rows)
            if draw:
                draw(rows)


def _new_rows(added: TreeMap, earlier: Records, east: float, north: float) -> Iterator[Rows]:
    """Moved back onto the map, with those of their own fields that the map has too."""
    for batch in added.batches():
        own, kinds = batch.columns, field_types(batch.columns)
        columns = {
            name: values for name, values in own.items() if earlier.fields.get(name) is kinds[name]
        }
        columns["tree_id"], columns["height_now"] = earlier.last_id + own["tree_id"], own["height"]
        columns["status"] = np.where(own["reason"] == "later_only", "unsure", "new")
        x, y, outlines = batch.x - east, batch.y - north, batch.outlines.moved(-east, -north)
        yield Rows(earlier.map.count + own["tree_id"], x, y, outlines, columns)
