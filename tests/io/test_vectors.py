"""Layers of any geometry, CRS and packaging arrive flat, valid and in metres."""

import json

import numpy as np
import pytest
from osgeo import gdal, ogr

from crownwise.core import workflows
from crownwise.core.errors import FileError
from crownwise.core.io.frame import Frame
from crownwise.core.io.vectors.files import read_layer
from support.files import load_layer, save_layer
from support.runs import Log
from support.untidy import UTM, UTM_FEET, moved

SQUARE = "(0 0,4 0,4 4,0 4,0 0)"
RAISED = "(0 0 1,4 0 2,4 4 3,0 4 4,0 0 1)"
AREAS = {
    f"POLYGON Z ({RAISED})": 16,
    f"POLYGON M ({RAISED})": 16,
    f"MULTIPOLYGON (({SQUARE}),((5 0,6 0,6 1,5 0)))": 16.5,
    f"MULTIPOLYGON (({SQUARE}),((2 0,6 0,6 4,2 4,2 0)))": 24,
    f"MULTIPOLYGON Z (({RAISED}),({RAISED}),((0 0 0,4 0 0,4 0 2,0 0 0)))": 16,
    "CURVEPOLYGON (CIRCULARSTRING (0 0,4 0,0 0))": 4 * np.pi,
    "MULTISURFACE (CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0,2 2,4 0),(4 0,0 0))))": 2
    * np.pi,
    "TIN Z (((0 0 0,4 0 0,4 4 1,0 0 0)),((0 0 0,4 4 1,0 4 0,0 0 0)))": 16,
    f"GEOMETRYCOLLECTION (POLYGON ({SQUARE}),LINESTRING (9 9,8 8),POINT (7 7))": 16,
    "POLYGON ((0 0,4 4,4 0,0 4,0 0))": 8,
    "POLYGON ((0 0,4 0,4 4,0 4))": 16,
    "POLYGON ((0 0,4 0,9 0,4 0,4 4,0 4,0 0))": 16,
    f"POLYGON ({SQUARE},(3 1,5 1,5 2,3 2,3 1))": 15,
    f"POLYGON ({SQUARE},(1 1,2 2,1 1))": 16,
}


def as_csv(path, *wkts):
    path.write_text("WKT,name\n" + "".join(f'"{wkt}",a\n' for wkt in wkts))
    return path


def points(xy):
    return [f"POINT ({x!r} {y!r})" for x, y in np.asarray(xy).tolist()]


@pytest.mark.parametrize("wkt", AREAS)
def test_any_area_becomes_flat_and_valid(tmp_path, wkt):
    layer = read_layer(as_csv(tmp_path / "areas.csv", wkt))
    (geometry,) = layer.geometries
    assert geometry.GetGeometryType() in (ogr.wkbPolygon, ogr.wkbMultiPolygon)
    assert geometry.IsValid()
    assert geometry.GetArea() == pytest.approx(AREAS[wkt], rel=0.002)


def test_a_ring_that_turns_one_way_but_goes_round_twice_is_repaired(tmp_path):
    layer = read_layer(as_csv(tmp_path / "a.csv", "POLYGON ((0 9,6 -8,-9 3,9 3,-6 -8,0 9))"))
    assert layer.repaired == 1 and layer.geometries[0].IsValid()


def test_features_without_anything_left_are_counted(tmp_path):
    nothing = "", "POLYGON EMPTY", "POLYGON ((0 0,1 1,2 2,0 0))", "POLYGON ((0 0,1 1,0 0))"
    layer = read_layer(as_csv(tmp_path / "a.csv", *nothing, "POLYGON ((0 0,4 4,4 0,0 4,0 0))"))
    assert (len(layer), layer.without_geometry, layer.repaired) == (1, 4, 1)
    assert layer.columns["name"] == ["a"]


def crown_areas(stand, tops, log=None, **options):
    output, options = tops.with_name("crowns.gpkg"), workflows.RunOptions(**options)
    workflows.segment_crowns(chm=stand.chm, tops=tops, output=output, options=options, feedback=log)
    return [crown["geometry"].GetArea() for crown in load_layer(output)]


