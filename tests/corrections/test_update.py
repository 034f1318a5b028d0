"""Update trees after editing, and the automatic method's crowns for given tops."""

import itertools
import math

import numpy as np
import pytest
from osgeo import gdal, ogr

from crownwise.core import workflows
from crownwise.core.workflows import CrownwiseError, MapSettings, RunOptions, SegmentSettings
from support.files import NORTH, WEST, load_layer, load_raster, save_layer, save_raster
from support.small_map import (
    APEX,
    BOXES,
    MISSED,
    OPEN_GROUND,
    PEAK,
    TOPS,
    TWIN,
    SmallMap,
    by_id,
    covers,
    differ_by,
    edit_tops,
    ground,
    outline,
    point,
)

AUTOMATIC = SegmentSettings(method="automatic")


@pytest.fixture
def small(tmp_path):
    return SmallMap(tmp_path)


def update(small, dtm=None, **edits):
    """One round: the map goes on with the outputs. Returns the result, the tops and the crowns."""
    edit_tops(small.tops, **edits)
    given = {"chm": small.chm, "tops": small.tops, "crowns": small.crowns, "dtm": dtm}
    small.tops, small.crowns = (x.with_name(f"{x.stem}+.gpkg") for x in (small.tops, small.crowns))
    result = workflows.update_trees(**given, output_tops=small.tops, output_crowns=small.crowns)
    return result, by_id(small.tops), by_id(small.crowns)


def counts(result):
    return result.added, result.moved, result.removed, result.reshaped


def is_untouched(before, after):
    same = (after[key] == value for key, value in before.items() if key != "geometry")
    return all(same) and before["geometry"].ExportToWkb() == after["geometry"].ExportToWkb()


def test_a_false_tops_crown_joins_the_tree_that_it_is_part_of(small):
    before = by_id(small.crowns)
    result, tops, crowns = update(small, delete=[2])
    assert counts(result) == (0, 0, 1, 1)
    assert differ_by(crowns[1]["geometry"], outline(5.4, 6.1, 15.4, 14.4)) < 1e-6
    assert crowns[1]["area"] == tops[1]["area"] == pytest.approx(10 * 8.3)
    assert [row["edited"] for row in crowns.values()] == ["reshaped", None, None, None]
    assert all(is_untouched(before[n], crowns[n]) for n in (3, 4, 5))


@pytest.mark.parametrize("felled", [3, 5])
def test_a_real_trees_crown_goes_with_its_top(small, felled):
    before = by_id(small.crowns)
    crowns = update(small, delete=[felled])[2]
    assert set(crowns) == set(TOPS) - {felled}
    assert all(is_untouched(before[n], crowns[n]) for n in crowns)


def test_a_new_top_gets_the_open_canopy_around_it(small):
    result, tops, crowns = update(small, add=[(35.4, 25.1)])
    assert counts(result) == (1, 0, 0, 0)
    assert tops[6]["geometry"].ExportToWkt() == point((35.4, 25.1)).replace(".0 ", " ")
    for row in (tops[6], crowns[6]):
        assert (row["height"], row["edited"], row["confidence"], row["note"]) == (
            16,
            "added",
            1,
            None,
        )
        assert row["area"] == pytest.approx(math.pi * 3**2, rel=0.05)
        assert row["leaf_type"] in ("conifer", "broadleaf")


def test_a_second_top_divides_a_crown_along_the_valley(small):
    crowns = update(small, add=[TWIN])[2]
    old, new = (crowns[n]["geometry"] for n in (4, 6))
    assert old.Intersection(new).Buffer(0).IsEmpty() or old.Intersection(new).GetArea() < 1e-6
    assert differ_by(old.Union(new).Intersection(outline(*BOXES[4])), outline(*BOXES[4])) < 1e-6
    assert covers(crowns[4], (12.7, 25.25))
    assert covers(crowns[6], (13.9, 25.25))
    assert (crowns[4]["note"], crowns[6]["note"]) == ("four", None)


def test_the_ground_comes_from_the_terrain_model_or_else_from_the_neighbours(small, tmp_path):
    assert update(small, add=[TWIN])[1][6]["ground_elevation"] == pytest.approx(
        ground(TWIN), abs=0.3
    )
    dtm = save_raster(tmp_path / "dtm.tif", np.full(small.heights.shape, 777.0))
    assert update(small, dtm, add=[MISSED])[1][7]["ground_elevation"] == 777


