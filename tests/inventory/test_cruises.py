"""Each rule by which a cruise is read right, mended or refused."""

import math
from functools import partial

import numpy as np
import pytest

from crownwise.core import workflows
from crownwise.core.inventory.field.slips import find_slips
from crownwise.core.io.tables.workbook import Column, Listing, write_workbook
from crownwise.core.workflows import CrownwiseError
from support.cruises import (
    PER_HECTARE,
    RADIUS,
    changed,
    generated,
    save_rows,
    summarised,
    true_values,
    without,
)
from support.files import edited_cloud, save_raster
from support.runs import Log

PLOTS, TREES = generated()
TRUTH = true_values(PLOTS, TREES)
UNPLACED = without(TREES, "x", "y")


@pytest.fixture
def run(tmp_path):
    return partial(summarised, tmp_path)


def edited(rows, number, **cells):
    return [row | cells if n == number else row for n, row in enumerate(rows)]


def apart(tree):
    plot = PLOTS[int(tree["plot"][1:]) - 1]
    return math.hypot(tree["x"] - plot["x"], tree["y"] - plot["y"])


def canopy(path, trees):
    """A cone over each tree, along the strip that holds the plots."""
    heights, (rows, cols) = np.zeros((220, 3000), np.float32), np.mgrid[-6:7, -6:7]
    for tree in trees:
        row, col = int(5_300_180 - tree["y"]), int(tree["x"] - 500_000)
        part = heights[row - 6 : row + 7, col - 6 : col + 7]
        np.maximum(part, tree["height"] * (1 - (np.hypot(rows, cols) / 4) ** 2), out=part)
    return save_raster(path, heights, 1.0, 500_000, 5_300_180, "EPSG:32632")


def test_a_clean_cruise_has_no_problems(run):
    result = run(PLOTS, TREES)
    assert result.values == pytest.approx(TRUTH, rel=1e-4)
    assert (result.problems, result.log.warnings) == ([], [])


@pytest.mark.parametrize(
    ("column", "value"),
    [("dbh", 324), ("dbh", 999), ("dbh", -9), ("dbh", "?"), ("height", 2.6), ("height", 260)],
)
def test_a_doubtful_value_is_mended_and_listed(run, column, value):
    trees = edited(TREES, 40, dbh=32.4, height=24.0)
    result = run(PLOTS, edited(trees, 40, **{column: value}))
    assert result.values == pytest.approx(true_values(PLOTS, trees), rel=0.003)
    (problem,) = result.problems
    assert (problem["sheet"], problem["line"]) == ("field_trees.csv", "42")
    assert (problem["column"], problem["value"].lstrip("'")) == (column, str(value))


@pytest.mark.parametrize("confirmed", ["42", "field_trees.csv:42", "column"])
def test_a_true_giant_can_be_confirmed(run, confirmed):
    trees = edited(TREES, 40, dbh=240.0, height=30.0)
    assert len(run(PLOTS, trees).problems) == 1
    if confirmed == "column":
        trees, confirmed = edited(trees, 40, confirmed="yes"), ""
    result = run(PLOTS, trees, confirmed=confirmed)
    assert result.values == pytest.approx(true_values(PLOTS, trees), rel=1e-4)


def test_one_plot_in_millimetres(run):
    trees = [x | {"dbh": x["dbh"] * (10 if x["plot"] == "P3" else 1)} for x in TREES]
    result = run(PLOTS, trees)
    assert result.values == pytest.approx(TRUTH, rel=1e-4)
    assert [problem["plot"] for problem in result.problems] == ["P3"]


@pytest.mark.parametrize(
    ("column", "value", "setting"),
    [
        ("kpl_yht", lambda n, tree: 1 + (n % 5 == 0) * (n % 3 + 1), "COUNT_FIELD"),
        ("paino", lambda n, tree: round(4 / (math.pi * (tree["dbh"] / 200) ** 2), 1), "BAF"),
        ("luokka", lambda n, tree: "K" if n % 4 == 0 else "E", "STATUS_FIELD"),
        ("mitattu", lambda n, tree: f"{2012 + 8 * (n % 2)}-06-01", "VISIT_FIELD"),
    ],
)
def test_an_unused_column_that_could_matter_is_refused(run, column, value, setting):
    trees = [tree | {column: value(n, tree)} for n, tree in enumerate(TREES)]
    with pytest.raises(CrownwiseError, match=f'field_trees.csv: The column "{column}".*{setting}'):
        run(PLOTS, trees)
    assert run(PLOTS, trees, ignored_fields=column).values == pytest.approx(TRUTH, rel=1e-4)


