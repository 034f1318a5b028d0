"""Growth is the rise of the tops, whatever the ground and the datum do."""

import numpy as np
import pytest

from crownwise.core import workflows
from crownwise.core.errors import CrownwiseError
from support.files import NORTH, WEST, load_layer, save_raster
from support.files import cones as cone_raster
from support.scans import cones, save_scan


def growths(folder, rise, edit, with_dtm=False, is_classified=True):
    """Of trees that grew by 1 m. `edit` changes the later x and z."""
    x, y, z, hit = cones(rise=rise, side=84)
    earlier = save_scan(folder / "a.laz", x, y, z, np.where(hit, 5, 2))
    x, y, z, hit = cones(1.0, rise, side=84, seed=2)
    x, z = edit(x, z, hit)
    later = save_scan(folder / "b.laz", x, y, z, np.where(hit, 5, 2) * is_classified)
    terrain = np.tile(300 + rise * (np.arange(104) - 9.5), (104, 1))
    dtm = save_raster(folder / "dtm.tif", terrain, 1, WEST - 10, NORTH + 94) if with_dtm else None
    workflows.compare_trees(points=earlier, later=later, dtm=dtm, output=folder / "c.gpkg")
    trees = [tree for tree in load_layer(folder / "c.gpkg") if tree["status"] == "standing"]
    assert len(trees) > 130
    return np.array([(x["geometry"].Centroid().GetX() - WEST, x["growth"]) for x in trees]).T


@pytest.mark.parametrize(("east", "up"), [(1, 0), (0, -3), (-1, 40)])
@pytest.mark.parametrize("is_classified", [True, False])
def test_with_a_terrain_model_on_a_slope(east, up, is_classified, tmp_path):
    found = growths(tmp_path, 0.7, lambda x, z, _: (x + east, z + up), True, is_classified)[1]
    assert np.median(found) == pytest.approx(1, abs=0.15)


@pytest.mark.parametrize(("border", "lift"), [(30, 1.5), (60, 0.8), (40, -2), (99, 2)])
def test_where_only_the_ground_moved(border, lift, tmp_path):
    east, found = growths(tmp_path, 0.1, lambda x, z, hit: (x, z + lift * (~hit & (x < border))))
    assert np.median(found[east < border - 8]) == pytest.approx(1, abs=0.15)
    assert np.median(found) == pytest.approx(1, abs=0.15)


def test_where_a_part_of_the_survey_lies_higher(tmp_path):
    east, found = growths(tmp_path, 0.1, lambda x, z, _: (x, z + 0.8 * (x < 35)))
    assert np.median(found[east < 15]) == pytest.approx(1, abs=0.2)
    assert np.median(found[east > 55]) == pytest.approx(1, abs=0.2)


@pytest.fixture(scope="module")
def stand(tmp_path_factory):
    """One hectare of trees with their volumes."""
    rng, folder = np.random.default_rng(1), tmp_path_factory.mktemp("stand")
    places = np.mgrid[8:200:14, 8:200:14].reshape(2, -1).T + rng.normal(0, 1.5, (196, 2))
    heights = cone_raster((200, 200), 0.5, np.c_[places, rng.uniform(18, 26, 196)], 2.5)
    heights *= heights > 15
    chm = save_raster(folder / "a.tif", heights, north=NORTH + 100)
    workflows.map_trees(chm=chm, crowns=folder / "crowns.gpkg")
    workflows.estimate_trees(crowns=folder / "crowns.gpkg", output=folder / "timber.gpkg")
    return folder, heights


def compared(stand, folder, later):
    given = {"chm": stand[0] / "a.tif", "crowns": stand[0] / "timber.gpkg"}
    outputs = {"output": folder / "c.gpkg", "output_stands": folder / "s.gpkg"}
    chm = save_raster(folder / "b.tif", later, north=NORTH + 100)
    return workflows.compare_trees(later_chm=chm, **given, **outputs), load_layer(folder / "s.gpkg")


def test_growth_per_hectare_is_of_the_land_that_was_compared(stand, tmp_path):
    later = stand[1] + (stand[1] > 0)
    (whole,) = compared(stand, tmp_path, later)[1]
    (half,) = compared(stand, tmp_path, np.where(np.arange(200) < 100, later, np.nan))[1]
    assert (whole["compared_ha"], half["compared_ha"]) == (1, 0.5)
    assert half["grow_m3_ha"] == pytest.approx(whole["grow_m3_ha"], rel=0.1)


def test_a_clear_cut_shows_without_ground_and_its_trees_count_no_more(stand, tmp_path):
    later = np.where((np.arange(200) < 100) & (stand[1] > 0), stand[1] + 1, np.nan)
    result = compared(stand, tmp_path, later)[0]
    assert (result.lost, result.unsure) == (pytest.approx(98, abs=3), 0)
    workflows.estimate_trees(crowns=tmp_path / "c.gpkg", output=tmp_path / "e.gpkg")
    for tree in load_layer(tmp_path / "e.gpkg"):
        if tree["status"] == "standing":
            assert tree["volume_m3"] > tree["old_volume_m3"]
        assert (tree["volume_m3"] is None) == (tree["status"] == "lost")
    summary = workflows.summarise_stands(trees=tmp_path / "c.gpkg", output=tmp_path / "s.gpkg")
    assert summary.tree_count == result.standing + result.damaged + result.new


def test_young_trees_may_treble_but_old_ones_only_if_the_user_says_so(stand, tmp_path):
    def growth(first, second, **options):
        chm, later = (
            save_raster(tmp_path / f"{x}.tif", stand[1] * x / 22) for x in (first, second)
        )
        given = {"output": tmp_path / "c.gpkg", "options": workflows.RunOptions(**options)}
        return workflows.compare_trees(chm=chm, later_chm=later, **given).median_growth

    assert growth(3, 10) == pytest.approx(7, abs=0.5)
    with pytest.raises(CrownwiseError, match="times as tall"):
        growth(8, 26)
    assert growth(8, 26, height_unit="m") == pytest.approx(18, abs=1.2)
