"""Height growth from two samples of each tree's top, however many heights each holds.

The highest of many points lies above the highest of few, so a denser scan alone would read as
growth. Both samples are therefore thinned to the same size first, by calculation.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.special import gammaln

from ..arrays import Array

# A height below the first share of the crown's went through it, as many do without leaves. The
# crown's height is the one that the second share of the sample exceeds.
_UPPER_CROWN, _HIGH_SHARE = 0.65, 0.15
# Thinning to a third of the smaller sample averages a few of its highest points, for less noise.
_DRAWN_SHARE = 1 / 3
# Metres: how far below the top one single point tends to lie.
_SINGLE_POINT_ERROR = 1.0
_HEIGHT_BITS = 24


class TopSample(NamedTuple):
    """Heights in metres, and the tree that each was measured on."""

    tree: Array
    height: Array


class Growth(NamedTuple):
    """Metres per tree; NaN where a survey has no height."""

    growth: Array
    #: The standard deviation that the chance of hitting the top gives it.
    noise: Array


def measure_growth(earlier: TopSample, later: TopSample, count: int) -> Growth:
    """Of `count` trees, from the heights in metres that each survey has on their tops."""
    samples = []
    for sample in (earlier, later):
        # By tree and from the highest down. One key in millimetres sorts faster than two.
        full = (1 << _HEIGHT_BITS) - 1
        depth = full - np.rint(sample.height * 1000).clip(0, full).astype(np.int64)
        keys = np.sort((sample.tree.astype(np.int64) << _HEIGHT_BITS) + depth)
        tree, height = keys >> _HEIGHT_BITS, (full - (keys & full)) / 1000
        sizes = np.bincount(tree, minlength=count)
        high = np.cumsum(sizes) - sizes + (sizes * _HIGH_SHARE).astype(np.int64)
        kept = height >= _UPPER_CROWN * height[high[tree]]
        samples.append(TopSample(tree[kept], height[kept]))
    fewest = np.minimum(*(np.bincount(sample.tree, minlength=count) for sample in samples))
    drawn = np.ceil(fewest * _DRAWN_SHARE).astype(np.int64).clip(1)
    (first, first_variance), (second, second_variance) = (
        expected_highest(sample, drawn) for sample in samples
    )
    few = np.where(fewest > 0, fewest, np.nan)
    variance = (first_variance + second_variance) / 2 + (_SINGLE_POINT_ERROR / few) ** 2
    return Growth(np.where(fewest > 0, second - first, np.nan), np.sqrt(variance))


def expected_highest(sample: TopSample, drawn: Array) -> tuple[Array, Array]:
    """Mean and variance of the highest of `drawn[tree]` heights, drawn without putting back.

    `sample` is sorted by tree, and within a tree from the highest down.
    """
    sizes = np.bincount(sample.tree, minlength=len(drawn))
    # Of n heights, the one with k below it is the highest of m with the chance C(k, m-1) / C(n, m).
    below = np.cumsum(sizes)[sample.tree] - 1 - np.arange(len(sample.tree))
    can_win = below >= drawn[sample.tree] - 1
    tree, height, below = sample.tree[can_win], sample.height[can_win], below[can_win]
    factorials = gammaln(np.arange(sizes.max(initial=0) + 2) + 1)
    each = np.log(drawn) + factorials[(sizes - drawn).clip(0)] - factorials[sizes]
    chance = np.exp(each[tree] + factorials[below] - factorials[below - drawn[tree] + 1])
    mean = np.bincount(tree, chance * height, len(drawn))
    return mean, np.bincount(tree, chance * (height - mean[tree]) ** 2, len(drawn))
