"""Making small inputs and reading outputs, with GDAL and laspy alone."""

from pathlib import Path

import laspy
import numpy as np
import pytest
from osgeo import gdal, ogr, osr

ROOT = Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared"
WEST, NORTH = 500_000.0, 5_300_000.0


def shared(relative):
    """A path under ../shared; the test is skipped where that is absent."""
    path = SHARED / relative
    if not path.exists():
        pytest.skip(f"the real data is not at {path}")
    return path


def reference(crs):
    result = osr.SpatialReference()
    result.SetFromUserInput(crs)
    result.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return result


def cones(shape, cell, trees, slope=3.0):
    """Heights of cones (row, column, height) that fall `slope` metres per metre."""
    rows, cols = np.indices(shape)
    each = [height - slope * cell * np.hypot(rows - r, cols - c) for r, c, height in trees]
    return np.max([np.zeros(shape), *each], axis=0).astype(np.float32)


def save_raster(path, values, cell=0.5, west=WEST, north=NORTH, crs="EPSG:25832", nodata=-9999):
    dataset = gdal.GetDriverByName("GTiff").Create(
        str(path), values.shape[1], values.shape[0], 1, gdal.GDT_Float32
    )
    dataset.SetGeoTransform((west, cell, 0, north, 0, -cell))
    if crs:
        dataset.SetSpatialRef(reference(crs))
    if nodata is not None:
        dataset.GetRasterBand(1).SetNoDataValue(nodata)
        values = np.where(np.isnan(values), nodata, values)
    dataset.GetRasterBand(1).WriteArray(values)
    return path


def load_raster(path):
    """Values with NaN for NoData, and the geotransform."""
    dataset = gdal.Open(str(path))
    values = dataset.ReadAsArray().astype(float)
    values[values == dataset.GetRasterBand(1).GetNoDataValue()] = np.nan
    return values, dataset.GetGeoTransform()


def save_layer(path, wkts, crs="EPSG:25832", **columns):
    dataset = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    geometries = [ogr.CreateGeometryFromWkt(wkt) for wkt in wkts]
    kind = geometries[0].GetGeometryType() if geometries else ogr.wkbPoint
    layer = dataset.CreateLayer(Path(path).stem, reference(crs) if crs else None, kind)
    types = {"i": ogr.OFTInteger64, "f": ogr.OFTReal, "U": ogr.OFTString}
    for name, values in columns.items():
        layer.CreateField(
            ogr.FieldDefn(name, types[np.array([v for v in values if v is not None]).dtype.kind])
        )
    layer.StartTransaction()
    for number, geometry in enumerate(geometries):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(geometry)
        for name, values in columns.items():
            value = values[number]
            feature[name] = value.item() if isinstance(value, np.generic) else value
        layer.CreateFeature(feature)
    layer.CommitTransaction()
    return path


def load_layer(path):
    """A dict per feature, with its OGR geometry under "geometry" (None in a table)."""
    dataset = ogr.Open(str(path))
    layer = dataset.GetLayer(0)
    # Several times as fast as `Feature.items`.
    fields = list(enumerate(field.GetName() for field in layer.schema))
    return [
        {name: f.GetField(n) for n, name in fields} | {"geometry": shape and shape.Clone()}
        for f in layer
        for shape in [f.GetGeometryRef()]
    ]


def load_tops(path):
    """x, y and height (n, 3)."""
    rows = [(*top["geometry"].GetPoint_2D(), top["height"]) for top in load_layer(path)]
    return np.reshape(rows, (-1, 3))


def edited_cloud(source, path, edit):
    """A copy of a cloud after `edit(las)`."""
    las = laspy.read(source)
    edit(las)
    las.write(path)
    return path
