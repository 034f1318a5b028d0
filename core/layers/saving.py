"""Writing a user's features again, with their own fields and the measured ones."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Any

import numpy as np

from ..arrays import Array, PathLike
from ..engine.job import Job
from ..engine.sorting import distinct_count
from ..engine.stages import Stage
from ..io.containers import has_own_fid
from ..io.formats import driver_for_table
from ..io.gdal_api import ogr
from ..io.vectors import (
    Layer,
    field_types,
    geometry_wkb,
    write_features,
)
from ..text import tr
from .features import Features

#: The feature id of a GeoPackage, which QGIS shows as a field.
KEY = "fid"
_DECIMALS = 4
# A field of the input that differs by less than this is an earlier result of ours.
_SAME_VALUE = 2e-3
#: Gives the new fields of a batch, from its first feature's number and the batch.
Measure = Callable[[int, Layer], Mapping[str, Array]]


def save_features(
    job: Job,
    path: PathLike,
    polygons: Features,
    measure: Measure,
    whole_numbers: Collection[str] = (),
) -> None:
    """Like `save_zones`, a batch at a time. `measure` may be asked for a batch more than once."""
    head, single = polygons.head, polygons.kinds <= {ogr.wkbPolygon}
    kinds = field_types(measure(*next(polygons.numbered())))
    kinds |= dict.fromkeys(whole_numbers, int)

    # The field `fid` is the output's feature id, as it was the input's, if it can be.
    key = head.field_named(KEY) if has_own_fid(path) else None
    if key and head.fields[key] is int:
        ids = (batch.numbers(key) for batch in polygons.batches([key]))
        distinct = distinct_count((x[x > 0] for x in ids), job.folder, job.check_cancelled)
        key = key if distinct == len(polygons) else None
    else:
        key = None

    # A field that a measure would hide is kept too, unless it only repeats that measure.
    carried = [name for name in head.fields if name != key]
    repeated = {name for name in carried if name.lower() in kinds}
    for start, batch in polygons.numbered():
        if not repeated:
            break
        measured = measure(start, batch)
        for name in list(repeated):
            values = tidied(measured[name.lower()])
            if head.fields[name] is str or values.dtype.kind == "O":
                is_same = batch.columns[name] == values.tolist()
            else:
                is_same = np.allclose(batch.numbers(name), values, 0, _SAME_VALUE, equal_nan=True)
            if not is_same:
                repeated.remove(name)
    names = kept_names(job, carried, [*kinds, *[KEY] * has_own_fid(path)], repeated)

    fields = {**{new: head.fields[old] for old, new in names.items()}, **kinds}
    geometry = "polygon" if single else "multipolygon"
    with write_features(
        job.output(path), geometry, head.frame.crs, fields, job.check_cancelled
    ) as writer:
        for start, batch in polygons.tracked(Stage.WRITE_POLYGONS):
            columns = {name: tidied(values) for name, values in measure(start, batch).items()}
            own = {new: batch.columns[old] for old, new in names.items()}
            wkb = geometry_wkb(batch.geometries, head.frame, not single)
            writer.add(wkb, {**own, **columns}, np.array(batch.columns[key]) if key else None)


def tidied(values: Array) -> Array:
    """Numbers rounded, and empty text as NULL."""
    if values.dtype.kind == "U":
        return np.where(values == "", np.array(None), values)
    return values.astype(float).round(_DECIMALS) + 0.0 if values.dtype.kind == "f" else values


def kept_names(
    job: Job, fields: Collection[str], measured: Collection[str], repeated: Collection[str]
) -> dict[str, str]:
    """The fields' names in the output: `old_` goes before a `measured` one; `repeated` ones go."""
    names, taken = {}, {name.lower() for name in (*fields, *measured)}
    for name in fields:
        if name.lower() not in measured:
            names[name] = name
        elif name not in repeated:
            new = name
            while new.lower() in taken:
                new = f"old_{new}"
            names[name] = new
            taken.add(new.lower())
            job.info(tr('The field "{name}" is kept as "{new}".').format(name=name, new=new))
    return names


def save_table(
    job: Job, path: PathLike, fields: Mapping[str, type], batches: Iterable[Mapping[str, Any]]
) -> None:
    """Rows without geometry. Each batch has a sequence of values for each field."""
    driver_for_table(path)
    with write_features(job.output(path), "table", "", fields, job.check_cancelled) as writer:
        for columns in batches:
            job.check_cancelled()
            writer.add([None] * len(next(iter(columns.values()))), columns)
