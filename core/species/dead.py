"""Whether a crown is dead: a small network looks at its picture, and labels can correct that."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy import linalg
from scipy.special import expit

from ..arrays import Array
from ..network.model import Model
from ..network.runner import run
from ..paths import SharedPath
from ..raster.colours import LOGS, bands_of
from ..raster.grid import Grid
from .classifier import Scaling, folds, times

DEAD_MODEL: Path = SharedPath(__file__).with_name("dead.npz")
FEATURES = ("light", "green_over_red", "green_over_blue", "data")
#: The pixels along a crown's picture, whatever its size.
SIDE = 24
# Metres of surroundings that a picture shows around the crown's box.
_RIM = 0.25
_PICTURES_AT_ONCE = 128
# So much of a crown must be brighter than this byte.
_LEAST_LIT, _DARKEST = 0.03, 40
# How far labels may move the network's log-odds, as standard deviations: all alike, in proportion,
# and by the traits together. Labels that are left out choose among the last.
_LEVEL, _SLOPE, _LEEWAYS = 1.0, 0.3, (0.0, 1.5, 4.0)
# The log-odds of a crown without a picture.
_USUAL_ODDS = -2.5


def crown_pictures(colours: Array, grid: Grid, boxes: Array) -> Array:
    """(crowns, `SIDE`, `SIDE`) from packed colours on `grid`, around boxes (n, 4) in metres."""
    west, south, east, north = (boxes + _RIM * np.array([-1, -1, 1, 1])).T[:, :, None]
    shares = (np.arange(SIDE) + 0.5) / SIDE
    rows, cols = grid.index(west + shares * (east - west), north + shares * (south - north))
    rows, cols = rows.clip(0, grid.rows - 1), cols.clip(0, grid.cols - 1)
    return colours.take(rows[:, :, None] * grid.cols + cols[:, None])


def picture_features(pictures: Array) -> Array:
    """The `FEATURES` of packed colours, first."""
    red, green, blue = (LOGS.take(band) for band in bands_of(pictures)[:3])
    features = [red + green - np.float32(9.6), 5 * (green - red), 3 * (green - blue), 1 + 0 * red]
    return np.array(features) * (pictures > 0)


def dead_odds(pictures: Array, model: Model) -> Array:
    """The log-odds that each crown is dead; NaN if its picture mostly lacks data or light."""
    odds, gap = np.empty(len(pictures)), model.stride
    for start in range(0, len(pictures), _PICTURES_AT_ONCE):
        some = pictures[start : start + _PICTURES_AT_ONCE]
        # Side by side, with a gap that keeps each from seeing the next.
        row = np.pad(some, ((0, 0), (0, 0), (0, gap))).swapaxes(0, 1).reshape(SIDE, -1)
        answers = run(model, picture_features(row))[0].reshape(SIDE // gap, len(some), -1)
        odds[start : start + len(some)] = answers[..., :-1].mean(axis=(0, 2), dtype=float)
    odds = model.thresholds["bias"] + model.thresholds["slope"] * odds
    # A crown in deep shadow is as grey as a dead one.
    middles = bands_of(pictures[:, SIDE // 6 : -SIDE // 6, SIDE // 6 : -SIDE // 6])
    is_lit = (np.maximum(middles[0], middles[1]) > _DARKEST).mean(axis=(1, 2)) >= _LEAST_LIT
    return np.where(is_lit & ((pictures > 0).mean(axis=(1, 2)) >= 0.5), odds, np.nan)


@dataclass(frozen=True)
class Deaths:
    """A logistic regression that starts from the network's log-odds, and moves as labels ask."""

    scaling: Scaling
    weights: Array

    @classmethod
    def fit(cls, odds: Array, traits: Array, is_dead: Array, groups: Array | None = None) -> Deaths:
        """`odds` are from `dead_odds`, and may all be NaN."""
        scaling, fold = Scaling.of(traits), folds(is_dead, groups, 5)
        start, columns = _terms(scaling, odds, traits)

        def fitted(leeway: float, rows: Array) -> Array:
            spread = np.r_[
                _LEVEL, _SLOPE, np.full(traits.shape[1], leeway / traits.shape[1] ** 0.5)
            ]
            given, weights = columns[rows] * spread, np.zeros(len(spread))
            for _ in range(12):
                chance = expit(start[rows] + (given * weights).sum(axis=1))
                # Never flatter than this, so that no step overshoots.
                bend = times(given.T * (chance * (1 - chance)).clip(0.05), given) + np.eye(
                    len(spread)
                )
                pull = (given.T * (is_dead[rows] - chance)).sum(axis=1) - weights
                weights += linalg.cho_solve(linalg.cho_factor(bend), pull)
            return weights * spread

        def misfit(leeway: float) -> float:
            left_out = start.copy()
            for own in (fold == n for n in np.unique(fold)):
                left_out[own] += (columns[own] * fitted(leeway, ~own)).sum(axis=1)
            return float(np.logaddexp(0, np.where(is_dead, -left_out, left_out)).sum())

        return cls(scaling, fitted(min(_LEEWAYS, key=misfit), fold >= 0))

    def chances(self, odds: Array, traits: Array) -> Array:
        """NaN for a crown of which nothing is known."""
        start, columns = _terms(self.scaling, odds, traits)
        chances = expit(start + (columns * self.weights).sum(axis=1))
        return np.where(np.isfinite(traits).any(axis=1), chances, np.nan)


def _terms(scaling: Scaling, odds: Array, traits: Array) -> tuple[Array, Array]:
    start = np.where(np.isnan(odds), _USUAL_ODDS, odds)
    return start, np.c_[np.ones(len(odds)), np.nan_to_num(odds), scaling.standard(traits)]
