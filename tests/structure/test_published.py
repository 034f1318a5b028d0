"""Wang et al. (2008) as published, rule by rule."""

import numpy as np
import pytest

from crownwise.core.points import Points
from crownwise.core.raster.grid import Grid
from crownwise.core.settings.structure import Crown3dSettings, LayerSettings
from crownwise.core.structure.layers import find_layers
from crownwise.core.structure.published_regions import brightness_levels, crown_cells, slice_regions
from crownwise.core.structure.published_trees import children, find_published_crowns
from crownwise.core.structure.voxels import Voxels

GRID = Grid(0, 20, 0.5, 40, 40)


def boxes(*corners):
    """Labels from (first row, last row + 1, first column, last column + 1)."""
    labels = np.zeros(GRID.shape, np.int32)
    for number, (north, south, west, east) in enumerate(corners, 1):
        labels[north:south, west:east] = number
    return labels


def voxels_of(x, y, z, thickness=100):
    kinds = np.ones(len(x), np.uint8)
    return Voxels.of([Points(x, y, z, kinds, 0 * kinds)], GRID, thickness, 1.0)


def test_brightness_splits_at_20_and_80_percent_of_each_study_cell():
    counts = np.zeros((3, 80), np.int64)
    counts[0, :20], counts[0, 40:60] = np.arange(1, 21), np.arange(101, 121)
    levels = brightness_levels(counts, Grid(0, 20, 0.5, 3, 80))
    assert levels[0].tolist() == ([1] * 4 + [2] * 11 + [3] * 5 + [0] * 20) * 2


@pytest.mark.parametrize(("level", "widest_gap", "least_side"), [(1, 2, 3), (2, 4, 2), (3, 6, 1)])
def test_brighter_cells_close_wider_gaps_and_keep_smaller_specks(level, widest_gap, least_side):
    for gap in (widest_gap, widest_gap + 1):
        walls = boxes((5, 35, 5, 10), (5, 35, 10 + gap, 25)) > 0
        assert crown_cells(level * walls)[20, 5:25].all() == (gap == widest_gap)
    for side in (least_side, least_side - 1):
        speck = boxes((5, 5 + side, 5, 5 + side))
        assert crown_cells(level * speck).any() == (side == least_side)


def test_regions_from_above_grow_until_they_meet_and_new_tops_appear_outside():
    levels = 2 * (boxes((10, 16, 4, 20), (30, 33, 30, 33)) > 0)
    assert slice_regions(levels, boxes()).max() == 2
    regions = slice_regions(levels, boxes((11, 15, 6, 10), (11, 15, 14, 18)))
    assert (regions == boxes((10, 16, 4, 12), (10, 16, 12, 20), (30, 33, 30, 33))).all()


def test_a_region_from_above_grows_only_over_foliage():
    own, beyond_a_gap = (5, 15, 5, 12), (5, 15, 15, 25)
    levels = 1 * (boxes(own, beyond_a_gap) > 0)
    assert (slice_regions(levels, boxes(own)) == boxes(own, beyond_a_gap)).all()


def test_a_region_is_the_outline_of_its_foliage():
    above, ring = boxes((5, 25, 5, 25)), boxes((5, 25, 5, 25), (7, 23, 7, 23)) == 1
    assert (slice_regions(2 * ring, above) == above).all()
    assert (slice_regions(2 * boxes((8, 12, 8, 12)), above) == boxes((8, 12, 8, 12))).all()


@pytest.mark.parametrize(
    ("upper", "lower", "continues"),
    [
        pytest.param((0, 2, 0, 10), (0, 20, 1, 30), True, id="90 % of the upper"),
        pytest.param((0, 2, 0, 10), (0, 20, 2, 30), False, id="80 % of the upper"),
        pytest.param((0, 20, 1, 30), (0, 2, 0, 10), True, id="90 % of the lower"),
        pytest.param((0, 20, 2, 30), (0, 2, 0, 10), False, id="80 % of the lower"),
        # Ten by ten cells have a mean radius of 5.64.
        pytest.param((0, 10, 0, 10), (0, 10, 5, 15), True, id="centres 5 apart"),
        pytest.param((0, 10, 0, 10), (0, 10, 6, 16), False, id="centres 6 apart"),
        pytest.param((5, 15, 0, 10), (3, 17, 4, 18), False, id="within the larger radius only"),
        pytest.param((0, 1, 0, 30), (1, 2, 0, 30), True, id="near centres without overlap"),
    ],
)
def test_one_of_three_conditions_continues_a_crown(upper, lower, continues):
    child = children(boxes(upper), boxes(lower), np.zeros(1), Crown3dSettings().min_overlap)
    assert child.tolist() == [0 if continues else -1]


def test_the_tree_that_began_first_chooses_first_and_takes_one_child():
    two, one = boxes((0, 4, 0, 4), (0, 5, 10, 15)), boxes((0, 10, 0, 20))
    assert children(two, one, np.array([3, 7]), 0.8).tolist() == [0, -1]
    assert children(two, one, np.array([7, 3]), 0.8).tolist() == [-1, 0]
    assert children(one, two, np.zeros(1), 0.8).tolist() == [1]


def test_a_tree_is_its_stack_of_prisms():
    # A stepped crown of 4, 9 and 16 m², and a crown of 4 m² below it.
    widths = {20.5: 4, 19.5: 6, 18.5: 8, 9.5: 4, 8.5: 4}
    rows, cols, z = np.hstack(
        [
            [*(np.indices((n, n)).reshape(2, -1) + 20 - n // 2), [z] * n**2]
            for z, n in widths.items()
        ]
    )
    voxels, place = voxels_of(*GRID.xy(rows, cols), z), (GRID, GRID.whole, GRID.whole)
    found = find_published_crowns(voxels, np.zeros(GRID.shape), Crown3dSettings(), place).columns
    assert found["height"].tolist() == [20.5, 9.5]
    assert found["crown_base"].tolist() == [18, 8]
    assert found["volume"] == pytest.approx([4 / 2 + 9 + 16, 4 / 2 + 4], abs=0.3)
    assert found["overtopped"].tolist() == [False, True]
    assert found["point_count"].tolist() == [116, 32]
    tall = Crown3dSettings(min_height=10.0)
    assert len(find_published_crowns(voxels, np.zeros(GRID.shape), tall, place).keys) == 1


def layers_of(z, method, **settings):
    x, y = np.random.default_rng(0).uniform(0, 20, (2, len(z)))
    chosen = LayerSettings(method=method, **settings)
    return find_layers(voxels_of(x, y, z, 50), 40, np.ones(1), chosen)


def test_a_layer_spans_the_inflexions_of_the_point_profile():
    # Smoothed by 4 m, a normal distribution of 3 m has its inflexions 5 m from its mean.
    found = layers_of(np.random.default_rng(1).normal(30, 3, 30_000), "published", smoothing=4.0)
    assert (found.layers.bottom.tolist(), found.layers.top.tolist()) == ([25], [35])
    assert found.profile.sum() == pytest.approx(30_000, abs=10)


def test_a_shoulder_without_a_dip_is_a_layer_only_as_published():
    random = np.random.default_rng(1)
    z = np.r_[random.normal(20, 1.5, 4000), random.normal(15, 1.5, 2000)]
    assert len(layers_of(z, "improved").layers.cell) == 1
    found = layers_of(z, "published").layers
    assert (found.bottom + found.top) / 2 == pytest.approx([20, 15], abs=0.8)
