"""The rules that choose the tops of the 3D crowns, visible and covered."""

import numpy as np
import pytest

from crownwise.core.io.points.output import unclassified
from crownwise.core.raster.grid import Grid
from crownwise.core.settings.structure import Crown3dSettings
from crownwise.core.structure.covered import covered_tops, log_odds
from crownwise.core.structure.tops import Tops, joined_peaks
from crownwise.core.structure.under_canopy import Places, places_under_canopy

ONE_TOP = Tops(*np.array([[5.0], [5.0], [20.0], [3.0]]))


@pytest.mark.parametrize(
    ("apart", "dip", "settings", "is_one"),
    [
        (3, 2, {}, True),
        (3, 3, {}, False),
        (3, 2, {"peak_dip": 1.5}, False),
        (5, 1, {}, False),
        (5, 9, {"top_spacing": 6.0}, True),
    ],
)
def test_peaks_join_near_the_middle_of_one_crown_or_when_too_close(apart, dip, settings, is_one):
    canopy = np.full((1, 9), 20.0 - dip)
    canopy[0, [0, apart]] = 19.5, 20
    # Crowns with radii of 3 and 4 m have together one of 5 m.
    peaks, areas = np.array([[0, 0], [0, apart]]), np.pi * np.array([9, 16])
    radii = joined_peaks(peaks, areas, canopy, 1.0, Crown3dSettings(**settings))
    assert radii == pytest.approx([0, 5] if is_one else [3, 4])


@pytest.mark.parametrize(
    ("place", "odds", "heights"),
    [
        pytest.param((0, 0, 9), 1, [10, 9], id="far from all"),
        pytest.param((0, 0, 9), 0, [10], id="unlikely"),
        pytest.param((5, 7.5, 9), 1, [10], id="beside a likelier one"),
        pytest.param((5, 7.5, 9), 3, [9], id="beside a less likely one"),
        pytest.param((5, 7.5, 3), 1, [10, 3], id="a storey lower"),
        pytest.param((5, 4, 18), 9, [10], id="beside a visible top"),
        pytest.param((5, 3, 18), 1, [10, 18], id="just clear of it"),
    ],
)
def test_the_likeliest_place_bars_those_of_its_storey_around_it(place, odds, heights):
    places = Places(*np.array([(5, 5, 10), place], float).T, None)
    assert covered_tops(places, np.array([2, odds]), ONE_TOP, 1.5).height.tolist() == heights


def test_the_network_is_a_sum_of_rectified_sums():
    weights = {"hidden": [[1, -1], [2, 0]], "hidden_bias": [0, 1], "out": [1, 10], "out_bias": [-3]}
    weights = {name: np.array(values, float) for name, values in weights.items()}
    evidence = np.tile([[3.0, -1], [1, 0]], 3000)
    assert log_odds(evidence, weights).tolist() == [2, 17] * 3000


def test_places_are_covered_points_or_peaks_whatever_the_order_and_duplicates():
    peak, flank, covered, low = (5.5, 5.5, 20), (6.5, 5.5, 19.5), (5.2, 5.2, 9.9), (5.5, 5.5, 2)
    xyz = np.array([peak, flank, covered, (5.7, 5.7, 9.1), low, (5.5, 5.5, 0), (4.5, 5.5, -0.2)])
    first, second = (
        places_under_canopy([unclassified(points)], Grid(0, 12, 1, 12, 12), ONE_TOP)
        for points in (xyz, np.r_[xyz[::-1], xyz[-3:]])
    )
    assert np.column_stack(first[:3]) == pytest.approx(np.array([covered, peak]), abs=0.07)
    assert np.array_equal(first.evidence, second.evidence)
