"""A field sheet as a layer in the metric frame."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...arrays import Array
from ...errors import FileError
from ...text import tr
from ..field_names import IDS, PLOTS, key_of
from ..frame import Frame, OutsideCrsError, horizontal_crs, is_geographic
from ..gdal_api import checked, gdal_errors, ogr
from ..vectors import Layer
from .sheets import Table

_DEGREES = "EPSG:4326"
# Longer numbers lose digits as floats, and a leading zero marks a label.
_WHOLE, _LABEL = re.compile(r"-?\d{1,15}"), re.compile(r"0\d+|\d{16,}")


@dataclass(frozen=True)
class TableLayer(Layer):
    """A layer whose messages name the line of a bad value."""

    table: Table
    #: The table's row for each feature.
    rows: Array

    def picked(self, numbers: list[int], geometries: Sequence[ogr.Geometry]) -> Layer:
        return Layer.picked(replace(self, rows=self.rows[numbers]), numbers, geometries)

    def numbers(self, name: str) -> Array:
        return self.table.numbers(name)[self.rows]


def table_layer(table: Table, frame: Frame | None = None, crs: str = "") -> TableLayer:
    """The rows with coordinates, in `frame` or in a frame of their own.

    The coordinates are in `crs`; failing that, WGS 84 for longitude and latitude, or the frame's.
    """
    places = _points(table) if len(table.place.columns) == 2 else _shapes(table)
    rows = np.flatnonzero([place is not None for place in places])
    geometries = [place for place in places if place is not None]
    extents = np.array([g.GetEnvelope() for g in geometries]).reshape(-1, 4)
    in_range = (np.abs(extents) <= (360, 360, 90, 90)).all(axis=1)
    crs = _checked_crs(table, frame, crs, in_range, rows)
    if frame is None:
        frame = Frame.for_data(crs, *extents[0, ::2]) if len(rows) else Frame(crs, crs)
    try:
        frame.geometries_to_metres(geometries, crs)
    except RuntimeError as error:
        raise _misfit(table, error) from error
    typed = {name: _typed(table, name) for name in table.columns}
    columns = {name: [values[row] for row in rows] for name, (_, values) in typed.items()}
    fields = {name: kind for name, (kind, _) in typed.items()}
    left_out = len(places) - len(rows)
    return TableLayer(table.path, frame, geometries, columns, fields, left_out, table, rows)


def _points(table: Table) -> list[ogr.Geometry | None]:
    points = []
    for x, y in zip(*(table.numbers(name).tolist() for name in table.place.columns)):
        point = None if np.isnan(x + y) else ogr.Geometry(ogr.wkbPoint)
        if point is not None:
            point.AddPoint_2D(x, y)
        points.append(point)
    return points


def _shapes(table: Table) -> list[ogr.Geometry | None]:
    shapes = []
    for line, text in zip(table.lines, table.columns[table.place.columns[0]]):
        try:
            with gdal_errors():
                shape = checked(ogr.CreateGeometryFromWkt(text or "POINT EMPTY"))
        except RuntimeError as error:
            cause = tr('Line {line}: "{value}" is not a geometry in WKT.')
            remedy = tr("Correct that cell, empty it, or delete the row.")
            raise FileError(table.path, cause.format(line=line, value=text[:40]), remedy) from error
        shape = shape.GetLinearGeometry()
        shape.FlattenTo2D()
        if shape.GetDimension() == 2 and not shape.IsValid():
            shape = shape.MakeValid().Buffer(0)
        shapes.append(None if shape.IsEmpty() else shape)
    return shapes


def _typed(table: Table, name: str) -> tuple[type, list[Any]]:
    """A column as whole numbers or numbers if all its cells are, and as text otherwise."""
    cells = list(table.columns[name])
    as_text = str, [cell or None for cell in cells]
    if any(_LABEL.fullmatch(cell) for cell in cells):
        return as_text
    try:
        values = table.numbers(name)
    except FileError:
        return as_text
    known = ~np.isnan(values)
    is_whole = known.any() and all(_WHOLE.fullmatch(c) for c, k in zip(cells, known) if k)
    # Plots 1.1 and 1.10 are two.
    if key_of(name) in (*IDS, *PLOTS) and known.any() and not is_whole:
        return as_text
    kind = int if is_whole else float
    return kind, [kind(value) if k else None for value, k in zip(values.tolist(), known)]


def table_points(table: Table, frame: Frame, crs: str = "") -> Array:
    """Each row's place (n, 2) in `frame`, as for `table_layer`; NaN where it has none."""
    xy = np.full((len(table.lines), 2), np.nan)
    if len(table.place.columns) == 1:
        layer = table_layer(table, frame, crs)
        xy[layer.rows] = np.column_stack(layer.centres())
    elif table.place.columns:
        given = np.column_stack([table.parsed(name)[0] for name in table.place.columns])
        rows = np.flatnonzero(~np.isnan(given).any(axis=1))
        crs = _checked_crs(table, frame, crs, (np.abs(given[rows]) <= (360, 90)).all(axis=1), rows)
        try:
            xy[rows] = np.column_stack(frame.to_metres(given[rows, 0], given[rows, 1], crs))
        except (RuntimeError, OutsideCrsError) as error:
            raise _misfit(table, error) from error
    return xy


def _checked_crs(table: Table, frame: Frame | None, crs: str, in_range: Array, rows: Array) -> str:
    """That of the coordinates. `in_range` tells which of the `rows` could be in degrees."""
    if table.place.in_degrees and in_range.any():
        crs = crs if is_geographic(crs) else _DEGREES
    crs = horizontal_crs(crs)
    if is_geographic(crs or (frame.crs if frame else "")) and not in_range.all():
        raise FileError(
            table.path,
            tr("The coordinates in line {line} cannot be degrees, as their CRS demands.").format(
                line=table.lines[rows[in_range.argmin()]]
            ),
            tr("Correct them, or set the CRS of the table."),
        )
    return crs


def _misfit(table: Table, error: Exception) -> FileError:
    cause = tr("Its coordinates do not fit its CRS ({reason}).").format(reason=error)
    return FileError(table.path, cause, tr("Set the right CRS for the table."))
