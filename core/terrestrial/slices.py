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
from .cylinders import ABOVE, BELOW, LARGEST_RADIUS, Belief, Cylinder, bark_tolerance, thinned

#: Above breast height. The second slice finds the stems that a bough covers just there.
SLICE_OFFSETS = (0.0, 0.45)
_HALF_THICKNESS_METRES = 0.15
_FREE_SHARE = 0.3
_RADIUS_SPREAD_METRES = 0.3
_FEWEST_PATCHES = 0.25
_CLUSTER_METRES, _SEED_METRES = 0.08, 0.3
_FEWEST_POINTS = 5
_TRIALS, _SCORED_POINTS = 96, 200
_SMALLEST_RADIUS = 0.015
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
    #: The layers of ten centimetres that have points.
    layers: int
    #: The share of the patches, a layer high and within the arc, that have points.
    cover: float
    #: Whether it goes on well above the height of measurement.
    rises: bool
    #: The share of its points that face away from the origin.
    far_side: float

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
            layers=layers,
            cover=len(np.unique(layer * _SECTORS + sector)) / max(sectors * layers, 1),
            rises=np.count_nonzero(up > ABOVE / 2) / count > _HIGH_SHARE,
            far_side=np.count_nonzero(far) / count,
        )

    @property
    def is_beyond_doubt(self) -> bool:
        return (
            self.is_stem(_SURE_QUALITY)
            and self.arc >= _SURE_DEGREES
            and self.cover >= _SURE_COVER
            and self.cylinder.radius >= _SURE_RADIUS_METRES
        )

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
    """A layer `offset` metres above the band's level. Call `search` with each of `seeds`."""

    def __init__(
        self,
        band: Band,
        offset: float,
        min_quality: float,
        known: Sequence[Shell] = (),
        noise: float = 0.0,
    ) -> None:
        inside = np.abs(band.z - band.level.at(band.places) - offset) < _HALF_THICKNESS_METRES
        self._band, self._min_quality, self._noise = band, min_quality, noise
        self._places, self._z = band.places[inside], band.z[inside]
        self._index = PlaceIndex(self._places)
        self._free = np.ones(len(self._z), bool)
        #: The stems, and the cylinders that only a range image could confirm.
        self.shells: list[Shell] = []
        self.seeds = _seeds(self._places)
        for shell in known:
            self._add(shell)

    def search(self, seed: Array) -> None:
        if self._free[seed].mean() < _FREE_SHARE:
            return
        seed = seed[self._free[seed]]
        near = self._index.within(self._places[seed].mean(), 2 * _SEED_METRES)
        circle = _best_circle(self._places[seed], self._places[near[self._free[near]]], self._noise)
        if circle is None:
            return
        start = Cylinder(circle[0], float(self._z[seed].mean()), circle[1], noise=self._noise)
        fit = self._band.grow(start, Belief(start.radius, _RADIUS_SPREAD_METRES))
        fit = fit and self._band.refit(fit, Belief(fit.radius, _RADIUS_SPREAD_METRES))
        shell = fit and Shell.of(fit, self._band)
        if isinstance(shell, Shell) and shell.quality >= self._min_quality / 2:
            self._add(shell)

    def _add(self, shell: Shell) -> None:
        self.shells.append(shell)
        if shell.is_stem(self._min_quality):
            self._free[self._index.on(shell.cylinder, self._z, 2)] = False


def extra_noise(shells: Sequence[Shell], band: Band) -> float:
    """By what standard deviation the points scatter more than bark explains; 0 if hardly."""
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


def _seeds(places: Array) -> list[Array]:
    """Pieces of clusters, fullest first. A cluster may hold two stems, or a stem in a shrub."""
    clusters = _clusters(places)
    keys = np.c_[clusters, _squares(places, _SEED_METRES)]
    pieces = np.unique(keys, axis=0, return_inverse=True)[1].ravel()
    members = (some for _, some in grouped(pieces))
    large = np.bincount(clusters)[clusters] >= _FEWEST_POINTS
    return sorted((some for some in members if large[some].any()), key=len, reverse=True)


def _squares(places: Array, side: float) -> Array:
    return np.floor(np.c_[places.real, places.imag] / side).astype(np.int64)


def _clusters(places: Array) -> Array:
    """Points belong together if their squares touch."""
    squares, square = np.unique(_squares(places, _CLUSTER_METRES), axis=0, return_inverse=True)
    pairs = cKDTree(squares).query_pairs(1.5, output_type="ndarray")
    return components(len(squares), *pairs.T)[square.ravel()]


def _best_circle(seed: Array, near: Array, noise: float) -> tuple[complex, float] | None:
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
    possible = (radius > _SMALLEST_RADIUS) & (radius < LARGEST_RADIUS)
    if not possible.any():
        return None
    centre, radius = (first + to_centre)[possible], radius[possible, None]
    gap = np.abs(near[thinned(len(near), _SCORED_POINTS)] - centre[:, None]) - radius
    gap /= bark_tolerance(radius, noise)
    # A wide circle has a wide tolerance, which must not win it the contest.
    score = (1 - gap**2).clip(0).sum(axis=1) / (1 + radius[:, 0])
    best = int(np.argmax(score - _INSIDE_PENALTY * (gap < -1.5).sum(axis=1)))
    return complex(centre[best]), float(radius[best, 0])
