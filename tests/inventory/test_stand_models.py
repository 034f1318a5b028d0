"""The stand models and their intervals, on predictors drawn at random."""

import numpy as np
import pytest

from crownwise.core.inventory.diameters import Diameters
from crownwise.core.inventory.estimator import Estimator
from crownwise.core.inventory.likeness import Likeness
from crownwise.core.inventory.plots import FieldTrees
from crownwise.core.inventory.predictors import NAMES, SHAPES, SIZES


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
        low, high = estimator.intervals(
            estimator.predict(predictors).reshape(30, 50, -1).mean(1), 50
        )
        truth = truth.reshape(30, 50).mean(axis=1)
        inside.append((low <= truth) & (truth <= high))
    assert 0.85 <= np.mean(inside) <= 0.96


def test_a_cluster_has_no_say_in_its_own_prediction():
    predictors, values, cluster = land(np.random.default_rng(2), 8, 4, 0.1, 0.1)
    before = fitted(predictors, values, cluster).held_out
    values[0] *= 3
    after = fitted(predictors, values, cluster).held_out
    assert (after[:4] == before[:4]).all()
    assert (after[4:] != before[4:]).all()


def test_the_model_with_the_telling_predictor_wins():
    predictors, values, cluster = land(np.random.default_rng(3), 12, 4, 0.0, 0.03)
    assert fitted(predictors, values, cluster).model.weights[-1] < 0.2
    values *= np.exp(3 * predictors[:, NAMES.index("conifer_share")])
    assert fitted(predictors, values, cluster).model.weights[-1] > 0.8


def test_bare_land_is_empty_and_strange_land_is_flagged():
    predictors, values, cluster = land(np.random.default_rng(4), 12, 4, 0.1, 0.1)
    bare = np.r_[np.zeros(len(SIZES)), np.full(len(SHAPES), np.nan)]
    tall = np.where(np.array(NAMES) == "log_p95", 1.0, predictors[0])
    assert fitted(predictors, values, cluster).model(bare[None]) == 0
    unlike = Likeness(predictors).is_unlike(np.vstack([predictors, bare, tall]))
    assert unlike.tolist() == [False] * 48 + [True, True]


def test_empty_plots_can_take_part():
    predictors, values, cluster = land(np.random.default_rng(5), 12, 4, 0.05, 0.1)
    predictors[:4], values[:4] = np.r_[np.zeros(len(SIZES)), np.full(len(SHAPES), np.nan)], 0
    estimator = fitted(predictors, values, cluster)
    assert estimator.rmse_percent < 17
    assert estimator.held_out[:4].tolist() == [0] * 4


def test_diameter_classes_add_up_to_stems_and_basal_area():
    rng = np.random.default_rng(6)
    plot = np.repeat(np.arange(10), 60)
    dbh = 7 + rng.gamma(2, 5 + plot)
    diameters = Diameters(FieldTrees(plot, *[dbh] * 8), np.full(600, 10.0), 1)
    stems = diameters.stems(np.array([700.0, 300, 0]), np.array([25.0, 30, 0]))
    assert stems.sum(axis=1) == pytest.approx([700, 300, 0])
    sections = np.pi * ((diameters.classes + 0.5) / 200) ** 2
    assert stems @ sections == pytest.approx([25, 30, 0], rel=0.02)
