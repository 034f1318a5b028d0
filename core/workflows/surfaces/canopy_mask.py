"""Canopy and gaps as polygons."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np
from skimage import measure

from ...arrays import Array, PathLike
from ...io.frame import Frame
from ...io.vectors import geometry_wkb, polygonise, write_features
from ...raster.grid import Surface, Window
from ...raster.patches import patches_of_sheet
from ...settings.automatic import AutomaticSettings
from ...settings.marble import MaskSettings
from ...settings.run import RunOptions
from ...surface.mask import canopy_mask, curvature_layer, mask_reach
from ...text import tr
from ...tiling.feedback import Feedback
from ...tiling.scratch import ScratchRaster
from ...trees.automatic import method as automatic
from ..data_check import JobResult
from ..job import Job, start_job
from ..outputs import save_raster
from .canopy import Canopy, canopy_from_chm

CANOPY, GAP = 1, 2
#: Polygons are made sheet by sheet, whatever the block size, so that none is endless.
SHEET_CELLS = 2048
#: Patches up to this many cells across stay whole where they cross into another sheet.
WHOLE_CELLS = 400
# What the selective filter looks at, beyond the mask's own reach.
_MENDING_CELLS = 20
_FIELDS = {"patch_id": int, "class": str, "area": float, "mean_height": float, "is_cut": bool}


@dataclass(frozen=True)
class MaskResult(JobResult):
    #: Share of the area with data, from 0 to 1.
    canopy_cover: float
    canopy_ha: float
    gap_ha: float


def mask_canopy(
    *,
    chm: PathLike,
    output: PathLike | None = None,
    curvature: PathLike | None = None,
    mask: PathLike | None = None,
    settings: MaskSettings | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> MaskResult:
    """Divide a canopy height model into canopy and gaps.

    Parameters
    ----------
    chm : path
        A canopy height model: a raster of heights above ground.
    output : path, optional
        Output: a polygon for each patch, with its `class`, `area` in square metres and
        `mean_height` in metres.
    curvature : path, optional
        Output: a raster of the profile curvature in 1/m, in which the canopy's edges are found.
    mask : path, optional
        Output: a raster with 1 for canopy and 2 for gap.
    settings : MaskSettings, optional
        The minimum tree height in metres, and the smallest gaps and islands in square metres.
    options : RunOptions, optional
        Threads, block size, work folder and the CRS of inputs that state none.
    feedback : Feedback, optional
        Receives messages and progress, and can cancel the run.

    Returns
    -------
    MaskResult
        `canopy_cover`, from 0 to 1 of the area with data, and the hectares `canopy_ha` and
        `gap_ha`.

    Raises
    ------
    CrownwiseError
        If an input cannot be used or an output cannot be written. No output is written then.
    CancelledError
        If `feedback` cancels the run.

    Examples
    --------
    >>> from crownwise.core.workflows import mask_canopy
    >>> 0 < mask_canopy(chm="chm.tif", output="gaps.gpkg").canopy_cover < 1
    True
    """
    settings = settings or MaskSettings()
    with start_job([chm], [output, curvature, mask], settings, options, feedback) as job:
        canopy = canopy_from_chm(job, chm)
        grid, frame = canopy.grid, canopy.frame
        classes = job.scratch("classes", grid, "uint8")
        bends = job.scratch("curvature", grid) if curvature else None
        work = partial(_mask_block, canopy, settings, classes, bends)
        counts = job.stage("mask", tr("Finding gaps"), work, job.blocks(canopy.heights), 0.5)
        canopy_ha, gap_ha = (np.sum(counts, axis=0) * grid.cell**2 / 10_000).tolist()
        cover = canopy_ha / (canopy_ha + gap_ha) if canopy_ha else 0.0
        if canopy_ha + gap_ha:
            job.info(tr("The canopy covers {cover:.1%} of the area.").format(cover=cover))
        else:
            job.warn(tr("{path} holds only NoData.").format(path=chm))
        if output:
            _save_patches(job, output, classes, canopy)
        save_raster(job, mask, classes, frame, 0.1)
        if bends:
            save_raster(job, curvature, bends, frame, 0.1, unit="1/m")
    return job.with_warnings(MaskResult(cover, canopy_ha, gap_ha))


def _mask_block(
    canopy: Canopy,
    settings: MaskSettings,
    classes: ScratchRaster,
    bends: ScratchRaster | None,
    block: Window,
) -> list[int]:
    """Returns the block's cells of canopy and of gap."""
    cell = canopy.grid.cell
    margin = mask_reach(settings, cell) + _MENDING_CELLS * cell
    margin += settings.exclude_buildings * automatic.margin(AutomaticSettings(), cell)
    window = canopy.grid.around(block, margin)
    patch, inner = canopy.patch(window), block.within(window)
    heights = patch.heights
    if settings.exclude_buildings:
        heights = heights * ~automatic.built_cells(patch)
    trees = canopy_mask(heights, patch.grid, settings, settings.min_height)[inner]
    gaps = ~trees & ~np.isnan(patch.heights[inner])
    classes.write(block, trees * CANOPY + gaps * GAP)
    if bends:
        bends.write(block, curvature_layer(patch.heights, cell)[inner])
    return [int(trees.sum()), int(gaps.sum())]


def _save_patches(job: Job, path: PathLike, classes: Surface, canopy: Canopy) -> None:
    sheets = classes.grid.blocks(SHEET_CELLS, classes.footprint())
    work = partial(_sheet_polygons, classes, canopy.heights, canopy.frame)
    with write_features(job.output(path), "polygon", canopy.frame.crs, _FIELDS) as writer:
        first_id = 1
        for wkb, columns in job.map(tr("Outlining canopy and gaps"), work, sheets, 0.3):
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
