"""Merging neighbouring regions, the most alike first, until all that are left are stands."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..groups import components
from ..raster.reducers import first_of_each
from .cells import Sums
from .patches import Links


class Tolerances(NamedTuple):
    """Fitted on generated forests by `benchmarks/stand_accuracy.py fit`."""

    #: The differences that part two large, even stands.
    level: float = 0.2
    tall_level: float = 0.1
    depth: float = 0.08
    crown_size: float = 0.25
    conifers: float = 0.3
    #: A region's own unevenness widens them by this share of its variance.
    unevenness: float = 0.15
    #: And by all of it between regions of this many square metres.
    chance_area: float = 500.0
    #: Between regions of this many square metres a difference counts half.
    area: float = 2000.0
    #: The strength of a ride that parts two stands, and the metres at which it counts half.
    ride: float = 0.05
    ride_length: float = 60.0
    #: The power by which a long common border favours a merge.
    contact: float = 0.5


# The cost that is allowed rises in these steps, so that the cheap merges everywhere come first.
_LIMITS = 2.0 ** np.arange(-7, 0.1, 0.5)
# A given border that is shorter than this, in metres, may be a line's end poking into a stand.
_LEAST_FIXED = 12.0
_NEVER = 1e9


class Regions:
    """Regions, and the `owner` among them of each that they began as."""

    def __init__(self, sums: Sums, links: Links, tolerances: Tolerances | None = None) -> None:
        self.sums, self.links, self.owner = sums, links.pooled(), np.arange(len(sums.land))
        self._usual = tolerances or Tolerances()
        weights, means = self._traits()
        self._squares = weights * means**2

    def merge_into_stands(
        self, coarseness: float, least_area: float, check: Callable[[], None]
    ) -> None:
        self._merge_alike(coarseness**2 * _LIMITS, check)
        self._merge_small(least_area, check)
        # With their gaps and groves taken in, neighbours may turn out alike.
        self._merge_alike(coarseness**2 * _LIMITS[-4:], check)

    def _merge_alike(self, limits: Array, check: Callable[[], None]) -> None:
        """Pairs that are each other's best match merge, while their cost is under the limit."""
        for limit in limits:
            while True:
                check()
                costs = self._costs()
                chosen = self._best_links(costs, costs < limit)[1]
                mutual = np.flatnonzero(np.bincount(chosen) == 2)
                if not len(mutual):
                    break
                self._merge(mutual)

    def _merge_small(self, least_area: float, check: Callable[[], None]) -> None:
        """Each region that is too small joins its best match, but never across a given border."""
        for limit in least_area * _LIMITS:
            while True:
                check()
                links, costs, is_small = self.links, self._costs(), self.sums.land < limit
                wanted = (is_small[links.first] | is_small[links.second]) & (links.length > 0)
                region, chosen = self._best_links(costs, wanted)
                chosen, region = chosen[is_small[region]], region[is_small[region]]
                # One whose match is small too waits for it, unless each has chosen the other.
                other = links.first[chosen] + links.second[chosen] - region
                chosen = chosen[~is_small[other] | (np.bincount(chosen)[chosen] == 2)]
                if not len(chosen):
                    break
                self._merge(chosen)

    def _traits(self) -> tuple[Array, Array]:
        """The weights and means (5, n) of what the first `Tolerances` are for."""
        sums = self.sums
        weights = np.array([sums.land, sums.height, sums.land, sums.crowns, sums.crowns]).clip(1e-9)
        totals = sums.level, sums.tall_level, sums.depth, sums.crown_size, sums.conifers
        return weights, np.array(totals) / weights

    def _costs(self) -> Array:
        """For each link; 1 is the difference between two stands."""
        (one, other, length, ride, fixed), usual = self.links, self._usual
        (weights, means), area = self._traits(), self.sums.land.clip(1)
        scatter = (self._squares - weights * means**2).clip(0)
        variance = (scatter[:, one] + scatter[:, other]) / (weights[:, one] + weights[:, other])
        size = 2 * area[one] * area[other] / (area[one] + area[other])
        allowed = np.array(usual[:5])[:, None] ** 2
        allowed = allowed + (usual.unevenness + usual.chance_area / size) * variance
        apart = (means[:, one] - means[:, other]) ** 2 / allowed
        # What the trees are like counts as far as there are trees.
        cover = self.sums.canopy / area
        difference = (
            apart[0]
            + apart[2]
            + apart[[1, 3, 4]].sum(axis=0) * np.minimum(cover[one], cover[other])
        )
        contact = length.clip(0.1) / np.sqrt(np.minimum(area[one], area[other]))
        costs = difference * size / (size + usual.area) / contact**usual.contact
        costs += (ride / length.clip(0.1) / usual.ride) ** 2 * length / (length + usual.ride_length)
        is_open = self.sums.is_open
        costs[is_open[one] & is_open[other]] *= 0.01
        costs[(is_open[one] != is_open[other]) & (size > usual.area)] += _NEVER / 1000
        return np.asarray(costs + _NEVER * ((fixed >= _LEAST_FIXED) | (length == 0)))

    def _best_links(self, costs: Array, wanted: Array) -> tuple[Array, Array]:
        """Each region that has a `wanted` link, and the cheapest of them."""
        some = np.flatnonzero(wanted)
        ends, twice = np.r_[self.links.first[some], self.links.second[some]], np.r_[some, some]
        # Ties, as on bare land, are broken out of order, or only one pair would merge at a time.
        best = first_of_each(ends, costs[twice], twice * 0.6180339887 % 1)
        return ends[best], twice[best]

    def _merge(self, chosen: Array) -> None:
        links = self.links
        group = components(len(self.sums.land), links.first[chosen], links.second[chosen])
        self.owner, self.sums = group[self.owner], self.sums.added_up(group, 0)
        self._squares = np.array([np.bincount(group, each) for each in self._squares])
        self.links = links._replace(first=group[links.first], second=group[links.second]).pooled()
