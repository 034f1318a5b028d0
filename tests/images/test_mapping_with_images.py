"""Map trees with an orthophoto: beside heights, alone, and from the colours of a cloud."""

import re

import laspy
import numpy as np
import pytest
from scipy import ndimage
from scipy.spatial import cKDTree

from crownwise.core import workflows
from crownwise.core.errors import CrownwiseError
from crownwise.core.survey.image import alignment, answers, sheets
from support.desktop import TEMPORARY, in_background
from support.files import load_layer, load_raster, save_layer, save_raster
from support.photos import PIXEL, SOUTH, WEST, save_photo, visible_trees
from support.runs import Log
from support.surveys import mapped


@pytest.fixture(scope="module")
def photo(sample_photo, tmp_path_factory):
    return save_photo(tmp_path_factory.mktemp("photo") / "photo.tif", sample_photo)


@pytest.fixture(scope="module")
def by_heights(sample_chm, tmp_path_factory):
    return mapped(tmp_path_factory.mktemp("heights"), chm=sample_chm)


@pytest.fixture(scope="module")
def alone(photo, tmp_path_factory):
    folder = tmp_path_factory.mktemp("alone")
    outputs = {name: folder / f"{name}.gpkg" for name in ("tops", "crowns")}
    workflows.map_trees(image=photo, report=folder / "report.html", **outputs)
    return folder


def f1(found, expected, metres=1.5):
    found = [tree[:2] for tree in found.values()] if isinstance(found, dict) else found
    expected = [tree[:2] for tree in expected.values()] if isinstance(expected, dict) else expected
    apart, nearest = cKDTree(found).query(expected)
    return 2 * len(set(nearest[apart < metres])) / (len(found) + len(expected))


def stems(sample):
    return [tree["geometry"].GetPoint_2D() for tree in visible_trees(sample.trees)]


def test_the_image_parts_crowns_that_blurred_heights_cannot(sample, sample_chm, photo, tmp_path):
    heights, (west, cell, _, north, *_) = load_raster(sample_chm)
    blurred = ndimage.gaussian_filter(ndimage.grey_closing(np.nan_to_num(heights), 7), 1.5 / cell)
    chm = save_raster(tmp_path / "blurred.tif", blurred, cell, west, north)
    without, joined = (
        f1(mapped(tmp_path, chm=chm, image=x), stems(sample), 2) for x in (None, photo)
    )
    assert joined > without + 0.05


def test_a_shift_is_found_and_removed(sample_chm, sample_photo, photo, tmp_path):
    log, off = Log(), save_photo(tmp_path / "off.tif", sample_photo, 4.0, -2.5)
    moved = mapped(tmp_path, chm=sample_chm, image=off, feedback=log)
    told = re.search(r"It lay (\S+) m east and (\S+) m north", log.text).groups()
    assert np.array(told, float) == pytest.approx([4.0, -2.5], abs=0.3)
    assert not log.warnings
    assert f1(moved, mapped(tmp_path, chm=sample_chm, image=photo), 0.1) > 0.95


@pytest.mark.parametrize("fault", ["another stand", "dark", "smeared"])
def test_heights_decide_where_the_image_is_of_no_use(
    sample_chm, sample_photo, by_heights, tmp_path, fault
):
    noise = np.random.default_rng(0).integers(1, 4, sample_photo.shape, "u1")
    bands = {
        "another stand": lambda: sample_photo[:, ::-1, ::-1],
        "dark": lambda: noise,
        "smeared": lambda: ndimage.uniform_filter1d(sample_photo, 300, axis=2),
    }[fault]()
    log = Log()
    found = mapped(
        tmp_path, chm=sample_chm, image=save_photo(tmp_path / "a.tif", bands), feedback=log
    )
    assert f1(found, by_heights, 0.1) > 0.96
    assert "fit those in the heights poorly" in log.warnings[0]


def test_beyond_the_image_the_trees_are_those_of_the_heights(
    sample_chm, sample_photo, by_heights, tmp_path
):
    found = mapped(
        tmp_path, chm=sample_chm, image=save_photo(tmp_path / "a.tif", sample_photo[..., :240])
    )
    east, own = ({x for x in trees.values() if x[0] > WEST + 45} for trees in (found, by_heights))
    assert len(own) > 20
    assert east == own
    assert found != by_heights


