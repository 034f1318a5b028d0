"""Model-assisted totals: the model's sum over the land, corrected by the plots.

This is the ratio form of the regression estimator (Särndal, Swensson and Wretman 1992). It needs
no true model, only plots that are a random or systematic sample of the land.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import special
from scipy.spatial import cKDTree

from ..arrays import Array
from ..groups import grouped

_FEWEST_CLUSTERS, _FEWEST_PLOTS = 4, 8
# Chance alone hardly ever puts land so many spacings away, or plots so many errors off.
_FAR, _SURE = 2.5, 3.5


class Sample(NamedTuple):
    """A value for each plot."""

    measured: Array
    #: By the model, and by the model that lacks the plot's cluster.
    fitted: Array
    held_out: Array
    #: In proportion to the land that the plot stands for.
    weight: Array
    cluster: Array
    #: The number of the part of the land that it lies in; -1 for none.
    part: Array

    def is_enough(self, part: int | None = None) -> bool:
        """For an interval of one part, or of all together."""
        own = self.part >= 0 if part is None else self.part == part
        return own.sum() >= _FEWEST_PLOTS and len(set(self.cluster[own])) >= _FEWEST_CLUSTERS

    def without_model(self) -> Sample:
        ones = np.ones(len(self.measured))
        return self._replace(fitted=ones, held_out=ones)


class Corrected(NamedTuple):
    #: For each part: what its total is multiplied by, and half the width of its 90 % interval.
    #: They are 1 and NaN for a part without two clusters, or if all have too few plots.
    factors: Array
    reaches: Array
    #: Of the sum of the parts that have enough plots.
    variance: float
    reach: float


def corrected(totals: Array, sample: Sample, unknown: float = 1.0) -> Corrected:
    """`totals` are the model's, for each part of the land.

    The variance rests on the errors of clusters that were left out of the fit. `unknown` is the
    share of it that remains, which is less than 1 where the plots cover much of the land.
    """
    factors, variances, freedom = np.ones(len(totals)), *np.full((2, len(totals)), np.nan)
    cluster = np.unique(sample.cluster, return_inverse=True)[1]
    by_cluster = np.zeros(cluster.max() + 1)
    for part, own in grouped(sample.part):
        measured, fitted, held_out = (sample.weight[own] * each[own] for each in sample[:3])
        count = len(set(cluster[own])) * (part >= 0 and sample.is_enough())
        if count < 2 or min(fitted.sum(), held_out.sum()) <= 0:
            continue
        factors[part] = measured.sum() / fitted.sum()
        errors = measured - held_out * measured.sum() / held_out.sum()
        sums = np.bincount(cluster[own], errors * totals[part] / fitted.sum(), len(by_cluster))
        sums *= np.sqrt(unknown * count / (count - 1))
        variances[part], freedom[part] = sums @ sums, count - 1
        by_cluster += sums
    variance, each = float(by_cluster @ by_cluster), variances + 1e-30
    # Satterthwaite's degrees of freedom.
    pooled = np.nansum(each) ** 2 / max(np.nansum(each**2 / freedom), 1e-90)
    reach = student(max(min(pooled, len(by_cluster) - 1), 1)) * np.sqrt(variance)
    return Corrected(factors, student(freedom) * np.sqrt(variances), variance, float(reach))


def are_spread(plots: Array, cluster: Array, places: Array, hectares: Array) -> bool:
    """Whether clusters of `plots` (n, 2) could be a sample of land with so many `hectares` at
    these `places`: it then lies no further from them than they do from each other."""
    first = np.unique(cluster, return_index=True)[1]
    if len(first) < 2 or not hectares.any():
        return False
    between = np.median(cKDTree(plots[first]).query(plots[first], 2)[0][:, 1])
    is_far = cKDTree(plots).query(places)[0] > _FAR * between
    return bool(np.average(is_far, weights=hectares) < 0.5)


def follow_the_land(stand: Array, weight: Array, cluster: Array, hectares: Array) -> bool:
    """Whether plots in these stands could be a sample of all: half of a sample lies in the
    largest stands that hold half of the land."""
    sizes, which = np.unique(hectares.round(2), return_inverse=True)
    land = np.bincount(which, hectares, len(sizes)) / max(hectares.sum(), 1e-12)
    rank = (np.cumsum(land) - land / 2)[which]
    error = np.sqrt(1 / 12 / max(len(set(cluster)), 1))
    return bool(len(stand) and abs(np.average(rank[stand], weights=weight) - 0.5) < _SURE * error)


def student(freedom: Array | float) -> Array:
    """The standard errors from the middle of a 90 % interval to either end."""
    return special.stdtrit(freedom, 0.95)


def ratio(top: Array, bottom: Array, otherwise: float = np.nan) -> Array:
    return np.where(bottom > 0, top / np.where(bottom > 0, bottom, 1), otherwise)
