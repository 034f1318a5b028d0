"""Mapping the later survey, but only around the places where a new tree can be."""

from __future__ import annotations

from functools import partial
from pathlib import Path

import numpy as np

from ...arrays import Array
from ...change import newcomers
from ...engine.job import Job
from ...engine.scratch import load_arrays
from ...engine.stages import Stage
from ...geometry.polygon_cells import cells_inside
from ...geometry.polygons import touching
from ...layers.tree_batch import TreeBatch, batch_path
from ...layers.tree_map import TreeMap
from ...raster.grid import Window
from ...raster.islands import windows_around
from ...raster.views import Highest
from ...settings.mapping import MapSettings
from ...trees import methods
from .pair import SurveyPair
from .verdicts import VERDICTS

_PART_METRES = 128.0


def find_new_trees(
    job: Job,
    pair: SurveyPair,
    earlier: TreeMap,
    bounds: Array,
    settings: MapSettings,
) -> TreeMap:
    """In the later survey's coordinates, with a `reason`. `bounds` are by `earlier` block."""
    survey, folder = pair.later, job.folder / "new"
    grid, blocks = survey.grid, job.blocks(survey.heights)
    back, margin = grid.moved(-pair.east, -pair.north), methods.margin(settings, grid.cell)
    near = (touching(bounds, back.part(grid.around(block, margin)).bounds) for block in blocks)
    tasks = [(block, [earlier.blocks[n] for n in some]) for block, some in zip(blocks, near)]
    work = partial(_search_block, pair, earlier, settings, folder)
    counts = job.stage(Stage.NEW_TREES, work, tasks)
    filled = [block for block, count in zip(blocks, counts) if count]
    return TreeMap(folder, grid, survey.frame, filled, sum(counts))


def _search_block(
    pair: SurveyPair,
    old: TreeMap,
    settings: MapSettings,
    folder: Path,
    task: tuple[Window, list[Window]],
) -> int:
    block, judged = task
    survey, grid = pair.later, pair.later.grid
    margin = methods.margin(settings, grid.cell)
    window, back = grid.around(block, margin), grid.moved(-pair.east, -pair.north)

    # The cells of the earlier crowns that remain, and of the lost ones.
    masks = np.zeros((2, window.rows * window.cols), dtype=bool)
    for old_block in judged:
        outlines = old.batch(old_block).outlines
        near = touching(outlines.boxes(), back.part(window).bounds)
        owner, cells = cells_inside(outlines.subset(near), back, window)
        is_lost = load_arrays(old.path(old_block, VERDICTS))["status"][near] == "lost"
        masks[is_lost[owner].astype(np.intp), cells] = True
    taken, cleared = masks.reshape(2, *window.shape)
    earlier = Highest(pair.earlier.vegetation, back).read(window)
    earlier += np.float32(0 if pair.has_grounds else pair.up)
    spacing = pair.earlier.cell_density**-0.5 / pair.hit_shares[0]
    later = pair.later.vegetation.read(window)
    codes = newcomers.possible_tops(
        earlier, later, taken, cleared, grid.cell, spacing, settings.min_height
    )
    if survey.area:
        codes *= survey.area.mask(back.part(window))
    batches = []
    for part in windows_around(grid, block, codes[block.within(window)] > 0, _PART_METRES, margin):
        around = grid.around(part, margin)
        patch, at = survey.patch(around), around.within(window)
        trees = newcomers.new_trees(methods.find_trees(patch, settings), codes[at], taken[at])
        own = part.holds(trees.rows + around.row, trees.cols + around.col)
        if own.any():
            batches.append(TreeBatch.of(grid, around, patch, trees, own))
    if batches:
        TreeBatch.joined(batches).save(batch_path(folder, block))
    return sum(len(batch.x) for batch in batches)
