"""A small classifier whose probabilities hold, for a few dozen labels or many thousands.

It is a discriminant analysis with a ridge, on the traits, on their distances from the mean, and on
a crown's likeness to some of the labelled ones. That has a closed form, so a fit takes moments.
Parts of the labels are left out in turn to choose the ridge, and to learn how far the result can
be trusted. Where the traits say little, the probabilities are the labels' mean shares.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy import linalg
from scipy.special import softmax

from ..arrays import Array
from ..products import one_thread
from ..slices import slices

_FOLDS, _LANDMARKS = 5, 160
_RIDGES = (0.07, 0.5, 4.0)
# Beyond so many standard deviations a trait is an outlier, and says no more.
_FURTHEST = 3.0
_LIKENESS_WEIGHT = 12.0
# Each class is drawn to the mean of all as if by so many labels, which tames the rare ones.
_MEAN_LABELS = 10.0
# The factors on the log-odds, and the parts of the mean shares, among which the labels choose.
_SHARPNESS, _DOUBTS = np.geomspace(0.002, 2.0, 20), np.array([0.01, 0.04, 0.1, 0.2, 0.4])
# So many labels are enough to choose those.
_MOST_CHECKS, _LEAST_KNOWN = 2000, 0.2


class Scaling(NamedTuple):
    means: Array
    #: 0 for a trait that never varies.
    scales: Array

    @classmethod
    def of(cls, traits: Array) -> Scaling:
        known = np.isfinite(traits)
        count, values = known.sum(axis=0).clip(1), np.where(known, traits, 0).astype(float)
        means = values.sum(axis=0) / count
        spread = np.sqrt(((values - means) ** 2 * known).sum(axis=0) / count)
        varies = spread > 1e-6 * np.abs(means) + 1e-12
        return cls(means, np.where(varies, 1 / spread.clip(1e-12), 0))

    def standard(self, traits: Array) -> Array:
        """In standard deviations from the mean. An unknown trait counts as a usual one."""
        values = np.where(np.isfinite(traits), traits, self.means)
        return ((values - self.means) * self.scales).clip(-_FURTHEST, _FURTHEST)


@dataclass(frozen=True)
class _Basis:
    """From traits to the columns on which the classes are told apart."""

    scaling: Scaling
    #: Some labelled rows in standard deviations, and what makes the likenesses independent.
    landmarks: Array
    whitening: Array
    centre: Array

    @classmethod
    def of(cls, traits: Array) -> _Basis:
        scaling = Scaling.of(traits)
        chosen = np.unique(np.linspace(0, len(traits) - 1, _LANDMARKS).astype(np.intp))
        plain = cls(scaling, scaling.standard(traits[chosen]), np.empty((0, 0)), np.zeros(1))
        sizes, vectors = linalg.eigh(plain._likeness(plain.landmarks))
        return replace(plain, whitening=_LIKENESS_WEIGHT * vectors / np.sqrt(sizes + 1e-3))

    def columns(self, traits: Array) -> Array:
        z = self.scaling.standard(traits)
        away = np.where(np.isfinite(traits), np.abs(z), 0.8) * (self.scaling.scales > 0)
        return np.c_[z, away, times(self._likeness(z), self.whitening)] - self.centre

    def _likeness(self, z: Array) -> Array:
        squares = (z**2).sum(axis=1)[:, None] + (self.landmarks**2).sum(axis=1)
        apart = squares - 2 * times(z, self.landmarks.T)
        return np.exp(-apart / max(np.count_nonzero(self.scaling.scales), 1))


@dataclass(frozen=True)
class Classifier:
    """Made by `fit`. It can travel to workers."""

    #: The labels that occur, sorted, and the weighted share of each.
    classes: Array
    shares: Array
    basis: _Basis
    slopes: Array
    offsets: Array
    #: The part of every answer that is just the `shares`.
    doubt: float

    def probabilities(self, traits: Array) -> Array:
        """(rows, classes). A row without any known trait gets the `shares`."""
        result = np.empty((len(traits), len(self.classes)))
        for some in slices(len(traits), 32):
            odds = times(self.basis.columns(traits[some]), self.slopes) + self.offsets
            result[some] = softmax(odds + np.log(self.shares), axis=1)
        result[~np.isfinite(traits).any(axis=1)] = self.shares
        return (1 - self.doubt) * result + self.doubt * self.shares


@one_thread()
def fit(
    traits: Array, labels: Array, weights: Array | None = None, groups: Array | None = None
) -> Classifier:
    """Learn from one or more rows of `traits`, which may hold NaN. `labels` are text or numbers.

    `weights` are positive. Give the plot or cluster of each row as `groups`: the probabilities
    then hold for other plots, and not just for other trees of the same ones.
    """
    classes, label = np.unique(labels, return_inverse=True)
    weights = np.ones(len(label)) if weights is None else weights / np.mean(weights)
    basis = _Basis.of(traits)
    columns = basis.columns(traits)
    basis = replace(basis, centre=np.average(columns, axis=0, weights=weights))
    columns -= basis.centre
    fold, members = folds(label, groups, _FOLDS), np.eye(len(classes))[label] * weights[:, None]
    parts = [_sums(columns[fold == n], members[fold == n]) for n in range(fold.max() + 1)]
    whole = [np.sum(each, axis=0) for each in zip(*parts)]
    odds, shares = np.zeros((len(_RIDGES), *members.shape)), np.empty(members.shape)
    is_check = np.empty(len(label), bool)
    for number, part in enumerate(parts):
        rest, own = [a - b for a, b in zip(whole, part)], fold == number
        shares[own] = _shares(rest[0])
        # A class that this fold holds nearly alone says nothing of how well a known one is told.
        is_check[own] = (rest[0] >= _LEAST_KNOWN * whole[0])[label[own]]
        for left_out, ridge in zip(odds, _RIDGES):
            slopes, offsets = _discriminant(ridge, *rest)
            left_out[own] = times(columns[own], slopes) + offsets
    some = np.flatnonzero(is_check)[:: len(label) // _MOST_CHECKS + 1]
    trials = [_calibrated(each[some], shares[some], label[some], weights[some]) for each in odds]
    best = int(np.argmax([likelihood for likelihood, _, _ in trials]))
    _, sharpness, doubt = trials[best]
    slopes, offsets = (sharpness * x for x in _discriminant(_RIDGES[best], *whole))
    return Classifier(classes, _shares(whole[0]), basis, slopes, offsets, doubt)


def folds(labels: Array, groups: Array | None, count: int) -> Array:
    """Each row's fold of at most `count`. Groups stay whole, if there are two or more."""
    if groups is not None and len(np.unique(groups)) > 1:
        return np.unique(groups, return_inverse=True)[1] % count
    return np.random.default_rng(0).permutation(len(labels)) % count


