"""How likely each tree is to be real, and to be a conifer: logistic functions of its evidence.

`p_conifer` is the one classifier of leaf type, for the crowns of every method and of other tools.
"""

from __future__ import annotations

import numpy as np
from scipy import ndimage

from ...arrays import Array
from ...network.model import WEIGHT_STEPS, Model, load_model
from ...raster.regions import Regions
from ...raster.rescaling import Rescaling
from ...surface.binning import ECHOES, SINGLE_ECHO
from ..measures.leaf_type import EVEN_SCORE, leaf_types
from ..patch import CanopyPatch
from .candidates import Candidates
from .features import CELL
from .network import HEIGHT_MODEL, Answers, view_of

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
    is_own = labels.take(cells) == np.arange(1, len(trees) + 1)[:, None]
    if echoes is not None:
        at = (
            axis.holding(np.arange(axis.new_size))[v]
            for axis, v in ((scale.rows, rows), (scale.cols, cols))
        )
        echoes = echoes[tuple(at)]
    z, places = np.nan_to_num(heights.take(cells)) * is_own, np.c_[trees.rows, trees.cols]
    leaves = _leaf_evidence(
        answers.conifer[rows, cols], z, echoes, trees.radius, places + scale.corner
    )
    return {"confidence": np.c_[np.ones(len(trees)), trees.strength], "p_conifer": leaves}


def probabilities(evidence: dict[str, Array], model: Model) -> dict[str, Array]:
    odds = {
        name: (table * model.weights[name]).sum(axis=1) / WEIGHT_STEPS
        for name, table in evidence.items()
    }
    columns = {name: 0.5 + 0.5 * np.tanh(values / 2) for name, values in odds.items()}
    return {**columns, "leaf_type": leaf_types(columns["p_conifer"], EVEN_SCORE)}


def conifer_chances(patch: CanopyPatch, crowns: Regions, model: Model | None = None) -> Array:
    """`p_conifer` of any crowns on the patch's cells; NaN for one without data.

    The patch must reach `NETWORK_REACH` beyond them.
    """
    model, chances = model or load_model(HEIGHT_MODEL), np.full(crowns.count, np.nan)
    heights, area = np.minimum(patch.raw, patch.heights), crowns.sizes * patch.cell**2
    crowns = crowns.with_data(heights)
    known, sizes = crowns.sizes > 0, crowns.sizes[:, None]
    if known.any():
        answers, scale, _ = view_of(patch, model, CELL)
        # Steps of the golden ratio fall into no pattern with the rows of a crown.
        shares = (0.5 + 0.618034 * np.arange(_SAMPLES.shape[1])) % 1
        picks = (np.cumsum(sizes)[:, None] - sizes + (sizes * shares).astype(np.intp))[known]
        cells = crowns.cells[np.argsort(crowns.owner, kind="stable")[picks]]
        cells[:, 0] = crowns.highest(heights)[known]
        rows, cols = (
            axis.new_cells(v)
            for axis, v in zip((scale.rows, scale.cols), np.divmod(cells, patch.grid.cols))
        )
        echoes = patch.layers[ECHOES].take(cells) if ECHOES in patch.layers else None
        radius, places = np.sqrt(area[known] / np.pi) / CELL, np.c_[rows[:, 0], cols[:, 0]]
        leaves = _leaf_evidence(
            answers.conifer[rows, cols],
            heights.take(cells),
            echoes,
            radius.clip(1),
            places + scale.corner,
        )
        chances[known] = probabilities({"p_conifer": leaves}, model)["p_conifer"]
    return chances


def _leaf_evidence(
    odds: Array, z: Array, echoes: Array | None, radius: Array, places: Array
) -> Array:
    """The first three are samples (trees, samples), and z is 0 beside a crown.

    `radius` and `places` (trees, 2) are in the network's cells, counted in the world.
    """
    on_foliage = z >= _FOLIAGE_SHARE * z.max(axis=1, keepdims=True)
    shape = _mean(odds, on_foliage).clip(-6, 6)
    depth = (z.max(axis=1) - _mean(z, z > 0)).clip(0) + _LEAST_DEPTH
    from_echoes = np.zeros((2, len(z)))
    if echoes is not None and len(z):
        is_hit, is_single = on_foliage & (echoes > 0), on_foliage & (echoes & SINGLE_ECHO > 0)
        # A pulse that was split gives a darker echo, whatever it hit.
        is_whole = np.where(is_single.any(axis=1, keepdims=True), is_single, is_hit)
        measures = _mean(echoes >> 1, is_whole), _mean(is_single, is_hit)
        squares = places.T // _NEIGHBOURHOOD
        from_echoes = np.array([_among_neighbours(v, squares, x) for v, x in zip(measures, _NOISE)])
    return np.c_[np.ones(len(z)), shape, np.log(depth / radius).round(6), from_echoes.T]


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
