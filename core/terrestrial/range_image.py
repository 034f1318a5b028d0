"""The range image of a single scan: the nearest point in each direction."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import ndimage

from ..arrays import Array
from ..raster.reducers import raise_to_max
from .angles import Lattice, Polar, heading_of

_STEPS_PER_METRE = 10_000
_OFFSET_STEPS = 255
_NO_POINT = np.iinfo(np.int64).min
_STRIP_PIXELS = 1_000_000


def pixel_keys(polar: Polar, lattice: Lattice) -> tuple[Array, Array]:
    """Each point's pixel, and a number that is greatest for the nearest point.

    It also holds the point's place in the pixel, so the original points can be had back.
    """
    rows, cols = lattice.position(polar.azimuth, polar.elevation)
    cells, inside = lattice.cells(rows, cols)
    keys = np.rint(polar.distance * -_STEPS_PER_METRE).astype(np.int64)
    for position in (rows, cols):
        offset = np.rint((position - np.rint(position)) * (_OFFSET_STEPS - 1)).astype(np.int64)
        keys = keys * _OFFSET_STEPS + offset + _OFFSET_STEPS // 2
    return cells[inside], keys[inside]


@dataclass(frozen=True)
class RangeImage:
    lattice: Lattice
    #: The 3D distance, NaN without an echo.
    distance: Array
    #: Where in its pixel each point lies, down and across.
    row_offset: Array
    col_offset: Array

    @classmethod
    def of(cls, lattice: Lattice, parts: Iterable[tuple[Array, Array]]) -> RangeImage:
        """From the `pixel_keys` of at least one point. Empty borders are cut off."""
        best = np.full(lattice.shape, _NO_POINT)
        for cells, keys in parts:
            raise_to_max(best.reshape(-1), cells, keys)
        filled = best != _NO_POINT
        rows, cols = ndimage.find_objects(filled.view(np.uint8))[0]
        cols = slice(0, lattice.cols) if lattice.wraps else cols
        best, filled = best[rows, cols], filled[rows, cols]
        azimuth, elevation = map(float, lattice.direction(rows.start, cols.start))
        lattice = replace(
            lattice, azimuth=azimuth, elevation=elevation, rows=len(best), cols=best.shape[1]
        )
        offsets = []
        for _ in range(2):
            offsets.append(((best % _OFFSET_STEPS - _OFFSET_STEPS // 2) * filled).astype(np.int8))
            best //= _OFFSET_STEPS
        distance = best.astype(np.float32) / np.float32(-_STEPS_PER_METRE)
        distance[~filled] = np.nan
        return cls(lattice, distance, offsets[1], offsets[0])

    def rays(self, cells: Array) -> tuple[Array, Array]:
        """The heading, and the elevation in radians, of the points of these pixels."""
        azimuth, elevation = self.lattice.direction(*self._positions(cells))
        return heading_of(azimuth), np.radians(elevation)

    def points(self, cells: Array) -> tuple[Array, Array]:
        """Place and z of the original points; NaN for empty pixels."""
        heading, elevation = self.rays(cells)
        distance = self.distance.reshape(-1)[cells]
        return heading * (distance * np.cos(elevation)), distance * np.sin(elevation)

    def strips(self) -> Iterator[Array]:
        """The filled pixels, a bounded number at a time."""
        flat = self.distance.reshape(-1)
        for start in range(0, len(flat), _STRIP_PIXELS):
            yield start + np.flatnonzero(~np.isnan(flat[start : start + _STRIP_PIXELS]))

    @cached_property
    def open_sky(self) -> Array:
        """Empty pixels, without the pinholes that lost echoes and a tilted scanner leave."""
        return ndimage.grey_opening(np.isnan(self.distance), 3)

    def _positions(self, cells: Array) -> tuple[Array, Array]:
        rows, cols = np.divmod(cells, self.lattice.cols)
        return (
            rows + self.row_offset.reshape(-1)[cells] / (_OFFSET_STEPS - 1),
            cols + self.col_offset.reshape(-1)[cells] / (_OFFSET_STEPS - 1),
        )