def _sums(columns: Array, members: Array) -> tuple[Array, Array, Array]:
    weighted = columns * members.sum(axis=1, keepdims=True)
    return members.sum(axis=0), times(columns.T, members), times(weighted.T, columns)


def _shares(counts: Array) -> Array:
    return (counts + 1) / (counts + 1).sum()


def _discriminant(ridge: float, counts: Array, sums: Array, products: Array) -> tuple[Array, Array]:
    """Slopes (columns, classes) and offsets of the log-odds among equally common classes."""
    total = max(counts.sum(), 1e-9)
    centre = sums.sum(axis=1, keepdims=True) / total
    within = (products - times(sums / counts.clip(1e-9), sums.T)) / total
    means = (sums - centre * counts) / (counts + _MEAN_LABELS)
    within[np.diag_indices_from(within)] += ridge
    slopes = linalg.cho_solve(linalg.cho_factor(within, check_finite=False), means)
    return slopes, -((centre + means / 2) * slopes).sum(axis=0)


def _calibrated(odds: Array, shares: Array, label: Array, weights: Array) -> tuple[float, ...]:
    """The log-likelihood of labels that were left out, and the sharpness and doubt that suit them.

    Both are averaged by their likelihood, since with few labels the best pair is partly luck.
    """
    own = np.arange(len(label)), label
    sure = np.array([softmax(x * odds + np.log(shares), axis=1)[own] for x in _SHARPNESS])
    fits = (np.log(sure[:, None] + _DOUBTS[:, None] * (shares[own] - sure[:, None])) * weights).sum(
        2
    )
    # Sure answers need evidence. Without labels to check, the shares are all that is known.
    fits -= _SHARPNESS[:, None] * (odds.std(axis=1).mean() if len(odds) else 1e3)
    belief = softmax(fits.ravel()).reshape(fits.shape)
    sharpness = np.exp(belief.sum(axis=1) @ np.log(_SHARPNESS))
    return float((belief * fits).sum()), float(sharpness), float(belief.sum(axis=0) @ _DOUBTS)


def times(first: Array, second: Array) -> Array:
    """The matrix product. Inside QGIS on Linux, numpy's own is many times slower than this."""
    if not (first.size and second.size):
        return np.zeros((len(first), second.shape[1]))
    return linalg.blas.dgemm(1.0, second.T, first.T).T
