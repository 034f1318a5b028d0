"""The whole inventory, on a generated forest whose trees are known."""

import csv

import numpy as np
import pytest
from osgeo import gdal, ogr

from crownwise.core import workflows
from crownwise.core.workflows import CrownwiseError, InventorySettings, RunOptions
from support.files import load_layer, load_raster, save_layer, save_raster, shared
from support.inventories import FIELDS, box, sheets
from support.runs import Log


def test_stands_against_the_true_trees(sample, inventory):
    trees = [tree for tree in load_layer(sample.trees) if tree["dbh_cm"] >= 7]
    total = 0
    for stand in load_layer(inventory[1]["output"]):
        own = [tree["dbh_cm"] for tree in trees if stand["geometry"].Contains(tree["geometry"])]
        sections = np.sum(np.pi * (np.array(own) / 200) ** 2)
        total += sections
        assert stand["basal_total"] == pytest.approx(sections, rel=0.2)
        assert stand["stems_total"] == pytest.approx(stand["stems_ha"] * stand["area_ha"], rel=1e-3)
        assert all(stand[f"{n}_low"] < stand[n] < stand[f"{n}_high"] for n in FIELDS)
    assert (
        inventory[0].overall["basal_total_low"] < total < inventory[0].overall["basal_total_high"]
    )


def test_the_map_trees_workbook_and_report_agree_with_the_stands(inventory):
    result, files = inventory
    stands, book, dataset = (
        load_layer(files["output"]),
        sheets(files["workbook"]),
        gdal.Open(str(files["raster"])),
    )
    band = dataset.GetRasterBand(3)
    assert band.GetDescription() == "volume_ha"
    volumes = band.ReadAsArray()
    assert volumes[volumes >= 0].mean() == pytest.approx(result.overall["volume_ha"], rel=0.1)
    mapped = sum(tree["volume_m3"] for tree in load_layer(files["trees"]))
    assert mapped == pytest.approx(result.overall["volume_total"], rel=0.15)
    for stand, row, classes in zip(stands, book["Stands"], book["Diameters"]):
        assert row["stand"] == classes.pop("Stand") == stand["stand"]
        assert row["Volume (m³/ha), to"] == pytest.approx(stand["volume_ha_high"], abs=1e-3)
        assert sum(classes.values()) == pytest.approx(stand["stems_ha"], abs=1e-3)
    pairs = np.array(
        [(p["Measured: Volume (m³/ha)"], p["Predicted: Volume (m³/ha)"]) for p in book["Plots"]]
    )
    rmse = 100 * np.sqrt(np.mean(np.diff(pairs) ** 2)) / pairs[:, 0].mean()
    assert result.accuracy["volume_ha"].rmse == pytest.approx(rmse)
    assert f">{rmse:.1f}</td>" in files["report"].read_text(encoding="utf-8")


def test_blocks_do_not_matter(sample, field, inventory, tmp_path):
    given = {"points": sample.points, "stands": sample.stands, "output": tmp_path / "s.gpkg"}
    workflows.make_inventory(**given, **field, options=RunOptions(tile_size=64.0))
    for stand, whole in zip(load_layer(given["output"]), load_layer(inventory[1]["output"])):
        assert [stand[n] for n in FIELDS] == pytest.approx([whole[n] for n in FIELDS], rel=1e-3)


def test_a_clearing_a_strange_stand_and_land_beyond_the_survey(sample_chm, field, tmp_path):
    heights, (west, _, _, north, _, _) = load_raster(sample_chm)
    heights = heights[:, :160]
    chm = save_raster(
        tmp_path / "c.tif", np.c_[heights, 0 * heights, 2 * heights], 0.5, west, north
    )
    boxes = [(0, 80), (80, 160), (160, 240), (200, 280), (300, 380)]
    stands = save_layer(tmp_path / "z.gpkg", [box(w, 0, e, 80) for w, e in boxes])
    log, output = Log(), tmp_path / "s.gpkg"
    workflows.make_inventory(chm=chm, stands=stands, output=output, **field, feedback=log)
    forest, clearing, tall, half, outside = load_layer(output)
    assert clearing["volume_ha"] < 0.01 * forest["volume_ha"]
    assert (forest["unlike_plots"], tall["unlike_plots"]) == (False, True)
    assert half["scanned_ha"] == pytest.approx(half["area_ha"] / 2, rel=0.02)
    assert half["volume_total"] == pytest.approx(half["volume_ha"] * half["scanned_ha"], rel=1e-3)
    assert outside["volume_ha"] is None
    assert "1 stands lie outside" in log.text


