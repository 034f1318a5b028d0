"""Written by scripts/fit_leaf_type.py. Each entry has a value per cell size."""

from __future__ import annotations

from typing import Any

CELL_SIZES = (0.25, 0.5, 1.0)
#: The weights are an intercept, and one each for steepness, roughness and drop.
PRESETS: dict[str, dict[str, Any]] = {
    "laser": {
        "weights": (
            (-3.105, 0.413, 0.224, 1.726),
            (-2.703, 0.452, 0.091, 1.582),
            (-1.54, 0.558, 0.122, 1.278),
        ),
        "mqf": (0.307, 0.213, 0.146),
        "nhv": (1.743, 3.49, 1.051),
        "std": (5.264, 2.696, 2.004),
    },
    "image": {
        "weights": (
            (-0.873, 0.817, 0.554, 1.198),
            (-1.187, 0.64, 0.507, 1.322),
            (-0.389, 0.717, 0.446, 1.02),
        ),
        "mqf": (0.146, 0.151, 0.083),
        "nhv": (0.0, 0.079, 0.137),
        "std": (1.255, 1.639, 1.233),
    },
}
