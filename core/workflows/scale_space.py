"""Trees from a canopy height model in scale space, with an image to tell them from roofs."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial

from ..arrays import PathLike
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import Job, documented_job, start_job
from ..engine.stages import Stage
from ..io.crs_checks import no_overlap
from ..io.rasters import NdviImage, open_ndvi
from ..io.web import located
from ..settings.run import RunOptions
from ..settings.scale_space import ScaleSpaceSettings
from ..survey.survey import Survey
from ..survey.tree_search import find_in_blocks
from ..text import tr
from ..trees.methods import LEAF_MARGIN
from ..trees.scale_space import method as scale_space

_ENOUGH_COVER = 0.95


@dataclass(frozen=True)
class ScaleSpaceResult(JobResult):
    tree_count: int


@documented_job
def find_scale_space_trees(
    *,
    chm: PathLike,
    image: PathLike | None = None,
    dtm: PathLike | None = None,
    tops: PathLike | None = None,
    crowns: PathLike | None = None,
    settings: ScaleSpaceSettings | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> ScaleSpaceResult:
    """Find trees by smoothing the canopy at several scales and keeping the most tree-like shapes.

    Each tree has memberships from 0 to 1 that tell how well its size, circularity, convexity
    and vitality suit a tree. An `image` helps to tell trees from roofs.

    Parameters
    ----------
    chm : path
        A canopy height model: a raster of heights above ground.
    image : path, optional
        A raster with a red and a near-infrared band, on any grid and in any CRS.
    dtm : path, optional
        A terrain model, which gives the trees their `ground_elevation`.
    tops : path, optional
        Output: a point in the middle of each crown, with `height` and `radius` in metres.
    crowns : path, optional
        Output: a polygon for each tree, with the same fields.
    settings : ScaleSpaceSettings, optional
        The smoothing scales in metres, crown areas in square metres, and the image's bands.

    Returns
    -------
    ScaleSpaceResult
        `tree_count`, the number of trees.

    Examples
    --------
    >>> from crownwise.core.workflows import find_scale_space_trees
    >>> find_scale_space_trees(chm="chm.tif", crowns="round_crowns.gpkg").tree_count > 0
    True
    """
    settings = settings or ScaleSpaceSettings()
    stages = Stage.TREES, Stage.WRITE_TREES
    with start_job([chm, image, dtm], [tops, crowns], settings, options, feedback, stages) as job:
        survey = Survey.open_chm(job, chm, dtm)
        if image:
            survey = replace(survey, layers={scale_space.NDVI: _ndvi(job, image, survey, settings)})
        find = partial(
            scale_space.find_trees,
            settings=settings,
            min_height=settings.min_height,
            vital_ndvi=settings.vital_ndvi,
            as_published=settings.memberships == "published",
        )
        margin = max(scale_space.margin(settings, survey.grid.cell), LEAF_MARGIN)
        found = find_in_blocks(job, survey, find, margin)
        found.save(job, tops, crowns)
        if image and not found.count:
            job.warn(tr("Check too that the red and near-infrared bands are not swapped."))
    return job.with_warnings(ScaleSpaceResult(found.count))


def _ndvi(job: Job, path: PathLike, survey: Survey, settings: ScaleSpaceSettings) -> NdviImage:
    grid = survey.grid
    bands, options = (settings.red_band, settings.nir_band), job.options
    image = located(path, job.web)
    ndvi = open_ndvi(image, *bands, survey.frame, grid, options.crs, options.assigned_to(path))
    job.reads(ndvi.files)
    covered = grid.window(ndvi.bounds).clipped(grid.whole)
    if covered.is_empty:
        raise no_overlap(path, tr("It does not overlap the canopy height model."))
    share = covered.rows * covered.cols / (grid.rows * grid.cols)
    if share < _ENOUGH_COVER:
        job.warn(
            tr(
                "{path} covers only {share:.0%} of the canopy height model. Elsewhere trees are "
                "judged by their shape alone, and have no vitality."
            ).format(path=path, share=share)
        )
    return ndvi
