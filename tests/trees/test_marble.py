import numpy as np
import pytest

from crownwise.core.raster.regions import RegionShapes
from crownwise.core.settings.marble import GrowingSettings, MarbleSettings, SeedSettings
from crownwise.core.trees.marble import method as marble
from crownwise.core.trees.marble.growing import supervised
from crownwise.core.trees.marble.seeds import _projections, marble_seeds, marble_weights, roll
from crownwise.core.workflows import CrownwiseError, RunOptions, TopSettings, find_tops
from support.canopies import areas, distances, domes, patch_of, places
from support.files import NORTH, WEST, cones, load_layer, save_raster

UNRESTRAINED = {"max_elongation": 100.0, "max_shape_index": 100.0, "min_elliptic_fit": 0.0}


def tops_of(heights, cell=0.5, **settings):
    return marble.marble_tops(patch_of(heights, cell), SeedSettings(**settings), 2.0)


def grown(heights, *tops, **settings):
    """By default without the last pass, and with room for a radius of 20 m."""
    chosen = GrowingSettings(**{"close_gaps": False, "crown_radius": 20.0, **settings})
    return marble.marble_crowns(patch_of(heights), *np.array(tops).T, chosen, 2.0)


def test_a_marble_rests_and_touches_where_geometry_says():
    heights = cones((61, 61), 0.1, [(30, 30, 20)], slope=1.0)
    marbles = roll(heights, heights > 0, 2.0, 0.1)
    assert marbles.centres.tolist() == [[30, 30, pytest.approx(20 - 2 * 2**0.5, abs=0.01)]]
    assert marbles.seats[0] * 0.1 == pytest.approx(2 / 2**0.5, abs=0.1)


def test_a_peak_that_larger_marbles_miss_is_a_branch():
    heights = np.maximum(
        domes((40, 40), [(20, 20, 20, 6)]), cones((40, 40), 0.5, [(20, 26, 21)], 4)
    )
    assert len(tops_of(heights, min_support=0.0)) == 2
    assert len(tops_of(heights)) == 1


def test_a_small_tree_beside_a_tall_one_keeps_its_seed():
    assert places(tops_of(domes((40, 50), [(20, 15, 30, 5), (20, 34, 4, 2)]))) == [
        (20, 15),
        (20, 34),
    ]


def test_weights_fall_with_the_radius_for_conifers_and_are_equal_for_broadleaves():
    weights = {
        kind: marble_weights(np.array([20.0]), SeedSettings(forest_type=kind))[1][:, 0]
        for kind in ("conifer", "mixed", "broadleaf")
    }
    np.testing.assert_allclose(weights["broadleaf"], 0.1)
    np.testing.assert_allclose(weights["conifer"], np.linspace(0.2, 0, 10), atol=1e-6)
    assert weights["conifer"][0] > weights["mixed"][0] > weights["broadleaf"][0]


def test_close_spires_are_two_conifers_or_one_broadleaf():
    heights = cones((50, 50), 0.5, [(25, 23, 25), (25, 26, 24.8)], slope=4.5)
    assert len(tops_of(heights, forest_type="conifer")) == 2
    assert places(tops_of(heights, forest_type="broadleaf")) == [(25, 23)]


def test_taller_trees_get_larger_marbles_up_to_the_largest():
    radii, weights = marble_weights(np.array([5.0, 30.0, 100.0]), SeedSettings())
    assert [radii[w > 0].max() for w in weights.T] == pytest.approx([1.4, 2.4, 4.0])


@pytest.mark.parametrize(("kind", "largest"), [("conifer", 2.4), ("mixed", 3.2), ("broadleaf", 4)])
def test_with_a_dbh_the_largest_marble_is_as_wide_as_the_crown(kind, largest):
    # At 30 cm the crowns are 4.82, 6.67 and 8.49 m wide, and no marble is over 8 m.
    settings = SeedSettings(forest_type=kind, mean_dbh=30.0)
    radii, weights = marble_weights(np.array([5.0, 40.0]), settings)
    assert [radii[w > 0].max() for w in weights.T] == pytest.approx([largest] * 2)


def seed_of(heights):
    settings = SeedSettings(forest_type="broadleaf", marble_radius=4.0)
    patch = patch_of(heights)
    seeds = marble_seeds(patch.heights, patch.grid, patch.heights > 2, settings, 2.0)
    assert places(seeds) == [(30, 30)]
    return np.argwhere(seeds.labels) / 2 - 15


def test_a_seed_is_what_half_of_the_marbles_project():
    # In a cone of 63 degrees the middle marble, of 2.2 m, touches 1.97 m from the axis.
    cells = seed_of(cones((61, 61), 0.5, [(30, 30, 25)], slope=2.0))
    assert cells.mean(axis=0) == pytest.approx([0, 0])
    assert np.hypot(*cells.T).max() == pytest.approx(1.97, abs=0.25)


