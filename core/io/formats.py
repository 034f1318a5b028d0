"""Which GDAL driver writes which file ending."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ..arrays import PathLike
from ..errors import FileError
from ..text import tr
from .frame import is_placed, spatial_reference
from .gdal_api import gdal, gdal_errors
from .staging import unwritable

RASTER, VECTOR = "DCAP_RASTER", "DCAP_VECTOR"
# Only formats that keep the values and their place. GDAL writes many more without complaint,
# but rounds heights to bytes, resamples them, or drops the geometry.
_DRIVERS = {
    RASTER: {
        "asc": "AAIGrid",
        "bil": "EHdr",
        "bt": "BT",
        "ers": "ERS",
        "gpkg": "GPKG",
        "grd": "GS7BG",
        "img": "HFA",
        "map": "PCRaster",
        "mpr": "ILWIS",
        "nc": "netCDF",
        "pix": "PCIDSK",
        "rst": "RST",
        "sdat": "SAGA",
        "tif": "GTiff",
        "tiff": "GTiff",
        "xyz": "XYZ",
    },
    VECTOR: {
        "csv": "CSV",
        "dgn": "DGN",
        "dxf": "DXF",
        "fgb": "FlatGeobuf",
        "geojson": "GeoJSON",
        "geojsonl": "GeoJSONSeq",
        "geojsons": "GeoJSONSeq",
        "gml": "GML",
        "gpkg": "GPKG",
        "gpx": "GPX",
        "gxt": "Geoconcept",
        "json": "GeoJSON",
        "kml": "KML",
        "kmz": "LIBKML",
        "mif": "MapInfo File",
        "ods": "ODS",
        "parquet": "Parquet",
        "shp": "ESRI Shapefile",
        "sql": "PGDUMP",
        "sqlite": "SQLite",
        "tab": "MapInfo File",
        "txt": "Geoconcept",
        "xlsx": "XLSX",
    },
}
_USUAL_ENDINGS = {RASTER: ".tif", VECTOR: ".gpkg"}


def written_crs(path: PathLike, crs: str) -> str | None:
    """The CRS that a layer must be converted to, because its format cannot state `crs`."""
    driver = driver_for(path, VECTOR)
    if driver in ("GeoJSONSeq", "GPX", "KML", "LIBKML") and not is_placed(crs):
        raise FileError(
            unwritable(path, ValueError()).path,
            tr("This format holds only degrees, and the input states no CRS."),
            tr('Set "CRS of inputs that have none", or end the name in .gpkg.'),
        )
    if driver == "GPX":
        return "EPSG:4326"
    needs_code = driver in ("GeoJSON", "GML", "MapInfo File") and is_placed(crs)
    return "EPSG:4326" if needs_code and not spatial_reference(crs).GetAuthorityCode(None) else None


def driver_for(path: PathLike, kind: str) -> str:
    driver = _DRIVERS[kind].get(Path(path).suffix.lower().lstrip("."))
    if driver and gdal.GetDriverByName(driver) is not None:
        return driver
    raise FileError(
        # The user's name for the output, not the hidden one under which it is written.
        unwritable(path, ValueError()).path,
        tr("No format that can hold this result has that file ending."),
        tr("End the name in {ending}, and convert the result if you need another format.").format(
            ending=_USUAL_ENDINGS[kind]
        ),
    )


def driver_for_bands(path: PathLike) -> str:
    """For a raster of several named bands."""
    driver = driver_for(path, RASTER)
    if driver not in ("GTiff", "HFA"):
        raise FileError(
            unwritable(path, ValueError()).path,
            tr("This format cannot hold several named bands."),
            tr("End the name in .tif or .img."),
        )
    return driver


@contextmanager
def writing(path: PathLike) -> Iterator[None]:
    """Like `gdal_errors`, with an error that names the output."""
    try:
        with gdal_errors():
            yield
    except RuntimeError as error:
        raise unwritable(path, error) from error


def driver_for_table(path: PathLike) -> str:
    """For rows without geometry."""
    driver = driver_for(path, VECTOR)
    if driver not in ("GPKG", "SQLite", "CSV", "XLSX", "ODS", "GeoJSON", "Parquet", "PGDUMP"):
        raise FileError(
            unwritable(path, ValueError()).path,
            tr("This format cannot hold a plain table."),
            tr("End the name in .csv, .xlsx or .gpkg."),
        )
    return driver
