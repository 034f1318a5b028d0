"""Directions from the scanner, and the lattice of pixels that they fall in.

Angles are degrees. Azimuth runs clockwise from +y, elevation up from the horizon.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..arrays import Array

# Nearer echoes are the instrument itself, or rays that never came back.
_NEAREST_METRES = 0.2


class Polar(NamedTuple):
    azimuth: Array
    elevation: Array
    distance: Array

    @classmethod
    def of(cls, places: Array, z: Array) -> Polar:
        flat = np.abs(places)
        return cls(azimuth_of(places), np.degrees(np.arctan2(z, flat)), np.hypot(flat, z))

    @classmethod
    def of_echoes(cls, xyz: Array) -> Polar:
        polar = cls.of(places_of(xyz), xyz[:, 2])
        return polar.only(polar.distance > _NEAREST_METRES)

    def only(self, chosen: Array) -> Polar:
        return Polar(*(values[chosen] for values in self))


def places_of(xyz: Array) -> Array:
    return xyz[:, 0] + 1j * xyz[:, 1]


def azimuth_of(places: Array) -> Array:
    return np.degrees(np.arctan2(places.real, places.imag)) % 360


def heading_of(azimuth: Array) -> Array:
    return 1j * np.exp(-1j * np.radians(azimuth))


def hull_of(places: Array) -> Array:
    """The outermost places in every fifth degree, as a closed ring that runs anticlockwise.

    scipy's convex hull can crash in a background task of QGIS.
    """
    turns = np.exp(-2j * np.pi * (np.arange(72) + 0.5) / 72)
    corners = places[[int((places * turn).real.argmax()) for turn in turns]]
    corners = corners[corners != np.roll(corners, 1)]
    return np.r_[corners, corners[:1]]


@dataclass(frozen=True)
class Lattice:
    """Columns run clockwise and rows downwards, as the scanner sees them."""

    #: The direction of the centre of the first pixel.
    azimuth: float
    elevation: float
    across: float
    down: float
    rows: int
    cols: int

    @property
    def shape(self) -> tuple[int, int]:
        return self.rows, self.cols

    @property
    def wraps(self) -> bool:
        """Whether the last column adjoins the first."""
        return abs(self.cols * self.across - 360) < self.across / 2

    def position(self, azimuth: Array, elevation: Array) -> tuple[Array, Array]:
        """Row and column with fractions; whole numbers are the centres of pixels."""
        # The jump by a full turn lies in the middle of the sector that was not scanned.
        before = max(360 - self.cols * self.across, 0) / 2 + self.across / 2
        turned = (azimuth - self.azimuth + before) % 360 - before
        return (self.elevation - elevation) / self.down, turned / self.across

    def direction(self, rows: Array, cols: Array) -> tuple[Array, Array]:
        return self.azimuth + cols * self.across, self.elevation - rows * self.down

    def cells(self, rows: Array, cols: Array) -> tuple[Array, Array]:
        """The flat index of the nearest pixel, and whether the position lies in it."""
        rows, cols = np.rint(rows).astype(np.intp), np.rint(cols).astype(np.intp)
        cols = cols % self.cols if self.wraps else cols
        inside = (rows >= 0) & (rows < self.rows) & (cols >= 0) & (cols < self.cols)
        return rows.clip(0, self.rows - 1) * self.cols + cols.clip(0, self.cols - 1), inside
