"""The polygons that a job measures: the user's own, or the cells of a grid."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Array, Bounds, PathLike
from ..engine.job import Job
from ..engine.stages import Stage
from ..errors import CrownwiseError, FileError
from ..geometry.polygons import Polygons, around, rectangles
from ..io.crs_checks import no_overlap
from ..io.field_names import find_field
from ..io.frame import Frame
from ..io.vectors import (
    BATCH_FEATURES,
    Geometries,
    Layer,
    field_types,
    polygon_wkb,
    whole_polygons,
    write_features,
)
from ..ranges import ranges
from ..text import tr
from ..words.quantities import STAND_NAMES
from .features import Features, open_features
from .opening import open_layer, warn_without_area, with_area
from .saving import save_features, tidied

_MOST_CELLS = 2_000_000
# Data that ends on a grid line, give or take this many metres, begins no further cell.
_SLIVER = 1e-4


@dataclass(frozen=True)
class Zones:
    """Polygons to measure, which may overlap. `layer` is None for the cells of a grid."""

    polygons: Polygons
    frame: Frame
    layer: Layer | None = None

    def __len__(self) -> int:
        return len(self.polygons.polygon_starts) - 1

    @cached_property
    def boxes(self) -> Array:
        return self.polygons.boxes()

    @cached_property
    def areas(self) -> Array:
        return self.polygons.areas() if self.layer is None else self.layer.areas()

    def names(self) -> list[str]:
        """From a field that usually names a stand, or else their numbers."""
        field = find_field(self.layer.fields, STAND_NAMES) if self.layer else None
        values = self.layer.columns[field] if self.layer and field else range(1, len(self) + 1)
        return ["" if value is None else str(value) for value in values]

    def only(self, kept: Array) -> Zones:
        """Those chosen by a mask."""
        chosen, layer = np.flatnonzero(kept), self.layer
        if layer is not None:
            numbers = chosen.tolist()
            layer = layer.picked(numbers, Geometries.of(layer.geometries).picked(numbers))
        return Zones(self.polygons.subset(chosen), self.frame, layer)


def read_zones(job: Job, source: PathLike, frame: Frame, bounds: Bounds | None) -> Zones:
    """A polygon layer, some of which must touch `bounds` if they are given."""
    given = open_layer(job, source, frame)
    _polygons_of(job, Features.of(job, given), bounds)
    layer = with_area(given)
    return Zones(whole_polygons(layer.geometries), frame, layer)


def stream_zones(job: Job, source: PathLike, frame: Frame, bounds: Bounds | None) -> Features:
    """Like `read_zones`, for any number of polygons."""
    return _polygons_of(job, open_features(job, source, frame, "crowns"), bounds)


def _polygons_of(job: Job, given: Features, bounds: Bounds | None) -> Features:
    kept, path = given if given.is_polygons else given.changed(with_area), given.head.path
    warn_without_area(job, path, len(given) - len(kept))
    if len(given) and not len(kept):
        raise FileError(
            path,
            tr("It holds no polygons, only points or lines."),
            tr('Choose a polygon layer, or make one with "Buffer".'),
        )
    if not len(kept):
        job.warn(tr("{path} holds no polygons.").format(path=path))
    elif bounds and not kept.touches(bounds):
        raise no_overlap(path)
    return kept


def grid_zones(size: float, footprint: Array, frame: Frame) -> Zones:
    """The squares on multiples of `size` that meet the boxes `footprint`, in reading order.

    Size 0 gives one rectangle around them all.
    """
    if not size:
        return Zones(rectangles(np.array([around(footprint)])), frame)
    first = np.floor((footprint[:, :2] + _SLIVER) / size)
    stop = np.maximum(np.ceil((footprint[:, 2:] - _SLIVER) / size), first + 1)
    if (stop - first).prod(axis=1).sum() > _MOST_CELLS:
        raise CrownwiseError(
            tr(
                "Grid cells of {size:g} m would number more than {most:,}. Use larger cells."
            ).format(size=size, most=_MOST_CELLS)
        )
    first, stop = first.astype(np.int64), stop.astype(np.int64)
    box, rows = ranges(first[:, 1], stop[:, 1])
    line, cols = ranges(first[box, 0], stop[box, 0])
    places = np.unique(-rows[line] + 1j * cols)
    down, cols = places.real.astype(np.int64), places.imag.astype(np.int64)
    return Zones(rectangles(np.c_[cols, -down, cols + 1, 1 - down] * float(size)), frame)


def save_zones(
    job: Job,
    path: PathLike,
    zones: Zones,
    measured: Mapping[str, Array],
    whole_numbers: Collection[str] = (),
) -> None:
    """Write the zones with their own fields, or a `cell_id`, and then the measured ones.

    `whole_numbers` names integer fields that are given as floats, to have NaN for NULL.
    """

    def part(start: int, count: int) -> dict[str, Array]:
        return {name: values[start : start + count] for name, values in measured.items()}

    if zones.layer is not None:
        given = Features.of(job, zones.layer)
        save_features(job, path, given, lambda n, batch: part(n, len(batch)), whole_numbers)
        return
    fields = {"cell_id": int, **field_types(measured), **dict.fromkeys(whole_numbers, int)}
    starts = range(0, len(zones), BATCH_FEATURES)
    with write_features(
        job.output(path), "polygon", zones.frame.crs, fields, job.check_cancelled
    ) as writer:
        for start in job.track(Stage.WRITE_POLYGONS, starts, len(starts)):
            some = np.arange(start, min(start + BATCH_FEATURES, len(zones)))
            columns = {name: tidied(values) for name, values in part(start, len(some)).items()}
            wkb = polygon_wkb(zones.polygons.subset(some), zones.frame)
            writer.add(wkb, {"cell_id": some + 1, **columns})
