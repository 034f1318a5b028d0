import numpy as np
import pytest

from crownwise.core.workflows import CrownwiseError, RunOptions, find_tops, segment_crowns
from support.files import NORTH, WEST, cones, load_layer, load_raster, save_layer, save_raster
from support.runs import Log


def at(row, col):
    return f"POINT ({WEST + (col + 0.5) / 2} {NORTH - (row + 0.5) / 2})"


@pytest.fixture
def chm(tmp_path):
    heights = cones((40, 60), 0.5, [(20, 15, 20), (20, 40, 15)])
    heights[:3, :3] = np.nan
    return save_raster(tmp_path / "chm.tif", heights)


def test_every_top_gets_a_crown_or_a_reason(chm, tmp_path):
    places = [at(20, 15), at(20, 40), at(20, 40), at(1, 1), at(38, 58), at(-9, 0)]
    tops = save_layer(
        tmp_path / "t.gpkg", places, tree_id=[70, 8, 9, 1, 2, 3], species=list("abcdef")
    )
    log, out, unused = Log(), tmp_path / "c.gpkg", tmp_path / "u.gpkg"
    result = segment_crowns(chm=chm, tops=tops, output=out, unused_tops=unused, feedback=log)
    assert (result.crown_count, result.tops_without_crown, len(log.warnings)) == (2, 4, 4)
    crowns = [(c["tree_id"], c["height"], c["species"]) for c in load_layer(out)]
    assert crowns == [(8, 15, "b"), (70, 20, "a")]
    assert {top["tree_id"]: top["reason"] for top in load_layer(unused)} == {
        9: "in the same cell as another top",
        1: "on NoData",
        2: "on canopy below the minimum tree height",
        3: "outside the raster",
    }


@pytest.mark.parametrize(
    ("ids", "expected"), [([0, 1], [2, 1]), ([5, 5], [5, 6]), ([None, 3], [4, 3])]
)
def test_unusable_ids_are_replaced(chm, tmp_path, ids, expected):
    log, tops = Log(), save_layer(tmp_path / "t.gpkg", [at(20, 15), at(20, 40)], tree_id=ids)
    segment_crowns(chm=chm, tops=tops, labels=tmp_path / "labels.tif", feedback=log)
    assert load_raster(tmp_path / "labels.tif")[0][20, [15, 40]].tolist() == expected
    assert "numbered from" in log.warnings[0]


def test_tops_somewhere_else_are_refused(chm, tmp_path):
    with pytest.raises(CrownwiseError, match=r"t\.gpkg: None of its points"):
        segment_crowns(chm=chm, tops=save_layer(tmp_path / "t.gpkg", ["POINT (0 0)"]))


def test_labels_match_the_polygons_in_any_blocks(sample_chm, tmp_path):
    tops, crowns = tmp_path / "tops.gpkg", tmp_path / "crowns.gpkg"
    find_tops(chm=sample_chm, output=tops)
    segment_crowns(chm=sample_chm, tops=tops, labels=tmp_path / "whole.tif")
    segment_crowns(
        chm=sample_chm,
        tops=tops,
        output=crowns,
        labels=tmp_path / "small.tif",
        options=RunOptions(tile_size=25),
    )
    labels = load_raster(tmp_path / "small.tif")[0]
    np.testing.assert_array_equal(labels, load_raster(tmp_path / "whole.tif")[0])
    areas = [crown["area"] for crown in load_layer(crowns)]
    np.testing.assert_allclose(
        areas, np.bincount(np.nan_to_num(labels).astype(int).ravel())[1:] / 4, atol=0.6
    )


def test_a_stated_leaf_type_beats_the_guess(chm, tmp_path):
    tops = save_layer(tmp_path / "t.gpkg", [at(20, 15), at(20, 40)], leaf_type=["larch", None])
    segment_crowns(chm=chm, tops=tops, output=tmp_path / "c.gpkg")
    stated, guessed = (crown["leaf_type"] for crown in load_layer(tmp_path / "c.gpkg"))
    assert stated == "larch"
    assert guessed in ("conifer", "broadleaf")
