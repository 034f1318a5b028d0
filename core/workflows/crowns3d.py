"""Trees of all storeys as 3D crowns, block by block."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np

from ..arrays import PathLike
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import documented_job, start_job
from ..engine.stages import Stage
from ..errors import CrownwiseError
from ..io.formats import VECTOR, driver_for
from ..io.mesh_output import check_mesh_output
from ..io.points import check_point_output
from ..layers.tree_map import TreeMap
from ..settings.run import RunOptions
from ..settings.structure import Crown3dSettings
from ..settings.surface import ChmSettings
from ..survey.headers import Headers
from ..survey.structure.crown_blocks import choose_space, crown_margin, model_block
from ..survey.structure.crown_output import save_mesh, save_models, save_slices
from ..survey.structure.crown_points import save_voxel_points
from ..survey.structure.visible_tops import find_visible_tops
from ..survey.survey import Survey, survey_stages
from ..text import tr

_SMALLEST_VOXEL = 0.2


@dataclass(frozen=True)
class Crowns3dResult(JobResult):
    tree_count: int
    #: The trees whose tops lie under another crown.
    overtopped_count: int
    #: Metres.
    voxel_size: float
    slice_thickness: float


@documented_job
def model_crowns(
    *,
    points: PathLike,
    dtm: PathLike | None = None,
    area: PathLike | None = None,
    tops: PathLike | None = None,
    slices: PathLike | None = None,
    models: PathLike | None = None,
    mesh: PathLike | None = None,
    output_points: PathLike | None = None,
    settings: Crown3dSettings | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> Crowns3dResult:
    """Find the trees of all canopy layers in a point cloud, and model their crowns in 3D.

    Parameters
    ----------
    points : path
        A LAS, LAZ, XYZ or PLY file, a folder or ZIP of them, or a .vpc. It may hold elevations or
        heights above ground.
    dtm : path, optional
        A terrain model to use instead of the cloud's own ground.
    area : path, optional
        Polygons. Only trees whose tops lie in them are modelled, and `output_points` has only
        the points in and around them.
    tops : path, optional
        Output: a point for each tree, with `height` and `crown_base` in metres, `volume` in
        cubic metres, and `overtopped`.
    slices : path, optional
        Output: a polygon for each horizontal slice of each crown.
    models : path, optional
        Output: a vector layer with each crown as a stack of prisms.
    mesh : path, optional
        Output: the same models as .glb, .gltf or .obj.
    output_points : path, optional
        Output: a copy of the cloud with each point's `tree_id`, as .las or .laz.
    settings : Crown3dSettings, optional
        The method, and the voxel size, minimum tree height and largest crown radius in metres.

    Returns
    -------
    Crowns3dResult
        `tree_count`, as `overtopped_count` how many of them stand under another crown, and the
        `voxel_size` and `slice_thickness` used, in metres.

    Examples
    --------
    >>> from crownwise.core.workflows import model_crowns
    >>> result = model_crowns(points="forest.laz", tops="all_trees.gpkg", mesh="crowns.glb")
    >>> result.tree_count > result.overtopped_count
    True
    """
    settings = settings or Crown3dSettings()
    # Refuse now what would fail after the long work.
    if any(0 < size < _SMALLEST_VOXEL for size in (settings.voxel_size, settings.slice_thickness)):
        raise CrownwiseError(
            tr(
                "Voxels under {least:g} m are too fine for tree crowns. Make them wider and "
                "thicker than that, or use 0 for automatic."
            ).format(least=_SMALLEST_VOXEL)
        )
    for path in filter(None, (tops, slices, models)):
        driver_for(path, VECTOR)
    if mesh:
        check_mesh_output(mesh)
    if output_points:
        check_point_output(output_points)

    outputs = [tops, slices, models, mesh, output_points]
    stages = [*survey_stages(points), Stage.TREES, Stage.CROWNS_3D, Stage.WRITE_TREES]
    stages += [Stage.WRITE_POINTS] * bool(output_points)
    with start_job([points, dtm, area], outputs, settings, options, feedback, stages) as job:
        headers = Headers.read(job, points, area=area)
        # The published method finds all its tops in the voxels.
        if settings.method == "published":
            survey, visible = Survey.open_points(job, headers, dtm, settings.ground), None
        else:
            survey = Survey.open(job, headers, dtm, ChmSettings(ground=settings.ground))
            visible = find_visible_tops(job, survey, settings)
        space = choose_space(job, survey, settings)
        blocks = survey.points.blocks(job, space.grid, crown_margin(settings))
        folder = job.folder / "crowns"
        work = partial(model_block, space, visible, settings, folder, bool(output_points))
        count, covered = np.sum(job.stage(Stage.CROWNS_3D, work, blocks), axis=0).tolist()
        if count:
            note = tr("Found {count:,} trees, {covered:,} of them under other crowns.")
            job.info(note.format(count=count, covered=covered))
        else:
            job.warn(tr("No trees were found. Check the input and the minimum tree height."))
        trees = TreeMap(folder, space.grid, survey.frame, blocks, count)
        trees.save(job, tops)
        if slices:
            save_slices(job, slices, trees)
        if models:
            save_models(job, models, trees, headers.z_unit)
        if mesh:
            save_mesh(job, mesh, trees, survey.points.bounds, settings.model_sides)
        if output_points:
            save_voxel_points(job, output_points, headers, trees, space)
    return job.with_warnings(Crowns3dResult(count, covered, space.grid.cell, space.thickness / 100))
