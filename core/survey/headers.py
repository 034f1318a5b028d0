"""What the files of a survey say of themselves, read once before any point is decoded."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ..arrays import PathLike
from ..engine.job import Job
from ..errors import FileError
from ..io.crs_checks import check_joins
from ..io.frame import Frame
from ..io.points import PointFile, PointPart, parts_of
from ..io.rasters import assumed_unit_note
from ..io.vectors import Area
from ..layers.opening import tell_work_crs, warn_crs_assumed, warn_of, warn_without_crs
from ..text import tr
from .tiles.choice import survey_files
from .tiles.fetching import gathered, needed_parts

_FILES_WITH_NOTES = 10


def review_point_files(job: Job, files: Sequence[PointFile], frame: Frame) -> list[PointFile]:
    """Log how a survey's files are read. Those without a CRS follow the first that has one."""
    tell_work_crs(job, frame)
    model = next((file for file in files if file.crs), files[0])
    noted = [file for file in files if file.notes]
    for file in noted[:_FILES_WITH_NOTES]:
        warn_of(job, file.path, file.notes)
    if len(noted) > _FILES_WITH_NOTES:
        job.warn(
            tr("{count} more files have such faults.").format(count=len(noted) - _FILES_WITH_NOTES)
        )
    if model.z_unit_assumed and model.z_unit != 1:
        warn_of(job, model.path, [assumed_unit_note(model.z_unit)])
    for file in [file for file in files if not file.crs][:_FILES_WITH_NOTES]:
        warn_crs_assumed(job, file.path, frame)
    return [
        replace(file, z_unit=model.z_unit) if file.z_unit_assumed and not file.crs else file
        for file in files
    ]


def open_point_files(
    job: Job,
    source: PathLike,
    area: PathLike | None = None,
    frame: Frame | None = None,
    only_to_look: bool = False,
) -> tuple[list[PointFile], Frame]:
    """The headers of the files with points, and `frame` or that of the first with a CRS."""
    paths = gathered(job, source, area, only_to_look)
    assigned = job.options.assigned_to(source)
    if assigned.point_filter:
        note = tr("Points that fail the layer's filter ({condition}) count as withheld.")
        job.info(note.format(condition=assigned.point_filter))
    files = survey_files(job, source, paths)
    if not files:
        raise no_points(job, source)
    first = next((file for file in files if file.crs), files[0])
    if frame is None:
        warn_without_crs(job, source, first.crs)
        west, south, east, north = first.bounds
        frame = Frame.for_data(first.crs, (west + east) / 2, (south + north) / 2)
    else:
        check_joins(first.path, first.crs, frame)
    return review_point_files(job, files, frame), frame


def parts_to_copy(
    job: Job, files: list[PointFile], frame: Frame, area: Area | None
) -> list[PointPart]:
    """All parts, or those that may hold points in or around the area."""
    if area is None:
        return parts_of(files)
    near = [file for file in files if len(files) == 1 or may_reach(file, frame, area)]
    return needed_parts(job, near, frame, area, is_survey=False)


def may_reach(file: PointFile, frame: Frame, area: Area) -> bool:
    has_extent = file.bounds[:2] != file.bounds[2:]
    return not has_extent or len(area.near(frame.bounds_to_metres(file.bounds, file.crs))) > 0


def no_points(job: Job, source: PathLike) -> FileError:
    if job.damaged or job.lost_pieces:
        return job.damaged[0] if job.damaged else job.lost_pieces[0][0]
    return FileError(
        source,
        tr("It holds no points, apart from noise and withheld ones."),
        tr("Choose a file that covers your forest."),
    )
