"""Filling the cells that no point happened to hit."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from .morphology import widened


def void_reach(max_void: float, cell: float) -> int:
    """Cells from a void's edge to its middle."""
    return max(round(max_void / cell / 2), 1) if max_void else 0


def fill_voids(values: Array, max_void: float, cell: float) -> Array:
    """Fill voids narrower than `max_void` from their edges; wider ones keep their shape.

    Everything beyond the array counts as void, so a survey does not grow outwards. A cell's
    result depends on the cells within twice `void_reach`.
    """
    reach = void_reach(max_void, cell)
    if reach == 0 or not np.isnan(values).any():
        return values
    filled = np.pad(values, reach, constant_values=np.nan)
    present = ~np.isnan(filled)
    covered = np.pad(present, 1)
    for pick in [np.maximum] * reach + [np.minimum] * reach:
        covered = widened(covered, True, pick)
    covered = covered[1:-1, 1:-1]
    flat, width = filled.reshape(-1), filled.shape[1]
    voids = np.flatnonzero(covered & ~present)
    steps = np.array([-width - 1, -width, -width + 1, -1, 1, width - 1, width, width + 1])
    weights = np.array([1, 2, 1, 2, 2, 1, 2, 1], dtype=np.float32)[:, None]
    for _ in range(reach):
        around = flat[steps[:, None] + voids]
        known = ~np.isnan(around)
        weight = (known * weights).sum(axis=0)
        reached = weight > 0
        total = (np.where(known, around, 0) * weights).sum(axis=0)
        flat[voids[reached]] = total[reached] / weight[reached]
        voids = voids[~reached]
    return filled[reach:-reach, reach:-reach]
