"""Which of the files found in a folder or an archive are the survey. Each other one is named."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from ...arrays import Array, PathLike
from ...engine.job import Job
from ...errors import FileError
from ...geometry.overlay import meeting_boxes
from ...geometry.polygons import touching
from ...io.frame import METRES_PER_UNIT, horizontal_unit, is_geographic
from ...io.point_formats import PLAIN_ENDINGS, UNREAD_ENDINGS
from ...io.points import PointFile, is_text, read_header
from ...io.web import WebFile
from ...text import tr
from .damaged import skip_or_stop

# A list of trees or plots has fewer rows than this in each square of 4 m that has any.
_LEAST_PER_SQUARE, _SQUARE = 3.0, 4.0
# Points this far above or below all tiles are the aircraft's path or the like.
_APART_METRES = 60.0
_SAME_LAND = 0.9
_SAMPLED_POINTS, _LISTED = 2000, 10


def survey_files(
    job: Job, source: PathLike, paths: Sequence[Path | WebFile], known: Sequence[PointFile]
) -> list[PointFile]:
    """The headers of the files with points. Those that are `known` are not read again."""
    opened = {file.path: file for file in known}
    z_unit, assigned = METRES_PER_UNIT.get(job.options.height_unit), job.options.assigned_to(source)
    is_survey = len(paths) + len(job.damaged) > 1
    readable = [x for x in paths if not is_survey or x.suffix.lower() not in UNREAD_ENDINGS]
    stems = {Path(path.name).stem for path in readable}
    foreign = [x for x in paths if x not in readable and Path(x.name).stem not in stems]
    _name(job, foreign, tr("They may hold points, but in a format that cannot be read."), True)

    files, no_clouds, has_clouds = [], [], not all(map(is_text, readable))
    for path in readable:
        job.check_cancelled()
        try:
            files.append(opened.get(path) or read_header(path, job.options.crs, z_unit, assigned))
        except FileError as error:
            if has_clouds and is_text(path):
                job.info(tr("Left out {path}: {cause}").format(path=path, cause=error.cause))
            else:
                skip_or_stop(job, error, is_survey)
    files = [file for file in files if file.count]
    if not is_survey:
        return files

    plain = {x.path: x for x in files if is_text(x.path) or x.path.suffix.lower() in PLAIN_ENDINGS}
    tiles, repeats = [file for file in files if file.path not in plain], []
    boxes = np.reshape([file.bounds for file in tiles], (-1, 4))
    headers = [file.header() for file in tiles] if plain else []
    elevations = [z for header in headers for z in (header.mins[2], header.maxs[2])]
    for file in plain.values():
        job.check_cancelled()
        records = next(filter(len, (part.records() for part in file.parts())))
        xy = np.column_stack([records.x, records.y])
        height = np.median(records.z)
        is_apart = tiles and not (
            min(elevations) - _APART_METRES < height < max(elevations) + _APART_METRES
        )
        metres = 100_000.0 if is_geographic(file.crs) else horizontal_unit(file.crs)
        squares = np.unique(np.floor(xy * metres / _SQUARE) @ (1, 1j))
        is_sparse = len(xy) < _LEAST_PER_SQUARE * len(squares)
        some = np.tile(xy[:: len(xy) // _SAMPLED_POINTS + 1], 2)
        if (tiles or is_text(file.path)) and (is_apart or is_sparse):
            no_clouds.append(file.path)
        elif len(np.unique(meeting_boxes(some, boxes)[0])) > _SAME_LAND * len(some):
            repeats.append(file.path)
    if Path(source).is_dir():
        # A tile that a folder above it has too is a copy.
        root, folders = Path(source).absolute(), [Path(file.path).parent for file in tiles]
        for number, above in enumerate(folder.parents for folder in folders):
            if root in above and any(folders[other] in above for other in same_land(boxes, number)):
                repeats.append(Path(tiles[number].path))
    _name(job, no_clouds, tr("They are tables, but no point clouds."), False)
    why = tr("They cover the same land as other tiles, like a terrain model or a processed copy.")
    _name(job, repeats, why, True)
    files = [file for file in files if file.path not in {*no_clouds, *repeats}]
    job.reads(file.path for file in files if is_text(file.path))
    return files


def same_land(boxes: Array, number: int) -> Array:
    """The other boxes (n, 4) that all but coincide with one of them."""
    others = touching(boxes, tuple(boxes[number]))
    others = others[others != number]
    low, high = np.maximum(boxes[others], boxes[number]), np.minimum(boxes[others], boxes[number])
    shared = np.prod(high[:, 2:] - low[:, :2], axis=1)
    return others[shared > _SAME_LAND * np.prod(low[:, 2:] - high[:, :2], axis=1)]


def _name(job: Job, paths: Sequence[PathLike], why: str, is_doubt: bool) -> None:
    for start in range(0, len(paths), _LISTED):
        names = ", ".join(map(str, paths[start : start + _LISTED]))
        message = tr("These files are not read: {names}. {why}").format(names=names, why=why)
        (job.warn if is_doubt and not start else job.info)(message)
