"""A value per hectare from the predictors: a few small regressions, weighted by their errors."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from .predictors import NAMES, SHAPES, SIZES

FEWEST_PLOTS = 12
_MOST_FOLDS = 20
#: The sum over the mapped trees that each quantity is most nearly proportional to.
_ANCHORS = {
    "stems_ha": "trees_ha",
    "basal_area": "heights_2",
    "volume_ha": "heights_2.5",
    "biomass_ha": "heights_2",
    "carbon_ha": "heights_2",
}
#: The predictors of each model, where "anchor" stands for that sum, and its ridge penalty.
MODELS = {
    "trees": (("anchor",), 0.1),
    "trees_and_canopy": (("anchor", "fullness", "interception", "skew"), 3.0),
    "cloud": (("canopy_mean", "interception", "fullness", "skew"), 3.0),
    "all": (("trees_ha", "heights_2", "canopy_mean", *SHAPES), 10.0),
}
# A few dozen plots cannot tell similar models apart, and picking one would add noise. So weights
# are nearly equal at first, and are halved at this multiple of the least mean squared error.
_HALVED_AT, _SHARPNESS = 1.4, 8
#: This share of the mean is added before a logarithm, so that empty plots can take part.
LIFT = 0.05
# Shapes are followed beyond the plots by this many times their range, and no further.
_BEYOND = 1.0
# Below this share of the lowest plot's mean canopy height, estimates fade to 0.
_FADES_FROM = 0.5
_CANOPY = NAMES.index("canopy_mean")


@dataclass(frozen=True)
class Scaling:
    """Puts predictors on the scale of the regressions, as the plots set it."""

    lifts: Array
    low: Array
    high: Array
    usual: Array

    @classmethod
    def of(cls, plots: Array) -> Scaling:
        sizes, shapes = np.hsplit(plots, [len(SIZES)])
        known = ~np.isnan(shapes)
        usual = np.nansum(shapes, axis=0) / known.sum(axis=0).clip(1)
        shapes = np.where(known, shapes, usual)
        room = _BEYOND * np.ptp(shapes, axis=0)
        lifts = LIFT * sizes.mean(axis=0) + 1e-9
        return cls(lifts, shapes.min(axis=0) - room, shapes.max(axis=0) + room, usual)

    def __call__(self, predictors: Array) -> Array:
        """With a first column of ones."""
        sizes, shapes = np.hsplit(predictors, [len(SIZES)])
        shapes = np.where(np.isnan(shapes), self.usual, shapes).clip(self.low, self.high)
        return np.column_stack([np.ones(len(sizes)), np.log(sizes + self.lifts), shapes])


@dataclass(frozen=True)
class Regression:
    scaling: Scaling
    coefficients: Array
    lift: float
    #: The mean canopy height in metres below which estimates fade.
    lowest_canopy: float
    #: The share of each of `MODELS`.
    weights: Array

    def __call__(self, predictors: Array) -> Array:
        values = np.exp(self.scaling(predictors) @ self.coefficients) - self.lift
        return values.clip(0) * np.minimum(predictors[:, _CANOPY] / self.lowest_canopy, 1)


def folds_of(groups: Array) -> Array:
    """Numbers from 0 that keep each group together."""
    return np.unique(groups, return_inverse=True)[1] % _MOST_FOLDS


def fit(quantity: str, predictors: Array, values: Array, groups: Array) -> Regression:
    """The models are weighted by their errors on `groups` of plots that were left out."""
    scaling, lift, fold = Scaling.of(predictors), LIFT * values.mean() + 1e-9, folds_of(groups)
    terms, lifted = scaling(predictors), values + lift
    # A row for each fold that is left out, and a last one with all plots.
    used = (fold != np.arange(fold.max() + 2)[:, None]).astype(float)
    errors, fitted = [], []
    for names, penalty in MODELS.values():
        columns = [1 + NAMES.index(_ANCHORS[quantity] if n == "anchor" else n) for n in names]
        coefficients = _ridge(terms, columns, lifted, used, penalty)
        held_out = np.exp((terms * coefficients[fold]).sum(axis=1))
        errors.append(np.mean((held_out - lifted) ** 2) + 1e-12)
        fitted.append(coefficients[-1])
    weights = 1 / (1 + np.minimum(np.array(errors) / min(errors) / _HALVED_AT, 100) ** _SHARPNESS)
    weights /= weights.sum()
    blend = weights @ np.array(fitted)
    blend[0] += np.log(lifted.sum() / np.exp(terms @ blend).sum())
    canopies = predictors[values > 0, _CANOPY]
    lowest = _FADES_FROM * canopies.min() if len(canopies) else 0.0
    return Regression(scaling, blend, lift, max(lowest, 0.1), weights)


def _ridge(terms: Array, columns: list[int], values: Array, used: Array, penalty: float) -> Array:
    """Coefficients for the logarithm of `values`, from the plots in each row of `used`.

    The penalty applies to standardised predictors. The intercept makes the plots' sum right.
    """
    x, logs, count = terms[:, columns], np.log(values), used.sum(axis=1, keepdims=True)
    off = x - (used @ x / count)[:, None]
    weighted = (off * used[:, :, None]).transpose(0, 2, 1)
    normal, diagonal = weighted @ off, np.arange(len(columns))
    normal[:, diagonal, diagonal] *= 1 + penalty / count
    normal[:, diagonal, diagonal] += 1e-6
    coefficients = np.zeros((len(used), terms.shape[1]))
    coefficients[:, columns] = np.linalg.solve(normal, weighted @ logs[:, None])[..., 0]
    sums = (used * np.exp(coefficients @ terms.T)).sum(axis=1)
    coefficients[:, 0] = np.log(used @ values / sums)
    return coefficients
