"""An exact assignment solver that works in short rounds, so that it can be cancelled.

scipy's own is one call that holds Python's lock, for minutes where many trees are linked.
"""

from __future__ import annotations

import numpy as np
from scipy.sparse import csgraph, csr_matrix

from ..arrays import Array
from ..geometry.overlay import Check
from ..geometry.polygons import starts_of


def cheapest_partners(rows: Array, cols: Array, costs: Array, alone: float, check: Check) -> Array:
    """Each row's column, or a higher number for none, which costs `alone`.

    All costs are whole numbers. Beside its mirror image, with a link from each row and column
    to its own image, the problem is one in which everything gets a partner.
    """
    count, width = rows.max() + 1, cols.max() + 1
    own_rows, own_cols = np.arange(count), np.arange(width)
    left = np.r_[rows, count + cols, own_rows, count + own_cols]
    right = np.r_[cols, width + rows, width + own_rows, own_cols]
    slack = np.r_[costs, costs, np.full(count + width, alone)]
    return _perfect_matching(left, right, slack, count + width, check)[:count]


class _Links:
    """Links sorted by the side from which they lead."""

    def __init__(self, starts: Array, ends: Array, size: int) -> None:
        self.order = np.argsort(starts, kind="stable")
        self.starts, self.ends = (side[self.order].astype(np.int32) for side in (starts, ends))
        self.firsts = starts_of(np.bincount(starts, minlength=size))


def _perfect_matching(left: Array, right: Array, slack: Array, size: int, check: Check) -> Array:
    """The Hungarian method, with the shortest paths from all unpaired nodes in each round.

    Changing the costs of all links of a node alike changes no choice. That is repeated until the
    links without any cost left pair every node. The rounds search from the two sides in turn.
    """
    sides = _Links(left, right, size), _Links(right, left, size)
    for links in sides:
        slack[links.order] -= np.minimum.reduceat(slack[links.order], links.firsts[:-1])[
            links.starts
        ]
    turn = 0
    while True:
        check()
        links = sides[turn]
        own = slack[links.order]
        is_free = own == 0
        firsts = starts_of(np.bincount(links.starts[is_free], minlength=size))
        free = _graph(np.ones(firsts[-1]), links.ends[is_free], firsts, size)
        partners: Array = csgraph.maximum_bipartite_matching(free, perm_type="column")
        if (partners >= 0).all():
            return np.argsort(partners) if turn else partners
        check()
        slack[links.order] = _shortened(links, own, partners)
        turn = 1 - turn


def _shortened(links: _Links, slack: Array, partners: Array) -> Array:
    """The costs, changed so that the cheapest way from an unpaired start to each end is free."""
    size = len(partners)
    paired, unpaired = np.flatnonzero(partners >= 0), np.flatnonzero(partners < 0)
    # A paired end is one node with its partner. The others follow, and then a common source.
    node = np.full(size, -1, np.int32)
    node[partners[paired]] = paired
    node[node < 0] = size + np.arange(len(unpaired))
    ends, source = node[links.ends], size + len(unpaired)
    firsts = np.r_[links.firsts, np.full(len(unpaired), len(ends)), len(ends) + len(unpaired)]
    costs = np.r_[slack, np.zeros(len(unpaired))]
    far = csgraph.dijkstra(_graph(costs, np.r_[ends, unpaired], firsts, source + 1), indices=source)
    far = np.minimum(far, far[np.isfinite(far)].max())
    return slack + far[links.starts] - far[ends]


def _graph(values: Array, ends: Array, firsts: Array, size: int) -> csr_matrix:
    return csr_matrix((values, ends.astype(np.int32), firsts.astype(np.int32)), (size, size))
