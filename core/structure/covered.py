"""The tops of covered trees: the places under the canopy that a small fitted model picks."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from pathlib import Path

import numpy as np
from scipy.spatial import cKDTree
from scipy.special import logit

from ..arrays import Array, Bounds
from ..points import Points
from ..products import one_thread, product
from ..raster.grid import Grid
from ..raster.reducers import first_come
from .tops import Tops
from .under_canopy import CUBE, Places, places_under_canopy

#: Written by scripts/fit_crowns3d.py.
WEIGHTS_FILE = Path(__file__).with_name("covered_weights.npz")
# Tops of one storey differ by less than so many metres in height. A covered top's place is
# uncertain, so it bars others from twice as far as a visible top does, across and in height.
_SAME_STOREY, _UNCERTAINTY = 3.0, 2.0
# On clusters that were left out of the fit, this just keeps the stem F1 of Map trees.
_LEAST_RATING = 0.5
_PLACES_AT_ONCE = 4096

Weights = Mapping[str, Array]


@lru_cache(maxsize=1)
def load_weights() -> Weights:
    with np.load(WEIGHTS_FILE, allow_pickle=False) as stored:
        return dict(stored)


@one_thread()
def log_odds(evidence: Sequence[Array], weights: Weights) -> Array:
    """That a covered tree's top is near each place, from a network with one hidden layer."""
    odds = np.empty(len(evidence[0]), np.float32)
    given, hidden, multiply = product(weights["hidden"].T, _PLACES_AT_ONCE)
    for first in range(0, len(odds), _PLACES_AT_ONCE):
        part = odds[first : first + _PLACES_AT_ONCE]
        for row, values in zip(given, evidence):
            row[: len(part)] = values[first : first + len(part)]
        multiply()
        hidden += weights["hidden_bias"][:, None]
        np.maximum(hidden, 0, out=hidden)
        part[:] = np.einsum("h,hp->p", weights["out"], hidden)[: len(part)] + weights["out_bias"]
    return odds


def all_tops(
    batches: list[Points], grid: Grid, visible_in: Callable[[Bounds], Tops], spacing: float
) -> Tops:
    """The visible tops and the covered ones, among the normalised points on `grid`."""
    cubes = Grid.covering(grid.bounds, CUBE)
    seen = visible_in(cubes.bounds)
    places = places_under_canopy(batches, cubes, seen)
    covered = covered_tops(places, log_odds(places.evidence, load_weights()), seen, spacing)
    return Tops(*map(np.concatenate, zip(seen, covered)))


def covered_tops(places: Places, odds: Array, visible: Tops, spacing: float) -> Tops:
    """The likely places, the likeliest first, each unless a top of its storey is near it.

    `odds` are log-odds, and `spacing` is the least distance between visible tops.
    """
    likely = np.flatnonzero(odds > logit(_LEAST_RATING))
    likely = likely[np.argsort(-odds[likely], kind="stable")]
    x, y, height = (np.r_[seen, v[likely]] for seen, v in zip(visible[:3], places[:3]))
    pairs = cKDTree(np.c_[x, y]).query_pairs(_UNCERTAINTY * spacing, output_type="ndarray")
    (first, second), is_visible = pairs.T, np.arange(len(x)) < len(visible.x)
    scale = np.where(is_visible[first], 1, _UNCERTAINTY)
    rivals = np.hypot(x[first] - x[second], y[first] - y[second]) < scale * spacing
    rivals &= (np.abs(height[first] - height[second]) < scale * _SAME_STOREY) & ~is_visible[second]
    taken = first_come(first[rivals], second[rivals], len(x)) & ~is_visible
    return Tops(x, y, height, np.zeros(len(x))).only(taken)