@pytest.mark.parametrize("place", [(41.4, 8.1), (41.25, 8.25)])
def test_a_top_moved_inside_its_crown_is_measured_again(small, place):
    result, tops, crowns = update(small, move={5: place})
    assert counts(result) == (0, 1, 0, 0)
    for row in (tops[5], crowns[5]):
        assert row["height"] == pytest.approx(15 * (1 - 0.3 / 9))
        assert (row["edited"], row["note"], row["leaf_type"]) == ("moved", "five", "larch")
    assert crowns[5]["geometry"].Equals(outline(*BOXES[5]))
    assert counts(update(small)[0]) == (0, 0, 0, 0)


@pytest.mark.parametrize("has_terrain", [True, False])
@pytest.mark.parametrize("place", [PEAK, APEX])
def test_a_new_tree_on_a_slope_is_measured_upright_and_stays_so(small, has_terrain, place):
    dtm, place = small.add_leaning_tree(), (place[0] + 0.1, place[1] - 0.1)
    dtm = dtm if has_terrain else None
    assert small.height(PEAK) > 16.7
    _, tops, crowns = update(small, dtm, add=[place])
    assert tops[6]["height"] == crowns[6]["height"] == pytest.approx(16, abs=0.15)
    assert tops[6]["geometry"].GetPoint_2D() == pytest.approx((WEST + place[0], NORTH - place[1]))
    result, later, _ = update(small, dtm)
    assert counts(result) == (0, 0, 0, 0)
    assert is_untouched(tops[6], later[6])
    result, later, _ = update(small, dtm, move={6: (33.4, 23.4)})
    assert (counts(result), later[6]["edited"]) == ((0, 1, 0, 0), "moved")


def test_a_map_without_ground_keeps_the_canopy_s_heights(tmp_path):
    small = SmallMap(tmp_path, ground_elevation=["unknown"] * 5)
    small.add_leaning_tree()
    assert update(small, add=[PEAK])[1][6]["height"] == pytest.approx(16.725)


def test_a_move_is_noticed_though_no_cell_has_the_height_mapped_on_a_slope(tmp_path):
    small = SmallMap(tmp_path, height=[20, 17.84, 18, 22, 15.1])
    assert counts(update(small)[0]) == (0, 0, 0, 0)
    result, tops, _ = update(small, move={5: (41.4, 8.1)})
    assert (counts(result), tops[5]["height"]) == ((0, 1, 0, 0), pytest.approx(14.5))


def test_a_height_mapped_on_a_slope_that_another_cell_has_by_chance_is_no_move(small):
    small.heights[16, 80] = 14.7
    small.heights[16, 79] = 15
    save_raster(small.chm, small.heights)
    assert counts(update(small)[0]) == (0, 0, 0, 0)


def test_a_top_moved_to_another_tree_takes_its_id_and_fields_along(small):
    result, _, crowns = update(small, move={5: MISSED})
    assert counts(result) == (0, 1, 0, 0)
    assert (crowns[5]["height"], crowns[5]["note"]) == (16, "five")
    assert covers(crowns[5], MISSED)
    assert not any(covers(row, TOPS[5]) for row in crowns.values())


def test_a_new_top_inherits_a_deleted_tops_outline_but_not_its_id(small):
    crowns = update(small, delete=[5], add=[TOPS[5]])[2]
    assert 5 not in crowns
    assert differ_by(crowns[6]["geometry"], outline(*BOXES[5])) < 1e-6


def test_a_pasted_top_is_a_new_tree(small):
    _, tops, crowns = update(small, paste={5: MISSED})
    assert (tops[5]["edited"], crowns[6]["height"], crowns[6]["note"]) == (None, 16, "five")


def test_the_highest_id_stays_used_up_through_later_rounds(small, tmp_path):
    update(small, delete=[5])
    assert max(update(small, add=[MISSED])[1]) == 6
    update(small, delete=[6])
    update(small)
    edit_tops(small.tops, add=[MISSED])
    workflows.segment_crowns(chm=small.chm, tops=small.tops, output=tmp_path / "drawn.gpkg")
    assert max(by_id(tmp_path / "drawn.gpkg")) == max(update(small)[1]) == 7


def test_a_mark_of_its_own_outlasts_a_neighbours_edit(small):
    update(small, move={1: (9.4, 10.1)})
    assert update(small, delete=[2])[2][1]["edited"] == "moved"


