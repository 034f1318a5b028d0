"""Field sheets: tables of trees with coordinate columns, as people save them."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, islice
from typing import NamedTuple

import numpy as np

from ...arrays import Array, PathLike
from ...errors import FileError
from ...text import tr
from ..field_names import COORDINATES, DEGREES, GEOMETRY, IDS, find_field, given_field, key_of
from ..gdal_api import gdal_errors, ogr
from ..table_formats import is_table
from .cells import Cells, Row, readings
from .numbers import decimal_marks, has_two_readings, parse_numbers
from .texts import BETWEEN, PART_ROWS, Texts
from .units import TwoUnitsError, has_units, units_row, with_unit_in_name

_ROWS_ABOVE_HEADER = 50
_SHOWN_COLUMNS, _SAMPLED_SHEETS = 15, 5
_TOTALS = ("total", "totals", "sum", "mean", "average", "summe", "gesamt", "mittelwert")


class NoHeaderError(FileError):
    """The file may be sound, but holds another kind of table."""


class Place(NamedTuple):
    """The columns that say where a tree is: east and north, or one of WKT."""

    columns: tuple[str, ...]
    in_degrees: bool = False


@dataclass(frozen=True)
class Table:
    """Trimmed text by column, without the title and the empty rows."""

    path: str
    place: Place
    columns: dict[str, Texts]
    #: Each row's line in the file.
    lines: Array
    #: Empty for a workbook or a database.
    delimiter: str = ""
    #: Columns whose name occurs again with other values.
    repeated: frozenset[str] = frozenset()
    #: What the user should be warned of.
    notes: list[str] = field(default_factory=list)
    #: The name of a workbook's sheet.
    sheet: str = ""

    def numbers(self, name: str) -> Array:
        """A column as floats, with NaN for blanks."""
        values, faulty = self.parsed(name)
        if len(faulty):
            raise self.no_number(name, faulty[0])
        return values

    def parsed(self, name: str) -> tuple[Array, Array]:
        """Like `numbers`, with NaN also where a cell holds no number, and the rows of those."""
        if name in self.repeated:
            cause = tr('Two columns are called "{name}".').format(name=name)
            raise FileError(self.path, cause, tr("Rename or delete one of them."))
        marks = self._marks_of(name)
        parts = [parse_numbers(part.split(BETWEEN), marks) for part in self.columns[name].parts]
        values = np.concatenate([np.empty(0), *parts])
        return np.where(np.isinf(values), np.nan, values), np.flatnonzero(np.isinf(values))

    def _marks_of(self, name: str) -> frozenset[str]:
        """A column's decimal marks: by its own cells, the whole table, or the kind of file."""
        cells, point = self.columns[name].shapes, frozenset(".")
        own = decimal_marks(cells)
        if self.delimiter:
            return own or self._all_marks or (frozenset() if self.delimiter == ";" else point)
        # A workbook's true numbers come with a point, whatever was typed beside them.
        if "." in own or not any("," in cell for cell in cells):
            return point
        return own or self._all_marks - point

    @cached_property
    def _all_marks(self) -> frozenset[str]:
        return decimal_marks(cell for cells in self.columns.values() for cell in cells.shapes)

    def no_number(self, name: str, row: int) -> FileError:
        (cell,) = self.columns[name].at([row])
        where = {"line": self.lines[row], "name": name, "value": cell[:40]}
        if has_two_readings(cell):
            cause = tr(
                'Line {line}, column "{name}": the mark in "{value}" may stand for decimals or '
                "for thousands."
            )
            remedy = tr("Save the numbers without thousands separators and with two decimals.")
        else:
            cause = tr('Line {line}, column "{name}": "{value}" is not a number.')
            remedy = tr("Correct that cell, empty it, or delete the row.")
        return FileError(self.path, cause.format(**where), remedy)


def read_table(source: PathLike, x_field: str = "", y_field: str = "") -> Table:
    """Read `path` or `path|layername=sheet`: text, a workbook, or a layer without geometry.

    The header is the first row that names coordinate columns: those given, or usual ones.
    """
    table, *others = _read(
        source,
        lambda header: _place(header, x_field, y_field),
        lambda path, seen: _no_coordinates(path, seen, x_field, y_field),
    )
    if others:
        note = tr(
            '{path}: only the sheet "{name}" is read. For another, load that sheet as a layer.'
        )
        table.notes.append(note.format(path=table.path, name=table.sheet))
    return table


def read_columns(source: PathLike, needed: str) -> Table:
    """Like `read_table`, for a table whose header has the column `needed` and no coordinates."""
    return read_sheets(source, lambda header: bool(given_field(header, needed)), needed)[0]


