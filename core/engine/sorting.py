"""Sorting more values than fit in memory, for exact medians, ranks and counts.

Complex values sort by their real and then their imaginary part, so they serve as pairs.
Each function takes the values in parts, a folder for its file, and a check that raises to cancel.
"""

from __future__ import annotations

import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path

import numpy as np

from ..arrays import Array

#: About so many values are in memory at a time.
_HELD_VALUES = 1 << 16
_LEAST_READ = 256


def in_order(parts: Iterable[Array], folder: Path, check: Callable[[], None]) -> Iterator[Array]:
    """All values but NaN, rising, in parts that are never empty. It reads all before it yields."""
    with tempfile.TemporaryFile(dir=folder) as file:
        ends, lowest = [0], []
        for run in _sorted_runs(parts):
            file.write(run.tobytes())
            ends.append(ends[-1] + len(run))
            lowest.append(run[0])
        if not lowest:
            return
        step, firsts = max(_HELD_VALUES // len(lowest), _LEAST_READ), np.array(lowest)
        at, waiting, held = ends[:-1], np.arange(len(firsts)), firsts[:0]
        while len(waiting):
            check()
            parts, size = [held], 0
            # From the run with the lowest unread value, so that no run has over a step held.
            while len(waiting) and size < _HELD_VALUES:
                number = waiting[firsts[waiting].argmin()]
                file.seek(at[number] * held.itemsize)
                count = min(step + 1, ends[number + 1] - at[number])
                values = np.frombuffer(file.read(count * held.itemsize), held.dtype)
                parts.append(values[:step])
                at[number], firsts[number], size = at[number] + step, values[-1], size + count
                waiting = waiting if count > step else waiting[waiting != number]
            held = np.sort(np.concatenate(parts))
            ready = held.searchsorted(firsts[waiting].min(), "right") if len(waiting) else len(held)
            yield held[:ready]
            held = held[ready:]


def distinct(parts: Iterable[Array], folder: Path, check: Callable[[], None]) -> Iterator[Array]:
    """Like `in_order`, with each value once. Parts may be empty."""
    last = np.nan
    for values in in_order(parts, folder, check):
        yield values[values != np.r_[last, values[:-1]]]
        last = values[-1]


def distinct_count(parts: Iterable[Array], folder: Path, check: Callable[[], None]) -> int:
    return sum(map(len, distinct(parts, folder, check)))


def quantiles(
    parts: Iterable[Array], shares: Sequence[float], folder: Path, check: Callable[[], None]
) -> Array:
    """As `np.nanquantile` gives them; NaN without values."""
    count = 0

    def counted() -> Iterator[Array]:
        nonlocal count
        for values in parts:
            count += np.count_nonzero(~np.isnan(values))
            yield values

    found, places, start = np.full((2, len(shares)), np.nan), np.zeros(len(shares)), 0
    for values in in_order(counted(), folder, check):
        places = np.multiply(shares, count - 1)
        ranks = np.array([np.floor(places), np.ceil(places)], np.int64) - start
        here = (ranks >= 0) & (ranks < len(values))
        found[here], start = values[ranks[here]], start + len(values)
    return found[0] + (found[1] - found[0]) * (places % 1)


def _sorted_runs(parts: Iterable[Array]) -> Iterator[Array]:
    held: list[Array] = []
    size = 0
    for values in parts:
        held.append(values[~np.isnan(values)])
        size += len(held[-1])
        if size >= _HELD_VALUES:
            yield np.sort(np.concatenate(held))
            held, size = [], 0
    if size:
        yield np.sort(np.concatenate(held))
