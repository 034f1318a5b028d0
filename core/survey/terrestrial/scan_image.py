"""Building and segmenting the range image of a scan, and judging whether it is one."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np

from ...arrays import Array
from ...engine.job import Job
from ...engine.stages import Stage
from ...settings.terrestrial import StemSettings
from ...terrestrial.angles import Lattice, Polar
from ...terrestrial.connectivity import Criterion, join_tiles, segment_tile, tile_cells, tiles_of
from ...terrestrial.ground import GroundVoxels
from ...terrestrial.range_image import RangeImage, pixel_keys
from ...terrestrial.steps import Density, Probes, plan_lattice, survey
from .scan_points import View

_FEWEST_POINTS = 100


@dataclass(frozen=True)
class Rays:
    """The density and spacing of the rays, supposing that the scanner was at the view's origin."""

    surveyed: Array
    picked: Array
    density: Density
    #: The horizontal and vertical step in degrees; 0 where the points form no regular lines.
    measured: tuple[float, float]

    @property
    def is_single_scan(self) -> bool:
        return self.density.is_single_scan(self.picked, *self.measured)

    def steps(self, settings: StemSettings) -> tuple[float, float]:
        across, down = self.measured
        return self.density.completed(
            settings.horizontal_step or across, settings.vertical_step or down
        )


def measure_rays(job: Job, view: View) -> Rays | None:
    """None if there are hardly any points in view."""
    stage = Stage.RAYS
    surveyed = sum(view.map(job, stage, _survey), np.zeros((2, 180, 360), np.int64))
    if surveyed[0].sum() < _FEWEST_POINTS:
        return None
    density = Density.of(surveyed)
    probes = Probes.of(surveyed, density.usual)
    picked = np.concatenate(list(view.map(job, stage, partial(_pick, probes))))
    return Rays(surveyed, picked, density, probes.steps(picked))


def build_image(job: Job, view: View, rays: Rays, steps: tuple[float, float]) -> RangeImage:
    lattice = plan_lattice(rays.surveyed, rays.picked, *steps)
    parts = view.map(job, Stage.RANGE_IMAGE, partial(_keys, lattice))
    return RangeImage.of(lattice, parts)


def object_ranges(job: Job, image: RangeImage, ground: GroundVoxels, kind: str) -> Array:
    """The horizontal or 3D range of each pixel; NaN for the ground."""
    ranges = np.full(image.lattice.shape, np.nan, np.float32)
    for cells in image.strips():
        job.check_cancelled()
        places, z = image.points(cells)
        values = image.distance.reshape(-1)[cells] if kind == "3d" else np.abs(places)
        ranges.reshape(-1)[cells] = np.where(ground.holds(places, z), np.nan, values)
    return ranges


def segment_image(job: Job, ranges: Array, lattice: Lattice, settings: StemSettings) -> Array:
    criterion = Criterion.of(ranges, lattice, settings.window, settings.range_threshold / 1000)
    tiles = tiles_of(ranges)
    tasks = [ranges.reshape(-1)[tile_cells(tile, lattice, criterion.reach)] for tile in tiles]
    labelled = job.map(Stage.SEGMENTS, partial(segment_tile, criterion), tasks)
    return join_tiles(ranges, lattice, criterion.reach, tiles, labelled)


def _survey(xyz: Array) -> Array:
    return survey(Polar.of_echoes(xyz))


def _pick(probes: Probes, xyz: Array) -> Array:
    return probes.pick(Polar.of_echoes(xyz))


def _keys(lattice: Lattice, xyz: Array) -> tuple[Array, Array]:
    return pixel_keys(Polar.of_echoes(xyz), lattice)
