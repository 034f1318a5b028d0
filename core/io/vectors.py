"""Reading vector layers into the metric frame."""

from __future__ import annotations

import os
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import Array, PathLike
from ..errors import FileError
from ..text import tr
from .frame import Frame, horizontal_crs
from .gdal_api import ogr

_FIELD_TYPES = {ogr.OFTInteger: int, ogr.OFTInteger64: int, ogr.OFTReal: float}
_LAYER_MARK = "|layername="


@dataclass(frozen=True)
class Layer:
    """Features with flat, valid geometry in metres, in the order of the file."""

    path: str
    frame: Frame
    geometries: list[ogr.Geometry]
    #: Values per field, None for NULL.
    columns: dict[str, list[Any]]
    fields: dict[str, type]
    #: Features left out because they have no geometry.
    without_geometry: int

    def __len__(self) -> int:
        return len(self.geometries)

    @property
    def is_polygons(self) -> bool:
        return bool(self.geometries) and all(g.GetDimension() == 2 for g in self.geometries)

    def centres(self) -> tuple[Array, Array]:
        """x and y of the points, or of the centroids of anything else."""
        xy = np.array([g.Centroid().GetPoint_2D() for g in self.geometries]).reshape(-1, 2)
        return xy[:, 0], xy[:, 1]

    def field_named(self, *names: str) -> str | None:
        """The first of `names` that is a field, in any letter case."""
        present = {name.lower(): name for name in self.fields}
        return next((present[name.lower()] for name in names if name.lower() in present), None)

    def numbers(self, name: str) -> Array:
        """A field as floats, with NaN for NULL."""
        try:
            return np.array([np.nan if v in (None, "") else v for v in self.columns[name]], float)
        except ValueError as error:
            raise FileError(
                self.path,
                tr('The field "{name}" is not numeric ({reason}).').format(name=name, reason=error),
                tr("Correct that value, or choose another field."),
            ) from error


def file_of(source: PathLike) -> str:
    """The file in `path` or `path|layername=name`."""
    return os.fspath(source).partition(_LAYER_MARK)[0]


def read_layer(source: PathLike, frame: Frame | None = None, crs: str = "") -> Layer:
    """Read `path` or `path|layername=name` in `frame`, or in a frame of its own.

    `crs` stands in where the file states none; failing that, the frame's does.
    """
    path, _, name = os.fspath(source).partition(_LAYER_MARK)
    try:
        dataset = ogr.Open(path)
        layer = dataset and (dataset.GetLayerByName(name) if name else dataset.GetLayer(0))
        if layer is None:
            raise RuntimeError(tr("no such file or layer"))
        fields = {f.GetName(): _FIELD_TYPES.get(f.GetType(), str) for f in layer.schema}
        geometries, rows, without_geometry = _features(layer, len(fields))
    except RuntimeError as error:
        raise FileError(
            path,
            tr("It cannot be read as a vector layer ({reason}).").format(reason=error),
            tr("Check the path, or export it again as a GeoPackage."),
        ) from error
    crs = horizontal_crs(_stated_crs(layer) or crs)
    if frame is None:
        frame = (
            Frame.for_data(crs, *geometries[0].GetEnvelope()[::2])
            if geometries
            else Frame(crs, crs)
        )
    frame.geometries_to_metres(geometries, crs)
    columns = {field: [row[number] for row in rows] for number, field in enumerate(fields)}
    return Layer(path, frame, geometries, columns, fields, without_geometry)


def _stated_crs(layer: ogr.Layer) -> str:
    reference = layer.GetSpatialRef()
    if reference is None or (reference.GetName() or "").lower().startswith("undefined"):
        return ""
    return str(reference.ExportToWkt(["FORMAT=WKT2_2018"]))


def _features(layer: ogr.Layer, field_count: int) -> tuple[list[ogr.Geometry], list[Any], int]:
    geometries, rows, without_geometry = [], [], 0
    for feature in layer:
        geometry = feature.GetGeometryRef()
        if geometry is None or geometry.IsEmpty():
            without_geometry += 1
            continue
        geometry = geometry.GetLinearGeometry()
        geometry.FlattenTo2D()
        if geometry.GetDimension() == 2 and not geometry.IsValid():
            geometry = geometry.MakeValid().Buffer(0)
        geometries.append(geometry)
        rows.append([feature.GetField(number) for number in range(field_count)])
    return geometries, rows, without_geometry
