"""Label rasters: region `i` has the label `i + 1`, and 0 is no region."""

from __future__ import annotations

import numpy as np
from scipy import ndimage

from ..arrays import Array
from ..groups import components
from ..ranges import ranges
from .morphology import neighbours


def markers_at(shape: tuple[int, ...], rows: Array, cols: Array) -> Array:
    """Int32 raster with the label `i + 1` in the cell `rows[i]`, `cols[i]`."""
    markers = np.zeros(shape, dtype=np.int32)
    markers[rows, cols] = np.arange(1, len(rows) + 1)
    return markers


def connected_to_markers(labels: Array, rows: Array, cols: Array) -> Array:
    """Keep of each label the 4-connected part that holds its marker, at `rows` and `cols`."""
    kept = labels.astype(np.int32, order="C")
    clear_unconnected(kept, rows, cols)
    return kept


def clear_unconnected(labels: Array, rows: Array, cols: Array) -> None:
    """`connected_to_markers` in place, for rasters that are too large to copy."""
    # By runs of equal cells in each row. scikit-image's `label` takes a second to import.
    begins = np.ones(labels.shape, bool)
    np.not_equal(labels[:, 1:], labels[:, :-1], out=begins[:, 1:])
    starts, width = np.flatnonzero(begins), labels.shape[1]
    joins = begins[1:] | begins[:-1]
    del begins
    joins &= labels[1:] == labels[:-1]
    joins &= labels[1:] > 0
    joined = np.flatnonzero(joins)
    del joins

    def runs(cells: Array) -> Array:
        return np.asarray(starts.searchsorted(cells, "right") - 1)

    parts = components(len(starts), runs(joined), runs(joined + width))
    is_marked = np.zeros(len(starts), bool)
    is_marked[parts[runs(rows * width + cols)]] = True
    loose = np.flatnonzero(~is_marked[parts] & (labels.take(starts) > 0))
    labels.put(ranges(starts[loose], np.r_[starts[1:], labels.size][loose])[1], 0)


def fill_small_holes(labels: Array, most_cells: float) -> Array:
    """Give unlabelled patches of up to `most_cells` to the one label that surrounds them."""
    padded = np.pad(labels, 1)
    holes, count = ndimage.label(padded == 0)
    holes, flat, width = holes.ravel(), padded.ravel(), padded.shape[1]
    cells = np.flatnonzero(flat == 0)
    small = np.bincount(holes[cells]) <= most_cells
    small[holes[0]] = False
    cells = cells[small[holes[cells]]]
    around = flat[cells + np.array([-width, -1, 1, width])[:, None]]
    hole, owner = np.broadcast_to(holes[cells], around.shape)[around > 0], around[around > 0]
    filler = np.zeros(count + 1, dtype=labels.dtype)
    filler[hole] = owner
    filler[hole[filler[hole] != owner]] = 0
    flat[cells] = filler[holes[cells]]
    return padded[1:-1, 1:-1]


def relabelled(labels: Array, kept: Array, count: int) -> Array:
    """`labels` with the regions at the indices `kept` numbered in that order, and no others."""
    numbers = np.zeros(count + 1, dtype=np.int32)
    numbers[kept + 1] = np.arange(1, len(kept) + 1)
    return numbers[labels]


def shared_borders(labels: Array) -> tuple[Array, Array, Array]:
    """Each pair of touching regions both ways round, by index, and their cell edges in common."""
    base, keys = np.int64(labels.max(initial=0)) + 1, []
    for here, there in map(neighbours, ((0, 1), (1, 0))):
        one, other = labels[here], labels[there]
        touching = (one != other) & (one > 0) & (other > 0)
        one, other = one[touching].astype(np.int64), other[touching].astype(np.int64)
        keys += [one * base + other, other * base + one]
    pairs, lengths = np.unique(np.concatenate(keys), return_counts=True)
    return pairs // base - 1, pairs % base - 1, lengths


def perimeters(labels: Array, count: int) -> Array:
    """Cell edges around each region."""
    padded, edges = np.pad(labels, 1), np.zeros(count + 1, dtype=np.intp)
    for here, there in map(neighbours, ((0, 1), (1, 0))):
        differs = padded[here] != padded[there]
        for side in (here, there):
            edges += np.bincount(padded[side][differs], minlength=count + 1)
    return edges[1:]
