"""The terrain under a terrestrial scan, and its removal in voxels (Bienert and Schneider)."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import cast

import numpy as np
from scipy import ndimage
from scipy.spatial import cKDTree

from ..arrays import Array
from ..raster.grid import Grid
from ..slices import by_slices
from ..surface.binning import Samples
from ..surface.elastic import elastic_ground
from ..surface.terrain import LEVELS, Scatter, interpolate_terrain
from .angles import places_of
from .box_sums import BoxSums

HISTOGRAM_BIN_METRES = 0.1
_NEIGHBOURS = 12
_PIT_METRES = 0.4
_LONE_POINTS = 2
_BUMPS_METRES = (0.3, 0.2, 0.12)
_SURROUNDINGS_METRES, _WIDE_SHARE = 4.5, 0.3
_FLOOR_METRES, _FLOOR_SHARE, _THIN_METRES = 0.2, 0.4, 1.2
_BELOW_ZERO_METRES, _LEVEL_METRES = 0.6, 0.4


@dataclass(frozen=True)
class Terrain:
    grid: Grid
    elevation: Array
    #: The cells whose own points gave the elevation.
    seen: Array | None = None

    def at(self, places: Array) -> Array:
        rows = (self.grid.north - places.imag) / self.grid.cell - 0.5
        cols = (places.real - self.grid.west) / self.grid.cell - 0.5
        return ndimage.map_coordinates(self.elevation, [rows, cols], order=1, mode="nearest")

    def roughly_between(self, xyz: Array, low: float, high: float) -> Array:
        """A quick mask of at least the points (n, 3) that lie so many metres above the terrain."""
        lowest, highest = self._limits

        def test(some: slice) -> tuple[Array]:
            cells, z = flat_cells(self.grid, xyz[some, 0], xyz[some, 1]), xyz[some, 2]
            return ((z >= lowest.take(cells) + low) & (z <= highest.take(cells) + high),)

        return by_slices(test, len(xyz), 4)[0]

    @cached_property
    def _limits(self) -> tuple[Array, Array]:
        return ndimage.minimum_filter(self.elevation, 3), ndimage.maximum_filter(self.elevation, 3)


def flat_cells(grid: Grid, x: Array, y: Array) -> Array:
    """The number of each place's cell in reading order, or of the nearest one on the rim."""
    rows = ((grid.north - y) * (1 / grid.cell)).clip(0, grid.rows - 1).astype(np.intp)
    return rows * grid.cols + ((x - grid.west) * (1 / grid.cell)).clip(0, grid.cols - 1).astype(
        np.intp
    )


@dataclass(frozen=True)
class GroundVoxels:
    """The highest voxel of the ground segment in each column of voxels."""

    grid: Grid
    top: Array

    @classmethod
    def of(cls, terrain: Terrain, size: float) -> GroundVoxels:
        """The voxels within floor(cell / size) of one that holds a terrain point.

        It grows only from terrain voxels, so the segment does not climb the stems.
        """
        grid = Grid.covering(terrain.grid.bounds, size)
        top = np.full(grid.shape, -np.inf, np.float32)
        x, y = terrain.grid.xy(*np.indices(terrain.grid.shape))
        top[grid.index(x, y)] = np.floor(terrain.elevation / size)
        order = max(math.floor(terrain.grid.cell / size + 1e-9), 1)
        return cls(grid, ndimage.maximum_filter(top, 2 * order + 1) + order)

    def holds(self, places: Array, z: Array) -> Array:
        """Which points are ground. Echoes from under the ground count too."""
        rows, cols = self.grid.index(places.real, places.imag)
        top = self.top[rows.clip(0, self.grid.rows - 1), cols.clip(0, self.grid.cols - 1)]
        return np.floor(z / self.grid.cell) <= top


