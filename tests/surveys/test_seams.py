"""Blocks, threads and files must leave no trace in the result."""

import json

import laspy
import numpy as np
import pytest
from osgeo import gdal

from crownwise.core.settings.mapping import METHODS
from crownwise.core.workflows import CrownwiseError, SampleSettings, make_sample
from support.files import edited_cloud, load_raster, save_layer
from support.runs import Log
from support.surveys import mapped, split_cloud, strips


@pytest.fixture(scope="module")
def forest(tmp_path_factory):
    """Wide enough that a block with its margin sees only part of it."""
    settings = SampleSettings(seed=5, size=170.0, density=4.0, scan=False)
    return make_sample(output=tmp_path_factory.mktemp("forest"), settings=settings).points


@pytest.fixture(scope="module")
def trees(forest):
    return mapped(forest.parent, points=forest, output_chm=forest.with_name("chm.tif"))


def untidy_tiles(random):
    def choose(las):
        x, y = las.x - las.x.min(), las.y - las.y.min()
        cut_x, cut_y = random.uniform(30, 140, 2)
        west, lot = x < cut_x, random.random(len(x)) < 0.5
        tiles = [west & lot, west & ~lot, ~west & (y < cut_y + 9), ~west & (y > cut_y), x < -1]
        return [random.permutation(np.flatnonzero(tile)) for tile in tiles]

    return choose


@pytest.mark.parametrize(("seed", "method"), list(enumerate(METHODS)))
def test_shuffled_overlapping_and_empty_tiles_in_any_blocks(forest, tmp_path, seed, method):
    random = np.random.default_rng(seed)
    survey = split_cloud(forest, tmp_path / "survey", untidy_tiles(random))
    options = {"tile_size": random.uniform(45, 90), "threads": int(random.integers(2, 5))}
    whole = mapped(tmp_path, method, {"threads": 1}, points=forest, output_chm=tmp_path / "a.tif")
    parts = mapped(tmp_path, method, options, points=survey, output_chm=tmp_path / "b.tif")
    assert len(whole) > 300
    assert list(parts) == list(range(1, len(parts) + 1))
    assert len(set(whole.values()) ^ set(parts.values())) <= 0.002 * len(whole)
    np.testing.assert_array_equal(*(load_raster(tmp_path / n)[0] for n in ("a.tif", "b.tif")))


def test_a_virtual_point_cloud_is_its_tiles(forest, trees, tmp_path):
    survey = split_cloud(forest, tmp_path / "survey", strips)
    tiles = [{"assets": {"data": {"href": f"./survey/{p.name}"}}} for p in survey.iterdir()]
    (tmp_path / "all.vpc").write_text(json.dumps({"type": "FeatureCollection", "features": tiles}))
    assert mapped(tmp_path, points=tmp_path / "all.vpc") == trees


def test_tiles_far_apart_cost_nothing_in_between(forest, trees, tmp_path):
    def move(las):
        las.x, las.y = las.x + 51_200, las.y - 51_200

    survey = split_cloud(forest, tmp_path / "survey", lambda las: [slice(None)])
    edited_cloud(forest, survey / "far.laz", move)
    both = mapped(
        tmp_path, points=survey, output_chm=tmp_path / "chm.tif", report=tmp_path / "r.html"
    )
    assert {number: both[number] for number in trees} == trees
    assert len(both) == pytest.approx(2 * len(trees), rel=0.01)
    raster = gdal.Open(str(tmp_path / "chm.tif"))
    band = raster.GetRasterBand(1)
    assert raster.RasterXSize > 100_000
    assert (tmp_path / "chm.tif").stat().st_size < 10e6
    assert band.GetBlockSize() == [256, 256]
    assert raster.GetMetadata("IMAGE_STRUCTURE")["COMPRESSION"] == "DEFLATE"
    assert (tmp_path / "chm.tif").read_bytes()[2] == 43, "BigTIFF"
    np.testing.assert_array_equal(
        band.GetOverview(1).ReadAsArray(0, 0, 50, 50), band.ReadAsArray(0, 0, 200, 200)[::4, ::4]
    )


