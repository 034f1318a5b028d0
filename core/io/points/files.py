"""Reading the headers and points of LAS and LAZ files."""

from __future__ import annotations

import gzip
import io
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

import laspy
import numpy as np

from ...arrays import Array, Bounds
from ...errors import CrownwiseError, FileError
from ...geometry.polygons import around
from ...paths import SharedPath
from ...points import Points, brightness_of
from ...settings.run import AS_STORED, Assigned
from ...slices import by_slices
from ...text import tr
from ..crs_checks import converting, degrees_without_crs, fits_degrees, usable_crs
from ..frame import Frame, horizontal_crs, horizontal_unit, is_geographic, vertical_unit
from ..web import Address
from .filters import passing
from .las_crs import Statement, contradiction, stated_crs
from .las_layout import LayoutError, check_records, first_place, has_chunks, read_chunks, true_count
from .las_records import with_mended_records
from .other_formats import unsupported

_NOISE_CLASSES = (7, 18)
# No file is wider than this, in degrees or in other map units.
_WIDEST_DEGREES, _WIDEST_UNITS = 2.0, 500_000.0
_LARGEST_SCALING = 1e12
# A multiple of the usual LAZ chunk of 50,000, so that no point is decoded twice.
PART_POINTS = 1_000_000
_BASIC_FIELDS = (
    laspy.DecompressionSelection.base()
    .decompress_z()
    .decompress_classification()
    .decompress_flags()
    .decompress_intensity()
    .decompress_point_source_id()
)


