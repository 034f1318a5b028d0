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
        "bias": 1.566,
        "body": 1.0,
        "cap": 0.583,
        "isolation": 0.865,
        "prominence": 0.667,
        "lean": -0.954,
        "dome": 0.207,
        "grain": 0.47,
        "steepness": 1.25,
        "tallness": -0.862,
        "coarseness": -0.315,
        "dominance": 0.574,
        "stand_height": -0.666,
    },
    crown={"edge": 0.568, "coarse_edge": 0.059, "radius": 1.22, "growth": 0.017},
    confidence={
        "bias": 0.754,
        "body": 0.66,
        "cap": -0.04,
        "isolation": 0.013,
        "prominence": 0.122,
        "lean": -0.244,
        "dome": 0.185,
        "dominance": 0.11,
    },
)
