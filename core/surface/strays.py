"""Birds, haze and echoes from under the ground that no one has classified as noise.

Points are counted in voxels. A stray is a small group that a wide vertical gap parts from
everything else in its column and the eight around it, or a group of any size that lies further
from the bulk than any crown from the ground.
"""

from __future__ import annotations

import numpy as np
from scipy import ndimage

from ..arrays import Array
from ..raster.reducers import first_of_each, raise_to_max
from ..slices import slices

#: A column's side is 2**13 mm, about 8 m.
COLUMN_BITS = 13
COLUMN_METRES, LAYER_METRES = (1 << COLUMN_BITS) / 1000, 2.0
_GAP_LAYERS, _FAR_LAYERS = 4, 30
# A stray group holds at most this share of the points around it, within these limits.
_SHARE, _FEWEST, _MOST = 0.005, 2, 25
_LEAST_COMPANY = 100
_DENSE_VOXELS = 1 << 22


def voxels_of(x_mm: Array, y_mm: Array, z: Array) -> tuple[Array, Array, Array]:
    """Row, column and layer of each point."""
    layer = z * np.float32(1 / LAYER_METRES)
    np.floor(layer.clip(-30_000, 30_000, out=layer), out=layer)
    return y_mm >> COLUMN_BITS, x_mm >> COLUMN_BITS, layer.astype(np.int32)


def voxel_keys(row: Array, col: Array, layer: Array) -> Array:
    return (row.astype(np.int64) << 40) + (col.astype(np.int64) << 16) + layer


def count_voxels(x_mm: Array, y_mm: Array, z: Array) -> Array:
    """Row, column, layer and number of points (n, 4) of the voxels with points."""
    lows, highs = np.transpose(voxels_of(*(np.array([v.min(), v.max()]) for v in (x_mm, y_mm, z))))
    lows, shape = lows.tolist(), (highs - lows + 1).tolist()
    if shape[0] * shape[1] * shape[2] > _DENSE_VOXELS:
        row, col, layer = voxels_of(x_mm, y_mm, z)
        _, first, counts = np.unique(
            voxel_keys(row, col, layer), return_index=True, return_counts=True
        )
        return np.column_stack([row[first], col[first], layer[first], counts]).astype(np.int32)
    # Counting in a dense table instead saves 7 % of a run.
    counts = np.zeros(np.prod(shape), np.intp)
    for some in slices(len(z)):
        index, *others = voxels_of(x_mm[some], y_mm[some], z[some])
        index -= lows[0]
        for values, low, size in zip(others, lows[1:], shape[1:]):
            index *= size
            index += values
            index -= low
        least = index.min()
        found = np.bincount(index - least)
        counts[least : least + len(found)] += found
    filled = np.flatnonzero(counts)
    places = np.column_stack(np.unravel_index(filled, shape)) + lows
    return np.column_stack([places, counts[filled]]).astype(np.int32)


def is_stray(voxels: Array) -> Array:
    """For each row of `count_voxels` tables, which may repeat voxels, over a bounded area."""
    row, col, layer, count = voxels.T.astype(np.int64)
    # Empty stretches shrink to just over the gap, so that a bird at 3 km costs no memory.
    layers, place = np.unique(layer, return_inverse=True)
    shrunk = np.r_[0, np.cumsum(np.minimum(np.diff(layers), _GAP_LAYERS + 1))]
    true_layer, layer = layer, shrunk[place]
    row, col = row - row.min(), col - col.min()
    shape = row.max() + 3, col.max() + 3, layer.max() + 1
    at = np.ravel_multi_index((row + 1, col + 1, layer), shape)
    counts = np.bincount(at, count, np.prod(shape)).astype(np.float32).reshape(shape)
    counts = counts[:-2] + counts[1:-1] + counts[2:]
    profiles = counts[:, :-2] + counts[:, 1:-1] + counts[:, 2:]
    filled = np.flatnonzero(profiles)
    columns, heights = np.divmod(filled, shape[2])
    group = np.cumsum(np.r_[False, (np.diff(columns) != 0) | (np.diff(heights) > _GAP_LAYERS)])
    own = group[filled.searchsorted(np.ravel_multi_index((row, col, layer), profiles.shape))]
    sizes, company = np.bincount(group, profiles.ravel()[filled]), profiles.sum(axis=2)[row, col]
    stray: Array = sizes[own] <= (_SHARE * company).clip(_FEWEST, _MOST)
    stray &= company >= _LEAST_COMPANY
    if np.ptp(layers) > _FAR_LAYERS:
        first = np.flatnonzero(np.diff(group, prepend=-1))
        ends = np.array([first, np.r_[first[1:], len(group)] - 1])
        bottom, top = layers[shrunk.searchsorted(heights[ends])]
        column = np.unique(columns[first], return_inverse=True)[1]
        bulk = first_of_each(column, -sizes)[column][own]
        stray |= _is_far_above(row, col, true_layer, bottom[own], top[bulk])
        stray |= _is_far_above(row, col, -true_layer, -top[own], -bottom[bulk])
    return stray


def _is_far_above(row: Array, col: Array, layer: Array, bottom: Array, bulk_top: Array) -> Array:
    """Whether each voxel's group, which starts at `bottom`, floats far above the bulk.

    The land above a cliff does not, because some column there has nothing below it.
    """
    far: Array = bottom - bulk_top > _FAR_LAYERS
    if not far.any():
        return far
    depth = np.full((row.max() + 1, col.max() + 1), -np.inf)
    raise_to_max(depth.reshape(-1), row * depth.shape[1] + col, -layer.astype(float))
    highest_floor = ndimage.maximum_filter(np.where(np.isinf(depth), -np.inf, -depth), 3)
    far &= bottom - highest_floor[row, col] > _FAR_LAYERS
    return far
