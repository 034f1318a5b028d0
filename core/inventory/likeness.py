"""Which field plots a piece of land is most like, and which land is unlike any."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree
from scipy.spatial.distance import cdist

from ..arrays import Array
from .predictors import NAMES
from .stand_model import Scaling

_JUDGED = [NAMES.index(name) for name in ("trees_ha", "canopy_mean", "log_p95", "closure")]
# Land may lie this share of the plots' range beyond it.
_BEYOND = 0.15
# Differences below this, about a tenth, tell no two stands apart.
_LEAST_SPREAD = 0.1
_DONORS = 8


class Likeness:
    """Judges by the number of mapped trees, the mean and the upper height, and the closure."""

    def __init__(self, plots: Array) -> None:
        scaling = Scaling.of(plots)
        endless = np.full(len(scaling.low), np.inf)
        self._scaling = Scaling(scaling.lifts, -endless, endless, scaling.usual)
        self._spread = np.maximum(self._scaling(plots)[:, _JUDGED].std(axis=0), _LEAST_SPREAD)
        places = self._places(plots)
        room = np.maximum(_BEYOND * np.ptp(places, axis=0), _LEAST_SPREAD / self._spread)
        self._low, self._high = places.min(axis=0) - room, places.max(axis=0) + room
        self._plots = cKDTree(places)
        self._reach = max(1.25 * self._plots.query(places, 2)[0][:, 1].max(), 2.0)

    def is_unlike(self, predictors: Array) -> Array:
        """Beyond the plots' range, or further from all of them than any plot is from the rest."""
        places = self._places(predictors)
        beyond = ((places < self._low) | (places > self._high)).any(axis=1)
        return beyond | (self._plots.query(places)[0] > self._reach)

    def nearest(self, predictors: Array, is_barred: Array | None = None) -> Array:
        """The numbers (rows, some) of the most similar plots, other than those barred to a row."""
        count = min(_DONORS, self._plots.n)
        if is_barred is None:
            return self._plots.query(self._places(predictors), [*range(1, count + 1)])[1]
        apart = cdist(self._places(predictors), self._plots.data) + 1e9 * is_barred
        return np.argsort(apart, axis=1)[:, :count]

    def _places(self, predictors: Array) -> Array:
        return self._scaling(predictors)[:, _JUDGED] / self._spread