def test_a_top_that_can_have_no_crown_is_kept_and_reported(small):
    result, tops, crowns = update(small, add=[OPEN_GROUND, (-30, 5), TOPS[3]])
    assert (set(tops) - set(crowns), result.reshaped) == ({6, 7, 8}, 0)
    for reason in ("outside the raster", "below the minimum", "same cell"):
        assert any(reason in warning for warning in result.warnings)
    assert counts(update(small)[0]) == (0, 0, 0, 0)


def test_estimates_of_changed_trees_are_emptied_but_measured_values_stay(tmp_path):
    (tmp_path / "own").mkdir()
    assert update(SmallMap(tmp_path / "own", dbh_cm=[30.0] * 5), delete=[2])[2][1]["dbh_cm"] == 30
    small = SmallMap(tmp_path)
    workflows.estimate_trees(crowns=small.crowns, output=tmp_path / "estimated.gpkg")
    small.crowns = tmp_path / "estimated.gpkg"
    result, _, crowns = update(small, delete=[2])
    assert [row["volume_m3"] is None for row in crowns.values()] == [True, False, False, False]
    assert "volume_m3" in result.warnings[0]


def test_trees_that_a_later_survey_lost_or_found_stay_without_a_top(small, tmp_path):
    later = {"status": ["standing"] * 3 + ["lost", "new"], "growth": [0.5] * 5}
    (tmp_path / "later").mkdir()
    small.crowns = SmallMap(tmp_path / "later", **later).crowns
    before = by_id(small.crowns)
    crowns = update(small, delete=[4, 5], add=[TWIN])[2]
    assert all(is_untouched(before[n], crowns[n]) for n in TOPS)
    assert covers(crowns[6], TWIN)
    assert crowns[6]["status"] is None


def test_dates_heights_and_another_crs_come_through_exactly(small, tmp_path):
    extra = "CAST('2024-05-06' AS date) AS seen, CAST(1 AS boolean) AS marked, 'me' AS edited"
    options = ["-t_srs", "EPSG:4326", "-nlt", "MULTIPOLYGON25D", "-dialect", "OGRSQL", "-sql"]
    options += [f"SELECT *, {extra}, CAST('2024-05-06 07:08:09' AS timestamp) AS stamp FROM crowns"]
    gdal.VectorTranslate(str(tmp_path / "own.gpkg"), str(small.crowns), options=options)
    small.crowns = tmp_path / "own.gpkg"
    before = by_id(small.crowns)
    crowns = update(small, add=[MISSED])[2]
    assert all(is_untouched(before[n], crowns[n] | {"edited": crowns[n]["edited_"]}) for n in TOPS)
    assert crowns[6]["geometry"].GetGeometryType() == ogr.wkbMultiPolygon25D
    assert crowns[6]["geometry"].Distance(crowns[5]["geometry"]) < 0.001
    dataset = ogr.Open(str(small.crowns))
    types = {field.GetName(): field.GetTypeName() for field in dataset.GetLayer(0).schema}
    assert (types["seen"], types["stamp"]) == ("Date", "DateTime")


def test_tops_without_ids_are_paired_by_place(small, tmp_path):
    small.tops = save_layer(tmp_path / "bare.gpkg", [point(x) for x in (TWIN, *TOPS.values())])
    given = {"chm": small.chm, "tops": small.tops, "crowns": small.crowns}
    assert counts(workflows.update_trees(**given, output_tops=tmp_path / "t.gpkg")) == (1, 0, 0, 1)
    assert by_id(tmp_path / "t.gpkg")[6]["height"] == 21


def test_another_canopy_model_moves_no_tree(small):
    save_raster(small.chm, small.heights * 1.03)
    result = update(small)[0]
    assert counts(result) == (0, 0, 0, 0)
    assert "not measured on this canopy" in result.warnings[0]


def test_inputs_that_are_no_map_are_refused(site, tmp_path):
    chm, tops, crowns = (site.clean[name] for name in ("chm", "tops", "crowns"))
    rows = load_layer(tops)
    wkts, ids = [x["geometry"].ExportToWkt() for x in rows], [x["tree_id"] for x in rows]
    shuffled = save_layer(tmp_path / "other.gpkg", wkts, tree_id=np.roll(ids, 7))
    for given, cause in (
        ((shuffled, crowns), r"other\.gpkg: Most of its tops lie outside"),
        ((crowns, crowns), "tops are points"),
        ((tops, site.clean["zones"]), r"zones\.gpkg: It holds no crown polygons with a tree_id"),
    ):
        with pytest.raises(CrownwiseError, match=cause):
            workflows.update_trees(chm=chm, tops=given[0], crowns=given[1])


