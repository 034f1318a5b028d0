"""The stand models and their intervals, on predictors drawn at random."""

from dataclasses import replace

import numpy as np
import pytest

from crownwise.core.inventory.estimator import Estimator, jackknife
from crownwise.core.inventory.likeness import Likeness
from crownwise.core.inventory.predictors import NAMES, SHAPES, SIZES
from crownwise.core.inventory.stand_model import MODELS

ALL = list(MODELS).index("all")


def land(rng, stands, cells, shared, own):
    """Predictors and true basal areas, with errors of each stand and of each cell."""
    stand = np.repeat(np.arange(stands), cells)
    size = np.exp(rng.normal(0, 0.35, stands)[stand] + rng.normal(0, 0.15, len(stand)))
    sizes = size[:, None] * np.exp(rng.normal(0, 0.05, (len(stand), len(SIZES))))
    predictors = np.c_[20 * sizes, rng.normal(0, 0.1, (len(stand), len(SHAPES)))]
    errors = rng.normal(0, shared, stands)[stand] + rng.normal(0, own, len(stand))
    return predictors, 30 * size * np.exp(errors), stand


def fitted(predictors, values, groups):
    return Estimator.of("basal_area", predictors, values, groups, groups)


@pytest.mark.parametrize(("shared", "own"), [(0.15, 0.1), (0.08, 0.18)])
def test_stand_intervals_hold_their_coverage(shared, own):
    rng, inside = np.random.default_rng(1), []
    for _ in range(25):
        estimator = fitted(*land(rng, 12, 4, shared, own))
        predictors, truth, _ = land(rng, 30, 50, shared, own)
        low, high = estimator.intervals(estimator.model(predictors).reshape(30, 50, -1).mean(1), 50)
        truth = truth.reshape(30, 50).mean(axis=1)
        inside.append((low <= truth) & (truth <= high))
    assert 0.85 <= np.mean(inside) <= 0.96


def test_a_cluster_has_no_say_in_its_own_prediction():
    predictors, values, cluster = land(np.random.default_rng(2), 8, 4, 0.1, 0.1)
    before = fitted(predictors, values, cluster).held_out
    values[0] *= 3
    after = fitted(predictors, values, cluster).held_out
    assert after[:4] == pytest.approx(before[:4], rel=1e-12)
    assert (after[4:] != before[4:]).all()


def test_the_model_with_the_telling_predictor_wins():
    predictors, values, cluster = land(np.random.default_rng(3), 12, 4, 0.0, 0.03)
    assert fitted(predictors, values, cluster).model.weights[ALL, 0] < 0.2
    values *= np.exp(3 * predictors[:, NAMES.index("conifer_share")])
    assert fitted(predictors, values, cluster).model.weights[ALL, 0] > 0.8


def test_bare_land_is_empty_and_strange_land_is_flagged():
    predictors, values, cluster = land(np.random.default_rng(4), 12, 4, 0.1, 0.1)
    bare = np.r_[np.zeros(len(SIZES)), np.full(len(SHAPES), np.nan)]
    tall = np.where(np.array(NAMES) == "log_p95", 1.0, predictors[0])
    assert fitted(predictors, values, cluster).model(bare[None]).max() == 0
    unlike = Likeness(predictors).is_unlike(np.vstack([predictors, bare, tall]))
    assert unlike.tolist() == [False] * 48 + [True, True]


def test_empty_plots_can_take_part():
    predictors, values, cluster = land(np.random.default_rng(5), 12, 4, 0.05, 0.1)
    predictors[:4], values[:4] = np.r_[np.zeros(len(SIZES)), np.full(len(SHAPES), np.nan)], 0
    estimator = fitted(predictors, values, cluster)
    assert estimator.rmse_percent() < 17
    assert estimator.held_out[:4].tolist() == [0] * 4


def test_the_jackknife_of_a_mean_is_its_variance():
    values = np.array([3.0, 7, 8, 12, 20])
    without_each = [[np.delete(values, n).mean() for n in range(5)]]
    assert jackknife(np.array(without_each)) == pytest.approx([41.5 / 5])


def test_an_interval_from_four_clusters_has_students_width():
    """With errors that are all shared it rests on three degrees of freedom: t is 2.353."""
    predictors, values, cluster = land(np.random.default_rng(6), 4, 4, 0.01, 0.01)
    each = replace(fitted(predictors, values, cluster), shared=1.0, usual_doubt=0.0)
    low, high = each.intervals(np.full((1, 5), 30.0), np.ones(1))
    deviation = np.sqrt(np.mean(each.errors**2)) * (30 + each.model.lift) ** 0.75
    assert (high - low) / 2 / deviation == pytest.approx(2.353, rel=0.01)


def test_the_line_and_the_mean_are_those_of_plain_least_squares():
    predictors, values, cluster = land(np.random.default_rng(7), 6, 4, 0.1, 0.1)
    alone, canopy = fitted(predictors, values, cluster).model.held_out, NAMES.index("canopy_mean")
    for own in (cluster == number for number in range(6)):
        line = np.polyfit(predictors[~own, canopy], values[~own], 1)
        assert alone["line"][own] == pytest.approx(np.polyval(line, predictors[own, canopy]))
        assert alone["mean"][own] == pytest.approx(values[~own].mean())
