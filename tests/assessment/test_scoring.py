"""Pairing, scores, luck and the shift."""

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist

from crownwise.core.assessment import assignment, pairing
from crownwise.core.assessment.findings import Findings, by_distance
from crownwise.core.assessment.outline import outline_around
from crownwise.core.assessment.plot import Plot
from crownwise.core.assessment.scores import Counts, ErrorSummary, share_interval
from crownwise.core.assessment.shift import estimate_shift
from crownwise.core.assessment.stem_crowns import grow_from_stems
from crownwise.core.assessment.tree_set import TreeSet
from crownwise.core.geometry.shapes import Shapes
from crownwise.core.workflows import AssessSettings, CancelledError
from support.trees import scattered


def row(*x, **known):
    return TreeSet.of(np.c_[x, np.zeros(len(x))], **known)


def plot_of(reference, outline=None, **settings):
    return Plot.of(reference, outline, AssessSettings(rule="distance", **settings))


def findings(reference, detected, outline=None, **settings):
    plot = plot_of(reference, outline, **settings)
    result = Findings(plot, plot.pair(plot.prepared(detected)), 0.5)
    assert result.outcomes.counts == plot.outcomes(detected).counts
    return result


def test_the_four_scores():
    counts = Counts(matched=6, false=2, missed=4)
    assert (counts.completeness, counts.correctness, counts.quality) == (0.6, 0.75, 0.5)
    assert counts.f1 == pytest.approx(2 / 3)


def test_bias_deviation_and_rmse():
    assert ErrorSummary.of(np.array([1, 3, np.nan, 5])) == pytest.approx((3, 3, 2, (35 / 3) ** 0.5))


def test_the_nearest_pair_gives_way_to_two_pairs():
    found = findings(row(0, 2.2), row(2, 4.5))
    assert found.differences(found.matches)["east"] == pytest.approx([2, 2.3])


@pytest.mark.parametrize("most_links", [20_000, 0])
def test_pairing_is_as_good_as_the_dense_solution(most_links, monkeypatch):
    monkeypatch.setattr(pairing, "_MOST_LINKS", most_links)
    reference, detected = np.random.default_rng(1).uniform(0, 110, (2, 1500, 2))
    apart = cdist(reference, detected)
    best = apart[linear_sum_assignment(np.where(apart <= 2.5, apart, 1e5))]
    found = findings(TreeSet.of(reference), TreeSet.of(detected))
    lengths = found.differences(found.matches)["distance"]
    assert len(lengths) == (best <= 2.5).sum()
    assert lengths.sum() == pytest.approx(best[best <= 2.5].sum(), abs=0.01)


@pytest.mark.parametrize("seed", range(5))
def test_the_solver_for_large_groups_weighs_a_partner_against_none(seed):
    random = np.random.default_rng(seed)
    costs = np.where(random.random((30, 24)) < 0.1, random.integers(0, 12, (30, 24)), np.inf)
    costs[-1, -1] = 3
    rows, cols = np.nonzero(np.isfinite(costs))
    partners = assignment.cheapest_partners(rows, cols, costs[rows, cols], 8.0, lambda: None)
    costs = np.c_[costs, np.where(np.eye(30), 8, np.inf)]
    assert len(set(partners)) == 30
    assert costs[np.arange(30), partners].sum() == costs[linear_sum_assignment(costs)].sum()


def test_pairing_one_large_group_can_be_cancelled_midway(monkeypatch):
    reference, detected = np.random.default_rng(1).uniform(0, 110, (2, 4000, 2))
    links = pairing.Links(*np.nonzero(cdist(reference, detected) < 2.5), None)
    links = links._replace(cost=np.random.default_rng(2).random(len(links.reference)))
    searches, search = [], assignment._shortened
    monkeypatch.setattr(assignment, "_shortened", lambda *x: searches.append(1) or search(*x))

    def check():
        if len(searches) >= 2:
            raise CancelledError("")

    with pytest.raises(CancelledError):
        pairing.best_pairs(links, check=check)
    assert len(searches) == 2


def test_feature_order_decides_no_tie():
    grid = np.indices((8, 8)).reshape(2, -1).T * 2.0
    reference, detected, pairings = TreeSet.of(grid), TreeSet.of(grid[5:] + 1), set()
    for seed in range(5):
        random = np.random.default_rng(seed)
        found = findings(reference[random.permutation(64)], detected[random.permutation(59)])
        a, b, _ = found.matches
        pairings.add(frozenset(zip(found.reference.ids[a], found.detected.ids[b])))
    assert [len(pairs) for pairs in pairings] == [59]


def test_trees_in_one_place_are_ordered_by_size():
    trees = TreeSet.of([(2, 0), (1, 5), (1, 5), (1, 3)], height=np.array([5.0, 30, 20, 40]))
    assert trees.in_order().height.tolist() == [40, 20, 30, 5]
    assert trees[np.array([0, 1, 3])].in_order().height.tolist() == [40, 30, 5]


