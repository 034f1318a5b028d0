"""The published methods from file to file."""

import json
import subprocess
import sys

import numpy as np
import pytest
from osgeo import gdal

from crownwise.core.survey import gaps
from crownwise.core.workflows import (
    CrownwiseError,
    MapSettings,
    MaskSettings,
    RunOptions,
    ScaleSpaceSettings,
    SegmentSettings,
    TopSettings,
    find_scale_space_trees,
    find_tops,
    map_trees,
    mask_canopy,
    segment_crowns,
)
from support.canopies import distances, domes
from support.files import (
    NORTH,
    WEST,
    load_layer,
    load_raster,
    load_tops,
    reference,
    save_layer,
    save_raster,
    shared,
)
from support.runs import Log
from support.surveys import mapped

METHODS = ["pouring", "marble", "scale_space"]


def at(row, col):
    return f"POINT ({WEST + (col + 0.5) / 2} {NORTH - (row + 0.5) / 2})"


@pytest.fixture(scope="module")
def strip(sample_chm, tmp_path_factory):
    """320 m of the sample at 0.25 m, off the grid's multiples and far longer than any margin."""
    heights = load_raster(sample_chm)[0][:60]
    heights = np.kron(np.hstack([heights, heights[::-1, ::-1]] * 2), np.ones((2, 2)))
    heights += np.random.default_rng(0).normal(0, 0.1, heights.shape)
    path = tmp_path_factory.mktemp("strip") / "chm.tif"
    return save_raster(path, heights, cell=0.25, west=WEST + 0.125)


@pytest.mark.parametrize("method", METHODS)
def test_blocks_leave_no_trace_on_fine_cells(strip, tmp_path, method):
    whole = mapped(tmp_path, method, chm=strip)
    assert len(whole) > 150
    assert mapped(tmp_path, method, {"tile_size": 70.25}, chm=strip) == whole


@pytest.mark.parametrize("method", METHODS)
def test_each_method_reaches_an_f1_of_60_percent_on_chablais(tmp_path, method):
    plots, results = tmp_path / "plots", tmp_path / "results"
    plots.mkdir()
    (plots / "chablais3").symlink_to(shared("data/plots/chablais3"))
    map_trees(
        points=plots / "chablais3/chablais3/points.laz",
        tops=results / "chablais3/chablais3/tops.gpkg",
        settings=MapSettings(method=method),
    )
    command = [sys.executable, "-Wignore", shared("tools/score.py"), plots, results, "--json"]
    assert json.loads(subprocess.check_output(command))["stem_f1"] >= 0.6


@pytest.mark.parametrize("method", ["pouring", "marble"])
def test_crowns_of_marble_tops_are_the_same_in_any_blocks(strip, tmp_path, method):
    tops, settings = tmp_path / "tops.gpkg", SegmentSettings(method=method)
    count = find_tops(chm=strip, output=tops, settings=TopSettings(method="marble")).tree_count
    for size in (0, 110):
        result = segment_crowns(
            chm=strip,
            tops=tops,
            output=tmp_path / "crowns.gpkg",
            labels=tmp_path / f"{size}.tif",
            settings=settings,
            options=RunOptions(tile_size=size),
        )
    labels, crowns = load_raster(tmp_path / "110.tif")[0], load_layer(tmp_path / "crowns.gpkg")
    np.testing.assert_array_equal(labels, load_raster(tmp_path / "0.tif")[0])
    assert [crown["tree_id"] for crown in crowns] == np.unique(labels[labels > 0]).tolist()
    assert len(crowns) == count - result.tops_without_crown + result.split_count > 100
    assert {"lean", "azimuth"} < set(crowns[0])


@pytest.mark.parametrize(("largest", "fresh"), [(70, [71, 72]), (2**31 - 2, [1, 2])])
def test_pouring_explains_merged_tops_and_numbers_split_crowns(tmp_path, largest, fresh):
    heights = domes((40, 40), [(28, 20, 15, 4)])
    heights[3:12, 3:32] = 10 - 0.02 * distances(heights.shape, 7, 6)[3:12, 3:32]
    places, ids = [at(7, 6), at(28, 20), at(28, 21)], [5, 9, largest]
    log, out, unused = Log(), tmp_path / "c.gpkg", tmp_path / "u.gpkg"
    result = segment_crowns(
        chm=save_raster(tmp_path / "chm.tif", heights),
        tops=save_layer(tmp_path / "t.gpkg", places, tree_id=ids, species=list("abc")),
        output=out,
        labels=tmp_path / "labels.tif",
        unused_tops=unused,
        settings=SegmentSettings(method="pouring"),
        options=RunOptions(tile_size=8),
        feedback=log,
    )
    assert (result.crown_count, result.tops_without_crown, result.split_count) == (4, 1, 2)
    assert {c["tree_id"]: (c["split_from"], c["species"]) for c in load_layer(out)} == {
        5: (None, "a"),
        9: (None, "b"),
        **dict.fromkeys(fresh, (5, None)),
    }
    assert load_raster(tmp_path / "labels.tif")[0][7, [7, 16, 25]].tolist() == [5, *fresh]
    assert [top["tree_id"] for top in load_layer(unused)] == [largest]
    assert "1 tops got no crown because they are merged" in log.warnings[0]


