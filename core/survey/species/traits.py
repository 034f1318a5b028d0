"""A table of traits for the crowns of any map, measured and filed block by block."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import numpy as np
from scipy.special import logit

from ...arrays import Array
from ...engine.job import Job
from ...engine.scratch import load_arrays, save_arrays
from ...engine.stages import Stage
from ...geometry.polygons import touching
from ...layers.tree_map import TreeMap
from ...network.model import load_model
from ...raster.grid import Window
from ...species import brightness
from ...species.colour import COMPARED, among_neighbours, colour_traits
from ...species.dead import DEAD_MODEL, crown_pictures, dead_odds
from ...species.echoes import Brightness, echo_traits
from ...species.shape import RINGS, find_apexes, shape_traits
from ...trees.automatic.network import NETWORK_REACH
from ...trees.automatic.probabilities import conifer_chances
from ..survey import Survey

#: Those of `measure_traits`.
TRAIT_STAGES = (Stage.TRAITS, Stage.LEVELS)
_TRAIT, _IMAGE = "trait_", "image_"
#: The trait with the log-odds, from the image alone, that a crown is dead.
DEAD_ODDS = _IMAGE + "dead_odds"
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

    @property
    def is_colour(self) -> Array:
        """For each name, whether that trait is from the image."""
        return np.char.startswith(self.names, _IMAGE)

    def column(self, block: Window, name: str) -> Array:
        """One trait of the block's trees; all NaN if the survey does not give it."""
        table = self.of(block)
        return table[:, self.names.index(name)] if name in self.names else np.nan * table[:, 0]

    def of_cells(self, cells: Array) -> Array:
        """The rows of the trees that have these `TreeBatch.cells`."""
        return self._picked(cells, "table", len(self.names))

    def places_of(self, cells: Array) -> Array:
        """Likewise their x, y and area."""
        return self._picked(cells, "places", 3)

    def _picked(self, cells: Array, name: str, width: int) -> Array:
        table = np.full((len(cells), width), np.nan)
        for block in self.trees.blocks if len(cells) else ():
            own = self.trees.batch(block, with_crowns=False).cells
            wanted, order = np.flatnonzero(np.isin(cells, own)), np.argsort(own)
            if len(wanted):
                rows = load_arrays(self.trees.path(block, "traits"), name)[name]
                table[wanted] = rows[order[own.searchsorted(cells[wanted], sorter=order)]]
        return table


def measure_traits(
    job: Job, survey: Survey, trees: TreeMap, dead_model: Path = DEAD_MODEL
) -> Traits:
    """From whatever the survey has. The trees need outlines, and the survey's grid."""
    equations = job.stage(Stage.TRAITS, partial(_measure, survey, trees, dead_model), trees.blocks)
    gains = brightness.line_gains(np.reshape([row for rows in equations for row in rows], (-1, 4)))
    boxes = np.array([trees.grid.part(block).bounds for block in trees.blocks])
    names = job.stage(Stage.LEVELS, partial(_level, trees, boxes, gains), trees.blocks)
    return Traits(trees, tuple(names[0]))


def _measure(survey: Survey, trees: TreeMap, dead_model: Path, block: Window) -> list[list[float]]:
    """Files what each crown shows by itself, and returns the block's `line_equations`."""
    batch, grid = trees.batch(block), survey.grid
    traits: dict[str, Array] = {}
    filed, equations = (
        {"xy": np.c_[batch.x, batch.y], "area": batch.outlines.areas()},
        np.empty((0, 4)),
    )
    if survey.has_heights:
        # The automatic method has asked the network already.
        p_conifer = batch.columns.get("p_conifer", np.nan * batch.x)
        is_open, near = np.isnan(p_conifer), grid.cells(RINGS[-1]) + _MENDING_CELLS
        rim = grid.cells(NETWORK_REACH) + 2 if is_open.any() else near
        window, crowns = batch.regions(grid, rim)
        patch = replace(survey, heights=survey.vegetation, ground=None, layers={}).patch(window)
        heights, apexes = np.minimum(patch.raw, patch.heights), find_apexes(patch.heights, crowns)
        traits |= shape_traits(heights, grid.cell, crowns, apexes)
        if is_open.any():
            judged = conifer_chances(patch, crowns, survey.models.heights)
            p_conifer = np.where(is_open, judged, p_conifer)
        p_conifer = p_conifer + 0 * traits["height"]
        traits["conifer"] = logit(p_conifer.clip(0.01, 0.99))
    if survey.cloud:
        cloud = replace(survey.cloud, store=replace(survey.cloud.store, with_lines=True))
        under = window.padded(2 - rim)
        points = replace(survey, cloud=cloud).point_heights(grid.part(under).bounds)
        more, seen = echo_traits(points, heights, grid.part(window), crowns, apexes)
        traits, equations = {**traits, **more}, brightness.line_equations(seen)
        filed |= {**seen._asdict(), "references": brightness.references(seen, filed["xy"])}
    if survey.image:
        fine = survey.image.grid
        window, crowns = batch.regions(replace(fine, cell=2 * fine.cell), 2)
        colours, shown = survey.image.read(window.split(2)), fine.part(window.split(2))
        more = colour_traits(colours, crowns)
        pictures = crown_pictures(colours, shown, batch.outlines.boxes())
        more["dead_odds"] = dead_odds(pictures, load_model(dead_model))
        more["area"] = np.log(filed["area"].clip(0.01)) + 0 * more["light"]
        traits |= {_IMAGE + name: values for name, values in more.items()}
        filed["colours"] = np.column_stack([filed["xy"], *(more[name] for name in COMPARED)])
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
    if "colours" in own:
        around = np.concatenate([load_arrays(path, "colours")["colours"] for path in near])
        names = (f"{_IMAGE}{name}_among_neighbours" for name in COMPARED)
        traits |= dict(zip(names, among_neighbours(own["colours"], around).T))
    table = np.column_stack(list(traits.values())).astype(np.float32)
    save_arrays(
        trees.path(block, "traits"), {"table": table, "places": np.c_[own["xy"], own["area"]]}
    )
    return list(traits)
