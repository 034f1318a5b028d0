"""The arithmetic of a comparison, against answers worked out by other means."""

from itertools import combinations

import numpy as np
import pytest

from crownwise.core.change.growth import TopSample, expected_highest, measure_growth
from crownwise.core.change.stock import height_power
from crownwise.core.raster.grid import Grid, Window
from crownwise.core.raster.views import Highest, InMemory


def test_the_expected_highest_is_the_mean_over_all_draws():
    heights = [[9.0, 7.5, 7.0, 4.0, 3.5, 1.0], [20.0, 18.0, 11.0]]
    sample = TopSample(np.repeat([0, 1], [6, 3]), np.concatenate(heights))
    mean, variance = expected_highest(sample, np.array([3, 2]))
    draws = [list(map(max, combinations(own, m))) for own, m in zip(heights, (3, 2))]
    assert mean == pytest.approx([np.mean(each) for each in draws])
    assert variance == pytest.approx([np.var(each) for each in draws])


def cone_hits(rng, trees, pulses, height, passing=0.0):
    depth = 4 * np.sqrt(rng.random(trees * pulses))
    heights = np.where(rng.random(len(depth)) < passing, 0, height - depth)
    return TopSample(np.repeat(np.arange(trees), pulses), heights)


@pytest.mark.parametrize(("pulses", "passing"), [(100, 0), (8, 0), (100, 0.8)])
def test_a_sparse_or_leafless_scan_gives_the_true_growth_within_its_noise(pulses, passing):
    rng = np.random.default_rng(0)
    earlier, later = cone_hits(rng, 500, 100, 20), cone_hits(rng, 500, pulses, 21, passing)
    growth, noise = measure_growth(earlier, later, 501)
    assert np.nanmedian(growth) == pytest.approx(1, abs=0.08)
    assert 0.62 < np.mean(np.abs(growth - 1) < noise) < 0.95
    assert np.isnan(growth[500])


def test_the_power_of_the_height_comes_from_the_trees_if_they_are_enough():
    height = np.linspace(10, 30, 40)
    assert height_power(0.001 * height**2, height) == pytest.approx(2)
    assert height_power(0.001 * height[:5] ** 2, height[:5]) == 2.5


def test_another_grid_keeps_the_highest_cells():
    source = InMemory(Grid(0, 4, 1, 4, 4), np.arange(16, dtype=np.float32).reshape(4, 4))

    def read(grid):
        return Highest(source, grid).read(Window(0, 0, 2, 2)).tolist()

    assert read(Grid(0, 4, 2, 2, 2)) == [[5, 7], [13, 15]]
    assert read(Grid(0.7, 3.8, 1, 2, 2)) == [[1, 2], [5, 6]]
    assert read(Grid(0.5, 4, 0.5, 2, 2)) == [[0, 1], [0, 1]]
