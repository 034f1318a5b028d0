"""Planned plots are a probability sample, keep their distances, and come back as an inventory."""

import re
from itertools import combinations

import numpy as np
import pytest
from osgeo import ogr

from crownwise.core import workflows
from crownwise.core.errors import CrownwiseError, FileError
from crownwise.core.raster.grid import Grid
from crownwise.core.sampling.lattice import Lattice
from crownwise.core.sampling.precision import plots_needed
from crownwise.core.sampling.selection import Places, chances, draw_plots, systematic
from crownwise.core.stands.cells import Sums
from crownwise.core.workflows import MapSettings, PlanSettings, RunOptions
from support.files import NORTH, WEST, load_layer, save_layer, save_raster

SIDE = 160
ROWS, COLS = np.indices((SIDE, SIDE))
HEIGHTS = np.where(COLS < 80, 25, 10) - np.hypot(ROWS % 8 - 4, COLS % 8 - 4) / 2


def places(heights, cluster=None):
    land, count = np.full(len(heights), 500.0), len(heights)
    sums = Sums(*[land] * len(Sums._fields))._replace(
        height_2=land * heights**2, height_3=land * heights**3
    )
    xy = 26.0 * np.column_stack(np.divmod(np.arange(count), 20))
    return Places(xy, sums, np.arange(count) if cluster is None else cluster)


NONE = places(np.empty(0))


def box(west, top, east, low):
    corners = (west, top), (east, top), (east, low), (west, low), (west, top)
    return "POLYGON ((" + ",".join(f"{WEST + x} {NORTH - y}" for x, y in corners) + "))"


@pytest.fixture
def plan(tmp_path, monkeypatch):
    quick = MapSettings(method="watershed")
    monkeypatch.setattr("crownwise.core.workflows.planning.MapSettings", lambda: quick)

    def run(settings, crs="EPSG:25832", **given):
        chm, output = save_raster(tmp_path / "chm.tif", HEIGHTS, 1.0, crs=crs), tmp_path / "p.gpkg"
        result = workflows.plan_plots(chm=chm, output=output, settings=settings, **given)
        return result, load_layer(output)

    return run


def test_each_place_is_drawn_as_often_as_its_chance_says():
    rng = np.random.default_rng(0)
    traits, chance = rng.normal(size=(12, 3)), chances(np.r_[50.0, 1:12], 4)
    assert (chance[0], chance.sum()) == (1, pytest.approx(4))
    assert chance[1:] == pytest.approx(np.arange(1, 12) * 3 / 66)
    draws = np.array([systematic(traits, chance, rng) for _ in range(600)])
    assert np.bincount(draws.ravel(), None, 12) / 600 == pytest.approx(chance, abs=0.06)


