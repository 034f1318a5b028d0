"""Laser points as arrays."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from .arrays import Array

GROUND_CLASS, WATER_CLASS, NO_CLASS = 2, 9, 1
_TYPES = (float, float, np.float32, np.uint8, np.uint8, np.uint8)
_BRIGHTNESS = (1 + 11.3 * np.log1p(np.arange(1 << 16))).astype(np.uint8)


@dataclass(frozen=True)
class Points:
    """Parallel arrays, in no particular order. x, y and z are metres."""

    x: Array
    y: Array
    z: Array
    classification: Array
    #: Return number in the low four bits, number of returns in the high four.
    returns: Array
    #: From `brightness_of`. Without it, all points are equally dark.
    brightness: Array = field(default_factory=lambda: np.empty(0, np.uint8))
    #: The LAS point source id; None unless it was asked for.
    line: Array | None = None

    def __post_init__(self) -> None:
        if len(self.brightness) != len(self.x):
            object.__setattr__(self, "brightness", np.ones(len(self.x), np.uint8))

    def __len__(self) -> int:
        return len(self.x)

    def __getitem__(self, chosen: Array | slice) -> Points:
        return Points(*(column[chosen] for column in self._columns()))

    @property
    def is_first_return(self) -> Array:
        return (self.returns & 15) <= 1

    @property
    def is_ground(self) -> Array:
        """By their class. Water is ground too."""
        return (self.classification == GROUND_CLASS) | (self.classification == WATER_CLASS)

    @classmethod
    def joined(cls, parts: Sequence[Points]) -> Points:
        if not parts:
            return cls(*(np.empty(0, dtype) for dtype in _TYPES))
        return cls(*map(np.concatenate, zip(*(part._columns() for part in parts))))

    def _columns(self) -> list[Array]:
        return [column for column in vars(self).values() if column is not None]


def brightness_of(intensity: Array) -> Array:
    """A LAS intensity as 1 to 126, in steps of 9 %, whatever range the scanner uses."""
    return _BRIGHTNESS.take(intensity)
