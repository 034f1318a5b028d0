"""What the canopy and the trees show of each small cell, as sums that add up over any land."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..raster.morphology import closing

#: Metres. A cell is two by two cells of the canopy heights that it is made from.
CELL = 2.0
#: The canopy begins at this height, in metres.
CANOPY = 2.0
#: Land with less canopy than this share is open, as in the FAO's definition of forest.
OPEN_COVER = 0.1
#: Gaps of up to twice this many metres belong to the canopy around them.
GAP_RADIUS = 5
# Added to heights before the logarithm, so that grass and knee-high shrubs are alike.
_LOW_METRES = 3.0


class Tops(NamedTuple):
    """Trees, by the row and column of their cells."""

    rows: Array
    cols: Array
    height: Array
    crown_area: Array
    is_conifer: Array


class Sums(NamedTuple):
    """Each is a sum over square metres, except `trees` and `stock`, which are over trees."""

    land: Array
    canopy: Array
    #: The logarithm of the height of the canopy with its gaps closed.
    level: Array
    #: The same, weighted by the height, so that gaps do not count.
    tall_level: Array
    #: How far the canopy lies below that, from 0 to 1.
    depth: Array
    height: Array
    height_2: Array
    height_3: Array
    trees: Array
    #: Crown area times height, which follows the timber.
    stock: Array
    crowns: Array
    #: The logarithm of the crown's diameter.
    crown_size: Array
    conifers: Array

    def added_up(self, groups: Array, count: int, cells: Array | slice = slice(None)) -> Sums:
        """Over each of `count` groups, which are given for the flat indices `cells`."""
        return Sums(*(np.bincount(groups, each.ravel()[cells], count) for each in self))

    @property
    def is_open(self) -> Array:
        return self.canopy < OPEN_COVER * self.land

    def figures(self) -> dict[str, Array]:
        """The fields of a stand; NaN where there is nothing to measure."""
        land, crowns, squares = (
            np.where(each > 0, each, np.nan) for each in (self.land, self.crowns, self.height_2)
        )
        return {
            # Weighted by the squared height, so that gaps and undergrowth hardly count.
            "canopy_height": self.height_3 / squares,
            "cover_pct": 100 * self.canopy / land,
            "trees_ha": 10_000 * self.trees / land,
            "crown_diameter": np.exp(self.crown_size / crowns),
            "conifer_cover": 100 * self.conifers / crowns,
        }


def cell_sums(heights: Array, tops: Tops) -> Sums:
    """Rasters half as wide as `heights`, which has cells of 1 m and NaN for NoData."""
    has_data, plain = ~np.isnan(heights), np.nan_to_num(heights).clip(0)
    closed = closing(plain, GAP_RADIUS)
    depth = (closed - plain) / (closed + _LOW_METRES)
    level = np.log(closed + _LOW_METRES)
    fine = [has_data, plain >= CANOPY, level * has_data, level * plain, depth * has_data]
    fine += [plain, plain**2, plain**3]
    pooled = [
        x[::2, ::2] + x[1::2, ::2] + x[::2, 1::2] + x[1::2, 1::2]
        for x in (each.astype(np.float32) for each in fine)
    ]
    shape, area = pooled[0].shape, tops.crown_area
    diameter = 2 * np.sqrt(area.clip(0.1) / np.pi)
    of_trees = (
        1 + 0 * area,
        area * tops.height,
        area,
        area * np.log(diameter),
        area * tops.is_conifer,
    )
    cells = tops.rows * shape[1] + tops.cols
    counted = (np.bincount(cells, each, pooled[0].size).astype(np.float32) for each in of_trees)
    return Sums(*pooled, *(each.reshape(shape) for each in counted))
