"""Scores from counts, and how sure they are."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..arrays import Array

_Z_95 = 1.96
# Errors come in clumps, such as a group of broadleaves, of about this size in metres.
_CLUMP = 20.0
_FEWEST_CLUMPS = 4


class Counts(NamedTuple):
    """Numbers of trees, and the scores that follow. A score is 0 where it would be 0 / 0."""

    matched: float
    false: float
    missed: float

    @property
    def completeness(self) -> float:
        return _share(self.matched, self.missed)

    @property
    def correctness(self) -> float:
        return _share(self.matched, self.false)

    @property
    def quality(self) -> float:
        return _share(self.matched, self.false + self.missed)

    @property
    def f1(self) -> float:
        return _share(2 * self.matched, self.false + self.missed)


class ErrorSummary(NamedTuple):
    """The errors of paired trees, detected minus reference. NaN where pairs are too few."""

    pairs: int
    bias: float
    deviation: float
    rmse: float

    @classmethod
    def of(cls, errors: Array) -> ErrorSummary:
        known = errors[~np.isnan(errors)]
        if len(known) == 0:
            return cls(0, math.nan, math.nan, math.nan)
        deviation = float(known.std(ddof=1)) if len(known) > 1 else math.nan
        return cls(len(known), float(known.mean()), deviation, math.sqrt(np.mean(known**2)))


def share_interval(xy: Array, good: Array) -> tuple[float, float]:
    """Wilson's 95 % interval for the share of `good` trees, widened where errors clump."""
    if len(good) == 0:
        return 0.0, 1.0
    share, count = good.mean(), float(len(good))
    # Errors that clump in squares raise the share's variance, as if the trees were fewer.
    col, row = ((xy - xy.min(axis=0)) // _CLUMP).T
    squares, square = np.unique(row * (col.max() + 1) + col, return_inverse=True)
    if len(squares) >= _FEWEST_CLUMPS and 0 < share < 1:
        clumped = (np.bincount(square, good - share) ** 2).sum() * len(squares) / (len(squares) - 1)
        count /= max(float(clumped / (count * share * (1 - share))), 1.0)
    pull = _Z_95**2 / count
    half = math.sqrt(pull * share * (1 - share) + pull**2 / 4)
    low, high = ((share + pull / 2 + sign * half) / (1 + pull) for sign in (-1, 1))
    return float(np.clip(low, 0, share)), float(np.clip(high, share, 1))


def f1_from_quality(quality: float) -> float:
    return 2 * quality / (1 + quality)


def _share(part: float, rest: float) -> float:
    return float(part / (part + rest)) if part else 0.0
