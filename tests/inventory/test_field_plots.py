"""Field plots as foresters keep them. Expected values are worked out by hand, or published."""

import csv
import math

import numpy as np
import pytest

from crownwise.core import workflows
from crownwise.core.inventory.species import group_of, plain_name
from crownwise.core.workflows import CrownwiseError, PlotSettings, RunOptions
from support.files import load_layer, save_layer, shared
from support.runs import Log
from support.trees import box

CENTRES = "plot_id,x,y,radius\nA,500000,5300000,10\nB,500100,5300000,10\n"
PER_HECTARE = 100 / math.pi
POLAR = "plot,azimuth,distance,dbh\nA,{},5,20\n"


@pytest.fixture
def run(tmp_path):
    def summarise(trees, plots=CENTRES, equations=None, chm=None, **settings):
        given = {"plots": plots, "field_trees": trees, "equations": equations}
        for name, text in given.items():
            if isinstance(text, str):
                given[name] = tmp_path / f"{name}.csv"
                given[name].write_text(text, encoding="utf-8")
        log, files = Log(), {"output": tmp_path / "plots.gpkg", "stems": tmp_path / "stems.gpkg"}
        workflows.summarise_plots(
            **given, **files, chm=chm, settings=PlotSettings(**settings), feedback=log
        )
        return load_layer(files["output"]), files["stems"], log

    return summarise


def places(stems):
    return np.array([stem["geometry"].GetPoint_2D() for stem in load_layer(stems)])


def test_stand_values(run):
    sheet = "plot,dbh,height,species\nA,20,20,spruce\nA,40,30,Fagus sylvatica\n"
    (a, b), _, log = run(sheet)
    assert a["stems_ha"] == pytest.approx(2 * PER_HECTARE, abs=1e-3)
    assert a["basal_area"] == pytest.approx(5.0)
    assert a["volume_ha"] == pytest.approx(0.45 * (1 * 20 + 4 * 30))
    kilograms = math.exp(-2.0773) * 20**2.3323 + math.exp(-2.0127) * 40**2.4342
    assert a["biomass_ha"] == pytest.approx(kilograms * PER_HECTARE / 1000, abs=1e-3)
    assert a["carbon_ha"] == pytest.approx(0.47 * a["biomass_ha"], abs=1e-3)
    assert (a["lorey_height"], a["conifer_pct"], a["mean_dbh_cm"]) == (28, 20, 30)
    assert (b["stems_ha"], b["volume_ha"], b["qmd_cm"]) == (0, 0, None)
    assert "count as empty: B" in log.text


@pytest.mark.parametrize(
    ("sheet", "settings", "east", "north"),
    [
        (POLAR.format(90), {}, 5, 0),
        (POLAR.format(200), {"angle_unit": "gon"}, 0, -5),
        (POLAR.format(400), {}, 0, 5),
        (POLAR.replace("azimuth", "Azimut (gon)").format(300), {}, -5, 0),
        (POLAR.format(87), {"declination": 3.0}, 5, 0),
        (POLAR.format(90), {"to_bark": True}, 5.1, 0),
        ("plot,az,dist_cm,dbh\nA,90,500,20\n", {}, 5, 0),
        ("plot,az,dist,dbh,s\nA,90,5,20,-60\n", {"slope_field": "s"}, 2.5, 0),
        ("plot,az,dist,dbh,s_%\nA,90,5,20,75\n", {"slope_field": "s_%"}, 4, 0),
        ("plot,x,y,az,dist,dbh\n" + "A,500000,5300000,90,5,20\n" * 3, {}, 5, 0),
    ],
)
def test_bearing_and_distance(run, sheet, settings, east, north):
    stems = run(sheet, **settings)[1]
    assert places(stems)[0] == pytest.approx([500_000 + east, 5_300_000 + north], abs=1e-6)


def test_a_guessed_angle_unit_is_a_warning(run):
    assert any("taken to be degrees" in line for line in run(POLAR.format(90))[2].warnings)


def test_nested_radii(run):
    sheet = "plot,az,dist,dbh\nA,0,4,10\nA,0,8,10\nA,0,8,30\nA,0,1,5\n"
    (a, _), _, log = run(sheet, nested_radii="7:5; 30:10")
    assert a["stems_ha"] == pytest.approx(4 * PER_HECTARE + PER_HECTARE, abs=1e-3)
    assert 'line 3, column "dist": "8". It lies beyond' in log.text