@pytest.mark.parametrize("cluster", [None, np.arange(400) // 2], ids=["single", "clusters"])
def test_the_weighted_plots_are_right_and_beat_chance(cluster):
    rng = np.random.default_rng(1)
    heights = np.repeat(rng.uniform(3, 35, 20), 20) + rng.normal(0, 1, 400)
    forest, volume = places(heights, cluster), heights**1.8
    # Tall forest is barred more often, which must not lower the mean.
    is_allowed = rng.random(400) > heights / 60
    draws = [draw_plots(forest, is_allowed, NONE, 20, False, rng) for _ in range(60)]
    assert all(is_allowed[each.chosen].all() for each in draws)
    means = np.array([each.shares @ volume[each.chosen] for each in draws])
    assert means.mean() == pytest.approx(volume.mean(), rel=0.025)
    assert means.std() < 0.6 * volume.std() / np.sqrt(20)
    assert np.mean([volume[each.chosen].mean() for each in draws]) > 1.15 * volume.mean()


def test_new_plots_go_to_the_forest_that_existing_ones_lack():
    forest, rng = places(np.repeat([30.0, 20.0], 200)), np.random.default_rng(2)
    old = forest[np.arange(5, 200, 17)]
    drawn = draw_plots(forest, np.ones(400, bool), old, 10, False, rng)
    assert len(drawn.chosen) == 10
    assert np.sum(drawn.chosen >= 200) >= 6
    assert drawn.shares[drawn.chosen >= 200].sum() == pytest.approx(0.5, abs=0.12)
    assert len(draw_plots(forest, np.ones(400, bool), old, 20, True, rng).chosen) < 14


def test_the_number_of_plots_follows_the_textbook():
    # n = (t * CV / E)^2, with t = 1.70 for 28 degrees of freedom.
    assert plots_needed(10, PlanSettings(plot_error=31, radius=12.62)) == 28
    assert plots_needed(10, PlanSettings(radius=8)) > plots_needed(10, PlanSettings())
    assert plots_needed(10, PlanSettings(cluster_size=4)) > 1.9 * plots_needed(10, PlanSettings())


def test_a_huge_forest_has_no_more_places_than_a_large_one():
    lattice = Lattice.over(1e10, 2.0, PlanSettings(cluster_size=4), np.random.default_rng(0))
    xy, clusters = lattice.places(Grid(0, 1e5, 2.0, 50_000, 50_000))
    assert 35_000 < len(xy) < 41_000
    assert np.ptp(xy[(clusters == clusters[9999]).all(axis=1)], axis=0).tolist() == [50, 50]


def test_plots_keep_their_distances_in_any_blocks(plan, tmp_path):
    stands = [box(0, 0, 80, SIDE), box(80, 0, SIDE, SIDE)]
    barred = [box(0, 0, 60, 50), f"POINT ({WEST + 120} {NORTH - 40})"]
    barred += [f"LINESTRING ({WEST} {NORTH - 100}, {WEST + SIDE} {NORTH - 130})"]
    olds = [f"POINT ({WEST + x} {NORTH - 70})" for x in (40, 900)]
    given = {
        "stands": save_layer(tmp_path / "stands.gpkg", stands, stand=["old", "young"]),
        "excluded": save_layer(tmp_path / "barred.gpkg", barred),
        "existing": save_layer(tmp_path / "old.gpkg", olds, plot_id=[7, 8], radius=[15.0, 9.0]),
    }
    settings = PlanSettings(count=45, radius=5.0, clearance=3.0)
    result, plots = plan(settings, **given)
    old, *new = plots
    assert (old["plot_id"], old["radius"], old["origin"], len(new)) == (7, 15, "existing", 45)
    assert [x["plot_id"] for x in new] == list(range(8, 53))
    assert "1 existing plots lie outside" in " ".join(result.warnings)
    shapes = [ogr.CreateGeometryFromWkt(x).Boundary() for x in stands]
    shapes += map(ogr.CreateGeometryFromWkt, barred)
    assert min(x["geometry"].Distance(shape) for x in new for shape in shapes) >= 8
    for one, other in combinations(plots, 2):
        assert one["geometry"].Distance(other["geometry"]) >= one["radius"] + other["radius"]
    for stand in ("old", "young"):
        assert sum(x["weight"] for x in plots if x["stand"] == stand) == pytest.approx(
            1.28, abs=0.2
        )
    assert sum(x["weight"] for x in plots) == pytest.approx(2.56, abs=0.01)
    again = plan(settings, options=RunOptions(tile_size=64.0), **given)[1]
    assert [x["geometry"].GetPoint() for x in again] == [x["geometry"].GetPoint() for x in plots]


def test_the_sheets_are_read_back_as_they_are(plan, tmp_path):
    sheets, gpx, values = (tmp_path / x for x in ("sheets.xlsx", "plots.gpx", "values.gpkg"))
    settings = PlanSettings(count=6, radius=10.0, cluster_size=2, cluster_spacing=30.0)
    _, plots = plan(settings, sheets=sheets, gpx=gpx, report=tmp_path / "plan.html")
    assert max(np.bincount([x["cluster"] for x in plots])) == 2
    assert re.findall("<name>(.*)</name>", gpx.read_text()) == [str(x["plot_id"]) for x in plots]
    # The middle meridian of UTM zone 32.
    assert 'lon="9.00' in gpx.read_text()
    book = ogr.Open(str(sheets), update=1)
    # The last plot has no trees.
    for number in range(len(plots) - 1):
        sheet = book.GetLayer(2 + number)
        for row in list(sheet)[:4]:
            for name, value in (("species", "spruce"), ("dbh_cm", 30 + number), ("height_m", 25)):
                row[name] = str(value)
            row["status"] = "dead" * (int(row["tree"]) == 4)
            sheet.SetFeature(row)
    book = sheet = None
    expected = [3 * np.pi * (0.15 + n / 200) ** 2 / (np.pi / 100) for n in range(len(plots) - 1)]
    for layer in (tmp_path / "p.gpkg", sheets):
        workflows.summarise_plots(plots=layer, field_trees=sheets, output=values)
        found = load_layer(values)
        assert [x["basal_area"] for x in found] == pytest.approx([*expected, 0], rel=1e-3)
        assert [x["weight"] for x in found] == pytest.approx([x["weight"] for x in plots])


def test_a_small_forest_without_a_crs_gets_what_fits(plan, tmp_path):
    far = save_layer(tmp_path / "far.gpkg", [box(900, 0, 950, 50)])
    given = {"gpx": tmp_path / "plots.gpx", "excluded": far}
    result, plots = plan(PlanSettings(radius=25.0), crs=None, **given)
    assert 0 < len(plots) <= 9
    assert not (tmp_path / "plots.gpx").exists()
    told = " ".join(result.warnings)
    assert all(x in told for x in ("No GPX", "room for only", "at least 12", "excludes nothing"))


def test_what_cannot_be_planned_is_refused(plan, tmp_path):
    with pytest.raises(CrownwiseError, match="more than 2000 plots"):
        plan(PlanSettings(precision=1.0, plot_error=60.0))
    with pytest.raises(FileError, match=r"sheets\.csv.*\.xlsx"):
        plan(PlanSettings(), sheets=tmp_path / "sheets.csv")
    with pytest.raises(CrownwiseError, match="smaller radius"):
        plan(PlanSettings(), stands=save_layer(tmp_path / "strip.gpkg", [box(0, 0, 20, SIDE)]))
