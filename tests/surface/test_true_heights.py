"""Heights on water, on slopes and over wrong classes; roofs; and scans that are poor."""

import numpy as np
import pytest

from crownwise.core import workflows
from crownwise.core.errors import CrownwiseError
from support.files import NORTH, WEST, load_layer, load_tops, save_layer, save_raster, shared
from support.files import cones as cone_raster
from support.runs import Log
from support.scans import cones, domes, save_scan

STEEP = np.tan(np.radians(40))


def tops_of(folder, log=None, **given):
    workflows.map_trees(tops=folder / "t.gpkg", feedback=log, **given)
    return load_tops(folder / "t.gpkg")


@pytest.mark.parametrize("shore", [10, 0])
def test_water_is_ground(shore, tmp_path):
    x, y, z, hit = domes()
    cloud = save_scan(tmp_path / "a.laz", x, y, z, np.where(hit, 1, np.where(x < shore, 2, 9)))
    assert tops_of(tmp_path, points=cloud)[:, 2] == pytest.approx([25] * 9, abs=0.2)


@pytest.mark.parametrize(("ground", "others"), [(1, 2), (2, 2), (2, 9)])
def test_a_class_with_points_beneath_it_is_no_ground(ground, others, tmp_path):
    (x, y, z, hit), log = domes(), Log()
    cloud = save_scan(tmp_path / "a.laz", x, y, z, np.where(hit, others, ground))
    assert tops_of(tmp_path, log, points=cloud)[:, 2] == pytest.approx([25] * 9, abs=0.2)
    assert "metres beneath" in log.warnings[0]


def test_the_user_chooses_the_ground_classes(tmp_path):
    (x, y, z, hit), log = domes(), Log()
    cloud = save_scan(tmp_path / "a.laz", x, y, z, np.where(hit, 2, 8))
    options = workflows.RunOptions(ground_classes="8")
    assert len(tops_of(tmp_path, log, points=cloud, options=options)) == 9
    assert ("from the ground points" in log.text, log.warnings) == (True, [])
    with pytest.raises(CrownwiseError, match="ground classes"):
        workflows.RunOptions(ground_classes="ground")


@pytest.fixture(scope="module")
def slope(tmp_path_factory):
    x, y, z, hit = domes(rise=STEEP)
    folder = tmp_path_factory.mktemp("slope")
    cloud = save_scan(folder / "a.laz", x, y, z, np.where(hit, 5, 2))
    workflows.build_chm(points=cloud, output=folder / "chm.tif", output_dtm=folder / "dtm.tif")
    return folder


def assert_upright(tops):
    assert len(tops) == 9
    assert np.median(tops[:, 2]) == pytest.approx(25, abs=0.25)
    assert np.abs((tops[:, 0] - WEST) % 14 - 7).max() < 1


@pytest.mark.parametrize("method", ["automatic", "watershed", "marble", "scale_space"])
def test_round_crowns_on_a_slope_stand_upright(method, slope, tmp_path):
    settings = workflows.MapSettings(method=method)
    tops = tops_of(tmp_path, points=slope / "a.laz", settings=settings)
    if method == "scale_space":
        assert np.median(tops[:, 2]) == pytest.approx(25, abs=0.25)
    else:
        assert_upright(tops)


def test_so_they_do_in_the_single_steps(slope, tmp_path):
    given = {"chm": slope / "chm.tif", "output": tmp_path / "t.gpkg"}
    wide = workflows.TopSettings(method="fixed", window=workflows.WindowSettings(window_radius=5.0))
    workflows.find_tops(dtm=slope / "dtm.tif", settings=wide, **given)
    assert_upright(load_tops(tmp_path / "t.gpkg"))
    workflows.segment_crowns(chm=given["chm"], tops=given["output"], output=tmp_path / "c.gpkg")
    crowns = load_layer(tmp_path / "c.gpkg")
    assert np.median([crown["height"] for crown in crowns]) == pytest.approx(25, abs=0.25)
    assert "old_height" not in crowns[0]


def test_so_they_do_in_3d(slope, tmp_path):
    workflows.model_crowns(points=slope / "a.laz", tops=tmp_path / "t.gpkg")
    tops = load_tops(tmp_path / "t.gpkg")
    assert_upright(tops[tops[:, 2] > 22])


