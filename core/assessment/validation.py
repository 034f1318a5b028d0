"""Choosing among settings, and testing that choice on trees it has not seen.

`counts` is an array (settings, 2, blocks, 3): the real and the displaced detections' matched,
false and missed trees in each block of the plots. The first settings are the default.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import stdtrit

from ..arrays import Array
from ..geometry.shapes import ratio

FOLDS = 5
_TREES_PER_BLOCK, _MOST_BLOCKS_PER_FOLD = 8, 8
# Half way between F1, which more tops raise by luck, and the lead over luck, which favours few.
_LUCK_PENALTY = 0.5
_UPPER_QUANTILE = 0.975
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Validation:
    """Each `Array` of counts is (2, 3), summed over the blocks."""

    default: Array
    #: Every fold under the settings that were chosen without it.
    held_out: Array
    #: The best settings on all blocks, and their optimistic counts.
    best: int
    fitted: Array
    #: The settings chosen without each fold.
    fold_choices: list[int]
    #: Half the width of the 95 % interval of the gain in F1.
    noise: float

    @property
    def gain(self) -> float:
        return float(f1(self.held_out[0]) - f1(self.default[0]))

    @property
    def beats_noise(self) -> bool:
        return self.gain > self.noise + _ROUNDING

    @property
    def keeps_lead(self) -> bool:
        return bool(lead(self.held_out) >= lead(self.default) - _ROUNDING)

    @property
    def chosen(self) -> int:
        """The best settings if their gain is real, else the default."""
        return self.best if self.beats_noise and self.keeps_lead else 0


def f1(counts: Array) -> Array:
    """F1 of counts (..., 3): matched, false and missed."""
    return ratio(2.0 * counts[..., 0], counts[..., 0] + counts.sum(axis=-1))


def lead(counts: Array) -> Array:
    """By how much F1 exceeds that of luck. Counts are (..., 2, 3): the real ones, then luck's."""
    scores = f1(counts)
    return scores[..., 0] - scores[..., 1]


def spatial_blocks(xy: Array) -> Array:
    """A block number per tree. Blocks are compact, and so are the `FOLDS` equal runs of them."""
    per_fold = min(max(len(xy) // (FOLDS * _TREES_PER_BLOCK), 1), _MOST_BLOCKS_PER_FOLD)
    blocks = np.zeros(len(xy), dtype=np.intp)
    folds = _divided(xy, np.arange(len(xy)), FOLDS)
    for number, members in enumerate(b for fold in folds for b in _divided(xy, fold, per_fold)):
        blocks[members] = number
    return blocks


def best_of(counts: Array, neighbours: Array) -> int:
    """The settings that are most surely good; `neighbours` (settings, k) lists similar ones.

    The plain maximum of a few hundred noisy scores is mostly luck. So a merit is capped at the
    mean of its neighbours, and loses the standard error of its gain. Settings with less merit
    or less lead over luck than the default are out.
    """
    totals = counts.sum(axis=2)
    scores = f1(totals)
    merit, ahead = scores[:, 0] - _LUCK_PENALTY * scores[:, 1], lead(totals)
    allowed = (merit >= merit[0] - _ROUNDING) & (ahead >= ahead[0] - _ROUNDING)
    steady = np.minimum(merit, merit[neighbours].mean(axis=1))
    sure = steady - _standard_error(counts[:, 0], counts[0, 0])
    return int(np.argmax(np.where(allowed, sure, -np.inf)))


def cross_validate(counts: Array, neighbours: Array) -> Validation:
    """Score each fold with the settings that are best on the others. See `best_of`."""
    blocks = np.arange(counts.shape[2])
    fold = blocks * FOLDS // len(blocks)
    choices = [best_of(counts[:, :, fold != number], neighbours) for number in range(FOLDS)]
    held_out = counts[np.array(choices)[fold], :, blocks].swapaxes(0, 1)
    totals, best = counts.sum(axis=2), best_of(counts, neighbours)
    noise = stdtrit(len(blocks) - 1, _UPPER_QUANTILE) * _standard_error(held_out[0], counts[0, 0])
    return Validation(totals[0], held_out.sum(axis=1), best, totals[best], choices, float(noise))


def _standard_error(first: Array, second: Array) -> Array:
    """Of the difference in F1 between counts (..., blocks, 3), by the jackknife over blocks."""
    one, other = (f1(counts.sum(axis=-2, keepdims=True) - counts) for counts in (first, second))
    return np.sqrt((one.shape[-1] - 1) * (one - other).var(axis=-1))


def _divided(xy: Array, members: Array, parts: int) -> list[Array]:
    """Equal parts, by cutting across the longer side again and again."""
    if parts == 1:
        return [members]
    along = int(np.ptp(xy[members], axis=0).argmax())
    members = members[np.lexsort((xy[members, 1 - along], xy[members, along]))]
    first = parts // 2
    cut = len(members) * first // parts
    return _divided(xy, members[:cut], first) + _divided(xy, members[cut:], parts - first)
