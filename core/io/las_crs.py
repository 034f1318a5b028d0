"""The CRS and height unit of a LAS header, which laspy reads only in part."""

from __future__ import annotations

import laspy

from ..errors import CrownwiseError
from .frame import METRES_PER_UNIT, spatial_reference, vertical_unit

_WKT_RECORD, _KEY_RECORD = 2112, 34735
_GEOGRAPHIC_KEY, _PROJECTED_KEY, _VERTICAL_UNIT_KEY = 2048, 3072, 4099
_UNIT_CODES = {9001: "m", 9002: "ft", 9003: "us-ft"}
_USER_DEFINED = 32767


def stated_crs(header: laspy.LasHeader) -> tuple[str, float | None]:
    """The CRS (empty if none) and the metres per unit of Z (None if not stated)."""
    records = [r for r in [*header.vlrs, *(header.evlrs or [])] if r.user_id == "LASF_Projection"]
    keys = {
        key.id: key.value_offset
        for record in records
        if record.record_id == _KEY_RECORD
        for key in getattr(record, "geo_keys", [])
    }
    candidates = [getattr(r, "string", "") for r in records if r.record_id == _WKT_RECORD]
    code = keys.get(_PROJECTED_KEY) or keys.get(_GEOGRAPHIC_KEY)
    if code and code != _USER_DEFINED:
        candidates.append(f"EPSG:{code}")
    crs = next((text for text in candidates if _is_crs(text)), "")
    keyed_unit = METRES_PER_UNIT.get(_UNIT_CODES.get(keys.get(_VERTICAL_UNIT_KEY, 0), ""))
    return crs, vertical_unit(crs) or keyed_unit


def _is_crs(text: str) -> bool:
    try:
        return bool(text.strip() and spatial_reference(text))
    except CrownwiseError:
        return False
