"""A short piece of stem as a leaning, tapering cylinder, and fitting one to points."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

import numpy as np

from ..arrays import Array

#: The piece reaches this far below and above the height of measurement, in metres.
BELOW, ABOVE = 0.7, 1.2
#: Of the usual search, and of the one for giants, which takes whole clusters of points.
LARGEST_RADIUS, GIANT_RADIUS = 1.5, 6.0
_BARK_METRES, _BARK_SHARE, _BEND_METRES = 0.017, 0.06, 0.012
_NOISE_REACH = 2.5
_LEAN_STEP, _LEAN_POINTS = 0.05, 160
_FOCUS_METRES, _FAR_WEIGHT = 0.3, 0.15
# Bark and an oval section err together, so more points than this add no certainty.
_INDEPENDENT_POINTS, _NOISE_METRES, _OVAL_SHARE = 60, 0.004, 0.04
_USUAL_TAPER, _TAPER_DEVIATION, _LEAN_DEVIATION, _STEP_METRES = -0.006, 0.01, 0.2, 0.05
_SLACKS = (2.0, 1.5, 1.5, 1.2, 1.2, 1.2, 1.2, 1.2, 1.2, 1.2)


class Belief(NamedTuple):
    """The radius expected before the fit, and its standard deviation, in metres."""

    radius: float
    deviation: float
    #: A unit vector along which the start's centre is known just as well, or 0.
    sideways: complex = 0j


@dataclass(frozen=True)
class Cylinder:
    #: Centre and radius hold at the elevation `z`.
    centre: complex
    z: float
    radius: float
    #: The shift of the centre, and the change of the radius, per metre upwards.
    lean: complex = 0j
    taper: float = 0.0
    #: The scatter of the points beyond that of a tripod scanner, as a standard deviation.
    noise: float = 0.0

    def centre_at(self, z: Array) -> Array:
        return self.centre + self.lean * (z - self.z)

    def radius_at(self, z: Array) -> Array:
        return self.radius + self.taper * (z - self.z)

    def at(self, z: float) -> Cylinder:
        """The same shape, described at another elevation."""
        level = np.array(z)
        centre, radius = complex(self.centre_at(level)), float(self.radius_at(level))
        return replace(self, centre=centre, z=z, radius=radius)

    def gap(self, places: Array, z: Array) -> Array:
        """The distance of points outside the surface, at right angles to the axis."""
        out = places - self.centre_at(z)
        along = (out * self.lean.conjugate()).real ** 2 / (1 + abs(self.lean) ** 2)
        return np.sqrt(out.real**2 + out.imag**2 - along) - self.radius_at(z)

    def tolerance(self, z: Array) -> Array:
        """How far a point of the stem may lie from the surface."""
        return self.bark + _BEND_METRES * (z - self.z) ** 2

    @property
    def bark(self) -> float:
        """The tolerance at the cylinder's own elevation."""
        return float(bark_tolerance(self.radius, self.noise))

    def touches(self, places: Array, z: Array, slack: float = 1.0) -> Array:
        return np.abs(self.gap(places, z)) < slack * self.tolerance(z)


def bark_tolerance(radius: Array | float, noise: float) -> Array | float:
    return ((_BARK_METRES + _BARK_SHARE * radius) ** 2 + (_NOISE_REACH * noise) ** 2) ** 0.5


def thinned(count: int, most: int) -> slice:
    return slice(None, None, max(math.ceil(count / most), 1))


def with_best_lean(start: Cylinder, places: Array, z: Array, steepest: float) -> Cylinder:
    """The lean, up to `steepest` metres per metre, that lays the surface on the most points."""
    some = thinned(len(z), _LEAN_POINTS)
    out, up = (places[some] - start.centre).astype(np.complex64), z[some] - start.z
    leans = _leans(steepest)
    gaps = np.abs(out - leans[:, None] * up.astype(np.float32)) - start.radius
    tolerance = (start.tolerance(z[some]) + _LEAN_STEP / 2 * np.abs(up)).astype(np.float32)
    support = np.maximum(1 - (gaps / tolerance) ** 2, 0).sum(axis=1)
    return replace(start, lean=complex(leans[np.argmax(support * (1 - np.abs(leans) / 2))]))


