"""Every file of a survey is read or named, and every point counts once."""

import json
import os
import shutil
import zipfile

import laspy
import numpy as np
import pytest

from crownwise.core import workflows
from crownwise.core.errors import CrownwiseError
from support.files import NORTH, WEST, load_layer, load_tops
from support.runs import Log
from support.scans import cones, save_scan

X, Y, Z, HIT = cones(rise=0.5, side=42)
CLASSES = np.where(HIT, 5, 2)
WESTERN = X < 21


def tile(path, chosen=slice(None), shift=0.0):
    return save_scan(path, X[chosen] + shift, Y[chosen], Z[chosen], CLASSES[chosen])


def text(path, header, *columns):
    np.savetxt(path, np.column_stack(columns), "%.3f", ",", header=header, comments="")
    return path


def measured(source, folder, log=None, **options):
    """The figures of all points together."""
    settings, output = workflows.MetricSettings(cell_size=1000.0), folder / "m.gpkg"
    options = workflows.RunOptions(**{"crs": "EPSG:25832", **options})
    workflows.measure_cloud(
        points=source, output=output, settings=settings, options=options, feedback=log
    )
    (cell,) = load_layer(output)
    return cell


@pytest.fixture
def survey(tmp_path):
    tile(tmp_path / "survey/west.laz", WESTERN)
    return tmp_path / "survey"


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    folder = tmp_path_factory.mktemp("whole")
    return measured(tile(folder / "all.laz"), folder)


@pytest.mark.parametrize("name", ["deep/er/east.laz", "east.xyz", "east.csv", "sub/east.txt"])
def test_tiles_in_subfolders_and_other_formats(name, survey, whole, tmp_path):
    east = ~WESTERN
    if name.endswith(".laz"):
        tile(survey / name, east)
    else:
        (survey / name).parent.mkdir(exist_ok=True)
        text(survey / name, "", X[east] + WEST, Y[east] + NORTH, Z[east])
    found = measured(survey, tmp_path)
    assert found["points"] == len(X)
    # The tile without classes has a ground of its own too.
    assert found["h_mean"] == pytest.approx(whole["h_mean"], abs=0.1)


def test_archives_whose_tiles_share_a_name(survey, tmp_path):
    for name, source in (("a", survey / "west.laz"), ("b", tile(tmp_path / "e.laz", ~WESTERN))):
        with zipfile.ZipFile(survey / f"{name}.zip", "w") as archive:
            archive.write(source, "west.laz")
    assert measured(survey, tmp_path)["points"] == len(X)


def test_what_is_not_read_is_named(survey, tmp_path):
    west, log = WESTERN & ~HIT, Log()
    text(survey / "dtm.xyz", "", X[west] + WEST, Y[west] + NORTH, Z[west])
    text(survey / "trees.csv", "x,y,height", WEST + 50 * X[:300], NORTH + 50 * Y[:300], Z[:300])
    tile(survey / "processed/west.laz", WESTERN, shift=0.2)
    (survey / "east.e57").write_bytes(b"ASTM-E57")
    assert measured(survey, tmp_path, log)["points"] == WESTERN.sum()
    for name in ("dtm.xyz", "trees.csv", "processed/west.laz", "east.e57"):
        assert any(os.path.normpath(name) in line and "not read" in line for line in log.lines), (
            name
        )


def test_two_flights_in_one_folder_are_refused(tmp_path):
    tile(tmp_path / "all/2015/a.laz")
    x, y, z, hit = cones(growth=1.0, rise=0.5, side=42, seed=2)
    save_scan(tmp_path / "all/2023/a.laz", x, y, z, np.where(hit, 5, 2))
    with pytest.raises(CrownwiseError, match="covers the same land"):
        measured(tmp_path / "all", tmp_path)


@pytest.mark.parametrize("rounding", [0.0, 0.006])
def test_buffered_tiles_count_each_point_once(rounding, whole, tmp_path):
    tile(tmp_path / "tiles/a.laz", X < 30)
    tile(tmp_path / "tiles/b.laz", X > 12, rounding)
    found = measured(tmp_path / "tiles", tmp_path)
    assert found["points"] == pytest.approx(len(X), abs=10 * bool(rounding))
    workflows.map_trees(points=tmp_path / "tiles", crowns=tmp_path / "c.gpkg")
    given = {"crowns": tmp_path / "c.gpkg", "output": tmp_path / "l.laz"}
    copied = workflows.label_points(points=tmp_path / "tiles", **given).point_count
    assert copied == pytest.approx(len(X), abs=10 * bool(rounding))


