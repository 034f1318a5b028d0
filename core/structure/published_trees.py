"""Trees as Wang et al. (2008) collect them: chains of regions, one in each slice."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree
from skimage.measure import label

from ..arrays import Array
from ..geometry.outlines import trace_outlines
from ..geometry.polygons import joined
from ..ranges import run_starts
from ..raster.grid import Grid, Window
from ..raster.labels import relabelled
from ..raster.reducers import first_of_each, means
from ..settings.structure import Crown3dSettings
from .crowns import Crowns3d, Slices, crown_columns, tree_keys
from .published_regions import brightness_levels, slice_regions
from .voxels import Voxels

# Limits that a measure could equal exactly must not be decided by rounding errors.
_EPSILON = 1e-6


class _Level(NamedTuple):
    level: int
    labels: Array
    #: The tree of each region, counted from 0 in the order in which the trees begin.
    trees: Array
    #: The voxel with the highest point of each tree that begins here.
    peaks: Array


def find_published_crowns(
    voxels: Voxels, ground: Array, settings: Crown3dSettings, place: tuple[Grid, Window, Window]
) -> Crowns3d:
    """Like `find_crowns`, but each chain of regions from slice to slice is a tree."""
    grid, window, block = place
    of_voxel, shade = np.full(len(voxels), -1), np.zeros(window.shape, bool)
    peaks, own, covered = np.empty(0, np.int64), np.empty(0, bool), np.empty(0, bool)
    traced, outlines = [np.empty((2, 0), np.int64)], []
    for level, labels, trees, new in _descend(voxels, settings.min_overlap):
        rows, cols = np.divmod(voxels.cell[new], window.cols)
        tall = voxels.top[new] >= settings.min_height * 100
        own = np.r_[own, tall & block.holds(rows + window.row, cols + window.col)]
        peaks, covered = np.r_[peaks, new], np.r_[covered, shade[rows, cols]]
        shade |= labels > 0
        at = voxels.between(level, level)
        of_voxel[at] = np.r_[-1, trees][labels.ravel()[voxels.cell[at]]]
        present, polygons = trace_outlines(
            _largest_pieces(labels.copy()), grid, window, np.r_[False, own[trees]]
        )
        traced.append(np.array([trees[present - 1], np.full(len(present), level)]))
        outlines.append(polygons)
    owner, levels = np.hstack(traced)
    order = np.argsort(owner, kind="stable")
    trees, tree = np.unique(owner[order], return_inverse=True)
    contours, levels = joined(outlines).subset(order), levels[order]
    height, thickness = voxels.top[peaks] / 100, voxels.thickness / 100
    top = np.minimum((levels + 1) * thickness, height[trees][tree])
    bottom = np.minimum(levels * thickness, top - 0.01)
    slices = Slices(tree, levels, bottom, top, contours.areas())
    rows, cols = np.divmod(voxels.cell[peaks], window.cols)
    columns = {
        "height": height[trees],
        "ground_elevation": np.nan_to_num(ground[rows, cols][trees]).astype(float).round(2),
        **crown_columns(slices, height[trees]),
        "overtopped": covered[trees],
        "point_count": np.bincount(of_voxel + 1, voxels.count)[trees + 1].astype(np.int64),
    }
    rows, cols = rows + window.row, cols + window.col
    keys = tree_keys(grid, rows, cols, voxels.level[peaks])
    voxel_keys = np.append(np.where(height >= settings.min_height, keys, -1), -1)[of_voxel]
    x, y = grid.xy(rows[trees], cols[trees])
    return Crowns3d(keys[trees], x, y, columns, slices, contours, voxel_keys)


def children(above: Array, below: Array, seniority: Array, min_overlap: float) -> Array:
    """For each region of `above` the index of the one in `below` that continues it, or -1.

    One of three conditions is enough: their intersection exceeds `min_overlap` of the upper
    region, or of the lower, or their centres are closer than the smaller mean radius. Regions
    choose by rising `seniority`, which gives the trees of a pre-order traversal. Each takes the
    free region with which it shares most.
    """
    child = np.full(above.max(initial=0), -1)
    if not (len(child) and below.any()):
        return child
    (upper_area, upper_centre), (lower_area, lower_centre) = _measured(above), _measured(below)
    both, count = (above > 0) & (below > 0), len(lower_area)
    meeting = (above[both].astype(np.int64) - 1) * count + below[both] - 1
    near = cKDTree(upper_centre).sparse_distance_matrix(
        cKDTree(lower_centre), np.sqrt(upper_area.max() / np.pi), output_type="ndarray"
    )
    pairs = np.r_[meeting, near["i"].astype(np.int64) * count + near["j"]]
    pairs, which = np.unique(pairs, return_inverse=True)
    shared = np.bincount(which[: len(meeting)], minlength=len(pairs))
    upper, lower = np.divmod(pairs, count)
    apart = np.hypot(*(upper_centre[upper] - lower_centre[lower]).T).round(6)
    continues = shared > min_overlap * upper_area[upper] + _EPSILON
    continues |= shared > min_overlap * lower_area[lower] + _EPSILON
    continues |= apart < np.sqrt(np.minimum(upper_area[upper], lower_area[lower]) / np.pi)
    waiting = np.lexsort((apart, -shared, seniority[upper]))
    waiting = waiting[continues[waiting]]
    while len(waiting):
        won = waiting[np.intersect1d(first_of_each(upper[waiting]), first_of_each(lower[waiting]))]
        child[upper[won]] = lower[won]
        waiting = waiting[(child[upper[waiting]] < 0) & ~np.isin(lower[waiting], lower[won])]
    return child


def _measured(labels: Array) -> tuple[Array, Array]:
    """Each region's area and centre, in cells."""
    rows, cols = np.nonzero(labels)
    region = labels[rows, cols] - 1
    return np.bincount(region), np.c_[means(region, rows), means(region, cols)]


