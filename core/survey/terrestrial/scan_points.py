"""The first stage of a job on a terrestrial scan: decode it once, to be read several times."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import numpy as np

from ...arrays import Array, PathLike
from ...engine.job import Job
from ...engine.scratch import whole_file
from ...engine.stages import Stage
from ...errors import FileError
from ...io.frame import Frame
from ...io.points import PointFile, PointPart, parts_of
from ...paths import shareable
from ...terrestrial.trees.following import SECTION_METRES
from ...text import tr
from ..headers import Headers

Result = TypeVar("Result")

_POINT_BYTES = 24
_MIDDLE_STEP_METRES = 4
_FEWEST_POINTS = 100
_TALLEST_METRES = 500.0
_MOST_LAYERS = 30_000
_COARSEST_METRES = 0.055
_ROUNDING_SAMPLE, _FEWEST_LINES, _POINTS_PER_LINE = 20_000, 4, 5


class Part(NamedTuple):
    """A file of coordinates (3, n) in metres, sorted into level layers half a metre thick."""

    path: Path
    #: The elevation at which each layer begins, and the number of its first point, with the end.
    floors: Array
    starts: Array
    #: West, south, east and north.
    bounds: Array

    def between(self, low: float, high: float) -> Array:
        """The points (3, n) of the layers that lie at least partly between these elevations."""
        first = self.starts[self.floors.searchsorted(low - SECTION_METRES, "right")]
        last = self.starts[self.floors.searchsorted(high)]
        if first >= last:
            return np.empty((3, 0))
        return np.asarray(np.memmap(self.path, float, "r").reshape(3, -1)[:, first:last])


@dataclass(frozen=True)
class View:
    """The points within `reach` of `origin`, horizontally, relative to `origin`."""

    parts: tuple[Part, ...]
    origin: tuple[float, float, float]
    reach: float
    #: Layers that lie wholly outside these heights above the origin are not read.
    heights: tuple[float, float] = (-_TALLEST_METRES, _TALLEST_METRES)

    def read(self, part: Part) -> Array:
        stored = part.between(*(self.origin[2] + height for height in self.heights))
        xyz = stored - np.array(self.origin)[:, None]
        corners = np.abs(part.bounds.reshape(2, 2) - self.origin[:2]).max(axis=0)
        if math.hypot(*corners) > self.reach:
            xyz = xyz.compress(xyz[0] ** 2 + xyz[1] ** 2 <= self.reach**2, axis=1)
        return xyz.T

    def map(self, job: Job, stage: Stage, function: Callable[[Array], Result]) -> Iterator[Result]:
        """`function` of the coordinates (n, 3) of each part."""
        return job.map(stage, partial(_of_part, self, function), self.parts)


@dataclass(frozen=True)
class ScanPoints:
    """A decoded cloud without its noise and withheld points."""

    source: PathLike
    files: list[PointFile]
    frame: Frame
    parts: tuple[Part, ...]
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


def load_scan(job: Job, headers: Headers, folder: str) -> ScanPoints:
    """Decode the files into `folder`, within the work folder."""
    source, files, frame = headers.source, list(headers.files), headers.frame
    job.require_room(sum(file.count for file in files) * _POINT_BYTES)
    tasks = parts_of(files)
    paths = [job.folder / folder / f"{number}.bin" for number in range(len(tasks))]
    results = job.stage(Stage.POINTS, partial(_decode_part, frame), list(zip(paths, tasks)))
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
    filled = [(path, task, x) for path, task, x in zip(paths, tasks, results) if x["kept"]]
    for file in files:
        rounding = min((x["rounding"] for _, task, x in filled if task.file is file), default=0)
        if rounding > _COARSEST_METRES:
            raise FileError(
                file.path,
                tr(
                    "Its coordinates are rounded to steps of {step:.0f} cm, which is too coarse to "
                    "measure stems. Map coordinates get so when stored in single precision."
                ).format(step=100 * rounding),
                tr("Export the original scan again, to the millimetre or in double precision."),
            )
    parts = tuple(
        Part(path, *(np.array(x[key]) for key in Part._fields[1:])) for path, _, x in filled
    )
    middle = []
    for axis in range(3):
        steps, counts = np.array(sorted(row for *_, x in filled for row in x["steps"][axis])).T
        middle.append(float(steps[np.cumsum(counts).searchsorted(count / 2)]) * _MIDDLE_STEP_METRES)
    return ScanPoints(
        shareable(source), files, frame, parts, count, (middle[0], middle[1], middle[2])
    )


def _decode_part(frame: Frame, task: tuple[Path, PointPart]) -> dict[str, Any]:
    path, part = task
    points, noise, withheld = part.usable_points(frame)
    result: dict[str, Any] = {"kept": len(points), "others": noise + withheld}
    if not len(points):
        return result
    x, y, z = points.x, points.y, points.z
    some = slice(None, None, len(z) // _ROUNDING_SAMPLE + 1)
    usual = np.floor(np.median(z[some]) / SECTION_METRES)
    layers = (np.floor(z / SECTION_METRES) - usual).clip(-_MOST_LAYERS, _MOST_LAYERS).astype("i2")
    order = np.argsort(layers, kind="stable")
    with whole_file(path) as file:
        for values in (x, y, z):
            file.write(values.take(order).astype(float, copy=False).data)
    floors, sizes = _counted(layers)
    return result | {
        "floors": ((floors + usual) * SECTION_METRES).tolist(),
        "starts": np.r_[0, np.cumsum(sizes)].tolist(),
        "bounds": [float(value) for value in (x.min(), y.min(), x.max(), y.max())],
        "steps": [
            np.column_stack(_counted(np.rint(axis / _MIDDLE_STEP_METRES))).tolist()
            for axis in (x, y, z)
        ],
        "rounding": _rounding(x[some], y[some], frame, part.file.crs),
    }


def _counted(whole: Array) -> tuple[Array, Array]:
    """The distinct ones of whole numbers, and how often each occurs."""
    low = float(whole.min())
    if float(whole.max()) - low > len(whole):
        return np.unique(whole, return_counts=True)
    counts = np.bincount(whole.astype(np.intp) - int(low))
    return np.flatnonzero(counts) + low, counts[counts > 0]


def _rounding(x: Array, y: Array, frame: Frame, crs: str) -> float:
    """The metres between the lines on which the points lie along an axis of their CRS, or 0."""
    steps, stored = [0.0], frame.from_metres(x, y, crs)
    for axis in stored:
        # What the way through the frame has blurred is one line again, in metres as in degrees.
        gaps = np.diff(np.sort(axis))
        gaps = gaps[gaps > 1e-7 * np.ptp(axis)]
        if _FEWEST_LINES <= len(gaps) <= len(axis) / _POINTS_PER_LINE:
            metres = math.hypot(np.std(x), np.std(y)) / math.hypot(*map(np.std, stored))
            steps.append(float(np.percentile(gaps, 25)) * metres)
    return max(steps)


def _of_part(view: View, function: Callable[[Array], Result], part: Part) -> Result:
    return function(view.read(part))
