"""How far a field map sits off the canopy."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from ..arrays import Array
from ..geometry.overlay import meeting_boxes
from .tree_set import TreeSet

# How far a top scatters around its stem, in metres.
_SCATTER = 0.9
_STEP = 0.2
# Steps up to this much longer than the longest shift still vote for it, in metres.
_OVERREACH = 2.5
_CLEAR_DEVIATIONS = 4.5
_FULL_WEIGHT_PERCENTILE = 90
_FEWEST_VOTES = 5
_MOST_VOTERS = 5000
# In a plantation every row fits as well as the right one, so a shorter shift wins a near tie.
_FAR_PENALTY = 0.05
_REFINEMENTS = 30


class Shift(NamedTuple):
    """Metres from the reference to the detections."""

    east: float = 0.0
    north: float = 0.0
    #: Whether it stands out from what luck would give.
    is_clear: bool = False

    @property
    def step(self) -> Array:
        return np.array([self.east, self.north])

    @property
    def length(self) -> float:
        return math.hypot(self.east, self.north)


def estimate_shift(reference: TreeSet, detected: TreeSet, longest: float) -> Shift:
    """The most common offset from a reference tree to the detections near it."""
    reference = reference[np.arange(0, len(reference), len(reference) // _MOST_VOTERS + 1)]
    reach = longest + _OVERREACH
    a, b = meeting_boxes(np.tile(reference.xy, 2), np.tile(detected.xy, 2), reach)
    steps = detected.xy[b] - reference.xy[a]
    if not (np.hypot(*steps.T) <= longest).any():
        return Shift()
    weights = visibility(reference)[a] * likeness(reference.height[a], detected.height[b])
    place = _densest(steps, weights, reach, longest)
    for _ in range(_REFINEMENTS):
        place = np.average(steps, axis=0, weights=weights * _closeness(steps, place) + 1e-300)
    closeness = _closeness(steps, place)
    around = weights[np.hypot(*steps.T) <= reach]
    share = 2 * _SCATTER**2 / reach**2
    luck, variance = around.sum() * share, (around**2).sum() * share / 2
    is_clear = (
        weights @ closeness - luck > _CLEAR_DEVIATIONS * math.sqrt(variance)
        and np.count_nonzero(closeness > 0.3) >= _FEWEST_VOTES
        and math.hypot(*place) <= longest
    )
    east, north = (place * min(1, longest / max(math.hypot(*place), _STEP))).round(2) + 0.0
    return Shift(float(east), float(north), bool(is_clear))


def visibility(reference: TreeSet) -> Array:
    """A weight per tree that grows like basal area, up to a cap: large trees show from above."""
    sizes = max((reference.dbh, reference.height), key=lambda v: np.count_nonzero(~np.isnan(v)))
    if np.isnan(sizes).all():
        return np.ones(len(sizes))
    sizes = np.nan_to_num(sizes, nan=np.nanmedian(sizes))
    return np.minimum(sizes / np.percentile(sizes, _FULL_WEIGHT_PERCENTILE), 1) ** 2


def likeness(reference: Array, detected: Array) -> Array:
    """From 0 to 1: how well two heights in metres agree; 1 where one is unknown."""
    misfit = np.nan_to_num((detected - reference) / np.fmax(3.0, 0.2 * reference))
    return 1 / (1 + misfit**2)


def _closeness(steps: Array, place: Array) -> Array:
    return np.exp(-((steps - place) ** 2).sum(axis=1) / (2 * _SCATTER**2))


def _densest(steps: Array, weights: Array, reach: float, longest: float) -> Array:
    half = math.ceil(reach / _STEP) + 1
    votes = np.zeros((2 * half + 1, 2 * half + 1))
    np.add.at(votes, tuple(np.rint(steps / _STEP).astype(np.int64).T + half), weights)
    places = (np.indices(votes.shape).reshape(2, -1).T - half) * _STEP
    far = np.hypot(*places.T) / longest
    density = ndimage.gaussian_filter(votes, _SCATTER / _STEP).ravel()
    return places[np.argmax(density * (1 - _FAR_PENALTY * far) * (far <= 1))]
