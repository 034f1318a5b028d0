"""A mixed forest on a slope, with gaps and an understorey."""

from __future__ import annotations

from dataclasses import dataclass, fields

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Array
from ..geometry.polygon_points import near_segments, points_in_polygons
from ..geometry.polygons import single_rings
from ..raster.reducers import first_come

_CANDIDATES_PER_M2 = 0.35
_UNDERSTOREY_PER_M2 = 0.008
_SQUARE_METRES_PER_GAP = 4000
# Neighbours stand at least this share of the sum of their crown radii apart.
_SPACING = 0.72
_AGES, _RIDE_REACH = np.array([1.2, 0.85, 0.55, 1.05]), 5.0


@dataclass(frozen=True)
class Stand:
    """Trees as parallel arrays, in metres. Conifers are cones, broadleaves half ellipsoids."""

    x: Array
    y: Array
    height: Array
    crown_radius: Array
    crown_length: Array
    conifer: Array

    def __len__(self) -> int:
        return len(self.x)

    def __getitem__(self, chosen: Array) -> Stand:
        return Stand(*(getattr(self, f.name)[chosen] for f in fields(self)))

    def __add__(self, other: Stand) -> Stand:
        return Stand(*(np.r_[getattr(self, f.name), getattr(other, f.name)] for f in fields(self)))

    def crown_surface(self, trees: Array, distance: Array) -> Array:
        """Height of the crowns `trees` at a distance from their stems."""
        out = np.minimum(distance / self.crown_radius[trees], 1)
        drop = np.where(self.conifer[trees], out**1.2, 1 - np.sqrt(1 - out**2))
        return self.height[trees] - self.crown_length[trees] * drop

    def overtopped(self) -> Array:
        """Which trees have their top under another crown."""
        trees, others, distance = self.crowns_over(self.x, self.y)
        covered = (trees != others) & (self.crown_surface(others, distance) > self.height[trees])
        return np.isin(np.arange(len(self)), trees[covered])

    def crowns_over(self, x: Array, y: Array, slack: float = 1.0) -> tuple[Array, Array, Array]:
        """Each pair of a place and a tree within `slack` crown radii, and their distance."""
        pairs = cKDTree(np.c_[x, y]).sparse_distance_matrix(
            cKDTree(np.c_[self.x, self.y]),
            self.crown_radius.max(initial=0) * slack,
            output_type="ndarray",
        )
        pairs = pairs[pairs["v"] < self.crown_radius[pairs["j"]] * slack]
        pairs = pairs[np.lexsort((pairs["j"], pairs["i"]))]
        return pairs["i"], pairs["j"], pairs["v"]

    def columns(self) -> dict[str, Array]:
        """The fields of the layer of true trees."""
        dbh_cm = 0.55 * self.height**1.15 + 3.2 * self.crown_radius - 3
        return {
            "height": self.height.round(2),
            "dbh_cm": dbh_cm.round(1),
            "species": np.where(self.conifer, "spruce", "beech"),
            "crown_radius": self.crown_radius.round(2),
            "crown_base": (self.height - self.crown_length).round(2),
            "overtopped": self.overtopped(),
        }


def hillside(x: Array, y: Array) -> Array:
    """Ground elevation: a slope of about 15 degrees with a gully and some bumps."""
    return 620 + 0.22 * x + 0.12 * y + 3 * np.sin(x / 23 + y / 41) + np.cos(y / 11)


def stand_corners(size: float) -> Array:
    """Closed rings (4, 5, 2) of four stands that share the square along two slanting tracks."""
    middle, south, east, north, west = (0.55, 0.45), (0.4, 0), (1, 0.6), (0.65, 1), (0, 0.4)
    rings = [
        [west, middle, north, (0, 1), west],
        [middle, east, (1, 1), north, middle],
        [(0, 0), south, middle, west, (0, 0)],
        [south, (1, 0), east, middle, south],
    ]
    return np.array(rings) * size


def grow_forest(size: float, rng: np.random.Generator, has_ages: bool = False) -> Stand:
    """A square of `size` metres from (0, 0). Conifers prevail uphill, broadleaves downhill.

    If it `has_ages`, its four stands differ in height, with rides between them.
    """
    x, y = rng.uniform(0, size, (2, int(_CANDIDATES_PER_M2 * size**2)))
    vigour = 25 + 4 * np.sin(x / 31 + rng.uniform(0, 6)) * np.cos(y / 37)
    heights = (vigour + rng.normal(0, 3, len(x))).clip(12)
    if has_ages:
        rings = stand_corners(size)
        stands = single_rings(rings[..., 0], rings[..., 1])
        tree, stand = points_in_polygons(x, y, stands, stands.boxes())
        heights[tree] *= _AGES[stand]
        rides = np.stack([rings[:2, :2].reshape(-1, 2), rings[:2, 1:3].reshape(-1, 2)], 1)
        rides = np.r_[rides[:3], rings[2:3, 1:3]]
        is_kept = ~near_segments(np.c_[x, y], rides, _RIDE_REACH)
        x, y, heights = x[is_kept], y[is_kept], heights[is_kept]
    upper = shaped(x, y, heights, rng.random(len(x)) < 0.15 + 0.6 * x / size, rng)
    gaps = rng.uniform(0, size, (max(round(size**2 / _SQUARE_METRES_PER_GAP), 1), 2))
    distance, gap = cKDTree(gaps).query(np.c_[x, y])
    upper = spaced(upper[distance > rng.uniform(7, 13, len(gaps))[gap]])
    x, y = rng.uniform(0, size, (2, int(_UNDERSTOREY_PER_M2 * size**2)))
    lower = shaped(x, y, rng.uniform(3, 10, len(x)), rng.random(len(x)) < 0.4, rng)
    return upper + spaced(lower)


def spaced(candidates: Stand, spacing: float = _SPACING) -> Stand:
    """Plant the candidates in order, leaving out each that would crowd an earlier one."""
    radius, places = candidates.crown_radius, np.c_[candidates.x, candidates.y]
    pairs = cKDTree(places).query_pairs(2 * radius.max(initial=0) * spacing, output_type="ndarray")
    apart = np.hypot(*(places[pairs[:, 0]] - places[pairs[:, 1]]).T)
    earlier, later = pairs[apart < spacing * radius[pairs].sum(axis=1)].T
    return candidates[first_come(earlier, later, len(candidates))]


def shaped(x: Array, y: Array, height: Array, conifer: Array, rng: np.random.Generator) -> Stand:
    radius = np.where(conifer, 0.9 + 0.085 * height, 1.1 + 0.135 * height)
    length = height * np.where(conifer, 0.5, 0.3)
    vary = rng.uniform(0.85, 1.15, (2, len(x)))
    return Stand(x, y, height, radius * vary[0], length * vary[1], conifer)
