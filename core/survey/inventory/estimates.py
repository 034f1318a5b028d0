"""The values of the stands, of their groups and of the forest, which agree with each other."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ...arrays import Array
from ...inventory.plots import QUANTITIES, quadratic_mean
from ...inventory.totals import Corrected, Sample, are_spread, corrected, follow_the_land, ratio
from ...layers.zones import Zones
from ...words.quantities import ENDS, TOTALS
from .plot_models import DEAD, PlotModels
from .stand_sums import StandSums

# Without stands, each this many hectares are taken to share their error as a stand does.
_USUAL_STAND = 10.0
# With few plots, up to a third of an ordinary stand can lie beyond their range by chance.
_UNLIKE_SHARE = 0.4
_WHOLE_SHARE = 0.95
# A cluster reveals the error that so many hectares share, and all at most that of half the land.
_REVEALED, _MOST_REVEALED = 1.0, 0.5


class Precision(NamedTuple):
    """Of one quantity for the whole forest. Reaches are halves of 90 % intervals, as shares."""

    #: The mean per hectare of the plots alone, and its reach; NaN with too few in the forest.
    plots_mean: float
    plots_reach: float
    #: So many plots without a scan would be as precise.
    plots_worth: float
    #: The reach if the plots are no sample of the land, and only the model is believed.
    model_reach: float
    #: The factor by which the plots corrected the model.
    factor: float


@dataclass(frozen=True)
class Estimates:
    """The fields of the output, for the stands, for their groups and for the forest."""

    stands: dict[str, Array]
    groups: dict[str, Array]
    forest: dict[str, Array]
    #: Each stand's part of the forest's total of each quantity, in hectares at its own value.
    shares: dict[str, Array]
    #: Which groups have an interval from their own plots as a sample, and not from the model.
    is_sampled: Array
    #: The share of the forest's land of which that is true.
    sampled_share: float
    precision: dict[str, Precision]


class _Land:
    """How the stands make up their groups, the rest, and the forest: the rows of `members`.

    The rest are the groups with too few plots of their own, which are corrected together.
    """

    def __init__(
        self, sums: StandSums, models: PlotModels, stands: Zones | None, group: Array
    ) -> None:
        self.sums, self.models, self.count = sums, models, group.max() + 1
        hectares, counted = sums.hectares
        self.areas = stands.areas / 10_000 if stands else hectares
        # Counting cells only approaches the area of a stand that was scanned whole.
        self.scanned = np.where(hectares >= _WHOLE_SHARE * self.areas, self.areas, hectares)
        self.counted = self.scanned * ratio(counted, hectares, 0)
        name = next(iter(sums.totals))
        self._parts = np.r_[group if self._is_sampled(name) else 0 * group - 1, -1]
        is_own = np.array([self.sample(name).is_enough(number) for number in range(self.count)])
        self.part = np.where(is_own[group], group, self.count)
        self._parts = np.where(self._parts < 0, -1, np.r_[self.part, -1])
        by_group = sparse.csr_matrix((np.ones(len(group)), (group, np.arange(len(group)))))
        others = sparse.csr_matrix(np.array([self.part == self.count, group >= 0], float))
        self.members = sparse.vstack([by_group, others]).tocsr()
        self.sizes = self.members @ self.counted
        self.independent = np.maximum(self.sizes / _USUAL_STAND, 1)
        if stands:
            # Small stands side by side share their errors as one would.
            squares = (stands.boxes[:, :2] + stands.boxes[:, 2:]) / 2 // (100 * _USUAL_STAND**0.5)
            square = np.unique(squares, axis=0, return_inverse=True)[1].ravel()
            sizes = self.members @ sparse.csr_matrix(
                (self.counted, (np.arange(len(group)), square))
            )
            self.independent = ratio(self.sizes**2, sizes.power(2) @ np.ones(sizes.shape[1]), 1)

    def _is_sampled(self, name: str) -> bool:
        """False if the plots plainly are no sample of the land, by their kind or their places."""
        models, sums = self.models, self.sums
        used = models.used[name][models.stands[models.used[name]] >= 0]
        cluster = models.groups[used]
        return (
            sums.unlike_stock <= _UNLIKE_SHARE * sums.totals[name][1, :, 0].sum()
            and are_spread(models.centres[used], cluster, *sums.places)
            and follow_the_land(models.stands[used], models.weights[used], cluster, self.counted)
        )

    def sample(self, name: str) -> Sample:
        models, each, used = self.models, self.models.estimators[name], self.models.used[name]
        design = models.weights[used], models.groups[used], self._parts[models.stands[used]]
        return Sample(each.measured, each.fitted, each.held_out, *design)

    def shares(self, name: str) -> Array:
        whole, counted = self.sums.totals[name][:, :, 0]
        return np.where(whole > 0, self.scanned * ratio(counted, whole, 0), self.counted)

    def unknown_share(self, name: str) -> float:
        """Of the variance: the plots reveal the error that the land around them shares."""
        used, shared = self.models.used[name], self.models.estimators[name].shared
        stand, cluster = self.models.stands[used], self.models.groups[used]
        visited = np.unique(np.c_[stand, cluster][stand >= 0], axis=0)[:, 0]
        revealed = np.minimum(_REVEALED * np.bincount(visited, None, len(self.areas)), self.counted)
        share = min(revealed.sum() / max(self.sizes[-1], 1e-12), _MOST_REVEALED)
        plots = len(used) / len(set(cluster))
        # Half a plot is held back, or the intervals from single plots hold too seldom.
        return float(1 - share * shared * (plots - 0.5) / (1 + shared * (plots - 1)))

    def by_model(self, name: str, means: Array, hectares: Array, stands: Array | float) -> Array:
        """The estimates and the ends of their intervals (3, areas)."""
        plots = hectares / self.models.plot_hectares
        return np.array(
            [means[:, 0], *self.models.estimators[name].intervals(means, plots, stands)]
        )


def estimate(
    sums: StandSums,
    models: PlotModels,
    zones: Zones | None,
    group: Array,
    fitting_stems: Callable[[Array, Array], Array] | None,
) -> Estimates:
    """`zones` are the stands, or None for all scanned land. `group` numbers their groups.

    `fitting_stems` limits stems per hectare by the basal area.
    """
    land, hectares = _Land(sums, models, zones, group), sums.hectares[0]
    shares, means, corrections = {name: land.shares(name) for name in sums.totals}, {}, {}
    for name, totals in sums.totals.items():
        own = ratio(totals[0], hectares[:, None])
        parts = np.bincount(land.part, np.nan_to_num(own[:, 0] * shares[name]), land.count + 1)
        corrections[name] = corrected(parts, land.sample(name), land.unknown_share(name))
        means[name] = own * corrections[name].factors[land.part, None]
    if fitting_stems:
        stems, basal_area = means["stems_ha"][:, 0], means["basal_area"][:, 0]
        means["stems_ha"] += (fitting_stems(stems, basal_area) - stems)[:, None]
    stands, summed, precision = {}, {}, {}
    for name, found in corrections.items():
        totals = land.members @ np.nan_to_num(means[name] * shares[name][:, None])
        each = ratio(totals, land.sizes[:, None])
        ends = land.by_model(name, each, land.sizes, land.independent)
        precision[name] = _precision(land, name, found, ends[:, -1])
        widths = np.nan_to_num(np.abs(ends[1:] - ends[0]) * land.sizes)
        widths[:, -1] = np.hypot(found.reach, widths[:, -2] * np.isnan(found.reaches[-1]))
        widths[:, :-1] = np.where(np.isnan(found.reaches), widths[:, :-1], found.reaches)
        steps = ratio(widths, land.sizes) * np.array([[-1], [1]])
        summed[name] = np.r_[ends[:1], (ends[0] + steps).clip(0)]
        stands[name] = land.by_model(name, means[name], hectares, 1.0)
        # A stand that is all of the forest has its interval.
        stands[name][:, land.counted == land.sizes[-1]] = summed[name][:, -1:]
    has_sample = ~np.isnan(next(iter(corrections.values())).reaches)
    own_areas = land.areas - land.scanned + land.counted
    unlike = ratio(land.members @ sums.unlike[1], land.members @ sums.hectares[1])
    every = _columns(land.members @ own_areas, land.sizes, summed, unlike)
    columns = _columns(land.areas, land.scanned, stands, ratio(sums.unlike[0], hectares))
    return Estimates(
        columns | {"counted_ha": land.counted},
        {name: values[:-2] for name, values in every.items()},
        {name: values[-1:] for name, values in every.items()},
        shares,
        has_sample[:-1],
        float(has_sample[land.part] @ land.counted / max(land.sizes[-1], 1e-12)),
        precision,
    )


def _precision(land: _Land, name: str, found: Corrected, by_model: Array) -> Precision:
    sample, (mean, low, high) = land.sample(name), by_model.clip(1e-12)
    alone = sample.without_model()._replace(part=sample.part.clip(-1, 0))
    plain = corrected(np.ones(1), alone, land.unknown_share(name))
    plots_mean = np.nan if np.isnan(plain.reaches[0]) else max(plain.factors[0], 1e-12)
    is_whole = found.variance > 0 and not (np.isnan(found.reaches[-1]) and land.sizes[-2] > 0)
    worth = np.nan
    if is_whole:
        gain = plain.variance / plots_mean**2 / (found.variance / (mean * land.sizes[-1]) ** 2)
        worth = gain * np.count_nonzero(alone.part == 0)
    factor = np.average(found.factors[land.part], weights=land.counted + 1e-12)
    return Precision(plots_mean, plain.reach / plots_mean, worth, (high - low) / 2 / mean, factor)


def _columns(
    areas: Array, scanned: Array, found: dict[str, Array], unlike: Array
) -> dict[str, Array]:
    means: dict[str, Array] = {}
    sums: dict[str, Array] = {}
    for name in QUANTITIES:
        ends = found.get(name, np.full((len(ENDS), len(areas)), np.nan))
        means |= {name + end: values for end, values in zip(ENDS, ends)}
        sums |= {TOTALS[name][0] + end: values * scanned for end, values in zip(ENDS, ends)}
    return {
        "area_ha": areas,
        "scanned_ha": scanned,
        **means,
        "qmd_cm": quadratic_mean(means["basal_area"], means["stems_ha"]),
        **sums,
        "unlike_pct": 100 * unlike,
        "unlike_plots": unlike > _UNLIKE_SHARE,
        **{name: found[name][0] if name in found else np.nan * areas for name in DEAD},
    }
