"""A stem from foot to tip: its measured sections, continued by the inventory's taper curve."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import ndimage

from ...arrays import Array
from ...inventory.taper import BIRCH, BREAST_HEIGHT, PINE, SPRUCE, diameter_at
from ...settings.height import TALLEST_TREE
from ..cylinders import Cylinder
from .following import SECTION_METRES, usual_height

_CURVES = np.array([PINE, SPRUCE, BIRCH])
HEIGHTS = np.geomspace(2, TALLEST_TREE, 250)
# A real stem differs from the best curve by this share of its DBH, over stretches this long.
_MISFIT_SHARE, _MISFIT_METRES = 0.035, 2.5
# How far heights differ from the usual one for their DBH, as a deviation of the logarithm.
_HEIGHT_DEVIATION = 0.35
_OUTLIER_SHARE, _OUTLIER_METRES = 0.12, 0.01
_LEAN_METRES = 5.0


@dataclass(frozen=True)
class Track:
    """What was seen of one stem. Levels are metres above its foot, and diameters metres."""

    #: Where its centre, as x + iy, is known.
    levels: Array
    centres: Array
    #: Where its diameter is known.
    measured: Array
    diameters: Array
    #: From 0 to 1, for each of these; NaN for the diameter at which the stem was found.
    quality: Array
    #: The shift of the centre per metre at its upper end.
    lean: complex

    @classmethod
    def of(
        cls, cylinder: Cylinder, ground: float, centres: Array, diameters: Array, quality: Array
    ) -> Track:
        """From a row of `Sections`, without the diameters that stand out from their neighbours."""
        levels, level = SECTION_METRES * np.arange(len(centres)), cylinder.z - ground
        # The stem ends with the last three sections that lie close together; the rest is chance.
        seen = ~np.isnan(centres)
        runs = np.flatnonzero(seen & (np.convolve(seen, np.ones(4))[: len(seen)] >= 3))
        seen &= levels <= max(level, SECTION_METRES * runs.max(initial=0))
        measured = np.flatnonzero(seen & ~np.isnan(diameters))
        if len(measured):
            usual = ndimage.median_filter(diameters[measured], 5, mode="nearest")
            # Above breast height a stem does not thicken again.
            is_upper = levels[measured] > level
            usual[is_upper] = np.minimum(
                usual[is_upper], 1.1 * np.minimum.accumulate(usual[is_upper])
            )
            off = np.abs(diameters[measured] - usual) > _OUTLIER_METRES + _OUTLIER_SHARE * usual
            measured = measured[~off]
        known, at = np.r_[levels[measured], level], np.r_[levels[seen], level]
        sizes, places = (
            np.r_[diameters[measured], 2 * cylinder.radius],
            np.r_[centres[seen], cylinder.centre],
        )
        (known, order), (at, rising) = (np.unique(x, return_index=True) for x in (known, at))
        places, start = places[rising], at.searchsorted(at[-1] - _LEAN_METRES)
        # A short piece tells little, and trees grow towards the vertical.
        length = at[-1] - at[start]
        lean = (places[-1] - places[start] + cylinder.lean) / (length + 1.5)
        return cls(
            at, places, known, sizes[order], np.r_[quality[measured], np.nan][order], complex(lean)
        )

    @cached_property
    def dbh(self) -> float:
        return float(np.interp(BREAST_HEIGHT, self.measured, self.diameters))

    def diameter_by_sections(self, level: float) -> float:
        """What the first sections above `level` make of the diameter there; NaN if too few."""
        above = np.flatnonzero((self.measured > level) & (self.measured < level + 5))[:6]
        levels, height = np.r_[level, self.measured[above]], usual_height(np.array(self.dbh))
        shape = diameter_at(levels, np.array(1.0), np.maximum(height, level + 8), _CURVES[0])
        return (
            float(np.median(self.diameters[above] / shape[1:]) * shape[0])
            if len(above) > 2
            else np.nan
        )

    def centre_at(self, levels: Array) -> Array:
        """Between and beyond the centres that were seen."""
        above = np.maximum(levels - self.levels[-1], 0)
        return np.interp(levels, self.levels, self.centres) + self.lean * above

    @cached_property
    def height_chances(self) -> Array:
        """How likely each of `HEIGHTS` is for the tree by its taper; they sum to 1."""
        misfit = self._misfits(HEIGHTS[:, None])
        misfit += (
            np.log(HEIGHTS / usual_height(np.array(self.dbh)))[:, None] / _HEIGHT_DEVIATION
        ) ** 2
        misfit[min(self.levels[-1], HEIGHTS[-1]) > HEIGHTS] = np.inf
        chances = np.exp((misfit.min() - misfit) / 2).sum(axis=1)
        return chances / chances.sum()

    def diameter_at(self, levels: Array, height: float) -> Array:
        """The curve that fits best for `height`, bent to pass through the measured diameters."""
        height = max(height, self.measured[-1] + SECTION_METRES)
        curve = _CURVES[self._misfits(np.array([[height]])).argmin()]
        known = self.measured
        shape, at_known = (
            diameter_at(x, np.array(1.0), np.array(height), curve) for x in (levels, known)
        )
        # Between sections the curve only bends the line. Above them, the last few set its size.
        between = (
            np.interp(levels, known, self.diameters) * shape / np.interp(levels, known, at_known)
        )
        size = min(
            np.median((self.diameters / at_known)[-3:]), 1.1 * self.diameters[-1] / at_known[-1]
        )
        return np.where(levels > known[-1], size * shape, between)

    def _misfits(self, heights: Array) -> Array:
        """Chi-square (heights, curves) of the measured diameters, for `heights` (n, 1)."""
        above = self.measured >= min(BREAST_HEIGHT - 0.3, self.measured[-1])
        levels, sizes = self.measured[above], self.diameters[above]
        shapes = diameter_at(levels, np.array(1.0), heights[..., None], _CURVES[:, None])
        scale = (shapes * sizes).sum(axis=2) / ((shapes**2).sum(axis=2) + 1e-12)
        off = (scale[..., None] * shapes - sizes) / (_MISFIT_SHARE * sizes.max() + 0.003)
        return (off**2).sum(axis=2) * SECTION_METRES / _MISFIT_METRES


@dataclass(frozen=True)
class Profile:
    """A stem at every half metre from the first up to its top, in metres."""

    levels: Array
    centres: Array
    diameters: Array
    #: From 0 to 1; NaN where the diameter comes from the taper curve.
    quality: Array
    #: In cubic metres over bark, from the ground to the top, and the share that was measured.
    volume: float
    measured_share: float

    @classmethod
    def of(cls, track: Track, top: float, height: float) -> Profile:
        """`top` lies below the `height` of the curve on a broken stem."""
        edges = np.r_[np.arange(0, top, SECTION_METRES / 4), top]
        middles = (edges[1:] + edges[:-1]) / 2
        levels = np.arange(SECTION_METRES, top, SECTION_METRES)
        # The noise of the centres must not lengthen the stem.
        lean = np.abs(track.centre_at(middles + 1) - track.centre_at(middles - 1)) / 2
        diameters = track.diameter_at(np.r_[middles, levels], height)
        pieces = np.pi / 4 * diameters[: len(middles)] ** 2 * np.diff(edges) * np.hypot(1, lean)
        near = np.abs(middles[:, None] - track.measured).min(axis=1) < SECTION_METRES / 2
        at = track.measured.searchsorted(levels).clip(0, len(track.measured) - 1)
        quality = np.where(track.measured[at] == levels, track.quality[at], np.nan)
        return cls(
            levels,
            track.centre_at(levels),
            diameters[len(middles) :],
            quality,
            float(pieces.sum()),
            float(pieces[near].sum() / pieces.sum()),
        )