def test_the_plots_own_values_are_held_against_the_trees(run):
    stated = [true_values([0], [x for x in TREES if x["plot"] == p["plot"]])[1] for p in PLOTS]
    plots = [plot | {"basal_area": area} for plot, area in zip(PLOTS, stated)]
    with pytest.raises(CrownwiseError, match=r'but the plots state .* in "basal_area"'):
        run(plots, [tree for tree in UNPLACED if tree["tree"] % 3 == 0], dbh_unit="cm")
    result = run(plots, [x for x in TREES if x["plot"] != "P2" or x["tree"] % 2])
    assert [plot["plot"] for plot in result.plots if plot["set_aside"]] == ["P2"]
    assert result.plots[1]["volume_ha"] is None


def test_a_basal_area_that_no_forest_has(run):
    with pytest.raises(CrownwiseError, match="which no forest has"):
        run(changed(PLOTS, "radius", "radius_m", lambda _: 2.4), UNPLACED, dbh_unit="cm")


def test_trees_that_do_not_fill_their_plots(run):
    with pytest.raises(CrownwiseError, match=r"stand within 11\.\d m .* plots of 20.0 m"):
        run(changed(PLOTS, "radius", "radius_m", lambda _: 20), TREES)
    nested = [tree for tree in TREES if tree["dbh"] >= 20 or apart(tree) < 6]
    with pytest.raises(CrownwiseError, match="NESTED_RADII"):
        run(PLOTS, nested)


@pytest.mark.parametrize(
    ("plots", "column", "settings", "factor"),
    [
        (without(PLOTS, "radius"), {}, {"baf": 2.0}, 2),
        (changed(PLOTS, "radius", "BAF", lambda _: 2), {}, {}, 2),
        (without(PLOTS, "radius"), {"baf": 2}, {}, 2),
        (without(PLOTS, "radius"), {}, {"baf": 10.0}, 2.29568),
    ],
)
def test_each_tree_of_a_prism_plot_stands_for_the_factor(run, plots, column, settings, factor):
    trees = [tree | column for tree in UNPLACED if tree["tree"] <= 12]
    stems = sum(factor / (math.pi * (tree["dbh"] / 200) ** 2) for tree in trees) / len(PLOTS)
    if factor != 2:
        trees = changed(trees, "dbh", "dbh", lambda cm: cm / 2.54)
        trees = changed(trees, "height", "height", lambda metres: metres / 0.3048)
    assert run(plots, trees, **settings).values[:2] == pytest.approx([stems, 12 * factor], 1e-4)


def test_a_tally_by_classes(run):
    rows = [
        {"plot": "P1", "species": "spruce", "dbh": size, "Anzahl": count}
        for size, count in (("10-20", 12), ("20-30", 9), ("30-40", 0), ("40-50", 2))
    ]
    plot = run(PLOTS[:1], rows).plots[0]
    area = math.pi / 4 * (12 * 0.15**2 + 9 * 0.25**2 + 2 * 0.45**2)
    assert (plot["stems_ha"], plot["basal_area"]) == pytest.approx(
        (23 * PER_HECTARE, area * PER_HECTARE), rel=1e-4
    )


def test_the_latest_visit_unless_another_is_chosen(run):
    grown = [tree | {"dbh": tree["dbh"] + 3} for tree in TREES]
    trees = [x | {"year": 2010} for x in TREES] + [x | {"year": 2020} for x in grown]
    assert run(PLOTS, trees).values == pytest.approx(true_values(PLOTS, grown), rel=1e-4)
    assert run(PLOTS, trees, visit="2012").values == pytest.approx(TRUTH, rel=1e-4)
    with pytest.raises(CrownwiseError, match="as from two visits"):
        run(PLOTS, without(trees, "year"))
    wide = changed(TREES, "dbh", "dbh_2010")
    wide = [row | {"dbh_2020": tree["dbh"]} for row, tree in zip(wide, grown)]
    assert run(PLOTS, wide).values == pytest.approx(true_values(PLOTS, grown), rel=1e-4)


def test_dead_trees_are_kept_apart(run):
    trees = [x | {"status": "dead" if x["plot"] == "P1" else "live"} for x in TREES]
    first = run(PLOTS, trees).plots[0]
    stems, _, volume = true_values([0], [tree for tree in TREES if tree["plot"] == "P1"])
    assert (first["volume_ha"], first["set_aside"]) == (0, False)
    assert (first["dead_stems"], first["dead_volume"]) == pytest.approx((stems, volume), rel=1e-4)


