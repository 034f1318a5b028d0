"""Conifer or broadleaf: the classes, and the thresholds of the thesis's rule."""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from .leaf_presets import CELL_SIZES, PRESETS

CONIFER, BROADLEAF = "conifer", "broadleaf"
#: Above this chance a crown is a conifer.
EVEN_SCORE = 0.5


def preset_threshold(rule: str, cell: float, preset: str) -> float:
    """Between the fitted cell sizes on a logarithmic scale; beyond them, the nearest."""
    if rule == "combined":
        return EVEN_SCORE
    return float(np.interp(np.log(cell), np.log(CELL_SIZES), PRESETS[preset][rule]))


def leaf_types(values: Array, threshold: float) -> Array:
    """Empty where the value is NaN."""
    return np.where(np.isnan(values), "", np.where(values > threshold, CONIFER, BROADLEAF))
