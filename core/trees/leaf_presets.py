"""Written by scripts/fit_leaf_type.py. Each entry has a value per cell size."""

from __future__ import annotations

from typing import Any

CELL_SIZES = (0.25, 0.5, 1.0)
#: The weights are an intercept, and one each for steepness, roughness and the two drops.
PRESETS: dict[str, dict[str, Any]] = {
    "laser": {
        "weights": (
            (-3.47, 0.478, 0.261, 0.915, 0.87),
            (-3.657, 0.517, 0.294, 0.967, 0.787),
            (-2.038, 0.603, 0.061, 0.808, 0.577),
        ),
        "mqf": (0.304, 0.248, 0.144),
        "nhv": (7.446, 3.494, 0.955),
        "std": (5.294, 2.682, 1.872),
    },
    "image": {
        "weights": (
            (-1.683, 0.938, 0.023, 0.692, 0.748),
            (-2.032, 0.724, -0.078, 0.821, 0.697),
            (-0.46, 0.994, -0.106, 0.734, 0.34),
        ),
        "mqf": (0.135, 0.158, 0.083),
        "nhv": (0.0, 0.105, 0.137),
        "std": (1.233, 1.582, 1.288),
    },
}
