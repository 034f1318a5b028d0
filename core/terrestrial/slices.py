"""The slice method: clusters in a layer at breast height, fitted with circles.

It needs no scanner position, so it also serves merged and mobile scans.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Array
from .band import Band
from .cylinders import ABOVE, BELOW, LARGEST_RADIUS, Belief, Cylinder, bark_tolerance, thinned
from .segments import components

_HALF_THICKNESS_METRES = 0.15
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
_HIGH_SHARE = 0.08
_FAR_SIDE_RADIANS = 1.3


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
    #: Whether it has points at its own height, and well above.
    rises: bool
    #: The share of its points that face away from the origin.
    far_side: float

    @classmethod
    def of(cls, cylinder: Cylinder, band: Band) -> Shell:
        places, z = band.around(cylinder, _HALO_TOLERANCES * float(bark_tolerance(cylinder.radius)))
        on = cylinder.touches(places, z)
        places, z = places[on], z[on]
        up = z - cylinder.z
        out = places - cylinder.centre_at(z)
        turns = np.angle(out) / (2 * np.pi) % 1
        far = np.abs(np.angle(out * cylinder.centre.conjugate())) < _FAR_SIDE_RADIANS
        sectors = np.bincount((turns * _SECTORS).astype(np.intp))
        layers = np.bincount(((up.clip(-BELOW, ABOVE) + BELOW) / _LAYER_METRES).astype(np.intp))
        high = np.count_nonzero(up > ABOVE / 2)
        return cls(
            cylinder,
            len(z) / max(len(on), 1),
            len(z),
            float(np.sqrt(np.sum(cylinder.gap(places, z) ** 2) / max(len(z), 1))),
            360 / _SECTORS * np.count_nonzero(sectors > 0.01 * len(z)),
            np.count_nonzero(layers > 0.01 * len(z)),
            bool((np.abs(up) < _HALF_THICKNESS_METRES).any() and high > _HIGH_SHARE * len(z)),
            np.count_nonzero(far) / max(len(z), 1),
        )

    def is_stem(self, min_quality: float) -> bool:
        return (
            self.quality >= min_quality
            and self.layers >= _FEWEST_LAYERS
            and self.arc >= 360 / _SECTORS * _FEWEST_SECTORS
            and self.rises
            and self.rmse < 0.5 * float(bark_tolerance(self.cylinder.radius))
        )


class Slice:
    """Call `search` with each of `seeds` in turn; `found` then holds the stems."""

    def __init__(self, band: Band, min_quality: float) -> None:
        inside = np.abs(band.z - band.level.at(band.places)) < _HALF_THICKNESS_METRES
        self._band, self._min_quality = band, min_quality
        self._places, self._z = band.places[inside], band.z[inside]
        self._tree = cKDTree(np.c_[self._places.real, self._places.imag])
        self._clusters = _clusters(self._places)
        self._free = np.ones(len(self._z), bool)
        self.found: list[Shell] = []
        # A cluster may hold several stems, or a stem in a shrub, so it is searched in pieces.
        squares = _squares(self._places, _SEED_METRES)
        pieces = np.unique(np.c_[self._clusters, squares], axis=0, return_inverse=True)[1].ravel()
        members = np.split(np.argsort(pieces, kind="stable"), np.cumsum(np.bincount(pieces))[:-1])
        large = np.bincount(self._clusters)[self._clusters] >= _FEWEST_POINTS
        self.seeds = sorted((m for m in members if large[m].any()), key=len, reverse=True)

    def search(self, seed: Array) -> None:
        if self._free[seed].mean() < 0.3:
            return
        seed = seed[self._free[seed]]
        middle = self._places[seed].mean()
        near = np.sort(self._tree.query_ball_point((middle.real, middle.imag), 2 * _SEED_METRES))
        near = near[self._free[near]]
        circle = _best_circle(self._places[seed], self._places[near])
        if circle is None:
            return
        centre, radius = circle
        start = Cylinder(centre, float(self._z[seed].mean()), radius)
        fit = self._band.grow(start, Belief(radius, 0.3))
        fit = fit and self._band.refit(fit, Belief(fit.radius, 0.3))
        if fit is None:
            return
        shell = Shell.of(fit, self._band)
        if shell.is_stem(self._min_quality):
            self.found.append(shell)
            centre_xy = fit.centre.real, fit.centre.imag
            near = np.array(self._tree.query_ball_point(centre_xy, 2 * fit.radius + 0.1), np.intp)
            self._free[near[fit.touches(self._places[near], self._z[near], 2)]] = False


def _squares(places: Array, side: float) -> Array:
    squares: Array = np.floor(np.c_[places.real, places.imag] / side).astype(np.int64)
    return squares


def _clusters(places: Array) -> Array:
    """Points belong together if their squares touch."""
    squares, square = np.unique(_squares(places, _CLUSTER_METRES), axis=0, return_inverse=True)
    pairs = cKDTree(squares).query_pairs(1.5, output_type="ndarray")
    clusters: Array = components(len(squares), *pairs.T)[square.ravel()]
    return clusters


def _best_circle(seed: Array, near: Array) -> tuple[complex, float] | None:
    """Of circles through a seed point and two others, the one with most points on, few in it."""
    if len(near) < _FEWEST_POINTS:
        return None
    random = np.random.default_rng(0)
    first = random.choice(seed, _TRIALS)
    # Half the trials stay in the seed, for thin stems; the others reach round thick ones.
    second, third = np.c_[
        random.choice(seed, (2, _TRIALS // 2)), random.choice(near, (2, _TRIALS // 2))
    ]
    b, c = second - first, third - first
    twice_area = (b.conjugate() * c).imag
    to_centre = 1j * (b * np.abs(c) ** 2 - c * np.abs(b) ** 2) / (2 * twice_area + 1e-12)
    radius = np.abs(to_centre)
    possible = (radius > _SMALLEST_RADIUS) & (radius < LARGEST_RADIUS)
    if not possible.any():
        return None
    centre, radius = (first + to_centre)[possible], radius[possible, None]
    gap = np.abs(near[thinned(len(near), _SCORED_POINTS)] - centre[:, None]) - radius
    gap /= bark_tolerance(radius)
    # A wide circle has a wide tolerance, which must not win it the contest.
    score = (1 - gap**2).clip(0).sum(axis=1) / (1 + radius[:, 0])
    best = int(np.argmax(score - _INSIDE_PENALTY * (gap < -1.5).sum(axis=1)))
    return complex(centre[best]), float(radius[best, 0])