def test_a_folder_and_a_workbook_with_a_sheet_per_plot(run, tmp_path):
    own = {
        p["plot"]: without([x for x in UNPLACED if x["plot"] == p["plot"]], "plot") for p in PLOTS
    }
    (tmp_path / "sheets").mkdir()
    for name, rows in {**own, "all of them": UNPLACED}.items():
        save_rows(tmp_path / "sheets" / f"{name}.csv", rows)
    assert run(PLOTS, tmp_path / "sheets").values == pytest.approx(TRUTH, rel=1e-4)
    sheets = {
        name: [Listing([Column(k, [x[k] for x in rows]) for k in rows[0]])]
        for name, rows in own.items()
    }
    write_workbook(tmp_path / "book.xlsx", sheets)
    assert run(PLOTS, tmp_path / "book.xlsx").values == pytest.approx(TRUTH, rel=1e-4)


def test_the_us_inventory_as_published(run):
    def tree(number, year, status, inches):
        cells = year, 33, 3, 17, 1 + number % 4, number, status, 97, inches, 60, 6.018046
        names = "INVYR STATECD COUNTYCD PLOT SUBP TREE STATUSCD SPCD DIA HT TPA_UNADJ"
        return dict(zip(names.split(), cells))

    trees = [tree(n, 2014, 1, 9.0) for n in range(24)] + [tree(24, 2019, 2, 20.0)]
    trees += [tree(n, 2019, 1, 10.0) for n in range(24)]
    place = {"STATECD": 33, "COUNTYCD": 3, "PLOT": 17, "LAT": 44.06, "LON": -71.29}
    plots = [place | {"INVYR": year, "PLOT_STATUS_CD": 1} for year in (2014, 2019)]
    (plot,) = run(plots, trees, crs="").plots
    # A stem of 10 inches has 0.5454 square feet.
    assert plot["basal_area"] == pytest.approx(24 * 6.018046 * 0.5454 * 0.229568, rel=1e-3)
    assert (plot["conifer_pct"], plot["lorey_height"]) == pytest.approx((100, 18.288), abs=1e-3)


def test_neon_as_published(run, tmp_path):
    def stem(number, year, status, dbh):
        names = "plotID eventID individualID growthForm plantStatus stemDiameter height date"
        cells = "BART_001", f"vst_BART_{year}", f"NEON.{number}", "single bole tree", status, dbh
        return dict(zip(names.split(), (*cells, 20, f"{year}-08-01")))

    folder = tmp_path / "neon"
    folder.mkdir()
    stems = [
        stem(n, year, "Live", dbh) for year, dbh in ((2016, 28), (2019, 30)) for n in range(20)
    ]
    stems += [stem(20, 2019, "Standing dead", 40), stem(21, 2019, "Live, other damage", 30)]
    stems += [stem(22, 2019, "Live", 3), stem(23, 2019, "Lost, fate unknown", 30)]
    save_rows(folder / "vst_apparentindividual.csv", stems)
    tags = [{"individualID": f"NEON.{n}", "taxonID": "TSCA"} for n in range(24)]
    save_rows(folder / "vst_mappingandtagging.csv", tags)
    place = {"plotID": "BART_001", "decimalLatitude": 44.06, "decimalLongitude": -71.29}
    plots = [
        place | {"eventID": f"vst_BART_{year}", "totalSampledAreaTrees": area}
        for year, area in ((2016, 800), (2019, 400))
    ]
    (plot,) = run(save_rows(folder / "vst_perplotperyear.csv", plots), folder, crs="").plots
    assert (plot["stems_ha"], plot["dead_stems"]) == pytest.approx((21 * 25, 25))
    assert (plot["qmd_cm"], plot["conifer_pct"]) == pytest.approx((30, 100))


def test_unknown_species_are_asked_for(run, tmp_path):
    codes = {"Picea abies": "zq", "Abies alba": "zr", "Fagus sylvatica": "zs"}
    trees, known = changed(TREES, "species", "species", codes.get), run(PLOTS, TREES)
    result = run(PLOTS, trees)
    assert {plot["carbon_ha"] for plot in result.plots} == {None}
    assert sorted(problem["value"] for problem in result.problems) == ["zq", "zr", "zs"]
    assert run(PLOTS, trees, conifer_values="zq, zr").mean("conifer_pct") == known.mean(
        "conifer_pct"
    )
    rows = [{"code": code, "latin": latin} for latin, code in codes.items()]
    own = run(PLOTS, trees, species_table=str(save_rows(tmp_path / "species.csv", rows)))
    assert own.mean("biomass_ha") == known.mean("biomass_ha")


