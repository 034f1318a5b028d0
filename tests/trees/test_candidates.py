"""The rules between the network and the crowns, on answers that are made up here."""

import numpy as np
import pytest

from crownwise.core.trees.automatic.candidates import accepted, find_candidates
from crownwise.core.trees.automatic.crowns import draw_crowns
from crownwise.core.trees.automatic.network import OFFSET_CELLS, Answers

SHAPE, MIDDLE = (61, 61), 30
SOUTH, EAST = MIDDLE - np.indices(SHAPE)
APART, EVERYWHERE = np.hypot(SOUTH, EAST), np.ones(SHAPE, bool)
THRESHOLDS = {"threshold": 0.22, "size_bonus": 0.8, "alone_bonus": 1.5, "conifer_bonus": 0.6}


def answers(strength=2.0, radius=4.0, offset=0, conifer=-9.0, cover=9.0):
    """One peak. All cells point to a place `offset` cells east of it."""
    layers = {
        "centre": strength - APART,
        "south": SOUTH / OFFSET_CELLS,
        "east": (EAST + offset) / OFFSET_CELLS,
        "size": np.log(radius / OFFSET_CELLS),
        "cover": cover,
        "conifer": conifer,
    }
    return Answers(*(np.full(SHAPE, layers.get(x, -9), np.float32) for x in Answers._fields))


def trees(given):
    return accepted(find_candidates(given, EVERYWHERE), THRESHOLDS)


@pytest.mark.parametrize(
    ("change", "count"),
    [
        ({"strength": 1}, 1),
        ({"strength": 1, "offset": 1}, 1),
        ({"strength": 1, "offset": 4}, 0),
        ({"strength": 1, "cover": -1}, 0),
        ({"strength": 0}, 0),
        ({"strength": 0, "conifer": 9}, 1),
    ],
)
def test_which_faint_peaks_are_trees(change, count):
    assert len(trees(answers(**change))) == count


@pytest.mark.parametrize(
    ("radius", "conifer", "reach"), [(5, 9, 5), (5, -9, 7.25), (11, 9, 16.4), (11, -9, 19.7)]
)
def test_a_small_conifer_ends_sooner_than_a_broadleaf_or_a_wide_crown(radius, conifer, reach):
    given = answers(radius=radius, conifer=conifer)
    labels = draw_crowns(given, trees(given), np.full(SHAPE, 20.0), EVERYWHERE)[2]
    assert APART[labels > 0].max() == pytest.approx(reach, abs=0.6)


def test_the_top_is_not_on_the_flank_of_a_taller_neighbour():
    given, heights = answers(radius=8), 20 - APART / 2
    heights[:, MIDDLE + 7 :] = 30
    rows, cols, _ = draw_crowns(given, trees(given), heights, EVERYWHERE)
    assert (rows[0], cols[0]) == (MIDDLE, MIDDLE)


@pytest.mark.parametrize(
    ("peaks", "left"),
    [
        # A crown of radius 8 claims the peaks within 0.7 of it: 5.6 cells.
        ({10: 5, 15: 4}, [10]),
        ({10: 5, 16: 4}, [10, 16]),
        ({10: 4, 15: 5}, [15]),
        ({10: 4, 15: 4}, [10]),
        # The second peak is a lobe of the first, so it is no tree that could claim the third.
        ({10: 5, 15: 4, 20: 3}, [10, 20]),
        ({10: 3, 15: 5, 20: 4}, [15]),
    ],
)
def test_a_peak_in_a_stronger_ones_crown_is_claimed_and_claims_no_other(peaks, left):
    nothing = np.zeros(SHAPE, np.float32)
    given = answers(radius=8)._replace(centre=nothing - 9, south=nothing, east=nothing)
    given.centre[MIDDLE, list(peaks)] = list(peaks.values())
    assert find_candidates(given, EVERYWHERE).cols.tolist() == left
