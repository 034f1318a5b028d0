"""The slice method: clusters in a layer at breast height, fitted with circles.

It needs no scanner position, so it also serves merged and mobile scans.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Array
from ..groups import components, grouped
from .band import Band, PlaceIndex
from .box_sums import box_keys
from .cylinders import (
    ABOVE,
    BELOW,
    GIANT_RADIUS,
    LARGEST_RADIUS,
    Belief,
    Cylinder,
    bark_tolerance,
    thinned,
)

#: Above breast height. The second slice finds the stems that a bough covers just there.
SLICE_OFFSETS = (0.0, 0.45)
_HALF_THICKNESS_METRES = 0.15
_FREE_SHARE = 0.3
_RADIUS_SPREAD_METRES = 0.3
_FEWEST_PATCHES = 0.25
_CLUSTER_METRES, _SEED_METRES = 0.08, 0.3
_BESIDE_METRES = 0.3
_NEIGHBOURS = box_keys(*np.mgrid[-1:2, -1:2, :1].reshape(3, -1)) - box_keys(*np.zeros(3))
_FEWEST_POINTS = 5
_TRIALS, _SCORED_POINTS = 96, 200
_SMALLEST_RADIUS, _LEAST_GIANT_METRES = 0.015, 1.25
_RING_SHARE = 0.75
_INSIDE_PENALTY = 2
_LAYER_METRES = 0.1
_FEWEST_LAYERS = 10
_SECTORS = 24
_FEWEST_SECTORS = 4
_HALO_TOLERANCES = 3
_CLEAR = 0.85
_SURE_QUALITY, _SURE_DEGREES, _SURE_COVER, _SURE_RADIUS_METRES = 0.9, 135, 0.6, 0.04
_HIGH_SHARE = 0.08
_FAR_SIDE_RADIANS = 1.3
# Any nearly flat patch fits a short arc of a very wide circle.
_GIANT_RADIUS_METRES, _GIANT_DEGREES = 0.5, 90
_WIDE_RADIUS_METRES, _WIDE_DEGREES = 0.25, 75
# The noise is measured on shells that are at least this clear, within this of their own height.
_GAUGE_QUALITY, _GAUGE_COVER, _GAUGE_METRES = 0.5, 0.4, 0.4
# Bark alone scatters the points by up to this share of the tolerance.
_BARK_SCATTER, _LEAST_NOISE_METRES = 0.4, 0.006
_DEVIATIONS_PER_MEDIAN = 1.48


@dataclass(frozen=True)
class Shell:
    """A cylinder, and how well the points around it agree."""

    cylinder: Cylinder
    #: The share of the points inside and just outside it that lie on its surface.
    quality: float
    points: int
    rmse: float
    #: The degrees of its girth that have points.
    arc: float
    #: The layers of ten centimetres that have points, scaled up in a cloud cut to a slice.
    layers: int
    #: The share of the patches, a layer high and within the arc, that have points.
    cover: float
    #: Whether it goes on well above the height of measurement.
    rises: bool
    #: The share of its points that face away from the origin.
    far_side: float
    #: The degrees of girth that its points would fill if they lay evenly.
    even_arc: float = 360.0

    @classmethod
    def of(cls, cylinder: Cylinder, band: Band) -> Shell:
        places, z = band.around(cylinder, _HALO_TOLERANCES * cylinder.bark)
        on = cylinder.touches(places, z)
        places, z = places[on], z[on]
        up = z - cylinder.z
        out = places - cylinder.centre_at(z)
        sector = (np.angle(out) / (2 * np.pi) % 1 * _SECTORS).astype(np.intp)
        layer = ((up.clip(-BELOW, ABOVE) + BELOW) / _LAYER_METRES).astype(np.intp)
        sectors, layers = (int(np.sum(np.bincount(n) > 0.01 * len(z))) for n in (sector, layer))
        far = np.abs(np.angle(out * cylinder.centre.conjugate())) < _FAR_SIDE_RADIANS
        count = max(len(z), 1)
        return cls(
            cylinder,
            quality=len(z) / max(len(on), 1),
            points=len(z),
            rmse=float(np.sqrt(np.sum(cylinder.gap(places, z) ** 2) / count)),
            arc=360 / _SECTORS * sectors,
            layers=round(layers * (BELOW + ABOVE) / max(band.high - band.low, _LAYER_METRES)),
            cover=len(np.unique(layer * _SECTORS + sector)) / max(sectors * layers, 1),
            rises=np.count_nonzero(band.is_high(up)) / count > _HIGH_SHARE,
            far_side=np.count_nonzero(far) / count,
            even_arc=360 / _SECTORS * count**2 / max(np.sum(np.bincount(sector) ** 2.0), 1),
        )

    @property
    def is_beyond_doubt(self) -> bool:
        return (
            self.is_stem(_SURE_QUALITY)
            and self.arc >= _SURE_DEGREES
            and self.cover >= _SURE_COVER
            and self.cylinder.radius >= _SURE_RADIUS_METRES
        )

    @property
    def is_doubtful(self) -> bool:
        return self.quality < _SURE_QUALITY or self.even_arc < _SURE_DEGREES

    def fits_better_than(self, wider: Shell) -> bool:
        """Its points lie closer to it and go further round it, or else fewer lie beside it."""
        is_rounder = self.even_arc > 1.5 * wider.even_arc and self.rmse < 0.9 * wider.rmse
        is_clearer = self.quality > wider.quality and wider.quality < _SURE_QUALITY
        return is_clearer or (is_rounder and self.quality > _CLEAR)

    def is_stem(self, min_quality: float) -> bool:
        return bool(
            self.quality >= min_quality
            and self.layers >= _FEWEST_LAYERS
            and self.arc >= 360 / _SECTORS * _FEWEST_SECTORS
            and (self.arc >= _GIANT_DEGREES or self.cylinder.radius < _GIANT_RADIUS_METRES)
            and self.rises
            and self.cover >= _FEWEST_PATCHES
            # Points spread evenly through the tolerance are foliage, unless little else is near.
            and (self.rmse < self.cylinder.bark / 2 or self.quality > _CLEAR)
        )


class Slice:
    """A layer through a band. Call `search` with each of `seeds`, and then read `shells`.

    Parameters
    ----------
    offset : metres above the band's level
    min_quality : the least share, from 0 to 1, of the points around a stem that lie on it
    known : the shells of other layers, which are not sought again
    noise : the points' scatter beyond a tripod scanner's, as a standard deviation in metres
    """

    def __init__(
        self,
        band: Band,
        offset: float,
        min_quality: float,
        known: Sequence[Shell] = (),
        noise: float = 0.0,
    ) -> None:
        inside = np.abs(band.up - offset) < _HALF_THICKNESS_METRES
        self._band, self._min_quality, self._noise = band, min_quality, noise
        self._places, self._z = band.places[inside], band.z[inside]
        self._index = PlaceIndex(self._places)
        self._free = np.ones(len(self._z), bool)
        #: The stems, and the cylinders that only a range image could confirm.
        self.shells: list[Shell] = []
        for shell in known:
            self._add(shell)

        # Points form a cluster if their squares touch.
        x, y = self._places.real, self._places.imag
        keys = _squares(self._places)
        _, first, square = np.unique(keys, return_index=True, return_inverse=True)
        squares = np.c_[x[first], y[first]] // _CLUSTER_METRES
        pairs = cKDTree(squares).query_pairs(1.5, output_type="ndarray")
        clusters = components(len(squares), *pairs.T)[square]
        # A cluster may hold two stems, or a stem in a shrub, so it is tried piece by piece.
        pieces = box_keys(clusters, x // _SEED_METRES, y // _SEED_METRES)
        large = np.bincount(clusters)[clusters] >= _FEWEST_POINTS
        seeds = [some for _, some in grouped(pieces) if large[some].any()]
        if band.is_alone and band.high == ABOVE:
            # A stem goes on straight above or below the slice, and a branch does not.
            beside = band.places[np.abs(np.abs(band.up - offset) - _BESIDE_METRES) < 0.05]
            around = np.unique(_squares(beside))[:, None] + _NEIGHBOURS
            goes_on = np.isin(keys, around)
            seeds = [some for some in seeds if goes_on[some].mean() > 0.6]
        giants = [some for _, some in grouped(clusters) if _is_wide(self._places[some])]
        self.seeds = giants + sorted(seeds, key=len, reverse=True)

    def search(self, seed: Array) -> None:
        if self._free[seed].mean() < _FREE_SHARE:
            return
        is_giant = _is_wide(self._places[seed])
        near = seed = seed[self._free[seed]]
        if not is_giant:
            near = self._index.within(self._places[seed].mean(), 2 * _SEED_METRES)
        radii = (
            (_LEAST_GIANT_METRES, GIANT_RADIUS) if is_giant else (_SMALLEST_RADIUS, LARGEST_RADIUS)
        )
        free = self._places[near[self._free[near]]]
        shell = self._fitted(seed, free, *radii)
        if shell and self._band.is_alone and not is_giant and shell.is_doubtful:
            # One wide circle may pass through two thin stems, or through the shrub around one.
            inner = self._fitted(seed, free, _SMALLEST_RADIUS, 0.7 * shell.cylinder.radius)
            if inner and inner.is_stem(self._min_quality) and inner.fits_better_than(shell):
                shell = inner
        if shell and shell.quality >= self._min_quality / 2:
            self._add(shell)

    def _fitted(self, seed: Array, near: Array, smallest: float, largest: float) -> Shell | None:
        circle = best_circle(self._places[seed], near, self._noise, smallest, largest)
        if circle is None:
            return None
        start = Cylinder(circle[0], float(self._z[seed].mean()), circle[1], noise=self._noise)
        is_strict = largest == GIANT_RADIUS or self._band.is_alone
        if is_strict and not self._is_promising(start):
            return None
        fit = self._band.grow(start, Belief(start.radius, _RADIUS_SPREAD_METRES))
        fit = fit and self._band.refit(fit, Belief(fit.radius, _RADIUS_SPREAD_METRES))
        shell = Shell.of(fit, self._band) if fit else None
        # A wide circle can run through a thin stem and along two of its branches.
        is_wide = is_strict and shell and shell.cylinder.radius > _WIDE_RADIUS_METRES
        return None if is_wide and shell and shell.even_arc < _WIDE_DEGREES else shell

    def _is_promising(self, circle: Cylinder) -> bool:
        """Whether it is a ring with points above it. Most shrubs are not, which saves time."""
        around = self._index.within(circle.centre, circle.radius + _HALO_TOLERANCES * circle.bark)
        on = circle.touches(self._places[around], np.array(circle.z))
        if on.sum() < _RING_SHARE * self._min_quality * len(on):
            return False
        places, z = self._band.around(circle, self._band.steepest * ABOVE)
        play = circle.bark + self._band.steepest * np.abs(z - circle.z)
        up = z[np.abs(circle.gap(places, z)) < play] - self._band.level.of(circle.centre)
        return bool(self._band.is_high(up).sum() > _HIGH_SHARE / 2 * len(up))

    def _add(self, shell: Shell) -> None:
        self.shells.append(shell)
        if shell.is_stem(self._min_quality):
            self._free[self._index.on(shell.cylinder, self._z, 2)] = False


def extra_noise(shells: Sequence[Shell], band: Band) -> float:
    """The standard deviation, in metres, of the scatter that bark does not explain; or 0."""
    gauges: list[Cylinder] = []
    for shell in sorted(shells, key=lambda shell: -shell.quality):
        own = shell.cylinder
        is_clear = shell.quality >= _GAUGE_QUALITY and shell.cover >= _GAUGE_COVER
        is_whole = shell.arc >= _SURE_DEGREES and shell.layers >= _FEWEST_LAYERS and shell.rises
        is_new = all(abs(own.centre - c.centre) > own.radius + c.radius for c in gauges)
        if is_clear and is_whole and is_new:
            gauges.append(own)
    variances = []
    for cylinder in gauges:
        places, z = band.around(cylinder, _HALO_TOLERANCES * cylinder.bark)
        gaps = np.abs(cylinder.gap(places, z))[np.abs(z - cylinder.z) < _GAUGE_METRES]
        if len(gaps):
            scatter = _DEVIATIONS_PER_MEDIAN * np.median(gaps)
            variances.append(scatter**2 - (_BARK_SCATTER * cylinder.bark) ** 2)
    variance = float(np.median(variances)) if variances else 0.0
    return variance**0.5 if variance > _LEAST_NOISE_METRES**2 else 0.0


def _squares(places: Array) -> Array:
    return box_keys(places.real // _CLUSTER_METRES, places.imag // _CLUSTER_METRES, 0 * places.real)


def _is_wide(places: Array) -> bool:
    return bool(max(np.ptp(places.real), np.ptp(places.imag)) > 2 * _LEAST_GIANT_METRES)


def best_circle(
    seed: Array, near: Array, noise: float, smallest: float, largest: float
) -> tuple[complex, float] | None:
    """Of circles through a seed and two more points, the one with many on it and few inside."""
    if len(near) < _FEWEST_POINTS:
        return None
    rng = np.random.default_rng(0)
    first = rng.choice(seed, _TRIALS)
    # Half the trials stay in the seed, for thin stems; the others reach round thick ones.
    second, third = np.c_[rng.choice(seed, (2, _TRIALS // 2)), rng.choice(near, (2, _TRIALS // 2))]
    b, c = second - first, third - first
    twice_area = (b.conjugate() * c).imag
    to_centre = 1j * (b * np.abs(c) ** 2 - c * np.abs(b) ** 2) / (2 * twice_area + 1e-12)
    radius = np.abs(to_centre)
    possible = (radius > smallest) & (radius < largest)
    if not possible.any():
        return None
    centre, radius = (first + to_centre)[possible], radius[possible, None]
    gap = np.abs(near[thinned(len(near), _SCORED_POINTS)] - centre[:, None]) - radius
    gap /= bark_tolerance(radius, noise)
    # A wide circle has a wide tolerance, which must not win it the contest.
    score = (1 - gap**2).clip(0).sum(axis=1) / (1 + radius[:, 0])
    best = int(np.argmax(score - _INSIDE_PENALTY * (gap < -1.5).sum(axis=1)))
    return complex(centre[best]), float(radius[best, 0])
