"""The generated forest five years on."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..arrays import Array
from .forest import Stand, shaped, spaced

#: The later survey lies this far east, north and up, and has this share of the pulses.
LATER_SHIFT, LATER_DENSITY = (0.8, -0.6, 0.3), 0.6
_THINNED, _BROKEN = 0.06, 0.04
_GAP_SHARE, _BREAK_SHARE = 0.13, 0.2
_SAPLINGS_PER_M2 = 0.02


def years_later(stand: Stand, size: float, rng: np.random.Generator) -> tuple[Stand, Array]:
    """The same trees in the same order, then the new ones, and the status of each.

    A gap is felled, the rest is thinned, and some tops break. Lost trees stay as they were.
    """
    luck, is_tall = rng.random(len(stand)), stand.height > 12
    middle = rng.uniform(0.3, 0.7, 2) * size
    in_gap = np.hypot(stand.x - middle[0], stand.y - middle[1]) < _GAP_SHARE * size
    lost = is_tall & (in_gap | (luck < _THINNED))
    broken = is_tall & ~lost & (luck > 1 - _BROKEN)
    growth = np.where(stand.conifer, 1.4, 0.9) * rng.uniform(0.7, 1.3, len(stand)) * ~lost
    growth = np.where(broken, -_BREAK_SHARE * stand.height, growth)
    grown = replace(
        stand,
        height=stand.height + growth,
        crown_radius=stand.crown_radius + 0.1 * growth.clip(0),
        crown_length=(stand.crown_length + growth * np.where(broken, 1, 0.4)).clip(2),
    )
    x, y = rng.uniform(0, size, (2, int(_SAPLINGS_PER_M2 * size**2)))
    saplings = shaped(x, y, rng.uniform(2.5, 4.5, len(x)), rng.random(len(x)) < 0.5, rng)
    saplings = spaced(saplings[~np.isin(np.arange(len(x)), stand.crowns_over(x, y, 1.3)[0])])
    status = np.select([lost, broken], ["lost", "damaged"], "standing")
    return grown + saplings, np.r_[status, np.full(len(saplings), "new")]
