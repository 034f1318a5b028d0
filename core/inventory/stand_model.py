"""A value per hectare from the predictors: a blend of small models that differ in kind.

No one kind is best in every forest, and a few dozen plots cannot pick among them without adding
noise. So each gets a weight from its errors on plots that were left out. All are ridge regressions
on fixed terms, so that the fits without any one or two folds follow from sums over the folds.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.spatial.distance import cdist

from ..arrays import Array
from .predictors import NAMES, SHAPES, SIZES

FEWEST_PLOTS = 12
_MOST_FOLDS = 20
#: The sum over the mapped trees that each quantity is most nearly proportional to.
_ANCHORS = {
    "stems_ha": "trees_ha",
    "volume_ha": "crowns_2.5",
    "dead_stems": "dead_crowns",
    "dead_volume": "dead_crowns",
}


class _Model(NamedTuple):
    #: "anchor" stands for that sum.
    predictors: tuple[str, ...]
    penalty: float
    #: Its weight before the plots have a say.
    prior: float
    #: "line", "log" for one in logarithms, or "curve" for a Gaussian process.
    kind: str = "line"


MODELS = {
    "mean": _Model((), 0.0, 0.3),
    "line": _Model(("canopy_mean",), 0.0, 5.0),
    "trees": _Model(("trees_ha", "anchor"), 0.5, 4.0),
    "all": _Model(("trees_ha", "heights_2", "canopy_mean", *SHAPES), 10.0, 3.0, "log"),
    "curve": _Model(("anchor", "canopy_mean", "interception"), 0.3, 1.5, "curve"),
}
# A weight grows with this power of the model's precision.
_SHARPNESS = 4
# A model has its full weight if it takes this share off the squared error of the mean.
_FULL_GAIN = 0.15
#: This share of the mean is added before a logarithm, so that empty plots can take part.
LIFT = 0.05
# Shapes are followed beyond the plots by this many times their range, and no further.
_BEYOND = 1.0
# Below this share of the lowest plot's mean canopy height, estimates fade to 0.
_FADES_FROM = 0.5
# The curve passes through so many plots at most, and bends over this squared distance.
_LANDMARKS, _REACH = 32, 6.75
# Plots whose predictors differ by less than this share teach nothing about them.
_NOISE = 0.03
_CANOPY = NAMES.index("canopy_mean")


@dataclass(frozen=True)
class Scaling:
    """Fills and limits the predictors, as the plots set it."""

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

    def __call__(self, predictors: Array, in_logs: bool = True) -> Array:
        sizes, shapes = np.hsplit(predictors, [len(SIZES)])
        shapes = np.where(np.isnan(shapes), self.usual, shapes).clip(self.low, self.high)
        return np.c_[np.log(sizes + self.lifts) if in_logs else sizes, shapes]


class _Terms:
    """From the predictors to the columns of one model, the first of which is 1."""

    def __init__(self, model: _Model, anchor: str, plots: Array) -> None:
        names = dict.fromkeys(anchor if name == "anchor" else name for name in model.predictors)
        self.model, self._columns = model, [NAMES.index(name) for name in names]
        self._scaling = Scaling.of(plots)
        values = self._scaling(plots, model.kind == "log")[:, self._columns]
        self._means = values.mean(axis=0)
        is_amount = (np.array(self._columns) < len(SIZES)) & (model.kind != "log")
        noise = _NOISE * np.where(is_amount, self._means + 1e-6, 1)
        self._spread = np.maximum(values.std(axis=0), noise)
        #: As if each predictor varied that much, with no effect on the plots' values.
        self.damping = len(plots) * (1 - (values.std(axis=0) / self._spread) ** 2)
        if model.kind == "curve":
            places = (values - self._means) / self._spread
            chosen = [int((places**2).sum(axis=1).argmax())]
            for _ in range(min(_LANDMARKS, len(places)) - 1):
                chosen.append(int(cdist(places, places[chosen]).min(axis=1).argmax()))
            self._landmarks = places[chosen]
            sizes, vectors = np.linalg.eigh(self._likeness(self._landmarks))
            self._whitening = (vectors / np.sqrt(sizes.clip(1e-3)))[:, sizes > 1e-3]

    def __call__(self, predictors: Array) -> Array:
        values = self._scaling(predictors, self.model.kind == "log")[:, self._columns]
        places, ones = (values - self._means) / self._spread, np.ones(len(values))
        if self.model.kind != "curve":
            return np.c_[ones, places]
        return np.c_[ones, places / np.sqrt(3), self._likeness(places) @ self._whitening]

    def _likeness(self, places: Array) -> Array:
        return np.exp(-cdist(places, self._landmarks, "sqeuclidean") / _REACH)


@dataclass(frozen=True)
class Blend:
    """The fit to all plots, and after it the same fit without each fold, weights included."""

    terms: list[_Terms]
    #: For each of `MODELS`: its coefficients (terms, fits), and its weight in each fit.
    coefficients: list[Array]
    weights: Array
    lifts: Array
    #: The mean canopy height in metres below which estimates fade.
    lowest_canopy: float
    #: Each plot's fold, and what each of `MODELS` alone gives it when that is left out.
    fold: Array
    held_out: dict[str, Array]

    @property
    def lift(self) -> float:
        return float(self.lifts[0])

    def __call__(self, predictors: Array, fits: slice = slice(None)) -> Array:
        """(rows, fits)."""
        total = sum(
            weight[fits] * _values(terms, terms(predictors) @ each[:, fits], self.lifts[fits])
            for terms, each, weight in zip(self.terms, self.coefficients, self.weights)
        )
        return total * np.minimum(predictors[:, [_CANOPY]] / self.lowest_canopy, 1)


def folds_of(groups: Array) -> Array:
    """Numbers from 0 that keep each group together."""
    return np.unique(groups, return_inverse=True)[1] % _MOST_FOLDS


def fit(quantity: str, predictors: Array, values: Array, groups: Array) -> Blend:
    """`groups` of plots are left out whole."""
    fold = folds_of(groups)
    # The first fit leaves out no fold. Each is made again without each further fold.
    is_out = fold == np.arange(-1, fold.max() + 1)[:, None]
    used = ~(is_out[:, None] | is_out)
    lifts = LIFT * (~is_out @ values / np.count_nonzero(~is_out, axis=1))[:, None] + 1e-9
    all_terms, coefficients, errors, held_out = [], [], [], {}
    for name, model in MODELS.items():
        terms = _Terms(model, _ANCHORS.get(quantity, "crowns_2"), predictors)
        x, y = terms(predictors), np.log(values + lifts) if model.kind == "log" else values[None]
        squares = np.array([x[k].T @ x[k] for k in is_out])
        is_other = ~np.eye(len(is_out), dtype=bool)[..., None]
        normal = x.T @ x - squares[:, None] - is_other[..., None] * squares
        penalties = np.r_[1e-9, np.full(x.shape[1] - 1, model.penalty + 1e-6)]
        penalties[1 : 1 + len(terms.damping)] += terms.damping
        normal += np.diag(penalties)
        found = np.linalg.solve(normal, ((used * y[:, None]) @ x)[..., None])[..., 0]
        if model.kind == "log":
            # So that the plots' sum is right.
            totals = (used * np.exp(found @ x.T)).sum(axis=2)
            found[..., 0] += np.log((used * (values + lifts)[:, None]).sum(axis=2) / totals)
        unseen = _values(terms, (found[:, fold + 1] * x).sum(axis=2), lifts)
        errors.append(((unseen - values) ** 2 * ~is_out).sum(axis=1) + 1e-12)
        held_out[name] = unseen[0]
        all_terms.append(terms)
        coefficients.append(found[:, 0].T)
    priors = np.array([[model.prior] for model in MODELS.values()])
    weights = priors * (np.min(errors, axis=0) / errors) ** _SHARPNESS
    # A model that does not beat the mean has only fitted noise, which strange land would magnify.
    weights[1:] *= ((1 - np.divide(errors[1:], errors[0])) / _FULL_GAIN).clip(0, 1)
    canopies = predictors[values > 0, _CANOPY]
    lowest = max(_FADES_FROM * canopies.min() if len(canopies) else 0.0, 0.1)
    shares = weights / weights.sum(axis=0)
    return Blend(all_terms, coefficients, shares, lifts[:, 0], lowest, fold, held_out)


def _values(terms: _Terms, linear: Array, lift: Array) -> Array:
    return (np.exp(linear.clip(None, 30)) - lift if terms.model.kind == "log" else linear).clip(0)
