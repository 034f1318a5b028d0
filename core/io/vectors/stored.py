"""Features just as their file holds them, for a copy in which only some of them change."""

from __future__ import annotations

import datetime
from collections.abc import Callable, Generator
from contextlib import closing
from functools import partial
from typing import Any

from ...arrays import PathLike
from ..gdal_api import ogr
from .files import STORED_WKB, Getter, Layer, LayerReader

_KINDS: dict[int, type] = {
    ogr.OFTDate: datetime.date,
    ogr.OFTDateTime: datetime.datetime,
    ogr.OFTBinary: bytes,
}
# OGR counts time zones in quarters of an hour, from this code for UTC. Below 2 there is none.
_UTC = 100


class StoredReader(LayerReader):
    """Gives values in the forms that `write_features` takes, and geometries as they are stored.

    Where other readers have only flat metres and text, this has Z and dates too.
    """

    keeps_stored = True

    def __init__(self, source: PathLike) -> None:
        super().__init__(source)
        #: Without the feature id.
        self.own_fields: list[str] = []
        self._kinds, self._stated_kind = set[int](), ogr.wkbUnknown

    @property
    def kind(self) -> int:
        """OGR's type of geometry. A Shapefile's polygons may be of one part or of several."""
        if len(self._kinds) > 1:
            return int(ogr.wkbUnknown)
        return int(next(iter(self._kinds), self._stated_kind))

    def getters(self, layer: ogr.Layer) -> dict[str, Getter]:
        self._stated_kind = layer.GetGeomType()
        # The feature id may come as a first field more.
        own = list(super().getters(layer).items())
        getters = dict(own[len(own) - len(layer.schema) :])
        for place, (name, field) in enumerate(zip(list(getters), layer.schema)):
            if kind := _KINDS.get(field.GetType()):
                getters[name] = kind, partial(_values, place, kind)
            elif field.GetSubType() == ogr.OFSTBoolean and field.GetType() == ogr.OFTInteger:
                getters[name] = bool, getters[name][1]
        self.own_fields = list(getters)
        return {**dict(own), **getters}

    def batches(self, check: Callable[[], None]) -> Generator[Layer, None, None]:
        with closing(super().batches(check)) as batches:
            for batch in batches:
                for example in {each[:5]: each for each in batch.columns[STORED_WKB]}.values():
                    self._kinds.add(ogr.CreateGeometryFromWkb(example).GetGeometryType())
                yield batch


def as_kind(wkb: bytes, kind: int) -> bytes:
    """A point or polygon in the form that a layer with this type of geometry holds."""
    geometry = ogr.CreateGeometryFromWkb(wkb)
    if kind != ogr.wkbUnknown:
        geometry = ogr.ForceTo(geometry, ogr.GT_Flatten(kind))
        geometry.Set3D(ogr.GT_HasZ(kind))
        geometry.SetMeasured(ogr.GT_HasM(kind))
    return bytes(geometry.ExportToIsoWkb(ogr.wkbNDR))


def _values(place: int, kind: type, features: list[ogr.Feature]) -> list[Any]:
    return [_value(feature, place, kind) for feature in features]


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
