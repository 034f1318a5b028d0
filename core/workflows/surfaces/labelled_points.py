"""A copy of a survey's points with a `tree_id` for each."""

from __future__ import annotations

from collections.abc import Collection
from contextlib import closing

import numpy as np

from ...arrays import PathLike
from ...io.frame import Frame
from ...io.points import Labeller, PointFile, copy_points
from ...io.vectors import Area
from ..job import Job
from .cloud import parts_to_copy


def save_labelled_points(
    job: Job,
    title: str,
    path: PathLike,
    files: list[PointFile],
    frame: Frame,
    area: Area | None,
    label: Labeller,
    share: float,
    unlabelled_classes: Collection[int] = (),
) -> tuple[int, int]:
    """With an area, only those in and around it. Returns their number, and how many have a tree."""
    parts, keep = parts_to_copy(job, files, frame, area), area.surrounds if area else None
    target, count, labelled = job.output(path), 0, 0
    chunks = copy_points(
        files, frame, target, "tree_id", label, "Tree, or 0", unlabelled_classes, parts, keep
    )
    with closing(chunks):
        for ids in job.track(title, chunks, len(parts), share):
            count += len(ids)
            labelled += int(np.count_nonzero(ids))
    return count, labelled
