"""A table of traits for the crowns of any map, measured and filed block by block."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ...arrays import Array
from ...engine.job import Job
from ...engine.scratch import load_arrays, save_arrays
from ...engine.stages import Stage
from ...geometry.polygons import touching
from ...layers.tree_map import TreeMap
from ...raster.grid import Window
from ...settings.surface import FilterSettings
from ...species import brightness
from ...species.echoes import Brightness, echo_traits
from ...species.shape import RINGS, find_apexes, shape_traits
from ...surface.selective import selective_filter
from ..survey import Survey

#: Those of `measure_traits`.
TRAIT_STAGES = (Stage.TRAITS, Stage.LEVELS)
_TRAIT = "trait_"
# Cells that the mending of pits and spikes reads around a cell.
_MENDING_CELLS = 8


@dataclass(frozen=True)
class Traits:
    """What was measured on the crowns of `trees`. It can travel to workers."""

    trees: TreeMap
    names: tuple[str, ...]

    def of(self, block: Window) -> Array:
        """A row for each tree of the block's batch and a column for each name; NaN if unknown."""
        return load_arrays(self.trees.path(block, "traits"), "table")["table"]

    def of_cells(self, cells: Array) -> Array:
        """The rows of the trees that have these `TreeBatch.cells`."""
        table = np.full((len(cells), len(self.names)), np.nan, np.float32)
        for block in self.trees.blocks:
            own = self.trees.batch(block, with_crowns=False).cells
            wanted, order = np.flatnonzero(np.isin(cells, own)), np.argsort(own)
            if len(wanted):
                table[wanted] = self.of(block)[order[own.searchsorted(cells[wanted], sorter=order)]]
        return table


def measure_traits(job: Job, survey: Survey, trees: TreeMap) -> Traits:
    """From whatever the survey has. The trees need outlines, and the survey's grid."""
    equations = job.stage(Stage.TRAITS, partial(_measure, survey, trees), trees.blocks)
    gains = brightness.line_gains(np.reshape([row for rows in equations for row in rows], (-1, 4)))
    boxes = np.array([trees.grid.part(block).bounds for block in trees.blocks])
    names = job.stage(Stage.LEVELS, partial(_level, trees, boxes, gains), trees.blocks)
    return Traits(trees, tuple(names[0]))


def _measure(survey: Survey, trees: TreeMap, block: Window) -> list[list[float]]:
    """Files what each crown shows by itself, and returns the block's `line_equations`."""
    batch, grid = trees.batch(block), survey.grid
    window, crowns = batch.regions(grid, grid.cells(RINGS[-1]) + _MENDING_CELLS)
    raw = survey.vegetation.read(window)
    mended = selective_filter(raw, FilterSettings())
    heights, apexes = np.minimum(raw, mended), find_apexes(mended, crowns)
    traits = shape_traits(heights, grid.cell, crowns, apexes)
    filed, equations = {"xy": np.c_[batch.x, batch.y]}, np.empty((0, 4))
    if survey.cloud:
        cloud = replace(survey.cloud, store=replace(survey.cloud.store, with_lines=True))
        points = replace(survey, cloud=cloud).point_heights(grid.part(window).bounds)
        more, seen = echo_traits(points, heights, grid.part(window), crowns, apexes)
        traits, equations = {**traits, **more}, brightness.line_equations(seen)
        filed |= {**seen._asdict(), "references": brightness.references(seen, filed["xy"])}
    filed |= {_TRAIT + name: values.astype(np.float32) for name, values in traits.items()}
    save_arrays(trees.path(block, "own_traits"), filed)
    return list(equations.tolist())


def _level(trees: TreeMap, boxes: Array, gains: brightness.Gains, block: Window) -> list[str]:
    """Adds what a crown shows only beside others, and returns the names of all traits."""
    own = load_arrays(trees.path(block, "own_traits"))
    traits = {k.removeprefix(_TRAIT): v for k, v in own.items() if k.startswith(_TRAIT)}
    reach = np.add(trees.grid.part(block).bounds, 2 * brightness.SQUARE * np.array([-1, -1, 1, 1]))
    near = [trees.path(trees.blocks[n], "own_traits") for n in touching(boxes, tuple(reach))]
    if "references" in own:
        around = np.concatenate([load_arrays(path, "references")["references"] for path in near])
        seen = Brightness(*(own[name] for name in Brightness._fields))
        traits |= brightness.brightness_traits(seen, own["xy"], around, gains)
    table = np.column_stack(list(traits.values())).astype(np.float32)
    save_arrays(trees.path(block, "traits"), {"table": table})
    return list(traits)
