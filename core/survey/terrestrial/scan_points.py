"""The first stage of a job on a terrestrial scan: decode it once, to be read several times."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from ...arrays import Array, PathLike
from ...engine.job import Job
from ...engine.scratch import load_arrays, save_arrays
from ...engine.stages import Stage
from ...errors import FileError
from ...io.frame import Frame
from ...io.points import PointFile, PointPart, parts_of
from ...paths import shareable
from ...text import tr
from ..headers import Headers

Result = TypeVar("Result")

_POINT_BYTES = 24
_MIDDLE_STEP_METRES = 4
_FEWEST_POINTS = 100
_TALLEST_METRES = 500.0


@dataclass(frozen=True)
class View:
    """The points within `reach` of `origin`, horizontally, relative to `origin`."""

    parts: tuple[Path, ...]
    origin: tuple[float, float, float]
    reach: float

    def read(self, part: Path) -> Array:
        xyz = load_arrays(part)["xyz"] - self.origin
        near = np.hypot(xyz[:, 0], xyz[:, 1]) <= self.reach
        near &= np.abs(xyz[:, 2]) < _TALLEST_METRES
        return xyz if near.all() else xyz[near]

    def map(self, job: Job, stage: Stage, function: Callable[[Array], Result]) -> Iterator[Result]:
        """`function` of the coordinates (n, 3) of each part."""
        return job.map(stage, partial(_of_part, self, function), self.parts)


@dataclass(frozen=True)
class ScanPoints:
    """A decoded cloud without its noise and withheld points."""

    source: PathLike
    files: list[PointFile]
    frame: Frame
    parts: tuple[Path, ...]
    count: int
    #: The median point to within a few metres, which stray echoes do not move.
    middle: tuple[float, float, float]

    def in_metres(self, x: float, y: float, z: float) -> tuple[float, float, float]:
        """A position in the cloud's own coordinates; not finite if its CRS has no such place."""
        lead = next((file for file in self.files if file.crs), self.files[0])
        try:
            east, north = self.frame.to_metres(np.array([x]), np.array([y]))
        except RuntimeError:
            return np.inf, np.inf, np.inf
        return float(east[0]), float(north[0]), z * lead.z_unit


def load_scan(job: Job, source: PathLike) -> ScanPoints:
    headers = Headers.read(job, source)
    files, frame = list(headers.files), headers.frame
    job.require_room(sum(file.count for file in files) * _POINT_BYTES)
    tasks = parts_of(files)
    paths = [job.folder / "scan" / f"{number}.npz" for number in range(len(tasks))]
    decode = partial(_decode_part, frame)
    results = job.stage(Stage.POINTS, decode, list(zip(paths, tasks)))
    count, others = (sum(result[key] for result in results) for key in ("kept", "others"))
    without_echo = sum(file.count for file in files) - count - others
    if without_echo:
        note = tr("Left out {count:,} lines with 0 0 0 or NaN, which mean no echo.")
        job.info(note.format(count=without_echo))
    if count < _FEWEST_POINTS:
        raise FileError(
            source,
            tr("It holds only {count} usable points.").format(count=count),
            tr("Choose a whole terrestrial scan."),
        )
    job.info(
        tr("Read {count:,} points. Left out {others:,} noise and withheld points.").format(
            count=count, others=others
        )
    )
    x, y, z = (_median([result["histograms"][axis] for result in results]) for axis in range(3))
    return ScanPoints(shareable(source), files, frame, tuple(paths), count, (x, y, z))


def _decode_part(frame: Frame, task: tuple[Path, PointPart]) -> dict[str, Any]:
    path, part = task
    points, noise, withheld = part.usable_points(frame)
    xyz = np.c_[points.x, points.y, points.z]
    save_arrays(path, {"xyz": xyz})
    steps = np.rint(xyz.T / _MIDDLE_STEP_METRES)
    histograms = [np.column_stack(np.unique(axis, return_counts=True)).tolist() for axis in steps]
    return {"kept": len(xyz), "others": noise + withheld, "histograms": histograms}


def _median(histograms: list[list[list[float]]]) -> float:
    steps, counts = np.array(sorted(row for each in histograms for row in each)).T
    return float(steps[np.cumsum(counts).searchsorted(counts.sum() / 2)]) * _MIDDLE_STEP_METRES


def _of_part(view: View, function: Callable[[Array], Result], part: Path) -> Result:
    return function(view.read(part))