def test_plots_with_values_of_their_own_and_no_stands(sample_chm, field, tmp_path):
    workflows.summarise_plots(**field, output=tmp_path / "p.gpkg")
    plots, output = load_layer(tmp_path / "p.gpkg"), tmp_path / "s.gpkg"
    columns = {
        "G_ha": [p["basal_area"] for p in plots],
        "biomass_ha": [p["biomass_ha"] for p in plots],
    }
    outlines = [plot["geometry"].ExportToWkt() for plot in plots]
    own = save_layer(tmp_path / "own.gpkg", outlines, cluster=np.arange(16) // 4, **columns)
    log, settings = Log(), InventorySettings(with_roots=True)
    workflows.make_inventory(
        chm=sample_chm, plots=own, output=output, settings=settings, feedback=log
    )
    (land,) = load_layer(output)
    assert land["area_ha"] == pytest.approx(0.64, rel=0.02)
    assert land["geometry"].Contains(ogr.CreateGeometryFromWkt(box(1, 1, 79, 79)))
    assert land["basal_area"] == pytest.approx(np.mean(columns["G_ha"]), rel=0.15)
    assert land["carbon_ha"] / land["biomass_ha"] == pytest.approx(0.47 * 1.29, rel=0.03)
    assert land["volume_ha"] is None
    assert "16 plots in 4 clusters" in log.text


@pytest.mark.parametrize("beyond", [False, True])
def test_too_few_plots(sample, sample_chm, tmp_path, beyond):
    places = [
        f"POINT ({420_040 + 500 * (n >= 9)} {5_310_010 + 4 * n})"
        for n in range(13 if beyond else 9)
    ]
    plots = save_layer(
        tmp_path / "few.gpkg", places, radius=[10] * len(places), gha=[20] * len(places)
    )
    with pytest.raises(
        CrownwiseError, match=r"few\.gpkg: Only 9 of .* at least 12\. Add 3 or more"
    ):
        workflows.make_inventory(chm=sample_chm, plots=plots, output=tmp_path / "s.gpkg")


def test_a_plot_whose_sheet_is_missing_is_left_out(sample, sample_chm, tmp_path):
    lines = sample.plot_trees.read_text().splitlines()
    (tmp_path / "t.csv").write_text("\n".join(line for line in lines if not line.startswith("6,")))
    log, given = Log(), {"plots": sample.plots, "field_trees": tmp_path / "t.csv"}
    assert workflows.make_inventory(chm=sample_chm, **given, feedback=log).plot_count == 15
    assert "6: It has next to no trees, but the survey shows a tall canopy" in log.text


def test_the_reports_map_takes_its_colours_from_plots_that_lie_far_apart(tmp_path):
    heights = np.full((400, 400), np.nan)
    heights[:8, :8] = heights[-8:, -8:] = 30
    workflows.map_trees(chm=save_raster(tmp_path / "c.tif", heights), report=tmp_path / "r.html")
    assert "Canopy height, 0 to 30 m" in (tmp_path / "r.html").read_text(encoding="utf-8")


def test_misplaced_plots_are_shifted_back(sample, sample_chm, tmp_path):
    trees = load_layer(sample.trees)
    centres = np.indices((4, 3)).reshape(2, -1).T * (15, 22) + np.r_[420_018, 5_310_018]

    def errors(east, is_shifted):
        rows = ["plot,x,y,dbh,height"]
        for plot, centre in enumerate(centres):
            for tree in trees:
                x, y = tree["geometry"].GetPoint_2D()
                if np.hypot(x - centre[0], y - centre[1]) < 13:
                    rows.append(f"{plot},{x + east},{y},{tree['dbh_cm']},{tree['height']}")
        plots = ["plot,x,y,radius", *(f"{n},{x + east},{y},13" for n, (x, y) in enumerate(centres))]
        given = {"plots": tmp_path / "p.csv", "field_trees": tmp_path / "t.csv"}
        for path, lines in zip(given.values(), (plots, rows)):
            path.write_text("\n".join(lines))
        settings = InventorySettings(shift_plots=is_shifted)
        found = workflows.make_inventory(chm=sample_chm, **given, settings=settings).accuracy
        return np.array([(each.rmse, each.line_rmse) for each in found.values()])

    right, before, after = errors(0, False), errors(4, False), errors(4, True)
    assert np.abs(after - right).sum() < 0.3 * np.abs(before - right).sum()


def test_the_real_plots_reach_their_targets():
    folder = shared("data/stand_plots")
    result = workflows.make_inventory(
        points=folder / "clouds", plots=folder / "plots.csv", field_trees=folder / "trees.csv"
    )
    assert result.plot_count == 48
    for name, most in (("basal_area", 21), ("stems_ha", 19), ("volume_ha", 27)):
        left_out = result.accuracy[name]
        assert left_out.rmse <= most < left_out.mean_rmse
        assert left_out.rmse < left_out.line_rmse
        assert abs(left_out.bias) < 5
        assert 85 <= left_out.coverage <= 95
    volume, low, high = (result.overall[f"volume_ha{end}"] for end in ("", "_low", "_high"))
    assert 0.85 * volume < low < high < 1.15 * volume
    assert result.misplaced[0] < 0.9 * result.misplaced[1]


def test_plots_with_each_others_values_explain_nothing(sample_chm, field, tmp_path):
    workflows.summarise_plots(**field, output=tmp_path / "p.gpkg")
    plots = load_layer(tmp_path / "p.gpkg")
    outlines, volumes = (
        [x["geometry"].ExportToWkt() for x in plots],
        [x["volume_ha"] for x in plots],
    )
    for is_shuffled in (False, True):
        values = np.random.default_rng(0).permutation(volumes) if is_shuffled else volumes
        # A plain "volume" is a volume per hectare.
        own = save_layer(tmp_path / f"{is_shuffled}.gpkg", outlines, volume=values)
        result = workflows.make_inventory(chm=sample_chm, plots=own, report=tmp_path / "r.html")
        assert result.overall["volume_ha"] == pytest.approx(np.mean(volumes), rel=0.1)
        page = (tmp_path / "r.html").read_text(encoding="utf-8")
        assert (0 < page.find("explains nothing") < page.find("This inventory")) == is_shuffled


def test_the_users_crowns_give_the_species(sample, sample_chm, field, tmp_path):
    workflows.map_trees(chm=sample_chm, crowns=tmp_path / "found.gpkg")
    crowns, trees = load_layer(tmp_path / "found.gpkg"), load_layer(sample.trees)
    names = []
    for crown in crowns:
        own = [tree for tree in trees if crown["geometry"].Contains(tree["geometry"])]
        names.append(max(own, key=lambda tree: tree["height"])["species"] if own else "")
    outlines = [crown["geometry"].ExportToWkt() for crown in crowns]
    given = {"chm": sample_chm, **field}
    named = save_layer(tmp_path / "named.gpkg", outlines, species=names)
    plain = workflows.make_inventory(**given, crowns=save_layer(tmp_path / "c.gpkg", outlines))
    result = workflows.make_inventory(**given, crowns=named)
    assert result.misplaced[0] < min(0.5 * result.misplaced[1], plain.misplaced[0])
    west = [wkt for wkt, x in zip(outlines, crowns) if x["geometry"].Centroid().GetX() < 420_030]
    with pytest.raises(CrownwiseError, match=r"half\.gpkg: It has no crowns on"):
        workflows.make_inventory(**given, crowns=save_layer(tmp_path / "half.gpkg", west))


def test_a_cruise_of_thick_trees_keeps_its_empty_plots(sample, sample_chm, field):
    settings = InventorySettings(plots=workflows.PlotSettings(min_dbh=35))
    result = workflows.make_inventory(chm=sample_chm, **field, settings=settings)
    assert (result.plot_count, result.problem_count) == (16, 0)
    true = sum(
        np.pi * (x["dbh_cm"] / 200) ** 2 for x in load_layer(sample.trees) if x["dbh_cm"] >= 35
    )
    assert result.overall["basal_total_low"] < true < result.overall["basal_total_high"]


def test_field_trees_without_places_still_size_the_mapped_ones(sample, sample_chm, tmp_path):
    """The forest is made half as thick again, so the published equation cannot be right."""
    with sample.plot_trees.open() as file:
        rows = [f"{x['plot_id']},{1.5 * float(x['dbh_cm']):.1f}" for x in csv.DictReader(file)]
    (tmp_path / "t.csv").write_text("\n".join(["plot,dbh_cm", *rows]))
    given = {"plots": sample.plots, "field_trees": tmp_path / "t.csv", "trees": tmp_path / "t.gpkg"}
    workflows.make_inventory(chm=sample_chm, **given)
    found, true = (
        np.sort([x["dbh_cm"] for x in load_layer(path)])[-60:].mean()
        for path in (given["trees"], sample.trees)
    )
    assert found == pytest.approx(1.5 * true, rel=0.1)