def _descend(voxels: Voxels, min_overlap: float) -> Iterator[_Level]:
    above, trees, count = np.zeros(voxels.grid.shape, np.int32), np.empty(0, np.int64), 0
    for level in voxels.levels(1):
        at, counts = voxels.between(level, level), np.zeros(voxels.grid.shape, np.int64)
        counts.ravel()[voxels.cell[at]] = voxels.count[at]
        labels = slice_regions(brightness_levels(counts, voxels.grid), above)
        child = children(above, labels, trees, min_overlap)
        owners = np.full(labels.max(), -1)
        owners[child[child >= 0]] = trees[child >= 0]
        region = labels.ravel()[voxels.cell[at]] - 1
        free = np.flatnonzero(np.append(owners, 0)[region] < 0)
        peaks = free[first_of_each(region[free], -voxels.top[at][free])]
        peaks = peaks[np.lexsort((peaks, -voxels.top[at][peaks]))]
        owners[region[peaks]] = count + np.arange(len(peaks))
        # Closing can make a region without a point, which begins no tree.
        trees, count = owners[owners >= 0], count + len(peaks)
        above = relabelled(labels, np.flatnonzero(owners >= 0), len(owners))
        yield _Level(level, above, trees, at.start + peaks)


def _largest_pieces(labels: Array) -> Array:
    """Clear all but the largest piece of each label; of equal ones the first stays."""
    pieces, count = label(labels, connectivity=1, return_num=True)
    filled = np.flatnonzero(labels)
    piece = pieces.ravel()[filled]
    owner = np.zeros(count + 1, np.int32)
    owner[piece] = labels.ravel()[filled]
    order = np.lexsort((-np.bincount(piece, minlength=count + 1), owner))
    largest = np.zeros(count + 1, bool)
    largest[order[run_starts(owner[order])]] = True
    labels.ravel()[filled[~largest[piece]]] = 0
    return labels
