"""A grid of cells, each with its canopy layers and how they lie."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np

from ..arrays import PathLike
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import documented_job, start_job
from ..engine.scratch import load_arrays
from ..engine.stages import Stage
from ..io.formats import VECTOR, driver_for
from ..io.vectors import check_cell_size
from ..layers.tree_batch import batch_path
from ..raster.grid import Grid
from ..reports.canopy_layers import save_layer_report
from ..settings.run import RunOptions
from ..settings.structure import LayerSettings
from ..structure.layers import STRUCTURES
from ..survey.headers import Headers
from ..survey.structure.layer_cells import analyse_block, save_layer_cells
from ..survey.survey import POINT_STAGES, Survey
from ..text import tr

# The layers whose fields are always there; more are added where a cell has more.
_LAYER_FIELDS = 3


@dataclass(frozen=True)
class LayersResult(JobResult):
    cell_count: int
    #: The cells of each value of the field `structure`.
    structures: dict[str, int]


@documented_job
def map_canopy_layers(
    *,
    points: PathLike,
    dtm: PathLike | None = None,
    area: PathLike | None = None,
    output: PathLike | None = None,
    report: PathLike | None = None,
    settings: LayerSettings | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> LayersResult:
    """Count the canopy layers in each cell of a grid, and tell whether they lie over one another.

    Parameters
    ----------
    points : path
        A LAS, LAZ, XYZ or PLY file, a folder or ZIP of them, or a .vpc. It may hold elevations or
        heights above ground.
    dtm : path, optional
        A terrain model to use instead of the cloud's own ground.
    area : path, optional
        Polygons. Only cells whose centres lie in them are analysed.
    output : path, optional
        Output: a square for each cell with points. It has `layer_count`, its class as
        `structure`, and each layer's lowest and highest height in metres and cover from 0 to 1.
    report : path, optional
        Output: an HTML page with height profiles.
    settings : LayerSettings, optional
        The cell size in metres, and what counts as a layer.

    Returns
    -------
    LayersResult
        `cell_count`, and as `structures` the number of cells of each class.

    Examples
    --------
    >>> from crownwise.core.workflows import map_canopy_layers
    >>> result = map_canopy_layers(points="forest.laz", output="layers.gpkg")
    >>> result.cell_count > 0
    True
    """
    settings = settings or LayerSettings()
    check_cell_size(settings.cell_size, area)
    stages = *POINT_STAGES, Stage.LAYERS
    with start_job(
        [points, dtm, area], [output, report], settings, options, feedback, stages
    ) as job:
        if output:
            driver_for(output, VECTOR)
        survey = Survey.open_points(job, Headers.read(job, points, area=area), dtm, settings.ground)
        grid = Grid.covering(survey.points.bounds, settings.cell_size)
        blocks, folder = survey.points.blocks(job, grid), job.folder / "layers"
        work = partial(analyse_block, survey, grid, settings, folder)
        job.stage(Stage.LAYERS, work, blocks)
        paths = [batch_path(folder, block) for block in blocks]
        keys, structure, layer_counts = (
            np.concatenate([load_arrays(path, name)[name] for path in paths])
            for name in ("key", "structure", "layer_count")
        )
        order = np.argsort(keys)
        keys, structure = keys[order], structure[order]
        if len(keys):
            job.info(tr("Analysed {count:,} cells.").format(count=len(keys)))
        else:
            job.warn(tr("No cell has enough points. Use smaller cells."))
        if output:
            most = max(int(layer_counts.max(initial=0)), _LAYER_FIELDS)
            save_layer_cells(job, output, paths, grid, survey.frame, keys, most)
        if report:
            save_layer_report(job, report, points, paths, keys, structure, settings)
    counts = np.bincount(structure, minlength=len(STRUCTURES)).tolist()
    return job.with_warnings(LayersResult(len(keys), dict(zip(STRUCTURES, counts))))
