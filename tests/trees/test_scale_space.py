import numpy as np
import pytest

from crownwise.core.errors import CrownwiseError
from crownwise.core.raster.basins import find_basins
from crownwise.core.raster.regions import RegionShapes
from crownwise.core.settings.scale_space import HypothesisSettings
from crownwise.core.trees.scale_space import memberships
from crownwise.core.trees.scale_space import method as scale_space
from crownwise.core.workflows import ScaleSpaceSettings, find_scale_space_trees
from support.canopies import areas, distances, domes, patch_of, places
from support.files import cones, save_raster


def trees_of(heights, ndvi=None, **settings):
    patch = patch_of(heights, **({} if ndvi is None else {"ndvi": ndvi.astype(np.float32)}))
    return scale_space.find_trees(patch, HypothesisSettings(**settings), 2.0)


def chosen(*levels):
    """Labels from levels of (first cell, last cell + 1, membership) along one row."""
    made = []
    for level in levels:
        labels = np.zeros((1, 12), dtype=np.int32)
        for number, (start, stop, _) in enumerate(level, 1):
            labels[0, start:stop] = number
        values = np.array([region[2] for region in level])
        names = ("membership", "m_size", "m_circularity")
        made.append(scale_space.Hypotheses(labels, dict.fromkeys(names, values)))
    labels, _ = scale_space.best_hypotheses(made, HypothesisSettings().same_tree_overlap)
    return "".join(map(str, labels[0]))


def test_levels_go_up_in_half_octaves():
    sigmas = scale_space.level_sigmas(HypothesisSettings(smallest_sigma=1.0, largest_sigma=4.0))
    assert sigmas == pytest.approx([1, 2**0.5, 2, 8**0.5, 4])


def test_cells_climb_to_their_summit():
    labels, _, cols = find_basins(np.array([[1, 5, 4, 1, 2, 2.5, 3, 3, np.nan, 1]]))
    assert labels.tolist() == [[1, 1, 1, 1, 2, 2, 2, 2, 0, 3]]
    assert cols.tolist() == [1, 6, 9]


def test_each_tree_is_taken_from_the_level_that_suits_it():
    boughs = cones((50, 90), 0.5, [(25 + r, 25 + c, 22) for r in (-6, 6) for c in (-6, 6)], 2)
    broad = np.maximum(domes((50, 90), [(25, 25, 20, 8)]), boughs * (boughs > 18))
    heights = np.maximum(broad, domes((50, 90), [(25, 65, 12, 2.5), (25, 75, 12, 2.5)]))
    assert len(trees_of(heights, largest_sigma=0.4)) == 7
    assert len(trees_of(heights, smallest_sigma=4.0)) == 2
    found = trees_of(heights)
    assert places(found) == [(25, 25), (25, 65), (25, 75)]
    assert found.columns["sigma"][found.cols.argmin()] > found.columns["sigma"][found.cols.argmax()]


def test_the_laplacian_ends_a_crown_at_its_edge_and_the_inverted_surface_in_the_valley():
    out = distances((60, 60), 30, 30)
    heights = np.where(out <= 4, 15 - 0.1 * out**2, (10 - 0.1 * out) * (out <= 9))
    assert areas(trees_of(heights))[0] == pytest.approx(np.pi * 81, rel=0.05)
    found = trees_of(heights, segmentation="laplacian", largest_sigma=2.3, min_membership=0.6)
    assert areas(found) == [pytest.approx(np.pi * 16, rel=0.3)]


def test_size_membership():
    values = memberships.size(np.array([0, 10, 20, 700, 2275, 3850, 5000]), HypothesisSettings())
    assert values.tolist() == [0, 0.5, 1, 1, 0.5, 0, 0]
    assert len(trees_of(domes((20, 20), [(10, 10, 9, 0.7)]))) == 0
    assert len(trees_of(domes((20, 20), [(10, 10, 9, 1.5)]))) == 1


@pytest.mark.parametrize(("border", "square"), [(0.0, 0.0), (0.5, 0.47)])
def test_circularity_membership(border, square):
    labels = (distances((70, 140), 35, 35, 1) <= 30).astype(np.int32)
    labels[5:65, 75:135] = 2
    regions = RegionShapes(labels, np.array([35, 35]), np.array([35, 100]))
    values = memberships.circularity(regions, HypothesisSettings(border_membership=border))
    assert values == pytest.approx([1, square], abs=0.01)


def test_a_wall_is_not_round_enough():
    heights = np.zeros((20, 80))
    heights[8:12, 5:75] = 5 - 0.01 * distances((20, 80), 10, 40)[8:12, 5:75]
    assert len(trees_of(heights)) == 0
    assert len(trees_of(heights, min_membership=0.01)) == 1


def test_a_rating_of_zero_is_no_tree_even_without_a_lowest_rating():
    heights = domes((20, 20), [(10, 10, 9, 3)])
    for vitality, count in ((0.8, 1), (-0.5, 0)):
        assert len(trees_of(heights, np.full((20, 20), vitality), min_membership=0.0)) == count


def test_a_bowl_is_not_convex():
    out = distances((41, 41), 20, 20)
    bowl = 15 - 5 * np.exp(-(out**2) / 18)
    level = scale_space.hypotheses(bowl, 0.5, 1.0, HypothesisSettings("laplacian"), 2.0)
    dome = scale_space.hypotheses(25 - bowl, 0.5, 1.0, HypothesisSettings("laplacian"), 2.0)
    assert (level.labels[20, 20] > 0, dome.labels[20, 20] > 0) == (False, True)


