"""Reading any raster that GDAL opens as a metric, north-up `Surface`."""

from __future__ import annotations

import math
import os
from dataclasses import dataclass

import numpy as np

from ..arrays import Array, PathLike
from ..errors import FileError
from ..text import tr
from ..tiling.grid import Grid, Window
from .frame import (
    METRES_PER_UNIT,
    Frame,
    horizontal_crs,
    horizontal_unit,
    same_crs,
    vertical_unit,
)
from .gdal_api import gdal

# No height on Earth is this far from zero in metres, so such values are undeclared NoData.
_IMPOSSIBLE_METRES = 9000.0
_UNIT_NAMES = {
    **dict.fromkeys(("m", "metre", "meter", "metres", "meters"), "m"),
    **dict.fromkeys(("ft", "foot", "feet"), "ft"),
    **dict.fromkeys(("us-ft", "ftus", "us survey foot"), "us-ft"),
    **{name: name for name in ("dm", "cm", "mm")},
}


@dataclass(frozen=True)
class RasterFile:
    """One band of a file as a `Surface`. It is opened anew for each read, so threads share it."""

    path: str
    #: The path, or the text of a VRT that warps the file to the grid.
    source: str
    band: int
    grid: Grid
    frame: Frame
    scale: float
    offset: float
    is_height: bool
    band_count: int
    #: Every file that belongs to the raster.
    files: tuple[str, ...]

    def read(self, window: Window) -> Array:
        values = np.full(window.shape, np.nan, dtype=np.float32)
        inside = window.clipped(self.grid.whole)
        if inside.is_empty:
            return values
        area = inside.col, inside.row, inside.cols, inside.rows
        try:
            dataset = gdal.Open(self.source)
            band = dataset.GetRasterBand(self.band)
            stored = np.frombuffer(band.ReadRaster(*area, buf_type=gdal.GDT_Float32), np.float32)
            valid = np.frombuffer(band.GetMaskBand().ReadRaster(*area), np.uint8) > 0
        except (RuntimeError, TypeError) as error:
            raise _unreadable(self.path, error) from error
        with np.errstate(over="ignore", invalid="ignore"):
            scaled = stored * np.float32(self.scale) + np.float32(self.offset)
        valid &= np.abs(scaled) < (_IMPOSSIBLE_METRES if self.is_height else np.inf)
        values[inside.within(window)] = np.where(valid, scaled, np.nan).reshape(inside.shape)
        return values

    def footprint(self) -> Array:
        return np.array([self.grid.bounds])


def open_raster(
    path: PathLike,
    frame: Frame | None = None,
    *,
    band: int = 1,
    crs: str = "",
    height_unit: str | None = "automatic",
) -> RasterFile:
    """Open a band in `frame`, or in a frame of its own.

    `crs` stands in where the file states none. Heights become metres; with `height_unit`
    None the values are not heights and stay as they are.
    """
    path = os.path.abspath(path) if os.path.exists(path) else os.fspath(path)
    try:
        dataset = gdal.Open(path)
    except RuntimeError as error:
        raise _unreadable(path, error) from error
    if not 1 <= band <= dataset.RasterCount:
        raise FileError(
            path,
            tr("It has no band {band}.").format(band=band),
            tr("Choose a band from 1 to {count}.").format(count=dataset.RasterCount),
        )
    stated = dataset.GetProjection() or crs
    own_crs = horizontal_crs(stated)
    if frame is None:
        middle = dataset.RasterXSize / 2, dataset.RasterYSize / 2
        frame = Frame.for_data(own_crs, *gdal.ApplyGeoTransform(dataset.GetGeoTransform(), *middle))
    layer = dataset.GetRasterBand(band)
    unit = 1.0 if height_unit is None else _height_unit(layer, stated, height_unit)
    source, grid = _north_up(dataset, path, own_crs or frame.crs, frame)
    return RasterFile(
        path,
        source,
        band,
        grid,
        frame,
        (layer.GetScale() or 1.0) * unit,
        (layer.GetOffset() or 0.0) * unit,
        height_unit is not None,
        dataset.RasterCount,
        tuple(dataset.GetFileList() or ()),
    )


def _height_unit(band: gdal.Band, crs: str, chosen: str) -> float:
    name = chosen if chosen in METRES_PER_UNIT else _UNIT_NAMES.get(band.GetUnitType().lower())
    return METRES_PER_UNIT[name] if name else vertical_unit(crs) or horizontal_unit(crs)


def _north_up(dataset: gdal.Dataset, path: str, crs: str, frame: Frame) -> tuple[str, Grid]:
    _, width, skew_x, _, skew_y, height = dataset.GetGeoTransform()
    square = width > 0 and math.isclose(width, -height, rel_tol=1e-6)
    reproject = not same_crs(crs, frame.work_crs)
    if reproject or skew_x or skew_y or not square:
        middle = dataset.RasterXSize / 2, dataset.RasterYSize / 2
        x, y = gdal.ApplyGeoTransform(dataset.GetGeoTransform(), *middle)
        x, y = frame.to_metres(
            x + np.array([0, width, skew_x]), y + np.array([0, skew_y, height]), crs
        )
        cell = float(f"{np.hypot(x[1:] - x[0], y[1:] - y[0]).min() / frame.unit:.6g}")
        dataset = gdal.Warp(
            "",
            dataset,
            format="VRT",
            srcSRS=crs if reproject else None,
            dstSRS=frame.work_crs if reproject else None,
            xRes=cell,
            yRes=cell,
            resampleAlg="bilinear",
            outputType=gdal.GDT_Float32,
            dstNodata=math.nan,
            errorThreshold=0,
        )
        path = dataset.GetMetadata("xml:VRT")[0]
    west, cell, _, north, _, _ = (value * frame.unit for value in dataset.GetGeoTransform())
    return path, Grid(west, north, cell, dataset.RasterYSize, dataset.RasterXSize)


def _unreadable(path: str, error: Exception) -> FileError:
    return FileError(
        path,
        tr("It cannot be read as a raster ({reason}).").format(reason=error),
        tr("Check the path, or export it again as a GeoTIFF."),
    )
