"""The classifier's probabilities against those that made the labels."""

import numpy as np
import pytest
from scipy.special import expit

from crownwise.core.species.classifier import fit


def drawn(count, seed, apart=2.0):
    """Two normal classes, 30 % of them firs, beside eleven traits that say nothing."""
    rng = np.random.default_rng(seed)
    is_fir, traits = rng.random(count) < 0.3, rng.normal(size=(count, 12))
    traits[:, 0] += apart * is_fir
    truth = expit(apart * traits[:, 0] - apart**2 / 2 + np.log(0.3 / 0.7))
    return traits, np.where(is_fir, "fir", "spruce"), truth


def test_probabilities_are_those_of_bayes_rule():
    model, (traits, _, truth) = fit(*drawn(1500, 0)[:2]), drawn(2000, 1)
    assert model.classes.tolist() == ["fir", "spruce"]
    assert np.abs(model.probabilities(traits)[:, 0] - truth).mean() < 0.07


def test_traits_that_say_nothing_give_the_mean_shares():
    traits, labels, _ = drawn(200, 0, apart=0)
    chances = fit(traits, labels).probabilities(drawn(500, 1)[0])[:, 0]
    assert np.abs(chances - np.mean(labels == "fir")).mean() < 0.04


def test_what_holds_only_within_plots_is_not_trusted_beyond_them():
    rng = np.random.default_rng(0)
    plot = np.repeat(np.arange(20), 15)
    traits = rng.normal(size=(20, 30))[plot] + rng.normal(0, 0.2, (300, 30))
    labels, others = plot // 10, rng.normal(size=(300, 30))
    sure = [fit(traits, labels, None, x).probabilities(others).max(1).mean() for x in (None, plot)]
    assert sure[1] < 0.62 < 0.75 < sure[0]


def test_weights_move_the_shares():
    traits, labels, _ = drawn(400, 0, apart=0)
    weights = np.where(labels == "fir", 1 / np.mean(labels == "fir"), 1 / np.mean(labels != "fir"))
    assert fit(traits, labels, weights).shares == pytest.approx([0.5, 0.5])


@pytest.mark.parametrize("count", [1, 2, 3, 8])
def test_few_labels_and_unknown_traits_still_give_probabilities(count):
    traits, labels, _ = drawn(count, 2)
    traits[:, 1], traits[:, 2], traits[0, 3] = np.nan, 7.0, np.inf
    model = fit(traits, labels)
    chances = model.probabilities(np.r_[drawn(5, 1)[0], np.full((1, 12), np.nan)])
    assert chances.sum(axis=1) == pytest.approx(1)
    assert chances[-1] == pytest.approx(model.shares)
