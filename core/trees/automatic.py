"""The default method of Map trees: every peak is weighed, and the weak ones are merged."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy import ndimage

from ..arrays import Array
from ..settings.automatic import AutomaticSettings
from ..settings.surface import FilterSettings
from ..surface.pooling import Pooling
from ..surface.selective import selective_filter
from .automatic_weights import CONFIDENCE, CROWN, TREE
from .methods import MARGIN
from .patch import CanopyPatch, Trees
from .peak_crowns import crowns_of
from .peak_evidence import BODY_FRACTION, find_candidates
from .peak_merging import merge, weigh
from .regions import connected_to_tops, fill_small_holes

#: Trees from this height on always take part, so a higher minimum only leaves some out.
SMALL_TREE = 2.0
_LOWEST_CANOPY = 0.1
_LARGEST_HOLE_AREA = 2.0
# The change of every peak's score from the lowest sensitivity to the highest.
_SENSITIVITY_SPAN = 10.0


def margin(settings: AutomaticSettings, cell: float) -> float:
    return MARGIN * max(settings.crown_scale, cell, 1)


def find_trees(patch: CanopyPatch, settings: AutomaticSettings, min_height: float) -> Trees:
    pooling = _pooling(patch, settings.crown_scale)
    heights = _working_heights(patch, pooling)
    least = min(min_height, SMALL_TREE)
    candidates = find_candidates(heights, pooling.cell, max(BODY_FRACTION * least, _LOWEST_CANOPY))
    bias = TREE["bias"] + _SENSITIVITY_SPAN * (settings.sensitivity - 0.5)
    merged = merge(candidates, {**TREE, "bias": bias}, least)
    chosen = np.flatnonzero(merged.is_tree & (candidates.height >= min_height))
    rows, cols, labels = crowns_of(candidates, merged.owner, chosen, CROWN)
    labels = _tidy(labels, rows, cols, pooling.cell)
    columns = {
        "height": heights[rows, cols],
        "confidence": 1 / (1 + np.exp(-weigh(merged.evidence, CONFIDENCE)[chosen])),
    }
    if pooling.factor > 1:
        rows, cols = pooling.highest_cells(patch.raw, rows, cols)
        labels = _fine_crowns(labels, pooling, patch.raw, rows, cols, columns["height"])
    return Trees(rows, cols, labels, columns)


def _pooling(patch: CanopyPatch, scale: float) -> Pooling:
    """On a map shrunk by `scale`, where the crowns have their usual width."""
    grid = patch.grid
    return Pooling.of(
        replace(grid, west=grid.west / scale, north=grid.north / scale, cell=grid.cell / scale)
    )


def _working_heights(patch: CanopyPatch, pooling: Pooling) -> Array:
    if pooling.factor == 1:
        return patch.heights
    # Mending comes after pooling, where a pit is a single cell.
    return selective_filter(pooling.highest(patch.raw), FilterSettings())


def _tidy(labels: Array, rows: Array, cols: Array, cell: float) -> Array:
    return fill_small_holes(connected_to_tops(labels, rows, cols), _LARGEST_HOLE_AREA / cell**2)


def _fine_crowns(
    pooled: Array, pooling: Pooling, raw: Array, rows: Array, cols: Array, heights: Array
) -> Array:
    """Let pooled crowns follow the canopy's edge in the fine cells, but not its pits."""
    labels = pooling.expand(pooled)
    high = raw >= np.append(np.inf, CROWN["edge"] * heights).astype(np.float32)[labels]
    high[rows, cols] = True
    width = 2 * pooling.factor + 1
    closed = ndimage.minimum_filter(ndimage.maximum_filter(high, width), width)
    return connected_to_tops(labels * closed, rows, cols)
