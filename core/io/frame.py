"""The metric frame in which all methods work, and the way to it from any CRS."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Bounds
from ..errors import CrownwiseError
from ..text import tr
from .gdal_api import ogr, osr

METRES_PER_UNIT = {"m": 1.0, "ft": 0.3048, "us-ft": 1200 / 3937, "dm": 0.1, "cm": 0.01, "mm": 0.001}
# A projection that stretches lengths by more than this is not fit to measure in.
_MOST_DISTORTION = 0.02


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
        if reference.IsGeographic() or (reference.IsProjected() and _distorts(reference, x, y)):
            return cls(crs, _local_utm(reference, x, y))
        return cls(crs, crs, reference.GetLinearUnits())

    def to_metres(self, x: Array, y: Array, crs: str | None = None) -> tuple[Array, Array]:
        """From `crs`, which is the main input's when None or empty."""
        x, y = _transformed(x, y, crs or self.crs, self.work_crs)
        return (x, y) if self.unit == 1 else (x * self.unit, y * self.unit)

    def from_metres(self, x: Array, y: Array) -> tuple[Array, Array]:
        """To the main input's CRS."""
        return _transformed(x / self.unit, y / self.unit, self.work_crs, self.crs)

    def bounds_to_metres(self, bounds: Bounds, crs: str | None = None) -> Bounds:
        x, y = np.meshgrid(np.linspace(*bounds[::2], 5), np.linspace(*bounds[1::2], 5))
        x, y = self.to_metres(x.ravel(), y.ravel(), crs)
        return float(x.min()), float(y.min()), float(x.max()), float(y.max())

    def geometries_to_metres(self, geometries: list[ogr.Geometry], crs: str = "") -> None:
        """Transform in place from `crs`, which is the main input's when empty."""
        _transform_geometries(geometries, self._steps(crs or self.crs, inward=True))

    def geometries_from_metres(self, geometries: list[ogr.Geometry]) -> None:
        """Transform in place to the main input's CRS."""
        _transform_geometries(geometries, self._steps(self.crs, inward=False))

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
    reference = osr.SpatialReference()
    try:
        reference.SetFromUserInput(crs)
    except RuntimeError as error:
        raise CrownwiseError(
            tr('"{crs}" is not a known CRS. Use a code such as EPSG:25832.').format(crs=crs[:80])
        ) from error
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return reference


def horizontal_crs(crs: str) -> str:
    """WKT without the vertical part, which is wrong for heights above ground in metres."""
    if not crs:
        return ""
    reference = spatial_reference(crs)
    if reference.IsCompound():
        reference.StripVertical()
    return str(reference.ExportToWkt(["FORMAT=WKT2_2018"]))


def vertical_unit(crs: str) -> float | None:
    """Metres per height unit, if the CRS has a vertical part."""
    reference = spatial_reference(crs) if crs else None
    if reference is None or not reference.IsCompound():
        return None
    return float(reference.GetTargetLinearUnits("VERT_CS"))


def horizontal_unit(crs: str) -> float:
    """Metres per map unit; 1 for degrees and for no CRS."""
    reference = spatial_reference(crs) if crs else None
    return 1.0 if reference is None or reference.IsGeographic() else reference.GetLinearUnits()


def same_crs(first: str, second: str) -> bool:
    """An unknown CRS counts as the same as any other."""
    if first == second or not first or not second:
        return True
    return bool(spatial_reference(first).IsSame(spatial_reference(second)))


def _transformation(source: str, target: str) -> osr.CoordinateTransformation:
    return osr.CoordinateTransformation(spatial_reference(source), spatial_reference(target))


def _transformed(x: Array, y: Array, source: str, target: str) -> tuple[Array, Array]:
    if len(x) == 0 or same_crs(source, target):
        return x, y
    moved = np.array(_transformation(source, target).TransformPoints(np.c_[x, y]))
    return moved[:, 0], moved[:, 1]


def _transform_geometries(
    geometries: list[ogr.Geometry], steps: list[osr.CoordinateTransformation]
) -> None:
    for step in steps:
        for geometry in geometries:
            geometry.Transform(step)


def _to_degrees(reference: osr.SpatialReference) -> osr.CoordinateTransformation:
    return osr.CoordinateTransformation(reference, spatial_reference("EPSG:4326"))


def _distorts(reference: osr.SpatialReference, x: float, y: float) -> bool:
    if "Pseudo" in reference.ExportToWkt(["FORMAT=WKT2_2018"]):
        return True
    if not (reference.GetAttrValue("PROJECTION") or "").startswith(("Mercator", "Equirect")):
        return False
    step = 100 / reference.GetLinearUnits()
    (west, lat, _), (east, _, _) = _to_degrees(reference).TransformPoints([(x, y), (x + step, y)])
    true_length = math.radians(east - west) * reference.GetSemiMajor() * math.cos(math.radians(lat))
    return bool(abs(true_length / 100 - 1) > _MOST_DISTORTION)


def _local_utm(reference: osr.SpatialReference, x: float, y: float) -> str:
    lon, lat, _ = _to_degrees(reference).TransformPoint(x, y)
    zone = int((lon + 180) // 6) % 60 + 1
    return horizontal_crs(f"EPSG:{(32600 if lat >= 0 else 32700) + zone}")