def find_terrain(histograms: BoxSums, cell: float) -> Terrain:
    """The terrain under points that were counted in boxes `cell` metres wide and one bin high.

    From one position most cells show no ground, and their first peak is a stem, a shrub or a
    crown. So only the peaks that an elastic surface reaches from below are kept.
    """
    x, y, z = _first_peaks(histograms).T
    side = 2**LEVELS
    coarse = Grid.covering((x.min(), y.min(), x.max(), y.max()), cell * side)
    grid = Grid(coarse.west, coarse.north, cell, coarse.rows * side, coarse.cols * side)
    peaks = Samples(*np.full((3, *grid.shape), np.nan))
    cells = grid.index(x, y)
    for raster, values in zip(peaks, ((grid.north - y) / cell, (x - grid.west) / cell, z)):
        raster[cells] = values
    ground = elastic_ground(peaks, cell)
    for bump in _BUMPS_METRES:
        smooth = ndimage.gaussian_filter(interpolate_terrain(ground), 1 / cell, mode="nearest")
        gap = Scatter.of(ground).above(smooth)
        present = ~np.isnan(ground.z)
        ground.z[present] = np.where(gap <= max(bump, gap.min()), ground.z[present], np.nan)
    return Terrain(grid, interpolate_terrain(ground), ~np.isnan(ground.z))


def without_ground(
    terrain: Terrain, histograms: BoxSums, breast_height: float, zero: float
) -> tuple[Terrain, str] | None:
    """The level to measure from if the cloud shows no ground, and what it rests on; else None.

    That is "heights" if z is the height above the ground, "slice" if the cloud is taken for a
    slice at `breast_height` metres, and "feet" if the stems are taken to begin at the ground.
    `terrain` is what `find_terrain` made of `histograms`, in which the file's z = 0 lies at `zero`.
    """
    seen, xyz, counts = cast(Array, terrain.seen), histograms.centroids(), histograms.counts
    up = xyz[:, 2] - terrain.at(places_of(xyz))
    rows, cols = terrain.grid.index(xyz[:, 0], xyz[:, 1])
    is_seen = seen[rows.clip(0, len(seen) - 1), cols.clip(0, seen.shape[1] - 1)]
    # Ground is a wide floor with few points just above it. The feet of stems are specks.
    around = ndimage.uniform_filter(seen * 1.0, round(_SURROUNDINGS_METRES / terrain.grid.cell))
    is_wide = np.percentile(around[seen], 75) > _WIDE_SHARE
    is_thin = counts[up > _THIN_METRES].sum() < 0.01 * counts.sum()
    lowest = np.unique(histograms.columns, return_index=True)[1]
    column = histograms.columns[lowest].searchsorted(histograms.columns)
    above = xyz[:, 2] - xyz[lowest[column], 2]
    floor, foot = (np.bincount(column, counts * (above < x)) for x in (_FLOOR_METRES, 1.0))
    is_floor = np.median((floor / foot)[is_seen[lowest]]) > _FLOOR_SHARE
    if is_floor and (is_wide or not is_thin):
        return None
    low, high = np.percentile(xyz[lowest[is_seen[lowest]], 2], [20, 80]) - zero
    if low > -_BELOW_ZERO_METRES and high < breast_height + 0.2 and high - low < _LEVEL_METRES:
        return replace(terrain, elevation=np.full(seen.shape, zero)), "heights"
    if is_wide:
        return None
    if is_thin:
        middle = np.average(up, weights=counts)
        return replace(terrain, elevation=terrain.elevation + middle - breast_height), "slice"
    return terrain, "feet"


def _first_peaks(histograms: BoxSums) -> Array:
    """The mean point of the lowest bin of each cell that is as full as the bin above it."""
    keys, counts = histograms.keys, histograms.counts
    rising = np.r_[(np.diff(keys) == 1) & (np.diff(counts) > 0), False]
    peaks, counts = histograms.centroids()[~rising], counts[~rising]
    _, first = np.unique(histograms.columns[~rising], return_index=True)
    peaks, counts = peaks[first], counts[first]
    if len(peaks) <= _NEIGHBOURS:
        return peaks
    _, around = cKDTree(peaks[:, :2]).query(peaks[:, :2], _NEIGHBOURS + 1)
    second_lowest = np.sort(peaks[around[:, 1:], 2], axis=1)[:, 1]
    pit = (counts <= _LONE_POINTS) & (peaks[:, 2] < second_lowest - _PIT_METRES)
    return peaks[~pit]
