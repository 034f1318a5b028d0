"""Growing all regions at the same pace. The time taken depends only on the cells gained."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import repeat

import numpy as np

from ..arrays import Array
from .morphology import FOUR, dilate

#: Takes flat indices of the cells stepped from and onto, the index of the region, and the
#: squared distance in cells from its marker; tells which steps are allowed.
Rule = Callable[[Array, Array, Array, Array], Array]
Steps = Sequence[tuple[int, int]]

_UNCLAIMED = np.iinfo(np.int64).max
_LABEL_BITS = 32


def grow_regions(
    labels: Array,
    free: Array,
    rows: Array,
    cols: Array,
    rule: Rule | None = None,
    rings: Iterable[Steps] | None = None,
) -> Array:
    """Let the regions take the unlabelled cells of `free`, ring by ring.

    `rings` gives the steps of each ring; without it they go to four neighbours until nothing
    is left. A cell that several reach at once goes to the nearest marker (`rows`, `cols`), then
    to the lowest label.
    """
    labels, free = labels.copy(), free & (labels == 0)
    flat, width = labels.ravel(), labels.shape[1]
    front = np.flatnonzero((labels != 0) & dilate(free, 1))
    claims = np.full(labels.size, _UNCLAIMED)
    for steps in repeat(FOUR) if rings is None else rings:
        if not len(front):
            break
        won = []
        for step in steps:
            # The cells of the front whose neighbour at this step exists and is free.
            offset = step[0] * width + step[1]
            source = front[free.ravel().take(front + offset, mode="clip")]
            inside = (source >= -offset) & (source < free.size - offset)
            if step[1]:
                inside &= source % width != (width - 1 if step[1] > 0 else 0)
            source = source[inside]
            target = source + offset
            owner, row = flat[source].astype(np.int64) - 1, target // width
            distance = (row - rows[owner]) ** 2 + (target - row * width - cols[owner]) ** 2
            claim = (distance << _LABEL_BITS) + owner + 1
            if rule:
                allowed = rule(source, target, owner, distance)
                target, claim = target[allowed], claim[allowed]
            earlier = claims[target]
            claims[target] = np.minimum(claim, earlier)
            won.append(target[earlier == _UNCLAIMED])
        front = np.sort(np.concatenate(won))
        flat[front] = claims[front] & (2**_LABEL_BITS - 1)
        free.ravel()[front] = False
    return labels
