"""Finding point cloud files and reading their headers and points."""

from __future__ import annotations

import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import laspy
import numpy as np

from ..arrays import Array, Bounds, PathLike
from ..errors import FileError
from ..text import tr
from .frame import Frame, horizontal_crs, horizontal_unit
from .las_crs import stated_crs

_ENDINGS = (".las", ".laz")
_NOISE_CLASSES = (7, 18)


@dataclass(frozen=True)
class PointFile:
    path: Path
    count: int
    #: As the header states them, in the file's CRS; they may be wrong.
    bounds: Bounds
    crs: str
    #: Metres per unit of Z.
    z_unit: float


def list_point_files(source: PathLike) -> list[Path]:
    """The files behind a LAS, LAZ or COPC path, a folder or a .vpc."""
    path = Path(source).absolute()
    if not path.exists():
        raise FileError(path, tr("There is no such file or folder."), tr("Check the path."))
    if path.is_dir():
        files = sorted(p for p in path.iterdir() if p.suffix.lower() in _ENDINGS and p.is_file())
    else:
        files = _vpc_files(path) if path.suffix.lower() == ".vpc" else [path]
    if not files:
        raise FileError(
            path, tr("It holds no LAS or LAZ files."), tr("Choose the folder with the tiles.")
        )
    return files


def read_header(path: Path, crs: str = "", z_unit: float | None = None) -> PointFile:
    """`crs` stands in where the file states none; `z_unit` overrides the file's."""
    with open_las(path) as reader:
        header = reader.header
    stated, stated_z_unit = stated_crs(header)
    crs = horizontal_crs(stated or crs)
    bounds = (*map(float, header.mins[:2]), *map(float, header.maxs[:2]))
    z_unit = z_unit or stated_z_unit or horizontal_unit(crs)
    return PointFile(path, header.point_count, bounds, crs, z_unit)  # type: ignore[arg-type]


@contextmanager
def open_las(path: Path) -> Iterator[laspy.LasReader]:
    """A reader whose failures name the file."""
    try:
        with laspy.open(path) as reader:
            yield reader
    except (FileError, MemoryError):
        raise
    except Exception as error:  # The decoders raise many unrelated types.
        raise _damaged(path, str(error)) from error


def read_records(file: PointFile, start: int, count: int) -> laspy.ScaleAwarePointRecord:
    """Exactly `count` points from `start`; laspy itself only logs a short read."""
    with open_las(file.path) as reader:
        if start:
            reader.seek(start)
        records = reader.read_points(count)
    if len(records) < count:
        raise _damaged(file.path, tr("it ends before its last point"))
    return records


def coordinates(
    records: laspy.ScaleAwarePointRecord, file: PointFile, frame: Frame
) -> tuple[Array, Array, Array]:
    """x, y and z in metres."""
    x, y = frame.to_metres(np.asarray(records.x), np.asarray(records.y), file.crs)
    return x, y, np.asarray(records.z) * file.z_unit


def unusable(records: laspy.ScaleAwarePointRecord) -> tuple[Array, Array]:
    """Masks of noise points, and of the other points that are withheld."""
    classes = np.asarray(records.classification)
    noise = (classes == _NOISE_CLASSES[0]) | (classes == _NOISE_CLASSES[1])
    return noise, np.asarray(records.withheld, dtype=bool) & ~noise


def _damaged(path: Path, reason: str) -> FileError:
    return FileError(
        path,
        tr("It is damaged, or not a LAS or LAZ file ({reason}).").format(reason=reason),
        tr("Copy or export it again."),
    )


def _vpc_files(path: Path) -> list[Path]:
    try:
        features = json.loads(path.read_text(encoding="utf-8-sig"))["features"]
        assets = [feature["assets"] for feature in features]
        links = [(asset.get("data") or next(iter(asset.values())))["href"] for asset in assets]
    except (ValueError, KeyError, TypeError, AttributeError, StopIteration) as error:
        raise FileError(
            path,
            tr("It is not a readable virtual point cloud."),
            tr("Build it again, or choose the folder with the tiles."),
        ) from error
    return sorted({path.parent / link for link in links})