@pytest.mark.parametrize("text", ["7", "7:10; 30:5", "7:0", "a:b"])
def test_unreadable_nested_radii(text):
    with pytest.raises(CrownwiseError, match="nested radii"):
        PlotSettings(nested_radii=text)


def test_polygons_take_the_trees_inside(run, tmp_path):
    square = (
        "POLYGON ((500000 5300000,500020 5300000,500020 5300020,500000 5300020,500000 5300000))"
    )
    plots = save_layer(tmp_path / "squares.gpkg", [square], owner=["Ann"])
    (plot,), _, _ = run("x,y,dbh\n500001,5300001,20\n500019,5300019,20\n500021,5300001,20\n", plots)
    assert (plot["stems_ha"], plot["owner"]) == (50, "Ann")


@pytest.mark.parametrize("later_rows", ["500004,5300003", ","])
def test_bearings_in_a_polygon_start_where_the_sheet_says(run, tmp_path, later_rows):
    plots = save_layer(tmp_path / "squares.gpkg", [box(0, 0, 20, 20)], plot=["A"])
    sheet = "plot,x,y,az,dist,dbh\nA,500004,5300003,90,5,20\n" + f"A,{later_rows},0,2,20\n" * 2
    found = places(run(sheet, plots)[1]) - (500_000, 5_300_000)
    assert found == pytest.approx(np.array([(9, 3), (4, 5), (4, 5)]))


def test_dead_and_thin_trees_do_not_count(run):
    sheet = "plot,dbh,status\nA,20,1\nA,20,3\nA,20,standing dead\nA,6,1\n"
    with pytest.raises(CrownwiseError, match="not clear which mean alive"):
        run(sheet)
    assert run(sheet, live_values="1", min_dbh=7.0)[0][0]["tree_count"] == 1


def test_each_plot_has_its_own_height_curve(run):
    def height(plot, dbh):
        return 1.3 + {"A": 45, "B": 30}[plot] * math.exp(-25 / (dbh + 10))

    rows = [f"{p},0,1,{d},{height(p, d):.2f}\n" for p in "AB" for d in range(10, 70, 8)]
    stems = run("plot,az,dist,dbh,h\n" + "".join(rows) + "A,0,1,30,\nB,0,1,30,\n")[1]
    filled = [stem["height"] for stem in load_layer(stems) if stem["height_filled"]]
    assert filled == pytest.approx([height("A", 30), height("B", 30)], rel=0.04)


def test_without_heights_there_is_no_volume(run):
    (a, _), _, log = run("plot,dbh\nA,20\n")
    assert (a["volume_ha"], a["basal_area"]) == (None, 1)
    assert "volume stays empty" in log.text


def test_own_equations(run):
    equations = (
        "species;quantity;a;b;c;form\nFichte;volume;0,00004;2;1;\n"
        "broadleaf;volume;0,1;0,00003;;linear\nall;biomass;-2;2,5;;log\nOak;volume;0,00004;2;1;\n"
    )
    (a, b), _, log = run("plot,dbh,h,species\nA,20,20,fichte\nB,20,20,Buche\n", CENTRES, equations)
    assert a["volume_ha"] == pytest.approx(0.32 * PER_HECTARE, abs=1e-3)
    assert b["volume_ha"] == pytest.approx(0.34 * PER_HECTARE, abs=1e-3)
    assert b["biomass_ha"] == pytest.approx(math.exp(-2) * 20**2.5 * PER_HECTARE / 1000, abs=1e-3)
    assert "not used: Oak" in log.text


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("all,volume,__import__('os'),2,1", "is not a number"),
        ("all,volume,0.04,2,1", "It gives 900"),
        ("all,volume,,2,1", "It gives nan"),
        ("all,height,1,1,1", "quantity must be"),
    ],
)
def test_bad_equations(run, row, words):
    with pytest.raises(CrownwiseError, match=f"equations.csv: Line 2.*{words}"):
        run("plot,dbh\nA,20\n", CENTRES, f"species,quantity,a,b,c\n{row}\n")


