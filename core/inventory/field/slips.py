"""Single values and single plots that no forest like the rest would have."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...arrays import Array
from ...raster.reducers import first_of_each
from .units import usual_height

_CODES = (99, 99.9, 99.99, 888, 999, 999.9, 999.99, 8888, 9999, 99999)
_ENOUGH_TREES, _ENOUGH_IN_PLOT, _ENOUGH_HEIGHTS, _ENOUGH_PLOTS = 20, 10, 4, 4
# A DBH this many times the 95th percentile of all, or the next in its plot, is doubtful.
_OVER_FOREST, _OVER_PLOT = 2.5, 3.5
_SAPLING_CM, _GAP = 4.9, 1.6
_GIANT_CM, _THICKEST_CM, _TALLEST_METRES = 200.0, 400.0, 120.0
# Logarithms of a height over that of the curve: doubtful beyond the first, and fitting within the
# second.
_MISFIT, _FIT = 0.7, 0.4
_DENSEST_PLOT = 200.0
# Metres of height per centimetre of DBH: of the most slender plot, and of the most slender pole.
_MOST_SLENDER, _POLE = 1.6, 2.5


class Slips(NamedTuple):
    #: With the doubtful and the missing values replaced; NaN where nothing could replace them.
    dbh: Array
    is_doubtful_dbh: Array
    is_doubtful_height: Array


def are_codes(values: Array) -> Array:
    """Numbers such as 999 and -9, which stand for "not measured". 99 may be a true value."""
    is_code = values <= 0
    others = values[~np.isin(values, _CODES) & (values > 0)]
    for code in _CODES:
        if count := np.count_nonzero(values == code):
            near = others[np.abs(others - code) < 0.1 * code]
            usual = len(near) / max(len(np.unique(near)), 1)
            is_apart = code > 1.25 * others.max(initial=_THICKEST_CM * (not len(others)))
            is_code |= (values == code) & (is_apart or count >= 3 + 4 * usual)
    return is_code


def lack_a_digit(values: Array) -> Array:
    """Which values have a digit less than is usual for them, as after a slipped decimal mark."""
    known = values[values > 0]
    for step in (1, 0.1, 0.01, 0.001):
        if len(known) and np.mean(_is_multiple(known, step)) > 0.9:
            return _is_multiple(values, 10 * step)
    return np.ones(len(values), bool)


def medians(groups: Array, values: Array, count: int, fewest: int = 1) -> Array:
    """Of each group's values other than NaN; NaN for a group with fewer than `fewest`."""
    known = ~np.isnan(values)
    ordered = np.r_[values[known][np.lexsort((values[known], groups[known]))], np.nan]
    sizes = np.bincount(groups[known], minlength=count)
    starts = np.cumsum(sizes) - sizes
    middle = (ordered[starts + (sizes - 1) // 2] + ordered[starts + sizes // 2]) / 2
    return np.where(sizes >= fewest, middle, np.nan)


def find_slips(
    plot: Array, dbh: Array, height: Array, is_short: Array, is_sure: Array, is_whole: Array
) -> Slips:
    """For trees with their plot's number, DBH in centimetres and height in metres, NaN if unknown.

    `is_short` is from `lack_a_digit` of the typed DBH. A tree that `is_sure` is never doubted,
    and only the height of one that `is_whole` must suit its DBH.
    """
    known, count = dbh[dbh > 0], plot.max(initial=0) + 1
    if not len(known):
        return Slips(dbh, dbh > 0, dbh > 0)
    is_many = len(known) >= _ENOUGH_TREES
    floor, ceiling = np.percentile(known, [2, 95]) * (0.8, _OVER_FOREST)
    floor, ceiling = (floor, ceiling) if is_many else (0.0, _THICKEST_CM)
    curve = _Curve(plot, dbh, np.where(is_whole, height, np.nan))
    misfit, thinner, thicker = (curve.misfit(dbh * factor) for factor in (1, 0.1, 10))

    # The thickest tree of each plot, against the second.
    first = first_of_each(plot, -np.nan_to_num(dbh))
    second = np.nan_to_num(dbh)
    second[first] = 0
    rivals = second[first_of_each(plot, -second)]
    towers = np.zeros(len(dbh), bool)
    towers[first] = (dbh[first] > _OVER_PLOT * rivals) & (
        np.bincount(plot)[plot[first]] >= _ENOUGH_IN_PLOT
    )

    is_tall_enough = (misfit > -_FIT) & ~is_short & (dbh < _GIANT_CM)
    is_thick = (dbh > ceiling) | (towers & is_short & (dbh / 10 >= floor) & ~(misfit > -_FIT))
    is_thick &= ~is_tall_enough
    is_thick |= (misfit < -_MISFIT) & is_short & (dbh / 10 >= floor) & (np.abs(thinner) < _FIT)
    is_thin = (misfit > _MISFIT) & (np.abs(thicker) < _FIT) & (10 * dbh <= ceiling)
    is_thin &= height < 1.2 * curve.tallest
    # A prism counts few thin trees. Without a height, only one far from all others is a slip.
    tail = np.unique(known[known <= 1.25 * floor + 1])
    apart = tail[:-1][tail[1:] > _GAP * tail[:-1]].max(initial=_SAPLING_CM)
    is_apart = (dbh < 0.6 * floor) & (dbh <= apart) & (10 * dbh >= floor)
    is_thin |= is_apart & np.isnan(misfit) & (len(known) >= 50)
    is_doubtful = (is_thick | is_thin) & ~is_sure

    is_low = np.abs(misfit + np.log(10)) < _FIT
    is_high = (misfit > _MISFIT) & ((height > 1.25 * curve.tallest) | (height > _POLE * dbh))
    is_odd = ~is_doubtful & (is_high | is_low)
    is_odd = (is_odd | (height > _TALLEST_METRES)) & ~is_sure

    slipped = np.where(is_thick, dbh / 10, dbh * 10)
    fits = (slipped >= floor) & (slipped <= ceiling) & ~(np.abs(curve.misfit(slipped)) > _MISFIT)
    sound = np.where(is_doubtful, np.nan, dbh)
    guess = curve.dbh_of(np.where(is_odd, np.nan, height))
    guess = np.where(np.isnan(guess), medians(plot, sound, count)[plot], guess)
    guess = np.where(np.isnan(guess), np.median(known) if len(known) > 1 else np.nan, guess)
    mended = np.where(is_doubtful & fits, slipped, np.where(np.isnan(sound), guess, sound))
    return Slips(mended, is_doubtful, is_odd)


def odd_plots(plot: Array, dbh: Array, height: Array, basal_areas: Array) -> tuple[Array, Array]:
    """Each plot against the others, from its trees and its m²/ha.

    Returns the factor that brings its diameters to centimetres, NaN if they cannot be trusted
    at all, and whether its heights cannot be.
    """
    count, factors = len(basal_areas), np.ones(len(basal_areas))
    if np.count_nonzero(basal_areas > 0) < _ENOUGH_PLOTS:
        return factors, factors == 0
    sizes, usual = medians(plot, dbh, count, 3), np.median(basal_areas[basal_areas > 0])
    if np.isnan(sizes).all():
        return factors, factors == 0
    relative = sizes / np.nanmedian(sizes)
    is_dense = (basal_areas > max(_DENSEST_PLOT, 4 * usual)) | (sizes > _GIANT_CM)
    factors[is_dense & (relative > 1.8)] = np.nan
    factors[is_dense & (relative > 5.5) & (relative < 30)] = 0.1
    factors[(relative > 0.003) & (relative < 0.03)] = 100
    dbh = dbh * factors[plot]
    levels = medians(plot, np.log(height / usual_height(dbh)), count, 3)
    if np.count_nonzero(~np.isnan(levels)) < _ENOUGH_PLOTS:
        return factors, factors == 0
    is_slender = (levels - np.nanmedian(levels) > 0.5) & (
        medians(plot, height / dbh, count) > _MOST_SLENDER
    )
    tops = medians(plot, height, count)
    is_tall = is_slender & (tops > 2.2 * np.nanmedian(tops))
    factors[is_slender & ~is_tall] = np.nan
    return factors, is_tall


class _Curve:
    """Height against DBH, from medians, so that no slip can bend it."""

    def __init__(self, plot: Array, dbh: Array, height: Array) -> None:
        self._height, known = height, (height > 0) & (dbh > 0)
        self.tallest = np.percentile(height[known], 99) if known.any() else np.nan
        self._sizes = np.log(np.geomspace(1, 1000, 25))
        self._heights = np.log(usual_height(np.exp(self._sizes)))
        self._levels = np.zeros(len(plot))
        if known.any():
            sizes, off = np.log(dbh[known]), self.misfit(dbh)[known]
            fifth = np.percentile(sizes, [20, 40, 60, 80]).searchsorted(sizes)
            fifth *= len(sizes) >= 2 * _ENOUGH_TREES
            at, by = (medians(fifth, values, 5) for values in (sizes, off))
            self._heights += np.interp(self._sizes, at[~np.isnan(at)], by[~np.isnan(at)])
            levels = medians(plot, self.misfit(dbh), plot.max() + 1, _ENOUGH_HEIGHTS)
            self._levels = np.nan_to_num(levels)[plot]

    def misfit(self, dbh: Array) -> Array:
        """The logarithm of each height over the one that goes with this DBH in its plot."""
        return (
            np.log(self._height) - self._levels - np.interp(np.log(dbh), self._sizes, self._heights)
        )

    def dbh_of(self, height: Array) -> Array:
        """NaN without a height. The curve levels off, so a tall tree gets no more than is usual."""
        wanted = np.log(np.minimum(height, 0.85 * self.tallest)) - self._levels
        return np.exp(np.interp(wanted, np.maximum.accumulate(self._heights), self._sizes))


def _is_multiple(values: Array, step: float) -> Array:
    return np.abs(values / step - np.rint(values / step)) < 1e-6
