"""A copy of a survey's points with a `tree_id` for each."""

from __future__ import annotations

from contextlib import closing

import numpy as np

from ..arrays import Array, PathLike
from ..engine.job import Job
from ..engine.polygon_store import RowStore
from ..engine.stages import Stage
from ..errors import FileError
from ..geometry.polygons import touching
from ..groups import grouped
from ..io.frame import Frame
from ..io.points import Labeller, PointFile, copy_points
from ..surface.ground_classes import ground_marked
from ..surface.repeats import repeated
from .headers import Headers, may_reach
from .tiles.damaged import skip_or_stop
from .tiles.fetching import needed_parts

# Ground, low noise, water and high noise.
_NO_VEGETATION = (2, 7, 9, 18)
_SQUARE_METRES, _ENOUGH_TRIED = 64.0, 20_000


def save_labelled_points(
    job: Job,
    stage: Stage,
    path: PathLike,
    headers: Headers,
    label: Labeller,
    only_vegetation: bool = False,
) -> tuple[int, int]:
    """With an area, only those in and around it. Returns their number, and how many have a tree."""
    damaged, frame, area = {error.path for error in job.damaged}, headers.frame, headers.area
    files = [file for file in headers.files if str(file.path) not in damaged]
    near = [x for x in files if not area or len(files) == 1 or may_reach(x, frame, area)]
    parts, once = needed_parts(job, near, frame, area, is_survey=False), _Once(job, files, frame)

    def keep(file: PointFile, xyz: Array) -> Array:
        kept = area.surrounds(xyz[:, 0], xyz[:, 1]) if area else np.ones(len(xyz), bool)
        return kept & once.are_new(file, xyz)

    def is_no_vegetation(xyz: tuple[Array, ...], classes: Array) -> Array:
        classes = ground_marked(xyz[0], xyz[1], xyz[2], classes, job.options.ground_codes)[0]
        return np.isin(classes, _NO_VEGETATION)

    def on_lost(error: FileError) -> None:
        if all(known.args != error.args for known, _ in job.lost_pieces):
            skip_or_stop(job, error, True, (0, 0, 0, 0))

    target, count, labelled = job.output(path), 0, 0
    skipped = is_no_vegetation if only_vegetation else None
    narrowed = keep if area or len(files) > 1 else None
    chunks = copy_points(
        files, frame, target, "tree_id", label, "Tree, or 0", skipped, parts, narrowed, on_lost
    )
    with closing(chunks):
        for ids in job.track(stage, chunks, len(parts)):
            count += len(ids)
            labelled += int(np.count_nonzero(ids))
    return count, labelled


class _Once:
    """Remembers the points where files overlap, so that none is copied twice."""

    def __init__(self, job: Job, files: list[PointFile], frame: Frame) -> None:
        self._numbers = {file.path: number for number, file in enumerate(files)}
        self._boxes = np.array([frame.bounds_to_metres(file.bounds, file.crs) for file in files])
        self._seen = RowStore.empty(job.folder / "copied", 4)
        #: Per file, the points that were held against earlier ones, and the repeats among them.
        self._counts = np.zeros((len(files), 2), np.int64)

    def are_new(self, file: PointFile, xyz: Array) -> Array:
        number, is_new = self._numbers[file.path], np.ones(len(xyz), bool)
        near = touching(self._boxes, tuple(self._boxes[number] + (0.02, 0.02, -0.02, -0.02)))
        in_others = np.zeros(len(xyz), bool)
        for box in self._boxes[near[near != number]] + (-0.02, -0.02, 0.02, 0.02):
            in_others |= ((xyz[:, :2] >= box[:2]) & (xyz[:, :2] <= box[2:])).all(axis=1)
        shared = np.flatnonzero(in_others)
        col, row = (xyz[shared, :2] // _SQUARE_METRES).astype(np.int64).T
        for key, places in grouped((row << 32) + col):
            own, (tried, found) = shared[places], self._counts[number]
            # Flight strips overlap widely, but repeat nothing.
            if found or tried < _ENOUGH_TRIED:
                seen = self._seen.read(key)
                again, count = repeated(seen[seen[:, 3] != number, :3], xyz[own])
                is_new[own[again]] = False
                self._counts[number] += count, np.count_nonzero(again)
            if near.max(initial=0) > number:
                self._seen.add(key, np.c_[xyz[own], np.full(len(own), number)])
        return is_new
