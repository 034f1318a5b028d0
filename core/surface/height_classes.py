"""Smoothing tall canopy more than low canopy."""

from __future__ import annotations

import numpy as np
from scipy import ndimage

from ..arrays import Array
from ..raster.smoothing import gaussian

#: Gaps up to this wide, in metres, do not split the class of tall trees.
CLASS_HOLE = 2.0


def height_class_gaussian(
    heights: Array, cell: float, split: float, low_sigma: float, high_sigma: float
) -> Array:
    """Smooth the canopy above `split`, with its small holes closed, more than that below.

    All arguments are metres. The classes are blended, since a step between them would raise a ring
    of false tops.
    """
    width = 2 * max(round(CLASS_HOLE / cell / 2), 1) + 1
    is_tall = ndimage.grey_closing(heights > split, width)
    share = gaussian(is_tall.astype(np.float32), high_sigma, cell)
    low, high = (gaussian(heights, sigma, cell) for sigma in (low_sigma, high_sigma))
    return np.asarray(low + share * (high - low))
