"""The CRS and height unit in GeoTIFF keys, as LAS files store them."""

from __future__ import annotations

import struct
import uuid
from functools import lru_cache

import numpy as np

from ...errors import CrownwiseError
from ..frame import METRES_PER_UNIT, spatial_reference, vertical_unit
from ..gdal_api import checked, gdal, gdal_errors, osr

DIRECTORY, DOUBLES, TEXTS = 34735, 34736, 34737
_MODEL, _GEOGRAPHIC, _PROJECTED, _PROJECTION, _METHOD = 1024, 2048, 3072, 3074, 3075
_MAP_UNIT, _VERTICAL, _VERTICAL_UNIT = 3076, 4096, 4099
_PROJECTED_MODEL, _USER_DEFINED = 1, 32767
_UNITS = {
    9001: ("metre", METRES_PER_UNIT["m"]),
    9002: ("foot", METRES_PER_UNIT["ft"]),
    9003: ("US survey foot", METRES_PER_UNIT["us-ft"]),
}
_ASCII, _SHORT, _DOUBLE = 2, 3, 12
_TYPE_BYTES = {_ASCII: 1, _SHORT: 2, _DOUBLE: 8}


@lru_cache(maxsize=16)
def read_geokeys(directory: bytes, doubles: bytes, texts: bytes) -> tuple[str, float | None]:
    """WKT (empty if there is no CRS) and the metres per unit of Z (None if not stated)."""
    rows = np.frombuffer(directory, "<u2", len(directory) // 8 * 4).reshape(-1, 4)[1:].tolist()
    # Many writers end the list with a key of zeros, for which GDAL would reject them all.
    entries = {row[0]: row for row in rows if row[0]}
    codes = {key: row[3] for key, row in entries.items() if row[1] == 0}
    reference = _coded(codes.get(_PROJECTED))
    if reference is not None:
        # State plane surveys often give the code of the metric CRS, and feet as their unit.
        name, size = _UNITS.get(codes.get(_MAP_UNIT, 0), ("", 0.0))
        # A code in one foot with the other as its unit is a slip that would move the map by metres.
        if size and reference.IsProjected() and abs(reference.GetLinearUnits() - size) > 1e-3:
            reference.SetLinearUnitsAndUpdateParameters(name, size)
            reference.SetProjCS(f"{reference.GetName()} ({name})")
    elif _METHOD in codes or codes.get(_PROJECTION, _USER_DEFINED) != _USER_DEFINED:
        entries[_MODEL] = [_MODEL, 0, 1, _PROJECTED_MODEL]
        reference = _user_defined(sorted(entries.values()), doubles, texts)
    elif codes.get(_MODEL) != _PROJECTED_MODEL and _PROJECTED not in codes:
        reference = _coded(codes.get(_GEOGRAPHIC))
    if reference is None and codes.get(_MAP_UNIT) in _UNITS:
        name, size = _UNITS[codes[_MAP_UNIT]]
        reference = spatial_reference(f'LOCAL_CS["Unknown",UNIT["{name}",{size!r}]]')
    wkt = "" if reference is None else str(reference.ExportToWkt(["FORMAT=WKT2_2018"]))
    if codes.get(_VERTICAL_UNIT) in _UNITS:
        return wkt, _UNITS[codes[_VERTICAL_UNIT]][1]
    is_coded = _coded(codes.get(_VERTICAL)) is not None
    return wkt, vertical_unit(f"EPSG:{codes[_VERTICAL]}" if is_coded else "") or vertical_unit(wkt)


def _coded(code: int | None) -> osr.SpatialReference | None:
    try:
        return spatial_reference(f"EPSG:{code}") if code and code < _USER_DEFINED else None
    except CrownwiseError:
        return None


def _user_defined(
    entries: list[list[int]], doubles: bytes, texts: bytes
) -> osr.SpatialReference | None:
    """GDAL knows every projection's keys, but reads them only from a TIFF."""
    directory = np.array([[1, 1, 0, len(entries)], *entries], "<u2").tobytes()
    name = f"/vsimem/{uuid.uuid4().hex}.tif"
    gdal.FileFromMemBuffer(name, _one_cell_tiff(directory, doubles, texts))
    try:
        with gdal_errors():
            wkt = checked(checked(gdal.Open(name)).GetProjection())
    except RuntimeError:
        return None
    finally:
        gdal.Unlink(name)
    return spatial_reference(wkt) if wkt else None


def _one_cell_tiff(directory: bytes, doubles: bytes, texts: bytes) -> bytes:
    # Width, height, bits, photometry, and the place and length of the cell: any byte will do.
    basics = {256: 1, 257: 1, 258: 8, 262: 1, 273: 8, 279: 1}
    tags = [(tag, _SHORT, struct.pack("<H", value)) for tag, value in basics.items()]
    tags += [(DIRECTORY, _SHORT, directory), (DOUBLES, _DOUBLE, doubles.ljust(8, b"\0"))]
    tags += [(TEXTS, _ASCII, texts.replace(b"\0", b"|") + b"|\0")]
    table, data, start = b"", b"", 8 + 2 + 12 * len(tags) + 4
    for tag, kind, value in tags:
        inline = value if len(value) <= 4 else struct.pack("<I", start + len(data))
        table += struct.pack("<HHI4s", tag, kind, len(value) // _TYPE_BYTES[kind], inline)
        data += value
    return b"II*\0" + struct.pack("<IH", 8, len(tags)) + table + bytes(4) + data
