"""Generated estates whose stands and trees are known, and patchworks of real canopy."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

import numpy as np
from osgeo import gdal
from scipy import ndimage
from scipy.spatial import cKDTree

from crownwise.core.arrays import Array
from crownwise.core.io.frame import horizontal_crs
from crownwise.core.raster.reducers import highest
from crownwise.core.samples.forest import Stand, shaped, spaced

CRS, WEST, SOUTH = "EPSG:25832", 420_000.0, 5_310_000.0


class Estate(NamedTuple):
    """Rasters of 1 m, north up. The trees are in metres from the south-west corner."""

    heights: Array
    #: From 1; 0 on roads.
    stands: Array
    trees: Stand
    dbh: Array

    def save(self, path: Path) -> Path:
        side = len(self.heights)
        raster = gdal.GetDriverByName("GTiff").Create(str(path), side, side, 1, gdal.GDT_Float32)
        raster.SetGeoTransform((WEST, 1, 0, SOUTH + side, 0, -1))
        raster.SetProjection(horizontal_crs(CRS))
        raster.GetRasterBand(1).WriteArray(self.heights)
        return path


def _waves(side: int, metres: float, rng: np.random.Generator) -> Array:
    """Smooth noise with a standard deviation of 1."""
    coarse = ndimage.gaussian_filter(rng.normal(size=(side // 4 + 1,) * 2), metres / 4, mode="wrap")
    return np.asarray(ndimage.zoom(coarse / coarse.std(), 4, order=1)[:side, :side])


def _parcels(side: int, rng: np.random.Generator) -> Array:
    """Stands of 1 to 15 ha. A third of their borders are rides or roads of 2 to 10 m."""
    count = max(round(side**2 / rng.uniform(25_000, 70_000)), 3)
    seeds, bend = rng.uniform(0, side, (count, 2)), rng.uniform(0, 14)
    places = np.indices((side, side)) + bend * np.array([_waves(side, 40, rng) for _ in range(2)])
    far, near = cKDTree(seeds).query(places.reshape(2, -1).T, 2)
    one, other = np.sort(near, axis=1).T
    widths = rng.uniform(2, 10, (count, count)) * (rng.random((count, count)) < 1 / 3)
    to_border = (far[:, 1] ** 2 - far[:, 0] ** 2) / 2 / np.hypot(*(seeds[one] - seeds[other]).T)
    return np.where(to_border < widths[one, other] / 2, 0, near[:, 0] + 1).reshape(side, side)


def grow_estate(seed: int, side: int = 600) -> Estate:
    """Each stand has its own age, stocking, mixture, unevenness and gaps. Some are in rows."""
    rng = np.random.default_rng(seed)
    stands, parts, stoutness = _parcels(side, rng), [], []
    site, clumps, mixture = (_waves(side, metres, rng) for metres in (35, 8, 15))
    room = ndimage.distance_transform_edt(stands > 0) if (stands == 0).any() else stands + 99
    for stand in np.unique(stands[stands > 0]):
        rows, cols = np.nonzero(stands == stand)
        height, conifers = rng.uniform(5, 36), rng.choice([0, 1, rng.random()])
        is_planted, is_open = rng.random(2) < (0.25, 0.12)
        if is_planted:
            step, turn = 1.6 + 0.09 * height, np.exp(1j * rng.uniform(0, np.pi))
            spots = (cols + 1j * rows) / turn / step
            spots = np.unique(np.rint(spots.real / 1.3) * 1.3 + 1j * np.rint(spots.imag))
            spots = spots * turn * step + rng.normal(0, 0.2, (len(spots), 2)) @ (1, 1j)
            down, x = spots.imag.clip(0, side - 0.01), spots.real.clip(0, side - 0.01)
        else:
            some = rng.integers(len(rows), size=int(len(rows) * min(0.5, 40 / height**2)))
            down, x = rows[some] + rng.random(len(some)), cols[some] + rng.random(len(some))
        at = down.astype(np.intp), x.astype(np.intp)
        uneven = 0.04 if is_planted else rng.uniform(0.06, 0.25)
        vigour = rng.uniform(0.02, 0.07) * site[at] + uneven * (
            clumps[at] / 3 + rng.normal(size=len(x))
        )
        is_conifer = rng.random(len(x)) < conifers + mixture[at] * conifers * (1 - conifers)
        trees = shaped(x, side - down, (height * np.exp(vigour)).clip(2, 48), is_conifer, rng)
        # Crowns lean over a ride, so that a narrow one hardly shows.
        is_kept = (stands[at] == stand) & (room[at] > 0.6 * trees.crown_radius)
        if not is_planted:
            is_kept &= clumps[at] > rng.uniform(-3, -1)
        trees = trees[is_kept] if is_planted else spaced(trees[is_kept], 0.6)
        stocking = 0.01 if is_open else rng.choice([0.97, rng.uniform(0.45, 1)])
        parts.append(trees[rng.random(len(trees)) < stocking])
        stoutness.append(rng.normal(0, 0.06) + rng.normal(0, 0.12, len(parts[-1])))
    trees = sum(parts[1:], parts[0])
    down, x = np.indices((side, side)).reshape(2, -1) + 0.5
    cells, owner, distance = trees.crowns_over(x, side - down)
    surface = trees.crown_surface(owner, distance) - rng.exponential(0.4, len(cells))
    heights = highest(cells, surface, side**2, 0.0).reshape(side, side).astype(np.float32)
    dbh = (0.55 * trees.height**1.15 + 3.2 * trees.crown_radius - 3) * np.exp(
        np.concatenate(stoutness)
    )
    return Estate(heights, stands, trees, dbh.clip(1))


def patchwork(seed: int, canopies: list[Array], side: int = 600) -> Estate:
    """Each stand is filled with another of the `canopies`, mirrored as often as it takes."""
    rng = np.random.default_rng(seed)
    stands = _parcels(side, rng)
    heights, order = np.zeros(stands.shape, np.float32), rng.permutation(len(canopies))
    for stand in range(1, stands.max() + 1):
        canopy = np.pad(canopies[order[stand % len(order)]], (0, 2 * side), "symmetric")
        row, col = rng.integers(side, size=2)
        heights[stands == stand] = canopy[row : row + side, col : col + side][stands == stand]
    return Estate(heights, stands, Stand(*np.empty((6, 0))), np.empty(0))