@pytest.mark.parametrize(
    ("trees", "plots", "words"),
    [
        ("plot,size\nA,20\n", CENTRES, 'field_trees.csv: It has no column "dbh"'),
        ("plot,dbh\nA,20\n", "x,y\n1000,2000\n", "plots.csv: .* no radius"),
        ("plot,dbh\nA,20\n", CENTRES.replace("B", "a"), "plots.csv: 2 plots are called"),
        ("plot,dbh\nC,20\n", CENTRES, "None of its trees can be given to a plot"),
        (POLAR.format(900), CENTRES, 'Line 2: "azimuth" cannot be 900'),
        ("plot,az,dbh\nA,9,20\n", CENTRES, "no column of distances"),
        ("plot,az,dist,dbh\nA,9,500,20\n", CENTRES, "Most of its trees lie outside"),
        ("plot,dbh\nA,250\nA,310\n", CENTRES, 'unit of "dbh" is in doubt'),
    ],
)
def test_refusals(run, tmp_path, trees, plots, words):
    with pytest.raises(CrownwiseError, match=words):
        run(trees, plots)
    assert not (tmp_path / "plots.gpkg").exists()


@pytest.mark.parametrize(
    ("name", "group"),
    [
        ("Weißtanne", "fir"),
        ("PIAB", "spruce"),
        ("Douglas-fir", "douglas"),
        ("Hêtre", "oak"),
        ("x", ""),
    ],
)
def test_species(name, group):
    assert group_of(plain_name(name)) == group


def test_a_plot_is_shifted_only_where_it_fits(run, sample, sample_chm):
    trees = [(*t["geometry"].GetPoint_2D(), t) for t in load_layer(sample.trees)]
    rows, rng = ["plot,x,y,dbh,height"], np.random.default_rng(1)
    for x, y, tree in trees:
        if math.hypot(x - 420_025, y - 5_310_025) < 16:
            rows.append(f"A,{x + 3},{y - 2},{tree['dbh_cm']},{tree['height']}")
    rows += [
        f"B,{x},{y},30,25" for x, y in rng.uniform(-11, 11, (25, 2)) + np.r_[420_055, 5_310_055]
    ]
    centres = "plot,x,y,radius\nA,420028,5310023,16\nB,420055,5310055,16\n"
    (a, b), stems, _ = run("\n".join(rows), centres, chm=sample_chm)
    assert (a["shifted"], b["shifted"]) == (True, False)
    assert a["shift_sure_pct"] >= 80 > b["shift_sure_pct"]
    assert a["geometry"].Centroid().GetPoint_2D() == pytest.approx((420_025, 5_310_025), abs=0.7)
    assert b["geometry"].Centroid().GetPoint_2D() == pytest.approx((420_055, 5_310_055), abs=1e-3)
    assert min(math.dist(places(stems)[0], tree[:2]) for tree in trees) < 0.7


def test_assess_takes_centres_and_bearings(sample, tmp_path):
    circles, stems = tmp_path / "circles.gpkg", tmp_path / "stems.gpkg"
    given = {"plots": sample.plots, "field_trees": sample.plot_trees}
    count = workflows.summarise_plots(**given, output=circles, stems=stems).tree_count
    result = workflows.assess(reference=sample.plot_trees, area=sample.plots, detected=sample.trees)
    assert result.errors["distance"].rmse < 0.02
    assert count - 1 <= result.matched <= count


def test_the_raw_sheets_give_the_published_values(tmp_path):
    folder, output, stems = shared("data/stand_plots"), tmp_path / "p.gpkg", tmp_path / "s.gpkg"
    settings = PlotSettings(
        bearing_field="Azim_gr",
        distance_field="DistS_m",
        slope_field="Pen_gr",
        species_field="Es",
        declination=-0.669,
        to_bark=True,
        min_dbh=7.5,
        status_field="Etat",
        live_values="1,2",
    )
    workflows.summarise_plots(
        plots=folder / "plots.csv",
        field_trees=folder / "raw_sheets",
        output=output,
        stems=stems,
        settings=settings,
        options=RunOptions(crs="EPSG:2154"),
    )
    with open(folder / "plots.csv") as file:
        for plot, published in zip(load_layer(output)[:4], csv.DictReader(file)):
            assert plot["tree_count"] > 40
            for name in ("basal_area", "stems_ha", "mean_dbh_cm"):
                assert plot[name] == pytest.approx(float(published[name]), abs=0.002)
    with open(folder / "trees.csv") as file:
        rows = [row for row in csv.DictReader(file) if row["plot_id"].startswith("Verc-01")]
    expected = [(float(row["x"]), float(row["y"])) for row in rows]
    assert places(stems) == pytest.approx(np.array(expected), abs=0.02)
