"""The tops from which the 3D crowns grow downward."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Array
from ..groups import components
from ..raster.reducers import first_of_each
from ..settings.structure import Crown3dSettings

# Two peaks of one round crown are closer than this share of its radius.
_ONE_CROWN = 0.7
_ALONG = np.linspace(0, 1, 13)[1:-1, None]


class Tops(NamedTuple):
    """One value per tree, in metres."""

    x: Array
    y: Array
    height: Array
    #: Of the crown, as far as it is known yet.
    radius: Array

    def only(self, chosen: Array) -> Tops:
        return Tops(*(values[chosen] for values in self))


def joined_peaks(
    peaks: Array, areas: Array, canopy: Array, cell: float, settings: Crown3dSettings
) -> Array:
    """The crown radius of each peak, in metres; 0 if it is part of a higher one's crown.

    `peaks` (n, 2) are cells of the height raster `canopy`, and `areas` are square metres. Peaks
    are one tree if they are very close, or if they stand near the middle of their common crown
    with a shallow dip between them.
    """
    heights = canopy[tuple(peaks.T)]
    reach = max(settings.max_radius, settings.top_spacing) / cell
    first, second = cKDTree(peaks).query_pairs(reach, output_type="ndarray").T
    apart = np.hypot(*(peaks[first] - peaks[second]).T) * cell
    is_close = apart < settings.top_spacing
    is_round = apart < _ONE_CROWN * np.sqrt((areas[first] + areas[second]) / np.pi)
    first, second, is_close = (v[is_close | is_round] for v in (first, second, is_close))
    between = tuple(
        v[first] + np.rint(_ALONG * (v[second] - v[first])).astype(np.int64) for v in peaks.T
    )
    dip = np.maximum(heights[first], heights[second]) - np.nan_to_num(canopy[between]).min(axis=0)
    joins = is_close | (dip < settings.peak_dip)
    trees = components(len(peaks), first[joins], second[joins])
    highest, radii = first_of_each(trees, -heights, *peaks.T), np.zeros(len(peaks))
    radii[highest] = np.sqrt(np.bincount(trees, areas)[trees[highest]] / np.pi)
    return radii
