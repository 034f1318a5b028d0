"""The fields that tops and crowns carry."""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from ...raster.regions import Regions
from ..automatic.probabilities import conifer_chances
from ..patch import CanopyPatch, Trees
from .leaf_type import EVEN_SCORE, leaf_types


def tree_columns(patch: CanopyPatch, trees: Trees) -> dict[str, Array]:
    """Fields of every tree of the patch, apart from its id and its polygon's size."""
    at = trees.rows, trees.cols
    ground = np.full(len(trees), np.nan) if patch.ground is None else patch.ground[at]
    columns = {"height": patch.heights[at], "ground_elevation": ground}
    if trees.labels is not None and "leaf_type" not in trees.columns:
        chances = conifer_chances(patch, Regions.of_labels(trees.labels, len(trees)))
        columns["leaf_type"] = leaf_types(chances, EVEN_SCORE)
    return {**columns, **trees.columns}


def size_columns(areas: Array) -> dict[str, Array]:
    """`diameter` is that of a circle with the crown's area."""
    return {"area": areas, "diameter": 2 * np.sqrt(areas / np.pi)}
