"""Reading the vertices of PLY files, as text or binary."""

from __future__ import annotations

import io
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import BinaryIO, NamedTuple

import numpy as np

from ...arrays import Array
from ...errors import FileError
from ...settings.run import AS_STORED, Assigned
from ...text import tr
from .files import PointFile, unopenable
from .other_formats import unsupported
from .plain import PlainFile, attribute_columns

_PART_POINTS, _PART_BYTES = 1_000_000, 8_000_000
_LONGEST_HEADER, _LONGEST_LINE = 1000, 10_000
_BYTE_ORDERS = {"ascii": "", "binary_little_endian": "<", "binary_big_endian": ">"}
_OLD_TYPES = {
    "char": "int8",
    "uchar": "uint8",
    "short": "int16",
    "ushort": "uint16",
    "int": "int32",
    "uint": "uint32",
    "float": "float32",
    "double": "float64",
}
_COARSE_STEP = 0.05


class _Element(NamedTuple):
    name: str
    size: int
    #: Name and numpy's type; "list" for a list.
    properties: list[tuple[str, str]]


@dataclass(frozen=True)
class PlyFile(PlainFile):
    #: Empty for text.
    byte_order: str = ""
    types: tuple[str, ...] = ()
    #: Which properties are x, y, z and the attributes.
    columns: tuple[int, ...] = ()

    def rows(self, part: int) -> Array:
        position, _, count = self.index[part]
        with _opened(self.path) as file:
            file.seek(position)
            if self.byte_order:
                record = _record(self.types, self.byte_order)
                stored = np.frombuffer(file.read(count * record.itemsize), record, count)
                with np.errstate(invalid="ignore"):
                    return np.column_stack([stored[f"f{n}"].astype(float) for n in self.columns])
            lines = _next_part(file).split(b"\n", count)[:count]
            text = io.StringIO(b"\n".join(lines).decode("latin1").replace(",", "."))
            return np.loadtxt(text, usecols=self.columns, ndmin=2, comments=None)


def read_ply_header(
    path: Path, crs: str = "", z_unit: float | None = None, assigned: Assigned = AS_STORED
) -> PointFile:
    """The faces of a mesh are ignored."""
    with _opened(path) as file:
        order, elements = None, list[_Element]()
        for _ in range(_LONGEST_HEADER):
            key, *words = file.readline(_LONGEST_LINE).decode("latin1").lower().split() or [""]
            if key == "format":
                order = _BYTE_ORDERS[words[0]]
            elif key == "element" and words[1].isdigit():
                elements.append(_Element(words[0], int(words[1]), []))
            elif key == "property":
                elements[-1].properties.append((words[-1], _OLD_TYPES.get(words[0], words[0])))
            elif key == "end_header" and order is not None:
                break
        else:
            raise ValueError

        *before, vertices = elements[: [each.name for each in elements].index("vertex") + 1]
        names, types = zip(*vertices.properties)
        if any(kind == "list" for e in (*before, vertices) if e.size for _, kind in e.properties):
            raise unsupported(path, tr("PLY with lists before or among its points"))
        attributes = attribute_columns(names)
        columns = *map(names.index, "xyz"), *attributes.values()
        index, left = [], vertices.size
        if order:
            skipped = [(e.size, [kind for _, kind in e.properties]) for e in before if e.size]
            start = file.tell() + sum(n * _record(kinds, order).itemsize for n, kinds in skipped)
            length = _record(types, order).itemsize
            if start + left * length > file.seek(0, io.SEEK_END):
                raise ValueError
            firsts = range(0, left, _PART_POINTS)
            index = [(start + n * length, 0, min(_PART_POINTS, left - n)) for n in firsts]
        elif not all(file.readline() for _ in range(sum(each.size for each in before))):
            raise ValueError
        while left and not order:
            position, part = file.tell(), _next_part(file)
            if not part.strip():
                raise ValueError
            index.append((position, 0, min(part.rstrip().count(b"\n") + 1, left)))
            left -= index[-1][2]
    cloud = replace(PlyFile.of(path, index), byte_order=order, types=types, columns=columns)
    cloud = replace(cloud, attributes=tuple(attributes)).placed(crs, z_unit, assigned)
    step = float(np.spacing(np.float32(np.abs(cloud.bounds).max())))
    if order and types[columns[1]] == "float32" and step > _COARSE_STEP:
        note = tr(
            "Its coordinates are stored in single precision, so they are rounded to {step:.2g} m. "
            "Export it as LAS or LAZ for exact positions."
        )
        return replace(cloud, notes=(note.format(step=step),))
    return cloud


@contextmanager
def _opened(path: Path) -> Iterator[BinaryIO]:
    try:
        with open(path, "rb") as file:
            yield file
    except OSError as error:
        raise unopenable(path, error) from error
    except (ValueError, KeyError, IndexError, TypeError) as error:
        cause = tr("It is damaged or cut short, or not a PLY file with x, y and z.")
        raise FileError(path, cause, tr("Copy or export it again.")) from error


def _record(types: Sequence[str], order: str) -> np.dtype:
    return np.dtype([("", order + np.dtype(kind).str[1:]) for kind in types])


def _next_part(file: BinaryIO) -> bytes:
    return file.read(_PART_BYTES) + file.readline()
