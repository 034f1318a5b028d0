"""Cutting and joining single polygons in metres, so that the rest of their outline stays exact."""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce
from typing import Any

import numpy as np
from scipy.spatial import cKDTree

from ...arrays import Array
from ...geometry.polygons import Polygons, starts_of
from ..frame import Frame
from ..gdal_api import gdal_errors, ogr
from .geometries import Geometries
from .repair import usable_wkb
from .wkb import polygon_arrays, polygon_wkb

#: An `ogr.Geometry`, for the annotations of modules that do not import GDAL.
Geometry = Any
# Cracks and spikes that are thinner than this come from rounding. In metres.
_HAIR = 1e-4


@gdal_errors()
def usable_shapes(wkb: list[bytes]) -> list[Geometry | None]:
    """Flat and valid, as a layer's are read; None where nothing is left."""
    usable = usable_wkb(Geometries.of(Geometries(wkb).copies()).wkb)[0]
    return [ogr.CreateGeometryFromWkb(each) if each else None for each in usable]


def point_at(x: float, y: float) -> Geometry:
    point = ogr.Geometry(ogr.wkbPoint)
    point.AddPoint_2D(float(x), float(y))
    return point


def geometries_of(polygons: Polygons) -> list[Geometry]:
    return Geometries(polygon_wkb(polygons, Frame())).copies()


def pieces(geometry: Geometry) -> list[Geometry]:
    """Copies of its polygons, without the lines and points that an overlay leaves."""
    if geometry.GetGeometryType() == ogr.wkbPolygon:
        return [] if geometry.IsEmpty() else [geometry.Clone()]
    is_group = geometry.GetDimension() == 2
    return [piece for member in geometry for piece in pieces(member)] if is_group else []


def united(geometries: Iterable[Geometry]) -> Geometry:
    parts = (piece for geometry in geometries for piece in pieces(geometry))
    return reduce(ogr.Geometry.Union, parts, ogr.Geometry(ogr.wkbPolygon))


def without(geometry: Geometry, others: Iterable[Geometry]) -> Geometry:
    return united([geometry.Difference(united(x for x in others if x.Intersects(geometry)))])


def closed(geometry: Geometry, gap: float) -> Geometry:
    """With its notches, holes and the gaps between its parts filled, up to a width of `gap`."""
    return united([geometry, geometry.Buffer(gap / 2, 4).Buffer(-gap / 2, 4)])


def without_hairlines(geometry: Geometry) -> Geometry:
    """Pieces that were cut on a shared edge meet only to within rounding."""
    guide = geometry.Buffer(_HAIR, 1).Buffer(-2 * _HAIR, 1).Buffer(_HAIR, 1)
    if guide.IsEmpty():
        return guide
    # Buffers blur each corner into several, which go back to the corner that they came from.
    corners = np.column_stack(polygon_arrays([geometry])[0][:2])
    blurred = polygon_arrays([guide])[0]
    places = np.column_stack(blurred[:2])
    distances, nearest = cKDTree(corners).query(places)
    places = np.where(distances[:, None] < 100 * _HAIR, corners[nearest], places)
    kept: Array = np.r_[True, np.diff(places, axis=0).any(axis=1)]
    kept[blurred.ring_starts[:-1]] = True
    sizes = np.add.reduceat(kept.astype(np.intp), blurred.ring_starts[:-1])
    if sizes.min() < 4:
        return guide
    x, y = places[kept].T
    sharp = geometries_of(Polygons(x, y, starts_of(sizes), blurred.polygon_starts))
    # An empty buffer mends a ring that touches itself, and does not report it as `IsValid` does.
    result = united(piece.Buffer(0) for piece in sharp)
    return result if abs(result.GetArea() - guide.GetArea()) < 100 * _HAIR else guide
