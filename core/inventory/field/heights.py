"""Each plot's curve of height against DBH, from its measured trees and from the scan."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy import ndimage, sparse
from scipy.sparse.linalg import spsolve

from ...arrays import Array
from ...groups import grouped
from ..plots import TOP_TREES, FieldTrees
from ..taper import BREAST_HEIGHT

_FEWEST_HEIGHTS = 3
_AT_ONCE = 100_000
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


class HeightCurves:
    """Height against DBH on each plot, fitted to its measured trees.

    All curves are fitted at once: one for all plots, from which each plot's level and slope,
    and each species' level, depart as far as their own trees demand. With the `canopies` of the
    plots, the tallest tops count as heights of the thickest trees.
    """

    def __init__(self, trees: FieldTrees, canopies: Sequence[PlotCanopy] = ()) -> None:
        known = np.flatnonzero((trees.height > BREAST_HEIGHT + 0.5) & (trees.dbh > 0))
        scanned, tops = top_pairs(trees, canopies) if len(canopies) else (known[:0], np.empty(0))
        self._fitted: Array | None = None
        if len(known) < _FEWEST_HEIGHTS and not len(scanned):
            return
        rows, above = np.r_[known, scanned], np.r_[trees.height[known], tops] - BREAST_HEIGHT
        # One place more for trees in no plot, and one for plots that have no live tree.
        self._count = count = max(trees.plot.max() + 1, len(canopies)) + 2
        self._middle = np.mean(100 / (trees.dbh[rows] + _CURVE_CM))
        width = 3 + 2 * count + len(trees.species)
        penalty = np.r_[1e-9, 0.1, 5.0, np.full(width - 3, _BORROWED_TREES)]
        usual = np.r_[0, _USUAL_SLOPE, _TOPS_OVER_THICKEST, np.zeros(width - 3)]
        # The thickest trees alone say little of the slope, and a level then rests on the tops.
        has_few = np.bincount(trees.plot[known] + 1, None, count) < _FEWEST_HEIGHTS
        by_scan = np.intersect1d(np.flatnonzero(has_few), trees.plot[scanned] + 1)
        penalty[3 + by_scan], penalty[3 + count + by_scan] = 0.2, 10.0
        if len(known) < _FEWEST_HEIGHTS:
            penalty[1] = len(rows)
        terms = self._terms(trees, rows, np.arange(len(rows)) >= len(known))
        normal = (terms.T @ terms + sparse.diags(penalty)).tocsc()
        self._fitted = spsolve(normal, terms.T @ np.log(above) + penalty * usual)
        self._bias = above.sum() / np.exp(terms @ self._fitted).sum()
        # No tree is taller than the highest return in its plot.
        highest = [each.tops[0] if len(each.tops) else np.nan for each in canopies]
        self._limits = _ABOVE_CANOPY * np.r_[np.nan, highest, np.full(count, np.nan)]

    def filled(self, trees: FieldTrees) -> FieldTrees:
        """Of the same plots and species. With fewer than three heights, nothing is filled."""
        heights, missing = trees.height.copy(), np.flatnonzero(np.isnan(trees.height))
        for start in range(0, len(missing) * (self._fitted is not None), _AT_ONCE):
            some = missing[start : start + _AT_ONCE]
            curve = self._bias * np.exp(self._terms(trees, some, 0 * some) @ self._fitted)
            limits = self._limits[(trees.plot[some] + 1).clip(0, self._count - 1)]
            heights[some] = np.minimum(BREAST_HEIGHT + curve, np.nan_to_num(limits, nan=np.inf))
        return replace(trees, height=heights)

    def _terms(self, trees: FieldTrees, some: Array, is_scan: Array) -> sparse.csr_matrix:
        """Level, slope, the scan's level, the plots' levels and slopes, the species' levels."""
        count, ones = self._count, np.ones(len(some), np.int32)
        plot = (trees.plot[some] + 1).clip(0, count - 1)
        thin = 100 / (trees.dbh[some] + _CURVE_CM) - self._middle
        values = np.c_[ones, thin, is_scan, ones, thin, ones]
        own = 3 + plot, 3 + count + plot, 3 + 2 * count + trees.kind[some]
        columns = np.column_stack([0 * ones, ones, 2 * ones, *own]).astype(np.int32)
        shape, starts = (len(some), 3 + 2 * count + len(trees.species)), np.arange(len(some) + 1)
        return sparse.csr_matrix((values.ravel(), columns.ravel(), 6 * starts), shape)
