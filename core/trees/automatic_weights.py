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
        "bias": 1.378,
        "body": 1.0,
        "cap": 0.485,
        "isolation": 0.808,
        "prominence": 0.442,
        "lean": -0.829,
        "dome": 0.107,
        "grain": 0.452,
        "steepness": 1.165,
        "tallness": -0.692,
        "coarseness": -0.272,
        "dominance": 0.885,
        "stand_height": -0.621,
    },
    crown={"edge": 0.605, "coarse_edge": 0.062, "radius": 1.552, "growth": 0.041},
    confidence={"bias": 0.705, "body": 0.724, "dome": 0.203, "lean": -0.261, "prominence": 0.159},
)