def test_canopy_and_gaps_tile_the_data_and_small_patches_cross_sheets_whole(tmp_path, monkeypatch):
    monkeypatch.setattr(gaps, "SHEET_CELLS", 50)
    monkeypatch.setattr(gaps, "WHOLE_CELLS", 25)
    heights = np.full((60, 90), 30.0)
    heights[distances(heights.shape, 47, 50) <= 4], heights[:5, :10] = 5, np.nan
    result = mask_canopy(
        chm=save_raster(tmp_path / "chm.tif", heights),
        output=tmp_path / "mask.gpkg",
        curvature=tmp_path / "bend.tif",
        settings=MaskSettings(exclude_buildings=False),
        options=RunOptions(tile_size=17),
    )
    patches = load_layer(tmp_path / "mask.gpkg")
    (gap,) = [patch for patch in patches if patch["class"] == "gap"]
    assert (gap["mean_height"], gap["is_cut"]) == (5, False)
    assert gap["area"] == pytest.approx(np.pi * 16, rel=0.05)
    assert all(patch["is_cut"] for patch in patches if patch is not gap)
    assert all(p["geometry"].IsValid() and p["geometry"].GetArea() == p["area"] for p in patches)
    assert sum(patch["area"] for patch in patches) == (60 * 90 - 50) / 4
    assert result.canopy_cover == pytest.approx(1 - 4 * gap["area"] / (60 * 90 - 50))
    bend = load_raster(tmp_path / "bend.tif")[0]
    assert bend[47, 41] < 0 < bend[47, 44]


def test_the_mask_is_the_same_in_any_blocks(strip, tmp_path):
    for size in (0, 70.25):
        mask_canopy(chm=strip, mask=tmp_path / f"{size}.tif", options=RunOptions(tile_size=size))
    whole, parts = (load_raster(tmp_path / f"{size}.tif")[0] for size in (0, 70.25))
    assert np.unique(whole).tolist() == [1, 2]
    np.testing.assert_array_equal(whole, parts)


@pytest.fixture
def village(tmp_path):
    """A tree and a domed roof, with an RGBN image whose last band claims to be alpha."""
    heights = domes((40, 80), [(20, 20, 12, 4), (20, 60, 12, 4)])
    image = gdal.GetDriverByName("GTiff").Create(str(tmp_path / "image.tif"), 220, 120, 4)
    image.SetGeoTransform((WEST - 2, 0.2, 0, NORTH + 2, 0, -0.2))
    image.SetSpatialRef(reference("EPSG:25832"))
    image.GetRasterBand(1).Fill(60)
    image.GetRasterBand(4).WriteArray(np.tile(np.where(np.arange(220) < 110, 180, 50), (120, 1)))
    image.GetRasterBand(4).SetColorInterpretation(gdal.GCI_AlphaBand)
    return {"chm": save_raster(tmp_path / "chm.tif", heights), "tops": tmp_path / "tops.gpkg"}


@pytest.mark.parametrize(
    "warp", [None, {"dstSRS": "EPSG:4326"}, {"xRes": 3, "yRes": 3}, {"dstSRS": "EPSG:3857"}]
)
def test_ndvi_from_an_image_on_any_grid_drops_the_roof(village, tmp_path, warp):
    image = tmp_path / "image.tif"
    if warp:
        gdal.Warp(str(tmp_path / "other.tif"), str(image), options=["-nosrcalpha"], **warp)
        image = tmp_path / "other.tif"
    assert find_scale_space_trees(**village).tree_count == 2
    find_scale_space_trees(**village, image=image)
    (tree,) = load_layer(village["tops"])
    assert tree["geometry"].GetX() == WEST + 10.25
    assert tree["m_vitality"] == tree["membership"] == pytest.approx(0.8, abs=0.01)


def test_trees_beyond_the_image_are_kept_without_a_vitality(village, tmp_path):
    log, half = Log(), tmp_path / "half.tif"
    gdal.Translate(str(half), str(tmp_path / "image.tif"), srcWin=[0, 0, 110, 120])
    find_scale_space_trees(**village, image=half, feedback=log)
    assert [tree["m_vitality"] for tree in load_layer(village["tops"])] == [0.8, None]
    assert "half.tif covers only 5" in log.warnings[0]


@pytest.mark.parametrize(
    ("change", "settings", "message"),
    [
        ({"bandList": [1, 2, 3]}, {}, "It has no band 4"),
        ({}, {"nir_band": 1}, "Band 1 is given as both"),
        ({"outputBounds": [0, 9, 9, 0]}, {}, "It does not overlap"),
    ],
)
def test_an_unusable_image_is_named(village, tmp_path, change, settings, message):
    bad = tmp_path / "bad.tif"
    gdal.Translate(str(bad), str(tmp_path / "image.tif"), **change)
    with pytest.raises(CrownwiseError, match=rf"bad\.tif: {message}"):
        find_scale_space_trees(**village, image=bad, settings=ScaleSpaceSettings(**settings))
    assert not village["tops"].exists()


@pytest.mark.parametrize("segmentation", ["inverted", "laplacian"])
def test_in_town_the_garden_trees_are_found_and_the_roofs_are_not(tmp_path, segmentation):
    town, settings = shared("data/scenes/urban"), ScaleSpaceSettings(segmentation=segmentation)
    classes, (west, cell, _, north, _, _) = load_raster(town / "top_class.tif")

    def cells(**image):
        tops = tmp_path / "tops.gpkg"
        find_scale_space_trees(chm=town / "chm.tif", tops=tops, settings=settings, **image)
        x, y, _ = load_tops(tops).T
        return ((north - y) // cell).astype(int), ((x - west) // cell).astype(int)

    assert np.mean(classes[cells()] == 6) > 0.05
    rows, cols = cells(image=town / "rgbn.tif")
    assert np.mean(classes[rows, cols] == 6) <= 0.05
    # Model-labelled from the image and the canopy: the centres of the free-standing trees.
    gardens = [
        (3, 5),
        (4, 26),
        (24, 50),
        (25, 71),
        (32, 26),
        (37, 37),
        (52, 50),
        (53, 85),
        (86, 23),
    ]
    assert all(np.hypot(rows - row, cols - col).min() * cell <= 2 for row, col in gardens)
