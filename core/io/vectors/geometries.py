"""Many geometries kept as WKB, which costs far less than an OGR object for each."""

from __future__ import annotations

import struct
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from ...arrays import Array
from ...geometry.polygons import Polygons, starts_of
from ..frame import Frame, same_crs
from ..gdal_api import ogr

HEADER, COUNT = struct.Struct("<BII"), struct.Struct("<I")
VERTEX_BYTES, _AT_ONCE = 16, 1000
POINT = np.dtype([("order", "u1"), ("type", "<u4"), ("x", "<f8"), ("y", "<f8")])
#: How a polygon without holes begins, and a multipolygon of one part.
ONE_RING, ONE_PART = (HEADER.pack(1, kind, 1) for kind in (ogr.wkbPolygon, ogr.wkbMultiPolygon))
AREA_KINDS = (ogr.wkbPolygon, ogr.wkbMultiPolygon)


class Geometries(Sequence[ogr.Geometry]):
    """Flat geometries. They become OGR objects when one is asked for; do not change those."""

    def __init__(self, wkb: list[bytes]) -> None:
        #: Little-endian.
        self.wkb = wkb

    @classmethod
    def of(cls, geometries: Iterable[ogr.Geometry]) -> Geometries:
        if isinstance(geometries, Geometries):
            return geometries
        return cls(list(map(exported, geometries)))

    def __len__(self) -> int:
        return len(self.wkb)

    def __getitem__(self, chosen: Any) -> Any:
        return self._objects[chosen]

    def __iter__(self) -> Iterator[ogr.Geometry]:
        return iter(self._objects)

    def copies(self) -> list[ogr.Geometry]:
        return [ogr.CreateGeometryFromWkb(wkb) for wkb in self.wkb]

    def picked(self, numbers: Iterable[int]) -> Geometries:
        return Geometries([self.wkb[number] for number in numbers])

    def in_metres(self, frame: Frame, crs: str) -> Geometries:
        """From `crs`; the same object if that is the frame's own."""
        if needs_no_conversion(frame, crs):
            return self
        copies = self.copies()
        frame.geometries_to_metres(copies, crs)
        return Geometries.of(copies)

    @cached_property
    def kinds(self) -> Array:
        """Each one's WKB type."""
        return np.frombuffer(b"".join([wkb[1:5] for wkb in self.wkb]), "<u4")

    @cached_property
    def dimensions(self) -> Array:
        """0 for points, 1 for lines and 2 for areas."""
        found = (self.kinds.astype(np.int64) - 1) % 3
        for number in np.flatnonzero(self.kinds > ogr.wkbMultiPolygon):
            found[number] = ogr.CreateGeometryFromWkb(self.wkb[number]).GetDimension()
        return found

    @property
    def are_points(self) -> bool:
        """Whether each is a single point."""
        return bool((self.kinds == ogr.wkbPoint).all())

    def points(self) -> Array:
        """x and y (n, 2), where they `are_points`."""
        records = np.frombuffer(b"".join(self.wkb), POINT)
        return np.column_stack([records["x"], records["y"]])

    def polygons(self) -> tuple[Polygons, Array]:
        """All parts that are polygons, and the first part of each geometry."""
        # Filled a batch at a time, so that a large layer is not in memory several times over.
        xy, filled = np.empty((2, sum(map(len, self.wkb)) // VERTEX_BYTES)), 0
        sizes: list[int] = []
        ring_counts: list[int] = []
        part_starts = [0]
        for first in range(0, len(self.wkb), _AT_ONCE):
            rings: list[bytes] = []
            for wkb in self.wkb[first : first + _AT_ONCE]:
                if wkb.startswith(ONE_RING):
                    rings.append(wkb[HEADER.size + COUNT.size :])
                    ring_counts.append(1)
                else:
                    _add_parts(wkb, 0, rings, ring_counts)
                part_starts.append(len(ring_counts))
            vertices = np.frombuffer(b"".join(rings), "<f8").reshape(-1, 2)
            xy[:, filled : filled + len(vertices)] = vertices.T
            filled += len(vertices)
            sizes += map(len, rings)
        starts = starts_of(np.array(sizes, np.intp) // VERTEX_BYTES)
        x, y = xy[:, :filled]
        polygons = Polygons(x, y, starts, starts_of(np.array(ring_counts, np.intp)))
        return polygons, np.array(part_starts)

    def boxes(self) -> Array:
        """West, south, east and north (n, 4)."""
        return self._boxes.copy()

    @cached_property
    def _boxes(self) -> Array:
        if self.are_points:
            return np.tile(self.points(), 2)
        if np.isin(self.kinds, AREA_KINDS).all():
            parts, firsts = self.polygons()
            return parts.merged(firsts).boxes()
        return np.array([each.GetEnvelope() for each in self])[:, [0, 2, 1, 3]]

    @cached_property
    def _objects(self) -> list[ogr.Geometry]:
        return self.copies()


class FiledGeometries(Geometries):
    """Geometries that lie end to end in a file, which is read only if their WKB is asked for."""

    def __init__(self, path: Path, starts: Array, kinds: Array, boxes: Array) -> None:
        #: The byte at which each begins, and where the last one ends.
        self.path, self.starts = path, starts
        self.kinds, self._boxes = kinds, boxes

    def __len__(self) -> int:
        return len(self.kinds)

    @cached_property
    def wkb(self) -> list[bytes]:  # type: ignore[override]
        places = (self.starts - self.starts[0]).tolist()
        with open(self.path, "rb") as file:
            file.seek(self.starts[0])
            data = file.read(places[-1])
        return [data[start:end] for start, end in zip(places, places[1:])]


def exported(geometry: ogr.Geometry | None) -> bytes:
    """Empty for None."""
    return b"" if geometry is None else bytes(geometry.ExportToIsoWkb(ogr.wkbNDR))


def needs_no_conversion(frame: Frame, crs: str = "") -> bool:
    """Whether coordinates in `crs`, by default the main input's, are the frame's already."""
    return frame.unit == 1 and same_crs(crs or frame.crs, frame.work_crs)


def _add_parts(wkb: bytes, at: int, rings: list[bytes], ring_counts: list[int]) -> int:
    """Adds the polygons in the geometry that begins `at`, and returns where that ends."""
    _, kind, count = HEADER.unpack_from(wkb, at)
    if kind == ogr.wkbPoint:
        return at + POINT.itemsize
    at += HEADER.size
    if kind == ogr.wkbLineString:
        return int(at + VERTEX_BYTES * count)
    if kind == ogr.wkbPolygon and count:
        ring_counts.append(count)
    for _ in range(count):
        if kind == ogr.wkbPolygon:
            start = at + COUNT.size
            at = start + VERTEX_BYTES * COUNT.unpack_from(wkb, at)[0]
            rings.append(wkb[start:at])
        else:
            at = _add_parts(wkb, at, rings, ring_counts)
    return at
