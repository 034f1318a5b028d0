"""Written by scripts/fit_leaf_type.py. Each entry has a value per cell size."""

from __future__ import annotations

from typing import Any

CELL_SIZES = (0.25, 0.5, 1.0)
#: The weights are an intercept, and one each for steepness, roughness and the two drops.
PRESETS: dict[str, dict[str, Any]] = {
    "laser": {
        "weights": (
            (-3.631, 0.582, -0.245, 1.15, 0.936),
            (-3.325, 0.608, -0.271, 1.034, 0.919),
            (-1.711, 0.878, -0.253, 0.932, 0.596),
        ),
        "mqf": (0.307, 0.213, 0.146),
        "nhv": (1.743, 3.49, 1.051),
        "std": (5.264, 2.696, 2.004),
    },
    "image": {
        "weights": (
            (-1.641, 1.087, -0.048, 0.745, 0.725),
            (-1.889, 0.877, -0.053, 0.945, 0.586),
            (-0.378, 1.096, -0.071, 0.932, 0.215),
        ),
        "mqf": (0.146, 0.151, 0.083),
        "nhv": (0.0, 0.079, 0.137),
        "std": (1.255, 1.639, 1.233),
    },
}
