"""The vegetation index of an image, on any other grid."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ...arrays import Array, Bounds, PathLike
from ...errors import FileError
from ...raster.grid import Grid, Window
from ...settings.run import AS_STORED, Assigned
from ...text import tr
from ..frame import Frame, horizontal_crs, same_crs
from ..gdal_api import checked, gdal, gdal_errors
from ..web import Address, WebFile, through_gdal
from .cells import without
from .files import open_raster
from .web import open_on_web


@dataclass(frozen=True)
class NdviImage:
    """A `Surface` of (NIR - red) / (NIR + red), from each band's mean within a cell."""

    path: str
    #: Text of a VRT with the red and the near-infrared band, and any true alpha band.
    source: str
    #: The image's CRS if it has to be reprojected.
    crs: str
    frame: Frame
    grid: Grid
    #: What the image covers, in the frame.
    bounds: Bounds
    files: tuple[str, ...]
    #: Ranges of stored values that the user has declared NoData.
    nodata: tuple[tuple[float, float], ...] = ()
    on_web: WebFile | None = None

    def read(self, window: Window) -> Array:
        if self.on_web:
            return through_gdal(self.on_web, lambda: self._read(window))
        return self._read(window)

    def _read(self, window: Window) -> Array:
        try:
            with gdal_errors():
                bands = checked(gdal.Open(self.source))
                warped = checked(self._warped(bands, window))
        except RuntimeError as error:
            raise FileError(
                self.path,
                tr("It cannot be read as an image ({reason}).").format(reason=error),
                tr("Export it again as a GeoTIFF."),
            ) from error
        red, nir = (
            without(
                np.frombuffer(warped.GetRasterBand(number).ReadRaster(), np.float32), self.nodata
            )
            * (bands.GetRasterBand(number).GetScale() or 1)
            + (bands.GetRasterBand(number).GetOffset() or 0)
            for number in (1, 2)
        )
        # Black is the usual fill around an orthophoto.
        ndvi: Array = (nir - red) / np.where(nir + red > 0, nir + red, np.nan)
        return ndvi.reshape(window.shape).round(4).astype(np.float32)

    def footprint(self) -> Array:
        return np.array([self.bounds])

    def _warped(self, bands: gdal.Dataset, window: Window) -> gdal.Dataset:
        return gdal.Warp(
            "",
            bands,
            format="MEM",
            srcSRS=self.crs or None,
            dstSRS=self.frame.work_crs if self.crs else None,
            outputBounds=[edge / self.frame.unit for edge in self.grid.part(window).bounds],
            width=window.cols,
            height=window.rows,
            resampleAlg="average",
            outputType=gdal.GDT_Float32,
            dstNodata=math.nan,
            errorThreshold=0,
        )


def open_ndvi(
    path: PathLike,
    red_band: int,
    nir_band: int,
    frame: Frame,
    grid: Grid,
    crs: str = "",
    assigned: Assigned = AS_STORED,
) -> NdviImage:
    """The index on `grid`. `crs` stands in where the image states none."""
    if red_band == nir_band:
        raise FileError(
            path,
            tr("Band {band} is given as both red and near-infrared.").format(band=red_band),
            tr("Choose two bands: 1 and 4 in most RGBN images, 2 and 1 in colour-infrared ones."),
        )
    raster = open_raster(path, frame, crs=crs, height_unit=None, assigned=assigned)
    file, dataset = open_on_web(path) if isinstance(path, Address) else (None, raster.cells.open())
    if max(red_band, nir_band) > dataset.RasterCount:
        raise FileError(
            path,
            tr("It has no band {band}, only {count}.").format(
                band=max(red_band, nir_band), count=dataset.RasterCount
            ),
            tr(
                "Set the red and near-infrared bands: 2 and 1 in a colour-infrared image. "
                "An ordinary colour photograph has no near-infrared, so leave it out."
            ),
        )
    own_crs = horizontal_crs(assigned.crs or dataset.GetProjection() or crs)
    source = _two_bands(dataset, red_band, nir_band)
    foreign = "" if same_crs(own_crs, frame.work_crs) else own_crs
    if not own_crs and frame.crs != frame.work_crs:
        foreign = frame.crs
    return NdviImage(
        raster.path,
        source,
        foreign,
        frame,
        grid,
        raster.grid.bounds,
        raster.files,
        assigned.nodata,
        file,
    )


@gdal_errors()
def _two_bands(dataset: gdal.Dataset, red_band: int, nir_band: int) -> str:
    """Four-band orthophotos often call their near-infrared alpha, which would hide the rest."""
    chosen, last = [red_band, nir_band], dataset.RasterCount
    if (
        last not in chosen
        and dataset.GetRasterBand(last).GetColorInterpretation() == gdal.GCI_AlphaBand
    ):
        chosen.append(last)
    bands = gdal.Translate("", dataset, format="VRT", bandList=chosen)
    for number in (1, 2):
        bands.GetRasterBand(number).SetColorInterpretation(gdal.GCI_Undefined)
    return str(bands.GetMetadata("xml:VRT")[0])