def read_sheets(
    source: PathLike,
    is_header: Callable[[Sequence[str]], bool],
    needed: str,
    x_field: str = "",
    y_field: str = "",
) -> list[Table]:
    """Each sheet with such a header, and at least one. `needed` names a column for the refusal.

    The `place` of a table without coordinates is empty.
    """

    def place(header: Sequence[str]) -> Place | None:
        return _place(header, x_field, y_field) or Place(()) if is_header(header) else None

    def refusal(path: str, seen: list[list[str]]) -> FileError:
        if not seen:
            return _empty(path)
        cause = tr('It has no column "{name}". Its header seems to be: {names}.')
        return NoHeaderError(
            path,
            cause.format(name=needed, names=_listed(seen)),
            tr("Rename the column, or choose it under Advanced Parameters."),
        )

    return _read(source, place, refusal)


def _read(
    source: PathLike,
    place_of: Callable[[Sequence[str]], Place | None],
    refusal: Callable[[str, list[list[str]]], FileError],
) -> list[Table]:
    path, _, sheet = os.fspath(source).partition("|layername=")
    seen: list[list[str]] = []
    ways = readings(path, sheet) if is_table(path) else iter([_attribute_cells(path, sheet)])
    tables = []
    for cells in ways:
        for header in _first_rows(cells):
            seen.append(header)
            if place := place_of(header):
                tables.append(_table(path, cells, header, place))
                break
        if tables and not cells.sheet:
            break
    if not tables:
        raise refusal(path, seen)
    return tables


def column_names(source: PathLike) -> list[str]:
    """Those of the row that looks most like a header, in the first sheets of a file or folder."""
    path, _, sheet = os.fspath(source).partition("|layername=")
    files = [path]
    if os.path.isdir(path):
        names = (name for name in sorted(os.listdir(path)) if name[0] not in "~.")
        files = list(filter(is_table, (os.path.join(path, name) for name in names)))
    best: dict[tuple[str, str], list[str]] = {}
    for file in files[:_SAMPLED_SHEETS]:
        for cells in islice(readings(file, sheet), _SAMPLED_SHEETS):
            # Spaces part the columns only if nothing else does.
            earlier = best.get((file, cells.sheet), [])
            if cells.delimiter != " " or len(earlier) < 2:
                best[file, cells.sheet] = max([earlier, *_first_rows(cells)], key=_words_in)
    return list(dict.fromkeys(x for row in best.values() if len(row) > 1 for x in row if x))


def _words_in(row: list[str]) -> int:
    return sum(cell[:1].isalpha() for cell in row)


def has_geometry(source: PathLike) -> bool:
    """False for tables; true also for what cannot be opened, which the vector reader explains."""
    path, _, name = os.fspath(source).partition("|layername=")
    if is_table(path):
        return False
    try:
        with gdal_errors():
            dataset = ogr.Open(path)
        layer = dataset and (dataset.GetLayerByName(name) if name else dataset.GetLayer(0))
        return layer is None or bool(layer.GetGeomType() != ogr.wkbNone)
    except RuntimeError:
        return True


def _attribute_cells(path: str, name: str) -> Cells:
    with gdal_errors():
        dataset = ogr.Open(path)
    layer = dataset.GetLayerByName(name) if name else dataset.GetLayer(0)
    header = [definition.GetName() for definition in layer.schema]

    def rows(_kept_open: object) -> Iterator[list[str]]:
        yield header
        yield from ([each.GetFieldAsString(n) for n in range(len(header))] for each in layer)

    return Cells((line, row) for line, row in enumerate(rows(dataset)) if any(row))


def _first_rows(cells: Cells) -> Iterator[list[str]]:
    try:
        for _, row in islice(cells.rows, _ROWS_ABOVE_HEADER):
            yield [" ".join(cell.split()) for cell in row]
    except FileError:
        # Quotation marks make no sense under the wrong delimiter.
        return


def _place(header: Sequence[str], x_field: str, y_field: str) -> Place | None:
    for pair in (*COORDINATES, *DEGREES):
        x, y = (
            given_field(header, given) if given else find_field(header, [usual])
            for given, usual in zip((x_field, y_field), pair)
        )
        if x and y:
            return Place((x, y), (key_of(x), key_of(y)) in DEGREES)
    wkt = None if x_field or y_field else find_field(header, GEOMETRY)
    return Place((wkt,)) if wkt else None


