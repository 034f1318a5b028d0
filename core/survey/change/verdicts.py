"""Judging the earlier crowns, block by block."""

from __future__ import annotations

from functools import partial

import numpy as np

from ...arrays import Array
from ...change import fates
from ...change.alignment import STEP_METRES, shared_step
from ...change.fates import Canopies
from ...change.growth import Growth, TopSample, measure_growth
from ...engine.job import Job
from ...engine.scratch import save_arrays
from ...engine.stages import Stage
from ...geometry.polygons import around
from ...layers.tree_map import TreeMap
from ...ranges import ranges
from ...raster.grid import Grid, Window
from ...raster.regions import Regions
from ...raster.smoothing import GAUSSIAN_REACH
from ...raster.views import Highest, InMemory, Resampled
from ...settings.change import ChangeSettings
from ...settings.surface import FilterSettings
from ...surface.binning import ECHOES, cell_numbers
from ...surface.selective import selective_filter, selective_reach
from ..survey import Survey
from .pair import SurveyPair

#: The file of a block's fields from `fates.judge`, with `is_blank` where the later heights are 0.
VERDICTS = "verdicts"
_BARE_METRES = 1.0
# Metres of noise that no count of points shows: for two clouds, with a raster, and without leaves.
_CLOUD_NOISE, _RASTER_NOISE, _LEAF_NOISE = 0.08, 0.3, 0.4


def judge_crowns(job: Job, pair: SurveyPair, trees: TreeMap, settings: ChangeSettings) -> Array:
    """Returns the bounds (n, 4) of each block's crowns, NaN if it has none."""
    work = partial(_judge_block, pair, settings, trees)
    return np.reshape(job.stage(Stage.VERDICTS, work, trees.blocks), (-1, 4))


def _judge_block(
    pair: SurveyPair, settings: ChangeSettings, trees: TreeMap, block: Window
) -> list[float]:
    batch, grid = trees.batch(block), pair.earlier.grid
    window, polygons = batch.regions(
        grid, grid.cells(fates.REACH) + selective_reach(FilterSettings())
    )
    lift = _lift(pair, window)
    earlier = selective_filter(pair.earlier.vegetation.read(window), FilterSettings())
    heights = pair.later_heights(grid, window)
    heights += lift * (heights > _BARE_METRES)
    echoes = pair.later.layers.get(ECHOES)
    is_hit = Highest(echoes, pair.in_later(grid)).read(window) > 0 if echoes else heights == heights
    density = min(pair.later.cell_density, grid.cell**-2)
    canopies = Canopies(grid.cell, earlier, heights, is_hit, density, pair.hit_shares[1])
    crowns = fates.crown_parts(polygons, canopies)
    growth = _growth(pair, window, lift, canopies, crowns.core)
    verdicts = fates.judge(crowns, canopies, growth, settings)
    is_blank = polygons.max(np.abs(polygons.values(canopies.later))) == 0
    save_arrays(trees.path(block, VERDICTS), {**verdicts, "is_blank": is_blank})
    return list(around(batch.outlines.boxes())) if len(batch.x) else [np.nan] * 4


def _lift(pair: SurveyPair, window: Window) -> Array:
    """What to add to the later heights to have them above the earlier survey's ground.

    Growth is then the rise of a top's elevation, less the shift in height between the surveys.
    """
    if not pair.has_grounds:
        return np.zeros(window.shape, dtype=np.float32)
    grid, coarse = pair.earlier.grid, pair.rise_grid
    wider = coarse.window(grid.part(window).bounds)
    wider = wider.padded(2 * coarse.cells(GAUSSIAN_REACH * STEP_METRES) + 3)
    ground, tops = pair.rises(wider)
    shift = pair.up + shared_step(ground - pair.up, tops - pair.top_rise, coarse.cell)
    shift = Resampled(InMemory(coarse.part(wider), shift), grid).read(window)
    return np.nan_to_num(pair.ground_step(grid, window) - shift)


def _growth(
    pair: SurveyPair, window: Window, lift: Array, canopies: Canopies, cores: Regions
) -> Growth:
    grid, later = pair.earlier.grid, pair.later
    if pair.earlier.cloud and later.cloud:
        moved, level = pair.in_later(grid), lift if pair.has_grounds else lift - pair.up
        first = _first_returns(pair.earlier, grid.part(window), 0 * level, cores)
        second = _first_returns(later, moved.part(window), level, cores)
        noise = _CLOUD_NOISE
    else:
        earlier = canopies.earlier
        if later.grid.cell > 1.2 * grid.cell:
            # A wide cell holds the highest of what several narrow ones would show.
            coarse = later.grid.moved(-pair.east, -pair.north)
            earlier = Highest(Highest(pair.earlier.vegetation, coarse), grid).read(window)
            earlier = selective_filter(earlier, FilterSettings())
        first = _cell_heights(earlier, cores)
        second = _cell_heights(selective_filter(canopies.later, FilterSettings()), cores)
        noise = _RASTER_NOISE
    growth = measure_growth(first, second, cores.count)
    noise = np.hypot(noise, _LEAF_NOISE * pair.differs_in_leaf)
    return growth._replace(noise=np.hypot(growth.noise, noise))


def _cell_heights(heights: Array, cores: Regions) -> TopSample:
    known = cores.with_data(heights)
    return TopSample(known.owner, known.values(heights))


def _first_returns(survey: Survey, grid: Grid, lift: Array, cores: Regions) -> TopSample:
    """The height of each pulse that falls into a core, raised by `lift`. Cores may overlap."""
    owners = cores.owner[np.argsort(cores.cells, kind="stable")].astype(np.int32)
    counts = np.bincount(cores.cells, minlength=lift.size)
    stops, is_core = np.cumsum(counts), counts > 0
    trees, heights = [np.empty(0, np.int32)], [np.empty(0, np.float32)]
    for points in survey.points.store.batches(grid.bounds):
        cells = cell_numbers(points, grid)
        chosen = np.flatnonzero(is_core[cells] & points.is_first_return)
        z = survey.above_ground(points.x[chosen], points.y[chosen], points.z[chosen])
        cells, z = cells[chosen][~np.isnan(z)], z[~np.isnan(z)]
        point, entry = ranges(stops[cells] - counts[cells], stops[cells])
        trees.append(owners[entry])
        heights.append((z + lift.ravel()[cells])[point])
    return TopSample(np.concatenate(trees), np.concatenate(heights))
