"""Which points are ground: those of the chosen classes, unless other points lie beneath them."""

from __future__ import annotations

from collections.abc import Collection

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Array
from ..points import GROUND_CLASS, NO_CLASS, WATER_CLASS

# Files keep neighbours together, so a few stretches of a file are a dense sample.
_STRETCHES, _STRETCH_POINTS, _TRIED_POINTS, _NEIGHBOURS = 8, 2048, 1000, 8
# A point is beneath another if it is this much lower, and the way down is steeper than any slope.
_DROP_METRES, _STEEPEST = 2.0, 2.0
# Low noise and cliffs put a few true ground points above others.
_FLOATING_SHARE, _LEAST_FLOATING = 0.08, 20


def ground_marked(
    x: Array, y: Array, z: Array, classes: Array, chosen: Collection[int]
) -> tuple[Array, bool]:
    """The LAS classes with 2 or 9 for ground and for nothing else, and whether the `chosen` ones
    were believed. If they were not, no point is ground. Coordinates are metres."""
    if set(chosen) != {GROUND_CLASS, WATER_CLASS}:
        table = np.arange(256, dtype=np.uint8)
        table[[GROUND_CLASS, WATER_CLASS]] = NO_CLASS
        table[[code for code in chosen if code < 256]] = GROUND_CLASS
        classes = table[classes]
    starts = np.linspace(0, max(len(x) - _STRETCH_POINTS, 0), _STRETCHES).astype(np.int64)
    sample = np.unique(starts[:, None] + np.arange(min(_STRETCH_POINTS, len(x))))
    doubted = []
    for code in (GROUND_CLASS, WATER_CLASS):
        tried = sample[classes[sample] == code]
        tried = tried[:: len(tried) // _TRIED_POINTS + 1]
        if len(tried) < _LEAST_FLOATING:
            continue
        # Green lasers reach the bed of a lake, so only a class 9 that is not level is doubted.
        if code == WATER_CLASS and np.median(np.abs(np.diff(z[tried]))) < 0.2:
            continue
        places = cKDTree(np.c_[x[sample], y[sample]], balanced_tree=False, compact_nodes=False)
        apart, near = places.query(np.c_[x[tried], y[tried]], _NEIGHBOURS)
        drop = z[tried, None] - z[sample[near]]
        floating = np.count_nonzero((drop > _DROP_METRES + _STEEPEST * apart).any(axis=1))
        if floating >= max(_FLOATING_SHARE * len(tried), _LEAST_FLOATING):
            doubted.append(code)
    if doubted:
        classes = np.where(np.isin(classes, doubted), np.uint8(NO_CLASS), classes)
    return classes, not doubted
