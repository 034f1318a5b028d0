"""Copying point files into one LAS or LAZ, with one more number per point."""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterator, Mapping, Sequence
from pathlib import Path

import laspy
import numpy as np

from ...arrays import Array, PathLike
from ...errors import FileError
from ...text import tr
from ..frame import Frame, same_crs
from .files import PointFile, PointPart, coordinates, parts_of
from .filters import passing
from .las_merge import merged_header

#: Gets x, y and z in metres and returns an integer for each point.
Labeller = Callable[[Array, Array, Array], Array]

_DEGREES_PER_ANGLE_STEP = 0.006


def check_point_output(path: PathLike) -> None:
    """Refuse a name that `copy_points` cannot honour; call it before the long work."""
    name = Path(path).name.lower()
    if name.endswith(".copc.laz") or not name.endswith((".las", ".laz")):
        raise FileError(
            path,
            tr("Points can only be written as plain LAS or LAZ."),
            tr('End the name in .laz or .las, without ".copc".'),
        )


def copy_points(
    files: Sequence[PointFile],
    frame: Frame,
    path: Path,
    name: str,
    label: Labeller,
    description: str = "",
    unlabelled: Callable[[tuple[Array, ...], Array], Array] | None = None,
    parts: Sequence[PointPart] | None = None,
    keep: Callable[[PointFile, Array], Array] | None = None,
    on_lost: Callable[[FileError], None] | None = None,
    more: Mapping[str, Labeller] | None = None,
) -> Generator[Array, None, None]:
    """Write every point of `files`, in order, with `label` as the int32 dimension `name`.

    Yields the labels of each part once it is written, and the file is whole when the iterator
    ends: loop over `job.track(title, copy_points(...), len(parts_of(files)))` inside
    `contextlib.closing`, so that a cancel releases the file. Noise and withheld points are
    copied and labelled too, unless `unlabelled((x, y, z), classes)` gives a mask: those and
    withheld points get 0. A dimension that is already called `name` is replaced.

    `parts` of the files, and the mask `keep(file, xyz)`, narrow the copy to some of the points.
    `on_lost` hears of a piece of a file that cannot be read, and raises unless it may be skipped.
    `more` gives further dimensions by their names.
    """
    check_point_output(path)
    lead = next((file for file in files if file.crs), files[0])
    more = more or {}
    added = [laspy.ExtraBytesParams(each, "int32", description[:31]) for each in (name, *more)]
    header = merged_header(files, lead, *added)
    compress = path.suffix.lower() == ".laz"
    with laspy.open(
        path, "w", header=header, do_compress=compress, encoding_errors="ignore"
    ) as out:
        for file, records in _records(parts_of(files) if parts is None else parts, on_lost):
            if not len(records):
                continue
            x, y, z = metres = coordinates(records, file, frame)
            if keep:
                kept = keep(file, np.column_stack(metres))
                if not kept.any():
                    continue
                records, metres = records[kept], (x[kept], y[kept], z[kept])
            # The copy has the CRS and the height unit of `lead`, which are the frame's.
            if same_crs(file.crs, lead.crs):
                x, y = np.asarray(records.x), np.asarray(records.y)
            else:
                x, y = frame.from_metres(*metres[:2])
            copy = _converted(records, (x, y, metres[2] / lead.z_unit), header, {name, *more}, file)
            labels = label(*metres)
            if unlabelled:
                is_other = unlabelled(metres, np.asarray(records.classification))
                labels = np.where(is_other | np.asarray(records.withheld, bool), 0, labels)
            if file.point_filter:
                labels = np.where(passing(file.point_filter, records, file.path), labels, 0)
            copy.array[name] = labels
            for other, labeller in more.items():
                copy.array[other] = labeller(*metres)
            out.write_points(copy)
            yield labels
        if header.evlrs:
            out.write_evlrs(header.evlrs)


def _records(
    parts: Sequence[PointPart], on_lost: Callable[[FileError], None] | None
) -> Iterator[tuple[PointFile, laspy.ScaleAwarePointRecord]]:
    for part in parts:
        try:
            yield part.file, part.records()
        except FileError as error:
            pieces = part.file.pieces()
            if not (pieces and on_lost):
                raise
            if len(pieces) == 1:
                on_lost(error)
            else:
                yield from _records(pieces, on_lost)


def _converted(
    records: laspy.ScaleAwarePointRecord,
    xyz: Sequence[Array],
    header: laspy.LasHeader,
    replaced: set[str],
    file: PointFile,
) -> laspy.ScaleAwarePointRecord:
    """The records of `file` at `xyz`, in the header's point format; what they lack is zero."""
    copy = laspy.ScaleAwarePointRecord.zeros(len(records), header=header)
    source, target = records.point_format, header.point_format
    extras = set(source.extra_dimension_names)
    if source.id == target.id:
        for field in set(records.array.dtype.names) - extras:
            copy.array[field] = records.array[field]
    else:
        for field in set(source.standard_dimension_names) & set(target.standard_dimension_names):
            copy[field] = np.asarray(records[field])
        if source.id < 6 <= target.id:
            copy["scan_angle"] = np.rint(records["scan_angle_rank"] / _DEGREES_PER_ANGLE_STEP)
    for field in extras - replaced:
        copy.array[field] = records.array[field]
    limits = np.iinfo(np.int32)
    for axis, values, scale, offset in zip("XYZ", xyz, copy.scales, copy.offsets):
        steps = np.rint((values - offset) / scale)
        if steps.min() < limits.min or steps.max() > limits.max:
            raise FileError(
                file.path,
                tr("It lies too far from the other files to share one LAS file with them."),
                tr("Run it on its own."),
            )
        copy.array[axis] = steps
    return copy
