"""A smooth terrain through scattered ground points."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import ndimage

from ..arrays import Array
from ..raster.reducers import means
from ..raster.views import between_cells
from .binning import Samples

#: Cell sizes double this many times; grids are multiples of `2**LEVELS` cells.
LEVELS = 5
# Where the samples nearby weigh less than this, the coarser level's elevation mostly stays.
_INERTIA = 0.02


class Scatter(NamedTuple):
    """Points in the cell units of some level, from the grid's north-west corner."""

    row: Array
    col: Array
    z: Array

    @classmethod
    def of(cls, samples: Samples) -> Scatter:
        present = ~np.isnan(samples.z)
        return cls(*(values[present] for values in samples))

    def cells(self, shape: tuple[int, ...]) -> Array:
        return self.row.astype(np.intp) * shape[1] + self.col.astype(np.intp)

    def above(self, surface: Array) -> Array:
        """Each point's height above a raster of this level."""
        return self.z - between_cells(_with_rim(surface), self.row + 0.5, self.col + 0.5)


def interpolate_terrain(samples: Samples) -> Array:
    """Elevation at every cell centre, from at least one sample.

    A plane is corrected level by level with the local mean of what it still misses, so
    slopes carry across gaps and to the edge, and no triangulation is needed.
    """
    rows, cols = samples.z.shape
    levels = [Scatter.of(samples)]
    for level in range(1, LEVELS + 1):
        # Each coarser level has the centroid of the points in each of its cells.
        halved = Scatter(levels[-1].row / 2, levels[-1].col / 2, levels[-1].z)
        cells = halved.cells((rows >> level, cols >> level))
        present = np.bincount(cells) > 0
        levels.append(Scatter(*(means(cells, values)[present] for values in halved)))
    surface = best_plane(levels[2], (rows >> LEVELS, cols >> LEVELS), 2 ** (LEVELS - 2))
    for level in range(LEVELS, -1, -1):
        points = levels[level]
        cells = points.cells(surface.shape)
        weight = smoothed_sums(cells, np.ones(len(cells)), surface.shape) + _INERTIA
        for _ in range(2):
            surface += smoothed_sums(cells, points.above(surface), surface.shape) / weight
        surface = refined(surface) if level else surface
    return surface


def best_plane(points: Scatter, shape: tuple[int, ...], scale: float = 1.0) -> Array:
    """The least-squares plane as a raster whose cells are `scale` of the points' units."""
    row, col = points.row / scale, points.col / scale
    offsets = np.c_[row - row.mean(), col - col.mean()]
    # The small ridge term keeps the plane level across a single line of points.
    # `@` would wake BLAS's threads, which then spin beside the other blocks.
    normal = np.einsum("pi,pj->ij", offsets, offsets) + 1e-3 * np.eye(2)
    slope = np.linalg.solve(normal, np.einsum("pi,p->i", offsets, points.z - points.z.mean()))
    rows, cols = np.indices(shape) + 0.5
    return points.z.mean() + slope[0] * (rows - row.mean()) + slope[1] * (cols - col.mean())


def smoothed_sums(cells: Array, values: Array, shape: tuple[int, ...]) -> Array:
    """Sum values per cell and share each sum with the eight neighbours."""
    sums = np.bincount(cells, values / 16, shape[0] * shape[1]).reshape(shape)
    return ndimage.convolve(sums, np.outer([1, 2, 1], [1, 2, 1]), float, "constant")


def refined(surface: Array) -> Array:
    """The same surface in cells of half the size."""
    surface = _with_rim(surface)
    for _axis in range(2):
        halves = np.empty((2 * len(surface) - 4, surface.shape[1]))
        halves[0::2] = 0.75 * surface[1:-1] + 0.25 * surface[:-2]
        halves[1::2] = 0.75 * surface[1:-1] + 0.25 * surface[2:]
        surface = halves.T
    return np.ascontiguousarray(surface)


def _with_rim(surface: Array) -> Array:
    return np.pad(surface, 1, mode="reflect", reflect_type="odd")
