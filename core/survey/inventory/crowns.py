"""The user's own crowns as an inventory's map, and the crowns around its plots."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np

from ...arrays import Array
from ...engine.job import Job
from ...engine.stages import Stage
from ...geometry.polygon_points import points_in_polygons
from ...geometry.polygons import rectangles, touching
from ...inventory.plots import FieldTrees
from ...inventory.tree_model import FEWEST_PAIRS, beat_chance, pair_stems, placed_stems
from ...io import field_names
from ...io.vectors import Layer
from ...layers.features import Features
from ...layers.tree_batch import TreeBatch, batch_path
from ...layers.tree_fields import (
    chosen_field,
    height_field,
    height_reader,
    known_leaf_types,
    standing,
)
from ...layers.tree_map import Columns, TreeMap
from ...layers.zones import Zones
from ...raster.grid import Window
from ...text import cell_text, tr
from ...trees.measures.attributes import size_columns
from ..survey import Survey
from .units import crowns_of

_AROUND_PLOT = np.array([-8.0, -8.0, 8.0, 8.0])
_LEAST_HEIGHT = 0.1


def given_map(job: Job, crowns: Features, survey: Survey) -> TreeMap:
    """With the fields of found trees, and `species`, `p_species` and `p_dead` where they have them.

    A crown without a height gets that of the canopy in it.
    """
    crowns = standing(job, crowns)
    heights = height_reader(job, crowns, height_field(crowns.head, is_map=True))
    species = chosen_field(crowns.head, "", *field_names.SPECIES)
    chances = {
        x: chosen_field(crowns.head, "", x.replace("_", "")) for x in ("p_species", "p_dead")
    }

    def describe(start: int, batch: Layer, boxes: Array) -> tuple[Array, Columns]:
        columns = {"height": heights(batch), **size_columns(batch.areas())}
        columns["leaf_type"] = known_leaf_types(batch)
        if species:
            columns["species"] = np.array([*map(cell_text, batch.columns[species])], str)
        columns |= {key: batch.numbers(name).clip(0, 1) for key, name in chances.items() if name}
        return columns["area"] > 0, columns

    side = job.block_side(survey.grid)
    trees = TreeMap.read(job, crowns, survey.grid, side, describe, list(crowns.head.fields))
    job.stage(Stage.TREES, partial(_fill_heights, survey, trees), trees.blocks)
    return trees


def _fill_heights(survey: Survey, trees: TreeMap, block: Window) -> None:
    batch = trees.batch(block)
    lacking = np.flatnonzero(np.isnan(batch.columns["height"]))
    if len(lacking):
        window, regions = batch.only(lacking).regions(survey.grid, 0)
        found = regions.max(regions.values(np.nan_to_num(survey.vegetation.read(window))))
        batch.columns["height"][lacking] = np.fmax(found, _LEAST_HEIGHT)
        batch.save(batch_path(trees.folder, block))


def crowns_near(job: Job, trees: TreeMap, plots: Zones) -> tuple[TreeBatch, Array, Array]:
    """Those in and around the plots, and pairs of a crown's number and a plot with its top."""
    boxes, parts = plots.boxes + _AROUND_PLOT, list[TreeBatch]()
    for block in trees.blocks:
        job.check_cancelled()
        near = boxes[touching(boxes, trees.grid.part(block).bounds)]
        if len(near) or not parts:
            batch = trees.batch(block, with_crowns=False)
            inside = points_in_polygons(batch.x, batch.y, rectangles(near), near)[0]
            parts.append(batch.only(np.unique(inside)))
    batch = TreeBatch.joined(parts)
    batch = batch.only(np.argsort(batch.cells))
    return batch, *points_in_polygons(batch.x, batch.y, plots.polygons, plots.boxes)


@dataclass(frozen=True)
class PlotCrowns:
    """The mapped trees in and around the plots."""

    batch: TreeBatch
    #: Pairs of a crown's number and a plot that holds its top.
    crown: Array
    plot: Array
    #: The numbers of the crowns that have a field tree, and those trees; none if that is chance.
    paired: Array
    stems: FieldTrees

    @classmethod
    def of(cls, job: Job, trees: TreeMap, plots: Zones, field: FieldTrees) -> PlotCrowns:
        batch, crown, plot = crowns_near(job, trees, plots)
        crowns = crowns_of(batch)
        stems = placed_stems(crowns, field)
        paired, stem = pair_stems(crowns, stems)
        if len(paired) >= FEWEST_PAIRS and not beat_chance(crowns, stems):
            note = tr(
                "The field trees' positions fit the crowns no better than chance, so they are not "
                "used. Check the plots' centres, or shift the plots onto the canopy."
            )
            job.warn(note)
            paired = paired[:0]
        paired = paired[: len(paired) * (len(paired) >= FEWEST_PAIRS)]
        return cls(batch, crown, plot, paired, stems[stem[: len(paired)]])
