"""Model-assisted totals: the model's sum over the land, corrected by the plots.

This is the ratio form of the regression estimator (Särndal, Swensson and Wretman 1992). It needs
no true model, only plots that are a random or systematic sample of the land.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import special

from ..arrays import Array
from ..groups import grouped

_FEWEST_CLUSTERS, _FEWEST_PLOTS = 4, 8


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

    def is_enough(self, part: int) -> bool:
        own = self.part == part
        return own.sum() >= _FEWEST_PLOTS and len(set(self.cluster[own])) >= _FEWEST_CLUSTERS

    def without_model(self) -> Sample:
        ones = np.ones(len(self.measured))
        return self._replace(fitted=ones, held_out=ones)


class Corrected(NamedTuple):
    #: For each part: what its total is multiplied by, and half the width of its 90 % interval.
    #: They are 1 and NaN for a part with too few plots.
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
        if part < 0 or not sample.is_enough(part) or min(fitted.sum(), held_out.sum()) <= 0:
            continue
        factors[part], count = measured.sum() / fitted.sum(), len(set(cluster[own]))
        errors = measured - held_out * measured.sum() / held_out.sum()
        sums = np.bincount(cluster[own], errors * totals[part] / fitted.sum(), len(by_cluster))
        sums *= np.sqrt(unknown * count / (count - 1))
        variances[part], freedom[part] = sums @ sums, count - 1
        by_cluster += sums
    variance, each = float(by_cluster @ by_cluster), variances + 1e-30
    # Satterthwaite's degrees of freedom.
    pooled = np.nansum(each) ** 2 / max(np.nansum(each**2 / freedom), 1e-90)
    reach = _student(max(min(pooled, len(by_cluster) - 1), 1)) * np.sqrt(variance)
    return Corrected(factors, _student(freedom) * np.sqrt(variances), variance, float(reach))


def _student(freedom: Array | float) -> Array:
    return special.stdtrit(freedom, 0.95)
