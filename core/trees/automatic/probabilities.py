"""How likely each tree is to be real, and to be a conifer: logistic functions of its evidence."""

from __future__ import annotations

import numpy as np
from scipy import ndimage

from ...arrays import Array
from ...raster.rescaling import Rescaling
from ...surface.binning import SINGLE_ECHO
from ..measures.leaf_type import EVEN_SCORE, leaf_types
from .candidates import Candidates
from .network import WEIGHT_STEPS, Answers, Weights

_STEPS = np.indices((9, 9)).reshape(2, -1) / 4 - 1
#: Where a crown is sampled, in radii from its middle.
_SAMPLES = 0.9 * _STEPS[:, np.hypot(*_STEPS) < 1.1]
_FOLIAGE_SHARE = 0.6
# Metres added to a crown's depth, so that the logarithm of a flat one is not noise.
_LEAST_DEPTH = 0.2
# A tree is compared with those in its own square of so many cells, and in the eight around it.
_NEIGHBOURHOOD = 24
# Differences between neighbours up to about these are noise: in brightness, in single echoes.
_NOISE = (0.6, 0.055)


def tree_evidence(
    answers: Answers,
    trees: Candidates,
    labels: Array,
    heights: Array,
    echoes: Array | None,
    scale: Rescaling,
) -> dict[str, Array]:
    """For `confidence` and for `p_conifer`, a table with a row per tree and ones for the bias."""
    rows, cols = (
        (middle[:, None] + np.rint(trees.radius[:, None] * steps).astype(np.intp)).clip(0, size - 1)
        for middle, steps, size in zip((trees.rows, trees.cols), _SAMPLES, labels.shape)
    )
    cells = rows * labels.shape[1] + cols
    z = np.nan_to_num(heights.take(cells)) * (
        labels.take(cells) == np.arange(1, len(trees) + 1)[:, None]
    )
    on_foliage = z >= _FOLIAGE_SHARE * z.max(axis=1, keepdims=True)
    shape = _mean(answers.conifer[rows, cols], on_foliage).clip(-6, 6)
    depth = z.max(axis=1) - _mean(z, z > 0) + _LEAST_DEPTH
    steepness = np.log(depth / trees.radius).round(6)
    ones, from_echoes = np.ones(len(trees)), np.zeros((2, len(trees)))
    if echoes is not None and len(trees):
        at = (
            axis.holding(np.arange(axis.new_size))[v]
            for axis, v in ((scale.rows, rows), (scale.cols, cols))
        )
        codes = echoes[tuple(at)]
        is_hit, is_single = on_foliage & (codes > 0), on_foliage & (codes & SINGLE_ECHO > 0)
        # A pulse that was split gives a darker echo, whatever it hit.
        is_whole = np.where(is_single.any(axis=1, keepdims=True), is_single, is_hit)
        measures = _mean(codes >> 1, is_whole), _mean(is_single, is_hit)
        squares = (
            np.array([trees.rows + scale.rows.new_first, trees.cols + scale.cols.new_first])
            // _NEIGHBOURHOOD
        )
        from_echoes = np.array([_among_neighbours(v, squares, x) for v, x in zip(measures, _NOISE)])
    return {
        "confidence": np.c_[ones, trees.strength],
        "p_conifer": np.c_[ones, shape, steepness, from_echoes.T],
    }


def probabilities(evidence: dict[str, Array], weights: Weights) -> dict[str, Array]:
    odds = {
        name: (table * weights[name]).sum(axis=1) / WEIGHT_STEPS for name, table in evidence.items()
    }
    columns = {name: 0.5 + 0.5 * np.tanh(values / 2) for name, values in odds.items()}
    return {**columns, "leaf_type": leaf_types(columns["p_conifer"], EVEN_SCORE)}


def _mean(values: Array, counted: Array) -> Array:
    return (values * counted).sum(axis=1, dtype=float) / counted.sum(axis=1).clip(1)


def _among_neighbours(values: Array, squares: Array, noise: float) -> Array:
    """In standard deviations, since every scanner and flight line has a scale of its own."""
    at = tuple(squares - squares.min(axis=1, keepdims=True))
    shape = at[0].max() + 1, at[1].max() + 1
    flat = np.ravel_multi_index(at, shape)
    sums = (np.bincount(flat, values**n, shape[0] * shape[1]).reshape(shape) for n in range(3))
    count, total, square = (
        ndimage.correlate(v, np.ones((3, 3)), mode="constant")[at] for v in sums
    )
    variance = (square / count - (total / count) ** 2).clip(0)
    return ((values - total / count) / np.sqrt(variance + noise**2)).clip(-3, 3)