@pytest.mark.parametrize("method", ["automatic", "watershed", "pouring", "marble", "scale_space"])
def test_without_an_edit_no_method_s_map_changes(site, tmp_path, method):
    files = {name: tmp_path / f"{name}.gpkg" for name in ("tops", "crowns")}
    workflows.map_trees(chm=site.clean["chm"], settings=MapSettings(method=method), **files)
    result = workflows.update_trees(chm=site.clean["chm"], **files)
    assert result.tree_count > 10
    assert counts(result) == (0, 0, 0, 0)


def test_rounds_of_random_edits_leave_a_sound_map(site, tmp_path):
    small, random = SmallMap(tmp_path), np.random.default_rng(0)
    small.chm, small.crowns = site.clean["chm"], tmp_path / "c.gpkg"
    gdal.VectorTranslate(str(small.crowns), str(site.clean["crowns"]))
    small.tops = tmp_path / "t.gpkg"
    gdal.VectorTranslate(str(small.tops), str(site.clean["tops"]))
    for _ in range(3):
        before, ids = by_id(small.crowns), random.permutation(list(by_id(small.tops))).tolist()
        places = (
            random.uniform(1, 43, (9, 2)) + np.array([420_000 - WEST, NORTH - 5_310_044])
        ).tolist()
        _, tops, crowns = update(small, delete=ids[:5], move={ids[5]: places[0]}, add=places[1:])
        changed = [
            n
            for n in crowns
            if n not in before or not crowns[n]["geometry"].Equals(before[n]["geometry"])
        ]
        assert len(changed) > 5
        for n in changed:
            shape = crowns[n]["geometry"]
            assert crowns[n]["edited"]
            assert shape.IsValid()
            assert shape.Intersects(tops[n]["geometry"])
            assert crowns[n]["area"] == pytest.approx(shape.GetArea(), abs=0.001)
        for one, other in itertools.product(changed, crowns):
            shape = crowns[one]["geometry"].Buffer(-1e-4)
            assert one == other or not shape.Intersects(crowns[other]["geometry"])
    assert counts(update(small)[0]) == (0, 0, 0, 0)


@pytest.mark.parametrize("cell", [0.5, 1.0])
def test_the_automatic_method_s_own_tops_get_its_own_crowns(site, tmp_path, cell):
    given = {"chm": tmp_path / "chm.tif", "tops": tmp_path / "t.gpkg"}
    gdal.Warp(str(given["chm"]), str(site.clean["chm"]), xRes=cell, yRes=cell, resampleAlg="max")
    workflows.map_trees(**given, crowns=tmp_path / "mapped.gpkg")
    workflows.segment_crowns(**given, settings=AUTOMATIC, output=tmp_path / "c.gpkg")
    drawn, mapped = by_id(tmp_path / "c.gpkg"), by_id(tmp_path / "mapped.gpkg")
    assert drawn.keys() == mapped.keys()
    assert max(differ_by(drawn[n]["geometry"], mapped[n]["geometry"]) for n in mapped) < 0.01


def test_the_automatic_method_gives_any_tops_one_crown_each_in_any_blocks(site, tmp_path):
    stems = [row["geometry"].ExportToWkt() for row in load_layer(site.clean["stems"])]
    given = {"chm": site.clean["chm"], "tops": save_layer(tmp_path / "t.gpkg", stems[::2])}
    for name, size in (("whole", 0), ("blocks", 25)):
        outputs = {"output": tmp_path / f"{name}.gpkg", "labels": tmp_path / f"{name}.tif"}
        options = RunOptions(tile_size=size)
        result = workflows.segment_crowns(**given, **outputs, settings=AUTOMATIC, options=options)
    crowns = by_id(tmp_path / "blocks.gpkg")
    assert len(crowns) == result.crown_count > 0.8 * len(stems[::2])
    for n, crown in crowns.items():
        assert crown["geometry"].Distance(ogr.CreateGeometryFromWkt(stems[2 * n - 2])) < 0.3
    np.testing.assert_array_equal(
        *(load_raster(tmp_path / f"{x}.tif")[0] for x in ("whole", "blocks"))
    )
