"""The same data as other programs, units and accidents leave it."""

import struct

import laspy
import numpy as np
from osgeo import gdal, osr
from scipy.spatial import cKDTree

from crownwise.core import workflows
from support.files import load_layer, load_tops, reference
from support.runs import Log

FOOT, US_FOOT = 0.3048, 1200 / 3937
UTM = "EPSG:25832"
UTM_FEET = "+proj=utm +zone=32 +ellps=GRS80 +units=ft"
UTM_US_FEET = "+proj=utm +zone=32 +ellps=GRS80 +units=us-ft"
FEET_IN_Z = "EPSG:25832+6360"


def moved(xy, source, target):
    transformation = osr.CoordinateTransformation(reference(source), reference(target))
    return np.array(transformation.TransformPoints(np.asarray(xy, float)))[:, :2]


def mapped(folder, crs=UTM, options=None, **inputs):
    """The tops (x, y, height) of `map_trees`, taken from `crs` to UTM, and its log."""
    log, path = Log(), folder / "tops.gpkg"
    options = workflows.RunOptions(**(options or {}))
    workflows.map_trees(**inputs, tops=path, options=options, feedback=log)
    tops = load_tops(path)
    if crs != UTM:
        tops[:, :2] = moved(tops[:, :2], crs, UTM)
    return tops, log


def ground_elevations(folder):
    return np.array([top["ground_elevation"] for top in load_layer(folder / "tops.gpkg")])


def assert_same(tops, clean, metres=0.002):
    assert len(clean) > 10
    np.testing.assert_allclose(tops, clean, rtol=0, atol=metres)


def assert_same_but_one(tops, clean):
    """For data that was rounded to a tenth of a millimetre, which can move a top by a cell."""
    assert_same(tops, clean, 0.51)
    assert np.count_nonzero(np.abs(tops - clean).max(axis=1) > 0.002) <= 1


def assert_alike(tops, clean, share=0.9):
    """For data that was rounded or resampled, which moves some tops by a cell."""
    distance, nearest = cKDTree(tops[:, :2]).query(clean[:, :2])
    found = distance < 1.1
    assert 2 * found.sum() / (len(tops) + len(clean)) >= share
    assert np.median(np.abs(tops[nearest, 2] - clean[:, 2])[found]) < 0.06


def write_grid(path, values, transform, crs=UTM, nodata=None, scale=None, offset=None, unit=None):
    """A GeoTIFF of the array's own type; three dimensions make bands."""
    bands = values.reshape(-1, *values.shape[-2:])
    kind = gdal.GetDataTypeByName("Byte" if values.dtype == np.uint8 else values.dtype.name)
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), *bands.shape[::-1], kind)
    if transform:
        dataset.SetGeoTransform(transform)
    if crs:
        dataset.SetSpatialRef(reference(crs))
    for number, layer in enumerate(bands, 1):
        band = dataset.GetRasterBand(number)
        band.WriteArray(np.ascontiguousarray(layer))
        setters = band.SetNoDataValue, band.SetScale, band.SetOffset, band.SetUnitType
        for setter, value in zip(setters, (nodata, scale, offset, unit)):
            if value is not None:
                setter(value)
    return path


def scaled(transform, unit):
    return tuple(value / unit for value in transform)


def geokeys(codes, doubles=None):
    """LAS records of GeoTIFF keys with codes and with floating-point values."""
    doubles = doubles or {}
    rows = [(key, 0, 1, code) for key, code in codes.items()]
    rows += [(key, 34736, 1, place) for place, key in enumerate(doubles)]
    directory = np.array([(1, 1, 0, len(rows)), *sorted(rows)], "<u2").tobytes()
    records = {34735: directory, 34736: np.array(list(doubles.values()), "<f8").tobytes()}
    return [laspy.VLR("LASF_Projection", id, "", data) for id, data in records.items() if data]


def wkt_record(crs):
    text = crs if "[" in crs else reference(crs).ExportToWkt()
    return [laspy.VLR("LASF_Projection", 2112, "", text.encode() + b"\0")]


def write_cloud(path, las, crs=UTM, z_unit=1.0, records=None, point_format=6, wkt_flag=None):
    """`las`, which is in UTM, with coordinates in `crs`; `records` are what the file states."""
    header = laspy.LasHeader(
        point_format=point_format, version="1.4" if point_format > 5 else "1.2"
    )
    header.vlrs.extend(wkt_record(crs) if records is None else records)
    if point_format > 5 if wkt_flag is None else wkt_flag:
        header.global_encoding.wkt = True
    xy = np.c_[las.x, las.y] if crs == UTM else moved(np.c_[las.x, las.y], UTM, crs)
    step = 1e-10 if reference(crs).IsGeographic() else 1e-4
    header.scales, header.offsets = [step, step, 1e-4], [*xy[0].round(2), 0]
    cloud = laspy.LasData(header)
    cloud.x, cloud.y, cloud.z = *xy.T, np.asarray(las.z) / z_unit
    for name in ("classification", "return_number", "number_of_returns"):
        cloud[name] = np.asarray(las[name])
    cloud.write(path)
    return path


def patched(path, position, kind, *values):
    data = bytearray(path.read_bytes())
    struct.pack_into(kind, data, position, *values)
    path.write_bytes(data)
    return path