def fit_cylinder(start: Cylinder, places: Array, z: Array, belief: Belief) -> Cylinder | None:
    """Reweighted least squares, in which points near the start's own height count most.

    `places` (x + iy) and `z` are the points' coordinates in metres, and `belief` is the radius
    that is expected. Returns None if the surface leaves the points or takes an impossible size.
    """
    up = z - start.z
    focus = _FAR_WEIGHT + (1 - _FAR_WEIGHT) * np.exp(-((up / _FOCUS_METRES) ** 2) / 2)
    deviations = (
        _STEP_METRES,
        _STEP_METRES,
        _LEAN_DEVIATION,
        _LEAN_DEVIATION,
        belief.deviation,
        _TAPER_DEVIATION,
    )
    noise = _NOISE_METRES + _OVAL_SHARE * belief.radius
    stiffness = (noise / np.array(deviations)) ** 2
    sideways = np.array([belief.sideways.real, belief.sideways.imag, 0, 0, 0, 0])
    springs = np.diag(stiffness) + stiffness[4] * np.outer(sideways, sideways)
    fit, bend = start, _BEND_METRES * up**2
    for slack in _SLACKS:
        gap = fit.gap(places, z)
        weight = focus * np.maximum(1 - (gap / (slack * (fit.bark + bend))) ** 2, 0) ** 2
        if np.count_nonzero(weight) < 4:
            return None
        weight *= min(_INDEPENDENT_POINTS / weight.sum(), 1)
        out = _normals(fit, places, z, is_single_scan=belief.sideways != 0)
        slopes = np.array([out.real, out.imag, out.real * up, out.imag * up, np.ones(len(up)), up])
        usual = (-fit.lean.real, -fit.lean.imag, belief.radius - fit.radius)
        pull = stiffness * np.array([0, 0, *usual, _USUAL_TAPER - fit.taper])
        pull += (
            stiffness[4]
            * sideways
            * ((start.centre - fit.centre) * belief.sideways.conjugate()).real
        )
        weighted = slopes * weight
        step = np.linalg.solve(weighted @ slopes.T + springs, weighted @ gap + pull)
        centre, lean = fit.centre + complex(*step[:2]), fit.lean + complex(*step[2:4])
        fit = Cylinder(centre, fit.z, fit.radius + step[4], lean, fit.taper + step[5], fit.noise)
        if not 0.002 < fit.radius < (GIANT_RADIUS if belief.radius > 1.25 else LARGEST_RADIUS):
            return None
        if slack == _SLACKS[-1] and np.abs(step).max() < 3e-4:
            break
    return fit


def _normals(fit: Cylinder, places: Array, z: Array, is_single_scan: bool) -> Array:
    """The outward direction of the surface at each point.

    In a single scan it is taken where the point's ray meets the surface. Taken at the noisy
    point, it would favour circles that the rays graze, which are too small.
    """
    out = places - fit.centre_at(z)
    if is_single_scan:
        heading = places / np.abs(places)
        aside = np.minimum(np.maximum((out / heading).imag / fit.radius_at(z), -1), 1)
        out = heading * (1j * aside - np.sqrt(1 - aside**2))
    return out * (1 / np.sqrt(out.real**2 + out.imag**2 + 1e-18))


@cache
def _leans(steepest: float) -> Array:
    steps = np.arange(-math.ceil(steepest / _LEAN_STEP), math.ceil(steepest / _LEAN_STEP) + 1)
    leans = ((steps[:, None] + 1j * steps) * _LEAN_STEP).ravel()
    return leans[np.abs(leans) <= steepest].astype(np.complex64)
