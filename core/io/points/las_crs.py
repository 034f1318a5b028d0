"""The CRS and height unit of a LAS header, which laspy reads only in part."""

from __future__ import annotations

import re
from contextlib import suppress
from functools import lru_cache

import laspy
import numpy as np

from ...text import tr
from ..frame import (
    OutsideCrsError,
    crs_name,
    horizontal_crs,
    horizontal_unit,
    is_geographic,
    is_placed,
    named_unit,
    transformed,
    unit_name,
    vertical_unit,
)
from ..gdal_api import checked, gdal_errors, osr
from . import geokeys

#: A CRS (empty if none) and the metres per unit of Z (None if not stated).
Statement = tuple[str, "float | None"]

_WKT_RECORD = 2112
_VERTICAL_UNIT_NAME = re.compile(r'VERT_?CS\[.*?UNIT\["([^"]*)"', re.DOTALL)
# Two realisations of one datum differ by less.
_SAME_PLACE_METRES = 5.0
_METRES_PER_DEGREE = 111_000.0


def stated_crs(header: laspy.LasHeader) -> tuple[str, float | None]:
    """The CRS (empty if none) and the metres per unit of Z (None if not stated)."""
    (crs, z_unit), (other_crs, other_z_unit) = _statements(header)
    return crs if is_placed(crs) else other_crs or crs, z_unit or other_z_unit


def contradiction(header: laspy.LasHeader, x: float, y: float) -> str:
    """What a user should know if the WKT and the GeoTIFF keys disagree around x, y."""
    (crs, z_unit), (other_crs, other_z_unit) = _statements(header)
    apart = 0.0
    if is_placed(crs) and is_placed(other_crs):
        first, second, apart = horizontal_crs(crs), horizontal_crs(other_crs), np.inf
        with suppress(OutsideCrsError):
            (east,), (north,) = transformed(np.array([x]), np.array([y]), second, first)
            unit = _METRES_PER_DEGREE if is_geographic(first) else horizontal_unit(first)
            apart = np.hypot(east - x, north - y) * unit
    if apart >= _SAME_PLACE_METRES:
        return tr(
            'It states two CRSs, "{used}" and "{other}". The first is used, as its header asks. '
            "If the results lie in the wrong place, export it again with one CRS."
        ).format(used=crs_name(crs), other=crs_name(other_crs))
    if z_unit and other_z_unit and abs(z_unit - other_z_unit) > 1e-3:
        return tr(
            "It states heights both in {used} and in {other}. The first is used, as its header "
            'asks. If that is wrong, set "Unit of the input heights".'
        ).format(used=unit_name(z_unit), other=unit_name(other_z_unit))
    return ""


def _statements(header: laspy.LasHeader) -> tuple[Statement, Statement]:
    """From the WKT and from the keys; first the one that the header's WKT flag makes binding."""
    records = {
        (record.user_id, record.record_id): bytes(record.record_data_bytes())
        for record in [*header.vlrs, *(header.evlrs or [])]
        if record.user_id in ("LASF_Projection", "liblas")
    }
    text = records.get(("LASF_Projection", _WKT_RECORD)) or records.get(("liblas", _WKT_RECORD))
    parts = geokeys.DIRECTORY, geokeys.DOUBLES, geokeys.TEXTS
    keys = geokeys.read_geokeys(*(records.get(("LASF_Projection", part), b"") for part in parts))
    wkt = read_wkt(text or b"")
    return (wkt, keys) if header.global_encoding.wkt else (keys, wkt)


@lru_cache(maxsize=16)
def read_wkt(record: bytes) -> Statement:
    """Also takes EPSG codes. Anything else states no CRS."""
    text = record.partition(b"\0")[0].decode("utf-8-sig", "replace").strip()
    try:
        with gdal_errors():
            reference = osr.SpatialReference()
            # Not `spatial_reference`, which would follow a path or an address in the text.
            if re.fullmatch(r"EPSG:\d{4,5}(\+\d{4,5})?", text):
                checked(reference.SetFromUserInput(text))
            else:
                checked(reference.ImportFromWkt(text))
            crs = str(reference.ExportToWkt(["FORMAT=WKT2_2018"]))
    except RuntimeError:
        return "", None
    # Some writers nest the vertical CRS where GDAL skips it, or give feet a size of 1.
    named = _VERTICAL_UNIT_NAME.search(text)
    z_unit = (named_unit(named[1]) if named else None) or vertical_unit(crs)
    return "" if reference.IsVertical() and not reference.IsCompound() else crs, z_unit
