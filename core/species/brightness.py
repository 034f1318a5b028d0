"""The brightness of crowns, levelled between flight lines and flights.

Brightness is a logarithm, so a line's gain, and the range from which it saw a place, only add to
it. No single reference is right everywhere, so each crown is held against three: the same crowns
in other lines, the crowns around it, and the ground under those.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

from ..arrays import Array
from .echoes import GROUND, KINDS, SOFTNESS, Brightness, ratio

#: Metres. A crown's surroundings are its square of this side and the eight around that.
SQUARE = 16.0
# How strongly a line is drawn to its own mean canopy, beside the pull of the crowns it shares.
_TO_OWN_MEAN = 0.05
_FEWEST_GROUND_ECHOES = 5
_ZONES = {"top": KINDS[:1], "upper": KINDS[:2], "half": KINDS, "core": KINDS[:, 1]}
_SINGLE = KINDS[..., 0]


class Gains(NamedTuple):
    """What each flight line, in rising order, adds to the brightness of the canopy."""

    lines: Array
    levels: Array


def line_equations(seen: Brightness) -> Array:
    """Rows of line, line, weight and right side, for `line_gains`. Those of all blocks add up.

    They state by least squares that a crown is equally bright in every line.
    """
    count, total = _part(seen, _SINGLE)[:2]
    kept = count > 0
    lines, line = np.unique(seen.line[kept], return_inverse=True)
    crown, weight, level = seen.crown[kept], np.sqrt(count[kept]), total[kept] / count[kept]
    if not len(crown):
        return np.empty((0, 4))
    whole = np.bincount(crown, weight)[crown]
    shares = sparse.csr_matrix((weight / np.sqrt(whole), (crown, line)))
    own = sparse.diags((1 + _TO_OWN_MEAN) * np.bincount(line, weight))
    matrix = sparse.coo_matrix(own - shares.T @ shares)
    misfit = (1 + _TO_OWN_MEAN) * level - np.bincount(crown, weight * level)[crown] / whole
    right = np.bincount(line, weight * misfit)[matrix.row] * (matrix.row == matrix.col)
    return np.c_[lines[matrix.row], lines[matrix.col], matrix.data, right]


def line_gains(equations: Array) -> Gains:
    """Flights that share no crown get the same mean."""
    lines, at = np.unique(equations[:, :2].ravel(), return_inverse=True)
    if not len(lines):
        return Gains(lines, lines)
    matrix = sparse.csc_matrix((equations[:, 2], (at[::2], at[1::2])))
    return Gains(
        lines, np.atleast_1d(spsolve(matrix, np.bincount(at[::2], equations[:, 3]))).round(4)
    )


def references(seen: Brightness, xy: Array) -> Array:
    """What `brightness_traits` needs of a crown's surroundings, for crowns at `xy` (n, 2)."""
    return np.c_[xy[seen.crown], seen.line, _part(seen, _SINGLE)[:2].T, seen.sums[:, :2, GROUND]]


def brightness_traits(seen: Brightness, xy: Array, around: Array, gains: Gains) -> dict[str, Array]:
    """Of the crowns at `xy`. `around` are the `references` of all within two `SQUARE`s."""
    near = sums_nearby(np.c_[xy[seen.crown], seen.line], around[:, :3], around[:, 3:])
    is_known = np.isin(seen.line, gains.lines)
    gain = np.r_[gains.levels, np.nan][np.where(is_known, gains.lines.searchsorted(seen.line), -1)]
    canopy = ratio(near[:, 1], near[:, 0])
    ground = ratio(near[:, 3], near[:, 2] * (near[:, 2] >= _FEWEST_GROUND_ECHOES))

    def mean(sums: Array, fewest: int, levelled: Array) -> Array:
        """Per crown with over the `fewest` echoes. `levelled` is NaN where a line has no level."""
        is_level = ~np.isnan(levelled)
        count, total = (
            np.bincount(seen.crown[is_level], v[is_level], len(xy)) for v in (sums[0], levelled)
        )
        return ratio(total, count * (count > fewest))

    traits = {}
    for zone, kinds in _ZONES.items():
        parts = {"single": kinds[..., 0], "split": kinds[..., 1], "first": kinds}
        for part, chosen in parts.items():
            sums, name = _part(seen, chosen), f"{part}_{zone}"
            count, total, squares, rising, falling = sums
            traits[f"bright_{name}"] = middle = mean(sums, 0, total - count * canopy)
            if part == "split":
                continue
            traits[f"bright_in_survey_{name}"] = mean(sums, 0, total - count * gain)
            traits[f"bright_on_ground_{name}"] = mean(sums, 0, total - count * ground)
            square = mean(sums, 2, squares - 2 * total * canopy + count * canopy**2)
            traits[f"mottled_{name}"] = np.sqrt((square - middle**2).clip(0))
        traits[f"brightest_{zone}"] = np.log(mean(sums, 2, rising * np.exp(-canopy / SOFTNESS)))
        traits[f"darkest_{zone}"] = np.log(mean(sums, 2, falling * np.exp(canopy / SOFTNESS)))
    return traits


def sums_nearby(places: Array, others: Array, values: Array) -> Array:
    """For each place, the sums of the `values` (m, k) of the `others` in its surroundings.

    Places are rows of x, y and a number under 65,536, which the others must share.
    """

    def keys(rows: Array) -> Array:
        col, row = (np.floor(rows[:, :2] / SQUARE).astype(np.int64) + (1 << 22)).T
        return (rows[:, 2].astype(np.int64) << 46) + (row << 23) + col

    squares, square = np.unique(keys(others), return_inverse=True)
    totals = np.column_stack([np.bincount(square, v, len(squares) + 1) for v in values.T])
    wanted, place = np.unique(keys(places), return_inverse=True)
    sums = np.zeros((len(wanted), values.shape[1]))
    for down, across in np.ndindex(3, 3):
        key = wanted + ((down - 1) << 23) + across - 1
        at = squares.searchsorted(key)
        sums += totals[np.where(np.r_[squares, -1][at] == key, at, -1)]
    return sums[place]


def _part(seen: Brightness, kinds: Array) -> Array:
    return seen.sums[:, :, kinds.ravel()].sum(axis=2).T
