import numpy as np
import pytest

from crownwise.core.settings.watershed import CrownSettings, WindowSettings
from crownwise.core.trees.tops import window_tops
from crownwise.core.trees.watershed import watershed_crowns
from support.files import cones


def tops(heights, cell=1.0, min_height=2, **settings):
    window = WindowSettings(**{"smoothing": 0, "window_growth": 0, **settings})
    return list(zip(*window_tops(np.array(heights, np.float32), cell, window, min_height)))


@pytest.mark.parametrize(
    ("row", "radius", "expected"),
    [
        ([0, 9, 9, 9, 9, 9, 0], 1, [3]),
        ([0, 9, 9, 0], 1, [1]),
        ([0, 5, 5, 5, 5, 9, 0], 1, [5]),
        ([0, 9, 0, 9, 0], 2, [1]),
        ([0, 8, 0, 9, 0], 2, [3]),
        ([0, 8, 0, 9, 0], 1.9, [1, 3]),
        ([0, 1.5, 0], 1, []),
        ([np.nan, 7, np.nan], 1, [1]),
    ],
    ids=["plateau", "even plateau", "shoulder", "tie", "wide", "narrow", "too low", "nodata"],
)
def test_local_maxima(row, radius, expected):
    assert [col for _, col in tops([row], window_radius=radius)] == expected


def test_the_window_grows_with_height():
    row = [[0, 5, 0, 0, 6, 0, 0, 0, 0, 0, 30, 0, 0, 31, 0]]
    assert [col for _, col in tops(row, window_radius=1, window_growth=0.1)] == [1, 4, 13]


def test_a_top_sits_on_the_unsmoothed_high_point():
    heights = cones((21, 21), 0.5, [(10, 10, 20)], slope=0.5)
    heights[10, 11] = 20.1
    assert tops(heights, 0.5, smoothing=0.5) == [(10, 11)]


def test_crowns_meet_in_the_valley_and_end_at_their_edge():
    heights = cones((31, 41), 0.5, [(15, 14, 20), (15, 27, 20)])
    settings = CrownSettings(edge_fraction=0.4, crown_radius=20)
    labels = watershed_crowns(heights, 0.5, np.array([15, 15]), np.array([14, 27]), settings, 2)
    np.testing.assert_array_equal(labels, (heights >= 8) * np.where(np.arange(41) <= 20, 1, 2))


def test_a_crown_ends_at_its_largest_radius():
    settings = CrownSettings(crown_radius=2, crown_growth=0)
    labels = watershed_crowns(np.full((9, 9), 9, np.float32), 1, *np.array([[4], [4]]), settings, 2)
    assert labels.sum() == 13
