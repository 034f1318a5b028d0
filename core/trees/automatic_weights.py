"""The fitted numbers of the automatic method, as `scripts/fit_automatic.py` prints them."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple


class Weights(NamedTuple):
    #: A peak is a tree if `bias` plus the weighted sum of its evidence is positive.
    tree: Mapping[str, float]
    #: A crown ends below `edge` times its height, and beyond `radius` + `growth` times it.
    crown: Mapping[str, float]
    #: Weighs the same evidence into the log-odds that a tree is a true one.
    confidence: Mapping[str, float]


FITTED = Weights(
    tree={"bias": 1.0, "body": 1.0, "cap": 0.45, "isolation": 1.25, "prominence": 0.85, "lean": -1.1, "dome": 0.5, "grain": 0.55, "steepness": 0.4, "tallness": -0.55, "tall_and_flat": -0.6},
    crown={"edge": 0.63, "radius": 2.7, "growth": 0.115},
    confidence={"bias": 0.3, "body": 0.5, "isolation": 0.3, "prominence": 0.2, "lean": -0.3},
)
