"""The geometry and roughness of crowns, after sections 5.8 and 5.9 of the marble-rolling thesis."""

from __future__ import annotations

import numpy as np
from scipy import ndimage

from ...arrays import Array
from ...raster.regions import Regions
from ...raster.smoothing import median, moving_mean
from ...settings.analysis import FeatureSettings
from ...surface.roughness import MENDING
from ...surface.selective import selective_filter


def crown_features(
    heights: Array, cell: float, outlines: Regions, settings: FeatureSettings
) -> dict[str, Array]:
    """Measures of each crown in metres, over its cells with data; NaN if it has none.

    `outlines` are the crowns' cells in `heights`, which are `cell` metres wide.
    """
    crowns, mended = outlines.with_data(heights), selective_filter(heights, MENDING)
    values = crowns.values(heights)
    missing, window = np.isnan(heights), settings.window
    filtered = {
        "mean": crowns.values(moving_mean(heights, window)),
        "median": crowns.values(median(heights, window)),
        "min": crowns.values(ndimage.minimum_filter(np.where(missing, np.inf, heights), window)),
        "max": crowns.values(ndimage.maximum_filter(np.where(missing, -np.inf, heights), window)),
    }
    high, low, mean = crowns.max(values), -crowns.max(-values), crowns.mean(values)
    area = np.where(crowns.sizes > 0, crowns.sizes * cell**2, np.nan)
    border = outlines.inner_border(heights.shape).with_data(heights)
    border_mean = border.mean(border.values(heights))
    return {
        "data_area": area,
        "max_height": high,
        "min_height": low,
        "mean_height": mean,
        "peak": high - mean,
        "valley": mean - low,
        "range": high - low,
        "border_mean": border_mean,
        "relief": high - border_mean,
        "qf": (high - low) / area,
        "mqf": (high - border_mean) / area,
        **{f"filt_{name}": crowns.mean(each) for name, each in filtered.items()},
        "std": crowns.root_mean_square(values - mean[crowns.owner]),
        "nhv": crowns.root_mean_square(values - crowns.values(mended)),
        "rfstd": crowns.root_mean_square(values - filtered[settings.filter]),
    }