@dataclass(frozen=True)
class PointFile:
    """A LAS or LAZ file. Another format overrides `header`, `parts` and `read`."""

    path: Path | Address
    #: The points that it really holds; for text, with the rays that gave no echo.
    count: int
    #: In the file's CRS. Mostly taken from the header, so they may be wrong.
    bounds: Bounds
    crs: str
    #: Metres per unit of Z.
    z_unit: float
    #: Whether `z_unit` only follows the map unit, because nothing states it.
    z_unit_assumed: bool = False
    #: What the user should know about how it is read.
    notes: tuple[str, ...] = ()
    #: Raised only when points are read, since a job may not need this tile. `count` is then 1.
    damage: FileError | None = None
    #: Points that fail this condition count as withheld.
    point_filter: str = ""
    #: Whether its points have fields for red, green and blue.
    has_colours: bool = False

    def identity(self) -> object:
        """All that decides its points."""
        return {**vars(self), "damage": bool(self.damage), "notes": ()}

    def header(self) -> laspy.LasHeader:
        with open_las(self.path) as reader:
            return reader.header

    def parts(self) -> list[PointPart]:
        """Pieces that fit in memory and can be read in any order, by any worker."""
        starts = range(0, self.count, PART_POINTS)
        return [PointPart(self, start, min(PART_POINTS, self.count - start)) for start in starts]

    def parts_near(self, boxes: Array) -> list[PointPart]:
        """At least the points in these boxes (n, 4) of its CRS. It takes an index to skip any."""
        return self.parts()

    def pieces(self) -> list[PointPart]:
        """For the file of a part: the separate files that it is made of, if there are such."""
        return []

    def holds(self, x: float, y: float, step: float) -> bool:
        west, south, east, north = self.bounds
        return west - step <= x <= east + step and south - step <= y <= north + step

    def with_believable_bounds(self, step: float, x: float, y: float) -> PointFile:
        """x, y is its first point, and `step` the resolution of its coordinates."""
        west, south, east, north = self.bounds
        widest = _WIDEST_DEGREES if is_geographic(self.crs) else _WIDEST_UNITS
        if self.holds(x, y, step) and max(east - west, north - south) < widest:
            return self
        # They are measured, without points that lie impossibly far from most others.
        boxes = []
        for records in map(PointPart.records, self.parts()):
            xy = np.column_stack([records.x, records.y])
            middle = xy[np.argpartition(xy[:, 0], len(xy) // 2)[len(xy) // 2]]
            xy = xy[(np.abs(xy - middle) < widest).all(axis=1)]
            boxes.append(np.r_[xy.min(axis=0), xy.max(axis=0)])
        return replace(self, bounds=around(np.array(boxes)))

    def read(self, start: int, count: int, all_fields: bool = True) -> laspy.ScaleAwarePointRecord:
        """Exactly `count` points from `start`; laspy itself only logs a short read.

        Without `all_fields` only coordinates, returns, class and flags are valid. LAZ 1.4 then
        decodes much faster.
        """
        if self.damage:
            raise FileError(*self.damage.args)
        with open_las(self.path) as reader:
            reader.header.point_count = self.count
            if has_chunks(reader.header):
                with open(self.path, "rb") as file:
                    fields = needed_fields(self, all_fields)
                    records = read_chunks(file, reader.header, start, count, fields)
            else:
                if start:
                    reader.seek(start)
                records = reader.read_points(count)
        if len(records) < count:
            raise _damaged(self.path, tr("it ends before its last point"))
        return records


class PointPart(NamedTuple):
    file: PointFile
    start: int
    size: int

    def records(self, all_fields: bool = True) -> laspy.ScaleAwarePointRecord:
        return self.file.read(self.start, self.size, all_fields)

    def usable_points(
        self, frame: Frame, records: laspy.ScaleAwarePointRecord | None = None
    ) -> tuple[Points, int, int]:
        """The points in metres, and the numbers left out as noise and as withheld or filtered."""
        file, records = self.file, self.records(all_fields=False) if records is None else records
        # Each field is picked from whole records, so those must fit in the cache.
        x, y, z, classes, returns, brightness, line, unusable = by_slices(
            lambda some: _fields(records[some], file), len(records), records.point_size // 8
        )
        noise = (classes == _NOISE_CLASSES[0]) | (classes == _NOISE_CLASSES[1])
        unusable |= noise
        if file.point_filter:
            unusable |= ~passing(file.point_filter, records, file.path)
        with converting(file.path):
            points = Points(*frame.to_metres(x, y, file.crs), z, classes, returns, brightness, line)
        noisy, left_out = int(np.count_nonzero(noise)), int(np.count_nonzero(unusable))
        return points[~unusable] if left_out else points, noisy, left_out - noisy

    def coloured_points(
        self, frame: Frame, records: laspy.ScaleAwarePointRecord | None = None
    ) -> tuple[Array, Array, Array, Array]:
        """x, y and z in metres, and red, green, blue and near infrared (4, n), without noise."""
        records = self.records() if records is None else records
        kept = ~(
            np.isin(records.classification, _NOISE_CLASSES) | np.asarray(records.withheld, bool)
        )
        if self.file.point_filter:
            kept &= passing(self.file.point_filter, records, self.file.path)
        bands = np.zeros((4, len(records)), np.float32)
        for band, name in zip(bands, ("red", "green", "blue", "nir")):
            band[:] = records[name] if name in records.array.dtype.names else 0
        x, y, z = coordinates(records, self.file, frame)
        return x[kept], y[kept], z[kept], bands[:, kept]


def parts_of(files: Iterable[PointFile]) -> list[PointPart]:
    return [part for file in files for part in file.parts()]


def needed_fields(file: PointFile, all_fields: bool) -> laspy.DecompressionSelection:
    needs_all = all_fields or file.point_filter
    return laspy.DecompressionSelection.all() if needs_all else _BASIC_FIELDS


def read_las_header(
    path: Path,
    crs: str = "",
    z_unit: float | None = None,
    assigned: Assigned = AS_STORED,
    kind: type[PointFile] = PointFile,
) -> PointFile:
    """`crs` stands in where the file states none; `z_unit` overrides the file's."""
    with open_las(path) as reader, open(path, "rb") as stream:
        header, damage = reader.header, None
        check_scaling(header)
        if header.are_points_compressed and not has_chunks(header):
            remedy = tr("Compress it again with a current LASzip, LAStools or PDAL.")
            raise unsupported(path, tr("LAZ without chunks, as LASzip 1 wrote it"), remedy)
        try:
            count = true_count(stream, header)
        except LayoutError as error:
            count, damage = 1, _damaged(path, str(error))
        place = first_place(stream, header) if count else (0.0, 0.0)
    blank = kind(SharedPath(path), count, (0, 0, 0, 0), "", 1.0, damage=damage)
    return described(blank, header, place, crs, z_unit, assigned)


def check_scaling(header: laspy.LasHeader) -> None:
    is_earthly = (np.abs([header.scales, header.offsets]) < _LARGEST_SCALING).all()
    if not (is_earthly and header.scales.all()):
        raise LayoutError(tr("its header has no usable scale"))


def described(
    file: PointFile,
    header: laspy.LasHeader,
    first: tuple[float, float],
    crs: str,
    z_unit: float | None,
    assigned: Assigned,
    statement: Statement | None = None,
) -> PointFile:
    """With its bounds, CRS, units and notes. `statement` overrides the CRS in the header."""
    stated, stated_z_unit = statement or stated_crs(header)
    crs = usable_crs(file.path, assigned.crs or stated, crs, (*first, *first))
    z_unit, crs = z_unit or stated_z_unit or vertical_unit(crs), horizontal_crs(crs)
    west, south, east, north = (float(v) for v in (*header.mins[:2], *header.maxs[:2]))
    file = replace(
        file,
        bounds=(west, south, east, north),
        crs=crs,
        z_unit=z_unit or horizontal_unit(crs),
        z_unit_assumed=not z_unit,
        point_filter=assigned.point_filter,
        has_colours="red" in header.point_format.dimension_names,
    )
    if file.point_filter:
        passing(file.point_filter, laspy.ScaleAwarePointRecord.zeros(0, header=header), file.path)
    if not file.count:
        return file

    file = file.with_believable_bounds(float(np.abs(header.scales[:2]).max()), *first)
    rise = float(header.maxs[2]) - float(header.mins[2])
    if not file.crs and header.scales[0] <= 1e-6 and spans_degrees(file.bounds, rise):
        raise degrees_without_crs(file.path)
    notes = [contradiction(header, *first)]
    if file.count != header.point_count and not file.damage:
        note = tr("Its header counts {stated:,} points, but it holds {count:,}. All are read.")
        notes.append(note.format(stated=header.point_count, count=file.count))
    return replace(file, notes=tuple(filter(None, notes)))


def read_whole(path: Path | Address) -> bytes:
    """A small file."""
    try:
        return without_gzip(path.read_bytes())
    except OSError as error:
        raise unopenable(path, error) from error


def without_gzip(data: bytes) -> bytes:
    """Web storage often holds indexes in gzip under their plain names."""
    with suppress(OSError, EOFError, zlib.error):
        return gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data
    return data


@contextmanager
def open_las(path: Path | Address, content: bytes | None = None) -> Iterator[laspy.LasReader]:
    """A reader whose failures name the file. `content` is the file, if it is in memory."""
    with las_failures(path), open(path, "rb") if content is None else io.BytesIO(content) as file:
        check_records(file)
        with laspy.open(with_mended_records(file), closefd=False) as reader:
            yield reader


@contextmanager
def las_failures(path: Path | Address) -> Iterator[None]:
    try:
        yield
    except (CrownwiseError, MemoryError, ImportError):
        raise
    except (FileNotFoundError, PermissionError) as error:
        raise unopenable(path, error) from error
    except laspy.errors.PointFormatNotSupported as error:
        raise unsupported(
            path, tr("LAS with point format {number}").format(number=error)
        ) from error
    except BaseException as error:
        # The decoders raise many unrelated types, and a panic in lazrs is no `Exception`.
        if isinstance(error, Exception) or type(error).__name__ == "PanicException":
            is_ours = isinstance(error, LayoutError)
            reason = str(error) if is_ours else tr("its contents cannot be decoded")
            raise _damaged(path, reason) from error
        raise


def unopenable(path: Path | Address, error: OSError) -> FileError:
    return FileError(
        error.filename or path,
        tr("It cannot be opened ({reason}).").format(reason=error.strerror),
        tr("Check that it is still there and that you may read it."),
    )


def coordinates(
    records: laspy.ScaleAwarePointRecord, file: PointFile, frame: Frame
) -> tuple[Array, Array, Array]:
    """x, y and z in metres."""
    x, y, z = _scaled(records, file)
    with converting(file.path):
        return *frame.to_metres(x, y, file.crs), z


def _fields(records: laspy.ScaleAwarePointRecord, file: PointFile) -> tuple[Array, ...]:
    """Those of `Points`, with x and y still in the file's CRS, and which points are withheld."""
    returns = np.asarray(records.return_number) | (np.asarray(records.number_of_returns) << 4)
    classes, withheld = np.asarray(records.classification), np.asarray(records.withheld, bool)
    brightness, line = brightness_of(records.intensity), records.point_source_id
    return *_scaled(records, file), classes, returns, brightness, line, withheld


def _scaled(records: laspy.ScaleAwarePointRecord, file: PointFile) -> tuple[Array, Array, Array]:
    # In place, which laspy's own scaling is not.
    x, y, z = (records.array[name] * scale for name, scale in zip("XYZ", records.scales))
    for values, offset in zip((x, y, z), records.offsets):
        values += offset
    z *= file.z_unit
    return x, y, z


def _damaged(path: Path | Address, reason: str) -> FileError:
    return FileError(
        path,
        tr("It is damaged, or not a LAS or LAZ file ({reason}).").format(reason=reason),
        tr("Copy or export it again."),
    )


def spans_degrees(bounds: Bounds, rise: float) -> bool:
    """Whether it is less than half a unit wide, with a far greater range of heights."""
    west, south, east, north = bounds
    return fits_degrees(bounds) and 0 < max(east - west, north - south) < min(0.5, rise / 20)
