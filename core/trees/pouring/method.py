"""Crowns by pouring, after Koch, Heyder and Weinacker (2006)."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Array
from ...raster.labels import (
    connected_to_markers,
    fill_small_holes,
    markers_at,
    relabelled,
    shared_borders,
)
from ...raster.morphology import FOUR, neighbours
from ...raster.peaks import around, disc_offsets, peaks
from ...raster.reducers import first_of_each
from ...raster.region_growing import grow_regions
from ...raster.regions import RegionShapes
from ...raster.smoothing import gaussian
from ...settings.pouring import PouringSettings
from ...settings.watershed import CrownSettings
from ...surface.height_classes import height_class_gaussian
from ..patch import LARGEST_CROWN_RADIUS, LARGEST_HOLE_AREA, CanopyPatch, Trees
from .groups import split_groups
from .merging import close_pairs, leaders, small_pairs
from .rays import DROP_DISTANCE, cut_at_drops

# Smoothing moves a top; the true one is sought this many metres around it.
_APEX_REACH = 1.0


@dataclass(frozen=True)
class DraftCrowns:
    """Crowns in the making. Crown `i` has the label `i + 1`."""

    labels: Array
    rows: Array
    cols: Array
    #: Index of the top that each stems from, and whether it was split off that top's crown.
    source: Array
    is_split: Array
    #: See `Trees`.
    fine_labels: Array | None = None
    is_round: bool = False

    @classmethod
    def of(cls, labels: Array, rows: Array, cols: Array) -> DraftCrowns:
        return cls(labels, rows, cols, np.arange(len(rows)), np.zeros(len(rows), dtype=bool))

    def only(self, kept: Array) -> DraftCrowns:
        """The crowns at the indices `kept`."""
        labels = relabelled(self.labels, kept, len(self.rows))
        rows, cols = self.rows[kept], self.cols[kept]
        return DraftCrowns(labels, rows, cols, self.source[kept], self.is_split[kept])


def find_trees(patch: CanopyPatch, settings: PouringSettings, min_height: float) -> Trees:
    """Pour from the maxima of at least `min_height` metres; merge, split and trim the regions."""
    heights, cell = patch.heights, patch.cell
    surface = smoothed(heights, cell, settings)
    poured = _poured(heights, surface, cell, min_height)
    crowns = _corrected(poured, heights, surface, cell, settings, min_height)
    return Trees(crowns.rows, crowns.cols, crowns.labels)


def pouring_crowns(
    heights: Array,
    cell: float,
    rows: Array,
    cols: Array,
    settings: PouringSettings,
    min_height: float,
) -> DraftCrowns:
    """Crowns for given tops, which are distinct cells with data, in reading order.

    `heights` above the ground, `cell` and `min_height` are metres.
    """
    surface = smoothed(heights, cell, settings)
    poured = _poured(heights, surface, cell, min_height)
    given = DraftCrowns.of(_handed_to_tops(poured, heights, cell, rows, cols), rows, cols)
    return _corrected(given, heights, surface, cell, settings, min_height)


def margin(settings: PouringSettings, cell: float) -> float:
    return 2 * LARGEST_CROWN_RADIUS + 3 * max(settings.low_sigma, settings.high_sigma)


def smoothed(heights: Array, cell: float, settings: PouringSettings) -> Array:
    """Rounded to the millimetre, so that rounding errors raise no tops on a plateau."""
    sigmas = settings.low_sigma, settings.high_sigma
    return height_class_gaussian(heights, cell, settings.class_height, *sigmas).round(3)


def pour(surface: Array, canopy: Array, rows: Array, cols: Array, reach: float) -> Array:
    """Labels of the `canopy` that lies downhill of each top, within `reach` cells.

    Cells that lie downhill of several tops are shared: the regions advance into them at the
    same pace from the cells that are theirs alone.
    """
    level = surface.ravel()

    def downhill(source: Array, target: Array, *_: Array) -> Array:
        return np.asarray(level[target] <= level[source])

    def in_reach(source: Array, target: Array, _: Array, distance: Array) -> Array:
        return downhill(source, target) & (distance <= reach**2)

    labels = grow_regions(markers_at(surface.shape, rows, cols), canopy, rows, cols, in_reach)
    contested = np.zeros(surface.shape, dtype=bool)
    for here, there in map(neighbours, FOUR):
        rival = (labels[there] != labels[here]) & (labels[there] > 0)
        contested[here] |= rival & (surface[there] >= surface[here])
    wet = labels > 0
    anywhere = np.zeros(1, dtype=np.int64)
    contested = (
        grow_regions((contested & wet).astype(np.int32), wet, anywhere, anywhere, downhill) > 0
    )
    contested[rows, cols] = False
    return grow_regions(labels * ~contested, contested, rows, cols, in_reach)


def merge_small(
    crowns: DraftCrowns, heights: Array, cell: float, settings: PouringSettings
) -> DraftCrowns:
    least = _least_cells(crowns, heights, cell, settings)
    return _merged(crowns, small_pairs(crowns.labels, least), heights, settings)


def split_elongated(
    crowns: DraftCrowns, heights: Array, surface: Array, cell: float, settings: PouringSettings
) -> DraftCrowns:
    """Each piece that is split off has its highest cell as its top."""
    labels, rows, cols = crowns.labels, crowns.rows, crowns.cols
    least = _least_cells(crowns, heights, cell, settings)
    regions = RegionShapes(labels, rows, cols)
    length, width = regions.axes()
    groups = (length >= settings.group_ratio * width) & (
        regions.sizes >= settings.group_area * least
    )
    circle_cells = groups * np.maximum(settings.circle_area * least, 2)
    step = settings.regrow_step * cell / DROP_DISTANCE
    labels, parents = split_groups(labels, rows, cols, circle_cells, surface, step)
    pieces = RegionShapes((labels - len(rows)).clip(0), rows[parents], cols[parents])
    new_rows, new_cols = pieces.best_cells(pieces.values(heights))
    source = np.r_[crowns.source, crowns.source[parents]]
    is_split = np.r_[crowns.is_split, np.ones(len(parents), dtype=bool)]
    return DraftCrowns(labels, np.r_[rows, new_rows], np.r_[cols, new_cols], source, is_split)


def _poured(heights: Array, surface: Array, cell: float, min_height: float) -> DraftCrowns:
    """A region for each maximum of `surface`, with its top on the unsmoothed apex."""
    canopy = heights >= min_height / 2
    rows, cols = peaks(surface, canopy, connectivity=4)
    labels = pour(surface, canopy, rows, cols, LARGEST_CROWN_RADIUS / cell)
    offsets = disc_offsets(_APEX_REACH / cell + 1e-6)
    is_own = around(labels.astype(np.float32), rows, cols, offsets) == labels[rows, cols, None]
    # Among equal heights the nearest wins, so a flat top keeps its middle.
    apex = offsets[np.where(is_own, around(heights, rows, cols, offsets), -np.inf).argmax(axis=1)]
    rows, cols = rows + apex[:, 0], cols + apex[:, 1]
    return DraftCrowns.of(labels, rows, cols).only(
        np.flatnonzero(heights[rows, cols] >= min_height)
    )


def _handed_to_tops(
    poured: DraftCrowns, heights: Array, cell: float, rows: Array, cols: Array
) -> Array:
    """Labels by given top. Tops in one region share it evenly.

    A region without a top joins a neighbour as its branch, if it is lower than that
    neighbour's top and within its plausible crown radius.
    """
    flat, usual = poured.labels.ravel(), CrownSettings()
    has_top = np.isin(np.arange(len(poured.rows) + 1), poured.labels[rows, cols])
    tall = heights[rows, cols]

    def same_region(source: Array, target: Array, _: Array, distance: Array) -> Array:
        return np.asarray(flat[source] == flat[target])

    markers = markers_at(heights.shape, rows, cols)
    labels = grow_regions(markers, poured.labels > 0, rows, cols, same_region)
    orphans = np.where(has_top[poured.labels] | (poured.labels == 0), 0, poured.labels + len(rows))
    orphan, top, lengths = shared_borders(labels + orphans)
    joins = (orphan >= len(rows)) & (top < len(rows))
    orphan, top, lengths = orphan[joins] - len(rows), top[joins], lengths[joins]
    at = poured.rows[orphan], poured.cols[orphan]
    distance = np.hypot(at[0] - rows[top], at[1] - cols[top]) * cell
    joins = (heights[at] <= tall[top]) & (
        distance <= usual.crown_radius + usual.crown_growth * tall[top]
    )
    best = np.flatnonzero(joins)[first_of_each(orphan[joins], -lengths[joins])]
    adopted = np.zeros(len(has_top), dtype=np.int32)
    adopted[orphan[best] + 1] = top[best] + 1
    return np.where(labels > 0, labels, adopted[poured.labels])


def _corrected(
    crowns: DraftCrowns,
    heights: Array,
    surface: Array,
    cell: float,
    settings: PouringSettings,
    min_height: float,
) -> DraftCrowns:
    crowns = merge_small(crowns, heights, cell, settings)
    is_high = heights[crowns.rows, crowns.cols] > settings.high_tree
    least = np.where(is_high, settings.high_distance, settings.low_distance) / cell
    pairs = close_pairs(crowns.labels, crowns.rows, crowns.cols, least)
    crowns = _merged(crowns, pairs, heights, settings)
    crowns = split_elongated(crowns, heights, surface, cell, settings)
    crowns = crowns.only(np.flatnonzero(heights[crowns.rows, crowns.cols] >= min_height))
    tops = crowns.rows, crowns.cols
    # Light smoothing tells an edge from a rough twig; the raw surface tells where the edge is.
    sharp = np.array([gaussian(heights, settings.low_sigma, cell), heights])
    labels = cut_at_drops(crowns.labels, *tops, sharp, cell, settings.edge_drop)
    labels = fill_small_holes(connected_to_markers(labels, *tops), LARGEST_HOLE_AREA / cell**2)
    return replace(crowns, labels=labels)


def _least_cells(
    crowns: DraftCrowns, heights: Array, cell: float, settings: PouringSettings
) -> Array:
    is_high = heights[crowns.rows, crowns.cols] > settings.high_tree
    cells: Array = np.where(is_high, settings.high_area, settings.low_area) / cell**2
    return cells.round(6)


def _merged(
    crowns: DraftCrowns, pairs: Array, heights: Array, settings: PouringSettings
) -> DraftCrowns:
    leader = leaders(pairs, heights[crowns.rows, crowns.cols], settings.most_merged)
    joined = replace(crowns, labels=np.r_[0, leader + 1].astype(np.int32)[crowns.labels])
    return joined.only(np.unique(leader))
