"""Trees that the earlier map lacks. One that was merely overlooked is not new."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..raster.labels import connected_to_markers, relabelled
from ..raster.morphology import dilate
from ..trees.patch import Trees

#: Why a tree is added, by the codes of `possible_tops`.
ORIGINS = np.array(["", "grown", "uncovered", "later_only"])
# A tree has grown up if the canopy around it was lower by these metres and this share.
_LEAST_GAIN, _LEAST_GAIN_SHARE = 1.0, 1 / 3
_PEAK_METRES = 1.0
_FREE_SHARE = 0.5


def possible_tops(
    earlier: Array,
    later: Array,
    taken: Array,
    cleared: Array,
    cell: float,
    spacing: float,
    min_height: float,
) -> Array:
    """The code of each cell in which the top of a new tree may lie, and 0 for the others.

    `taken` and `cleared` mark the earlier crowns that remain and that are lost. `spacing` is
    the metres between the earlier survey's measurements: a small tree may have stood between.
    """
    near = max(round(_PEAK_METRES / cell), 1)
    before = dilate(earlier, max(round(min(1.5 * spacing, 3.0) / cell), near), np.fmax)
    has_grown = later - before >= np.maximum(_LEAST_GAIN, _LEAST_GAIN_SHARE * later)
    codes = np.select([np.isnan(before), cleared, has_grown], [3, 2, 1], 0).astype(np.uint8)
    codes[taken | ~(later >= min_height)] = 0
    # A neighbour that spreads into a gap has no peak there.
    is_peak = (codes > 0) & (later >= dilate(later, near, np.fmax))
    return codes * dilate(is_peak, near)


def new_trees(found: Trees, codes: Array, taken: Array) -> Trees:
    """Those of `found` with a possible top and a crown that is mostly free, cut to that part."""
    labels = np.asarray(found.labels)
    free = labels * ~taken
    sizes, free_sizes = (
        np.bincount(x.ravel(), minlength=len(found) + 1)[1:] for x in (labels, free)
    )
    origin = codes[found.rows, found.cols]
    kept = np.flatnonzero((origin > 0) & (free_sizes >= _FREE_SHARE * sizes))
    rows, cols = found.rows[kept], found.cols[kept]
    columns = {name: values[kept] for name, values in found.columns.items()}
    crowns = connected_to_markers(relabelled(free, kept, len(found)), rows, cols)
    columns["reason"] = ORIGINS[origin[kept]]
    return Trees(rows, cols, crowns, columns, is_round=found.is_round)
