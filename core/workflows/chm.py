"""Building and filtering canopy height models."""

from __future__ import annotations

from dataclasses import dataclass

from ..arrays import PathLike
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import documented_job, start_job
from ..engine.outputs import save_raster
from ..engine.stages import Stage
from ..errors import CrownwiseError, FileError
from ..io.vectors import inside
from ..raster.grid import Surface
from ..raster.views import Beneath, Level, Sum
from ..settings.run import RunOptions
from ..settings.surface import ChmSettings
from ..survey.headers import Headers
from ..survey.survey import Survey, survey_stages
from ..survey.tiles.damaged import save_missing_area
from ..text import tr


@dataclass(frozen=True)
class ChmResult(JobResult):
    #: Cell size in metres.
    resolution: float


@documented_job
def build_chm(
    *,
    points: PathLike | None = None,
    dsm: PathLike | None = None,
    dtm: PathLike | None = None,
    area: PathLike | None = None,
    output: PathLike | None = None,
    output_dsm: PathLike | None = None,
    output_dtm: PathLike | None = None,
    missing: PathLike | None = None,
    settings: ChmSettings | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> ChmResult:
    """Build a canopy height model from a point cloud, or from a surface and a terrain model.

    Give either `points`, or `dsm` with `dtm`. The output rasters share one grid and hold metres.

    Parameters
    ----------
    points : path, optional
        A LAS, LAZ, XYZ or PLY file, a folder or ZIP of them, or a .vpc. It may hold elevations or
        heights above ground.
    dsm : path, optional
        A surface model: a raster of the elevation of the canopy.
    dtm : path, optional
        A terrain model. With `points` it replaces the cloud's own ground.
    area : path, optional
        Polygons. Cells outside them are NoData.
    output : path, optional
        Output: the height of the canopy above ground.
    output_dsm : path, optional
        Output: the elevation of the canopy.
    output_dtm : path, optional
        Output: the elevation of the ground.
    missing : path, optional
        Output: the outlines of the tiles that `RunOptions.skip_damaged` left out.
    settings : ChmSettings, optional
        The cell size in metres, and how the ground and the canopy are found.

    Returns
    -------
    ChmResult
        `resolution`, the cell size in metres.

    Examples
    --------
    >>> from crownwise.core.workflows import ChmSettings, build_chm
    >>> build_chm(points="forest.laz", output="coarse.tif", settings=ChmSettings(resolution=1.0))
    ChmResult(resolution=1.0)
    """
    settings = settings or ChmSettings()
    outputs = output, output_dsm, output_dtm
    stages = *(survey_stages(points) or [Stage.HEIGHTS]), *[Stage.WRITE_RASTER] * 3
    with start_job(
        [points, dsm, dtm, area], [*outputs, missing], settings, options, feedback, stages
    ) as job:
        if points and not dsm:
            survey = Survey.open(job, Headers.read(job, points, area=area), dtm, settings)
        elif dsm and dtm and not points:
            survey = Survey.open_dsm(job, dsm, dtm, area, settings)
        elif dsm and not points:
            raise FileError(
                dsm,
                tr("A surface model alone does not tell where the ground is."),
                tr("Give a terrain model (DTM) too."),
            )
        else:
            raise CrownwiseError(
                tr("Give exactly one of the two: a point cloud or a surface model.")
            )
        ground = Beneath(survey.heights, survey.ground or Level(survey.grid))
        surfaces: list[Surface] = [survey.heights, Sum(survey.heights, ground), ground]
        for path, surface in zip(outputs, surfaces):
            save_raster(job, path, inside(surface, survey.area), survey.frame)
        save_missing_area(job, missing, survey.frame)
    return job.with_warnings(ChmResult(survey.grid.cell))
