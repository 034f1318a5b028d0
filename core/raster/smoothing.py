"""Smoothing filters for rasters with NaN as NoData, which they keep."""

from __future__ import annotations

import numpy as np
from scipy import ndimage

from ..arrays import Array
from ..slices import slices
from .morphology import box_sum

#: A Gaussian is cut off at this many sigmas.
GAUSSIAN_REACH = 3.0
_SHORT_ROW = 16


def gaussian(values: Array, sigma: float, cell: float) -> Array:
    """Gaussian with `sigma` in metres. NoData and the array's edge weigh nothing."""
    if sigma <= 0:
        return values
    missing = np.isnan(values)
    total, weight = (
        ndimage.gaussian_filter(layer, sigma / cell, mode="constant", truncate=GAUSSIAN_REACH)
        for layer in (np.where(missing, 0, values), (~missing).astype(values.dtype))
    )
    weight[missing] = np.nan
    return total / weight


def median(values: Array, window: int) -> Array:
    """Median of the cells with data in a square of `window` cells."""
    result = values.copy()
    rows, cols = np.nonzero(~np.isnan(values))
    result[rows, cols] = median_at(values, rows, cols, window)
    return result


def median_at(values: Array, rows: Array, cols: Array, window: int) -> Array:
    """The same as `median`, but only at the given cells."""
    padded = np.pad(values, window // 2, constant_values=np.nan)
    squares = np.lib.stride_tricks.sliding_window_view(padded, (window | 1, window | 1))
    result = np.empty(len(rows), dtype=values.dtype)
    for some in slices(len(rows)):
        result[some] = row_medians(squares[rows[some], cols[some]].reshape(-1, (window | 1) ** 2))
    return result


def row_medians(table: Array) -> Array:
    """`np.nanmedian(table, axis=1)`, which adds a fifth to a run that filters a raster."""
    ordered = _sorted_rows(table)
    medians: Array = (ordered[:, (table.shape[1] - 1) // 2] + ordered[:, table.shape[1] // 2]) / 2
    short = np.flatnonzero(np.isnan(ordered[:, -1]))
    count = (~np.isnan(ordered[short])).sum(axis=1)
    medians[short] = (ordered[short, (count - 1) // 2] + ordered[short, count // 2]) / 2
    return medians


def _sorted_rows(table: Array) -> Array:
    """With NaN last. Short rows all swap their neighbours at once, which is twice as fast."""
    if table.shape[1] > _SHORT_ROW:
        return np.sort(np.ascontiguousarray(table), axis=1)
    columns = table.T.copy("C")
    for turn in range(len(columns)):
        low, high = columns[turn % 2 : -1 : 2], columns[turn % 2 + 1 :: 2]
        low[...], high[...] = np.fmin(low, high), np.maximum(low, high)
    return columns.T


def moving_mean(values: Array, window: int) -> Array:
    """Mean of the cells with data in a square of `window` cells; NoData stays."""
    present = ~np.isnan(values)
    total = box_sum(np.where(present, values, 0), window)
    count = box_sum(present.astype(np.uint8 if window < 16 else np.int32), window)
    return np.divide(total, count, out=values.copy(), where=present)
