"""What the files of a survey say of themselves, read once before any point is decoded."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import PathLike
from ..engine.job import Job
from ..errors import CrownwiseError, FileError
from ..geometry.polygons import Polygons
from ..io.crs_checks import check_joins
from ..io.frame import Frame
from ..io.points import PointFile
from ..io.rasters import RasterFile, assumed_unit_note
from ..io.vectors import Area, polygon_wkb
from ..layers.opening import open_layer, tell_work_crs, warn_crs_assumed, warn_of, warn_without_crs
from ..text import tr
from .rasters import open_chm
from .tiles.choice import survey_files
from .tiles.fetching import Near, gathered

_FILES_WITH_NOTES = 10
_GPS_EPOCH, _YEAR_SECONDS, _WEEK_SECONDS = 1980.014, 31_556_952, 604_800


@dataclass(frozen=True)
class Headers:
    """Those of a cloud's `files` with points, or a canopy height model as `raster`."""

    source: PathLike
    frame: Frame
    #: Results are wanted only here.
    area: Area | None = None
    files: tuple[PointFile, ...] = ()
    raster: RasterFile | None = None
    #: Whether a list of tiles has placed some so far away that they were not opened.
    is_narrowed: bool = False

    @classmethod
    def read(
        cls,
        job: Job,
        points: PathLike | None,
        chm: PathLike | None = None,
        area: PathLike | None = None,
        frame: Frame | None = None,
        near: PathLike | None = None,
    ) -> Headers:
        """Of whichever of `points` and `chm` is given. Without `frame` it is the main input.

        Where the area is not known yet, `near` are polygons in it, and `around` must follow.
        """
        if points and not chm:
            headers = cls._of_points(job, points, area or near, frame, only_to_look=bool(near))
        elif chm and not points:
            raster = open_chm(job, chm, frame, area)
            headers = cls(chm, raster.frame, raster=raster)
        else:
            raise CrownwiseError(
                tr("Give exactly one of the two: a point cloud or a canopy height model.")
            )
        wanted = Area.of(open_layer(job, area, headers.frame)) if area else None
        return replace(headers, area=wanted)

    def around(self, job: Job, polygons: Polygons, if_missed: FileError) -> Headers:
        """With polygons in the survey's frame as the area of interest."""
        area = Area("", tuple(polygon_wkb(polygons, Frame())), polygons.boxes(), if_missed)
        if not self.is_narrowed:
            return replace(self, area=area)
        wider = self._of_points(job, self.source, (area, self.frame), self.frame, self.files)
        return replace(wider, area=area)

    def flown(self) -> float:
        """The year of the scan with its fraction; NaN unless its points tell the time."""
        for file in self.files[:1]:
            # The date in a header is only that of the file's last processing.
            if file.header().global_encoding.gps_time_type:
                seconds = getattr(file.parts()[0].records(), "gps_time", [0])[0]
                year = _GPS_EPOCH + (seconds + 1e9) / _YEAR_SECONDS
                return year if abs(seconds) > _WEEK_SECONDS else np.nan
        return np.nan

    @property
    def z_unit(self) -> float:
        """Metres per unit of the points' elevations."""
        return _first_with_crs(self.files).z_unit

    @classmethod
    def _of_points(
        cls,
        job: Job,
        source: PathLike,
        near: Near | None,
        frame: Frame | None,
        known: Sequence[PointFile] = (),
        only_to_look: bool = False,
    ) -> Headers:
        paths, is_narrowed = gathered(job, source, near, only_to_look)
        if condition := job.options.assigned_to(source).point_filter:
            note = tr("Points that fail the layer's filter ({condition}) count as withheld.")
            job.info(note.format(condition=condition))
        files = survey_files(job, source, paths, known)
        if not files:
            raise no_points(job, source)
        first = _first_with_crs(files)
        if frame is None:
            warn_without_crs(job, source, first.crs)
            west, south, east, north = first.bounds
            frame = Frame.for_data(first.crs, (west + east) / 2, (south + north) / 2)
        else:
            check_joins(first.path, first.crs, frame)

        # The log tells how the files are read. Those without a CRS follow the first that has one.
        tell_work_crs(job, frame)
        noted = [file for file in files if file.notes]
        for file in noted[:_FILES_WITH_NOTES]:
            warn_of(job, file.path, file.notes)
        if len(noted) > _FILES_WITH_NOTES:
            more = len(noted) - _FILES_WITH_NOTES
            job.warn(tr("{count} more files have such faults.").format(count=more))
        if first.z_unit_assumed and first.z_unit != 1:
            warn_of(job, first.path, [assumed_unit_note(first.z_unit)])
        for file in [file for file in files if not file.crs][:_FILES_WITH_NOTES]:
            warn_crs_assumed(job, file.path, frame)
        for number, file in enumerate(files):
            if file.z_unit_assumed and not file.crs:
                files[number] = replace(file, z_unit=first.z_unit)
        return cls(source, frame, files=tuple(files), is_narrowed=is_narrowed)


def _first_with_crs(files: Sequence[PointFile]) -> PointFile:
    return next((file for file in files if file.crs), files[0])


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