def _table(path: str, cells: Cells, header: list[str], place: Place) -> Table:
    """Rows are turned into columns a part at a time, so that few cells are objects at once."""
    first = next((each for each in cells.rows if _is_data(each[1], [header])), None)
    padded = [cell.strip() for cell in first[1]] if first else []
    units = units_row(padded + [""] * len(header), [header.index(x) for x in place.columns])
    unit_of, headings = dict(zip(header, units or ())), [header, *[padded] * bool(units)]
    starts = {"#", *(row[0][:1] for row in headings)}
    every = chain([first] if first else [], cells.rows)
    rows = (x for x in every if x[1][0][:1] not in starts or _is_data(x[1], headings))
    part, notes, short, lines = list(islice(rows, PART_ROWS)), [], [], [np.empty(0, np.int64)]
    if cells.delimiter and _has_row_names(part, len(header), cells.delimiter):
        header = ["", *header]
    texts, usual = [Texts() for _ in header], len(part[0][1]) if part else 0
    while part:
        following = list(islice(rows, PART_ROWS))
        notes += [] if following else _drop_totals(path, part)
        for line, row in (each for each in part if len(each[1]) != len(header)):
            if cells.delimiter and len(row) > len(header):
                _check_width(path, line, row, len(header), usual)
            short += [line] * (len(row) < len(header))
            row += [""] * (len(header) - len(row))
        lines.append(np.array([line for line, _ in part], np.int64))
        for column, values in zip(texts, zip(*(row for _, row in part))):
            column.add(values)
        part = following
    if short and cells.delimiter:
        note = tr(
            "{path}: {count} rows have fewer cells than the header, first in line {line}. "
            "The last columns are taken to be empty there."
        )
        notes.append(note.format(path=path, count=len(short), line=short[0]))
    columns: dict[str, Texts] = {}
    repeated = set()
    for given, column in zip(header, texts):
        name, column = _with_unit(
            path, given, column, unit_of.get(given, ""), given in place.columns
        )
        if name and columns.setdefault(name, column).parts != column.parts:
            repeated.add(name)
    if not cells.encoding.startswith(("utf", "ascii")):
        note = tr(
            "{path} is not in UTF-8 and is read as {encoding}. Numbers are not affected; "
            'if letters look wrong, save it as "CSV UTF-8".'
        )
        notes.append(note.format(path=path, encoding=cells.encoding))
    every_line, twice = np.concatenate(lines), frozenset(repeated)
    return Table(path, place, columns, every_line, cells.delimiter, twice, notes, cells.sheet)


def _with_unit(path: str, name: str, cells: Texts, unit: str, is_place: bool) -> tuple[str, Texts]:
    """The unit of coordinates is their CRS's, so those columns keep their names."""
    if not name or key_of(name) in IDS or not (unit or has_units(cells.shapes)):
        return name, cells
    try:
        named, plain = with_unit_in_name(name, list(cells), unit)
    except TwoUnitsError as error:
        cause = tr('The column "{name}" has the unit {unit} under its name.')
        remedy = tr("Correct one of the two units.")
        raise FileError(path, cause.format(name=name, unit=error.args[1]), remedy) from error
    return name if is_place else named, Texts(plain)


def _drop_totals(path: str, rows: list[Row]) -> list[str]:
    """A sum or a mean of the coordinates would pass for one more tree."""
    notes = []
    while rows and any(key_of(cell) in _TOTALS for cell in rows[-1][1]):
        note = tr("{path}: line {line} looks like a total and is left out.")
        notes.append(note.format(path=path, line=rows.pop()[0]))
    return notes


def _has_row_names(rows: Sequence[Row], width: int, delimiter: str) -> bool:
    """R numbers the rows without a heading. Between commas that could be a decimal comma."""
    numbered = (len(row) == width + 1 and row[0] == str(n) for n, (_, row) in enumerate(rows, 1))
    return delimiter != "," and all(numbered) and any(row[-1] for _, row in rows)


def _is_data(row: Sequence[str], headings: Sequence[Sequence[str]]) -> bool:
    """Neither a comment, nor the header or the units once more."""
    if row[0].startswith("# ") or (row[0].startswith("#") and not any(row[1:])):
        return False
    similar = [each for each in headings if each[0] == row[0].strip()]
    return not similar or [" ".join(cell.split()) for cell in row] not in similar


def _check_width(path: str, line: int, row: list[str], width: int, usual: int) -> None:
    """Empty cells beyond the header do no harm if every row has them."""
    if "".join(row[width:]).strip() or len(row) != usual:
        raise FileError(
            path,
            tr("Line {line} has {count} cells, but the header has {width}.").format(
                line=line, count=len(row), width=width
            ),
            tr(
                "Give every column a name. With decimal commas, separate the columns by semicolons."
            ),
        )


def _listed(rows: Iterable[list[str]]) -> str:
    """The names in the row that looks most like a header."""
    header = max(rows, key=_words_in)
    return ", ".join([cell[:40] for cell in header if cell][:_SHOWN_COLUMNS])


def _empty(path: str) -> FileError:
    return NoHeaderError(path, tr("The table is empty."), tr("Choose the file with your data."))


def _no_coordinates(path: str, rows: list[list[str]], x_field: str, y_field: str) -> FileError:
    if not rows:
        return _empty(path)
    cause = tr('It has no coordinate columns "{x}" and "{y}". Its header seems to be: {names}.')
    return FileError(
        path,
        cause.format(x=x_field or "x", y=y_field or "y", names=_listed(rows)),
        tr("Head the east column x and the north column y."),
    )
