"""The shape, roughness and leaf type of the crowns of any map."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from operator import attrgetter

import numpy as np

from ..arrays import Array
from ..engine.job import Job
from ..engine.polygon_store import RowStore
from ..engine.scratch import save_arrays
from ..engine.stages import Stage
from ..io.vectors import Layer
from ..layers.features import Features
from ..layers.tree_fields import known_leaf_types, leaf_type_fields
from ..layers.tree_map import Columns, TreeMap
from ..raster.grid import Surface, Window
from ..settings.analysis import FeatureSettings
from ..surface.roughness import residual_reach
from ..text import tr
from ..trees.automatic.network import NETWORK_REACH
from ..trees.automatic.probabilities import conifer_chances
from ..trees.measures.features import crown_features
from ..trees.measures.leaf_type import BROADLEAF, CONIFER, leaf_types
from .survey import Survey

# Anything wider, in metres, is a stand, and its window might not fit in memory.
_WIDEST_CROWN = 200.0
# A running block cannot be stopped, and one this wide takes well under a second.
_BLOCK_CELLS = 512


class CrownMeasures:
    """The crowns' new fields, which are measured by block."""

    def __init__(
        self, job: Job, chm: Surface, crowns: Features, settings: FeatureSettings, threshold: float
    ) -> None:
        self._job, self._threshold, self._too_wide = job, threshold, 0
        # A rule of the user's own choice replaces the guess of another tool, but never a species.
        rule = attrgetter("preset", "rule", "threshold")
        self._keeps_guesses = rule(settings) == rule(FeatureSettings())
        self._rule = "conifer_score" if settings.rule == "combined" else settings.rule
        self._areas = RowStore.empty(job.folder / "areas", 2)
        side = job.block_side(chm.grid) if job.options.tile_size else _BLOCK_CELLS
        fields = list(filter(None, leaf_type_fields(crowns.head)))
        trees = TreeMap.read(job, crowns, chm.grid, side, self._describe, fields)
        job.stage(Stage.CROWN_MEASURES, partial(_measure, chm, settings, trees), trees.blocks)
        self._measured = trees.by_feature(job, "measures")

    def of(self, start: int) -> dict[str, Array]:
        """Of the batch that begins with this crown."""
        areas, known = self._areas.read(start).T
        columns = {"area": areas, **self._measured(start, len(areas))}
        guessed = leaf_types(columns[self._rule], self._threshold)
        return {**columns, "leaf_type": np.where(np.isnan(known), guessed, leaf_types(known, 0.5))}

    def batches(self) -> Iterator[dict[str, Array]]:
        for start in self._areas.filled():
            self._job.check_cancelled()
            yield self.of(start)

    def review(self) -> tuple[int, int]:
        """Warns of crowns without measures, and counts the conifers and the broadleaves."""
        conifers, broadleaves, without_data = 0, 0, -self._too_wide
        for columns in self.batches():
            conifers += int(np.count_nonzero(columns["leaf_type"] == CONIFER))
            broadleaves += int(np.count_nonzero(columns["leaf_type"] == BROADLEAF))
            without_data += np.count_nonzero(np.isnan(columns["data_area"]))
        if self._too_wide:
            self._job.warn(
                tr(
                    "{count} polygons are over {width:g} m wide, so they are not measured as "
                    'crowns. For stands, use "Measure canopy roughness".'
                ).format(count=self._too_wide, width=_WIDEST_CROWN)
            )
        if without_data:
            self._job.warn(
                tr(
                    "{count} crowns lie outside the raster or on NoData. Their measures stay empty."
                ).format(count=without_data)
            )
        return conifers, broadleaves

    def _describe(self, start: int, batch: Layer, boxes: Array) -> tuple[Array, Columns]:
        known = known_leaf_types(batch, self._keeps_guesses)
        is_conifer = np.where(known == "", np.nan, known == CONIFER)
        self._areas.add(start, np.c_[batch.areas(), is_conifer])
        too_wide = (boxes[:, 2:] - boxes[:, :2]).max(axis=1) > _WIDEST_CROWN
        self._too_wide += np.count_nonzero(too_wide)
        return ~too_wide, {}


def _measure(chm: Surface, settings: FeatureSettings, trees: TreeMap, block: Window) -> None:
    reach = max(residual_reach(settings), chm.grid.cells(NETWORK_REACH)) + 2
    window, crowns = trees.batch(block).regions(chm.grid, reach)
    patch = Survey(chm, trees.frame).patch(window)
    measures = crown_features(patch.raw, patch.cell, crowns, settings)
    measures["conifer_score"] = conifer_chances(patch, crowns)
    save_arrays(trees.path(block, "measures"), measures)
