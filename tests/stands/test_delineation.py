"""Stands on canopies whose borders are known."""

from itertools import combinations

import numpy as np
import pytest
from osgeo import ogr

from crownwise.benchmarks.estates import grow_estate
from crownwise.core import workflows
from crownwise.core.errors import FileError
from crownwise.core.stands.borders import clipped
from crownwise.core.stands.cells import Sums
from crownwise.core.stands.merging import Regions
from crownwise.core.stands.patches import Links
from crownwise.core.workflows import DelineationSettings, MapSettings, RunOptions
from support.files import NORTH, WEST, cones, load_layer, save_layer, save_raster, shared

SIDE = 200
ROWS, COLS = np.indices((SIDE, SIDE))


@pytest.fixture(autouse=True)
def quick_trees(monkeypatch):
    """The network takes most of the time, and these canopies have no need of it."""
    monkeypatch.setattr(
        "crownwise.core.workflows.delineation.MapSettings", lambda: MapSettings(method="watershed")
    )


def canopy(height=20.0, spacing=6):
    """Round crowns in rows."""
    apart = np.hypot(ROWS % spacing - spacing / 2, COLS % spacing - spacing / 2) / spacing
    return height - 4 * apart**2 + np.random.default_rng(0).normal(0, 0.2, ROWS.shape)


def wkt(kind, *places):
    text = ",".join(f"{WEST + x} {NORTH - y}" for x, y in places)
    return f"POLYGON (({text}))" if kind == "polygon" else f"LINESTRING ({text})"


def box(west, top, east, low):
    return wkt("polygon", (west, top), (east, top), (east, low), (west, low), (west, top))


def overlap(stand, text):
    one, other = stand["geometry"], ogr.CreateGeometryFromWkt(text)
    return one.Intersection(other).GetArea() / one.Union(other).GetArea()


@pytest.fixture
def draw(tmp_path):
    def run(heights, cell=1.0, options=None, **given):
        settings = {k: given.pop(k) for k in ("min_area", "coarseness") if k in given}
        for name, shapes in given.items():
            (tmp_path / f"{name}.gpkg").unlink(missing_ok=True)
            given[name] = save_layer(tmp_path / f"{name}.gpkg", shapes)
        workflows.delineate_stands(
            chm=save_raster(tmp_path / "chm.tif", heights, cell),
            output=tmp_path / "stands.gpkg",
            settings=DelineationSettings(**settings),
            options=options,
            **given,
        )
        stands = load_layer(tmp_path / "stands.gpkg")
        assert all(x["geometry"].IsValid() for x in stands)
        for one, other in combinations([x["geometry"] for x in stands], 2):
            assert one.Intersection(other).GetArea() < 1e-6
        return stands

    return run


def hectares(stands):
    return sum(x["geometry"].GetArea() for x in stands) / 10_000


def test_an_even_forest_is_one_stand_with_its_figures(draw):
    (stand,) = draw(canopy())
    assert overlap(stand, box(0, 0, SIDE, SIDE)) > 0.999
    assert (stand["stand"], stand["kind"], stand["cover_pct"]) == (1, "forest", 100)
    assert stand["canopy_height"] == pytest.approx(19.3, abs=0.2)


def test_the_trees_of_a_stand_are_counted(draw):
    tops = [(row, col, 20) for row in range(5, 100, 10) for col in range(5, 100, 10)]
    (stand,) = draw(cones((100, 100), 1.0, tops, 2.0))
    assert stand["trees_ha"] == 100
    # A crown ends at 55 % of its height, which these cones reach 4.5 m from their tops.
    assert stand["crown_diameter"] == pytest.approx(9, rel=0.1)


@pytest.mark.parametrize(
    "other",
    [canopy(14), np.where(canopy() > 19.3, 20, 0)],
    ids=["height", "cover"],
)
def test_one_difference_parts_two_stands(draw, other):
    stands = draw(np.where(COLS < 96, canopy(), other))
    assert len(stands) == 2
    assert max(overlap(x, box(0, 0, 96, SIDE)) for x in stands) > 0.88
    assert hectares(stands) == pytest.approx(4, rel=1e-3)


