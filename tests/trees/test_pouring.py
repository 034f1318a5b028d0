import numpy as np
import pytest

from crownwise.core.settings.pouring import PouringSettings
from crownwise.core.trees.pouring import method as pouring
from crownwise.core.trees.pouring.groups import inner_circles, split_groups
from crownwise.core.trees.pouring.merging import close_pairs, leaders
from crownwise.core.trees.pouring.rays import cut_at_drops
from support.canopies import areas, distances, domes, patch_of, places
from support.files import cones

UNSMOOTHED = {"low_sigma": 0.0, "high_sigma": 0.0}


def trees_of(heights, cell=0.5, **settings):
    return pouring.find_trees(patch_of(heights, cell), PouringSettings(**settings), 2.0)


def poured(profile, *tops, reach=99):
    surface = np.array([profile], dtype=np.float32)
    labels = pouring.pour(surface, surface > 0, np.zeros(len(tops), int), np.array(tops), reach)
    return labels[0].tolist()


@pytest.mark.parametrize(("height", "count"), [(15, 2), (30, 1)])
def test_tall_trees_are_smoothed_more(height, count):
    twin = cones((40, 40), 0.5, [(20, 17, height), (20, 22, height)], slope=1.5)
    assert len(trees_of(twin)) == count


def test_small_holes_do_not_split_the_tall_class():
    heights = np.full((21, 21), 30, dtype=np.float32)
    heights[9:12, 9:12] = 10
    surface = pouring.smoothed(heights, 0.5, PouringSettings())
    all_tall = pouring.smoothed(heights, 0.5, PouringSettings(class_height=0.0))
    np.testing.assert_array_equal(surface, all_tall)


def test_the_seam_between_the_classes_raises_no_tops():
    assert places(trees_of(cones((50, 50), 0.5, [(25, 25, 21)]), most_merged=1)) == [(25, 25)]


def test_tops_have_four_neighbours_and_a_plateau_counts_once():
    heights = np.full((12, 20), 5.0)
    heights[3, 3], heights[4, 4], heights[5:8, 12:15] = 7, 6, 7
    found = trees_of(heights, most_merged=1, group_ratio=100.0, **UNSMOOTHED)
    assert places(found) == [(3, 3), (4, 4), (6, 13)]


def test_regions_run_downhill_and_along_the_level_but_never_up():
    assert poured([9, 7, 7, 3, 4, 5], 0) == [1, 1, 1, 1, 0, 0]


def test_a_region_ends_at_its_reach():
    assert poured([9, 8, 7, 6, 5, 4], 0, reach=3) == [1, 1, 1, 1, 0, 0]


def test_contested_cells_are_shared_evenly_however_far_the_tops_are():
    long_slope, floor = [12, 11, 10, 9, 8, 7, 6], [3] * 6
    assert poured([*long_slope, *floor, 9], 0, 13) == [1] * 10 + [2] * 4


@pytest.mark.parametrize(("base", "count"), [(10, 3), (25, 2)])
def test_a_small_high_region_joins_its_longest_border(base, count):
    labels = np.ones((12, 20), dtype=np.int32)
    labels[:, 10:], labels[4:7, 9:12] = 2, 3
    heights = (base + labels).astype(np.float32)
    regions = pouring.DraftCrowns.of(labels, np.array([0, 0, 5]), np.array([0, 19, 10]))
    merged = pouring.merge_small(regions, heights, 0.5, PouringSettings())
    assert len(merged.rows) == count
    if count == 2:
        assert merged.labels[5, 10] == merged.labels[0, 19] != merged.labels[0, 0]
        assert places(merged) == [(0, 0), (5, 10)], "the higher top stays"


def test_a_twig_under_a_square_metre_is_no_tree():
    heights = domes((30, 30), [(15, 15, 10, 4)])
    heights[15, 23] = heights[15, 22] + 0.2
    assert len(trees_of(heights, low_area=0.0, **UNSMOOTHED)) == 2
    assert places(trees_of(heights, **UNSMOOTHED)) == [(15, 15)]


@pytest.mark.parametrize(
    ("height", "apart", "count"), [(15, 2, 1), (15, 3, 2), (25, 4, 1), (25, 5, 2)]
)
def test_close_tops_merge_and_the_higher_stays(height, apart, count):
    heights = cones((40, 44), 0.5, [(20, 20, height), (20, 20 + apart, height + 0.2)])
    found = trees_of(heights, **UNSMOOTHED)
    assert len(found) == count
    assert (20, 20 + apart) in places(found)


def test_two_close_regions_are_one_pair():
    labels, rows, cols = np.array([[1, 2, 2, 2, 3]]), np.zeros(3, int), np.array([0, 1, 4])
    assert close_pairs(labels, rows, cols, np.full(3, 2)).tolist() == [[0, 1]]


def test_at_most_four_regions_merge_in_a_step():
    chain = np.array([(n, n + 1) for n in range(5)])
    heights = np.array([1, 5, 2, 3, 9, 4])
    assert leaders(chain, heights, PouringSettings().most_merged).tolist() == [1, 1, 1, 1, 4, 4]


def hedge(length=32):
    """A flat-topped row of trees, 4.5 m wide, with a single maximum at its west end."""
    heights = np.zeros((15, length + 6), dtype=np.float32)
    heights[3:12, 3:-3] = 10 - 0.02 * distances(heights.shape, 7, 6)[3:12, 3:-3]
    return heights


