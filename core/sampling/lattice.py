"""The places that a plot may be drawn from: a lattice with a random origin.

Every spot has the same chance to be on it, and no two of its plots overlap.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..raster.grid import Grid
from ..settings.stands import PlanSettings

# A large forest gets a wider lattice, so that time and memory stay the same.
_MOST_PLACES = 40_000


class Lattice(NamedTuple):
    """In cells. Pairs are for rows and for columns."""

    #: Between the plots of a cluster, and how many of them there are.
    step: int
    members: tuple[int, int]
    #: Between clusters, and where the first lies from the origin of the CRS.
    pitch: tuple[int, int]
    origin: tuple[int, int]

    @classmethod
    def over(
        cls, area: float, cell: float, settings: PlanSettings, rng: np.random.Generator
    ) -> Lattice:
        """For so many square metres of land."""
        size = settings.cluster_size
        rows = max(n for n in range(1, math.isqrt(size) + 1) if size % n == 0)
        step = math.ceil(max(2 * settings.radius, settings.cluster_spacing * (size > 1)) / cell)
        wider = max(math.sqrt(area / _MOST_PLACES) / (step * cell), 1)
        down, across = (math.ceil(n * step * wider) for n in (rows, size // rows))
        origin = int(rng.integers(down)), int(rng.integers(across))
        return cls(step, (rows, size // rows), (down, across), origin)

    def places(self, grid: Grid) -> tuple[Array, Array]:
        """The centres (n, 2) on a grid, and the row and column (n, 2) of each one's cluster."""
        firsts, found = (round(-grid.north / grid.cell), round(grid.west / grid.cell)), []
        for first, size, members, pitch, origin in zip(firsts, grid.shape, *self[1:]):
            cluster, rest = np.divmod(np.arange(size, dtype=np.int64) + first - origin, pitch)
            cells = np.flatnonzero((rest % self.step == 0) & (rest < members * self.step))
            found.append(np.array([cells, cluster[cells]]))
        down, across = np.indices([each.shape[1] for each in found]).reshape(2, -1)
        (rows, cluster_rows), (cols, cluster_cols) = found[0][:, down], found[1][:, across]
        return np.column_stack(grid.xy(rows, cols)), np.c_[cluster_rows, cluster_cols]
