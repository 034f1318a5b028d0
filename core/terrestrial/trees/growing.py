"""Growing the trees from their stems through the cloud."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph
from scipy.spatial import cKDTree

from ...arrays import Array
from ...raster.reducers import first_of_each
from ..angles import places_of
from ..box_sums import BoxSums, box_keys
from ..ground import Terrain
from .profiles import Track

#: The side of a voxel in a scan of up to a few hectares.
VOXEL_METRES = 0.3
_GROUND_METRES, _HERB_METRES = 0.25, 0.7
# Gaps are crossed between voxels so many times as large, at so many times the cost.
_BRIDGES = ((3, 2.5), (6, 5.0))
# A stem's head start, in metres per metre of its diameter: thick stems carry long branches.
_REACH_PER_DIAMETER, _THICKEST_METRES = 2.0, 1.0
# The lower half of a stem carries fewer, and starts later by up to so many metres.
_COST_OF_BOLE, _BOLE_SHARE = 3.0, 0.55
_NEAR_AXIS_METRES, _VOXELS_PER_SEED = 0.3, 12


class Voxels:
    """The cloud in cubes of `side` metres, without the ground."""

    def __init__(self, boxes: BoxSums, side: float, terrain: Terrain) -> None:
        xyz = boxes.centroids()
        up = xyz[:, 2] - terrain.at(places_of(xyz))
        used = up > _GROUND_METRES
        self.side, self.keys, self.counts = side, boxes.keys[used], boxes.counts[used]
        #: The mean point of each, and its height above the terrain.
        self.xyz, self.up = xyz[used], up[used]
        self.index = cKDTree(self.xyz, 32, balanced_tree=False, compact_nodes=False)


def grow_trees(voxels: Voxels, tracks: Sequence[Track], ground: Array, heights: Array) -> Array:
    """The number, from 1, of each voxel's tree, and 0 for other plants.

    A voxel belongs to the stem from which the path through the cloud is shortest.

    Parameters
    ----------
    tracks : what was seen of each stem
    ground : the elevation of each stem's foot, in metres
    heights : the metres above it at which each stem is expected to end
    """
    count = len(voxels.keys)
    if not (count and len(tracks)):
        return np.zeros(count, np.int32)
    # The seeds lie along each stem, and where it is hidden, along its likely way to the tip.
    axes = []
    for track, foot, height in zip(tracks, ground, heights):
        levels = np.arange(_GROUND_METRES, height, VOXEL_METRES)
        centres, sizes = track.centre_at(levels), track.diameter_at(levels, height)
        is_seen = levels <= track.levels[-1]
        costs = _REACH_PER_DIAMETER * (_THICKEST_METRES - sizes).clip(0)
        costs += _COST_OF_BOLE * (1 - levels / height / _BOLE_SHARE).clip(0)
        axes.append([centres.real, centres.imag, foot + levels, sizes / 2, is_seen, costs])
    *axis, radii, is_seen, costs = np.hstack(axes)
    numbers = np.repeat(np.arange(1, len(axes) + 1), [len(each[0]) for each in axes])
    reach = radii + max(_NEAR_AXIS_METRES, voxels.side)
    apart, near = voxels.index.query(
        np.transpose(axis), _VOXELS_PER_SEED, distance_upper_bound=reach.max()
    )
    sample, rank = np.nonzero(apart < reach[:, None])
    seeds = near[sample, rank]
    costs = costs[sample] + np.maximum(apart[sample, rank] - radii[sample], 0)
    # Whatever else rises from the ground competes for the voxels, as no tree.
    herbs = np.setdiff1d(np.flatnonzero(voxels.up < _HERB_METRES), seeds)
    seeds, numbers = np.r_[seeds, herbs], np.r_[numbers[sample], 0 * herbs]
    costs = np.r_[
        costs, np.full(len(herbs), _REACH_PER_DIAMETER * _THICKEST_METRES + _COST_OF_BOLE)
    ]
    best = first_of_each(seeds, costs)
    owners = np.zeros(count, np.int32)
    owners[seeds[best]] = numbers[best]

    # One more node, linked to all seeds, starts all paths. None leads through a stem that was seen.
    is_free = np.ones(count, bool)
    is_free[near[sample, rank][is_seen[sample] > 0]] = False
    links = [
        (np.full(len(best), count, "i4"), seeds[best].astype("i4"), (costs[best] + 1).astype("f4"))
    ]
    for first, second, lengths in _links(voxels):
        for start, end in ((first, second), (second, first)):
            is_open = is_free.take(end)
            links.append((start[is_open], end[is_open], lengths[is_open]))
    first, second, lengths = map(np.concatenate, zip(*links))
    del links
    graph = sparse.csr_matrix((lengths, (first, second)), (count + 1, count + 1))
    del first, second, lengths
    parents = csgraph.dijkstra(graph, indices=count, return_predecessors=True)[1][:-1]
    roots = np.where((parents < 0) | (parents == count), np.arange(count), parents)
    while not np.array_equal(further := roots[roots], roots):
        roots = further
    return owners[roots]


def _links(voxels: Voxels) -> list[tuple[Array, Array, Array]]:
    """Pairs of voxels with the cost of going between them: neighbours, and bridges over gaps."""
    pairs, nodes = [(*_neighbours(voxels.keys), 1.0)], np.arange(len(voxels.keys), dtype="i4")
    boxes, finer = np.floor(voxels.xyz.T / voxels.side).astype("i4", order="C"), 1
    for size, cost in _BRIDGES:
        keys = box_keys(*boxes[:, nodes] // size)
        keys, leading, own = np.unique(keys, return_index=True, return_inverse=True)
        members, nodes = nodes, nodes[leading]
        for first, second in ((members, nodes[own]), nodes[np.array(_neighbours(keys))]):
            is_new = np.abs(boxes[:, first] // finer - boxes[:, second] // finer).max(axis=0) > 1
            pairs.append((first[is_new], second[is_new], cost))
        finer = size
    axes = voxels.xyz.T.astype(np.float32, order="C")
    return [
        (first, second, cost * np.sqrt(sum((x.take(first) - x.take(second)) ** 2 for x in axes)))
        for first, second, cost in pairs
    ]


def _neighbours(keys: Array) -> tuple[Array, Array]:
    """The pairs of boxes that touch, each once, given the sorted keys."""
    above = np.flatnonzero(np.diff(keys) == 1)
    pairs, padded = [(above, above + 1)], np.r_[keys, [np.iinfo(np.int64).max] * 3]
    for step in box_keys(*np.array([[0, 1, 1, 1], [1, -1, 0, 1], [0] * 4])) - box_keys(
        *np.zeros(3)
    ):
        lowest = keys.searchsorted(keys + step - 1)
        for more in range(3):
            own = np.flatnonzero(padded.take(lowest + more) <= keys + step + 1)
            pairs.append((own, lowest[own] + more))
    first, second = (np.concatenate(side, dtype="i4") for side in zip(*pairs))
    return first, second
