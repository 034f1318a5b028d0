"""Points that a survey holds twice, as tiles with a buffer do."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Array

# Metres by which two files may round one point differently, or normalise it.
_SAME_PLACE = np.array([0.0101, 0.0101, 0.3])
# Moved by this, a point finds a neighbour only by chance.
_ELSEWHERE = np.array([0.07, 0.05, 0.0])
_FEW, _LEAST_SHARE = 10, 0.1


def repeated(earlier: Array, later: Array) -> tuple[Array, int]:
    """Which of the points `later` (n, 3) are among `earlier`, and how many lie within its extent.

    They count only where far more coincide, exactly or but for a rounding, than chance explains.
    """
    is_repeat = np.zeros(len(later), bool)
    if not (len(earlier) and len(later)):
        return is_repeat, 0
    shared, earlier = np.flatnonzero(_within(later, earlier)), earlier[_within(earlier, later)]
    if len(shared) and len(earlier):
        origin, later = earlier[0], later[shared]
        known = cKDTree((earlier - origin) / _SAME_PLACE, balanced_tree=False, compact_nodes=False)

        def distances(points: Array) -> Array:
            return known.query((points - origin) / _SAME_PLACE, p=np.inf, distance_upper_bound=1)[0]

        apart = distances(later)
        is_same, is_near = apart < 0.01, np.isfinite(apart)
        if np.mean(is_near & ~is_same) >= _LEAST_SHARE:
            chance = np.count_nonzero(np.isfinite(distances(later + _ELSEWHERE)))
            is_same = (
                is_near if np.count_nonzero(is_near & ~is_same) > _FEW + 3 * chance else is_same
            )
        is_repeat[shared] = is_same & (is_same.mean() >= _LEAST_SHARE)
    return is_repeat, len(shared)


def repeated_within(xyz: Array) -> Array:
    """The numbers of the rows that equal an earlier one."""
    order = np.lexsort(xyz.T)
    return order[1:][(xyz[order[1:]] == xyz[order[:-1]]).all(axis=1)]


def _within(points: Array, others: Array) -> Array:
    low, high = others.min(axis=0) - _SAME_PLACE, others.max(axis=0) + _SAME_PLACE
    return ((points >= low) & (points <= high))[:, :2].all(axis=1)
