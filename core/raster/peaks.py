"""Local maxima of a raster with NaN as NoData."""

from __future__ import annotations

import numpy as np
from scipy import ndimage
from scipy.spatial import cKDTree

from ..arrays import Array
from .reducers import first_of_each


def peaks(surface: Array, allowed: Array, connectivity: int = 8) -> tuple[Array, Array]:
    """Local maxima with 4 or 8 neighbours, in reading order.

    A plateau gives its allowed cell nearest to its centre; among equals the first in reading
    order. A plateau that touches higher ground is a shoulder and gives none.
    """
    near = ndimage.generate_binary_structure(2, connectivity // 4)
    padded = np.pad(np.where(np.isnan(surface), -np.inf, surface), 1, constant_values=-np.inf)
    flat, width = padded.ravel(), padded.shape[1]
    steps = (np.argwhere(near) - 1) @ (width, 1)
    steps = steps[steps != 0]
    is_peak = np.pad(~np.isnan(surface), 1).ravel()
    middle = slice(width + 1, len(flat) - width - 1)
    for step in steps:
        is_peak[middle] &= flat[middle] >= flat[middle.start + step : middle.stop + step]
    cells = np.flatnonzero(is_peak)
    level = flat[cells + steps[:, None]] == flat[cells]
    permitted = np.pad(allowed, 1).ravel()[cells]
    on_plateau = level.any(axis=0)
    chosen = cells[permitted & ~on_plateau]
    if (on_plateau & permitted).any():
        spills = (level & ~is_peak[cells + steps[:, None]]).any(axis=0)
        plateaus = ndimage.label(is_peak.reshape(padded.shape), near)[0].ravel()[cells]
        usable = on_plateau & permitted & ~np.isin(plateaus, plateaus[spills])
        # Each plateau's cell nearest to its centre, in integers so that ties are exact.
        members = cells[usable]
        _, first, group, sizes = np.unique(
            plateaus[usable], return_index=True, return_inverse=True, return_counts=True
        )
        distance = np.zeros(len(members))
        for along in np.divmod(members, width):
            offset = along - along[first][group]
            distance += (offset * sizes[group] - np.bincount(group, offset)[group]) ** 2
        chosen = np.sort(np.r_[chosen, members[first_of_each(group, distance)]])
    return chosen // width - 1, chosen % width - 1


def is_highest_within(surface: Array, rows: Array, cols: Array, radii: Array) -> Array:
    """Which peaks have nothing higher within their radius in cells.

    Of equally high peaks within that radius the first in reading order wins.
    """
    reach = int(radii.max(initial=0))
    padded = np.pad(surface, reach, constant_values=np.nan)
    flat, width = padded.ravel(), padded.shape[1]
    cells, own = (rows + reach) * width + cols + reach, surface[rows, cols]
    standing = np.ones(len(rows), dtype=bool)
    offsets = disc_offsets(reach + 1)
    distances = np.hypot(*offsets.T)
    # Ring by ring, so that most peaks have dropped out before the wide, costly rings.
    for ring in range(1, reach + 1):
        alive = np.flatnonzero(standing & (radii >= ring))
        in_ring = distances.astype(np.int64) == ring
        higher = flat[cells[alive] + (offsets[in_ring] @ (width, 1))[:, None]] > own[alive]
        standing[alive] = ~(higher & (distances[in_ring, None] <= radii[alive])).any(axis=0)
    alive = np.flatnonzero(standing)
    places = np.c_[rows, cols][alive]
    first, second = cKDTree(places).query_pairs(reach + 1, output_type="ndarray").T
    close = np.hypot(*(places[first] - places[second]).T) <= radii[alive[second]]
    standing[alive[second[close & (own[alive[first]] == own[alive[second]])]]] = False
    return standing


def climb(values: Array, rows: Array, cols: Array, reach: float) -> tuple[Array, Array]:
    """Move each cell to the highest within `reach` cells, the nearest among equals."""
    offsets = disc_offsets(reach)
    best = offsets[np.nan_to_num(around(values, rows, cols, offsets), nan=-np.inf).argmax(axis=1)]
    return rows + best[:, 0], cols + best[:, 1]


def around(values: Array, rows: Array, cols: Array, offsets: Array) -> Array:
    """Values (cells, offsets) of a float raster at steps from some cells; NaN beyond it."""
    pad = int(np.abs(offsets).max())
    padded = np.pad(values, pad, constant_values=np.nan)
    return np.asarray(
        padded[rows[:, None] + pad + offsets[:, 0], cols[:, None] + pad + offsets[:, 1]]
    )


def disc_offsets(radius: float) -> Array:
    """Row and column steps (n, 2) to the cells within `radius` cells, nearest first."""
    reach = int(radius)
    offsets = np.indices((2 * reach + 1, 2 * reach + 1)).reshape(2, -1).T - reach
    distances = np.hypot(*offsets.T)
    nearest_first: Array = offsets[np.argsort(distances, kind="stable")]
    return nearest_first[: np.count_nonzero(distances <= radius)]
