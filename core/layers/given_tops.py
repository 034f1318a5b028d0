"""The user's own tops: their ids, their cells, and why some get no crown."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import Any

import numpy as np

from ..arrays import Array, PathLike
from ..engine.job import Job
from ..errors import FileError
from ..io.crs_checks import no_overlap
from ..io.frame import Frame
from ..io.vectors import Layer, point_wkb, write_features
from ..raster.grid import Grid
from ..text import tr
from .opening import open_layer
from .saving import KEY, kept_names

#: The field that remembers the highest id that a map has had, so that none is given twice.
LAST_ID = "last_id"
_LARGEST_ID = 2**31 - 1
_LISTED_IDS = 10


class Fate(IntEnum):
    CROWN = 0
    OUTSIDE = 1
    NO_DATA = 2
    TOO_LOW = 3
    DUPLICATE = 4
    MERGED = 5

    def explained(self) -> str:
        return {
            Fate.OUTSIDE: tr("outside the raster"),
            Fate.NO_DATA: tr("on NoData"),
            Fate.TOO_LOW: tr("on canopy below the minimum tree height"),
            Fate.DUPLICATE: tr("in the same cell as another top"),
            Fate.MERGED: tr(
                "merged with a higher top, being too close to it or having too small a crown"
            ),
        }[self]


@dataclass(frozen=True)
class GivenTops:
    """One entry per point; a multi-point feature gives several."""

    layer: Layer
    #: Index of each top's feature.
    features: Array
    ids: Array
    x: Array
    y: Array
    rows: Array
    cols: Array
    #: `Fate` values, filled in as the job learns them.
    fates: Array


def read_tops(job: Job, source: PathLike, grid: Grid, frame: Frame) -> GivenTops:
    layer = open_layer(job, source, frame)
    if any(geometry.GetDimension() for geometry in layer.geometries):
        raise FileError(
            layer.path,
            tr("It holds lines or polygons, but tops are points."),
            tr('Choose a point layer, or make one with "Centroids".'),
        )
    places = [
        (number, *part.GetPoint_2D())
        for number, geometry in enumerate(layer.geometries)
        for part in (geometry if geometry.GetGeometryCount() else [geometry])
    ]
    numbers, x, y = np.reshape(places, (-1, 3)).T
    features, (rows, cols) = numbers.astype(np.int64), grid.index(x, y)
    inside = grid.whole.holds(rows, cols)
    if len(x) and not inside.any():
        raise no_overlap(layer.path, tr("None of its points lies on the raster."))
    ids = _unique_ids(job, layer, features)
    fates = np.where(inside, Fate.DUPLICATE, Fate.OUTSIDE)
    # The lowest id keeps a shared cell, whatever the order of the features.
    by_id = np.flatnonzero(inside)[np.argsort(ids[inside])]
    fates[by_id[np.unique((rows * grid.cols + cols)[by_id], return_index=True)[1]]] = Fate.CROWN
    return GivenTops(layer, features, ids, x, y, rows, cols, fates)


def account_for(job: Job, tops: GivenTops, path: PathLike | None) -> int:
    """Log the tops without a crown, write them to `path` if given, and return their number."""
    unused = np.flatnonzero(tops.fates != Fate.CROWN)
    warn_of_fates(job, tops.ids, tops.fates)
    if path:
        frame, fields = tops.layer.frame, {"tree_id": int, "reason": str}
        # The user knows a tree by the fields that it came with.
        own = [x for x in tops.layer.fields if x.lower() != KEY]
        name = tops.layer.field_named("tree_id")
        stated = [as_id(value) for value in tops.layer.columns[name]] if name else []
        names = kept_names(job, own, fields, [name or ""] * (stated == tops.ids.tolist()))
        fields |= {new: tops.layer.fields[old] for old, new in names.items()}
        columns = {
            new: [tops.layer.columns[old][n] for n in tops.features[unused]]
            for old, new in names.items()
        }
        reasons = [Fate(fate).explained() for fate in tops.fates[unused]]
        with write_features(job.output(path), "point", frame.crs, fields) as writer:
            wkb = point_wkb(tops.x[unused], tops.y[unused], frame)
            writer.add(wkb, {"tree_id": tops.ids[unused], "reason": reasons, **columns})
    return len(unused) + tops.layer.without_geometry


def warn_of_fates(job: Job, tree_ids: Array, fates: Array) -> None:
    for fate in np.unique(fates[fates != Fate.CROWN]):
        ids = np.sort(tree_ids[fates == fate])
        listed = ", ".join(map(str, ids[:_LISTED_IDS])) + (", …" if len(ids) > _LISTED_IDS else "")
        job.warn(
            tr("{count} tops got no crown because they are {reason} (tree_id {ids}).").format(
                count=len(ids), reason=Fate(fate).explained(), ids=listed
            )
        )


def fresh_ids(tops: GivenTops, count: int) -> Array:
    """Ids that no top has: those after the highest, unless a label raster could not hold them."""
    start = max(int(tops.ids.max(initial=0)), last_id(tops.layer)) + 1
    if start + count <= _LARGEST_ID:
        return start + np.arange(count)
    return np.setdiff1d(np.arange(1, len(tops.ids) + count + 1), tops.ids)[:count]


def last_id(layer: Layer) -> int:
    """The highest id that the layer's map has had, as far as the layer tells."""
    names = filter(None, map(layer.field_named, ("tree_id", LAST_ID)))
    return max((as_id(value) for name in names for value in set(layer.columns[name])), default=0)


def _unique_ids(job: Job, layer: Layer, features: Array) -> Array:
    """The layer's `tree_id` where that is usable, and fresh numbers elsewhere."""
    name = layer.field_named("tree_id")
    if name is None:
        return np.arange(1, len(features) + 1)
    stated = np.array([as_id(value) for value in layer.columns[name]], dtype=np.int64)[features]
    ids = np.zeros(len(features), dtype=np.int64)
    first = np.unique(stated, return_index=True)[1]
    ids[first] = stated[first]
    lacking = np.flatnonzero(ids == 0)
    if len(lacking):
        start = max(ids.max(), last_id(layer)) + 1
        ids[lacking] = start + np.arange(len(lacking))
        job.warn(
            tr(
                "{count} tops have a tree_id that is missing, repeated or not a whole number "
                "above 0. They are numbered from {start}, and keep their own as old_tree_id."
            ).format(count=len(lacking), start=start)
        )
    return ids


def as_id(value: object) -> int:
    """0 for anything but a whole number that can be an id."""
    try:
        number = float(str(value))
    except ValueError:
        return 0
    return int(number) if number.is_integer() and 0 < number < _LARGEST_ID else 0


def as_ids(values: Sequence[Any]) -> Array:
    """`as_id` of each."""
    if not set(map(type, values)) <= {int, float, type(None)}:
        return np.array([as_id(value) for value in values], np.int64)
    numbers = np.array(values, float)
    is_id = (numbers > 0) & (numbers < _LARGEST_ID) & (numbers == np.floor(numbers))
    return np.where(is_id, numbers, 0).astype(np.int64)
