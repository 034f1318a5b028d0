"""The crown of each tree: where it begins, and its outline from above."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy import ndimage
from scipy.spatial import cKDTree

from ...arrays import Array
from ...groups import grouped
from ..angles import hull_of, places_of
from .growing import Voxels
from .heights import Tree

_BESIDE_STEM_METRES = 0.4
# No branch is longer than this many metres plus so many times the DBH.
_LONGEST_METRES, _LONGEST_PER_DBH = 2.5, 14
_LAYER_METRES, _GAP_LAYERS, _CROWN_SHARE, _FEWEST_VOXELS = 0.5, 3, 0.2, 10


def with_crowns(trees: Sequence[Tree], voxels: Voxels, owners: Array) -> tuple[list[Tree], Array]:
    """The trees with their crowns, and each voxel's tree, numbered from 1 as in `owners`.

    What a tree has taken from above its top goes to the nearest tree that is high enough. What
    lies beyond the reach of its branches is no longer any tree's.
    """
    xyz, places, owners = voxels.xyz, places_of(voxels.xyz), owners.copy()
    tops = np.r_[-np.inf, [tree.ground + tree.height + 0.5 for tree in trees]]
    taken = np.flatnonzero((xyz[:, 2] > tops[owners]) & (owners > 0))
    owners[taken] = 0
    if len(taken) and owners.any():
        kept = np.flatnonzero(owners)
        index = cKDTree(xyz[kept], 32, balanced_tree=False, compact_nodes=False)
        near = np.r_[owners[kept], 0][index.query(xyz[taken], 40, distance_upper_bound=4)[1]]
        near[xyz[taken, 2:] > tops[near]] = 0
        owners[taken] = near[np.arange(len(taken)), (near > 0).argmax(axis=1)]

    crowned = list(trees)
    for number, own in grouped(owners):
        if number == 0:
            continue
        tree, track = trees[number - 1], trees[number - 1].track
        up = xyz[own, 2] - tree.ground
        apart = np.abs(places[own] - track.centre_at(up))
        is_own = apart < _LONGEST_METRES + _LONGEST_PER_DBH * track.dbh
        owners[own[~is_own]] = 0
        radius = np.interp(up, track.measured, track.diameters) / 2
        is_branch = is_own & (apart > radius + _BESIDE_STEM_METRES)
        if tree.is_broken or is_branch.sum() < _FEWEST_VOXELS:
            continue
        # From its fullest layer, the crown reaches down to the first long gap.
        layers = (up.clip(0) / _LAYER_METRES).astype(np.intp)
        amount = np.bincount(layers[is_branch])
        full = np.flatnonzero(
            amount >= _CROWN_SHARE * ndimage.uniform_filter1d(amount * 1.0, 3).max()
        )
        full = full[full <= amount.argmax()]
        is_crown = is_own & (layers >= full[np.diff(full, prepend=-np.inf) > _GAP_LAYERS][-1])
        outline = hull_of(places[own[is_crown]])
        if len(outline) > 3:
            base = float(up[is_branch & is_crown].min().clip(0, tree.height))
            crowned[number - 1] = replace(tree, crown_base=base, outline=outline)
    return crowned, owners