def test_a_file_merged_from_buffered_tiles(tmp_path):
    merged = tile(tmp_path / "m.laz", np.r_[np.flatnonzero(X < 30), np.flatnonzero(X > 12)])
    distinct = np.unique(laspy.read(merged).xyz, axis=0)
    assert measured(merged, tmp_path)["points"] == len(distinct) == pytest.approx(len(X), abs=5)


def test_overlapping_flight_strips_keep_all_their_points(tmp_path):
    for number in range(2):
        tile(tmp_path / f"strips/{number}.laz", slice(number, None, 2))
    assert measured(tmp_path / "strips", tmp_path)["points"] == len(X)


def item(**assets):
    return {"type": "Feature", "stac_version": "1.0.0", "assets": assets}


def test_an_item_with_two_clouds_and_a_thumbnail(survey, tmp_path):
    tile(survey / "east.laz", ~WESTERN)
    assets = {name: {"href": f"{name}.laz", "roles": ["data"]} for name in ("west", "east")}
    others = {"thumbnail": {"href": "t.png"}, "dtm": {"href": "dtm.tif", "roles": ["data"]}}
    (survey / "item.json").write_text(json.dumps(item(**others, **assets)))
    assert measured(survey / "item.json", tmp_path)["points"] == len(X)


def test_a_list_that_lacks_tiles_is_refused(survey, tmp_path):
    page = {"features": [item(data={"href": "west.laz"})], "numberMatched": 2}
    (survey / "items.json").write_text(json.dumps(page))
    with pytest.raises(CrownwiseError, match="lists 1 of its 2 tiles"):
        measured(survey / "items.json", tmp_path)


@pytest.mark.parametrize(
    ("header", "columns"),
    [
        ("Northing,Easting,Elev", (Y + NORTH, X + WEST, Z)),
        ("X (m),Y (m),Z (ft)", (X + WEST, Y + NORTH, Z / 0.3048)),
        ("Hochwert,Rechtswert,Hoehe_cm", (Y + NORTH, X + WEST, Z * 100)),
        ("id,Y,X,Kote", (np.arange(len(X)), Y + NORTH, X + WEST, Z)),
    ],
)
def test_a_text_cloud_is_read_as_its_header_says(header, columns, whole, tmp_path):
    found = measured(text(tmp_path / "a.csv", header, *columns), tmp_path)
    assert found["h_max"] == pytest.approx(whole["h_max"], abs=0.1)
    assert found["geometry"].Equals(whole["geometry"])


def test_a_text_cloud_keeps_its_returns(tmp_path):
    header, returns = "X,Y,Z,ReturnNumber,NumberOfReturns", np.where(HIT, 1, 2)
    source = text(tmp_path / "a.csv", header, X + WEST, Y + NORTH, Z, returns, 0 * X + 2)
    assert measured(source, tmp_path)["pulses"] == HIT.sum()


def test_a_header_in_feet_contradicts_a_crs_in_metres(tmp_path):
    with pytest.raises(CrownwiseError, match="gives x and y in feet"):
        measured(text(tmp_path / "a.csv", "x_ft,y_ft,z_ft", X, Y, Z), tmp_path)


def test_an_archive_of_zeros_is_refused_before_it_is_unpacked(tmp_path):
    for name in ("tile.las", "tile.xyz"):
        with zipfile.ZipFile(tmp_path / "a.zip", "w", zipfile.ZIP_DEFLATED, False, 1) as archive:
            archive.writestr(name, bytes(9 << 20))
        with pytest.raises(CrownwiseError, match=f"Its file {name} is damaged"):
            measured(tmp_path / "a.zip", tmp_path, work_folder=tmp_path / "work")
        assert sum(x.stat().st_size for x in (tmp_path / "work").rglob("*.partial")) == 0
        shutil.rmtree(tmp_path / "work")


def test_laz_without_chunks_is_named(survey, tmp_path, capfd):
    raw = bytearray((survey / "west.laz").read_bytes())
    raw[raw.index(b"laszip encoded") + 52] = 1
    (tmp_path / "old.laz").write_bytes(raw)
    with pytest.raises(CrownwiseError, match="LAZ without chunks"):
        measured(tmp_path / "old.laz", tmp_path)
    assert "panic" not in capfd.readouterr().err


def test_a_tile_with_wrong_classes_among_sound_ones(survey, tmp_path):
    save_scan(survey / "east.laz", X[~WESTERN], Y[~WESTERN], Z[~WESTERN], 2)
    heights = []
    for source in (survey, tile(tmp_path / "all.laz")):
        workflows.map_trees(points=source, tops=tmp_path / "t.gpkg")
        heights.append(np.sort(load_tops(tmp_path / "t.gpkg")[:, 2]))
    assert heights[0] == pytest.approx(heights[1], abs=0.3)
