"""Going on without the damaged tiles of a survey, and saying what is missing."""

from __future__ import annotations

import struct
from contextlib import suppress

import numpy as np

from ...arrays import Bounds, PathLike
from ...engine.job import Job
from ...errors import FileError
from ...geometry.polygons import rectangles
from ...io.frame import Frame
from ...io.vectors import polygon_wkb, write_features
from ...text import tr

# The signature, and east, west, north and south, stand here in every LAS version.
_EXTENT = struct.Struct("<4s175x4d")
_NAMED_PIECES = 10


def skip_or_stop(job: Job, error: FileError, is_survey: bool, box: Bounds | None = None) -> None:
    """Note a damaged file and return, or raise if the run may not go on without it.

    With a `box`, in the outputs' CRS, only that piece of the file is lost.
    """
    if not is_survey:
        raise error
    if not job.options.skip_damaged:
        remedy = error.remedy + " " + tr('Or switch on "Go on without damaged tiles".')
        raise FileError(error.path, error.cause, remedy) from error
    if box:
        job.lost_pieces.append((error, box))
        note = tr("Left out a part of {path}: {cause}").format(path=error.path, cause=error.cause)
        (job.warn if len(job.lost_pieces) <= _NAMED_PIECES else job.info)(note)
    elif all(known.path != error.path for known in job.damaged):
        job.damaged.append(error)
        job.warn(tr("Left out {path}: {cause}").format(path=error.path, cause=error.cause))


def save_missing_area(job: Job, path: PathLike | None, frame: Frame) -> None:
    """A rectangle for each damaged tile; no geometry where not even its header tells the place."""
    if not path:
        return
    tiles: list[tuple[FileError, Bounds | None]] = []
    for error in job.damaged:
        box = None
        with suppress(OSError, struct.error), open(error.path, "rb") as file:
            mark, east, west, north, south = _EXTENT.unpack(file.read(_EXTENT.size))
            if mark == b"LASF" and west <= east and south <= north:
                box = west, south, east, north
        tiles.append((error, box))
    fields = {"file": str, "reason": str}
    with write_features(job.output(path), "polygon", frame.crs, fields) as writer:
        for error, box in [*tiles, *job.lost_pieces]:
            wkb = polygon_wkb(rectangles(np.array([box])), Frame()) if box else [None]
            writer.add(wkb, {"file": [job.as_given(error.path)], "reason": [error.cause]})
