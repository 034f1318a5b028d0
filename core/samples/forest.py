"""A mixed forest on a slope, with gaps and an understorey."""

from __future__ import annotations

from dataclasses import dataclass, fields

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Array
from ..raster.reducers import first_come

_CANDIDATES_PER_M2 = 0.35
_UNDERSTOREY_PER_M2 = 0.008
_SQUARE_METRES_PER_GAP = 4000
# Neighbours stand at least this share of the sum of their crown radii apart.
_SPACING = 0.72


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


def grow_forest(size: float, rng: np.random.Generator) -> Stand:
    """A square of `size` metres from (0, 0). Conifers prevail uphill, broadleaves downhill."""
    x, y = rng.uniform(0, size, (2, int(_CANDIDATES_PER_M2 * size**2)))
    vigour = 25 + 4 * np.sin(x / 31 + rng.uniform(0, 6)) * np.cos(y / 37)
    heights = (vigour + rng.normal(0, 3, len(x))).clip(12)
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
