"""Features just as their file holds them, for a copy in which only some of them change."""

from __future__ import annotations

import datetime
from dataclasses import dataclass
from typing import Any

from ...arrays import PathLike
from ..gdal_api import checked, gdal_errors, ogr
from .files import FileLayer, chosen_layer, source_parts
from .repair import usable_wkb

_KINDS: dict[int, type] = {
    ogr.OFTInteger: int,
    ogr.OFTInteger64: int,
    ogr.OFTReal: float,
    ogr.OFTDate: datetime.date,
    ogr.OFTDateTime: datetime.datetime,
    ogr.OFTBinary: bytes,
}
# OGR counts time zones in quarters of an hour, from this code for UTC. Below 2 there is none.
_UTC = 100


@dataclass
class Stored:
    """The features of a `Layer`, in its order, in forms that `write_features` takes."""

    #: OGR's type of geometry.
    kind: int
    wkb: list[bytes]
    fields: dict[str, type]
    columns: dict[str, list[Any]]


def read_stored(source: PathLike, layer: FileLayer) -> Stored:
    """Where `layer`, read from `source`, has flat metres and text, this has Z and dates."""
    path, choices = source_parts(source)
    with gdal_errors():
        dataset = checked(ogr.Open(path))
        table = chosen_layer(dataset, path, choices)
        # The layer may have the feature id as a first field more.
        names = list(layer.fields)[len(layer.fields) - len(table.schema) :]
        fields = {}
        for name, field in zip(names, table.schema):
            is_flag = field.GetSubType() == ogr.OFSTBoolean and field.GetType() == ogr.OFTInteger
            fields[name] = bool if is_flag else _KINDS.get(field.GetType(), str)
        special = {n: x for n, x in enumerate(fields) if fields[x] not in (int, float, str, bool)}
        columns = {name: list(layer.columns[name]) for name in fields}
        wkb: list[bytes] = []
        kinds = set()
        for feature in table:
            geometry = feature.GetGeometryRef()
            if not layer.without_geometry or usable_wkb([geometry])[0][0]:
                for place, name in special.items():
                    columns[name][len(wkb)] = _value(feature, place, fields[name])
                wkb.append(bytes(geometry.ExportToIsoWkb(ogr.wkbNDR)))
                kinds.add(geometry.GetGeometryType())
        # A Shapefile's polygons may be of one part or of several.
        kind = kinds.pop() if len(kinds) == 1 else ogr.wkbUnknown if kinds else table.GetGeomType()
    return Stored(kind, wkb, fields, columns)


def as_kind(wkb: bytes, kind: int) -> bytes:
    """A point or polygon in the form that a layer with this type of geometry holds."""
    geometry = ogr.CreateGeometryFromWkb(wkb)
    if kind != ogr.wkbUnknown:
        geometry = ogr.ForceTo(geometry, ogr.GT_Flatten(kind))
        geometry.Set3D(ogr.GT_HasZ(kind))
        geometry.SetMeasured(ogr.GT_HasM(kind))
    return bytes(geometry.ExportToIsoWkb(ogr.wkbNDR))


def _value(feature: ogr.Feature, place: int, kind: type) -> Any:
    """Dates as the text that a GeoPackage stores."""
    if not feature.IsFieldSetAndNotNull(place):
        return None
    if kind is bytes:
        return bytes(feature.GetFieldAsBinary(place))
    year, month, day, hour, minute, second, zone = feature.GetFieldAsDateTime(place)
    date = f"{year:04}-{month:02}-{day:02}"
    if kind is datetime.date:
        return date
    hours, quarters = divmod(abs(zone - _UTC), 4)
    offset = f"{'+' if zone > _UTC else '-'}{hours:02}:{15 * quarters:02}"
    ending = "" if zone < 2 else "Z" if zone == _UTC else offset
    return f"{date}T{hour:02}:{minute:02}:{second:06.3f}{ending}"
