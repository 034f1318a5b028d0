"""Making any geometry flat, straight-edged and valid."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ...arrays import Array
from ..gdal_api import gdal, ogr
from .geometries import COUNT, HEADER, ONE_PART, ONE_RING, POINT, Geometries

_SIMPLE_TYPES = (ogr.wkbPoint, ogr.wkbLineString, ogr.wkbPolygon)
_MULTI_TYPES = (ogr.wkbMultiPoint, ogr.wkbMultiLineString, ogr.wkbMultiPolygon)
_MESH_TYPES = (ogr.wkbTIN, ogr.wkbPolyhedralSurface)
_PLAIN_POINT = HEADER.pack(1, ogr.wkbPoint, 0)[:5]
_LEAST_RING_BYTES = HEADER.size + COUNT.size + 4 * 16
# A turn whose sine is smaller might be none but for rounding.
_LEAST_TURN = 1e-6


def usable_wkb(given: list[bytes]) -> tuple[list[bytes | None], int]:
    """What is left of each WKB, and how many had to be repaired. Call it within `gdal_errors`."""
    found: list[bytes | None] = list(given)
    repaired = 0
    for number in np.flatnonzero(~_plainly_usable(given)).tolist():
        wkb = given[number]
        original = ogr.CreateGeometryFromWkb(wkb) if wkb else None
        if not (_is_one_ring(wkb.removeprefix(ONE_PART)) and _is_valid(original)):
            geometry, was_invalid = _usable_geometry(original)
            found[number] = None if geometry is None else Geometries.of([geometry]).wkb[0]
            repaired += was_invalid and geometry is not None
    return found, repaired


def _plainly_usable(wkb: list[bytes]) -> Array:
    """Finite points, and rings that go once around their middle and so cannot cross themselves.

    Asking GEOS about each would take longer than all the rest of reading.
    """
    usable = np.zeros(len(wkb), dtype=bool)
    points = [n for n, each in enumerate(wkb) if each.startswith(_PLAIN_POINT)]
    places = np.frombuffer(b"".join([wkb[n] for n in points]), POINT)
    usable[points] = np.isfinite(places["x"]) & np.isfinite(places["y"])
    bare = Geometries([each.removeprefix(ONE_PART) for each in wkb])
    rings = [n for n, each in enumerate(bare.wkb) if _is_one_ring(each)]
    if rings:
        x, y, starts, _ = bare.picked(rings).polygons()[0]
        with np.errstate(all="ignore"):
            usable[rings] = _are_stars(x, y, starts)
    return usable


def _is_one_ring(wkb: bytes) -> bool:
    return len(wkb) >= _LEAST_RING_BYTES and wkb.startswith(ONE_RING)


def _are_stars(x: Array, y: Array, starts: Array) -> Array:
    firsts, lasts, sizes = starts[:-1], starts[1:] - 1, np.diff(starts)
    is_closed = (x[firsts] == x[lasts]) & (y[firsts] == y[lasts])
    x, y = (v - np.repeat(np.add.reduceat(v, firsts) / sizes, sizes) for v in (x, y))
    ahead, behind = x[:-1] * y[1:], x[1:] * y[:-1]
    turn, least = ahead - behind, _LEAST_TURN * (np.abs(ahead) + np.abs(behind))

    def edges_with(holds: Array) -> Array:
        holds[lasts[:-1]] = False
        return np.add.reduceat(holds, firsts, dtype=np.int32)

    one_way = np.maximum(edges_with(turn > least), edges_with(turn < -least)) == sizes - 1
    return is_closed & one_way & (edges_with((y[:-1] < 0) & (y[1:] >= 0)) == 1)


def _usable_geometry(original: ogr.Geometry | None) -> tuple[ogr.Geometry | None, bool]:
    """A copy, or None if nothing is left of it, and whether it had to be repaired."""
    if original is None or original.IsEmpty():
        return None, False
    geometry = original.GetLinearGeometry()
    geometry.FlattenTo2D()
    if not math.isfinite(sum(geometry.GetEnvelope())):
        return None, False
    kind = geometry.GetGeometryType()
    if kind == ogr.wkbTriangle or kind in _MESH_TYPES:
        geometry = ogr.ForceTo(geometry, ogr.wkbMultiPolygon)
    elif kind not in _SIMPLE_TYPES:
        geometry = _collected(list(_parts(geometry)))
    if geometry.GetDimension() < 2 or _is_valid(geometry):
        return geometry, False

    # Shell by shell: repairing the whole at once would turn overlaps into holes.
    geometry.CloseRings()
    pieces: list[ogr.Geometry] = []
    for polygon in _parts(geometry):
        area, *holes = (_enclosed(ring) for ring in polygon)
        for hole in holes:
            area = area.Difference(hole)
        pieces += _parts(area)
    return _collected(pieces).UnionCascaded() if pieces else None, True


def _parts(geometry: ogr.Geometry) -> Iterator[ogr.Geometry]:
    if geometry.GetGeometryType() not in _SIMPLE_TYPES:
        for part in geometry:
            yield from _parts(part)
    elif not geometry.IsEmpty():
        yield geometry.Clone()


def _collected(parts: list[ogr.Geometry]) -> ogr.Geometry:
    """The parts of the highest dimension; clipping leaves stray points and lines among areas."""
    dimension = max((part.GetDimension() for part in parts), default=0)
    whole = ogr.Geometry(_MULTI_TYPES[dimension])
    for part in parts:
        if part.GetDimension() == dimension:
            whole.AddGeometry(part)
    return whole


def _is_valid(geometry: ogr.Geometry) -> bool:
    try:
        return bool(geometry.IsValid())
    except RuntimeError:
        return False
    finally:
        gdal.ErrorReset()


def _enclosed(ring: ogr.Geometry) -> ogr.Geometry:
    polygon = ogr.Geometry(ogr.wkbPolygon)
    if ring.GetPointCount() < 4:
        return polygon
    polygon.AddGeometry(ring)
    areas = [part for part in _parts(polygon.MakeValid()) if part.GetDimension() == 2]
    return _collected(areas) if areas else ogr.Geometry(ogr.wkbPolygon)
