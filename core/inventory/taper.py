"""How a stem narrows from the stump to the tip.

The curves are those of Laasasenaho (1982, Communicationes Instituti Forestalis Fenniae 108,
equation 33.1) for pine, spruce and birch. Each gives the diameter over bark relative to that at
a fifth of the height, and is scaled here to pass through the tree's DBH.
"""

from __future__ import annotations

import numpy as np

from ..arrays import Array

#: The numbers of the curves. Other conifers take the spruce's, and all broadleaves the birch's.
PINE, SPRUCE, BIRCH = range(3)
BREAST_HEIGHT = 1.3
_POWERS = np.array([1, 2, 3, 5, 8, 13, 21, 34])
_COEFFICIENTS = np.array(
    [
        [2.1288, -0.63157, -1.6082, 2.4886, -2.4147, 2.3619, -1.7539, 1.0817],
        [2.3366, -3.2684, 3.6513, -2.2608, 0.0, 2.1501, -2.7412, 1.8876],
        [0.93838, 4.1060, -7.8517, 7.8993, -7.5018, 6.3863, -4.3918, 2.1604],
    ]
)
# The curves as tables by share of the height, with the volume below each step.
_SHARES = np.linspace(0, 1, 1001)
_WIDTHS = _COEFFICIENTS @ (1 - _SHARES) ** _POWERS[:, None]
_BELOW = np.pad(np.cumsum((_WIDTHS[:, 1:] + _WIDTHS[:, :-1]) ** 2, axis=1), ((0, 0), (1, 0)))
_BELOW /= _BELOW[:, -1:]
# On a sapling breast height lies near the tip, where scaling the curve would blow it up.
_HIGHEST_BREAST_SHARE = 0.5


def diameter_at(level: Array, dbh: Array, height: Array, curve: Array) -> Array:
    """The diameter, in the unit of `dbh`, at `level` metres above the ground.

    `height` is the tree's, in metres, and `curve` one of `PINE`, `SPRUCE` and `BIRCH`.
    """
    return dbh * _looked_up(_WIDTHS, curve, level / height) / _at_breast(height, curve)


def level_of(diameter: Array, dbh: Array, height: Array, curve: Array) -> Array:
    """The metres above the ground at which the stem narrows to `diameter`; 0 if it is thinner."""
    width, curve = np.broadcast_arrays(diameter / dbh * _at_breast(height, curve), curve)
    shares = [np.interp(width, widths[::-1], _SHARES[::-1]) for widths in _WIDTHS]
    return height * np.choose(curve, shares)


def volume_share(level: Array, height: Array, curve: Array) -> Array:
    """The share of the stem's volume below `level` metres, so that its pieces sum to the whole."""
    return _looked_up(_BELOW, curve, level / height)


def _at_breast(height: Array, curve: Array) -> Array:
    return _looked_up(_WIDTHS, curve, np.minimum(BREAST_HEIGHT / height, _HIGHEST_BREAST_SHARE))


def _looked_up(tables: Array, curve: Array, shares: Array) -> Array:
    shares, curve = np.broadcast_arrays(shares, curve)
    return np.choose(curve, [np.interp(shares, _SHARES, table) for table in tables])
