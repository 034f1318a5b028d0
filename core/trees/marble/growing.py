"""Supervised growing: crowns spread round by round, and must keep the shape of a tree."""

from __future__ import annotations

import numpy as np
from scipy import ndimage

from ...arrays import Array
from ...raster.labels import connected_to_markers, fill_small_holes, perimeters
from ...raster.morphology import covered_by_discs, ring_steps
from ...raster.pooling import cells_per_step
from ...raster.region_growing import grow_regions
from ...raster.regions import RegionShapes
from ...raster.smoothing import gaussian
from ...settings.marble import GrowingSettings
from ..patch import LARGEST_CROWN_RADIUS, LARGEST_HOLE_AREA

_SMOOTHING_METRES = 0.4
# A crown may climb this many metres per metre, over a branch but not up its neighbour.
_CLIMB_SLOPE = 0.5


def grow_crowns(
    heights: Array,
    cell: float,
    canopy: Array,
    seeds: Array,
    rows: Array,
    cols: Array,
    settings: GrowingSettings,
) -> Array:
    """Labels grown from the label raster `seeds`, whose tops are at `rows` and `cols`.

    `heights` and `cell` are metres, and `canopy` is the mask from `canopy_mask`.
    """
    tall = heights[rows, cols]
    radii = np.minimum(settings.crown_radius + settings.crown_growth * tall, LARGEST_CROWN_RADIUS)
    floors = np.minimum(settings.edge_fraction * tall, tall)

    # Where a crown may grow. One whose top the user set in a gap may grow outside `canopy`.
    is_canopy, on_canopy, radii = canopy.ravel(), canopy[rows, cols], radii / cell
    level = gaussian(heights, _SMOOTHING_METRES, cell).ravel()
    # On fine cells, the pits between twigs would fray the crown's edge.
    flat = ndimage.grey_closing(np.nan_to_num(heights), cells_per_step(cell) | 1).ravel()

    def admits(source: Array, target: Array, owner: Array, distance: Array) -> Array:
        return np.asarray(
            (is_canopy[target] | ~on_canopy[owner])
            & (flat[target] >= floors[owner])
            & (distance <= radii[owner] ** 2)
            & (level[target] <= level[source] + _CLIMB_SLOPE * cell)
        )

    free, stride = ~np.isnan(heights), cells_per_step(cell)
    labels, growing = seeds.copy(), np.ones(len(rows), dtype=bool)
    for number in range(int(LARGEST_CROWN_RADIUS / cell / stride) + 1):
        if not growing.any():
            break
        own = labels * np.r_[False, growing][labels]
        rings = [ring_steps(number * stride + ring + 1) for ring in range(stride)]
        grown = grow_regions(own, free & (labels == 0), rows, cols, admits, rings)
        if number >= settings.free_rounds:
            grown, growing = supervised(own, grown, rows, cols, settings)
        labels = np.maximum(labels, grown)
    labels = connected_to_markers(labels, rows, cols)
    if settings.close_gaps:
        labels = grow_regions(labels, free, rows, cols, admits)
    return fill_small_holes(labels, LARGEST_HOLE_AREA / cell**2)


def supervised(
    before: Array, grown: Array, rows: Array, cols: Array, settings: GrowingSettings
) -> tuple[Array, Array]:
    """What the regions keep of one round, and which of them go on growing.

    New cells stay if a disc chosen from the region's width fits there. A region that would
    lose the shape of a tree keeps none, and stops.
    """
    width = RegionShapes(grown, rows, cols).axes()[1]
    radii = np.r_[0, (settings.disc_share * width / 2).clip(0, 255)].astype(np.uint8)
    rounded = grown * (covered_by_discs(grown, radii[grown]) | (before > 0))
    gained = np.bincount(rounded[rounded != before], minlength=len(rows) + 1)[1:] > 0
    regions = RegionShapes(rounded, rows, cols)
    length, breadth = regions.axes()
    longest_outline = settings.max_shape_index * 4 * np.sqrt(regions.sizes)
    goes_on = gained & (
        (length <= settings.max_elongation * breadth)
        & (perimeters(rounded, len(rows)) <= longest_outline)
        & (regions.elliptic_fit() >= settings.min_elliptic_fit)
    )
    return np.where(np.r_[False, goes_on][rounded], rounded, before), goes_on
