"""GDAL with exceptions switched on; import it from here."""

from __future__ import annotations

from osgeo import gdal, ogr, osr

gdal.UseExceptions()
ogr.UseExceptions()
osr.UseExceptions()

__all__ = ["gdal", "ogr", "osr"]
