"""The first stage of every job on airborne points: decode them once into the work folder."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from ..arrays import Bounds, PathLike
from ..errors import FileError
from ..io.frame import METRES_PER_UNIT, Frame
from ..io.point_files import (
    PointFile,
    coordinates,
    list_point_files,
    read_header,
    read_records,
    unusable,
)
from ..surface.cloud_statistics import is_normalised, pulse_density
from ..text import tr
from ..tiling.point_store import GROUND_CLASS, Points, PointStore, write_part
from .inputs import warn_without_crs
from .job import Job

# A multiple of the usual LAZ chunk of 50,000, so that no point is decoded twice.
_PART_POINTS = 1_000_000
_SAMPLED_BUCKETS = 24


@dataclass(frozen=True)
class Cloud:
    """A decoded survey without its noise and withheld points. All figures are measured."""

    source: Path
    points: PointStore
    frame: Frame
    bounds: Bounds
    count: int
    #: The LAS classes that occur.
    classes: frozenset[int]
    #: Distinct first returns per square metre.
    density: float
    looks_normalised: bool

    @property
    def has_ground_class(self) -> bool:
        return GROUND_CLASS in self.classes


def open_point_files(job: Job, source: PathLike) -> tuple[list[PointFile], Frame]:
    """The headers of the files with points, and the frame of the first with a CRS."""
    paths = list_point_files(source)
    job.reads(paths)
    z_unit = METRES_PER_UNIT.get(job.options.height_unit)
    files = [read_header(path, job.options.crs, z_unit) for path in paths]
    files = [file for file in files if file.count]
    if not files:
        raise _no_points(source)
    first = next((file for file in files if file.crs), files[0])
    warn_without_crs(job, source, first.crs)
    west, south, east, north = first.bounds
    return files, Frame.for_data(first.crs, (west + east) / 2, (south + north) / 2)


def load_cloud(job: Job, source: PathLike) -> Cloud:
    """Decode a file, a folder or a .vpc."""
    files, frame = open_point_files(job, source)
    folder = job.folder / "points"
    parts = [(file, start) for file in files for start in range(0, file.count, _PART_POINTS)]
    decode = partial(_decode_part, folder, frame)
    results = job.stage("decode", tr("Reading points"), decode, list(enumerate(parts)))
    filled = [part for part, result in enumerate(results) if result["kept"]]
    if not filled:
        raise _no_points(source)
    store = PointStore.from_parts(folder, filled)
    boxes = np.array([results[part]["bounds"] for part in filled])
    west, south, east, north = np.r_[boxes.min(axis=0)[:2], boxes.max(axis=0)[2:]].tolist()
    total = {key: sum(result[key] for result in results) for key in ("kept", "noise", "withheld")}
    job.info(
        tr(
            "Read {kept:,} points. Left out {noise:,} noise points (classes 7 and 18) "
            "and {withheld:,} withheld points."
        ).format(**total)
    )
    buckets = store.footprint()
    chosen = np.unique(np.linspace(0, len(buckets) - 1, _SAMPLED_BUCKETS).astype(int))
    samples = [store.read(tuple(box)) for box in buckets[chosen]]
    return Cloud(
        Path(source),
        store,
        frame,
        (west, south, east, north),
        total["kept"],
        frozenset(code for part in filled for code in results[part]["classes"]),
        pulse_density(samples),
        is_normalised(samples),
    )


def _decode_part(
    folder: Path, frame: Frame, task: tuple[int, tuple[PointFile, int]]
) -> dict[str, Any]:
    part, (file, start) = task
    records = read_records(file, start, min(_PART_POINTS, file.count - start))
    noise, withheld = unusable(records)
    returns = np.asarray(records.return_number) | (np.asarray(records.number_of_returns) << 4)
    points = Points(*coordinates(records, file, frame), np.asarray(records.classification), returns)
    if noise.any() or withheld.any():
        points = points[~(noise | withheld)]
    result: dict[str, Any] = {
        "kept": len(points),
        "noise": int(noise.sum()),
        "withheld": int(withheld.sum()),
    }
    if len(points):
        write_part(folder, part, points)
        extremes = (points.x.min(), points.y.min(), points.x.max(), points.y.max())
        result["bounds"] = [float(np.rint(value * 1000) / 1000) for value in extremes]
        result["classes"] = np.flatnonzero(np.bincount(points.classification)).tolist()
    return result


def _no_points(source: PathLike) -> FileError:
    return FileError(
        source,
        tr("It holds no points, apart from noise and withheld ones."),
        tr("Choose a file that covers your forest."),
    )