@pytest.mark.parametrize(
    ("diameter", "conifers", "count"), [(5.5, 0.2, 1), (10, 0.1, 2), (5, 0.9, 2)]
)
def test_crown_size_and_leaf_type_part_stands_of_one_height(diameter, conifers, count):
    land = np.full(2, 20_000.0)
    sums = Sums(*[land] * len(Sums._fields))._replace(
        crown_size=land * np.log([5, diameter]), conifers=land * [0.1, conifers]
    )
    regions = Regions(sums, Links(*np.array([[0], [1]]), *np.array([[140.0], [0], [0]])))
    regions.merge_into_stands(1.0, 5000.0, lambda: None)
    assert len(set(regions.owner)) == count


def test_a_slanting_ride_parts_like_stands_with_a_smooth_line(draw):
    stands = draw(np.where(np.abs(COLS - 60 - 0.4 * ROWS) < 2, 0, canopy()))
    assert len(stands) == 2
    shared_line = stands[0]["geometry"].Intersection(stands[1]["geometry"])
    assert shared_line.Length() == pytest.approx(np.hypot(200, 80), rel=0.03)
    west = wkt("polygon", (0, 0), (60, 0), (140, 200), (0, 200), (0, 0))
    assert max(overlap(x, west) for x in stands) > 0.97


def test_open_land_is_set_apart_and_a_small_gap_is_not(draw):
    is_bare = (ROWS < 60) | (np.hypot(ROWS - 140, COLS - 100) < 25)
    field, forest = draw(np.where(is_bare, 0, canopy()))
    assert (field["kind"], forest["kind"], field["conifer_cover"] or 0) == ("open", "forest", 0)
    assert overlap(field, box(0, 0, SIDE, 60)) > 0.93
    assert len(draw(np.where(is_bare, 0, canopy()), min_area=0.1)) == 3


def test_coarseness_decides_on_a_slight_difference(draw):
    heights = np.where(COLS < 100, canopy(20), canopy(18.5))
    assert [len(draw(heights, coarseness=value)) for value in (0.3, 3.0)] == [2, 1]


@pytest.mark.parametrize(
    "borders",
    [
        [wkt("line", (70.3, -50), (70.3, 900))],
        [wkt("line", (70.3, 1), (70.3, 99)), wkt("line", (70.3, 100.5), (70.3, 199))],
        [box(-9, -9, 70.3, 209)],
        [box(0, 0, 70.3, 200), box(70.5, 0, 200, 200)],
    ],
    ids=["line", "lines that fall short", "polygon", "polygons with a gap"],
)
def test_given_borders_are_kept_exactly(draw, borders):
    stands = draw(np.where(ROWS < 100, canopy(), canopy(10)), borders=borders)
    assert len(stands) == 4
    edges = [np.subtract(x["geometry"].GetEnvelope()[:2], WEST) for x in stands]
    assert all(east < 70.51 or west > 70.29 for west, east in edges)
    assert hectares(stands) == pytest.approx(4, rel=0.01)


def test_a_parcel_smaller_than_the_least_area_stays(draw):
    stands = draw(canopy(), borders=[box(50, 50, 80, 80)])
    assert sorted(x["area_ha"] for x in stands) == pytest.approx([0.09, 3.91], abs=0.001)


def test_the_stands_fill_the_area_of_interest_exactly(draw):
    area = wkt("polygon", (11.3, 20), (180, 33.3), (150, 190), (11.3, 20))
    stands = draw(np.where(ROWS < 80, canopy(), canopy(10)), area=[area])
    assert len(stands) == 2
    both = stands[0]["geometry"].Union(stands[1]["geometry"])
    assert overlap({"geometry": both}, area) == pytest.approx(1, abs=1e-6)


def test_a_lake_without_data_is_left_out_and_small_holes_are_not(draw):
    is_void = (np.hypot(ROWS - 70, COLS - 70) < 50) | (np.hypot(ROWS - 160, COLS - 160) < 12)
    (stand,) = draw(np.where(is_void | (ROWS * COLS % 97 == 5), np.nan, canopy()))
    assert stand["geometry"].GetGeometryCount() == 2
    assert stand["area_ha"] == pytest.approx(4 - np.pi * 0.25, rel=0.02)


