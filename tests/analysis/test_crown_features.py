import csv

import numpy as np
import pytest

from crownwise.core import workflows
from crownwise.core.workflows import CrownwiseError, FeatureSettings, RunOptions
from support.files import load_layer, save_layer, save_raster, shared
from support.runs import Log
from support.shapes import box, point, square, table


def measured(folder, heights, shapes, cell=1.0, log=None, settings=None, **columns):
    workflows.measure_crowns(
        chm=save_raster(folder / "chm.tif", np.float32(heights), cell),
        crowns=save_layer(folder / "crowns.gpkg", shapes, **columns),
        output=folder / "out.gpkg",
        settings=settings,
        feedback=log,
    )
    return load_layer(folder / "out.gpkg")


def picked(row, expected):
    return {name: row[name] for name in expected}


def test_the_geometry_of_a_known_crown(tmp_path):
    heights = np.full((7, 7), 10.0)
    heights[2:5, 2:5] = [[9.5, 10, 10], [10, 12, 10], [10, 10, 10.5]]
    (crown,) = measured(tmp_path, heights, [box(1, 1, 2.5, 2.5)], cell=0.5)
    mean = 92 / 9
    expected = {
        "area": 2.25,
        "data_area": 2.25,
        "max_height": 12,
        "min_height": 9.5,
        "range": 2.5,
        "mean_height": mean,
        "peak": 12 - mean,
        "valley": mean - 9.5,
        "border_mean": 10,
        "relief": 2,
        "qf": 2.5 / 2.25,
        "mqf": 2 / 2.25,
        "std": (4.5 / 9 - 4 / 81) ** 0.5,
        "filt_mean": 10 + 2 / 9,
        "filt_median": 10,
        "filt_max": 12,
        "filt_min": 10 - 2 / 9,
        "nhv": 0,
    }
    assert picked(crown, expected) == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize(("filter", "rfstd"), [("mean", (8**2 + 8) ** 0.5 / 5), ("median", 9 / 5)])
def test_a_pit_sets_nhv_and_rfstd(tmp_path, filter, rfstd):
    heights = np.full((9, 9), 20.0)
    heights[4, 4] = 11
    (crown,) = measured(tmp_path, heights, [box(2, 2, 7, 7)], settings=FeatureSettings(filter))
    assert (crown["nhv"], crown["rfstd"]) == pytest.approx((9 / 5, rfstd), abs=1e-4)


def test_overlapping_and_untidy_polygons(tmp_path):
    heights = np.tile(np.arange(10.0, 30), (20, 1))
    heights[15:] = np.nan
    shapes = [
        box(0, 0, 4, 4),
        box(2, 0, 6, 4),
        f"MULTIPOLYGON (({square(0, 5, 1, 6)}), ({square(10, 5, 11, 6)}))",
        f"POLYGON ({square(0, 8, 5, 13)}, {square(1, 9, 2, 10)})",
        box(7.1, 7.1, 7.3, 7.3),
        box(18, 13, 25, 18),
        box(2, 17, 4, 19),
        box(50, 50, 55, 55),
        box(0, 0, 500, 500),
    ]
    log = Log()
    rows = measured(tmp_path, heights, shapes, log=log, area=list("abcdefghi"), plot=range(9))
    means = [11.5, 13.5, 15, 289 / 24, 17, 28.5, None, None, None]
    assert [row["mean_height"] for row in rows] == pytest.approx(means, abs=1e-4)
    assert [row["leaf_type"] is None for row in rows] == [mean is None for mean in means]
    assert [(row["plot"], row["old_area"]) for row in rows] == list(enumerate("abcdefghi"))
    assert "2 crowns lie outside" in log.text and "1 polygons are over 200 m" in log.text


@pytest.mark.parametrize("preset", ["laser", "image"])
@pytest.mark.parametrize("cell", [0.1, 0.25, 0.5, 1.0])
def test_cones_are_conifers_and_domes_broadleaves(tmp_path, cell, preset):
    y, x = (np.indices((round(20 / cell), round(40 / cell))) + 0.5) * cell
    cone = 25 - 3 * np.hypot(x - 10, y - 10)
    out = np.hypot(x - 30, y - 10) / 5
    dome = np.where(out < 1, 21 + 4 * np.sqrt(1 - out.clip(0, 1) ** 2), 0)
    shapes, settings = (
        [box(7, 7, 13, 13), box(26.5, 6.5, 33.5, 13.5)],
        FeatureSettings(preset=preset),
    )
    rows = measured(tmp_path, np.maximum(cone, dome), shapes, cell, settings=settings)
    assert [row["leaf_type"] for row in rows] == ["conifer", "broadleaf"]


