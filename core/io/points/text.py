"""Reading XYZ and PTS text, however it was saved."""

from __future__ import annotations

import io
import re
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ...arrays import Array
from ...errors import FileError
from ...settings.run import AS_STORED, Assigned
from ...text import tr
from .. import field_names
from ..frame import crs_name, horizontal_unit, is_geographic, unit_name
from ..text_files import decoded
from .files import PointFile
from .plain import PlainFile, attribute_columns

_PART_CHARACTERS, _HEAD_LINES = 8_000_000, 200
_HEAD_BYTES = 1 << 14
_HEIGHTS = (
    *("z", "zcoord", "zcoordinate", "elevation", "elev", "altitude", "alt", "level", "rl", "cota"),
    *field_names.HEIGHT,
)
_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?|[-+]?nan", re.IGNORECASE)
# As a spreadsheet saves a number that it shows with thousands separators.
_GROUPED = re.compile(r'"\s*[-+\u2212]?\d{1,3}((,\d{3})+\.\d+|(,\d{3}){2,})\s*"')
_UNIT_APART = re.compile(r"\s+(?=[(\[])")
_TIDY = {'"': "", "\u2212": "-", "\u00a0": " ", "\u200b": "", "\ufeff": "", "\x1a": ""}
# A spreadsheet error, such as #N/A or #DIV/0!, is no comment.
_COMMENT = re.compile(r"\s*(//|#(?!N/A|NV\b|[A-Z/0]+[!?]))")
# Finds the lines that may be no point: comments, and those with one run of digits or none.
_ODD_LINE = re.compile(r"\n([^\d\n]*\d*[^\d\n]*|[ \t]*[#/].*)(?=\n)")


@dataclass(frozen=True)
class _Layout:
    #: None stands for any blank space.
    separator: str | None
    fields: int
    #: Of x, y, z and the attributes.
    columns: tuple[int, ...]
    header: str = ""
    #: What the header calls x, y and z.
    names: tuple[str, ...] = ("x", "y", "z")
    attributes: tuple[str, ...] = ()

    def normalised(self, text: str) -> str:
        return text if self.separator == "," else text.replace(",", ".")


@dataclass(frozen=True)
class TextFile(PlainFile):
    layout: _Layout = _Layout(None, 3, (0, 1, 2))
    encoding: str = "utf_8"

    def rows(self, part: int) -> Array:
        position, line, _ = self.index[part]
        with _opened(self.path, self.encoding) as text:
            text.seek(position)
            return _parsed(self.path, _next_part(text), line, self.layout)


