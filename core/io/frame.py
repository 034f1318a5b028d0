"""The metric frame in which all methods work, and the way to it from any CRS."""

from __future__ import annotations

import re
import struct
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..arrays import Array, Bounds
from ..errors import CrownwiseError
from ..text import tr
from .gdal_api import checked, gdal_errors, ogr, osr

METRES_PER_UNIT = {"m": 1.0, "ft": 0.3048, "us-ft": 1200 / 3937, "dm": 0.1, "cm": 0.01, "mm": 0.001}
# A projection that stretches lengths by more than this is not fit to measure in.
_MOST_DISTORTION = 0.02
_UNIT_NAMES = {
    "m": "m|met(er|re)s?",
    "ft": "(international|intl)?(ft|foot|feet)(international|intl)?",
    "us-ft": "us(survey)?(ft|foot|feet)|(ft|foot|feet)us",
    "dm": "dm|decimet(er|re)s?",
    "cm": "cm|centimet(er|re)s?",
    "mm": "mm|millimet(er|re)s?",
}
_LINE_HEADER = struct.Struct("<BII")


class OutsideCrsError(CrownwiseError, RuntimeError):
    """Coordinates that cannot be converted. Readers turn it into an error that names the file."""


@dataclass(frozen=True)
class Frame:
    """Frame coordinates are those of `work_crs` times `unit`, so they are metres.

    `crs` is the main input's, and that of vector outputs. `work_crs` is the same unless that
    cannot measure lengths (degrees, Web Mercator); then it is the local UTM zone. Both are
    WKT, and empty when unknown.
    """

    crs: str = ""
    work_crs: str = ""
    unit: float = 1.0

    @classmethod
    def for_data(cls, crs: str, x: float, y: float) -> Frame:
        """The frame for data in `crs` around the place x, y."""
        if not crs:
            return cls()
        reference = spatial_reference(crs)
        if reference.IsGeographic() or (reference.IsProjected() and _distorts(crs, x, y)):
            return cls(crs, _local_utm(crs, x, y))
        return cls(crs, crs, reference.GetLinearUnits())

    def to_metres(self, x: Array, y: Array, crs: str | None = None) -> tuple[Array, Array]:
        """From `crs`, which is the main input's when None or empty."""
        x, y = transformed(x, y, crs or self.crs, self.work_crs)
        return (x, y) if self.unit == 1 else (x * self.unit, y * self.unit)

    def from_metres(self, x: Array, y: Array, crs: str | None = None) -> tuple[Array, Array]:
        """To `crs`, which is the main input's when None or empty."""
        return transformed(x / self.unit, y / self.unit, self.work_crs, crs or self.crs)

    def bounds_to_metres(self, bounds: Bounds, crs: str | None = None) -> Bounds:
        x, y = np.meshgrid(np.linspace(*bounds[::2], 5), np.linspace(*bounds[1::2], 5))
        x, y = self.to_metres(x.ravel(), y.ravel(), crs)
        return float(x.min()), float(y.min()), float(x.max()), float(y.max())

    def geometries_to_metres(self, geometries: list[ogr.Geometry], crs: str = "") -> None:
        """Transform in place from `crs`, which is the main input's when empty."""
        _transform_geometries(geometries, self._steps(crs or self.crs, inward=True))

    def geometries_from_metres(self, geometries: list[ogr.Geometry], crs: str = "") -> None:
        """Transform in place to `crs`, which is the main input's when empty."""
        _transform_geometries(geometries, self._steps(crs or self.crs, inward=False))

    def _steps(self, crs: str, inward: bool) -> list[osr.CoordinateTransformation]:
        steps = []
        if not same_crs(crs, self.work_crs):
            ends = (crs, self.work_crs) if inward else (self.work_crs, crs)
            steps.append(_transformation(*ends))
        if self.unit != 1:
            factor = self.unit if inward else 1 / self.unit
            options = osr.CoordinateTransformationOptions()
            options.SetOperation(f"+proj=affine +s11={factor!r} +s22={factor!r}")
            steps.append(osr.CoordinateTransformation(None, None, options))
        return steps if inward else steps[::-1]


def spatial_reference(crs: str) -> osr.SpatialReference:
    """From WKT or a code, with x east and y north."""
    try:
        with gdal_errors():
            reference = osr.SpatialReference()
            checked(reference.SetFromUserInput(crs))
    except RuntimeError as error:
        raise CrownwiseError(
            tr('"{crs}" is not a known CRS. Use a code such as EPSG:25832.').format(crs=crs[:80])
        ) from error
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return reference


@lru_cache(maxsize=64)
def horizontal_crs(crs: str) -> str:
    """WKT without the vertical part, which is wrong for heights above ground in metres."""
    if not crs:
        return ""
    reference = spatial_reference(crs)
    if reference.IsCompound():
        reference.StripVertical()
    elif reference.GetAxesCount() == 3 and not reference.IsGeocentric():
        reference.DemoteTo2D(None)
    return str(reference.ExportToWkt(["FORMAT=WKT2_2018"]))


