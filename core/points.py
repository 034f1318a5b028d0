"""Laser points as arrays."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, fields

import numpy as np

from .arrays import Array

GROUND_CLASS = 2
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

    def __post_init__(self) -> None:
        if len(self.brightness) != len(self.x):
            object.__setattr__(self, "brightness", np.ones(len(self.x), np.uint8))

    def __len__(self) -> int:
        return len(self.x)

    def __getitem__(self, chosen: Array | slice) -> Points:
        return Points(*(getattr(self, f.name)[chosen] for f in fields(self)))

    @property
    def is_first_return(self) -> Array:
        first: Array = (self.returns & 15) <= 1
        return first

    def classes(self) -> list[int]:
        """Those that occur. Searching the bytes is far quicker than counting them."""
        codes = self.classification.astype(np.uint8, copy=False)
        return list(filter(codes.tobytes().__contains__, range(int(codes.max(initial=0)) + 1)))

    @classmethod
    def joined(cls, parts: Sequence[Points]) -> Points:
        if not parts:
            return cls(*(np.empty(0, dtype) for dtype in _TYPES))
        return cls(*(np.concatenate([getattr(p, f.name) for p in parts]) for f in fields(cls)))


def brightness_of(intensity: Array) -> Array:
    """A LAS intensity as 1 to 126, in steps of 9 %, whatever range the scanner uses."""
    brightness: Array = _BRIGHTNESS.take(intensity)
    return brightness
