"""Colour pictures, as PNG in memory or as a file."""

from __future__ import annotations

import uuid
from pathlib import Path

from ...arrays import Array, PathLike
from ...errors import FileError
from ...text import tr
from ..formats import writing
from ..gdal_api import checked, gdal, gdal_errors

_PLAIN = {".png": "PNG", ".jpg": "JPEG", ".jpeg": "JPEG", ".bmp": "BMP"}
_PLACED = {".tif": "GTiff", ".tiff": "GTiff", ".img": "HFA", ".gpkg": "GPKG"}


@gdal_errors()
def png_bytes(pixels: Array) -> bytes:
    """From uint8 (rows, columns, 3 or 4)."""
    name = f"/vsimem/{uuid.uuid4().hex}.png"
    gdal.GetDriverByName("PNG").CreateCopy(name, _in_memory(pixels), options=["ZLEVEL=1"])
    file = gdal.VSIFOpenL(name, "rb")
    try:
        return bytes(gdal.VSIFReadL(1, gdal.VSIStatL(name).size, file))
    finally:
        gdal.VSIFCloseL(file)
        gdal.Unlink(name)


def picture_driver(path: PathLike) -> str:
    driver = {**_PLAIN, **_PLACED}.get(Path(path).suffix.lower())
    if driver is None:
        raise FileError(
            path,
            tr("No format that can hold a colour picture has that file ending."),
            tr("End the name in .tif or .png."),
        )
    return driver


def write_picture(path: Path, pixels: Array, left: float, top: float, step: float) -> None:
    """From uint8 (rows, columns, 3). Map formats also get the place of its corner and its step."""
    driver, picture = picture_driver(path), _in_memory(pixels)
    options = ["COMPRESS=DEFLATE", "ZLEVEL=1", "PHOTOMETRIC=RGB"] if driver == "GTiff" else []
    if driver in _PLACED.values():
        picture.SetGeoTransform((left, step, 0, top, 0, -step))
    with writing(path):
        checked(gdal.GetDriverByName(driver).CreateCopy(str(path), picture, options=options))


@gdal_errors()
def _in_memory(pixels: Array) -> gdal.Dataset:
    rows, cols, bands = pixels.shape
    picture = gdal.GetDriverByName("MEM").Create("", cols, rows, bands)
    for band in range(bands):
        picture.GetRasterBand(band + 1).WriteRaster(0, 0, cols, rows, pixels[..., band].tobytes())
    return picture
