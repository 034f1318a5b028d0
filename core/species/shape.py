"""What a canopy height model shows of each crown's shape."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..raster.morphology import closing
from ..raster.regions import Regions

#: Metres from the apex at which the canopy's drop is measured.
RINGS = (0.55, 1.1, 1.7, 2.5, 3.7)
_ANGLES = (np.arange(16) + 0.5) * np.pi / 8
_DIRECTIONS = np.array([np.sin(_ANGLES), np.cos(_ANGLES)])
# Metres. Pits up to this wide are gaps in the foliage rather than the crown's edge.
_PIT = 0.5


class Apexes(NamedTuple):
    """Each crown's highest cell. The height is NaN for a crown without data."""

    rows: Array
    cols: Array
    height: Array


def find_apexes(mended: Array, crowns: Regions) -> Apexes:
    cells = crowns.highest(mended)
    return Apexes(*np.divmod(cells, mended.shape[1]), mended.ravel()[cells].astype(float))


def shape_traits(heights: Array, cell: float, crowns: Regions, apexes: Apexes) -> dict[str, Array]:
    """Most are logarithms, so that tall and low trees vary alike. NaN for a crown without data.

    `heights` should keep their pits, which tell how open a crown is, and reach beyond each
    apex by the widest of `RINGS`.
    """
    area, crowns = crowns.sizes * cell**2, crowns.with_data(heights)
    top = apexes.height.clip(0.1)
    closed = crowns.values(closing(np.nan_to_num(heights), max(round(_PIT / cell), 1)))
    raw = crowns.values(heights)
    depth, pits = (top[crowns.owner] - raw).clip(0), closed - raw
    mean_depth = crowns.mean((top[crowns.owner] - closed).clip(0))
    traits = {
        "height": np.log(top),
        "area": np.log(area) + 0 * top,
        "width_for_height": np.log(np.sqrt(area) / top),
        "steepness": np.log((mean_depth + 0.2) / np.sqrt(area)),
        "depth": np.log(crowns.mean(depth) + 0.3),
        "cap": np.sqrt(crowns.mean(depth < 1.5)),
        "upper_part": crowns.mean(depth < 4),
        "pits": np.log(crowns.mean(pits) + 0.1),
        "small_pits": crowns.mean(pits.clip(0, 1.5)),
    }
    for radius in RINGS:
        steps = np.rint(max(radius / cell, 1) * _DIRECTIONS).astype(np.intp)
        ring = np.sort(heights[apexes.rows[:, None] + steps[0], apexes.cols[:, None] + steps[1]])
        last = (np.count_nonzero(~np.isnan(ring), axis=1) - 1).clip(0)
        for name, rank in (("drop", 0.5), ("least_drop", 0.8)):
            level = ring[np.arange(len(ring)), np.rint(rank * last).astype(np.intp)]
            traits[f"{name}_{radius:g}"] = np.log((top - level).clip(0) + 0.3)
    return traits
