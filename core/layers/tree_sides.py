"""Both sides of an assessment, read into one frame."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Array, PathLike
from ..assessment.tree_set import TreeSet
from ..engine.job import Job
from ..engine.stages import Stage
from ..io.frame import Frame
from ..settings.assessment import AssessSettings
from ..text import tr
from .reference_trees import read_detected, read_reference, with_points


class Side(NamedTuple):
    trees: PathLike
    #: Stems or tops, where `trees` holds crowns.
    points: PathLike | None = None


def read_sides(
    job: Job, reference: Side, detected: Side, settings: AssessSettings, area: PathLike | None
) -> tuple[TreeSet, TreeSet, Frame]:
    """The frame is that of the detections, unless they are none or only the reference has a CRS."""
    job.begin(Stage.DETECTED)
    found, frame = read_detected(job, detected.trees, None, settings)
    job.check_cancelled()
    job.begin(Stage.REFERENCE)
    known, frame_of_reference = read_reference(
        job,
        reference.trees,
        frame if len(found) and frame.crs else None,
        settings,
        area,
        settings.type_field,
    )
    if frame_of_reference != frame and frame_of_reference.crs and len(known):
        frame = frame_of_reference
        found = found if not len(found) else read_detected(job, detected.trees, frame, settings)[0]
    job.check_cancelled()
    if reference.points:
        stems = read_reference(job, reference.points, frame, settings)[0]
        known = with_points(job, known, stems, str(reference.points))
    if detected.points:
        tops = read_detected(job, detected.points, frame, settings)[0]
        found = with_points(job, found, tops, str(detected.points))

    def lacks(values: Array) -> bool:
        return len(values) > 0 and bool(np.isnan(values).all())

    tolerance = settings.height_tolerance or settings.height_percent
    if settings.min_dbh and lacks(known.dbh):
        job.warn(tr("The reference has no DBH, so the limit on it has no effect."))
    if (settings.min_reference_height or tolerance) and lacks(known.height):
        job.warn(tr("The reference has no heights, so the limits on them have no effect."))
    if (settings.min_false_height or tolerance) and lacks(found.height):
        job.warn(tr("The detections have no heights, so the limits on them have no effect."))
    if settings.grow_crowns and known.crowns is not None:
        job.warn(tr("The reference has crowns already, so none are grown."))
    return known, found, frame
