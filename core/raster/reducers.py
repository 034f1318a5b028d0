"""Reducing many values to one per cell or group."""

from __future__ import annotations

import numpy as np

from ..arrays import Array


def raise_to_max(target: Array, index: Array, values: Array) -> None:
    """`np.maximum.at(target, index, values)`, which adds 9 % to a whole run before numpy 1.25."""
    # One of each cell's contenders wins a round, so the rest about halves each time.
    for _ in range(8):
        higher = np.flatnonzero(values > target.take(index))
        if len(higher) == 0:
            return
        index, values = index.take(higher), values.take(higher)
        target[index[::-1]] = values[::-1]
    np.maximum.at(target, index, values)


def highest(groups: Array, values: Array, count: int, least: float) -> Array:
    """The largest value of each of `count` groups, or `least` if that is more."""
    result = np.full(count, least, dtype=values.dtype)
    raise_to_max(result, groups, values)
    return result


def highest_rows(values: Array, firsts: Array) -> Array:
    """The highest values of each short run of rows. `firsts` ends with one past the last row.

    `np.fmax.reduceat` adds 8 % to a run on a raster with cells of 0.1 m.
    """
    result: Array = values[firsts[:-1]]
    for step in range(1, int(np.diff(firsts).max())):
        np.fmax(result, values[np.minimum(firsts[:-1] + step, firsts[1:] - 1)], out=result)
    return result


def means(groups: Array, values: Array, count: int = 0) -> Array:
    """The mean value of each of at least `count` groups; 0 for an empty one."""
    return np.bincount(groups, values, count) / np.bincount(groups, None, count).clip(1)


def first_of_each(groups: Array, *keys: Array) -> Array:
    """Index of the entry of each group that sorts first by the keys, then by its index."""
    order = np.lexsort((*keys[::-1], groups))
    return order[np.unique(groups[order], return_index=True)[1]]


def first_come(earlier: Array, later: Array, count: int) -> Array:
    """Which of `count` items are taken, in order, if each bars its later rivals.

    `earlier` and `later` list the pairs of rivals. An item that is barred itself bars no other.
    """
    taken, waiting = np.zeros(count, dtype=bool), np.ones(count, dtype=bool)
    while waiting.any():
        free = waiting.copy()
        free[later[waiting[earlier]]] = False
        taken |= free
        waiting &= ~free
        waiting[later[free[earlier]]] = False
    return taken
