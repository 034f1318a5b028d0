"""Crowns around given tops."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from itertools import chain

import numpy as np

from ..arrays import PathLike
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import documented_job, start_job
from ..engine.outputs import save_raster
from ..engine.stages import Stage
from ..layers.given_tops import Fate, account_for, fresh_ids, read_tops
from ..layers.tree_batch import batch_path
from ..settings.run import RunOptions
from ..settings.trees import SegmentSettings
from ..survey.given_crowns import CrownIds, crown_tasks, save_given_crowns, segment_block
from ..survey.survey import Survey
from ..text import tr
from ..trees import given


@dataclass(frozen=True)
class CrownsResult(JobResult):
    crown_count: int
    tops_without_crown: int
    #: Crowns that pouring split off, which count as crowns too.
    split_count: int = 0


@documented_job
def segment_crowns(
    *,
    chm: PathLike,
    tops: PathLike,
    output: PathLike | None = None,
    labels: PathLike | None = None,
    unused_tops: PathLike | None = None,
    settings: SegmentSettings | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> CrownsResult:
    """Draw a crown around each of the given tree tops.

    Crowns keep the `tree_id` and the other fields of their tops. The pouring method may merge
    tops and split crowns. A crown that it splits off gets a new id, and names the crown that
    it came from in `split_from`.

    Parameters
    ----------
    chm : path
        A canopy height model: a raster of heights above ground.
    tops : path
        A point layer. Tops without a usable `tree_id` are numbered.
    output : path, optional
        Output: a polygon for each crown, with `height` and `diameter` in metres and `area` in
        square metres.
    labels : path, optional
        Output: a raster with the `tree_id` of each cell.
    unused_tops : path, optional
        Output: the tops that got no crown, each with its `reason`.
    settings : SegmentSettings, optional
        The method, and the minimum tree height in metres.

    Returns
    -------
    CrownsResult
        `crown_count`, `tops_without_crown`, and as `split_count` how many of the crowns were
        split off.

    Examples
    --------
    >>> from crownwise.core.workflows import segment_crowns
    >>> result = segment_crowns(chm="chm.tif", tops="tops.gpkg", output="grown.gpkg")
    >>> result.crown_count > 0
    True
    """
    settings = settings or SegmentSettings()
    stages = Stage.CROWNS, Stage.WRITE_TREES, Stage.WRITE_RASTER
    with start_job(
        [chm, tops], [output, labels, unused_tops], settings, options, feedback, stages
    ) as job:
        survey = Survey.open_chm(job, chm)
        known = read_tops(job, tops, survey.grid, survey.frame)
        blocks, folder = job.blocks(survey.heights), job.folder / "crowns"
        raster = job.scratch("labels", survey.grid, "int64")
        work = partial(segment_block, survey, settings, folder, raster)
        tasks = crown_tasks(known, survey.grid, blocks, given.margin(settings, survey.grid.cell))
        results = job.stage(Stage.CROWNS, work, tasks)
        numbers, fates, split = (np.array([*chain(*lists)], np.int64) for lists in zip(*results))
        known.fates[numbers] = fates
        # The negative keys sort against reading order, so the ids are reversed to match.
        ids = CrownIds(raster, np.sort(split), fresh_ids(known, len(split))[::-1])
        count = int(np.count_nonzero(known.fates == Fate.CROWN)) + len(split)
        job.info(tr("Drew {count:,} crowns.").format(count=count))
        if len(split):
            job.info(
                tr(
                    "{count:,} of them were split off elongated groups, and have new ids "
                    "from {first}."
                ).format(count=len(split), first=ids.fresh.min())
            )
        if output:
            batches = [batch_path(folder, block) for block in blocks]
            save_given_crowns(job, output, known, ids, batches, settings.method == "pouring")
        save_raster(job, labels, ids, survey.frame)
        without_crown = account_for(job, known, unused_tops)
    return job.with_warnings(CrownsResult(count, without_crown, len(split)))
