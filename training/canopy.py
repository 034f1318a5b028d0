"""The true surface of a stand: ragged cones and lobed domes, one hiding the other."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy import ndimage
from scipy.spatial import cKDTree

from crownwise.core.arrays import Array
from crownwise.core.ranges import ranges
from crownwise.core.raster.reducers import raise_to_max

from .stands import SIDE, Stand, log_uniform

#: Metres, and the cells along a square's side.
FINE_CELL = 0.25
FINE_SIDE = round(SIDE / FINE_CELL)
_TEXTURE_SIDE, _LOBE_TEXELS = 512, 16
_LABEL_BITS = 14


class Canopy(NamedTuple):
    """Rasters of fine cells, and one value per tree."""

    heights: Array
    #: Tree `i` has the label `i + 1`.
    labels: Array
    #: The chance that a pulse passes through the crown there.
    openness: Array
    #: Square metres of each whole crown, hidden parts included.
    areas: Array
    #: Metres south and east (2, n) of each tip.
    tips: Array


@lru_cache(maxsize=1)
def _textures() -> tuple[Array, Array]:
    """Lobes (0 on a lobe, about 1 between lobes) and smooth noise. Both repeat at their edges."""
    rng, side = np.random.default_rng(0), _TEXTURE_SIDE
    seeds = np.indices((side // _LOBE_TEXELS,) * 2).reshape(2, -1).T * _LOBE_TEXELS
    seeds = (seeds + rng.normal(0, 0.33 * _LOBE_TEXELS, seeds.shape)) % side
    apart, nearest = cKDTree(seeds, boxsize=side).query(np.indices((side, side)).reshape(2, -1).T)
    lobes = (apart / (0.6 * _LOBE_TEXELS)).clip(0, 1.3) ** 2 + 0.7 * rng.random(len(seeds))[nearest]
    noise = ndimage.gaussian_filter(rng.normal(size=(side, side)), _LOBE_TEXELS / 4, mode="wrap")
    return (lobes - 0.35).astype(np.float32), (noise / noise.std()).ravel().astype(np.float32)


def _sample(texture: Array, south: Array, east: Array, grain: Array | float) -> Array:
    """With features about `grain` metres apart."""
    row, col = (
        (v * (_LOBE_TEXELS / grain)).astype(np.int32) & (_TEXTURE_SIDE - 1) for v in (south, east)
    )
    return texture[row * _TEXTURE_SIDE + col]


def smooth_noise(rng: np.random.Generator, grain: float) -> Array:
    """A fine raster with a standard deviation of 1."""
    south, east = np.indices((FINE_SIDE,) * 2) * FINE_CELL + rng.uniform(0, 500, (2, 1, 1))
    return _sample(_textures()[1], south, east, grain)


def render(rng: np.random.Generator, stand: Stand, is_crowded: bool = False) -> Canopy:
    """Crowded broadleaves are more pointed and less lobed than those with room."""
    count, is_conifer = len(stand), stand.is_conifer
    tree, row, col = _cells_near(stand)

    def each(conifer: tuple[float, float], broadleaf: tuple[float, float]) -> Array:
        """Per cell: its tree's value, near the one that the stand has for that kind of tree."""
        typical = np.where(is_conifer, rng.uniform(*conifer), rng.uniform(*broadleaf))
        return (typical * rng.lognormal(0, 0.18, count)).astype(np.float32)[tree]

    def per_cell(values: Array) -> Array:
        return values.astype(np.float32)[tree]

    # Some stands are as plain as a drawing, others as ragged as old growth.
    wildness = 0.15 * rng.random() if rng.random() < 0.1 else rng.uniform(0.6, 1.3)
    wildness *= 0.65 if is_crowded else 1
    lobes, noise = _textures()
    radius, height = per_cell(stand.radius), per_cell(stand.height)
    south = (row.astype(np.float32) + 0.5) * FINE_CELL - per_cell(stand.south)
    east = (col.astype(np.float32) + 0.5) * FINE_CELL - per_cell(stand.east)
    own = (
        south + per_cell(rng.uniform(50, 500, count)),
        east + per_cell(rng.uniform(50, 500, count)),
    )
    lobe_size = np.maximum(radius * each((0.35, 0.6), (0.35, 0.85)), 0.8).clip(0, 6)
    lobe = _sample(lobes, *own, lobe_size)
    stretch, shear = (per_cell(v) for v in rng.normal(0, 0.11 * wildness, (2, count)))
    u, v = (south * (1 + stretch) + east * shear) / radius, east * (1 - stretch) / radius
    ragged = 0.11 * _sample(noise, *own, 1.6 * radius) + 0.17 * (lobe - 0.3)
    rim = np.hypot(u, v) * (1 + wildness * ragged).clip(0.8)

    lean = rng.normal(0, np.where(is_conifer, 0.1, 0.2) * wildness, (2, count)).clip(-0.4, 0.4)
    inward = (1 - rim).clip(0)
    out = np.hypot(u - per_cell(lean[0]) * inward, v - per_cell(lean[1]) * inward)
    out = (out * rim / np.maximum(np.hypot(u, v), 1e-3)).clip(0, 1)
    pointed, full = (
        each((1.0, 1.8), (1.4, 2.2) if is_crowded else (1.8, 2.7)),
        each((1.0, 1.25), (1.0, 2.0)),
    )
    depth = np.minimum(
        radius * each((1.2, 4.0), (0.9, 2.6) if is_crowded else (0.35, 1.5)),
        height * each((0.6, 0.85), (0.5, 0.7)),
    )
    z = height - depth * (1 - (1 - out**pointed).clip(0) ** (1 / full))
    z -= (
        wildness
        * each((0.4, 1.8), (0.25, 1.0))
        * lobe_size
        * (0.7 * height / radius).clip(0, 1)
        * lobe
        * (0.25 + out).clip(0, 1)
        * (per_cell(np.where(is_conifer, 0, 1)) * (1 - out) + out)
    )
    tufts = _sample(lobes, own[1], own[0], log_uniform(rng, 0.8, 1.8))
    z -= wildness * each((0.3, 1.6), (0.15, 1.0)) * tufts * (0.3 + out) * (height / 15).clip(0, 1)

    inside = np.flatnonzero((rim < 1) & (z > 0.1))
    best = np.zeros(FINE_SIDE**2, np.int64)
    cells = (row * FINE_SIDE + col)[inside]
    keys = ((z[inside] * 1000).astype(np.int64) << _LABEL_BITS) + tree[inside] + 1
    raise_to_max(best, cells, keys)
    openness = np.zeros(FINE_SIDE**2, np.float32)
    shown = inside[best[cells] == keys]
    openness[cells[best[cells] == keys]] = (each((0.7, 1.4), (0.5, 1.2)) * (0.5 + rim**3))[shown]
    shape = FINE_SIDE, FINE_SIDE
    return Canopy(
        ((best >> _LABEL_BITS) / 1000).astype(np.float32).reshape(shape),
        (best & ((1 << _LABEL_BITS) - 1)).reshape(shape),
        openness.reshape(shape),
        np.pi * stand.radius**2,
        np.array([stand.south, stand.east]) + lean * stand.radius,
    )


def _cells_near(stand: Stand) -> tuple[Array, Array, Array]:
    """Tree, row and column of the cells in a disc a little wider than each crown."""

    def span(middle: Array, reach: Array) -> tuple[Array, Array]:
        ends = ((middle + sign * reach) / FINE_CELL + 0.5 for sign in (-1, 1))
        first, last = (end.clip(0, FINE_SIDE).astype(np.int64) for end in ends)
        return ranges(first, last)

    reach = 1.25 * stand.radius
    tree, row = span(stand.south, reach)
    aside = (row + 0.5) * FINE_CELL - stand.south[tree]
    line, col = span(stand.east[tree], np.sqrt((reach[tree] ** 2 - aside**2).clip(0)))
    return tree[line], row[line], col
