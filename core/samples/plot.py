"""A forest plot around a scanner: sloping ground, stems, branches, foliage and shrubs."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from .forest import Stand, spaced

BREAST_HEIGHT = 1.3
_CLEARING_METRES = 1.5
_BRANCHES_PER_STEM, _LEAVES_PER_BRANCH = 16, 25
_TWIGS_PER_SHRUB, _LEAVES_PER_SHRUB = 7, 900
_BUTT_SWELL, _BUTT_METRES = 0.3, 0.35


@dataclass(frozen=True)
class PlotDesign:
    """Lengths are metres and angles degrees."""

    radius: float = 30.0
    slope: float = 12.0
    #: Height of the hummocks on the slope.
    relief: float = 0.25
    stems_per_hectare: float = 450.0
    diameters: tuple[float, float] = (0.1, 0.6)
    most_lean: float = 8.0
    #: The most by which a cross-section's axes differ from their mean, as a share of it.
    ovality: float = 0.02
    lowest_branch: float = 1.0
    shrubs_per_hectare: float = 150.0
    #: Shrubs that no ray gets through, as a share of all.
    solid_shrubs: float = 0.2


@dataclass(frozen=True)
class Ground:
    gradient: tuple[float, float]
    #: Rows of amplitude, wave numbers in x and y, and phase.
    waves: Array

    def elevation(self, x: Array, y: Array) -> Array:
        """Zero at (0, 0)."""
        z: Array = self.gradient[0] * x + self.gradient[1] * y
        for amplitude, along_x, along_y, phase in self.waves.tolist():
            z = z + amplitude * (np.sin(along_x * x + along_y * y + phase) - math.sin(phase))
        return z


@dataclass(frozen=True)
class TrueStem:
    """Places and directions in the plane are complex numbers, x + iy."""

    #: At breast height.
    centre: complex
    ground: float
    diameter: float
    height: float
    lean: complex
    bend: complex
    #: The direction of the long axis, and its excess as the magnitude.
    oval: complex

    def centre_at(self, height: Array) -> Array:
        above = height - BREAST_HEIGHT
        return self.centre + self.lean * above + self.bend * np.sin(above / 3) ** 2

    def radius_at(self, height: Array) -> Array:
        return self.diameter / 2 * self._form(height) / self._form(np.array(BREAST_HEIGHT))

    def _form(self, height: Array) -> Array:
        swell = 1 + _BUTT_SWELL * np.exp(-height.clip(0) / _BUTT_METRES)
        return (1 - height / self.height).clip(0) ** 0.75 * swell


@dataclass(frozen=True)
class TruePlot:
    design: PlotDesign
    ground: Ground
    stems: list[TrueStem]
    #: Rows of x, y, z and radius. Leaves and shrubs are balls, and a branch is a chain of them.
    balls: Array


def grow_plot(design: PlotDesign, rng: np.random.Generator) -> TruePlot:
    """A round plot about (0, 0), where there is room for a tripod."""
    ground = _ground(design, rng)
    stems = _stems(design, ground, rng)
    places = _scattered(design, design.shrubs_per_hectare, 2 * _CLEARING_METRES, rng)
    balls = [_crown(stem, design, rng) for stem in stems]
    balls += [_shrub(place, design, ground, rng) for place in places]
    return TruePlot(design, ground, stems, np.concatenate([np.empty((0, 4)), *balls]))


def turns(count: int, rng: np.random.Generator) -> Array:
    return np.exp(2j * np.pi * rng.random(count))


def _ground(design: PlotDesign, rng: np.random.Generator) -> Ground:
    uphill = turns(1, rng)[0] * math.tan(math.radians(design.slope))
    numbers = turns(3, rng) * 2 * np.pi / np.array([37, 17, 6])
    amplitudes = design.relief * np.array([1, 0.4, 0.12])
    waves = np.c_[amplitudes, numbers.real, numbers.imag, rng.uniform(0, 2 * np.pi, 3)]
    return Ground((float(uphill.real), float(uphill.imag)), waves)


def _scattered(
    design: PlotDesign, per_hectare: float, nearest: float, rng: np.random.Generator
) -> Array:
    count = round(per_hectare * np.pi * design.radius**2 / 10_000)
    distance = np.sqrt(rng.uniform(nearest**2, design.radius**2, count))
    return distance * turns(count, rng)


def _stems(design: PlotDesign, ground: Ground, rng: np.random.Generator) -> list[TrueStem]:
    places = _scattered(design, design.stems_per_hectare, _CLEARING_METRES, rng)
    low, high = design.diameters
    diameter = low + (high - low) * rng.beta(1.3, 2.2, len(places))
    height = BREAST_HEIGHT + 36 * diameter / (diameter + 0.2)
    room = diameter / 2 + 0.15
    stand = spaced(Stand(places.real, places.imag, height, room, height / 2, diameter > 0), 1.0)
    count = len(stand)
    columns = (
        stand.x + 1j * stand.y,
        ground.elevation(stand.x, stand.y),
        2 * (stand.crown_radius - 0.15),
        stand.height,
        np.tan(np.radians(design.most_lean) * rng.random(count) ** 2) * turns(count, rng),
        rng.uniform(0, 0.12, count) * turns(count, rng),
        rng.uniform(0, design.ovality, count) * turns(count, rng),
    )
    return [TrueStem(*row) for row in zip(*(column.tolist() for column in columns))]


def _crown(stem: TrueStem, design: PlotDesign, rng: np.random.Generator) -> Array:
    """Bare branches low on the stem, and leafy ones in its upper half."""
    height = rng.uniform(design.lowest_branch, 0.9 * stem.height, _BRANCHES_PER_STEM)
    leafy = height > stem.height / 2
    length = rng.uniform(0.5, 1.3, len(height)) * np.where(leafy, 1 + 3 * stem.diameter, 1)
    foot, out = stem.centre_at(height), turns(len(height), rng) * length
    starts = np.c_[foot.real, foot.imag, stem.ground + height]
    spans = np.c_[out.real, out.imag, length * rng.uniform(-0.3, 0.9, len(height))]
    branches = chains(starts, spans, rng.uniform(0.01, 0.025, len(height)) * (1 + leafy))
    tips = np.repeat((starts + 0.8 * spans)[leafy], _LEAVES_PER_BRANCH, axis=0)
    leaves = np.c_[rng.normal(tips, 0.4), rng.uniform(0.04, 0.1, len(tips))]
    return np.concatenate([branches, leaves])


def _shrub(place: complex, design: PlotDesign, ground: Ground, rng: np.random.Generator) -> Array:
    foot = np.array([place.real, place.imag, 0])
    foot[2] = ground.elevation(foot[:1], foot[1:2])[0]
    width, height = rng.uniform(0.3, 0.9), rng.uniform(0.6, 2.2)
    if rng.random() < design.solid_shrubs:
        return np.array([[*foot[:2], foot[2] + 0.8 * width, width]])
    spans = rng.normal((0, 0, 0.8 * height), (width / 2, width / 2, 0.1), (_TWIGS_PER_SHRUB, 3))
    twigs = chains(np.tile(foot, (len(spans), 1)), spans, rng.uniform(0.005, 0.012, len(spans)))
    within = rng.normal(size=(_LEAVES_PER_SHRUB, 3))
    within *= (rng.random(len(within)) ** (1 / 3) / np.linalg.norm(within, axis=1))[:, None]
    centres = foot + (0, 0, 0.6 * height) + within * (width, width, 0.4 * height)
    return np.concatenate([twigs, np.c_[centres, rng.uniform(0.01, 0.03, len(centres))]])


def chains(starts: Array, spans: Array, radius: Array) -> Array:
    counts = np.ceil(np.linalg.norm(spans, axis=1) / (1.2 * radius)).astype(np.int64)
    chain = np.repeat(np.arange(len(counts)), counts)
    along = (np.arange(len(chain)) - (np.cumsum(counts) - counts)[chain]) / counts[chain]
    return np.c_[starts[chain] + spans[chain] * along[:, None], radius[chain]]
