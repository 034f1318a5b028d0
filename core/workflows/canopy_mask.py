"""Canopy and gaps as polygons."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np

from ..arrays import PathLike
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import documented_job, start_job
from ..engine.outputs import save_raster
from ..engine.stages import Stage
from ..settings.marble import MaskSettings
from ..settings.run import RunOptions
from ..survey.gaps import mask_block, save_patches
from ..survey.survey import Survey
from ..text import tr


@dataclass(frozen=True)
class MaskResult(JobResult):
    #: Share of the area with data, from 0 to 1.
    canopy_cover: float
    canopy_ha: float
    gap_ha: float


@documented_job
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

    Returns
    -------
    MaskResult
        `canopy_cover`, from 0 to 1 of the area with data, and the hectares `canopy_ha` and
        `gap_ha`.

    Examples
    --------
    >>> from crownwise.core.workflows import mask_canopy
    >>> 0 < mask_canopy(chm="chm.tif", output="gaps.gpkg").canopy_cover < 1
    True
    """
    settings = settings or MaskSettings()
    stages = Stage.GAPS, Stage.OUTLINES, Stage.WRITE_RASTER
    with start_job([chm], [output, curvature, mask], settings, options, feedback, stages) as job:
        survey = Survey.open_chm(job, chm)
        grid, frame = survey.grid, survey.frame
        classes = job.scratch("classes", grid, "uint8")
        bends = job.scratch("curvature", grid) if curvature else None
        work = partial(mask_block, survey, settings, classes, bends)
        counts = job.stage(Stage.GAPS, work, job.blocks(survey.heights))
        canopy_ha, gap_ha = (np.sum(counts, axis=0) * grid.cell**2 / 10_000).tolist()
        cover = canopy_ha / (canopy_ha + gap_ha) if canopy_ha else 0.0
        if canopy_ha + gap_ha:
            job.info(tr("The canopy covers {cover:.1%} of the area.").format(cover=cover))
        else:
            job.warn(tr("{path} holds only NoData.").format(path=chm))
        if output:
            save_patches(job, output, classes, survey)
        save_raster(job, mask, classes, frame)
        if bends:
            save_raster(job, curvature, bends, frame, unit="1/m")
    return job.with_warnings(MaskResult(cover, canopy_ha, gap_ha))
