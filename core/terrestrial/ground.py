"""The terrain under a terrestrial scan, and its removal in voxels (Bienert and Schneider)."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy import ndimage
from scipy.spatial import cKDTree

from ..arrays import Array
from ..raster.grid import Grid
from ..surface.binning import Samples
from ..surface.elastic import elastic_ground
from ..surface.terrain import LEVELS, Scatter, interpolate_terrain
from .box_sums import BoxSums

HISTOGRAM_BIN_METRES = 0.1
_NEIGHBOURS = 12
_PIT_METRES = 0.4
_LONE_POINTS = 2
_BUMPS_METRES = (0.3, 0.2, 0.12)


@dataclass(frozen=True)
class Terrain:
    grid: Grid
    elevation: Array

    def at(self, places: Array) -> Array:
        rows = (self.grid.north - places.imag) / self.grid.cell - 0.5
        cols = (places.real - self.grid.west) / self.grid.cell - 0.5
        return ndimage.map_coordinates(self.elevation, [rows, cols], order=1, mode="nearest")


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
    """The terrain under points that were counted in boxes `cell` wide and one bin high.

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
    return Terrain(grid, interpolate_terrain(ground))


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
