"""Stands for the sample forest, and reading an inventory's workbook."""

from osgeo import gdal, ogr

FIELDS = ("stems_ha", "basal_area", "volume_ha", "biomass_ha", "carbon_ha")


def box(west, south, east, north):
    corners = [(west, south), (east, south), (east, north), (west, north), (west, south)]
    return "POLYGON ((" + ",".join(f"{420_000 + x} {5_310_000 + y}" for x, y in corners) + "))"


def sheets(path):
    gdal.SetThreadLocalConfigOption("OGR_XLSX_HEADERS", "FORCE")
    book = ogr.Open(str(path))
    found = {sheet.GetName(): [row.items() for row in sheet] for sheet in book}
    gdal.SetThreadLocalConfigOption("OGR_XLSX_HEADERS", None)
    return found
