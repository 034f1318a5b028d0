"""The tops that Map trees finds, from which the 3D crowns of the upper storey grow."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ...arrays import Bounds
from ...engine.job import Job
from ...engine.scratch import ScratchRaster
from ...engine.stages import Stage
from ...raster.grid import Window
from ...settings.mapping import MapSettings
from ...settings.structure import Crown3dSettings
from ...structure.tops import Tops, joined_peaks
from ...trees import methods
from ..survey import Survey


@dataclass(frozen=True)
class VisibleTops:
    """Rasters that are 0 but in the cell of a top. Metres."""

    height: ScratchRaster
    radius: ScratchRaster

    def within(self, bounds: Bounds) -> Tops:
        window = self.height.grid.window(bounds)
        height, radius = self.height.read(window), self.radius.read(window)
        at = np.nonzero(radius > 0)
        x, y = self.height.grid.xy(at[0] + window.row, at[1] + window.col)
        return Tops(x, y, height[at].astype(float), radius[at].astype(float))


def find_visible_tops(job: Job, survey: Survey, settings: Crown3dSettings) -> VisibleTops:
    tops = VisibleTops(*(job.scratch(f"top_{x}", survey.grid) for x in ("height", "radius")))
    work = partial(_find_block, survey, settings, tops)
    job.stage(Stage.TREES, work, job.blocks(survey.heights))
    return tops


def _find_block(
    survey: Survey, settings: Crown3dSettings, tops: VisibleTops, block: Window
) -> None:
    # Trees that are too low for the result still keep their foliage from the others.
    lowest = min(settings.min_height, MapSettings.min_height)
    mapping, cell = MapSettings(min_height=lowest), survey.grid.cell
    window = survey.grid.around(block, methods.margin(mapping, cell))
    patch = replace(survey.patch(window), wanted=block.counted_from(window))
    trees = methods.find_trees(patch, mapping)
    areas = np.bincount(np.ravel(np.asarray(trees.labels)), minlength=len(trees) + 1)[1:] * cell**2
    radius = joined_peaks(np.c_[trees.rows, trees.cols], areas, patch.heights, cell, settings)
    for raster, values in ((tops.height, trees.columns["height"]), (tops.radius, radius)):
        image = np.zeros(window.shape, np.float32)
        image[trees.rows, trees.cols] = values
        raster.write(block, image[block.within(window)])
