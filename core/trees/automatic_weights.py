"""The fitted numbers of the automatic method, as `scripts/fit_automatic.py` prints them."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple


class Weights(NamedTuple):
    #: A peak is a tree if `bias` plus the weighted sum of its evidence is positive.
    tree: Mapping[str, float]
    #: A crown ends below `edge` times its height, plus `coarse_edge` on cells of 1 m. It ends
    #: `radius` + `growth` times its height beyond the circle of its own area.
    crown: Mapping[str, float]
    #: Weighs the same evidence into the log-odds that a tree is a true one.
    confidence: Mapping[str, float]


FITTED = Weights(
    tree={
        "bias": 1.319,
        "body": 1.0,
        "cap": 0.082,
        "isolation": 0.679,
        "prominence": 0.299,
        "lean": -0.711,
        "dome": -0.22,
        "grain": 0.353,
        "steepness": 1.115,
        "tallness": -0.716,
        "coarseness": -0.351,
        "dominance": 0.808,
        "stand_height": -0.333,
    },
    crown={"edge": 0.619, "coarse_edge": 0.067, "radius": 1.386, "growth": 0.035},
    confidence={"bias": 0.734, "body": 0.713, "dome": 0.206, "lean": -0.253, "prominence": 0.146},
)
