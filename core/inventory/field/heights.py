"""Each plot's curve of height against DBH, from its measured trees and from the scan."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import ndimage, sparse
from scipy.sparse.linalg import spsolve

from ...arrays import Array
from ...groups import grouped
from ..plots import TOP_TREES, FieldTrees
from ..taper import BREAST_HEIGHT

_FEWEST_HEIGHTS = 3
# A plot's curve leans on that of all plots as much as on this many trees of its own.
_BORROWED_TREES = 1.0
# The curve is straight in ln(height - 1.3) against 100 / (DBH + this), with about this slope.
_CURVE_CM, _USUAL_SLOPE = 10.0, -0.3
# The thickest trees are not all the tallest, so they are a little lower than as many tops.
_TOPS_OVER_THICKEST = 0.03
_TOP_SPACING, _ABOVE_CANOPY = 3.0, 1.05


class PlotCanopy(NamedTuple):
    """What a canopy height model shows of one plot."""

    hectares: float
    #: Metres: the heights of its cells at each per cent from 0 to 100, and of its tops, falling.
    percentiles: Array
    tops: Array

    @classmethod
    def of(cls, heights: Array, inside: Array, cell: float) -> PlotCanopy:
        """From a raster in metres with NaN for NoData, and the numbers of the plot's cells."""
        filled, own = np.nan_to_num(heights), heights.ravel()[inside]
        if np.isnan(own).all():
            return cls.unscanned()
        # The tiny slope leaves one top of several equal cells.
        filled = filled + np.linspace(0, 1e-4, filled.size).reshape(filled.shape)
        around = ndimage.maximum_filter(filled, 2 * max(round(_TOP_SPACING / 2 / cell), 1) + 1)
        tops = np.sort(own[(filled == around).ravel()[inside] & (own > 2)])[::-1]
        own = own[~np.isnan(own)]
        return cls(len(own) * cell**2 / 10_000, np.percentile(own, np.arange(101)), tops)

    @classmethod
    def unscanned(cls) -> PlotCanopy:
        return cls(0.0, np.full(101, np.nan), np.empty(0))

    def share_above(self, height: float) -> float:
        return float(np.mean(self.percentiles > height))


def top_pairs(trees: FieldTrees, canopies: Sequence[PlotCanopy]) -> tuple[Array, Array]:
    """The thickest trees of each plot, and the height of the top that has the same rank."""
    chosen, heights = [np.empty(0, np.intp)], [np.empty(0)]
    for plot, own in grouped(trees.plot):
        if plot >= 0 and len((canopy := canopies[plot]).tops):
            own = own[np.argsort(-trees.dbh[own], kind="stable")]
            thicker = np.cumsum(trees.per_hectare[own]) - trees.per_hectare[own] / 2
            count = max(int(thicker.searchsorted(TOP_TREES)), 1)
            ranks = np.arange(len(canopy.tops)) + 0.5
            heights.append(np.interp(thicker[:count] * canopy.hectares, ranks, canopy.tops))
            chosen.append(own[:count])
    return np.concatenate(chosen), np.concatenate(heights)


def filled_heights(trees: FieldTrees, canopies: Sequence[PlotCanopy] = ()) -> Array:
    """The heights in metres, with the missing ones from each plot's curve.

    All curves are fitted at once: one for all plots, from which each plot's level and slope,
    and each species' level, depart as far as their own trees demand. With the `canopies` of the
    plots, the tallest tops count as heights of the thickest trees. With fewer than three heights
    in all, nothing is filled.
    """
    known = np.flatnonzero((trees.height > BREAST_HEIGHT + 0.5) & (trees.dbh > 0))
    missing = np.isnan(trees.height) & (trees.dbh > 0)
    scanned, tops = top_pairs(trees, canopies) if len(canopies) else (known[:0], np.empty(0))
    rows, above = np.r_[known, scanned], np.r_[trees.height[known], tops] - BREAST_HEIGHT
    if not missing.any() or (len(known) < _FEWEST_HEIGHTS and not len(scanned)):
        return trees.height
    thin = np.nan_to_num(100 / (trees.dbh + _CURVE_CM))
    thin -= thin[rows].mean()
    plot, count = trees.plot + 1, trees.plot.max() + 2
    # Columns: level, slope, the scan's level, the plots' levels and slopes, the species' levels.
    width = 3 + 2 * count + len(trees.species)

    def design(some: Array, is_scan: Array) -> sparse.csr_matrix:
        ones, own = np.ones(len(some)), plot[some]
        values = np.c_[ones, thin[some], is_scan, ones, thin[some], ones]
        columns = np.c_[
            np.tile(np.arange(3, dtype=np.int32), (len(some), 1)),
            3 + own,
            3 + count + own,
            3 + 2 * count + trees.kind[some],
        ]
        starts = np.arange(len(some) + 1) * values.shape[1]
        return sparse.csr_matrix((values.ravel(), columns.ravel(), starts), (len(some), width))

    penalty = np.r_[1e-9, 0.1, 5.0, np.full(width - 3, _BORROWED_TREES)]
    usual = np.r_[0, _USUAL_SLOPE, _TOPS_OVER_THICKEST, np.zeros(width - 3)]
    # The thickest trees alone say little of the slope, and a plot's level then rests on its tops.
    by_scan = np.flatnonzero(np.bincount(plot[known], None, count) < _FEWEST_HEIGHTS)
    by_scan = np.intersect1d(by_scan, plot[scanned])
    penalty[3 + by_scan], penalty[3 + count + by_scan] = 0.2, 10.0
    if len(known) < _FEWEST_HEIGHTS:
        penalty[1] = len(rows)
    terms = design(rows, np.arange(len(rows)) >= len(known))
    normal = (terms.T @ terms + sparse.diags(penalty)).tocsc()
    fitted = spsolve(normal, terms.T @ np.log(above) + penalty * usual)
    wanted = np.flatnonzero(missing)
    curve = np.exp(design(wanted, 0 * wanted) @ fitted) * above.sum() / np.exp(terms @ fitted).sum()
    # No tree is taller than the highest return in its plot.
    highest = [np.nan, *(each.tops[0] if len(each.tops) else np.nan for each in canopies)]
    limits = _ABOVE_CANOPY * np.r_[highest, np.full(count, np.nan)][plot[wanted]]
    heights = trees.height.copy()
    heights[wanted] = np.fmin(BREAST_HEIGHT + curve, limits)
    return heights
