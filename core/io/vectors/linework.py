"""Between lines and the polygons that they enclose."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ...arrays import Array
from ..gdal_api import checked, gdal_errors, ogr
from .geometries import HEADER
from .reshaping import Geometry, pieces


def segments_of(geometries: Iterable[Geometry], with_points: bool = False) -> Array:
    """The straight pieces (n, 2, 2) of lines and outlines, and if wanted those of no length."""
    parts = [np.empty((0, 2, 2))]
    for each in geometries:
        if each.GetGeometryCount():
            parts.append(segments_of(each, with_points))
        elif each.GetPointCount():
            places = np.array(each.GetPoints() * (1 + (each.GetPointCount() == 1)))[:, :2]
            parts.append(np.stack([places[:-1], places[1:]], 1))
    segments = np.concatenate(parts)
    return segments[(segments[:, 0] != segments[:, 1]).any(axis=1) | with_points]


@gdal_errors()
def enclosed(lines: Iterable[tuple[Array, float]]) -> list[Geometry]:
    """The polygons that lines enclose, which meet without gaps or overlaps however they cross.

    Each line is its vertices (n, 2), and the distance by which it may be simplified.
    """
    network = ogr.Geometry(ogr.wkbMultiLineString)
    for places, tolerance in lines:
        wkb = HEADER.pack(1, ogr.wkbLineString, len(places)) + places.astype("<f8").tobytes()
        line = ogr.CreateGeometryFromWkb(wkb)
        line = line.SimplifyPreserveTopology(tolerance) if tolerance else line
        if line.Length():
            network.AddGeometry(line)
    if network.IsEmpty():
        return []
    # A union puts a vertex wherever two lines cross.
    noded = ogr.ForceToMultiLineString(checked(network.Union(network.GetGeometryRef(0))))
    return pieces(checked(noded.Polygonize()))
