"""Random stands: where the trees stand, and how large and of which kind they are."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import NamedTuple

import numpy as np
from scipy import ndimage
from scipy.spatial import cKDTree

from crownwise.core.arrays import Array

#: Metres along the side of a simulated square.
SIDE = 48.0
WIDEST_RADIUS = 15.0
_MOST_CANDIDATES = 5000
Range = tuple[float, float]


@dataclass(frozen=True)
class Stand:
    """One value per tree, in metres from the north-west corner."""

    south: Array
    east: Array
    height: Array
    radius: Array
    is_conifer: Array

    def __len__(self) -> int:
        return len(self.height)

    def __getitem__(self, chosen: Array) -> Stand:
        return Stand(*(getattr(self, each.name)[chosen] for each in fields(self)))


class Kind(NamedTuple):
    """A type of vegetation. Each stand draws its own values from the ranges."""

    share: float
    height: Range
    conifers: Range
    #: A broadleaf's radius over its height to the power of 0.7.
    width: Range
    #: How far the heights within a stand reach below its tallest, as a share.
    unevenness: Range
    #: The share of the land on which trees stand.
    cover: Range
    #: Metres between the trees of a row; None for a natural stand.
    spacing: Range | None = None
    #: Giants above the canopy per square.
    emergents: float = 0.1
    #: The share of the trees that is left, so that they stand free.
    left: Range = (1, 1)


KINDS = {
    "conifers": Kind(0.17, (12, 55), (0.9, 1.3), (0.26, 0.55), (0.15, 0.8), (0.5, 1.3)),
    "open conifers": Kind(0.10, (10, 55), (0.8, 1.2), (0.3, 0.62), (0.5, 0.95), (0.15, 0.7)),
    "mixed": Kind(0.18, (14, 40), (0.2, 0.8), (0.25, 0.58), (0.15, 0.7), (0.7, 1.4)),
    "broadleaves": Kind(0.15, (12, 38), (-0.2, 0.1), (0.32, 0.78), (0.08, 0.5), (0.7, 1.5)),
    "rain forest": Kind(0.10, (16, 42), (-1, 0), (0.4, 0.8), (0.25, 0.6), (0.95, 1.6), None, 1.2),
    "savanna and parks": Kind(0.10, (4, 26), (-0.6, 0.4), (0.55, 1.2), (0.2, 0.8), (0.1, 0.7)),
    "young": Kind(0.07, (2.5, 12), (-0.4, 1.4), (0.25, 0.65), (0.2, 0.7), (0.3, 1.3)),
    "thicket": Kind(0.025, (0.6, 6), (-0.4, 1.4), (0.2, 0.5), (0.2, 0.6), (0.3, 1.3)),
    "plantation": Kind(0.06, (4, 32), (0, 2), (0, 0), (0.05, 0.3), (0.8, 2), (1.7, 6), 0),
    "close rows": Kind(0.015, (0.8, 9), (0, 2), (0, 0), (0.05, 0.3), (0.8, 2), (0.9, 2.2), 0),
    "orchard": Kind(0.03, (3, 26), (-2, 0), (0, 0), (0.05, 0.3), (0.8, 2), (4, 14), 0),
    "umbrellas": Kind(0.05, (3, 13), (-2, 0), (1.1, 2.6), (0.1, 0.5), (0.2, 0.9), None, 0),
    # As the network sees them, before and after they are enlarged.
    "seedlings": Kind(
        0.05, (1.5, 8), (-0.4, 1.4), (0.18, 0.7), (0.1, 0.6), (0.7, 1.3), None, 0, (0.01, 0.3)
    ),
    "tall conifers": Kind(
        0.02, (50, 85), (0.9, 1.3), (0.24, 0.42), (0.2, 0.8), (0.5, 1.3), None, 0
    ),
}


def log_uniform(rng: np.random.Generator, low: float, high: float) -> float:
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def random_stand(rng: np.random.Generator) -> Stand:
    """One kind of vegetation, or two that meet along a straight edge."""
    stand = _one_kind(rng)
    if rng.random() < 0.8:
        return stand
    other, angle = _one_kind(rng), rng.uniform(0, 2 * np.pi)
    sides = [
        (each.south - SIDE / 2) * np.cos(angle) + (each.east - SIDE / 2) * np.sin(angle) > 0
        for each in (stand, other)
    ]
    return _joined(stand[sides[0]], other[~sides[1]])


def crowded_stand(rng: np.random.Generator) -> Stand:
    """Tall, slim trees in clumps, as in unthinned temperate and boreal forest."""
    kind = Kind(1, (14, 38), (-0.1, 1.2), (0.19, 0.36), (0.15, 0.55), (0.6, 1.3))
    stand = _on_cover(
        rng, _scattered(rng, kind, rng.uniform(*kind.height)), rng.uniform(*kind.cover)
    )
    stand = _spaced(stand, rng.uniform(0.38, 0.6))
    return stand[rng.random(len(stand)) < rng.uniform(0.55, 1)]


def flat_stand(rng: np.random.Generator) -> Stand:
    """Crowns up to five times as wide as they are tall, which look much like roofs."""
    kind = Kind(1, (3, 12), (-2, 0), (2.2, 4.2), (0.1, 0.5), (0.2, 0.9))
    stand = _scattered(rng, kind, rng.uniform(*kind.height))
    return _spaced(stand, rng.uniform(0.6, 1.3))


def seedling_stand(rng: np.random.Generator) -> Stand:
    return _one_kind(rng, [KINDS["seedlings"]])


def _one_kind(rng: np.random.Generator, kinds: Sequence[Kind] = tuple(KINDS.values())) -> Stand:
    shares = np.array([each.share for each in kinds])
    kind = kinds[rng.choice(len(kinds), p=shares / shares.sum())]
    top = rng.uniform(*kind.height)
    if kind.spacing:
        return _on_cover(rng, _rows(rng, kind, top), rng.uniform(*kind.cover))
    stand = _on_cover(rng, _scattered(rng, kind, top), rng.uniform(*kind.cover))
    stand = stand[rng.random(len(stand)) < log_uniform(rng, *kind.left)]
    count = rng.poisson(kind.emergents) if top > 15 else 0
    south, east = rng.uniform(0, SIDE, (2, count))
    giants = Stand(
        south,
        east,
        top * rng.uniform(1.05, 1.55, count),
        rng.uniform(6, WIDEST_RADIUS, count),
        np.zeros(count, bool),
    )
    return _spaced(_joined(giants, stand), rng.uniform(0.4, 0.75))


def _scattered(rng: np.random.Generator, kind: Kind, top: float) -> Stand:
    """More trees than there is room for."""
    width, unevenness = rng.uniform(*kind.width), rng.uniform(*kind.unevenness)
    typical = 0.8 * width * (top * (1 - unevenness / 2)) ** 0.7
    crowding = rng.uniform(0.4, 1.0) if kind.cover[1] < 1 else rng.uniform(1.0, 2.0)
    count = min(int(crowding * (SIDE + 10) ** 2 / typical**2) + 1, _MOST_CANDIDATES)
    south, east = rng.uniform(-5, SIDE + 5, (2, count))
    # Trees of one age grow in groups.
    grouped = rng.random()
    rank = grouped * _patches(rng, south, east) + (1 - grouped) * rng.random(count)
    height = top * (1 - unevenness * rank) * rng.normal(1, 0.04, count)
    is_conifer = rng.random(count) < rng.uniform(*kind.conifers)
    slimness = np.where(is_conifer, rng.uniform(0.6, 0.85), 1)
    radius = width * slimness * height**0.7 * rng.lognormal(0, rng.uniform(0.1, 0.3), count)
    return Stand(south, east, height, radius.clip(0.25, WIDEST_RADIUS), is_conifer)


def _rows(rng: np.random.Generator, kind: Kind, top: float) -> Stand:
    along = log_uniform(rng, *kind.spacing or (1, 1))
    across, angle = along * rng.choice([1, rng.uniform(1, 2)]), rng.choice([0, rng.uniform(0, 3)])
    a, b = np.meshgrid(*(np.arange(-40 + rng.random() * x, 40, x) for x in (along, across)))
    turned = (a + 1j * b).ravel() * np.exp(1j * angle) + SIDE / 2 * (1 + 1j)
    south, east = rng.normal([turned.real, turned.imag], along * rng.uniform(0, 0.12))
    count = len(south)
    size = 1 - rng.uniform(*kind.unevenness) * rng.random(count)
    height = min(max(top, 0.5 * along), 8 * along) * size
    radius = along * rng.uniform(0.35, 0.75) * size * rng.lognormal(0, 0.07, count)
    is_conifer = np.full(count, rng.random() < rng.uniform(*kind.conifers))
    inside = np.maximum(np.abs(south - SIDE / 2), np.abs(east - SIDE / 2)) < SIDE / 2 + along
    alive = rng.random(count) > rng.choice([0, 0.05, 0.25])
    return Stand(south, east, height, radius, is_conifer)[inside & alive]


def _patches(rng: np.random.Generator, south: Array, east: Array) -> Array:
    """Values from 0 to 1 that are alike at places near each other."""
    field = ndimage.gaussian_filter(rng.normal(size=(32, 32)), rng.uniform(0.8, 3), mode="wrap")
    values = ndimage.map_coordinates(field, [south / 2 + 3, east / 2 + 3], order=1, mode="wrap")
    return np.argsort(np.argsort(values)) / max(len(values), 1)


def _on_cover(rng: np.random.Generator, stand: Stand, cover: float) -> Stand:
    thinned = rng.random(len(stand)) < (cover + 0.3 if cover < 0.7 else 1)
    return stand[(_patches(rng, stand.south, stand.east) < cover) & thinned]


def _spaced(stand: Stand, closeness: float) -> Stand:
    """Of two trees nearer than `closeness` times their radii together, the first stays."""
    places = np.c_[stand.south, stand.east]
    if len(stand) < 2:
        return stand
    reach = 2 * closeness * stand.radius.max()
    first, second = cKDTree(places).query_pairs(reach, output_type="ndarray").T
    gap = np.hypot(*(places[first] - places[second]).T)
    clash = gap < closeness * (stand.radius[first] + stand.radius[second])
    first, second, kept = first[clash], second[clash], np.ones(len(stand), bool)
    while len(first):
        is_settled = ~np.isin(first, second)
        kept[second[is_settled]] = False
        open_pairs = kept[first] & kept[second]
        first, second = first[open_pairs], second[open_pairs]
    return stand[kept]


def _joined(one: Stand, other: Stand) -> Stand:
    return Stand(*(np.r_[getattr(one, x.name), getattr(other, x.name)] for x in fields(Stand)))
