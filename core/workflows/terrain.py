"""The ground under a cloud, from the best source there is."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Array, Bounds, PathLike
from ..errors import FileError
from ..surface.binning import Samples, lowest_per_cell
from ..surface.elastic import elastic_ground
from ..surface.terrain import LEVELS, interpolate_terrain
from ..text import tr
from ..tiling.grid import Grid, Surface, Window
from ..tiling.point_store import BUCKET_METRES, Points, PointStore
from ..tiling.scratch import ScratchRaster
from ..tiling.views import Level, sample
from .cloud import Cloud
from .inputs import open_companion
from .job import Job

# The terrain has cells and tiles of its own, so that it cannot depend on the block size.
_CELL = 1.0
_TILE_CELLS = 512
_MARGIN_CELLS = 2 * 2**LEVELS


@dataclass(frozen=True)
class Terrain:
    surface: Surface
    #: False for a normalised cloud, whose true elevations are lost.
    has_elevations: bool

    def normalise(self, points: Points) -> Points:
        """The points with z above ground, without those where the ground is unknown."""
        z = points.z - sample(self.surface, points.x, points.y)
        above = Points(points.x, points.y, z, points.classification, points.returns)
        return above[~np.isnan(z)] if np.isnan(z).any() else above


def find_terrain(
    job: Job, cloud: Cloud, dtm: PathLike | None = None, ground: str = "automatic"
) -> Terrain:
    """From `dtm`, else as `ChmSettings.ground` says. The log tells which."""
    if dtm:
        job.info(tr("Ground: from the terrain model {path}.").format(path=dtm))
        return Terrain(open_companion(job, dtm, cloud.frame, cloud.bounds), True)
    if ground == "automatic":
        unclassified = "normalised" if cloud.looks_normalised else "elastic"
        ground = "classified" if cloud.has_ground_class else unclassified
    if ground == "classified" and not cloud.has_ground_class:
        raise FileError(
            cloud.source,
            tr("It has no ground points (class 2)."),
            tr('Set "Ground" to automatic, or give a terrain model.'),
        )
    grid = _terrain_grid(cloud.bounds)
    if ground == "normalised":
        job.info(
            tr("Ground: the cloud is already normalised, so its heights are used as they are.")
        )
        return Terrain(Level(grid), False)
    classified = ground == "classified"
    job.info(
        tr("Ground: from the ground points (class 2).")
        if classified
        else tr("Ground: found with the elastic surface.")
    )
    surface = ScratchRaster(job.folder / "terrain", grid, _TILE_CELLS)
    tiles = grid.blocks(_TILE_CELLS, cloud.points.footprint() + np.array([-2, -2, 2, 2]) * _CELL)
    fit = partial(_fit_tile, cloud.points, surface, classified)
    if any(job.stage("terrain", tr("Finding the ground"), fit, tiles)):
        job.warn(tr("Parts of the cloud have no ground points. The elastic surface is used there."))
    return Terrain(surface, not cloud.looks_normalised)


def _terrain_grid(bounds: Bounds) -> Grid:
    """Snapped to the coarsest level's cells, so that levels are the same in every tile."""
    west, south, east, north = bounds
    coarse = Grid.covering((west - 2, south - 2, east + 2, north + 2), _CELL * 2**LEVELS)
    return Grid(coarse.west, coarse.north, _CELL, coarse.rows << LEVELS, coarse.cols << LEVELS)


def _fit_tile(store: PointStore, surface: ScratchRaster, classified: bool, tile: Window) -> bool:
    """Returns whether the elastic surface had to stand in for missing ground points."""
    window = tile.padded(_MARGIN_CELLS).clipped(surface.grid.whole)
    grid = surface.grid.part(window)
    samples = lowest_per_cell(store.batches(grid.bounds, ground_only=classified), grid)
    bare = _without_ground(store, grid) if classified else None
    if bare is None:
        samples = _elastic(samples)
    elif bare.any():
        found = _elastic(lowest_per_cell(store.batches(grid.bounds), grid))
        samples = Samples(*(np.where(bare, *pair) for pair in zip(found, samples)))
    if not np.isnan(samples.z).all():
        surface.write(tile, interpolate_terrain(samples)[tile.within(window)])
    return bare is not None and bool(bare.any())


def _elastic(lowest: Samples) -> Samples:
    return lowest if np.isnan(lowest.z).all() else elastic_ground(lowest, _CELL)


def _without_ground(store: PointStore, grid: Grid) -> Array:
    """Mask of the buckets that have points, but no ground point in or beside them."""
    bare = np.zeros(grid.shape, dtype=bool)
    boxes = store.footprint(grid.bounds)
    wider = grid.part(grid.whole.padded(grid.cells(BUCKET_METRES))).bounds
    with_ground = store.footprint(wider, ground_only=True)
    if len(boxes) and len(with_ground):
        distance, _ = cKDTree(with_ground[:, :2]).query(boxes[:, :2])
        boxes = boxes[distance > 1.5 * BUCKET_METRES]
    for box in boxes:
        bare[grid.window(tuple(box)).clipped(grid.whole).within(grid.whole)] = True
    return bare