def read_text_header(
    path: Path, crs: str = "", z_unit: float | None = None, assigned: Assigned = AS_STORED
) -> PointFile:
    """It counts the lines, but parses only the first part with points."""
    with _opened(path, "latin1") as text:
        head = bytes(text.buffer.read(_HEAD_BYTES))
    if len(head) == _HEAD_BYTES:
        # Without a letter that the cut has split.
        head = head[: head.rfind(b"\n") // 4 * 4 if b"\0" in head else head.rfind(b"\n")]
    try:
        encoding = decoded(head).encoding
    except ValueError:
        raise _no_table(path) from None
    layout, index = _indexed(path, encoding)
    file = replace(TextFile.of(path, index), layout=layout, encoding=encoding)
    across, up = (field_names.unit_of(name) for name in layout.names[::2])
    file = replace(file, attributes=layout.attributes)
    file = file.placed(
        _stated_crs(path, layout, assigned.crs or crs, across), z_unit or up, assigned
    )
    if not file.count:
        raise _no_table(path)
    return file


def _stated_crs(path: Path, layout: _Layout, crs: str, unit: float | None) -> str:
    """`crs`, held against what the header says of x and y."""
    if tuple(map(field_names.key_of, layout.names[:2])) in field_names.DEGREES:
        return crs if is_geographic(crs) else "EPSG:4326"
    if not crs:
        return f'LOCAL_CS["Local",UNIT["unit",{unit!r}]]' if unit and unit != 1 else ""
    if unit and (is_geographic(crs) or abs(horizontal_unit(crs) / unit - 1) > 1e-3):
        cause = tr("Its header gives x and y in {unit}, but its CRS, {crs}, has another unit.")
        raise FileError(
            path,
            cause.format(unit=unit_name(unit), crs=crs_name(crs)),
            tr('Set "CRS of inputs that have none" to its true CRS.'),
        )
    return crs


@contextmanager
def _opened(path: Path, encoding: str) -> Iterator[io.TextIOWrapper]:
    try:
        with open(path, encoding=encoding, errors="replace") as text:
            yield text
    except OSError as error:
        cause = tr("It cannot be read ({reason}).").format(reason=error.strerror)
        raise FileError(path, cause, tr("Close it in other programs.")) from error


def _indexed(path: Path, encoding: str) -> tuple[_Layout, list[tuple[int, int, int]]]:
    """The layout and `TextFile.index`. Refuses a PTS file with fewer points than it announces."""
    with _opened(path, encoding) as text:
        head = [(text.tell(), _tidied(text.readline())) for _ in range(_HEAD_LINES)]
        layout, start = _layout(path, [line for _, line in head if line])
        promised = _count(head[start - 1][1]) if start else 0
        position, number, index = text.seek(head[start][0]), start + 1, []
        while part := _next_part(text):
            odd = _ODD_LINE.findall(f"\n{part}\n")
            fields = (_fields(layout.normalised(line), layout.separator) for line in odd)
            lines = part.count("\n") + 1
            index.append((position, number, lines - sum(not _is_point(f, layout) for f in fields)))
            promised += sum(map(_count, odd))
            position, number = text.tell(), number + lines - 1
    rows = sum(size for _, _, size in index)
    if rows < promised:
        raise FileError(
            path,
            tr("It announces {promised:,} points but holds {rows:,}.").format(
                promised=promised, rows=rows
            ),
            tr("Copy or export it again, or correct the count."),
        )
    return layout, index


def _next_part(text: io.TextIOWrapper) -> str:
    return _tidied(text.read(_PART_CHARACTERS) + text.readline())


def _tidied(text: str) -> str:
    if '"' in text:
        text = _GROUPED.sub(lambda number: number[0].replace(",", ""), text)
        # Quotes are the only thing that tells a decimal comma from a separating one.
        text = re.sub(r'"(\s*[-+\u2212]?\d+),(\d+\s*)"', r"\1.\2", text)
    for mark, plain in _TIDY.items():
        text = text.replace(mark, plain)
    return text


def _fields(line: str, separator: str | None) -> list[str]:
    fields = [field.strip() for field in line.split(separator)]
    while fields and not fields[-1]:
        fields.pop()
    return fields


def _count(line: str) -> int:
    """The number of points that a line of a PTS file announces, or 0."""
    text = line.strip().rstrip(",;")
    return int(text) if text.isascii() and text.isdigit() else 0


def _layout(path: Path, head: Sequence[str]) -> tuple[_Layout, int]:
    """The layout, and the index of the first line with a point."""
    for start, line in enumerate(head):
        for separator in (";", "|", "\t", None, ","):
            fields = _fields(line, separator)
            numbers = [n for n, field in enumerate(fields) if _NUMBER.fullmatch(field)]
            if len(numbers) >= 3 and not _COMMENT.match(line):
                layout = _named_layout(head[:start], separator, len(fields), numbers)
                if layout is None and numbers[:3] != [0, 1, 2]:
                    continue
                layout = layout or _Layout(separator, len(fields), (0, 1, 2))
                _check_unambiguous(path, head, start, layout)
                return layout, start
    raise _no_table(path)


def _named_layout(
    above: Sequence[str], separator: str | None, fields: int, numbers: list[int]
) -> _Layout | None:
    """From the nearest line above the points that names x and y. `numbers` are their columns."""
    for line in reversed(above):
        for split in (separator, ",", None):
            names = _fields(_UNIT_APART.sub("", line.strip(" \n").lstrip("#/")), split)
            pairs = (*field_names.COORDINATES, *field_names.DEGREES)
            found = ([field_names.find_field(names, [key]) for key in pair] for pair in pairs)
            place = [names.index(name) for name in next(filter(all, found), ()) if name]
            # A comment that mentions x and y has more words than the table has columns.
            if not place or len(names) > fields:
                continue
            # Classes that are words are not LAS classes.
            others = {k: n for k, n in attribute_columns(names).items() if n in numbers}
            height, after = field_names.find_field(names, _HEIGHTS), max(place) + 1
            if height or (after in numbers[: len(names)] and after not in others.values()):
                place.append(names.index(height) if height else after)
                named = tuple(names[n] if n < len(names) else "" for n in place)
                columns = *place, *others.values()
                return _Layout(separator, fields, columns, line.strip(), named, tuple(others))
    return None


def _check_unambiguous(path: Path, head: Sequence[str], start: int, layout: _Layout) -> None:
    rows = [_fields(line, layout.separator) for line in head[start:]]
    rows = [row for row in rows if len(row) == layout.fields]
    for number, line in enumerate(head[:start], 1):
        fields = _fields(line, layout.separator)
        numbers = sum(bool(_NUMBER.fullmatch(field)) for field in fields)
        if numbers >= 2 and len(fields) - numbers <= 1 and not _COMMENT.match(line):
            raise _bad_line(path, number, line)
    firsts = [_count(row[0]) for row in rows]
    if not layout.header and layout.fields > 3 and len(rows) > 2 and set(np.diff(firsts)) == {1}:
        raise FileError(
            path,
            tr("Its first column counts the points, so it is not x."),
            tr('Add a first line that names the columns, such as "id x y z".'),
        )
    whole = all(re.fullmatch(r"[-+]?\d+", field) for row in rows for field in row[:6])
    if layout.separator == "," and layout.fields >= 6 and whole:
        raise FileError(
            path,
            tr("Commas seem to separate both its columns and its decimals."),
            tr("Export it with decimal points."),
        )


def _parsed(path: Path, text: str, first: int, layout: _Layout) -> Array:
    """The coordinates on these lines, of which the first has the number `first`."""
    # The quick way, for lines that hold the same count of numbers and nothing else.
    with suppress(ValueError), warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)  # About lines that are all empty.
        lines = io.StringIO(layout.normalised(text))
        table = np.loadtxt(lines, delimiter=layout.separator, comments=None, ndmin=2)
        if table.shape[1] == layout.fields:
            return table[:, layout.columns]
    rows = []
    for number, line in enumerate(text.split("\n"), first):
        fields = _fields(layout.normalised(line), layout.separator)
        if _is_point(fields, layout):
            rows.append([fields[column] for column in layout.columns])
        elif fields and not (
            _count(line) or line.strip() in ("0", layout.header) or _COMMENT.match(line)
        ):
            raise _bad_line(path, number, line)
    return np.array(rows, float).reshape(-1, len(layout.columns))


def _is_point(fields: list[str], layout: _Layout) -> bool:
    # Between blanks a missing value shifts the later ones, so the count must be right.
    shifted = len(fields) > layout.fields or (not layout.separator and len(fields) < layout.fields)
    return (
        not shifted
        and len(fields) > max(layout.columns)
        and all(_NUMBER.fullmatch(fields[column]) for column in layout.columns)
    )


def _bad_line(path: Path, number: int, line: str) -> FileError:
    return FileError(
        path,
        tr('Line {number} is not a point like the others: "{text}".').format(
            number=number, text=line.strip()[:80]
        ),
        tr("Correct or delete the line. Numbers must have no units or thousands separators."),
    )


def _no_table(path: Path) -> FileError:
    return FileError(
        path,
        tr("It holds no lines with x, y and z."),
        tr("Export the scan as LAS, LAZ, or text with one point on each line."),
    )