def test_the_larger_height_tolerance_holds_and_unknown_heights_pass():
    reference = row(0, 10, 20, 30, 40, height=[10, 10, 30, 30, np.nan])
    detected = row(0, 10, 20, 30, 40, height=[13, 13.1, 24, 23.9, 50])
    found = findings(reference, detected, height_tolerance=3, height_percent=20)
    assert (found.pairing.reference_status == "matched").tolist() == [1, 0, 1, 0, 1]


def test_small_trees_count_neither_way():
    reference = row(0, 10, 20, 50, dbh=[30, 10, 10, 30], height=[20, 9, 9, 6])
    detected = row(0, 10, 30, 40, height=[20, 9, 4, 20])
    found = findings(reference, detected, min_dbh=15, min_reference_height=8, min_false_height=5)
    assert found.pairing.reference_status.tolist() == ["matched"] + ["ignored"] * 3
    assert found.pairing.detected_status.tolist() == ["matched", "ignored", "ignored", "false"]


def test_a_thick_tree_is_served_before_a_nearer_thin_one():
    found = findings(row(0, 2, dbh=[30, 10]), row(2), min_dbh=15)
    assert found.outcomes.counts == (1, 0, 0)


def test_the_outline_and_pairing_across_it():
    outline = Shapes.boxes(np.array([[0.0, -5, 10, 5]]))
    reference, detected = row(5, 10, 20), row(5, 11, 30)
    assert findings(reference, detected, outline).outcomes.counts == (1, 0, 1)
    assert findings(reference, detected, outline, across_outline=True).outcomes.counts == (2, 0, 0)


def test_scores_at_five_distances():
    counts = by_distance(plot_of(row(0, 10, 20, 30, 40, 50)), row(1, 11.5, 22, 32.5, 43, 53.1))
    assert counts == [(n, 6 - n, 6 - n) for n in range(1, 6)]


def test_results_by_class():
    reference, detected = row(0, 10, 20, height=[12, 14, 22]), row(0, 20, 40, height=[16, 22, 21])
    classes = findings(reference, detected).by_size("height", 5)
    assert classes == [(10, 15, (1, 0, 1)), (20, 25, (1, 1, 0))]


def test_the_interval_is_wilsons_and_widens_where_errors_clump():
    assert share_interval(np.zeros((10, 2)), np.arange(10) < 8) == pytest.approx(
        (0.490, 0.943), abs=1e-3
    )
    xy = np.indices((20, 20)).reshape(2, -1).T * 5.0
    even, clumped = (
        np.ptp(share_interval(xy, g)) for g in (np.arange(400) % 2 == 0, xy[:, 0] < 40)
    )
    assert clumped > 3 * even


def test_luck_explains_a_spray_but_not_a_true_map():
    trees = TreeSet.of(scattered(400, spacing=5))
    plot = plot_of(trees)
    spray = TreeSet.of(np.random.default_rng(2).uniform(0, 100, (800, 2)))
    assert plot.chance(spray).f1 == pytest.approx(plot.outcomes(spray).counts.f1, abs=0.05)
    assert 0.4 < plot.chance(trees).f1 < 0.75


def test_the_shift_is_found_among_missed_and_false_trees():
    random, xy = np.random.default_rng(3), scattered(200, spacing=5)
    tops = xy[::2] + np.array([2.4, -1.3]) + random.normal(0, 0.7, (100, 2))
    tops = np.r_[tops, random.uniform(0, 70, (50, 2))]
    shift = estimate_shift(TreeSet.of(xy), TreeSet.of(tops), 5)
    assert shift.is_clear
    assert shift.step == pytest.approx((2.4, -1.3), abs=0.3)


def test_unrelated_maps_have_no_clear_shift():
    maps = np.random.default_rng(4).uniform(0, 70, (20, 2, 200, 2))
    assert sum(estimate_shift(TreeSet.of(a), TreeSet.of(b), 5).is_clear for a, b in maps) <= 1


def test_in_a_plantation_the_shortest_shift_wins():
    grid = np.indices((25, 25)).reshape(2, -1).T * 4.0
    inner = grid[(np.abs(grid - 48) < 30).all(axis=1)]
    shift = estimate_shift(TreeSet.of(inner), TreeSet.of(grid + np.array([1, 0.5])), 5)
    assert shift.step == pytest.approx((1, 0.5), abs=0.05)


def test_each_group_of_trees_gets_an_outline():
    square = np.indices((4, 4)).reshape(2, -1).T * 4.0
    outline = outline_around(np.r_[square, square + 100])
    assert outline.bounds.round(6).tolist() == [[-2, -2, 14, 14], [98, 98, 114, 114]]


def test_the_thicker_stem_gets_more_canopy_and_gaps_stay_open():
    heights = np.full((21, 40), 20.0)
    heights[:, :4] = 6
    # Radii of 6 m and 3 m, and stems 6 m apart: the border lies 4 m from the thicker one.
    labels = grow_from_stems(
        heights, 0.5, np.array([10, 10]), np.array([10, 22]), np.array([50, 20])
    )
    assert labels[10].tolist() == [0] * 4 + [1] * 15 + [2] * 10 + [0] * 11
