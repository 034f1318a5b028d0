"""Telling trees from branches: weak peaks join their nearest higher neighbour."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from .peak_basins import follow, highest
from .peak_evidence import BODY_FRACTION, CAP_DEPTH, LARGE_AREA, Candidates

# The score that a peak needs in each round. A doubtful peak gathers its own branches
# before it is judged, and the few rounds bound how far one peak can affect another.
_ROUNDS = (-1.5, -0.7, 0.0, 0.0)
_FAR_METRES = 5.0


class Merged(NamedTuple):
    """Arrays have one value per candidate."""

    #: The candidate that each has joined, or itself.
    owner: Array
    is_tree: Array
    #: Square metres of crown, with those of the candidates that have joined.
    body: Array
    evidence: dict[str, Array]


def weigh(evidence: Mapping[str, Array], weights: Mapping[str, float]) -> Array:
    """The weight `bias` plus the weighted sum of the evidence that `weights` names."""
    terms = [weight * evidence[name] for name, weight in weights.items() if name != "bias"]
    total: Array = weights["bias"] + np.sum(terms, axis=0)
    return total


def merge(candidates: Candidates, weights: Mapping[str, float], least_height: float) -> Merged:
    """Of two equally high peaks the first in reading order counts as the higher."""
    basins, level, height = candidates.basins, candidates.level, candidates.height
    first, second, saddle = basins.borders
    count, body, cap = len(level), candidates.body, candidates.cap
    owner = each = np.arange(count)
    for needed in _ROUNDS:
        rises = (level[first] < level[second]) | (level[first] == level[second]) & (first > second)
        low, high = np.where(rises, first, second), np.where(rises, second, first)
        distance = candidates.cell * np.hypot(
            basins.rows[low] - basins.rows[high], basins.cols[low] - basins.cols[high]
        )
        isolation = -highest(low, -distance, count, -_FAR_METRES)
        prominence = level - highest(low, saddle, count, 0)
        evidence = {
            **candidates.evidence,
            "body": np.log((np.minimum(body, LARGE_AREA) + 0.25) / 8),
            "cap": np.log(np.minimum(cap, LARGE_AREA) / 4 + 0.1),
            "isolation": 2 * np.log(isolation / 3),
            "prominence": np.log(prominence.clip(0, 3) + 0.1),
        }
        weak = (weigh(evidence, weights) < needed) | (height < least_height)
        leaving = weak[low]
        joined = follow(_nearest_links(low[leaving], high[leaving], distance[leaving], count))
        body = np.bincount(joined, body * (height > BODY_FRACTION * height[joined]), count)
        cap = np.bincount(joined, cap * (height > height[joined] - 0.75 * CAP_DEPTH), count)
        owner, first, second = joined[owner], joined[first], joined[second]
        apart = first != second
        first, second, saddle = first[apart], second[apart], saddle[apart]
    return Merged(owner, (owner == each) & ~weak, body, evidence)


def _nearest_links(sources: Array, targets: Array, distance: Array, count: int) -> Array:
    """Each source's nearest target, the last among equals; all others link to themselves."""
    best = -distance == highest(sources, -distance, count, -np.inf)[sources]
    chosen = highest(sources[best], targets[best], count, -1)
    return np.where(chosen < 0, np.arange(count), chosen)
