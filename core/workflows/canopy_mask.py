"""Canopy and gaps as polygons."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np

from ..arrays import PathLike
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import start_job
from ..engine.outputs import save_raster
from ..settings.marble import MaskSettings
from ..settings.run import RunOptions
from ..survey.canopy import canopy_from_chm
from ..survey.gaps import mask_block, save_patches
from ..text import tr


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
        work = partial(mask_block, canopy, settings, classes, bends)
        counts = job.stage("mask", tr("Finding gaps"), work, job.blocks(canopy.heights), 0.5)
        canopy_ha, gap_ha = (np.sum(counts, axis=0) * grid.cell**2 / 10_000).tolist()
        cover = canopy_ha / (canopy_ha + gap_ha) if canopy_ha else 0.0
        if canopy_ha + gap_ha:
            job.info(tr("The canopy covers {cover:.1%} of the area.").format(cover=cover))
        else:
            job.warn(tr("{path} holds only NoData.").format(path=chm))
        if output:
            save_patches(job, output, classes, canopy)
        save_raster(job, mask, classes, frame, 0.1)
        if bends:
            save_raster(job, curvature, bends, frame, 0.1, unit="1/m")
    return job.with_warnings(MaskResult(cover, canopy_ha, gap_ha))
