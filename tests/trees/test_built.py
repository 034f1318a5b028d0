import laspy
import numpy as np
import pytest

from crownwise.core.raster.grid import Grid
from crownwise.core.raster.smoothing import gaussian
from crownwise.core.settings.automatic import AutomaticSettings
from crownwise.core.trees.methods import find_trees
from crownwise.core.trees.patch import CanopyPatch
from crownwise.core.workflows import MapSettings, RunOptions, map_trees
from support.files import edited_cloud, load_raster, load_tops, shared

TREES = [(15, 15, 14), (45, 12, 18), (30, 48, 9)]
KEEP_ALL = MapSettings(automatic=AutomaticSettings(exclude_buildings=False))


def village(path, classified, density=12):
    """Three trees, a gabled house with a chimney, and two wires that cross the third tree."""
    random = np.random.default_rng(1)
    x, y = random.uniform(0, 60, (2, 3600 * density))
    z = np.max([h - 0.8 * ((x - a) ** 2 + (y - b) ** 2) for a, b, h in TREES], axis=0)
    z = np.where(z > 3, z + random.normal(0, 0.2, len(z)), 0)
    kind = np.where(z > 0, 5, 2)
    along, across = (x - 30) * 0.8 + (y - 28) * 0.6, (y - 28) * 0.8 - (x - 30) * 0.6
    house = (np.abs(along) < 8) & (np.abs(across) < 5)
    chimney = 1.5 * (np.hypot(along - 3, across - 1) < 0.5)
    z[house], kind[house] = (9 - 0.7 * np.abs(across) + chimney)[house], 6
    for offset in (0, 4):
        run = random.uniform(0, 60, 360)
        x, y = np.r_[x, run], np.r_[y, 42 + offset + 0.2 * run]
        z, kind = np.r_[z, 15 + ((run - 30) / 20) ** 2], np.r_[kind, np.full(len(run), 14)]
    las = laspy.create(point_format=1)
    las.header.scales = [0.01] * 3
    las.x, las.y, las.z = x, y, z + 100
    las.classification = kind if classified else np.where(kind == 2, 2, 1)
    las.write(path)
    return path


def tops_of(tmp_path, **inputs):
    map_trees(tops=tmp_path / "tops.gpkg", **inputs)
    return load_tops(tmp_path / "tops.gpkg")


@pytest.mark.parametrize(
    ("classified", "density"), [(True, 12), (True, 2), (False, 12), (False, 4)]
)
def test_a_house_and_wires_are_no_trees_but_the_tree_under_them_is(tmp_path, classified, density):
    points = village(tmp_path / "village.las", classified, density)
    tops = tops_of(tmp_path, points=points, options=RunOptions(tile_size=32))
    assert tops[np.argsort(tops[:, 0])] == pytest.approx(np.array(sorted(TREES)), abs=1.3)
    assert len(tops_of(tmp_path, points=points, settings=KEEP_ALL)) > len(TREES)


def test_the_switch_and_the_confidence_reach_qgis(in_qgis, tmp_path):
    inputs = {"INPUT": village(tmp_path / "village.las", True), "TOPS": tmp_path / "tops.csv"}
    assert in_qgis("maptrees", AUTOMATIC_EXCLUDE_BUILDINGS=False, **inputs)["TREE_COUNT"] > 3
    assert "confidence" in inputs["TOPS"].read_text().splitlines()[0]


@pytest.mark.parametrize(("code", "share"), [(15, 0.3), (6, 0.3), (14, 1.0)])
def test_vegetation_under_a_built_class_stays(sample, tmp_path, code, share):
    def relabel(las):
        kinds = np.array(las.classification)
        chosen = np.random.default_rng(0).random(len(kinds)) < share
        las.classification = np.where(chosen & ~np.isin(kinds, (2, 7, 18)), code, kinds)

    usual = tops_of(tmp_path, points=sample.points)
    relabelled = edited_cloud(sample.points, tmp_path / "odd.las", relabel)
    same = set(map(tuple, usual)) & set(map(tuple, tops_of(tmp_path, points=relabelled)))
    assert len(same) >= 0.97 * len(usual)


def test_no_forest_is_a_roof_even_smoothed_or_in_whole_metres(sample_chm):
    heights = load_raster(sample_chm)[0].astype(np.float32)
    for values in (heights, heights.round(), gaussian(heights, 1.0, 0.5)):
        patch = CanopyPatch(Grid(0, 0, 0.5, *values.shape), values, values)
        with_rule, without = (find_trees(patch, x) for x in (MapSettings(), KEEP_ALL))
        assert len(with_rule) == len(without) > 50


@pytest.mark.parametrize("source", ["points", "chm"])
def test_the_roofs_of_a_real_town_bear_few_tops(tmp_path, source):
    folder = shared("data/scenes/urban")
    classes, (west, cell, _, north, _, _) = load_raster(folder / "top_class.tif")
    inputs = {source: folder / ("points.laz" if source == "points" else "chm.tif")}

    def on_roofs(tops):
        rows, cols = ((north - tops[:, 1]) // cell, (tops[:, 0] - west) // cell)
        return np.sum(classes[rows.astype(int).clip(0, 99), cols.astype(int).clip(0, 99)] == 6)

    tops = tops_of(tmp_path, **inputs)
    before = on_roofs(tops_of(tmp_path, settings=KEEP_ALL, **inputs))
    assert len(tops) > 30
    assert on_roofs(tops) <= 1 < before / 3
