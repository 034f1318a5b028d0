"""The arithmetic of a comparison, against answers worked out by other means."""

from itertools import combinations

import numpy as np
import pytest

from crownwise.core.change.fates import Canopies, crown_parts, judge
from crownwise.core.change.growth import Growth, TopSample, expected_highest, measure_growth
from crownwise.core.change.stock import height_power
from crownwise.core.raster.grid import Grid, Window
from crownwise.core.raster.regions import Regions
from crownwise.core.raster.views import Highest, InMemory
from crownwise.core.settings.change import ChangeSettings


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


def verdict(earlier, later, growth=0.0, noise=0.1, is_hit=None):
    """Of the one crown in `earlier`, on cells of 0.5 m with a measurement in each."""
    is_hit = np.ones(earlier.shape, bool) if is_hit is None else is_hit
    canopies = Canopies(0.5, earlier.astype("f4"), later.astype("f4"), is_hit, 4.0, 1.0)
    crowns = crown_parts(Regions.of_labels((earlier > 0).astype(int), 1), canopies)
    found = judge(crowns, canopies, Growth(np.array([growth]), np.array([noise])), ChangeSettings())
    return found["status"][0], found["reason"][0], found["crown_loss"][0]


@pytest.mark.parametrize(
    ("height", "measured", "cut", "noise", "is_broken"),
    [
        (15, 2.2, 2.2, 0.1, True),
        (15, 1.8, 2.2, 0.1, False),  # Under 2 m.
        (30, 3.2, 3.2, 0.1, True),
        (30, 2.8, 2.8, 0.1, False),  # Under a tenth of the height.
        (20, 3.2, 3.2, 1.0, True),
        (20, 2.8, 2.8, 1.0, False),  # Under three times the noise.
        (20, 3.2, 1.8, 0.1, False),  # The sample is lower, but the canopy has kept its top.
    ],
)
def test_a_top_is_broken_when_it_has_sunk_beyond_doubt(height, measured, cut, noise, is_broken):
    out = 0.5 * np.hypot(*np.indices((41, 41)) - 20)
    cone = np.where(out <= 4, height - 1.5 * out, 0)
    found = verdict(cone, np.minimum(cone, height - cut), -measured, noise)
    assert found[:2] == (("damaged", "top") if is_broken else ("standing", ""))


@pytest.mark.parametrize(
    ("columns", "pulses", "is_torn"), [(7, 99, False), (8, 99, True), (9, 6, True), (9, 5, False)]
)
def test_a_crown_is_torn_when_six_pulses_show_that_two_fifths_are_gone(columns, pulses, is_torn):
    earlier = np.pad(np.full((20, 20), 20.0), 10)
    earlier[20, 18] += 0.5
    later, is_hit = earlier.copy(), np.zeros(earlier.shape, bool)
    later[:, 30 - columns :] = 0
    is_hit.flat[np.flatnonzero(later < earlier)[:pulses]] = True
    status, reason, loss = verdict(earlier, later, is_hit=is_hit)
    assert (status, reason) == (("damaged", "crown") if is_torn else ("standing", ""))
    assert loss == pytest.approx(100 * columns / 20)
