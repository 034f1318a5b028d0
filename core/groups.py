"""Groups of things that share a key, or are linked in pairs."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from .arrays import Array


def components(count: int, first: Array, second: Array) -> Array:
    """The group of each of `count` items, given the pairs that belong together."""
    links = sparse.coo_matrix((np.ones(len(first), bool), (first, second)), (count, count))
    return csgraph.connected_components(links, directed=False)[1]


def grouped(keys: Array) -> Iterator[tuple[int, Array]]:
    """Each key, rising, and the places at which it stands."""
    order = np.argsort(keys, kind="stable")
    for places in np.split(order, np.flatnonzero(np.diff(keys[order])) + 1):
        if len(places):
            yield int(keys[places[0]]), places
