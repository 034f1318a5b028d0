"""The tallest trees of a survey, and those that can hardly be trees."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..engine.job import Job
from ..text import tr

_MARK_METRES = 8.0
#: So many of the tallest trees are enough to judge them.
TALLEST_COUNT = 30
# Hardly a tree reaches the first height. None above the second is so much taller than all others.
RARE_TREE, _TALL_TREE, _TOWERING = 85.0, 60.0, 1.75


def review_trees(job: Job, x: Array, y: Array, heights: Array) -> None:
    """Note the tallest trees for the report, and warn of those that can hardly be trees."""
    x, y, heights = tallest_trees(x, y, heights).T
    job.check.tallest = heights.tolist()
    towers = (heights[:-1] > _TALL_TREE) & (heights[:-1] > _TOWERING * heights[1:])
    if count := max(np.count_nonzero(heights > RARE_TREE), *np.flatnonzero(towers) + 1, 0):
        warn_too_tall(job, x[:count], y[:count])


def warn_too_tall(job: Job, x: Array, y: Array) -> None:
    warning = tr(
        "In places the canopy is too tall for trees, or towers over all others. That may be fog "
        "or other noise, a mast, or a wrong ground or unit. Check the tallest trees."
    )
    job.warn(warning, np.column_stack([x, y, x, y]) + np.array([-1, -1, 1, 1]) * _MARK_METRES)


def tallest_trees(x: Array, y: Array, heights: Array) -> Array:
    """x, y and height (n, 3) of the `TALLEST_COUNT` tallest, from the tallest down."""
    trees = np.column_stack([x, y, heights])[~np.isnan(heights)]
    return trees[np.argsort(-trees[:, 2], kind="stable")[:TALLEST_COUNT]]
