"""Between arrays in the metric frame, OGR's geometries, and WKB in the input's CRS."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from ...arrays import Array
from ...geometry.polygons import Polygons, rectangles
from ..frame import Frame
from ..gdal_api import ogr
from .geometries import (
    AREA_KINDS,
    COUNT,
    HEADER,
    ONE_PART,
    POINT,
    VERTEX_BYTES,
    Geometries,
    needs_no_conversion,
)


def point_wkb(x: Array, y: Array, frame: Frame) -> list[bytes]:
    records = np.empty(len(x), dtype=POINT)
    records["order"], records["type"] = 1, ogr.wkbPoint
    records["x"], records["y"] = frame.from_metres(np.asarray(x), np.asarray(y))
    data, size = records.tobytes(), POINT.itemsize
    return [data[start : start + size] for start in range(0, len(data), size)]


def polygon_wkb(polygons: Polygons, frame: Frame) -> list[bytes]:
    data = np.column_stack(frame.from_metres(polygons.x, polygons.y)).astype("<f8").tobytes()
    edges = polygons.ring_starts.tolist()
    rings = [
        COUNT.pack(end - start) + data[VERTEX_BYTES * start : VERTEX_BYTES * end]
        for start, end in zip(edges, edges[1:])
    ]
    return _grouped(ogr.wkbPolygon, rings, polygons.polygon_starts)


def geometry_wkb(
    geometries: Sequence[ogr.Geometry], frame: Frame, multi: bool = False
) -> list[bytes]:
    """For any OGR geometries, which stay as they are. `multi` makes multipolygons of them."""
    given = Geometries.of(geometries)
    if needs_no_conversion(frame) and np.isin(given.kinds, AREA_KINDS).all():
        lacks_header = (multi & (given.kinds == ogr.wkbPolygon)).tolist()
        return [ONE_PART + wkb if lacks else wkb for wkb, lacks in zip(given.wkb, lacks_header)]
    copies = given.copies()
    for number, each in enumerate(copies if multi else ()):
        # An empty buffer drops the points and lines of a collection.
        is_mixed = each.GetGeometryType() == ogr.wkbGeometryCollection
        copies[number] = ogr.ForceToMultiPolygon(each.Buffer(0) if is_mixed else each)
    frame.geometries_from_metres(copies)
    return Geometries.of(copies).wkb


def polygon_arrays(geometries: Iterable[ogr.Geometry]) -> tuple[Polygons, Array]:
    """All parts of flat polygons or multipolygons, and the first part of each geometry."""
    return Geometries.of(geometries).polygons()


def multipolygon_wkb(polygons: Polygons, part_starts: Array, frame: Frame) -> list[bytes]:
    return _grouped(ogr.wkbMultiPolygon, polygon_wkb(polygons, frame), part_starts)


def line_wkb(starts: Array, ends: Array, frame: Frame) -> list[bytes]:
    """Straight lines between two (n, 2) arrays."""
    lines = np.column_stack([*frame.from_metres(*starts.T), *frame.from_metres(*ends.T)])
    header = HEADER.pack(1, ogr.wkbLineString, 2)
    return [header + line.tobytes() for line in lines.astype("<f8")]


def whole_polygons(geometries: Iterable[ogr.Geometry]) -> Polygons:
    """One entry per geometry, with the rings of all its parts."""
    parts, firsts = polygon_arrays(geometries)
    return parts.merged(firsts)


def union_of_boxes(boxes: Array) -> ogr.Geometry:
    parts = ogr.Geometry(ogr.wkbMultiPolygon)
    for wkb in polygon_wkb(rectangles(boxes), Frame()):
        parts.AddGeometry(ogr.CreateGeometryFromWkb(wkb))
    return parts.UnionCascaded()


def _grouped(kind: int, members: list[bytes], starts: Array) -> list[bytes]:
    firsts = starts.tolist()
    return [
        b"".join([HEADER.pack(1, kind, end - start), *members[start:end]])
        for start, end in zip(firsts, firsts[1:])
    ]
