"""What makes a layer in a profile, rule by rule."""

import numpy as np
import pytest

from crownwise.core.points import Points
from crownwise.core.raster.grid import Grid
from crownwise.core.settings.structure import LayerSettings
from crownwise.core.structure.layers import BIN, _peaks, _ranges, _zones, find_layers
from crownwise.core.structure.voxels import Voxels

GRID = Grid(0, 20, 0.5, 40, 40)


@pytest.mark.parametrize(
    ("profile", "peaks"),
    [
        pytest.param([0, 0, 1000, 400, 800, 0], [2, 4], id="a clear dip"),
        pytest.param([0, 0, 1000, 600, 800, 0], [2], id="a dip of a quarter"),
        pytest.param([0, 0, 5, 2, 4, 0], [2], id="too few voxels to tell"),
    ],
)
def test_a_second_layer_needs_a_dip_that_is_deep_and_no_chance(profile, peaks):
    assert _peaks(np.array([profile], float), LayerSettings()).tolist() == peaks


def test_layers_meet_at_the_lowest_bin_between_them():
    profile = np.array([[0, 9, 7, 5, 2, 6, 0.0]])
    assert _zones(profile, np.array([1, 5])).tolist() == [0, 0, 0, 0, 1, 1, 1]


@pytest.mark.parametrize(("bump", "bottom"), [(10, 5), (30, 2)])
def test_a_bend_in_the_tail_does_not_widen_a_layer(bump, bottom):
    profile = np.array([[0, 0, bump, bump, bump + 5, 100, 0, 0.0]])
    first, beyond = _ranges(profile, np.array([5]), np.zeros(8, int))
    assert (first.tolist(), beyond.tolist()) == ([bottom], [6])


def storeys(upper, lower, **settings):
    """Two storeys, each 2 m deep, over these rows and columns of one cell."""
    parts = []
    for (rows, cols), base in ((upper, 20), (lower, 5)):
        row, col, z = (v.ravel() for v in np.meshgrid(rows, cols, base + BIN * np.arange(4)))
        kinds = np.ones(len(z), np.uint8)
        parts.append(Points(*GRID.xy(row, col), z + 0.2, kinds, 0 * kinds))
    return find_layers(Voxels.of(parts, GRID, 50, 1.0), 40, np.ones(1), LayerSettings(**settings))


def test_the_overlap_is_what_both_layers_cover_as_a_share_of_the_smaller():
    found = storeys((range(5, 25), range(5, 25)), (range(5, 15), range(21, 31)))
    assert found.overlap.tolist() == [0.4]


@pytest.mark.parametrize(("min_cover", "count"), [(0.06, 2), (0.07, 1)])
def test_a_layer_needs_the_least_cover(min_cover, count):
    # The lower storey covers 100 of 1,600 columns.
    found = storeys((range(5, 25), range(5, 25)), (range(5, 15), range(5, 15)), min_cover=min_cover)
    assert len(found.layers.cell) == count


def test_a_line_of_voxels_is_no_layer_even_without_a_least_cover():
    found = storeys((range(5, 25), range(5, 25)), ([30], range(40)), min_cover=0.0)
    assert len(found.layers.cell) == 1
