"""Which GDAL driver writes which file ending."""

from __future__ import annotations

from pathlib import Path

from ..arrays import PathLike
from ..errors import FileError
from ..text import tr
from .gdal_api import gdal

RASTER, VECTOR = "DCAP_RASTER", "DCAP_VECTOR"
_PREFERRED = {
    RASTER: {"tif": "GTiff", "tiff": "GTiff", "img": "HFA"},
    VECTOR: {"gpkg": "GPKG", "json": "GeoJSON", "kml": "KML"},
}


def driver_for(path: PathLike, kind: str) -> str:
    ending = Path(path).suffix.lower().lstrip(".")
    if ending in _PREFERRED[kind]:
        return _PREFERRED[kind][ending]
    for number in range(gdal.GetDriverCount()):
        driver = gdal.GetDriver(number)
        about = driver.GetMetadata()
        writes = about.get("DCAP_CREATE") or about.get("DCAP_CREATECOPY")
        endings = about.get("DMD_EXTENSIONS", "").split()
        # A VRT holds no cells, only a link to a file that would be gone.
        if about.get(kind) and writes and ending in endings and ending != "vrt":
            return str(driver.ShortName)
    raise FileError(
        path,
        tr("No format that can hold this result has that file ending."),
        tr("End the name in {ending}.").format(ending=".tif" if kind == RASTER else ".gpkg"),
    )
