"""Written by scripts/fit_leaf_type.py. Each entry has a value per cell size."""

from __future__ import annotations

from typing import Any

CELL_SIZES = (0.25, 0.5, 1.0)
#: The weights are an intercept, and one each for steepness, drop and roughness.
PRESETS: dict[str, dict[str, Any]] = {
    "laser": {
        "weights": (
            (-2.96, 0.411, 1.687, 0.183),
            (-1.942, 0.563, 1.264, 0.577),
            (-1.192, 0.702, 1.248, 0.178),
        ),
        "mqf": (0.304, 0.248, 0.144),
        "nhv": (7.446, 3.494, 0.955),
        "std": (5.294, 2.682, 1.872),
    },
    "image": {
        "weights": (
            (-0.884, 0.88, 1.208, 0.415),
            (-1.316, 0.67, 1.347, 0.286),
            (-0.307, 0.93, 1.061, 0.031),
        ),
        "mqf": (0.135, 0.158, 0.083),
        "nhv": (0.0, 0.105, 0.137),
        "std": (1.233, 1.582, 1.288),
    },
}
