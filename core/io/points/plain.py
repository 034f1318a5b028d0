"""Clouds that are only a list of coordinates, perhaps with attributes: the base of text and PLY."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeVar

import laspy
import numpy as np

from ...arrays import Array
from ...errors import FileError
from ...paths import SharedPath
from ...settings.run import Assigned
from ...text import tr
from ..crs_checks import degrees_without_crs, usable_crs
from ..field_names import key_of
from ..frame import horizontal_crs, horizontal_unit, is_geographic, vertical_unit
from .files import PointFile, PointPart, spans_degrees
from .output import new_header

#: The LAS fields that a column or property can fill: their usual names, and their highest value.
_ATTRIBUTES = {
    "classification": (("classification", "class", "klasse"), 255),
    "return_number": (("returnnumber", "returnnum", "returnno", "return", "echo"), 15),
    "number_of_returns": (("numberofreturns", "numreturns", "returncount", "nreturns"), 15),
    "intensity": (("intensity", "intensitat"), 65_535),
    "point_source_id": (("pointsourceid", "flightline", "flightlineid"), 65_535),
    "withheld": (("withheld", "withheldflag"), 1),
}
_METRE_SCALE, _DEGREE_SCALE = 1e-4, 1e-9
Plain = TypeVar("Plain", bound="PlainFile")


@dataclass(frozen=True)
class PlainFile(PointFile):
    """Its points come as LAS records to a tenth of a millimetre."""

    path: Path
    #: Per part: its position for `seek`, the number of its first line, and its count of points.
    index: tuple[tuple[int, int, int], ...] = ()
    #: A place among the points, from which the records count.
    origin: tuple[float, ...] = ()
    #: With its vertical part, if it has one.
    given_crs: str = ""
    #: The LAS fields that `rows` gives after x, y and z.
    attributes: tuple[str, ...] = ()

    @classmethod
    def of(cls: type[Plain], path: Path, index: list[tuple[int, int, int]]) -> Plain:
        """Not yet `placed`."""
        count = sum(size for _, _, size in index)
        return cls(SharedPath(path), count, (0, 0, 0, 0), "", 1.0, index=tuple(index))

    def rows(self, part: int) -> Array:
        """x, y, z and the `attributes` of all points of a part."""
        raise NotImplementedError

    def placed(self: Plain, crs: str, z_unit: float | None, assigned: Assigned) -> Plain:
        """With its CRS and units. Only the first part is parsed, so the bounds are one place."""
        first = next(filter(len, map(self._echoes, range(len(self.index)))), None)
        if first is None:
            return replace(self, count=0)
        x, y, z = np.median(first[:, :3], axis=0).tolist()
        given = usable_crs(self.path, assigned.crs, crs, (x, y, x, y))
        low, high = first.min(axis=0).tolist(), first.max(axis=0).tolist()
        if not given and spans_degrees((low[0], low[1], high[0], high[1]), high[2] - low[2]):
            raise degrees_without_crs(self.path)
        z_unit, crs = z_unit or vertical_unit(given), horizontal_crs(given)
        return replace(
            self,
            bounds=(x, y, x, y),
            crs=crs,
            z_unit=z_unit or horizontal_unit(crs),
            z_unit_assumed=not z_unit,
            point_filter=assigned.point_filter,
            origin=tuple(np.floor([x, y, z]).tolist()),
            given_crs=given,
        )

    def header(self) -> laspy.LasHeader:
        header = new_header(np.array(self.origin), _METRE_SCALE, self.given_crs)
        header.mins, header.maxs = np.array([self.origin, self.origin])
        if is_geographic(self.crs):
            header.scales = np.array([_DEGREE_SCALE, _DEGREE_SCALE, _METRE_SCALE])
        return header

    def parts(self) -> list[PointPart]:
        return [PointPart(self, number, size) for number, (_, _, size) in enumerate(self.index)]

    def read(self, start: int, count: int, all_fields: bool = True) -> laspy.ScaleAwarePointRecord:
        """The points of part number `start`, without the rays that gave no echo."""
        header, rows = self.header(), self._echoes(start)
        steps = np.rint((rows[:, :3].clip(-1e12, 1e12) - header.offsets) / header.scales)
        if np.abs(steps).max(initial=0) > np.iinfo(np.int32).max:
            raise FileError(
                self.path,
                tr("Its points lie hundreds of kilometres apart."),
                tr("Check that its first three columns are x, y and z, in metres."),
            )
        records = laspy.ScaleAwarePointRecord.zeros(len(rows), header=header)
        records.X, records.Y, records.Z = steps.astype(np.int32).T
        records.return_number = records.number_of_returns = np.ones(len(rows), np.uint8)
        for name, values in zip(self.attributes, rows[:, 3:].T):
            is_code = (values >= 0) & (values <= _ATTRIBUTES[name][1])
            records[name] = np.where(is_code, values, 0).astype(np.uint16)
        return records

    def _echoes(self, part: int) -> Array:
        """Scanners export rays without an echo as 0 0 0 or NaN."""
        rows = self.rows(part)
        return rows[np.isfinite(rows[:, :3]).all(axis=1) & rows[:, :3].any(axis=1)]


def attribute_columns(names: Sequence[str]) -> dict[str, int]:
    """The place of each LAS field among a header's names. CloudCompare begins them "scalar_"."""
    keys = [key_of(name).removeprefix("scalar") for name in names]
    return {
        field: keys.index(key)
        for field, (usual, _) in _ATTRIBUTES.items()
        for key in reversed(usual)
        if key in keys
    }
