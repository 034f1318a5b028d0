"""Judging the earlier crowns, block by block."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from ...arrays import Array
from ...change import fates
from ...change.alignment import STEP_METRES, shared_step
from ...change.fates import Canopies
from ...change.growth import Growth, TopSample, measure_growth
from ...engine.job import Job
from ...engine.point_store import PointStore
from ...engine.scratch import load_arrays, save_arrays
from ...geometry.polygon_cells import cells_inside
from ...geometry.polygons import around
from ...layers.tree_batch import TreeBatch
from ...ranges import ranges
from ...raster.grid import Grid, Window
from ...raster.regions import Regions
from ...raster.smoothing import GAUSSIAN_REACH
from ...raster.views import Highest, InMemory, Resampled
from ...settings.change import ChangeSettings
from ...settings.surface import FilterSettings
from ...surface.binning import ECHOES, cell_numbers
from ...surface.selective import selective_filter, selective_reach
from ...text import tr
from .pair import Survey, SurveyPair

_BARE_METRES = 1.0
# Metres of noise that no count of points shows: for two clouds, with a raster, and without leaves.
_CLOUD_NOISE, _RASTER_NOISE, _LEAF_NOISE = 0.08, 0.3, 0.4


@dataclass(frozen=True)
class Judged:
    """One block's crowns, as a `TreeBatch` file in the earlier survey's coordinates."""

    crowns: Path

    @property
    def path(self) -> Path:
        return self.crowns.with_suffix(".judged.npz")

    def verdicts(self) -> dict[str, Array]:
        """The fields of `fates.judge`, and `is_blank` where the later heights are all exactly 0."""
        return load_arrays(self.path)


def judge_crowns(
    job: Job, pair: SurveyPair, blocks: list[Judged], settings: ChangeSettings, share: float
) -> Array:
    """Returns the bounds (n, 4) of each block's crowns, NaN if it has none."""
    work = partial(_judge_block, pair, settings)
    return np.reshape(job.stage("verdicts", tr("Judging trees"), work, blocks, share), (-1, 4))


def _judge_block(pair: SurveyPair, settings: ChangeSettings, block: Judged) -> list[float]:
    batch, grid = TreeBatch.load(block.crowns), pair.earlier.canopy.grid
    outlines, window, bounds = batch.outlines, Window(0, 0, 1, 1), (np.nan,) * 4
    if len(batch.x):
        bounds = around(outlines.boxes())
        window = grid.window(bounds)
    window = window.padded(grid.cells(fates.REACH) + selective_reach(FilterSettings()))
    owner, cells = cells_inside(outlines, grid, window)
    # A crown smaller than a cell gets the one under its middle.
    tiny = np.flatnonzero(np.bincount(owner, minlength=len(batch.x)) == 0)
    rows, cols = grid.index(batch.x[tiny], batch.y[tiny])
    middles = (rows - window.row) * window.cols + cols - window.col
    polygons = Regions(len(batch.x), np.r_[owner, tiny], np.r_[cells, middles])

    lift = _lift(pair, window)
    canopies = _canopies(pair, window, lift)
    crowns = fates.crown_parts(polygons, canopies)
    growth = _growth(pair, window, lift, canopies, crowns.core)
    verdicts = fates.judge(crowns, canopies, growth, settings)
    is_blank = polygons.max(np.abs(polygons.values(canopies.later))) == 0
    save_arrays(block.path, {**verdicts, "is_blank": is_blank})
    return list(bounds)


def _lift(pair: SurveyPair, window: Window) -> Array:
    """What to add to the later heights to have them above the earlier survey's ground.

    Growth is then the rise of a top's elevation, less the shift in height between the surveys.
    """
    if not pair.has_grounds:
        return np.zeros(window.shape, dtype=np.float32)
    grid, coarse = pair.earlier.canopy.grid, pair.rise_grid
    wider = coarse.window(grid.part(window).bounds)
    wider = wider.padded(2 * coarse.cells(GAUSSIAN_REACH * STEP_METRES) + 3)
    ground, tops = pair.rises(wider)
    shift = pair.up + shared_step(ground - pair.up, tops - pair.top_rise, coarse.cell)
    shift = Resampled(InMemory(coarse.part(wider), shift), grid).read(window)
    return np.nan_to_num(pair.ground_step(grid, window) - shift)


def _canopies(pair: SurveyPair, window: Window, lift: Array) -> Canopies:
    grid, later = pair.earlier.canopy.grid, pair.later
    earlier = selective_filter(pair.earlier.heights.read(window), FilterSettings())
    heights = pair.later_heights(grid, window)
    heights += lift * (heights > _BARE_METRES)
    echoes = later.canopy.layers.get(ECHOES)
    is_hit = Highest(echoes, pair.in_later(grid)).read(window) > 0 if echoes else heights == heights
    density = min(later.density, grid.cell**-2)
    return Canopies(grid.cell, earlier, heights, is_hit, density, later.hit_share)


def _growth(
    pair: SurveyPair, window: Window, lift: Array, canopies: Canopies, cores: Regions
) -> Growth:
    grid, later = pair.earlier.canopy.grid, pair.later.canopy
    if pair.earlier.canopy.cloud and later.cloud:
        moved, level = pair.in_later(grid), lift if pair.has_grounds else lift - pair.up
        ground = _ground(pair.earlier, grid, window), _ground(pair.later, moved, window) - level
        first = _first_returns(
            pair.earlier.canopy.cloud.points, grid.part(window), ground[0], cores
        )
        second = _first_returns(later.cloud.points, moved.part(window), ground[1], cores)
        noise = _CLOUD_NOISE
    else:
        earlier = canopies.earlier
        if later.grid.cell > 1.2 * grid.cell:
            # A wide cell holds the highest of what several narrow ones would show.
            coarse = later.grid.moved(-pair.east, -pair.north)
            earlier = Highest(Highest(pair.earlier.heights, coarse), grid).read(window)
            earlier = selective_filter(earlier, FilterSettings())
        first = _cell_heights(earlier, cores)
        second = _cell_heights(selective_filter(canopies.later, FilterSettings()), cores)
        noise = _RASTER_NOISE
    growth = measure_growth(first, second, cores.count)
    noise = np.hypot(noise, _LEAF_NOISE * pair.differs_in_leaf)
    return growth._replace(noise=np.hypot(growth.noise, noise))


def _ground(survey: Survey, grid: Grid, window: Window) -> Array:
    return Resampled(survey.canopy.base, grid).read(window)


def _cell_heights(heights: Array, cores: Regions) -> TopSample:
    known = cores.with_data(heights)
    return TopSample(known.owner, known.values(heights))


def _first_returns(store: PointStore, grid: Grid, ground: Array, cores: Regions) -> TopSample:
    """The height of each pulse that falls into a core. Cores may overlap."""
    cores = cores.with_data(ground)
    owners = cores.owner[np.argsort(cores.cells, kind="stable")].astype(np.int32)
    counts = np.bincount(cores.cells, minlength=ground.size)
    stops, is_core = np.cumsum(counts), counts > 0
    trees, heights = [np.empty(0, np.int32)], [np.empty(0, np.float32)]
    for points in store.batches(grid.bounds):
        cells = cell_numbers(points, grid)
        chosen = np.flatnonzero(is_core[cells] & points.is_first_return)
        cells = cells[chosen]
        point, entry = ranges(stops[cells] - counts[cells], stops[cells])
        trees.append(owners[entry])
        heights.append((points.z[chosen] - ground.ravel()[cells])[point])
    return TopSample(np.concatenate(trees), np.concatenate(heights))
