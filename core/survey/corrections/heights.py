"""The height of a corrected tree and the ground at its top, as Map trees would measure them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple, cast

import numpy as np

from ...arrays import Array
from ...trees.patch import Trees
from ...trees.slopes import upright
from .scene import Scene
from .tree import Place, Tree

_GROUND_TREES = 6


class Measures(NamedTuple):
    """In metres, and NaN where unknown."""

    height: float
    ground: float
    #: Whether a slope made the canopy at the top higher than the tree.
    is_corrected: bool


def measure_top(scene: Scene, tree: Tree) -> Measures:
    """The top stays where it was put, but on a slope its height is that at its crown's apex."""
    patch, at = scene.patch, scene.grid.index(*np.array(tree.top))
    height = float(patch.heights[at])
    ground = np.nan if patch.ground is None else float(patch.ground[at])
    if np.isnan(ground):
        others = [other for other in scene.trees if other is not tree]
        ground = _plane_at(tree.place, others)[0]
        # Without the trees of earlier corrections, so that a later run finds the same slope.
        _, east, north = _plane_at(tree.place, [x for x in others if not x.was_placed])
        x, y = scene.grid.xy(*np.indices(scene.grid.shape, sparse=True))
        patch = replace(patch, ground=east * (x - tree.place[0]) + north * (y - tree.place[1]))
    if tree.crown is not None and not np.isnan(cast(Array, patch.ground)[at]):
        inside, (rows, cols) = scene.mask(tree.crown), np.reshape(at, (2, 1))
        (apex,) = upright(patch, Trees(rows, cols, inside.view(np.uint8))).columns["height"]
        if apex < height:
            # A later move is noticed by the stored height being that of a cell of the crown.
            cells = patch.heights[inside]
            return Measures(cells[np.nanargmin(np.abs(cells - apex))], ground, True)
    return Measures(height, ground, False)


def _plane_at(place: Place, trees: Sequence[Tree]) -> Array:
    """Elevation and rise to the east and north, from the ground at the nearest tops.

    They count more the nearer they are.
    """
    known = [(*x.top, x.ground) for x in trees if x.top and x.ground is not None]
    if not known:
        return np.full(3, np.nan)
    table = np.array(known) - np.array([*place, 0])
    table = table[np.argsort(np.hypot(*table.T[:2]))[:_GROUND_TREES]]
    weights = 1 / (1 + np.hypot(*table.T[:2]))
    # The last two rows keep the plane level where the tops stand in a line.
    terms = np.r_[np.c_[np.ones(len(table)), table[:, :2]] * weights[:, None], 0.1 * np.eye(3)[1:]]
    return np.linalg.lstsq(terms, np.r_[table[:, 2] * weights, 0, 0], rcond=None)[0]