def crs_name(crs: str) -> str:
    return str(spatial_reference(crs).GetName())


def named_unit(name: str) -> float | None:
    """Metres per unit for a name such as "Foot_US" or "centimetres"."""
    letters = re.sub("[^a-z]", "", name.lower())
    matches = (unit for unit, names in _UNIT_NAMES.items() if re.fullmatch(names, letters))
    return METRES_PER_UNIT.get(next(matches, ""))


def unit_name(metres: float) -> str:
    """A unit in words, for messages."""
    names = {
        "m": tr("metres"),
        "ft": tr("feet"),
        "us-ft": tr("US survey feet"),
        "dm": tr("decimetres"),
        "cm": tr("centimetres"),
        "mm": tr("millimetres"),
    }
    known = (names[key] for key, size in METRES_PER_UNIT.items() if abs(size - metres) < 1e-9)
    return next(known, tr("units of {size:g} m").format(size=metres))


@lru_cache(maxsize=64)
def vertical_unit(crs: str) -> float | None:
    """Metres per height unit, if the CRS has a vertical part."""
    reference = spatial_reference(crs) if crs else None
    if reference is None or not reference.IsVertical():
        return None
    return float(reference.GetTargetLinearUnits("VERT_CS"))


@lru_cache(maxsize=64)
def horizontal_unit(crs: str) -> float:
    """Metres per map unit; 1 for degrees and for no CRS."""
    return 1.0 if not crs or is_geographic(crs) else spatial_reference(crs).GetLinearUnits()


@lru_cache(maxsize=64)
def is_geographic(crs: str) -> bool:
    return bool(crs and spatial_reference(crs).IsGeographic())


@lru_cache(maxsize=64)
def is_placed(crs: str) -> bool:
    """Whether the CRS is tied to the Earth; a local one only states a unit."""
    return bool(crs) and not spatial_reference(crs).IsLocal()


@lru_cache(maxsize=64)
def same_crs(first: str, second: str) -> bool:
    """An unknown or local CRS counts as the same as any other."""
    if first == second or not is_placed(first) or not is_placed(second):
        return True
    return bool(spatial_reference(first).IsSame(spatial_reference(second)))


def transformed(x: Array, y: Array, source: str, target: str) -> tuple[Array, Array]:
    """Points from one CRS in another."""
    if len(x) == 0 or same_crs(source, target):
        return x, y
    # As one line, the points pass through GDAL without a Python object each.
    header = _LINE_HEADER.pack(1, ogr.wkbLineString, len(x))
    line = ogr.CreateGeometryFromWkb(header + np.column_stack([x, y]).astype("<f8").tobytes())
    _transform_geometries([line], [_transformation(source, target)])
    moved = np.frombuffer(line.ExportToWkb(ogr.wkbNDR), "<f8", offset=_LINE_HEADER.size)
    if len(moved) != 2 * len(x) or not np.isfinite(moved).all():
        raise _outside()
    return moved[0::2].copy(), moved[1::2].copy()


def _transformation(source: str, target: str) -> osr.CoordinateTransformation:
    try:
        with gdal_errors():
            ends = spatial_reference(source), spatial_reference(target)
            return checked(osr.CreateCoordinateTransformation(*ends))
    except (RuntimeError, TypeError) as error:
        raise _outside() from error


def _transform_geometries(
    geometries: list[ogr.Geometry], steps: list[osr.CoordinateTransformation]
) -> None:
    try:
        with gdal_errors():
            for step in steps:
                for geometry in geometries:
                    checked(geometry.Transform(step))
    except RuntimeError as error:
        raise _outside() from error


def _outside() -> OutsideCrsError:
    return OutsideCrsError(
        tr("Some coordinates cannot be converted. Check that each input states the right CRS.")
    )


def _distorts(crs: str, x: float, y: float) -> bool:
    """Whether map lengths around x, y differ too much from those on the ground."""
    reference = spatial_reference(crs)
    if "Pseudo" in reference.ExportToWkt(["FORMAT=WKT2_2018"]):
        return True
    # Coordinates far outside a zone mean a wrong label, not stretched data.
    if (reference.GetAttrValue("PROJECTION") or "").startswith("Transverse_Mercator"):
        return False
    step = 100 / reference.GetLinearUnits()
    try:
        zone = _local_utm(crs, x, y)
        east, north = transformed(x + np.r_[0, step, 0], y + np.r_[0, 0, step], crs, zone)
    except OutsideCrsError:
        return False
    stretches = np.linalg.svd([east[1:] - east[0], north[1:] - north[0]], compute_uv=False) / 100
    return bool(np.abs(stretches - 1).max() > _MOST_DISTORTION)


def _local_utm(crs: str, x: float, y: float) -> str:
    (lon,), (lat,) = transformed(np.array([x]), np.array([y]), crs, "EPSG:4326")
    zone = int((lon + 180) // 6) % 60 + 1
    return horizontal_crs(f"EPSG:{(32600 if lat >= 0 else 32700) + zone}")
