"""A cloud as heights above the ground, for the jobs that work on voxels."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from ...arrays import Bounds, PathLike
from ...engine.job import Job
from ...errors import FileError
from ...points import Points
from ...raster.grid import Grid, Window
from ...settings.height import DEEPEST_POINT, TALLEST_TREE
from ...settings.surface import ChmSettings
from ...surface.cloud_statistics import pulse_density
from ...text import tr
from ..canopy import Canopy, open_canopy
from ..cloud import Cloud, load_cloud
from ..terrain import Terrain, find_terrain, vegetation_heights

# An automatic block holds about this many points with its margin, within these sides in metres.
_BLOCK_POINTS = 2_000_000
_BLOCK_METRES = (50.0, 300.0)


@dataclass(frozen=True)
class Vegetation:
    cloud: Cloud
    terrain: Terrain
    #: Distinct points of all returns per square metre.
    density: float

    def batches(self, bounds: Bounds) -> Iterator[Points]:
        return vegetation_heights(self.cloud, self.terrain, bounds)

    def blocks(self, job: Job, grid: Grid, margin: float = 0.0) -> list[Window]:
        """The blocks with points. Unless the user sets their size, it follows the density."""
        side = np.clip(np.sqrt(_BLOCK_POINTS / self.density) - 2 * margin, *_BLOCK_METRES)
        cells = grid.cells(job.options.tile_size or side)
        return grid.blocks(min(max(cells, 1), job.block_side(grid)), self.cloud.points.footprint())


def open_vegetation(
    job: Job, points: PathLike, dtm: PathLike | None, ground: str, area: PathLike | None = None
) -> Vegetation:
    """Decode the points and find their ground, as for a canopy height model."""
    with job.portion(0.8):
        cloud = load_cloud(job, points, area)
    with job.portion(0.2):
        terrain = find_terrain(job, cloud, dtm, ground)
    return _measured(job, cloud, terrain, dtm or points)


def open_with_canopy(
    job: Job, points: PathLike, dtm: PathLike | None, ground: str, area: PathLike | None = None
) -> tuple[Vegetation, Canopy]:
    """The same, and the canopy height model that Map trees would work on."""
    canopy = open_canopy(job, points, None, dtm, ChmSettings(ground=ground), area)
    cloud, terrain = cast(Cloud, canopy.cloud), cast(Terrain, canopy.terrain)
    return _measured(job, cloud, terrain, dtm or points), canopy


def _measured(job: Job, cloud: Cloud, terrain: Terrain, blamed: PathLike) -> Vegetation:
    densities, sizes, counts = [], [], np.zeros(3)
    for bounds in cloud.points.sampled_bounds():
        patch = cloud.points.read(bounds)
        if len(patch):
            densities.append(pulse_density([replace(patch, returns=0 * patch.returns)]))
            sizes.append(len(patch))
            z = terrain.normalise(patch).z
            counts += [
                len(patch),
                len(z),
                np.count_nonzero((z > DEEPEST_POINT) & (z < TALLEST_TREE)),
            ]
    sampled, with_ground, plausible = counts
    if plausible < with_ground / 2:
        raise FileError(
            blamed,
            tr("The ground does not fit the points: most heights are negative or absurd."),
            tr('Check "Ground", and that points and terrain hold elevations in the same unit.'),
        )
    if with_ground < 0.99 * sampled:
        job.warn(tr("The ground is unknown under some of the points, which are left out."))
    # Weighted, because the slivers along a cloud's edge seem almost empty.
    return Vegetation(cloud, terrain, float(np.average(densities, weights=sizes)))