def test_a_rain_forest_gets_tropical_equations_and_its_wood_density(run):
    plots = [plot | {"y": 580_000} for plot in PLOTS]
    trees = [tree | {"WD": 0.8} for tree in without(UNPLACED, "species")]
    kilograms = sum(0.0673 * (0.8 * x["dbh"] ** 2 * x["height"]) ** 0.976 for x in TREES)
    found = run(plots, trees, crs="EPSG:32622").mean("biomass_ha")
    assert found == pytest.approx(kilograms / 1000 * PER_HECTARE / len(PLOTS), rel=1e-3)


def test_trees_beyond_an_equation_are_named(run):
    plots, trees = generated(mean_dbh=50)
    beyond = sum(tree["dbh"] > 73 for tree in trees)
    log = run(plots, changed(trees, "species", "species", lambda _: "beech")).log
    assert any(x.startswith(f"{beyond} trees") and "thicker than any" in x for x in log.warnings)


def test_the_scan_gives_heights_to_a_sheet_of_diameters(run, tmp_path):
    trees = [x | {"height": x["height"] * (0.6 if x["plot"] == "P5" else 1)} for x in TREES]
    chm, truth = canopy(tmp_path / "chm.tif", trees), run(PLOTS, trees).plots
    alone = run(PLOTS, without(trees, "height", "x", "y"), chm=chm).plots
    ratios = [a["volume_ha"] / b["volume_ha"] for a, b in zip(alone, truth)]
    assert ratios == pytest.approx([1] * len(PLOTS), abs=0.12)
    partly = [x | {"height": ""} if x["plot"] == "P5" else x for x in without(trees, "x", "y")]
    assert run(PLOTS, partly).plots[4]["volume_ha"] > 1.4 * truth[4]["volume_ha"]
    found = run(PLOTS, partly, chm=chm).plots[4]["volume_ha"]
    assert found == pytest.approx(truth[4]["volume_ha"], rel=0.15)


def test_plots_that_contradict_the_scan_are_set_aside(run, tmp_path):
    chm = canopy(tmp_path / "chm.tif", [tree for tree in TREES if tree["plot"] != "P2"])
    result = run(PLOTS, [tree for tree in UNPLACED if tree["plot"] != "P7"], chm=chm)
    assert [plot["plot"] for plot in result.plots if plot["set_aside"]] == ["P2", "P7"]
    assert ["felled" in x["cause"] for x in result.problems] == [True, False]
    low = canopy(tmp_path / "low.tif", changed(TREES, "height", "height", lambda h: 0.45 * h))
    with pytest.raises(CrownwiseError, match=r"2\.\d times as tall as the canopy"):
        run(PLOTS, UNPLACED, chm=low)


def test_the_plots_radius_may_be_in_feet(run):
    result = run(changed(PLOTS, "radius", "radius", lambda _: RADIUS / 0.3048), TREES)
    assert result.values == pytest.approx(TRUTH, rel=1e-4)
    assert "in feet and acres" in result.log.text


def test_the_visit_nearest_the_scan(sample, tmp_path):
    def flown_in_2011(las):
        las.header.global_encoding.gps_time_type = 1
        las.gps_time = np.full(len(las), 31.5 * 365.25 * 86_400 - 1e9)

    header, *rows = sample.plot_trees.read_text().splitlines()
    visits = [f"{x},2010" for x in rows] + [f"{x},2020" for x in rows[::2]]
    (tmp_path / "t.csv").write_text("\n".join([f"{header},year", *visits]))
    edited_cloud(sample.points, tmp_path / "2011.laz", flown_in_2011)
    given = {"plots": sample.plots, "field_trees": tmp_path / "t.csv", "feedback": (log := Log())}
    workflows.make_inventory(points=tmp_path / "2011.laz", **given)
    assert "one is used: 2010." in log.text
    assert f"{len(rows)} field trees count" in log.text


@pytest.mark.parametrize(("thin", "doubted"), [([9.4, 12.8, 15.1, 19.3], 0), ([3.3, 8.1], 2)])
def test_a_prisms_few_thin_trees_are_no_slips(thin, doubted):
    dbh = np.r_[thin, np.linspace(24, 90, 400).round(1)]
    no, plot = np.zeros(len(dbh), bool), np.arange(len(dbh)) % 20
    assert find_slips(plot, dbh, np.nan * dbh, no, no, ~no).is_doubtful_dbh.sum() == doubted
