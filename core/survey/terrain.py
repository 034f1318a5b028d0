"""The ground under a cloud, from the best source there is."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Array, Bounds, PathLike
from ..engine.job import Job
from ..engine.point_store import BUCKET_METRES
from ..engine.scratch import ScratchRaster
from ..engine.stages import Stage
from ..errors import FileError
from ..geometry.polygons import around, touching
from ..raster.grid import Grid, Surface, Window
from ..raster.views import Level, Resampled, sample
from ..surface.binning import lowest_per_cell
from ..surface.ground_evidence import SQUARE_CELLS
from ..surface.ground_mending import without_clumps
from ..surface.ground_search import found_terrain
from ..surface.terrain import LEVELS, interpolate_terrain
from ..text import tr
from .cloud import Cloud
from .ground_checks import fitted_terrain, probe_ground, review_scan
from .rasters import open_companion

# The terrain has cells and tiles of its own, so that it cannot depend on the block size.
_CELL = 1.0
# Points with more square metres each than this get larger cells, so that cost follows the points.
_SCATTERED_AREA, _SCATTERED_CELL = 64.0, 8.0
_TILE_CELLS = 512
_MARGIN_CELLS = 2 * 2**LEVELS
# The terrain reaches a little beyond the points, for interpolation at their edge.
_RIM = np.array([-2, -2, 2, 2])


@dataclass(frozen=True)
class Terrain:
    surface: Surface
    #: False for a normalised cloud, whose true elevations are lost.
    has_elevations: bool
    #: The cloud is normalised, and `surface` only tells where its trees stand.
    is_draped: bool = False
    #: Metres by which the ground in the data lies above a given `surface`; NaN if none shows.
    misfit: float = 0.0

    def base(self, grid: Grid) -> Surface:
        """What `heights` takes from the points, on `grid`."""
        return Level(grid) if self.is_draped else Resampled(self.surface, grid)

    def heights(self, x: Array, y: Array, z: Array) -> Array:
        """Above the ground, exactly as for stored points; NaN where that is unknown."""
        z = z.astype(np.float32, copy=False)
        return z if self.is_draped else z - sample(self.surface, x, y)


def find_terrain(
    job: Job,
    cloud: Cloud,
    dtm: PathLike | None = None,
    ground: str = "automatic",
    is_later: bool = False,
) -> Terrain:
    """From `dtm`, else as `ChmSettings.ground` says. The log tells which.

    The later of two surveys may lie off the terrain model of the earlier, across and in height.
    So it uses its own ground points, or else the terrain model shifted onto its ground.
    """
    if dtm and not (is_later and cloud.has_ground_class and not cloud.looks_normalised):
        return _given_terrain(job, cloud, dtm, is_later)
    if ground == "automatic":
        unclassified = "normalised" if cloud.looks_normalised else "elastic"
        ground = "classified" if cloud.has_ground_class else unclassified
    if ground == "classified" and not cloud.has_ground_class:
        raise FileError(
            cloud.source,
            tr("It has no ground points (class 2)."),
            tr('Set "Ground" to automatic, or give a terrain model.'),
        )
    buckets = cloud.store.footprint()
    is_scattered = cloud.count * _SCATTERED_AREA < len(buckets) * BUCKET_METRES**2
    cell = _SCATTERED_CELL if is_scattered else _CELL
    # Snapped to whole tiles, so that a place has the same ground in any survey around it.
    grid = Grid.covering(tuple(cloud.bounds + _RIM * cell), cell * _TILE_CELLS).split(_TILE_CELLS)
    if ground == "normalised":
        job.info(
            tr("Ground: the cloud is already normalised, so its heights are used as they are.")
        )
        _review(job, cloud, Level(grid))
        return Terrain(Level(grid), False)
    classified = ground == "classified"
    job.info(
        tr("Ground: from the ground points (class 2).")
        if classified
        else tr("Ground: found with the elastic surface.")
    )
    tiles = grid.blocks(_TILE_CELLS, buckets + _RIM * grid.cell)
    with job.shared("ground", cloud, grid, classified):
        surface = ScratchRaster(job.folder / "terrain", grid, _TILE_CELLS)
        results = job.stage(Stage.GROUND, partial(_fit_tile, cloud, surface, classified), tiles)
    if any(stands_in for stands_in, _ in results):
        job.warn(tr("Parts of the cloud have no ground points. The elastic surface is used there."))
    _review(job, cloud, surface, [box for _, blind in results for box in blind], classified)
    return Terrain(surface, not cloud.looks_normalised)


def _given_terrain(job: Job, cloud: Cloud, dtm: PathLike, is_later: bool) -> Terrain:
    model = open_companion(job, dtm, cloud.frame, cloud.bounds)
    probes = probe_ground(job, cloud, model, is_given=True)
    if cloud.looks_normalised and 2 * np.sum(np.abs(probes["elevation"]) > 1) > len(probes):
        job.info(tr("The cloud is already normalised. The terrain model only gives elevations."))
        _review(job, cloud, Level(model.grid))
        return Terrain(model, True, is_draped=True)
    job.info(tr("Ground: from the terrain model {path}.").format(path=dtm))
    surface, misfit = fitted_terrain(job, dtm, model, probes, is_later)
    review_scan(job, cloud, probes, np.empty((0, 4)), is_classified=False)
    return Terrain(surface, True, misfit=misfit)


def _review(
    job: Job, cloud: Cloud, ground: Surface, blind: Sequence[Bounds] = (), classified: bool = False
) -> None:
    probes = probe_ground(job, cloud, ground, is_given=False)
    review_scan(job, cloud, probes, np.reshape(blind, (-1, 4)), classified)


def _fit_tile(
    cloud: Cloud, surface: ScratchRaster, classified: bool, tile: Window
) -> tuple[bool, list[Bounds]]:
    """Returns whether the elastic surface stood in for ground points, and where it found none."""
    # The tile and its margin as far as there are points, in whole cells of the coarsest level.
    store, whole, window = cloud.store, surface.grid, tile.padded(_MARGIN_CELLS)
    bounds = around(store.footprint(whole.part(window).bounds) + _RIM * whole.cell)
    coarse = Grid(whole.west, whole.north, whole.cell * 2**LEVELS, 0, 0)
    window = coarse.window(bounds).split(2**LEVELS).clipped(window)
    grid = whole.part(window)
    stands_in = classified and len(touching(cloud.unclassified, grid.bounds)) > 0
    if classified and not stands_in:
        # The elastic surface also stands in where a bucket has no ground point in or beside it.
        wider = grid.part(grid.whole.padded(grid.cells(BUCKET_METRES))).bounds
        with_ground = cKDTree(store.footprint(wider, ground_only=True)[:, :2])
        apart = with_ground.query(store.footprint(grid.bounds)[:, :2], p=np.inf)[0]
        stands_in = bool((apart > 1.5 * BUCKET_METRES).any())
    lowest = without_clumps(lowest_per_cell(store.batches(grid.bounds, classified), grid))
    ground = None
    if stands_in:
        ground, lowest = lowest, without_clumps(lowest_per_cell(store.batches(grid.bounds), grid))
    if np.isnan(lowest.z).all():
        return stands_in, []
    if classified and not stands_in:
        terrain, blind = interpolate_terrain(lowest), []
    else:
        terrain, squares = found_terrain(lowest, ground, grid.cell)
        rows, cols = np.array(np.nonzero(squares)) * SQUARE_CELLS
        own = tile.holds(rows + window.row, cols + window.col)
        corners = zip(rows[own].tolist(), cols[own].tolist())
        blind = [grid.part(Window(*at, SQUARE_CELLS, SQUARE_CELLS)).bounds for at in corners]
    shared, elevations = tile.clipped(window), np.full(tile.shape, np.nan, dtype=np.float32)
    elevations[shared.within(tile)] = terrain[shared.within(window)]
    surface.write(tile, elevations)
    return stands_in, blind