def test_the_seed_of_a_one_sided_crown_lies_beside_its_apex():
    south, east = (np.indices((61, 61)) - 30) / 2
    cells = seed_of((25 - np.hypot(2 * south, np.where(east > 0, east, 4 * east))).clip(0))
    assert cells[:, 0].mean() == pytest.approx(0, abs=0.1)
    assert cells[:, 1].mean() > 0.5


@pytest.mark.parametrize(("cell", "tile_size"), [(0.5, 0.0), (0.25, 12.0)])
def test_seeds_and_marble_layers_are_written(tmp_path, cell, tile_size):
    scale = round(1 / cell)
    trees = [(8 * scale, 8 * scale, 12), (8 * scale, 22 * scale, 11)]
    chm = save_raster(tmp_path / "c.tif", cones((16 * scale, 30 * scale), cell, trees, 2.0), cell)
    paths = {name: tmp_path / f"{name}.gpkg" for name in ("output", "seeds", "marbles")}
    settings = TopSettings(method="marble", marble=SeedSettings(mean_dbh=20.0))
    find_tops(chm=chm, settings=settings, options=RunOptions(tile_size=tile_size), **paths)
    tops, seeds, marbles = map(load_layer, paths.values())
    assert [seed["tree_id"] for seed in seeds] == [top["tree_id"] for top in tops] == [1, 2]
    assert all(seed["geometry"].Contains(top["geometry"]) for seed, top in zip(seeds, tops))
    assert sorted(m["marble"] for m in marbles) == pytest.approx(np.arange(2, 28) // 2 * 0.2)
    for each in marbles:
        x, y = each["geometry"].Centroid().GetPoint_2D()
        assert (abs(x - WEST - 15.25), NORTH - y) == pytest.approx((7, 8.25), abs=0.3)
        assert each["seat"] == pytest.approx(each["marble"] * 2 / 5**0.5, abs=0.45)
        assert each["geometry"].Area() == pytest.approx(np.pi * each["seat"] ** 2, rel=0.03)
    with pytest.raises(CrownwiseError, match="Only marble rolling"):
        find_tops(chm=chm, **paths)


@pytest.mark.parametrize("cell", [0.1, 0.5])
@pytest.mark.parametrize(("lean", "azimuth"), [(10, 90), (10, 200), (5, 315), (0, np.nan)])
def test_lean_and_azimuth_of_a_tilted_cone(lean, azimuth, cell):
    tilt, turn, half_angle = np.radians([lean, np.nan_to_num(azimuth), 25])
    side = round(20.5 / cell)
    south, east = (np.indices((side, side)) - side // 2) * cell
    along = east * np.sin(turn) - south * np.cos(turn)
    # The depth below the apex at which the angle to the axis is the cone's.
    a, b = np.cos(tilt) ** 2 - np.cos(half_angle) ** 2, -along * np.sin(tilt) * np.cos(tilt)
    c = (along * np.sin(tilt)) ** 2 - (east**2 + south**2) * np.cos(half_angle) ** 2
    depth = (np.sqrt(b**2 - a * c) - b) / a
    found = tops_of(np.maximum(30 - depth, 0), cell).columns
    assert found["lean"] == pytest.approx([lean], abs=2.5)
    assert found["azimuth"] == pytest.approx([azimuth], abs=15, nan_ok=True)


def test_undergrowth_in_a_gap_gets_no_seed():
    heights = np.maximum(domes((70, 70), [(35, 20, 30, 6)]), 4 - 0.1 * distances((70, 70), 35, 45))
    assert len(tops_of(heights, gap_share=0.0)) == 2
    assert places(tops_of(heights)) == [(35, 20)]


def with_spur():
    heights = domes((40, 50), [(20, 20, 20, 4)])
    heights[20, 28:40] = 13.5
    return heights


def test_the_opening_keeps_a_crown_out_of_a_spur():
    assert grown(with_spur(), (20, 20), disc_share=0.0, **UNRESTRAINED)[20, 39] == 1
    labels = grown(with_spur(), (20, 20), **UNRESTRAINED)
    assert (labels[20, 27], labels[20, 31]) == (1, 0)


def test_the_disc_follows_each_crowns_own_width():
    heights = domes((50, 80), [(25, 20, 20, 8), (25, 60, 20, 1.5)])
    heights[23:28, 35:48] = 13.5
    labels = grown(heights, (25, 20), (25, 60), **UNRESTRAINED)
    assert labels[25, 45] == 0, "a spur as wide as the small crown is too narrow for the large one"
    assert np.count_nonzero(labels == 2) >= 25


def test_the_first_two_rounds_are_free():
    heights = np.zeros((9, 21))
    heights[4] = 10
    assert np.flatnonzero(grown(heights, (4, 10))[4]).tolist() == [8, 9, 10, 11, 12]


def test_size_follows_the_height():
    labels = grown(np.full((60, 60), 20.0), (30, 30), crown_radius=1.5)
    assert distances((60, 60), 30, 30)[labels > 0].max() == pytest.approx(4.5, abs=0.1)


def test_length_to_width_stops_a_crown():
    heights = np.zeros((15, 70))
    heights[3:12] = 10
    free = grown(heights, (7, 35), **UNRESTRAINED)
    held = grown(heights, (7, 35), **{**UNRESTRAINED, "max_elongation": 2.0})
    assert free[7].all()
    length, width = RegionShapes(held, np.array([7]), np.array([35])).axes()
    assert 1.7 < length / width <= 2


@pytest.mark.parametrize("name", ["max_shape_index", "min_elliptic_fit"])
def test_a_star_is_no_tree(name):
    heights = np.zeros((61, 61))
    heights[28:33], heights[:, 28:33] = 10, 10
    loose = {**UNRESTRAINED, "disc_share": 0.0}
    assert grown(heights, (30, 30), **loose)[30, 50] == 1
    held = grown(heights, (30, 30), **{**loose, name: getattr(GrowingSettings(), name)})
    assert (held[30, 34], held[30, 50]) == (1, 0)


def test_the_last_pass_closes_the_gaps_between_crowns():
    heights, tops = np.full((40, 40), 20.0), [(r, c) for r in (10, 30) for c in (10, 30)]
    assert grown(heights, *tops)[20, 20] == 0
    assert grown(heights, *tops, close_gaps=True).all()


def test_a_crown_does_not_climb_its_neighbour():
    labels = grown(domes((30, 50), [(15, 15, 12, 3), (15, 30, 20, 5)]), (15, 15), close_gaps=True)
    assert (labels[15, 12], labels[15, 25]) == (1, 0)


def test_crowns_stay_on_the_canopy_mask_unless_their_top_is_off_it():
    heights = np.maximum(domes((40, 60), [(20, 15, 30, 4)]), 4)
    assert grown(heights, (20, 15), edge_fraction=0.0, gap_share=0.0)[20, 28] == 1
    labels = grown(heights, (20, 15), edge_fraction=0.0)
    assert labels[20, 28] == 0
    assert grown(heights, (20, 35))[20, 39] == 1


def test_all_three_steps_outline_a_dome():
    patch = patch_of(domes((40, 40), [(20, 20, 20, 4)]))
    assert areas(marble.find_trees(patch, MarbleSettings(), 2.0)) == [(patch.heights > 0).sum() / 4]


def test_a_crown_ends_at_a_share_of_its_height():
    heights = cones((50, 50), 0.5, [(25, 25, 20)], slope=2.0)
    np.testing.assert_array_equal(grown(heights, (25, 25), close_gaps=True), heights >= 11)


def test_a_cell_in_two_seeds_goes_to_the_one_with_more_weight_on_it():
    centres, seats = np.array([[[0, 1, 0], [0, 5, 0]]] * 2), np.array([[2.0, 2.0], [1.0, 2.0]])
    labels = _projections((1, 9), centres, seats, np.full((2, 2), 0.5))
    assert labels.tolist() == [[1, 1, 1, 2, 2, 2, 2, 2, 0]]


def test_rounding_takes_only_new_cells_from_a_region():
    before = (distances((41, 41), 20, 20, 1) <= 8).astype(np.int32)
    before[20, 20:36] = 1
    wider = before | (distances((41, 41), 20, 20, 1) <= 10)
    wider[5:20, 20] = 1
    middle = np.array([20])
    kept, goes_on = supervised(before, wider, middle, middle, GrowingSettings(**UNRESTRAINED))
    assert goes_on.all()
    assert kept[20, 35] == 1, "the old spur"
    assert kept[5, 20] == 0, "the new spur"


def test_crowns_do_not_grow_into_cells_without_data():
    heights = cones((41, 41), 0.5, [(20, 20, 20)], slope=1.0)
    heights[:, 24:] = np.nan
    labels = grown(heights, (20, 20), **UNRESTRAINED)
    assert labels[20, 23] == 1
    assert not labels[:, 24:].any()


@pytest.mark.parametrize("corner", [0, 5])
def test_a_seat_is_cut_off_at_the_edge_of_the_raster(corner):
    centres = np.array([[[corner, corner, 10.0]]])
    seeds = _projections((6, 6), centres, np.array([[1.0]]), np.array([[1.0]]))
    np.testing.assert_array_equal(seeds, distances((6, 6), corner, corner, 1) <= 1)


def test_a_tree_leans_by_its_own_marbles_whatever_stands_far_away():
    # The tip stands to one side of a broad crown, so each larger marble rests further aside.
    crooked = np.maximum(
        cones((120, 240), 0.25, [(60, 60, 12)], 2), cones((120, 240), 0.25, [(60, 66, 11)], 0.8)
    )
    with_giant = np.maximum(crooked, cones((120, 240), 0.25, [(60, 180, 45)], 4))
    alone, beside = (tops_of(each, 0.25).columns["lean"][0] for each in (crooked, with_giant))
    assert alone > 0
    assert beside == alone
