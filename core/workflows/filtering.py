"""Mending or smoothing a canopy height model."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import partial

import numpy as np

from ..arrays import PathLike
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import documented_job, start_job
from ..engine.outputs import save_raster
from ..engine.stages import Stage
from ..settings.run import RunOptions
from ..settings.surface import FilterSettings
from ..survey.rasters import open_heights
from ..survey.surfaces import filter_block
from ..text import tr


@dataclass(frozen=True)
class FilterResult(JobResult):
    changed_cells: int
    #: Root mean square of the change, in metres.
    rfstd: float


@documented_job
def filter_chm(
    *,
    chm: PathLike,
    output: PathLike,
    settings: FilterSettings | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> FilterResult:
    """Mend the pits and spikes of a canopy height model, or smooth it.

    Parameters
    ----------
    chm : path
        A canopy height model: a raster of heights above ground.
    output : path
        Output: the filtered heights in metres.
    settings : FilterSettings, optional
        The filter and its strength.

    Returns
    -------
    FilterResult
        `changed_cells`, and as `rfstd` the root mean square of the change in metres, over all
        cells with data.

    Examples
    --------
    >>> from crownwise.core.workflows import FilterSettings, filter_chm
    >>> median = FilterSettings(method="median")
    >>> filter_chm(chm="chm.tif", output="smooth.tif", settings=median).changed_cells > 0
    True
    """
    settings = settings or FilterSettings()
    stages = Stage.FILTER, Stage.WRITE_RASTER
    with start_job([chm], [output], settings, options, feedback, stages) as job:
        source = open_heights(job, chm)
        filtered = job.scratch("filtered", source.grid)
        work = partial(filter_block, source, filtered, settings)
        sums = job.stage(Stage.FILTER, work, job.blocks(source))
        cells, changed, squares = np.reshape(sums, (-1, 3)).sum(axis=0)
        result = FilterResult(int(changed), math.sqrt(squares / max(cells, 1)))
        job.info(
            tr(
                "Changed {changed:,} of {cells:,} cells, removing {rfstd:.2f} m of roughness."
            ).format(changed=result.changed_cells, cells=int(cells), rfstd=result.rfstd)
        )
        save_raster(job, output, filtered, source.frame)
    return job.with_warnings(result)