@pytest.mark.parametrize(
    ("north", "up", "told"),
    [(2, 0, "2.0 m apart"), (0, 1.5, "1.5 m in height"), (0.3, 0.1, None)],
)
def test_flight_lines_that_do_not_fit(north, up, told, tmp_path):
    (x, y, z, hit), log = cones(rise=0.4), Log()
    second = np.arange(len(x)) % 2
    classes, line = np.where(hit, 5, 2), 700 + second
    cloud = save_scan(
        tmp_path / "a.laz", x, y + north * second, z + up * second, classes, point_source_id=line
    )
    workflows.build_chm(points=cloud, feedback=log)
    assert len(log.warnings) == bool(told)
    assert not told or (told in log.warnings[0] and "700 and 701" in log.warnings[0])


def test_a_scan_too_thin_for_single_trees_says_so(tmp_path):
    (x, y, z, hit), log = (v[::14] for v in cones(side=100)), Log()
    workflows.build_chm(points=save_scan(tmp_path / "a.laz", x, y, z, 2 + 3 * hit), feedback=log)
    assert "Single trees cannot be told apart" in log.warnings[0]


def test_classified_roofs_are_no_canopy(tmp_path):
    x, y, z, hit = domes()
    is_roof, settings = x > 28, workflows.MetricSettings(cell_size=1000.0)
    classes = np.where(is_roof, 6, np.where(hit, 5, 2))
    cloud = save_scan(tmp_path / "a.laz", x, y, np.where(is_roof, 809, z), classes)
    workflows.measure_cloud(points=cloud, output=tmp_path / "m.gpkg", settings=settings)
    cover = load_layer(tmp_path / "m.gpkg")[0]["cover_pct"]
    assert cover == pytest.approx(100 * np.mean(hit & ~is_roof), abs=1)


def test_a_roof_in_a_canopy_model_is_no_canopy(tmp_path):
    heights = cone_raster((120, 160), 0.5, [(30, 30, 20), (80, 35, 22), (55, 55, 18)])
    trees = workflows.mask_canopy(chm=save_raster(tmp_path / "b.tif", heights)).canopy_cover
    heights[30:90, 100:140] = 9 - np.abs(np.arange(40) - 20) * 0.2
    chm = save_raster(tmp_path / "a.tif", heights)
    assert workflows.mask_canopy(chm=chm).canopy_cover == pytest.approx(trees, abs=0.005)


def test_a_real_street_is_mostly_roofs(tmp_path):
    points = shared("data/scenes/amsterdam_street/points.laz")
    workflows.build_chm(points=points, output=tmp_path / "a.tif")
    assert workflows.mask_canopy(chm=tmp_path / "a.tif").canopy_cover == pytest.approx(
        0.13, abs=0.03
    )


@pytest.fixture
def register(tmp_path):
    """Two trees whose stems stand beside their tops."""
    chm = save_raster(tmp_path / "a.tif", cone_raster((60, 90), 0.5, [(30, 25, 20), (30, 65, 15)]))
    stems = [f"POINT ({WEST + x} {NORTH - 15.2})" for x in (14.2, 31.2, 44.9)]
    fields = {"tree_id": ["A-1", "A-2", "A-3"], "height": [18.0, 12.0, 3.0]}
    species = ["Quercus robur", "Picea abies", "Tilia"]
    return chm, save_layer(tmp_path / "register.gpkg", stems, **fields, species=species)


def test_crowns_keep_what_a_register_says(register, tmp_path):
    outputs = {"output": tmp_path / "c.gpkg", "unused_tops": tmp_path / "u.gpkg"}
    workflows.segment_crowns(chm=register[0], tops=register[1], **outputs)
    names = "old_tree_id", "old_height", "height", "leaf_type"
    assert [[crown[x] for x in names] for crown in load_layer(outputs["output"])] == [
        ["A-1", 18, 20, "broadleaf"],
        ["A-2", 12, 15, "conifer"],
    ]
    assert [top["old_tree_id"] for top in load_layer(outputs["unused_tops"])] == ["A-3"]


def test_a_species_outranks_any_rule_and_a_map_keeps_its_types(register, sample_chm, tmp_path):
    crowns, output = tmp_path / "c.gpkg", tmp_path / "f.gpkg"
    workflows.segment_crowns(chm=register[0], tops=register[1], output=crowns)
    for threshold in (0.001, 0.999):
        settings = workflows.FeatureSettings(threshold=threshold)
        workflows.measure_crowns(chm=register[0], crowns=crowns, output=output, settings=settings)
        assert [x["leaf_type"] for x in load_layer(output)] == ["broadleaf", "conifer"]
    workflows.map_trees(chm=sample_chm, crowns=crowns)
    workflows.measure_crowns(chm=sample_chm, crowns=crowns, output=output)
    types = ([x["leaf_type"] for x in load_layer(path)] for path in (crowns, output))
    assert next(types) == next(types)
