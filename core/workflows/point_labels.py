"""A point cloud again, with the number of each point's tree."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np

from ..arrays import PathLike
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import documented_job, start_job
from ..engine.stages import Stage
from ..geometry.overlay import meeting_boxes
from ..io.crs_checks import no_overlap
from ..io.points import check_point_output
from ..io.vectors import whole_polygons
from ..layers.crown_labels import crown_labels, crowns_by_block
from ..layers.tree_fields import standing
from ..layers.zones import stream_zones
from ..settings.analysis import PointLabelSettings
from ..settings.run import RunOptions
from ..survey.headers import Headers
from ..survey.labelled_points import save_labelled_points
from ..text import tr


@dataclass(frozen=True)
class LabelsResult(JobResult):
    point_count: int
    #: The points that belong to a tree.
    labelled_count: int


@documented_job
def label_points(
    *,
    points: PathLike,
    crowns: PathLike,
    output: PathLike,
    area: PathLike | None = None,
    settings: PointLabelSettings | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> LabelsResult:
    """Copy a point cloud, giving each point the `tree_id` of the crown that it lies in, or 0.

    Where crowns overlap, the one whose middle is nearest wins, and then the lowest id.

    Parameters
    ----------
    points : path
        A LAS, LAZ, XYZ or PLY file, a folder or ZIP of them, or a .vpc.
    crowns : path
        Crown polygons. Without an id field they are numbered from 1.
    output : path
        Output LAS or LAZ file, with all points and all their attributes.
    area : path, optional
        Polygons. Only the points in and around them are copied.
    settings : PointLabelSettings, optional
        The id field, and whether ground, water and noise points are labelled too.

    Returns
    -------
    LabelsResult
        The number of points, and of those that belong to a tree.

    Examples
    --------
    >>> from crownwise.core.workflows import label_points
    >>> result = label_points(points="forest.laz", crowns="crowns.gpkg", output="labelled.laz")
    >>> 0 < result.labelled_count < result.point_count
    True
    """
    settings = settings or PointLabelSettings()
    check_point_output(output)
    stages = Stage.LAYER, Stage.LABEL
    with start_job([points, crowns, area], [output], settings, options, feedback, stages) as job:
        headers = Headers.read(job, points, area=area)
        frame, wanted = headers.frame, headers.area
        polygons = standing(job, stream_zones(job, crowns, frame, None))
        label = partial(crown_labels, job, crowns_by_block(job, polygons, settings.id_field))
        counts = save_labelled_points(
            job, Stage.LABEL, output, headers, label, not settings.label_all
        )
        result = LabelsResult(*counts)
        if wanted and not result.point_count:
            raise wanted.misses_data()
        # Headers may state wrong bounds, so they are believed only when no point was hit.
        if len(polygons) and not result.labelled_count:
            extents = np.array(
                [frame.bounds_to_metres(file.bounds, file.crs) for file in headers.files]
            )
            boxes = (whole_polygons(batch.geometries).boxes() for batch in polygons.batches([]))
            if not any(len(meeting_boxes(each, extents)[0]) for each in boxes):
                raise no_overlap(polygons.head.path)
        (job.info if result.labelled_count else job.warn)(
            tr(
                "{labelled:,} of {count:,} points belong to a tree. The others have tree_id 0."
            ).format(labelled=result.labelled_count, count=result.point_count)
        )
    return job.with_warnings(result)
