"""A stand model with its cross-validation, and the 90 % intervals that follow from that."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from .stand_model import Blend, fit
from .totals import student

# An error's standard deviation grows with this power of the estimate.
_GROWTH = 0.75
# Luck alone takes a few per cent off the error of the plots' mean.
_CLEARLY_BETTER = 0.92
# The share of the error variance that the plots of a stand have in common starts from this
# guess, which weighs as much as this many stands with several plots.
_USUAL_SHARED, _GUESS_WEIGHT, _LEAST_SHARED = 0.5, 2, 0.1


@dataclass(frozen=True)
class Estimator:
    """Errors are measured in units of `spread`, which makes those of all plots alike."""

    model: Blend
    measured: Array
    #: Each plot's estimate by the fit to all plots, and by the one that lacks its fold.
    fitted: Array
    held_out: Array
    #: The share of a plot's error variance that the rest of its stand has too.
    shared: float
    #: The variance that the coefficients alone give a usual plot.
    usual_doubt: float

    @classmethod
    def of(
        cls, quantity: str, predictors: Array, values: Array, groups: Array, stands: Array
    ) -> Estimator:
        """`groups` are left out whole. Plots with one number in `stands` are neighbours."""
        model = fit(quantity, predictors, values, groups)
        each = model(predictors)
        held_out = each[np.arange(len(values)), 1 + model.fold]
        spread = _spread(held_out, model.lift)
        shared = _shared_share((values - held_out) / spread, stands)
        doubt = float(np.median(jackknife(each[:, 1:]) / spread**2))
        return cls(model, values, each[:, 0], held_out, shared, doubt)

    @property
    def errors(self) -> Array:
        return (self.measured - self.held_out) / _spread(self.held_out, self.model.lift)

    def rmse_percent(self, alone: str = "") -> float:
        """Of the blend, or of one of its models `alone`."""
        held_out = self.model.held_out[alone] if alone else self.held_out
        return self._percent(np.sqrt(np.mean((held_out - self.measured) ** 2)))

    @property
    def beats_the_mean(self) -> bool:
        return self.rmse_percent() < _CLEARLY_BETTER * self.rmse_percent("mean")

    @property
    def bias_percent(self) -> float:
        return self._percent(np.mean(self.held_out - self.measured))

    @property
    def coverage_percent(self) -> float:
        low, high = self.plot_intervals()
        return float(100 * np.mean((low <= self.measured) & (self.measured <= high)))

    def plot_intervals(self) -> tuple[Array, Array]:
        """Around `held_out`, each as wide as the errors of the other folds demand."""
        squares, fold = self.errors**2, self.model.fold
        others = len(squares) - np.bincount(fold)[fold]
        variance = (squares.sum() - np.bincount(fold, squares)[fold]) / others
        return self._ends(self.held_out, self.shared * variance, (1 - self.shared) * variance)

    def intervals(
        self, means: Array, plot_areas: Array, stands: Array | float = 1.0
    ) -> tuple[Array, Array]:
        """For areas as large as `plot_areas` plots, with the `model`'s `means` over each.

        The error that a stand's land has in common does not shrink with its area, but only with
        the number of `stands` that are summed. That of the coefficients never does.
        """
        variance = np.mean(self.errors**2)
        doubt = jackknife(means[:, 1:]) / _spread(means[:, 0], self.model.lift) ** 2
        # The plots' errors hold the coefficients' share already, as far as it is usual.
        common = doubt + max(self.shared * variance - self.usual_doubt, 0) / stands
        common = np.maximum(common, self.shared * variance / stands)
        own = (1 - self.shared) * variance / np.maximum(plot_areas, 0.1)
        return self._ends(means[:, 0], common, own)

    def _ends(self, value: Array, common: Array, own: Array) -> tuple[Array, Array]:
        """Log-normal around `value`, with Student's t for Satterthwaite's degrees of freedom."""
        common, own, lift = common + 1e-12, own + 1e-12, self.model.lift
        freedom = (common + own) ** 2 / (
            common**2 / self.model.fold.max() + own**2 / (len(self.measured) - 1)
        )
        freedom = np.minimum(freedom, len(self.measured) - 1)
        log_variance = np.log1p((common + own) * (_spread(value, lift) / (value + lift)) ** 2)
        reach = student(freedom) * np.sqrt(log_variance)
        low, high = ((value + lift) * np.exp(s * reach - log_variance / 2) - lift for s in (-1, 1))
        return low.clip(0), np.maximum(high, value)

    def _percent(self, error: float) -> float:
        return float(100 * error / max(self.measured.mean(), 1e-9))


def _spread(value: Array, lift: float) -> Array:
    return (value + lift) ** _GROWTH


def jackknife(refits: Array) -> Array:
    """The variance of each estimate, from its values (rows, folds) without each fold."""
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