@pytest.mark.parametrize("has_heights", [True, False])
def test_blocks_change_no_tree_and_sheets_hardly_any(
    sample_chm, sample_photo, tmp_path, monkeypatch, has_heights
):
    given = {
        "image": save_photo(tmp_path / "a.tif", sample_photo, 1.0),
        "chm": sample_chm if has_heights else None,
    }
    whole = mapped(tmp_path, **given)
    for module in (sheets, alignment, answers):
        monkeypatch.setattr(module, "SHEET", 96)
    small = mapped(tmp_path, **given)
    assert f1(small, whole, 0.8) > 0.96
    assert mapped(tmp_path, options={"tile_size": 43}, **given) == small


def test_an_image_alone_gives_crowns_and_tops_without_heights(sample, alone):
    tops, crowns = (load_layer(alone / f"{name}.gpkg") for name in ("tops", "crowns"))
    assert f1([top["geometry"].GetPoint_2D() for top in tops], stems(sample)) > 0.8
    for top, crown in zip(tops, crowns):
        assert top["tree_id"] == crown["tree_id"] and crown["geometry"].Contains(top["geometry"])
        assert top["height"] is crown["height"] is top["leaf_type"] is None
        assert 0 < top["confidence"] < 1
    page = (alone / "report.html").read_text(encoding="utf-8")
    assert "gives no heights" in page and "0.64" in page and ">nan" not in page


def test_an_area_gives_the_trees_that_the_whole_image_has_there(photo, alone, tmp_path):
    ring = ", ".join(
        f"{WEST + x} {SOUTH + y}" for x, y in ((0, 0), (10, 0), (10, 80), (0, 80), (0, 0))
    )
    part = mapped(
        tmp_path, image=photo, area=save_layer(tmp_path / "a.gpkg", [f"POLYGON (({ring}))"])
    )
    whole = [top["geometry"].GetPoint_2D() for top in load_layer(alone / "tops.gpkg")]
    assert [tree[:2] for tree in part.values()] == [xy for xy in whole if xy[0] < WEST + 10] != []


def test_later_tools_say_what_they_cannot_do_without_heights(sample, alone, tmp_path):
    crowns, out = alone / "crowns.gpkg", tmp_path / "out.gpkg"
    with pytest.raises(CrownwiseError, match=r"crowns\.gpkg: .*image alone"):
        workflows.estimate_trees(crowns=crowns, output=out)
    summed = workflows.summarise_stands(trees=crowns, output=out)
    assert any("image alone" in warning for warning in summed.warnings)
    stands = load_layer(out)
    assert sum(stand["tree_count"] for stand in stands) == len(load_layer(crowns))
    assert {stand["mean_height"] for stand in stands} == {None}
    assert workflows.assess(detected=alone / "tops.gpkg", reference=sample.trees).f1 > 0.6


@pytest.mark.parametrize("paint", ["photo", "photo of 8 bits", "by height"])
def test_the_colours_of_a_cloud_serve_if_they_are_real(sample, sample_photo, tmp_path, paint):
    las = laspy.convert(laspy.read(sample.points), point_format_id=7)
    rows, cols = (
        np.asarray(v / PIXEL).astype(int).clip(0, 639)
        for v in (SOUTH + 80 - np.array(las.y), np.array(las.x) - WEST)
    )
    colours = sample_photo[:, rows, cols].astype("u2") * (1 if "8" in paint else 257)
    if paint == "by height":
        ramp = (np.asarray(las.z) * 2000 % 65535).astype("u2")
        colours = np.array([ramp, 65535 - ramp, 0 * ramp])
    las.red, las.green, las.blue = colours
    las.write(tmp_path / "coloured.las")
    log = Log()
    found = mapped(tmp_path, points=tmp_path / "coloured.las", feedback=log)
    assert ("It lay" in log.text) == (paint != "by height")
    assert f1(found, stems(sample)) > 0.85
    if "8" in paint:
        # Another tool has decoded the points, but not their colours.
        points, work = tmp_path / "coloured.las", {"work_folder": tmp_path}
        workflows.measure_cloud(points=points, options=workflows.RunOptions(**work))
        assert mapped(tmp_path, options=work, points=points) == found


def test_in_qgis_an_image_alone_makes_no_canopy(processing, photo):
    outputs = dict.fromkeys(("TOPS", "CROWNS", "OUTPUT_CHM", "REPORT"), TEMPORARY)
    run = in_background("maptrees", {"IMAGE": str(photo), **outputs})
    assert (
        run.context.getMapLayer(run.results["CROWNS"]).featureCount()
        == run.results["TREE_COUNT"]
        > 50
    )
    assert "OUTPUT_CHM" not in run.results
