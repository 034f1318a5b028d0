"""Running many settings on the canopy around the plots."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from scipy.spatial import cKDTree

from ...arrays import Array
from ...assessment.plot import Plot
from ...assessment.tree_set import TreeSet
from ...engine.job import Job
from ...engine.stages import Stage
from ...geometry.overlay import meeting_boxes, merged_boxes
from ...geometry.shapes import Shapes
from ...layers.tree_batch import TreeBatch
from ...raster.grid import Window
from ...settings.mapping import MapSettings
from ...trees import methods
from ...trees.patch import CanopyPatch
from ..survey import Survey

# Room for a crown on the outline, its neighbours, and detections that are displaced inwards.
_MARGIN = 36.0
# Room for tops that pair across the outline.
_FRINGE = 3.0
_LONGEST_CORE = 250.0
_SETTINGS_PER_TASK = 6


@dataclass(frozen=True)
class Trials:
    """The canopy, and the windows of it that hold the plots. No two cores overlap."""

    survey: Survey
    cores: list[Window]
    with_crowns: bool

    @classmethod
    def around(cls, outline: Shapes, survey: Survey, with_crowns: bool) -> Trials:
        grid, fringe = survey.grid, _FRINGE + survey.grid.cell
        boxes = outline.bounds + fringe * np.array([-1, -1, 1, 1])
        # Plots that would share much of their margins are run together.
        merged = merged_boxes(boxes, _MARGIN)
        windows = [grid.window(tuple(box)).clipped(grid.whole) for box in merged]
        cores = [core for window in windows for core in window.divided(grid.cells(_LONGEST_CORE))]
        extents = np.array([grid.part(core).bounds for core in cores]).reshape(-1, 4)
        used = np.unique(meeting_boxes(extents, boxes)[0])
        return cls(survey, [cores[number] for number in used], with_crowns)

    @property
    def cells(self) -> int:
        """How many a run of one method works on."""
        return sum(math.prod(self._window(core).shape) for core in self.cores)

    def heights_at(self, xy: Array) -> Array:
        """Of the canopy; NaN where it has no data."""
        rows, cols = self.survey.grid.index(xy[:, 0], xy[:, 1])
        found = np.full(len(xy), np.nan)
        for core in self.cores:
            own, heights = core.holds(rows, cols), self.survey.heights.read(core)
            found[own] = heights[rows[own] - core.row, cols[own] - core.col]
        return found

    def detect(self, job: Job, settings: MapSettings) -> TreeSet:
        """The trees of all cores."""
        work = partial(self._own_trees, settings)
        return _tree_set(list(job.map(Stage.TREES, work, self.cores)))

    def score(self, job: Job, tried: Sequence[MapSettings], plot: Plot, blocks: Array) -> Array:
        """Counts as `validation` takes them. `blocks` has a number per required reference tree."""
        starts = range(0, len(tried), _SETTINGS_PER_TASK)
        tasks = [(core, tried[s : s + _SETTINGS_PER_TASK]) for core in self.cores for s in starts]
        counts = np.zeros((len(tried), 2, blocks.max() + 1, 3))
        work = partial(self._score, plot, blocks)
        for number, result in enumerate(job.map(Stage.TRIALS, work, tasks)):
            start = starts[number % len(starts)]
            counts[start : start + len(result)] += result
        return counts

    def _own_trees(self, settings: MapSettings, core: Window) -> TreeBatch:
        window = self._window(core)
        return self._batch(self.survey.patch(window), window, core, settings)

    def _window(self, core: Window) -> Window:
        return self.survey.grid.around(core, _MARGIN)

    def _batch(
        self, patch: CanopyPatch, window: Window, wanted: Window, settings: MapSettings
    ) -> TreeBatch:
        trees = methods.find_trees(patch, settings)
        trees = trees if self.with_crowns else replace(trees, labels=None)
        # No score needs the leaf type, which would take longer than some methods do.
        trees = replace(trees, columns={"leaf_type": np.full(len(trees), ""), **trees.columns})
        own = wanted.holds(trees.rows + window.row, trees.cols + window.col)
        return TreeBatch.of(self.survey.grid, window, patch, trees, own)

    def _score(
        self, plot: Plot, blocks: Array, task: tuple[Window, Sequence[MapSettings]]
    ) -> Array:
        core, tried = task
        grid, window = self.survey.grid, self._window(core)
        patch, anchors = self.survey.patch(window), cKDTree(plot.reference.xy[plot.required])

        def per_block(xy: Array) -> Array:
            """A place belongs to the block of the nearest reference tree."""
            own = xy[core.holds(*grid.index(xy[:, 0], xy[:, 1]))]
            return np.bincount(blocks[anchors.query(own)[1]], minlength=blocks.max() + 1)

        steps, (x, y) = [np.zeros(2), *plot.displacements()], plot.reference.xy.T
        near = replace(plot, reference=plot.reference[window.holds(*grid.index(x, y))])
        counts = []
        for settings in tried:
            found = near.prepared(_tree_set([self._batch(patch, window, window, settings)]))
            by_step = np.array([[*map(per_block, near.outcomes(found.moved(s)))] for s in steps])
            counts.append([by_step[0].T, by_step[1:].mean(axis=0).T])
        return np.array(counts)


def _tree_set(batches: Sequence[TreeBatch]) -> TreeSet:
    """Crowns alone where there are any, as an assessment of the crown layer sees them."""
    trees = TreeBatch.joined(batches)
    if trees.crowns is not None:
        return TreeSet.of(None, Shapes.of(trees.crowns), height=trees.columns["height"])
    return TreeSet.of(np.c_[trees.x, trees.y], height=trees.columns["height"])