@pytest.mark.parametrize("cell", [0.5, 5.0])
def test_any_cell_size_gives_the_border(draw, cell):
    heights = np.where(COLS < 100, canopy(), canopy(10))
    heights = heights[::5, ::5] if cell > 1 else heights.repeat(2, 0).repeat(2, 1)
    assert max(overlap(x, box(0, 0, 100, SIDE)) for x in draw(heights, cell)) > 0.93


def test_blocks_leave_no_seams(draw):
    heights = grow_estate(7, 240).heights
    whole, parts = (draw(heights, options=RunOptions(tile_size=x)) for x in (0.0, 128.0))
    assert len(whole) > 2
    assert [x["geometry"].ExportToWkt() for x in parts] == [
        x["geometry"].ExportToWkt() for x in whole
    ]


@pytest.mark.parametrize("seed", range(2))
def test_random_lines_leave_no_gaps_or_slivers(draw, seed):
    rng = np.random.default_rng(seed)
    lines = [wkt("line", *rng.uniform(-20, 220, (3, 2))) for _ in range(2)]
    stands = draw(grow_estate(seed, SIDE).heights, borders=lines, min_area=0.2)
    assert hectares(stands) == pytest.approx(4, rel=0.005)
    given = [ogr.CreateGeometryFromWkt(line) for line in lines]
    for shape in (x["geometry"] for x in stands):
        assert 2 * shape.GetArea() / shape.Boundary().Length() >= 4
        assert shape.GetArea() >= 2000 or min(map(shape.Distance, given)) < 1e-6


def test_useless_borders_are_refused(draw):
    with pytest.raises(FileError, match=r"borders\.gpkg: It holds only points"):
        draw(canopy(), borders=[f"POINT ({WEST} {NORTH})"])
    with pytest.raises(FileError, match=r"borders\.gpkg.*overlap"):
        draw(canopy(), borders=[wkt("line", (900, 0), (900, 50))])


def test_lines_are_cut_at_the_bounds():
    lines = np.array(
        [[(-5, 1), (15, 1)], [(2, 2), (3, 4)], [(-5, -1), (15, -1)], [(5, 5), (15, 15)]]
    )
    expected = [[[0, 1], [10, 1]], [[2, 2], [3, 4]], [[5, 5], [10, 10]]]
    assert clipped(lines.astype(float), (0, 0, 10, 10)).tolist() == expected


def test_a_company_s_stands_are_found(tmp_path):
    from crownwise.benchmarks import stand_accuracy as scoring

    chm, output = shared("data/inventories/eucalyptus/chm.tif"), tmp_path / "drawn.gpkg"
    workflows.delineate_stands(chm=chm, output=output)
    known, drawn = (scoring.burnt(x, chm) for x in (chm.with_name("stands.gpkg"), output))
    assert scoring.matched(scoring.overlaps_of(known, drawn)) > 0.75


@pytest.mark.parametrize("has_crowns", [False, True])
def test_an_inventory_draws_stands_for_those_who_have_none(tmp_path, has_crowns):
    heights, quick = (
        np.where(COLS < 100, canopy(), canopy(10))[:100],
        MapSettings(method="watershed"),
    )
    given = {"chm": save_raster(tmp_path / "chm.tif", heights, 1.0)}
    if has_crowns:
        workflows.map_trees(**given, crowns=tmp_path / "crowns.gpkg", settings=quick)
        given["crowns"] = tmp_path / "crowns.gpkg"
    spots = [(x, y) for x in (20, 70, 130, 180) for y in (20, 50, 80)]
    values = {"radius": [10.0] * 12, "volume_ha": [300.0 - 200 * (x > 100) for x, _ in spots]}
    centres = [f"POINT ({WEST + x} {NORTH - y})" for x, y in spots]
    workflows.make_inventory(
        **given,
        plots=save_layer(tmp_path / "plots.gpkg", centres, **values),
        output=tmp_path / "inventory.gpkg",
        settings=workflows.InventorySettings(draw_stands=True),
        map_settings=quick,
    )
    found = [(x["stand"], x["volume_ha"]) for x in load_layer(tmp_path / "inventory.gpkg")]
    assert sorted(volume for _, volume in found) == pytest.approx([100, 300], rel=0.1)
    assert [name for name, _ in found] == [1, 2]
