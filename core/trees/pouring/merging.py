"""Joining regions that are too small, or too close together, to be trees of their own."""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from ...raster.labels import shared_borders
from ...raster.reducers import first_of_each


def small_pairs(labels: Array, least_cells: Array) -> Array:
    """Pairs (n, 2) of each too small region and the neighbour with which it shares most border.

    The smallest regions come first.
    """
    sizes = np.bincount(labels.ravel(), minlength=len(least_cells) + 1)[1:]
    one, other, lengths = shared_borders(labels)
    longest = first_of_each(one, -lengths)
    longest = longest[(sizes < least_cells)[one[longest]]]
    return np.c_[one, other][longest[np.argsort(sizes[one[longest]], kind="stable")]]


def close_pairs(labels: Array, rows: Array, cols: Array, least_distance: Array) -> Array:
    """Pairs (n, 2) of touching regions with tops within either's distance, closest first."""
    one, other, _ = shared_borders(labels)
    distance = np.hypot(rows[one] - rows[other], cols[one] - cols[other])
    limit = np.maximum(least_distance[one], least_distance[other]) + 1e-6
    close = np.flatnonzero((one < other) & (distance <= limit))
    return np.c_[one, other][close[np.argsort(distance[close], kind="stable")]]


def leaders(pairs: Array, rank: Array, most: int) -> Array:
    """Join the pairs in their order into groups of `most` regions at most.

    Returns for each region the member of its group with the highest `rank`, the first among
    equals. Pairs that share no group with an earlier one are settled together.
    """
    leader, members = np.arange(len(rank)), np.ones(len(rank), dtype=np.int64)
    while True:
        pairs = np.sort(leader[pairs], axis=1)
        pairs = pairs[(pairs[:, 0] != pairs[:, 1]) & (members[pairs].sum(axis=1) <= most)]
        if not len(pairs):
            return leader
        is_first = np.zeros(pairs.size, dtype=bool)
        is_first[np.unique(pairs, return_index=True)[1]] = True
        one, other = pairs[is_first.reshape(-1, 2).all(axis=1)].T
        stays, goes = np.where(rank[other] > rank[one], (other, one), (one, other))
        members[stays] += members[goes]
        leader[goes] = stays
        leader = leader[leader]
