"""Canopy and gaps, as a raster in blocks and as polygons in sheets."""

from __future__ import annotations

from functools import partial

import numpy as np
from skimage import measure

from ..arrays import Array, PathLike
from ..engine.job import Job
from ..engine.scratch import ScratchRaster
from ..engine.stages import Stage
from ..io.frame import Frame
from ..io.vectors import geometry_wkb, polygonise, write_features
from ..raster.grid import Surface, Window
from ..raster.patches import patches_of_sheet
from ..settings.automatic import AutomaticSettings
from ..settings.marble import MaskSettings
from ..surface.mask import canopy_mask, curvature_layer, mask_reach
from ..trees.automatic import method as automatic
from .survey import Survey

CANOPY, GAP = 1, 2
#: Polygons are made sheet by sheet, whatever the block size, so that none is endless.
SHEET_CELLS = 2048
#: Patches up to this many cells across stay whole where they cross into another sheet.
WHOLE_CELLS = 400
# What the selective filter looks at, beyond the mask's own reach.
_MENDING_CELLS = 20
_FIELDS = {"patch_id": int, "class": str, "area": float, "mean_height": float, "is_cut": bool}


def mask_block(
    survey: Survey,
    settings: MaskSettings,
    classes: ScratchRaster,
    bends: ScratchRaster | None,
    block: Window,
) -> list[int]:
    """Returns the block's cells of canopy and of gap."""
    cell = survey.grid.cell
    margin = mask_reach(settings, cell) + _MENDING_CELLS * cell
    margin += settings.exclude_buildings * automatic.margin(AutomaticSettings(), cell)
    window = survey.grid.around(block, margin)
    patch, inner = survey.patch(window), block.within(window)
    heights = patch.heights
    if settings.exclude_buildings:
        heights = heights * ~automatic.built_cells(patch)
    trees = canopy_mask(heights, patch.grid, settings, settings.min_height)[inner]
    gaps = ~trees & ~np.isnan(patch.heights[inner])
    classes.write(block, trees * CANOPY + gaps * GAP)
    if bends:
        bends.write(block, curvature_layer(patch.heights, cell)[inner])
    return [int(trees.sum()), int(gaps.sum())]


def save_patches(job: Job, path: PathLike, classes: Surface, survey: Survey) -> None:
    sheets = classes.grid.blocks(SHEET_CELLS, classes.footprint())
    work = partial(_sheet_polygons, classes, survey.heights, survey.frame)
    with write_features(job.output(path), "polygon", survey.frame.crs, _FIELDS) as writer:
        first_id = 1
        for wkb, columns in job.map(Stage.OUTLINES, work, sheets):
            ids = first_id + np.arange(len(wkb))
            writer.add(wkb, {"patch_id": ids, **columns}, ids)
            first_id += len(wkb)


def _sheet_polygons(
    classes: Surface, heights: Surface, frame: Frame, sheet: Window
) -> tuple[list[bytes], dict[str, Array]]:
    window = sheet.padded(WHOLE_CELLS).clipped(classes.grid.whole)
    grid, kinds = classes.grid.part(window), classes.read(window)
    own, cut = patches_of_sheet(kinds, sheet.within(window), WHOLE_CELLS)
    labels = measure.label(kinds * own, connectivity=1)
    numbers, polygons = polygonise(labels, grid)
    values = heights.read(window)

    def total(weights: Array) -> Array:
        return np.asarray(np.bincount(labels[own], weights[own], len(numbers) + 1)[numbers])

    cells = total(own)
    return geometry_wkb(polygons, frame), {
        "class": np.where(total(kinds == CANOPY) > 0, "canopy", "gap"),
        "area": (cells * grid.cell**2).round(3),
        "mean_height": (total(np.nan_to_num(values)) / total(~np.isnan(values)).clip(1)).round(2),
        "is_cut": total(cut) > 0,
    }