def test_an_elongated_group_is_split_and_regrown():
    found = trees_of(hedge(27), **UNSMOOTHED)
    assert areas(found) == [20.25] * 3
    assert len(trees_of(hedge(22), **UNSMOOTHED)) == 1, "under 2.5 times as long as wide"


def test_circles_regrow_only_in_their_own_group():
    labels = np.zeros((24, 30), np.int32)
    labels[1:10, 1:28], labels[10:19, 1:28], labels[19:22, 1:28] = 1, 2, 3
    # This strip of the second group lies nearer to the circles of the first.
    labels[1:10, 28:], labels[10, 28:] = 2, 2
    rows, cols, level = np.array([5, 14, 20]), np.array([5, 5, 5]), np.ones(labels.shape)
    split, parents = split_groups(labels, rows, cols, np.array([40, 40, 0]), level, 0.5)
    assert sorted(parents) == [0, 0, 1, 1]
    np.testing.assert_array_equal(np.r_[0, 1, 2, 3, parents + 1][split], labels)


def test_a_group_needs_three_times_the_smallest_area():
    assert len(trees_of(hedge(27), low_area=8.0, **UNSMOOTHED)) == 3
    assert len(trees_of(hedge(27), low_area=8.0, group_area=8.0, **UNSMOOTHED)) == 1


def test_circles_stop_at_twice_the_smallest_area():
    assert len(trees_of(hedge(27), low_area=9.0, **UNSMOOTHED)) == 1
    discs = [distances((20, 40), 10, col, 1) < radius for col, radius in ((30, 4), (10, 6))]
    assert inner_circles(discs[0] | discs[1], 20)[1] == [(10, 10), (10, 30)]


@pytest.mark.parametrize(("step", "regrown"), [(0.5, True), (0.7, False)])
def test_circles_regrow_only_across_small_steps(step, regrown):
    heights = hedge(27)
    heights[3, 29] = heights[4, 29] - step
    assert (trees_of(heights, **UNSMOOTHED).labels[3, 29] > 0) == regrown


@pytest.mark.parametrize(("undergrowth", "radius"), [(6, 4), (13, 7)])
@pytest.mark.parametrize("cell", [0.25, 0.5])
def test_rays_stop_at_a_steep_drop(undergrowth, radius, cell):
    side = round(16 / cell)
    out = distances((side, side), side // 2, side // 2, cell)
    heights = np.where(out <= 4, 15, undergrowth * (out <= 7)) * (1 - 0.01 * out)
    (area,) = areas(trees_of(heights, cell, **UNSMOOTHED), cell)
    assert area == pytest.approx(np.pi * radius**2, rel=0.08)


def test_one_stopped_ray_is_an_outlier():
    out = distances((25, 25), 12, 12)
    labels, surface = (out <= 5).astype(np.int32), 20 - out
    surface[12, 20] -= 9
    middle = np.array([12])
    cut = cut_at_drops(labels, middle, middle, surface[None], 0.5, 2.5)
    np.testing.assert_array_equal(cut, labels)


def test_given_tops_off_the_apex_get_their_whole_crown_with_its_boughs():
    heights = domes((30, 70), [(15, 12, 20, 4), (15, 19, 18, 2.5), (15, 36, 20, 5), (15, 58, 9, 3)])
    rows, cols = np.array([13, 15]), np.array([11, 39])
    crowns = pouring.pouring_crowns(heights, 0.5, rows, cols, PouringSettings(), 2.0)
    assert crowns.labels[15, [7, 21, 29, 43, 58]].tolist() == [1, 1, 2, 2, 0]


@pytest.mark.parametrize(
    ("height", "metres", "joins"), [(18, 3.5, True), (22, 3.5, False), (18, 9, False)]
)
def test_a_peak_without_a_top_is_a_bough_if_it_is_lower_and_near(height, metres, joins):
    col = 12 + round(2 * metres)
    heights = cones((30, 50), 0.5, [(15, 12, 20), (15, col, height)], slope=2)
    settings = PouringSettings(most_merged=1, **UNSMOOTHED)
    crowns = pouring.pouring_crowns(heights, 0.5, np.array([15]), np.array([12]), settings, 2.0)
    assert crowns.labels[15, col] == joins


def test_a_bough_hands_its_crown_on_to_no_further_peak():
    heights = cones((30, 40), 0.5, [(15, 12, 20), (15, 19, 19), (15, 26, 18)], slope=2)
    settings = PouringSettings(most_merged=1, **UNSMOOTHED)
    crowns = pouring.pouring_crowns(heights, 0.5, np.array([15]), np.array([12]), settings, 2.0)
    assert crowns.labels[15, [12, 19, 26]].tolist() == [1, 1, 0]


def test_a_second_top_never_takes_the_region_of_the_first():
    heights = cones((30, 40), 0.5, [(15, 12, 20), (15, 19, 19), (15, 26, 18)], slope=2)
    settings, rows = PouringSettings(most_merged=1, **UNSMOOTHED), np.array([15, 15])
    crowns = pouring.pouring_crowns(heights, 0.5, rows, np.array([12, 19]), settings, 2.0)
    assert crowns.labels[15, [10, 19, 26]].tolist() == [1, 2, 2]
