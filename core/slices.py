"""Working through long arrays a slice at a time, so that each step stays in the cache."""

from __future__ import annotations

from collections.abc import Iterator

_CACHED_VALUES = 1 << 16


def slices(count: int, width: int = 1) -> Iterator[slice]:
    """Of `count` items with `width` values each."""
    step = max(_CACHED_VALUES // width, 1)
    return (slice(start, start + step) for start in range(0, count, step))
