"""Working through long arrays a slice at a time, so that each step stays in the cache."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from .arrays import Array

_CACHED_VALUES = 1 << 17


def slices(count: int, width: int = 1) -> Iterator[slice]:
    """Of `count` items with `width` values each."""
    step = max(_CACHED_VALUES // width, 1)
    return (slice(start, start + step) for start in range(0, count, step))


def by_slices(work: Callable[[slice], Sequence[Array]], count: int, width: int = 1) -> list[Array]:
    """The arrays that `work` would return for all `count` items at once."""
    wholes: list[Array] = []
    for some in slices(max(count, 1), width):
        parts = work(some)
        wholes = wholes or [np.empty(count, part.dtype) for part in parts]
        for whole, part in zip(wholes, parts):
            whole[some] = part
    return wholes
