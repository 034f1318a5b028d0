"""Pictures as PNG."""

from __future__ import annotations

import uuid

from ..arrays import Array
from .gdal_api import gdal


def png_bytes(pixels: Array) -> bytes:
    """From uint8 (rows, columns, 3 or 4)."""
    rows, cols, bands = pixels.shape
    picture = gdal.GetDriverByName("MEM").Create("", cols, rows, bands)
    picture.WriteRaster(0, 0, cols, rows, pixels.transpose(2, 0, 1).tobytes())
    name = f"/vsimem/{uuid.uuid4().hex}.png"
    gdal.GetDriverByName("PNG").CreateCopy(name, picture)
    file = gdal.VSIFOpenL(name, "rb")
    try:
        return bytes(gdal.VSIFReadL(1, gdal.VSIStatL(name).size, file))
    finally:
        gdal.VSIFCloseL(file)
        gdal.Unlink(name)
