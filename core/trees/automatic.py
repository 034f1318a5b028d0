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
from .automatic_weights import FITTED, Weights
from .methods import MARGIN
from .patch import CanopyPatch, Trees
from .peak_crowns import crowns_of
from .peak_evidence import Candidates, find_candidates
from .peak_merging import merge, weigh
from .regions import connected_to_tops, fill_small_holes

#: Trees from this height on always take part, so a higher minimum only leaves some out.
SMALL_TREE = 2.0
_LARGEST_HOLE_AREA = 2.0
# The change of every peak's score from the lowest sensitivity to the highest.
_SENSITIVITY_SPAN = 10.0


def margin(settings: AutomaticSettings, cell: float) -> float:
    return MARGIN * max(settings.crown_scale, cell, 1)


def find_trees(
    patch: CanopyPatch, settings: AutomaticSettings, min_height: float, weights: Weights = FITTED
) -> Trees:
    pooling = _pooling(patch, settings.crown_scale)
    heights = _working_heights(patch, pooling)
    candidates = find_candidates(heights, pooling.cell, min(min_height, SMALL_TREE))
    bias = weights.tree["bias"] + _SENSITIVITY_SPAN * (settings.sensitivity - 0.5)
    weights = weights._replace(tree={**weights.tree, "bias": bias})
    rows, cols, labels, evidence = choose_trees(candidates, weights, min_height)
    labels = fill_small_holes(labels, _LARGEST_HOLE_AREA / pooling.cell**2)
    top_heights = heights[rows, cols]
    if pooling.factor > 1:
        rows, cols = pooling.highest_cells(patch.raw, rows, cols)
        floors = weights.crown["edge"] * top_heights
        labels = _fine_crowns(labels, pooling, patch.raw, rows, cols, floors)
    confidence = 0.5 + 0.5 * np.tanh(weigh(evidence, weights.confidence) / 2)
    return Trees(rows, cols, labels, {"height": top_heights, "confidence": confidence})


def choose_trees(
    candidates: Candidates, weights: Weights, min_height: float
) -> tuple[Array, Array, Array, dict[str, Array]]:
    """Rows and columns of the tops, the crowns' labels, and each tree's evidence."""
    merged = merge(candidates, weights.tree, min(min_height, SMALL_TREE))
    chosen = np.flatnonzero(merged.is_tree & (candidates.height >= min_height))
    rows, cols, labels = crowns_of(candidates, merged.owner, chosen, weights.crown)
    evidence = {name: values[chosen] for name, values in merged.evidence.items()}
    return rows, cols, connected_to_tops(labels, rows, cols), evidence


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


def _fine_crowns(
    pooled: Array, pooling: Pooling, raw: Array, rows: Array, cols: Array, floors: Array
) -> Array:
    """Let pooled crowns follow the canopy's edge in the fine cells, but not its pits."""
    labels = pooling.expand(pooled)
    high = raw >= np.append(np.inf, floors).astype(np.float32)[labels]
    high[rows, cols] = True
    width = 2 * pooling.factor + 1
    closed = ndimage.minimum_filter(ndimage.maximum_filter(high, width), width)
    return connected_to_tops(labels * closed, rows, cols)
