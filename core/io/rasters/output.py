"""Writing a `Surface` of any size as a tiled, compressed raster with overviews."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np

from ...arrays import Array
from ...raster.grid import Grid, Window
from ..containers import layer_name
from ..formats import RASTER, driver_for, driver_for_bands, writing
from ..frame import Frame
from ..gdal_api import check_last_error, checked, gdal

#: Chunks have this side, a multiple of the TIFF's tiles and of the overview factors.
CHUNK_CELLS = 1024
NODATA = -9999.0
_TILE_CELLS = 256


def write_raster(
    path: Path,
    grid: Grid,
    frame: Frame,
    chunks: Iterable[tuple[Window, Array]],
    integer: bool = False,
    unit: str = "m",
    bands: Sequence[str] = ("",),
) -> None:
    """Float32 with NoData -9999, or Int32 with NoData 0. The ending chooses the format.

    With several `bands`, which are their names, each chunk is (bands, rows, columns).
    """
    driver = driver_for(path, RASTER) if len(bands) == 1 else driver_for_bands(path)
    tiff = path if driver == "GTiff" else path.with_name(f"{path.name}.tif")
    with writing(path):
        _write_tiff(tiff, grid, frame, chunks, integer, unit, bands)
    if tiff != path:
        # A GeoPackage holds no 32-bit integers.
        kind = gdal.GDT_Float32 if driver == "GPKG" else gdal.GDT_Unknown
        table = [f"RASTER_TABLE={layer_name(path)}"] * (driver == "GPKG")
        options = {"format": driver, "outputType": kind, "creationOptions": table}
        with writing(path):
            checked(gdal.Translate(str(path), str(tiff), **options))
        tiff.unlink()


def _write_tiff(
    path: Path,
    grid: Grid,
    frame: Frame,
    chunks: Iterable[tuple[Window, Array]],
    integer: bool,
    unit: str,
    bands: Sequence[str],
) -> None:
    options = ["TILED=YES", "COMPRESS=DEFLATE", "ZLEVEL=1", "BIGTIFF=IF_SAFER", "SPARSE_OK=YES"]
    options += [f"PREDICTOR={2 if integer else 3}", "NUM_THREADS=ALL_CPUS", "INTERLEAVE=BAND"]
    kind, nodata = (gdal.GDT_Int32, 0.0) if integer else (gdal.GDT_Float32, NODATA)
    dataset = checked(
        gdal.GetDriverByName("GTiff").Create(
            str(path), grid.cols, grid.rows, len(bands), kind, options
        )
    )
    try:
        west, north, cell = (value / frame.unit for value in (grid.west, grid.north, grid.cell))
        dataset.SetGeoTransform((west, cell, 0, north, 0, -cell))
        if frame.work_crs:
            dataset.SetProjection(frame.work_crs)
        for number, name in enumerate(bands, 1):
            band = dataset.GetRasterBand(number)
            band.SetNoDataValue(nodata)
            band.SetUnitType("" if integer else unit)
            band.SetDescription(name)
        # Overviews are filled chunk by chunk; GDAL's own pass would visit all the empty land.
        factors = [2**n for n in range(1, 11) if max(grid.shape) > _TILE_CELLS * 2 ** (n - 1)]
        if factors:
            dataset.BuildOverviews("NONE", factors)
        levels = []
        for number in range(len(bands)):
            band = dataset.GetRasterBand(number + 1)
            levels += [(number, 1, band)]
            levels += [(number, f, band.GetOverview(n)) for n, f in enumerate(factors)]
        for window, values in chunks:
            stacked = values.reshape(len(bands), *values.shape[-2:])
            for number, factor, level in levels:
                row, col = window.row // factor, window.col // factor
                cells = stacked[number, ::factor, ::factor]
                # A row of tiles at a time, since the cells are copied twice on their way.
                for first in range(0, len(cells), _TILE_CELLS):
                    strip = cells[first : first + _TILE_CELLS]
                    strip = strip.astype(np.int32) if integer else np.nan_to_num(strip, nan=NODATA)
                    level.WriteRaster(col, row + first, *strip.shape[::-1], strip.tobytes())
                    check_last_error()
                # Tiles that are complete leave GDAL's cache now, or it grows with the survey.
                if factor * _TILE_CELLS <= CHUNK_CELLS:
                    level.FlushCache()
                check_last_error()
        dataset.FlushCache()
    finally:
        # A traceback would keep the file open, and Windows could not delete it.
        levels = band = level = dataset = None  # type: ignore[assignment]
