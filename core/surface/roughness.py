"""Rfstd: how far a surface lies from its own moving mean or median."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy import ndimage

from ..arrays import Array
from ..raster.smoothing import median, median_at, moving_mean
from ..settings.analysis import RoughnessSettings
from ..settings.surface import FilterSettings
from .selective import selective_filter, selective_reach

MENDING = FilterSettings()
# Rfstd has settled when it stays within this share of its last value.
_SETTLED_SHARE = 0.01


def residuals_by_pass(heights: Array, settings: RoughnessSettings) -> Iterator[Array]:
    """z - f of the surface as it is, and after each pass of the selective filter that acts."""
    filtered = (moving_mean if settings.filter == "mean" else median)(heights, settings.window)
    yield heights - filtered
    for _ in range(MENDING.max_passes):
        mended = selective_filter(heights, replace(MENDING, max_passes=1))
        changed = (mended != heights) & ~np.isnan(mended)
        if not changed.any():
            return
        heights = mended
        if settings.filter == "mean":
            filtered = moving_mean(heights, settings.window)
        else:
            rows, cols = np.nonzero(ndimage.maximum_filter(changed, settings.window))
            filtered[rows, cols] = median_at(heights, rows, cols, settings.window)
        yield heights - filtered


def residual_reach(settings: RoughnessSettings) -> int:
    """The cells around a cell that can affect its residuals."""
    return selective_reach(MENDING) + settings.window // 2


def passes_to_settle(rfstd: Array) -> Array:
    """For each row of Rfstd after 0, 1, 2 ... passes, the pass from which it stays level."""
    moving = np.abs(rfstd - rfstd[:, -1:]) > _SETTLED_SHARE * rfstd[:, -1:]
    passes = (moving * np.arange(1, rfstd.shape[1] + 1)).max(axis=1)
    return np.where(np.isnan(rfstd[:, 0]), np.nan, passes)
