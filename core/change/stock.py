"""What losses and height growth mean in volume or carbon."""

from __future__ import annotations

import numpy as np

from ..arrays import Array

# A stem's volume goes with a power of its height: 3 if it kept its shape as it grew.
_USUAL_POWER, _POWERS, _FEWEST_TREES = 2.5, (1.5, 3.5), 30


def height_power(amount: Array, height: Array) -> float:
    """The power of the height with which `amount` rises among these trees."""
    known = (amount > 0) & (height > 0)
    x, y = np.log(height[known]), np.log(amount[known])
    if len(x) < _FEWEST_TREES or x.std() < 0.1:
        return _USUAL_POWER
    return float(np.clip(np.polyfit(x, y, 1)[0], *_POWERS))


def stock_change(amount: Array, status: Array, was: Array, now: Array, power: float) -> Array:
    """What each standing tree has gained, and as a negative number what each lost tree held.

    `was` and `now` are its heights in the two surveys, over the height that `amount` holds for.
    """
    before, after = (amount * np.maximum(each, 0) ** power for each in (was, now))
    return np.select([status == "standing", status == "lost"], [after - before, -before], np.nan)