@pytest.mark.parametrize("rule", ["mqf", "nhv", "std"])
def test_one_measure_and_a_threshold_can_decide(tmp_path, rule):
    heights = np.full((9, 18), 20.0)
    heights[4, 4], heights[3, 3], heights[4, 13], heights[3, 12] = 11, 22, 18, 20.5
    shapes = [box(2, 2, 7, 7), box(11, 2, 16, 7)]
    high, low = (row[rule] for row in measured(tmp_path, heights, shapes))
    for threshold, first in (((high + low) / 2, "conifer"), (2 * high, "broadleaf")):
        folder = tmp_path / first
        folder.mkdir()
        rows = measured(
            folder, heights, shapes, settings=FeatureSettings(rule=rule, threshold=threshold)
        )
        assert [row["leaf_type"] for row in rows] == [first, "broadleaf"]


def test_mapped_crowns_carry_the_class_whatever_the_blocks(sample, sample_chm, tmp_path):
    results = []
    for size in (0.0, 23.0):
        options = RunOptions(tile_size=size)
        crowns, tops, out = (tmp_path / f"{name}{size}.gpkg" for name in "cto")
        workflows.map_trees(chm=sample_chm, crowns=crowns, tops=tops, options=options)
        workflows.measure_crowns(chm=sample_chm, crowns=crowns, output=out, options=options)
        results.append([table(load_layer(path)) for path in (crowns, out)])
    assert results[0] == results[1]
    mapped, again = ([row["leaf_type"] for row in rows] for rows in results[0])
    # The default has its own estimate, and Measure crowns the rule of the other methods.
    assert np.mean(np.array(mapped) == again) > 0.85
    true = [tree for tree in load_layer(sample.trees) if not tree["overtopped"]]
    pairs = [
        (tree["species"], top["leaf_type"])
        for top in load_layer(tops)
        for tree in true
        if abs(tree["height"] - top["height"]) < 2
        and tree["geometry"].Distance(top["geometry"]) < 1.5
    ]
    for species, kind in (("spruce", "conifer"), ("beech", "broadleaf")):
        assert np.mean([found == kind for name, found in pairs if name == species]) > 0.85


@pytest.mark.parametrize(
    ("shape", "message"), [(point(1, 1), "no polygons"), (box(90, 0, 95, 5), "does not overlap")]
)
def test_unusable_crowns_are_refused(tmp_path, shape, message):
    with pytest.raises(CrownwiseError, match=f"crowns.gpkg.*{message}"):
        measured(tmp_path, np.ones((5, 5)), [shape])
    assert not (tmp_path / "out.gpkg").exists()


def test_no_crowns_give_an_empty_layer(tmp_path):
    assert measured(tmp_path, np.ones((5, 5)), []) == []


def test_the_report_gives_quartiles_for_each_leaf_type(tmp_path):
    # Five level crowns, and one whose heights deviate by 2 m.
    heights = np.tile(np.repeat([10.0, 12, 14, 20, 34, 25], 2), (2, 1))
    heights[:, 10:] += [-2, 2]
    workflows.measure_crowns(
        chm=save_raster(tmp_path / "chm.tif", np.float32(heights), 1.0),
        crowns=save_layer(tmp_path / "c.gpkg", [box(x, 0, x + 2, 2) for x in range(0, 12, 2)]),
        output=tmp_path / "out.gpkg",
        report=tmp_path / "r.html",
        settings=FeatureSettings(rule="std", threshold=1.0),
    )
    text = (tmp_path / "r.html").read_text(encoding="utf-8").replace("</td><td>", " ")
    conifers, broadleaves = text.split("<h2>Broadleaves</h2>")
    assert "Mean height (m) 10.000 12.000 14.000 20.000 34.000 18.000" in broadleaves
    assert "STD (m)" + " 2.000" * 6 in conifers


def test_leaf_types_agree_with_field_species_in_a_forest_outside_the_fit(tmp_path):
    chm, crowns, out = (tmp_path / name for name in ("chm.tif", "crowns.gpkg", "out.gpkg"))
    conifers, called = {"PIAB": True, "ABAL": True, "FASY": False, "ACPS": False}, []
    for plot in sorted(shared("data/plots/quatre_montagnes").glob("*-1")):
        workflows.build_chm(points=plot / "points.laz", output=chm)
        workflows.map_trees(chm=chm, crowns=crowns)
        workflows.measure_crowns(chm=chm, crowns=crowns, output=out)
        offset = np.loadtxt(plot / "offset.txt") if (plot / "offset.txt").exists() else (0, 0)
        with open(plot / "stems.csv", newline="", encoding="utf-8") as file:
            stems = [s for s in csv.DictReader(file) if s["height"] and s["species"] in conifers]
        places = np.array([(s["x"], s["y"], s["height"]) for s in stems], float)
        places[:, :2] += offset
        for crown in load_layer(out):
            top = *crown["geometry"].Centroid().GetPoint_2D(), crown["height"]
            apart = np.linalg.norm(places - top, axis=1)
            if apart.min() < 2.5:
                species = stems[apart.argmin()]["species"]
                called.append((conifers[species], crown["leaf_type"] == "conifer"))
    true, found = np.transpose(called)
    assert min(true.sum(), (~true).sum()) >= 20
    # Chance gives 0.5.
    assert (found[true].mean() + np.mean(~found[~true])) / 2 >= 0.65
