"""Choosing one-to-one pairs among the possible ones."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.sparse import csgraph, csr_matrix

from ..arrays import Array
from ..geometry.overlay import Check, carry_on
from ..groups import components, grouped
from .assignment import cheapest_partners

# Costs become whole numbers, so that sums are exact and rounding decides no tie.
_COST_STEPS = 100_000
# The solver's time grows with the square of its input, so it gets a few groups at a time.
_BATCH_LINKS = 500
# It cannot be cancelled, so a larger group goes to one that can.
_MOST_LINKS = 20_000


class Links(NamedTuple):
    """Possible pairs: a reference tree, a detection, and a cost from 0 (ideal) to 1."""

    reference: Array
    detected: Array
    cost: Array

    def where(self, chosen: Array) -> Links:
        return Links(*(values[chosen] for values in self))


def best_pairs(links: Links, worth: Array | None = None, check: Check = carry_on) -> Links:
    """The pairing with the most `worth` (whole numbers, 1 each if None), then the least cost."""
    if len(links.cost) == 0:
        return links
    worth = np.ones(len(links.cost)) if worth is None else worth

    # The links go in batches, of which no two share a tree.
    others = links.detected + links.reference.max() + 1
    group = components(others.max() + 1, links.reference, others)[links.reference]
    batch_of = (np.cumsum(np.bincount(group)) // _BATCH_LINKS)[group]
    chosen = []
    for _, batch in grouped(batch_of):
        check()
        chosen.append(batch[_solved(links.where(batch), worth[batch], check)])
    return links.where(np.sort(np.concatenate(chosen)))


def most_paired(rows: Array, cols: Array, count: int) -> Array:
    """Which of `count` rows get a partner when as many as possible do. It ignores costs."""
    if len(rows) == 0:
        return np.zeros(count, dtype=bool)
    graph = _graph(np.ones(len(rows)), rows, cols, (count, cols.max() + 1))
    return csgraph.maximum_bipartite_matching(graph, perm_type="column") >= 0


def _graph(values: Array, rows: Array, cols: Array, shape: tuple[int, int]) -> csr_matrix:
    return csr_matrix((values, (rows.astype(np.int32), cols.astype(np.int32))), shape=shape)


def _solved(links: Links, worth: Array, check: Check) -> Array:
    """Which links are chosen. Each row has a column of its own that stands for no partner."""
    rows = np.unique(links.reference, return_inverse=True)[1]
    cols = np.unique(links.detected, return_inverse=True)[1]
    count, width = rows.max() + 1, cols.max() + 1
    prize, alone = (count + 1.0) * _COST_STEPS, np.arange(count)
    costs = (worth.max() - worth) * prize + np.rint(links.cost * _COST_STEPS)
    # QGIS for macOS ships scipy 1.5, which has no sparse solver.
    if len(rows) > _MOST_LINKS or not hasattr(csgraph, "min_weight_full_bipartite_matching"):
        partners = cheapest_partners(rows, cols, costs, worth.max() * prize, check)
    else:
        graph = _graph(
            np.r_[costs, np.full(count, worth.max() * prize)] + 1,
            np.r_[rows, alone],
            np.r_[cols, width + alone],
            (count, width + count),
        )
        partners = csgraph.min_weight_full_bipartite_matching(graph)[1]
    return partners[rows] == cols