@pytest.mark.parametrize(
    ("ndvi", "vitality"),
    [(-0.2, []), (0.25, [0.4]), (0.5, [0.8]), (0.75, [0.9]), (np.nan, [np.nan])],
)
def test_vitality_membership_and_the_minimum_of_all_four(ndvi, vitality):
    found = trees_of(domes((30, 30), [(15, 15, 15, 5)]), np.full((30, 30), ndvi)).columns
    assert found["m_vitality"] == pytest.approx(vitality, nan_ok=True)
    assert found["membership"] == pytest.approx(np.nan_to_num(vitality, nan=1), abs=0.02)


def test_the_best_of_strongly_overlapping_hypotheses_wins():
    assert chosen([(0, 6, 0.6)], [(2, 8, 0.9)]) == "001111110000"
    assert chosen([(0, 3, 0.5), (4, 7, 0.6)], [(0, 12, 0.7)]) == "1" * 12
    assert chosen([(0, 3, 0.5), (4, 7, 0.8)], [(0, 12, 0.7)]) == "222011100000"


def test_weak_overlap_is_two_trees_and_the_better_keeps_the_shared_cells():
    assert chosen([(0, 6, 0.6)], [(4, 10, 0.9)]) == "222211111100"


def test_position_is_the_centroid_and_radius_that_of_the_area():
    out = distances((40, 40), 20, 20)
    found = trees_of((out <= 5) * (20 - 0.5 * distances((40, 40), 20, 25)))
    assert places(found) == [(20, 20)]
    assert found.columns["height"] == [20]
    assert found.columns["radius"] == pytest.approx([5], abs=0.05)


@pytest.mark.parametrize("wrong", [{"smallest_sigma": 9.0}, {"large_area": 5000.0}])
def test_settings_out_of_order_are_refused(wrong):
    with pytest.raises(CrownwiseError, match=r"Swap them|out of order"):
        HypothesisSettings(**wrong)


def test_a_crown_ends_at_a_share_of_its_height():
    heights = cones((50, 50), 0.5, [(25, 25, 20)], slope=2.0)
    assert areas(trees_of(heights)) == [pytest.approx(np.pi * 4.5**2, rel=0.02)]


def test_a_green_bough_does_not_displace_its_crown():
    heights = domes((40, 40), [(20, 20, 15, 6)])
    heights = np.maximum(heights, domes((40, 40), [(20, 28, 15, 2)]))
    ndvi = np.where(distances((40, 40), 20, 28) <= 2, 0.6, 0.15)
    assert len(trees_of(heights, ndvi, largest_sigma=0.4)) == 2
    assert places(trees_of(heights, ndvi)) == [(20, 20)]


def test_as_published_the_greenest_outline_wins():
    levels = [
        scale_space.Hypotheses(
            (distances((40, 40), 20, 20) <= radius).astype(np.int32),
            {
                "membership": np.array([min(shape, vitality)]),
                **dict.fromkeys(("m_size", "m_circularity"), np.array([shape])),
            },
        )
        for radius, shape, vitality in ((6, 0.9, 0.3), (2, 0.6, 0.8))
    ]
    for with_vitality, winner in ((False, 0.3), (True, 0.6)):
        assert scale_space.best_hypotheses(levels, 0.5, with_vitality)[1]["membership"] == [winner]


def test_as_published_nothing_under_the_border_of_circularity_is_a_tree(tmp_path):
    rows, cols = np.indices((50, 90))
    # An ellipse with axes of 1 to 2 has a circularity of 0.5.
    out = np.hypot((rows - 25) / 6, (cols - 65) / 12)
    heights = np.maximum(domes((50, 90), [(25, 20, 15, 4)]), (out <= 1) * (15 - 3 * out**2))
    chm = save_raster(tmp_path / "chm.tif", heights.astype(np.float32), 0.5)
    for ratings, count in (("improved", 2), ("published", 1)):
        settings = ScaleSpaceSettings(memberships=ratings)
        assert find_scale_space_trees(chm=chm, settings=settings).tree_count == count


def test_as_published_a_green_bough_displaces_its_crown():
    heights = np.maximum(domes((40, 40), [(20, 20, 15, 6)]), domes((40, 40), [(20, 28, 15, 2)]))
    ndvi = np.where(distances((40, 40), 20, 28) <= 2, 0.6, 0.05).astype(np.float32)
    settings = HypothesisSettings(low_circularity=0.05, min_membership=0.01)
    found = [
        places(scale_space.find_trees(patch_of(heights, ndvi=ndvi), settings, 2.0, 0.5, published))
        for published in (False, True)
    ]
    assert [any(col > 25 for _, col in trees) for trees in found] == [False, True]


def test_a_round_twig_does_not_displace_a_crown_of_the_right_size():
    levels = [
        scale_space.Hypotheses(
            (np.arange(9)[None] < cells).astype(np.int32),
            dict(zip(("membership", "m_size", "m_circularity"), np.array([[min(m), *m]]).T)),
        )
        for cells, m in ((2, (0.2, 1.0)), (9, (1.0, 0.7)))
    ]
    assert scale_space.best_hypotheses(levels, 0.5)[0].all()
