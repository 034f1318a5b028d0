"""Stand values, such as top height and basal area, from single trees."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from ...arrays import Array

# Reineke's index: the stems per hectare of an equally dense stand of this mean DBH in cm.
_INDEX_DBH, _SELF_THINNING = 25.0, 1.605


class Stands:
    """Running sums for each stand, to which any number of trees can be added."""

    def __init__(self, hectares: Array) -> None:
        self.hectares, self.counts = hectares, np.zeros(len(hectares), np.int64)
        #: Per name, the number of trees that have a value, and the sum of those values.
        self._sums: dict[str, Array] = defaultdict(lambda: np.zeros((2, len(hectares))))

    def add_trees(self, stand: Array) -> None:
        np.add.at(self.counts, stand, 1)

    def add(self, name: str, stand: Array, values: Array) -> None:
        """Each tree's stand and its value, which is NaN if unknown."""
        np.add.at(self._sums[name][0], stand, ~np.isnan(values))
        np.add.at(self._sums[name][1], stand, np.nan_to_num(values))

    def stocking(self) -> dict[str, Array]:
        count = self.counts
        return {"area_ha": self.hectares, "tree_count": count, "stems_ha": count / self.hectares}

    def heights(self, ranked: Iterable[tuple[Array, Array]], top_trees: int) -> dict[str, Array]:
        """From all stands and known heights, in parts: stand by stand, the tallest first.

        Top height is the mean of the `top_trees` tallest per hectare, and of at least one.
        """
        wanted = np.maximum(np.floor(top_trees * self.hectares + 0.5), 1)
        for stand, heights in ranked:
            earlier = self._sums["mean_height"][0, stand]
            rank = earlier + np.arange(len(stand)) - stand.searchsorted(stand)
            self.add("mean_height", stand, heights)
            for name, chosen in (("top_height", rank < wanted[stand]), ("max_height", rank == 0)):
                self.add(name, stand[chosen], heights[chosen])
        return {name: self.mean(name) for name in ("mean_height", "top_height", "max_height")}

    def diameters(self) -> dict[str, Array]:
        """From "dbh_squared" in cm². A stand with trees but no DBH is unknown, an empty one 0."""
        count, quadratic_mean = self._sums["dbh_squared"][0], np.sqrt(self.mean("dbh_squared"))
        dbh = np.where(self.counts > 0, quadratic_mean, 0)
        return {
            "dbh_count": count.astype(np.int64),
            "qmd_cm": quadratic_mean,
            "basal_area": count / self.hectares * np.pi * (dbh / 200) ** 2,
            "sdi": count / self.hectares * (dbh / _INDEX_DBH) ** _SELF_THINNING,
        }

    def total(self, name: str) -> Array:
        return self._sums[name][1]

    def mean(self, name: str) -> Array:
        known, totals = self._sums[name]
        return totals / np.where(known > 0, known, np.nan)
