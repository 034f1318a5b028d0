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
        "bias": 1.266,
        "body": 1.0,
        "cap": 0.483,
        "isolation": 0.864,
        "prominence": 0.516,
        "lean": -0.947,
        "dome": 0.36,
        "grain": 0.579,
        "steepness": 1.19,
        "tallness": -1.054,
        "coarseness": -0.856,
        "dominance": 0.3,
        "stand_height": -0.3,
    },
    crown={"edge": 0.613, "coarse_edge": 0.05, "radius": 0.5, "growth": 0.05},
    confidence={
        "bias": 0.3,
        "body": 0.5,
        "cap": 0,
        "isolation": 0.3,
        "prominence": 0.2,
        "lean": -0.3,
        "dome": 0,
        "dominance": 0,
    },
)
