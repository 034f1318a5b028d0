"""Crowns around given tops, by the chosen method."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..arrays import Array
from ..raster.morphology import dilate
from ..raster.regions import Regions
from ..settings.trees import SegmentSettings
from . import automatic_crowns as automatic
from .marble import method as marble
from .methods import MARGIN
from .patch import CanopyPatch
from .pouring import method as pouring
from .pouring.method import DraftCrowns
from .watershed import watershed_crowns


def crowns_around(
    patch: CanopyPatch, rows: Array, cols: Array, settings: SegmentSettings
) -> DraftCrowns:
    """For tops at `rows` and `cols`: distinct cells with data, in reading order.

    Only pouring merges and splits crowns.
    """
    heights, cell, least = patch.heights, patch.cell, settings.min_height
    if not len(rows):
        labels = np.zeros(heights.shape, dtype=np.int32)
    elif settings.method == "pouring":
        return pouring.pouring_crowns(heights, cell, rows, cols, settings.pouring, least)
    elif settings.method == "marble":
        labels = marble.marble_crowns(patch, rows, cols, settings.marble, least)
    elif settings.method == "automatic":
        trees = automatic.automatic_crowns(patch, rows, cols, settings.automatic, least)
        crowns = DraftCrowns.of(np.asarray(trees.labels), rows, cols)
        return replace(crowns, fine_labels=trees.fine_labels, is_round=True)
    else:
        labels = watershed_crowns(heights, cell, rows, cols, settings.watershed, least)
    return DraftCrowns.of(labels, rows, cols)


def margin(settings: SegmentSettings, cell: float) -> float:
    if settings.method == "pouring":
        return pouring.margin(settings.pouring, cell)
    if settings.method == "automatic":
        return automatic.margin(settings.automatic, cell)
    return marble.margin(settings.marble, cell) if settings.method == "marble" else MARGIN


def crown_heights(heights: Array, labels: Array, count: int) -> Array:
    """The highest peak in each crown, wherever its stem stands; 0 for a crown without one.

    A cell that only leans against a higher crown is no peak.
    """
    inside = np.where(labels > 0, np.nan_to_num(heights), np.float32(0))
    crowns = Regions.of_labels(labels * (inside >= dilate(inside, 1)), count)
    return np.nan_to_num(crowns.max(crowns.values(inside)))
