"""Written by scripts/fit_leaf_type.py. Each entry has a value per cell size."""

from __future__ import annotations

from typing import Any

CELL_SIZES = (0.25, 0.5, 1.0)
PRESETS: dict[str, dict[str, Any]] = {
    "laser": {
        "mqf": (0.324, 0.244, 0.144),
        "nhv": (7.446, 3.514, 0.955),
        "std": (5.294, 2.686, 1.537),
    },
    "image": {
        "mqf": (0.137, 0.158, 0.077),
        "nhv": (0.0, 0.105, 0.143),
        "std": (1.651, 1.578, 1.206),
    },
}
