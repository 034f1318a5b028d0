"""A stand model with its cross-validation, and the 90 % intervals that follow from that."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import special

from ..arrays import Array
from .stand_model import Regression, fit, folds_of

# An error's standard deviation grows with this power of the estimate.
_GROWTH = 0.75
# The share of the error variance that the plots of a stand have in common starts from this
# guess, which weighs as much as this many stands with several plots.
_USUAL_SHARED, _GUESS_WEIGHT, _LEAST_SHARED = 0.5, 2, 0.1


@dataclass(frozen=True)
class Estimator:
    """Errors are measured in units of `spread`, which makes those of all plots alike."""

    model: Regression
    #: The same fit, choice of model included, without each fold of plots in turn.
    refits: list[Regression]
    measured: Array
    #: Each plot's estimate by the refit that lacks it.
    held_out: Array
    fold: Array
    #: The share of a plot's error variance that the rest of its stand has too.
    shared: float
    #: The variance that the coefficients alone give a usual plot.
    usual_doubt: float

    @classmethod
    def of(
        cls, quantity: str, predictors: Array, values: Array, groups: Array, stands: Array
    ) -> Estimator:
        """`groups` are left out whole. Plots with one number in `stands` are neighbours."""
        fold, model = folds_of(groups), fit(quantity, predictors, values, groups)
        kept = (fold != number for number in range(fold.max() + 1))
        refits = [fit(quantity, predictors[k], values[k], groups[k]) for k in kept]
        each = np.column_stack([refit(predictors) for refit in refits])
        held_out = each[np.arange(len(values)), fold]
        spread = _spread(held_out, model.lift)
        shared = _shared_share((values - held_out) / spread, stands)
        doubt = float(np.median(_jackknife(each) / spread**2))
        return cls(model, refits, values, held_out, fold, shared, doubt)

    @property
    def errors(self) -> Array:
        return (self.measured - self.held_out) / _spread(self.held_out, self.model.lift)

    @property
    def rmse_percent(self) -> float:
        return self._percent(np.sqrt(np.mean((self.held_out - self.measured) ** 2)))

    @property
    def bias_percent(self) -> float:
        return self._percent(np.mean(self.held_out - self.measured))

    @property
    def coverage_percent(self) -> float:
        low, high = self.plot_intervals()
        return float(100 * np.mean((low <= self.measured) & (self.measured <= high)))

    def predict(self, predictors: Array) -> Array:
        """(n, 1 + folds): the estimate, and that of each refit."""
        return np.column_stack([model(predictors) for model in (self.model, *self.refits)])

    def plot_intervals(self) -> tuple[Array, Array]:
        """Around `held_out`, each as wide as the errors of the other folds demand."""
        squares = self.errors**2
        others = len(squares) - np.bincount(self.fold)[self.fold]
        variance = (squares.sum() - np.bincount(self.fold, squares)[self.fold]) / others
        return self._ends(self.held_out, self.shared * variance, (1 - self.shared) * variance)

    def intervals(
        self, means: Array, plot_areas: Array, stands: Array | float = 1.0
    ) -> tuple[Array, Array]:
        """For areas as large as `plot_areas` plots, with `means` of `predict` over each.

        The error that a stand's land has in common does not shrink with its area, but only with
        the number of `stands` that are summed. That of the coefficients never does.
        """
        variance = np.mean(self.errors**2)
        doubt = _jackknife(means[:, 1:]) / _spread(means[:, 0], self.model.lift) ** 2
        # The plots' errors hold the coefficients' share already, as far as it is usual.
        common = doubt + max(self.shared * variance - self.usual_doubt, 0) / stands
        common = np.maximum(common, self.shared * variance / stands)
        own = (1 - self.shared) * variance / np.maximum(plot_areas, 0.1)
        return self._ends(means[:, 0], common, own)

    def _ends(self, value: Array, common: Array, own: Array) -> tuple[Array, Array]:
        """Log-normal around `value`, with Student's t for Satterthwaite's degrees of freedom."""
        common, own, lift = common + 1e-12, own + 1e-12, self.model.lift
        freedom = (common + own) ** 2 / (
            common**2 / (len(self.refits) - 1) + own**2 / (len(self.measured) - 1)
        )
        freedom = np.minimum(freedom, len(self.measured) - 1)
        log_variance = np.log1p((common + own) * (_spread(value, lift) / (value + lift)) ** 2)
        reach = special.stdtrit(freedom, 0.95) * np.sqrt(log_variance)
        low, high = ((value + lift) * np.exp(s * reach - log_variance / 2) - lift for s in (-1, 1))
        return low.clip(0), np.maximum(high, value)

    def _percent(self, error: float) -> float:
        return float(100 * error / max(self.measured.mean(), 1e-9))


def _spread(value: Array, lift: float) -> Array:
    return (value + lift) ** _GROWTH


def _jackknife(refits: Array) -> Array:
    return (refits.shape[1] - 1) * refits.var(axis=1)


def _shared_share(errors: Array, stands: Array) -> float:
    """The correlation between the errors of two plots in one stand."""
    stand = np.unique(stands, return_inverse=True)[1]
    counts = np.bincount(stand)
    products = np.bincount(stand, errors) ** 2 - np.bincount(stand, errors**2)
    several = counts > 1
    # Each stand weighs by its plots, not by its pairs, so that a large one cannot decide alone.
    covariance = (products[several] / (counts[several] - 1)).sum() / max(counts[several].sum(), 1)
    found, weight = covariance / (np.mean(errors**2) + 1e-12), np.count_nonzero(several)
    share = (weight * found + _GUESS_WEIGHT * _USUAL_SHARED) / (weight + _GUESS_WEIGHT)
    return float(np.clip(share, _LEAST_SHARED, 1))
