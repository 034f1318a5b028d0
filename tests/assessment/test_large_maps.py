"""What an assessment does to spare memory and time must not change its results."""

import numpy as np
import pytest
from osgeo import ogr

from crownwise.core.assessment import outline
from crownwise.core.assessment.plot import Plot
from crownwise.core.io.vectors import filed_shapes
from crownwise.core.workflows import AssessSettings, assess
from support.files import NORTH, WEST, load_layer, save_layer
from support.trees import box


def crowns(path, seed, side):
    """Discs of many sizes in no order, some with a hole and some in two parts."""
    random, shapes = np.random.default_rng(seed), []
    places = np.indices((side, side)).reshape(2, -1).T * 6 + random.normal(0, 1, (side**2, 2))
    for number, (x, y) in enumerate(random.permutation(places)):
        middle = ogr.CreateGeometryFromWkt(f"POINT ({WEST + x} {NORTH + y})")
        disc = middle.Buffer(random.uniform(2, 4) * (4 if number % 50 == 49 else 1), 3)
        if number % 3 == 0:
            disc = disc.Difference(middle.Buffer(1, 2))
        if number % 4 == 0:
            disc = disc.Difference(middle.Buffer(1.5, 2)).Union(middle.Buffer(0.5, 2))
        shapes.append(ogr.ForceToMultiPolygon(disc).ExportToWkt())
    return save_layer(path, shapes, height=random.uniform(15, 30, len(shapes)))


def results(folder, **given):
    files = {name: folder / f"{name}.gpkg" for name in ("matches", "links", "reference_crowns")}
    result = assess(**given, **files, report=folder / "report.html")
    rows = [
        {**row, "geometry": bytes(row["geometry"].ExportToWkb())}
        for path in files.values()
        for row in load_layer(path)
    ]
    tables = (folder / "report.html").read_text("utf-8").split("<table")[1:]
    assert result.matched > 5
    return result.f1, result.chance_f1, rows, [x.partition("</table>")[0] for x in tables]


def test_outlines_in_a_file_give_the_same_as_in_memory(tmp_path, monkeypatch):
    given = {"reference": crowns(tmp_path / "a.gpkg", 1, 9)}
    given["detected"] = crowns(tmp_path / "b.gpkg", 2, 10)
    whole, filed = results(tmp_path, **given), []
    for name, count in {
        "io.vectors.files.BATCH_FEATURES": 7,
        "io.vectors.filed_polygons._VERTICES_AT_ONCE": 100,
        "geometry.overlay._BOXES_AT_ONCE": 11,
        "assessment.crown_fit._CROWNS_AT_ONCE": 13,
        "layers.matches._BATCH": 17,
    }.items():
        monkeypatch.setattr(f"crownwise.core.{name}", count)
    monkeypatch.setattr(
        "crownwise.core.layers.reference_trees.filed_shapes",
        lambda *given: filed.append(given) or filed_shapes(*given),
    )
    assert results(tmp_path, **given) == whole
    assert len(filed) == 2


@pytest.mark.parametrize("rule", ["overlap", "inside", "distance"])
def test_detections_far_from_the_plots_are_not_paired(tmp_path, monkeypatch, rule):
    given = {
        "reference": crowns(tmp_path / "a.gpkg", 1, 8),
        "detected": crowns(tmp_path / "b.gpkg", 2, 16),
        "area": save_layer(tmp_path / "plots.gpkg", [box(0, 0, 15, 15), box(20, 20, 35, 35)]),
        "settings": AssessSettings(rule=rule, across_outline=True),
    }
    counts, pair = [], Plot.pair
    monkeypatch.setattr(Plot, "pair", lambda *x: counts.append(len(x[1])) or pair(*x))
    near = results(tmp_path, **given)
    monkeypatch.setattr(Plot, "within_reach", lambda plot, detected, margin: detected)
    assert near == results(tmp_path, **given)
    assert counts[0] < counts[1] == 16**2


def test_a_group_of_trees_holds_together_across_bands(monkeypatch):
    monkeypatch.setattr(outline, "_TREES_AT_ONCE", 4)
    row = np.c_[np.arange(30) * 3.0, np.zeros(30)]
    shapes = outline.outline_around(np.r_[row, row + np.array([1, 40]), row + np.array([200, 0])])
    assert shapes.bounds.tolist() == [
        [-1.5, -1.5, 88.5, 1.5],
        [-0.5, 38.5, 89.5, 41.5],
        [198.5, -1.5, 288.5, 1.5],
    ]