@pytest.mark.parametrize("case", ["EPSG:4326", "EPSG:31467", UTM_FEET, "no CRS", "Z", "multi"])
def test_tops_of_any_kind_give_the_same_crowns(stand, tmp_path, case):
    xy, log = stand.chm_tops[:, :2], Log()
    clean = crown_areas(stand, save_layer(tmp_path / "clean.gpkg", points(xy)))
    wkts, crs = {
        "no CRS": (points(xy), ""),
        "Z": ([f"POINT ZM ({x} {y} 500 1)" for x, y in xy], UTM),
        "multi": (["MULTIPOINT Z (" + ",".join(f"{x} {y} 1" for x, y in xy) + ")"], UTM),
    }.get(case) or (points(moved(xy, UTM, case)), case)
    assert crown_areas(stand, save_layer(tmp_path / "tops.gpkg", wkts, crs), log) == clean
    assert ("tops.gpkg states no CRS" in log.text) == (case == "no CRS")


def test_geojson_in_metres_needs_its_crs(stand, tmp_path):
    path = tmp_path / "tops.geojson"
    path.write_text(json.dumps({"type": "MultiPoint", "coordinates": stand.chm_tops.tolist()}))
    with pytest.raises(FileError, match=r"tops.geojson.*is in degrees, but.*CRS of inputs"):
        read_layer(path)
    assert read_layer(path, crs=UTM).frame.unit == 1
    log = Log()
    assert len(crown_areas(stand, path, log)) == len(stand.chm_tops)
    assert "taken to be in ETRS89 / UTM zone 32N" in log.text


def test_geojson_in_a_plots_own_metres_joins_a_raster_without_a_crs(tmp_path):
    path = tmp_path / "tops.geojson"
    path.write_text(json.dumps({"type": "LineString", "coordinates": [[2, 3], [40, 35]]}))
    assert read_layer(path, Frame()).geometries[0].GetEnvelope() == (2, 40, 3, 35)


def test_degrees_without_a_crs_are_not_taken_for_metres(tmp_path):
    path = save_layer(tmp_path / "a.gpkg", points([(9.001, 48.001), (9.002, 48.001)]), "")
    with pytest.raises(FileError, match=r"look like degrees"):
        read_layer(path)
    x, _ = read_layer(path, crs="EPSG:4326").centres()
    assert x[1] - x[0] == pytest.approx(74.6, abs=0.1)


def test_coordinates_that_cannot_be_converted_name_their_file(tmp_path):
    path = save_layer(tmp_path / "far.gpkg", points([(9, 48), (9, 49), (9, 948)]), "EPSG:4326")
    with pytest.raises(FileError, match=r"far.gpkg: Its coordinates cannot be converted"):
        read_layer(path, Frame(UTM, UTM))


def test_a_package_with_several_layers_needs_a_choice(tmp_path):
    path = save_layer(tmp_path / "plots.gpkg", points([(1, 1)]))
    dataset = ogr.Open(str(path), update=1)
    dataset.CreateLayer("layer_styles", geom_type=ogr.wkbNone)
    del dataset
    assert len(read_layer(path)) == 1
    more = save_layer(tmp_path / "stems.gpkg", points([(1, 1), (2, 2), (3, 3)]), dbh=[9, 20, 30])
    gdal.VectorTranslate(str(path), str(more), accessMode="update")
    with pytest.raises(FileError, match=r"several layers: plots, stems.*plots.gpkg\|layername="):
        read_layer(path)
    with pytest.raises(FileError, match=r"no such layer, only .*stems"):
        read_layer(f"{path}|layername=trees")
    choices = "layername=stems", "layerid=1", "layername=stems|subset=dbh > 10"
    assert [len(read_layer(f"{path}|{choice}")) for choice in choices] == [3, 3, 2]


def test_text_in_a_windows_code_page_is_read(tmp_path):
    names = ["Lärche", "Épicéa", "Hêtres", "Föhren", "Bøk", "Pärn", "Ölbaum", "Mélèze"]
    source = save_layer(tmp_path / "a.gpkg", points([(1, 1)] * 8), species=names)
    path = tmp_path / "a.shp"
    gdal.VectorTranslate(str(path), str(source), layerCreationOptions=["ENCODING=CP1252"])
    path.with_suffix(".cpg").unlink()
    assert read_layer(path).columns["species"] == names


@pytest.mark.parametrize("ending", ["gpkg", "shp", "geojson", "fgb"])
def test_a_layer_cut_short_is_refused(tmp_path, ending):
    source = save_layer(tmp_path / "source.gpkg", points(np.arange(2000).reshape(-1, 2)))
    path = tmp_path / f"cut.{ending}"
    gdal.VectorTranslate(str(path), str(source))
    path.write_bytes(path.read_bytes()[: path.stat().st_size * 3 // 4])
    with pytest.raises(FileError, match=f"cut.{ending}: It cannot be read"):
        read_layer(path)