@pytest.mark.parametrize("kind", ["points", "chm"])
def test_an_area_of_interest_has_the_trees_of_the_whole(forest, trees, tmp_path, kind):
    whole, survey = trees, split_cloud(forest, tmp_path / "survey", strips)
    source = survey if kind == "points" else forest.with_name("chm.tif")
    if kind == "chm":
        whole = mapped(tmp_path, chm=source)
    # Reading this tile's points would fail.
    (survey / "tile_3.laz").write_bytes((survey / "tile_3.laz").read_bytes()[:20_000])
    wedge = "POLYGON ((420010 5310020, 420050.1 5310020, 420010 5310060.1, 420010 5310020))"
    area = save_layer(tmp_path / "area.gpkg", [wedge])
    some = mapped(tmp_path, area=area, output_chm=tmp_path / "some.tif", **{kind: source})
    expected = [
        t for t in whole.values() if t[0] > 420010 and t[1] > 5310020 and t[0] + t[1] < 5730070.1
    ]
    assert [tree[:3] for tree in some.values()] == [tree[:3] for tree in expected] != []
    # The network sees as far as the ground near the edge of what is read, which may differ.
    assert np.array(list(some.values())) == pytest.approx(
        np.array(expected), rel=0, abs=1.0 * (kind == "points")
    )
    assert np.isfinite(load_raster(tmp_path / "some.tif")[0]).sum() / 4 == pytest.approx(
        800, rel=0.02
    )


def test_an_area_elsewhere_is_named(forest, tmp_path):
    area = save_layer(tmp_path / "area.gpkg", ["POLYGON ((0 0, 9 0, 0 9, 0 0))"])
    with pytest.raises(CrownwiseError, match=r"area\.gpkg: .* does not overlap"):
        mapped(tmp_path, points=forest, area=area)


@pytest.mark.parametrize("classified", [True, False])
def test_birds_low_echoes_and_duplicates_change_nothing(sample, tmp_path, classified):
    las = laspy.read(sample.points)
    if not classified:
        las.classification = np.where(np.isin(las.classification, (2, 5)), 1, 7)
    las.write(tmp_path / "clean.laz")
    count = len(las.points)
    strays = np.flatnonzero(las.classification != 7)[
        [900, 901, 902, 20_000, 40_000, 60_000, 70_000]
    ]
    las.points = las.points[np.r_[np.arange(count), np.arange(0, count, 3), strays]]
    las.classification[-7:] = 1
    x, z = np.array(las.x), np.array(las.z)
    x[-3:-1] += 0.3
    x[-7:-4] = x[-7] + np.array([0, 0.4, 0.8])
    las.y[-7:-4] = las.y[-7]
    z[-7:] = [720, 720.3, 720.1, 2500, 590, 100, 640]
    x[-1] -= 90_000
    las.x, las.z = x, z
    las.write(tmp_path / "untidy.laz")
    log = Log()
    untidy = mapped(tmp_path, points=tmp_path / "untidy.laz", feedback=log)
    assert untidy == mapped(tmp_path, points=tmp_path / "clean.laz")
    assert "Left out 7 stray points" in log.text


def test_one_unclassified_tile_gets_its_ground_from_the_elastic_surface(forest, trees, tmp_path):
    def half(las):
        las.classification = np.where(
            (las.x > 420_040) & (las.classification == 2), 1, las.classification
        )

    log = Log()
    found = mapped(tmp_path, points=edited_cloud(forest, tmp_path / "half.laz", half), feedback=log)
    heights = {tree[:2]: tree[2] for tree in trees.values()}
    errors = [tree[2] - heights[tree[:2]] for tree in found.values() if tree[:2] in heights]
    assert "no ground points" in log.warnings[0]
    assert len(errors) > 0.95 * len(trees)
    assert np.abs(errors).max() < 1
