"""Stands of one or two storeys with solid crowns of known shape, and clouds of them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from crownwise.core.arrays import Array
from crownwise.core.points import GROUND_CLASS, Points
from crownwise.core.samples.forest import Stand, spaced

#: Radius as a share of the widest, from the top (0) to the base (1) of the crown.
_DEPTHS = np.linspace(0, 1, 201)
PROFILES = {
    "cone": _DEPTHS,
    "ellipsoid": np.sqrt(1 - (2 * _DEPTHS - 1) ** 2),
    "dome": np.sqrt(1 - (1 - _DEPTHS) ** 2),
    "paraboloid": np.sqrt(_DEPTHS),
    "spindle": np.interp(_DEPTHS, (0, 0.75, 1), (0, 1, 0.3)),
}
#: Where a crown's points lie: on the side that faces the sky, all round, or all through it.
FILLINGS = ("upper", "shell", "volume")
_CANDIDATES_PER_M2 = 0.3
_STEM_RADIUS = 0.2


@dataclass(frozen=True)
class Storey:
    """Trees of one shape. Pairs are the least and the most, in metres."""

    shape: str
    height: tuple[float, float]
    radius: tuple[float, float]
    #: Crown length as a share of the height.
    length: float
    #: The least distance of two stems, as a share of the sum of their crown radii.
    spacing: float = 0.9
    #: The share of the places that hold a tree.
    stocking: float = 1.0

    def plant(self, size: float, rng: np.random.Generator) -> Crowns:
        """A square of `size` metres from (0, 0)."""
        count = int(_CANDIDATES_PER_M2 * size**2)
        x, y = rng.uniform(0, size, (2, count))
        vigour = rng.random(count)
        height = np.interp(vigour, (0, 1), self.height)
        radius = np.interp((vigour + rng.random(count)) / 2, (0, 1), self.radius)
        length = height * self.length * rng.uniform(0.85, 1.15, count)
        stand = Stand(x, y, height, radius, length, np.full(count, self.shape == "cone"))
        stand = spaced(stand, self.spacing)
        return Crowns(stand[rng.random(len(stand)) < self.stocking], self.shape)


class Crowns(NamedTuple):
    stand: Stand
    shape: str

    def volumes(self) -> Array:
        fullness = np.mean(PROFILES[self.shape] ** 2)
        return np.pi * self.stand.crown_radius**2 * self.stand.crown_length * fullness

    def over(self, x: Array, y: Array, z: Array) -> Array:
        """How many of these crowns lie wholly above each point."""
        stand, order, count = self.stand, np.argsort(x), np.zeros(len(x), np.int64)
        x, y, z = x[order], y[order], z[order]
        bases = stand.height - stand.crown_length
        for east, north, radius, base in zip(stand.x, stand.y, stand.crown_radius, bases):
            strip = slice(*x.searchsorted([east - radius, east + radius]))
            inside = (x[strip] - east) ** 2 + (y[strip] - north) ** 2 < radius**2
            count[strip] += inside & (z[strip] < base)
        over = np.empty_like(count)
        over[order] = count
        return over


@dataclass(frozen=True)
class Scan:
    """How crowns become points."""

    filling: str = "upper"
    #: Points per square metre, the ground's included.
    density: float = 15.0
    #: The share of the points that is left beneath a crown.
    transmission: float = 0.4
    #: Scatter of every point, in metres.
    noise: float = 0.05
    #: How far the outline of a crown swings, as a share of its radius.
    lobes: float = 0.0
    #: Points per metre of stem.
    stems: float = 0.0
    #: The share of the points that floats anywhere below the tallest top.
    strays: float = 0.0

    def points(self, storeys: list[Crowns], size: float, rng: np.random.Generator) -> Points:
        """A normalised cloud without return numbers over a square from (0, 0)."""
        wanted = int(self.density * size**2)
        ground = np.r_[rng.uniform(0, size, (2, 2 * wanted)), np.zeros((1, 2 * wanted))]
        xyz = np.hstack([ground, *(self._foliage(crowns, rng) for crowns in storeys)])
        is_ground = np.arange(xyz.shape[1]) < ground.shape[1]
        shade = sum(crowns.over(*xyz) for crowns in storeys)
        seen = rng.random(len(is_ground)) < self.transmission**shade
        seen &= ((xyz[:2] >= 0) & (xyz[:2] < size)).all(axis=0)
        kept = rng.permutation(np.flatnonzero(seen))[:wanted]
        strays = rng.random((3, int(self.strays * wanted))) * [[size], [size], [xyz[2].max()]]
        xyz = np.hstack([xyz[:, kept], strays, *(self._stems(c.stand, rng) for c in storeys)])
        x, y, z = xyz + rng.normal(0, self.noise, xyz.shape)
        classes = np.ones(len(x), np.uint8)
        classes[: len(kept)][is_ground[kept]] = GROUND_CLASS
        return Points(x, y, z.astype(np.float32), classes, np.zeros(len(x), np.uint8))

    def _foliage(self, crowns: Crowns, rng: np.random.Generator) -> Array:
        stand, profile = crowns.stand, PROFILES[crowns.shape]
        counts = rng.poisson(2 * self.density * np.pi * stand.crown_radius**2)
        trees = np.repeat(np.arange(len(stand)), counts)
        weights = {
            "upper": np.gradient(profile**2).clip(0),
            "shell": profile * np.hypot(np.gradient(profile, _DEPTHS), 3) + 1e-9,
            "volume": profile**2,
        }[self.filling]
        depth = np.interp(rng.random(len(trees)), np.cumsum(weights) / weights.sum(), _DEPTHS)
        out = np.interp(depth, _DEPTHS, profile) * stand.crown_radius[trees]
        if self.filling == "volume":
            out *= np.sqrt(rng.random(len(trees)))
        angle = rng.uniform(0, 2 * np.pi, len(trees))
        phase = rng.uniform(0, 2 * np.pi, len(stand))[trees]
        out *= 1 + self.lobes * np.sin(3 * angle + phase + 4 * depth)
        z = stand.height[trees] - depth * stand.crown_length[trees]
        x, y = stand.x[trees] + out * np.cos(angle), stand.y[trees] + out * np.sin(angle)
        return np.array([x, y, z])

    def _stems(self, stand: Stand, rng: np.random.Generator) -> Array:
        bare = stand.height - stand.crown_length
        trees = np.repeat(np.arange(len(stand)), rng.poisson(self.stems * bare))
        east, north = rng.uniform(-_STEM_RADIUS, _STEM_RADIUS, (2, len(trees)))
        z = bare[trees] * rng.random(len(trees))
        return np.array([stand.x[trees] + east, stand.y[trees] + north, z])


def random_two_storeys(
    size: float, rng: np.random.Generator, density: float = 15.0, understorey: bool = True
) -> tuple[Crowns, Crowns, Points]:
    """The upper trees, the lower trees and their cloud. Every property is drawn anew."""
    shapes = [str(shape) for shape in rng.choice(list(PROFILES), 2)]
    tall, wide = rng.uniform(22, 32), rng.uniform(2.4, 5.5)
    upper = Storey(
        shapes[0],
        (tall - rng.uniform(1, 4), tall + 3),
        (0.85 * wide, 1.15 * wide),
        rng.uniform(0.25, 0.5),
        rng.uniform(0.7, 1.2),
    )
    lowest_base = upper.height[0] * (1 - 1.15 * upper.length)
    small, narrow = min(lowest_base - 1, rng.uniform(7, 15)), rng.uniform(1.1, 2.6)
    lower = Storey(
        shapes[1],
        (0.6 * small, small),
        (0.85 * narrow, 1.15 * narrow),
        rng.uniform(0.4, 0.7),
        rng.uniform(0.9, 1.4),
        rng.uniform(0.4, 1) * understorey,
    )
    scan = Scan(
        str(rng.choice(FILLINGS)),
        density,
        rng.uniform(0.15, 0.7),
        rng.uniform(0.02, 0.15),
        rng.uniform(0, 0.12),
        rng.choice([0, 0, 1.5]),
        rng.choice([0, 0, 0.005]),
    )
    storeys = [upper.plant(size, rng), lower.plant(size, rng)]
    return storeys[0], storeys[1], scan.points(storeys, size, rng)


def many_peaked(x: float, y: float, radius: float, peaks: int, rng: np.random.Generator) -> Crowns:
    """One broad crown of 25 m, made of overlapping ellipsoids that each have their own top."""
    angle = 2 * np.pi * (np.arange(peaks) / peaks + rng.random())
    out = radius * rng.uniform(0.3, 0.42, peaks)
    height = 25 - rng.uniform(0, 1, peaks)
    places = x + out * np.cos(angle), y + out * np.sin(angle)
    return Crowns(
        Stand(*places, height, radius - out, height - 15, np.zeros(peaks, bool)), "ellipsoid"
    )
