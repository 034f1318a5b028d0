"""Field sheets: tables of trees with coordinate columns, as people save them."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import NamedTuple

import numpy as np

from ...arrays import Array, PathLike
from ...errors import FileError
from ...text import tr
from ..field_names import COORDINATES, DEGREES, GEOMETRY, IDS, find_field, given_field, key_of
from ..gdal_api import gdal_errors, ogr
from ..table_formats import is_table
from .cells import Cells, Row, readings
from .numbers import AmbiguousNumberError, decimal_marks, parse_number
from .units import TwoUnitsError, has_units, units_row, with_unit_in_name

_ROWS_ABOVE_HEADER = 50
_SHOWN_COLUMNS = 15
_TOTALS = ("total", "totals", "sum", "mean", "average", "summe", "gesamt", "mittelwert")


class Place(NamedTuple):
    """The columns that say where a tree is: east and north, or one of WKT."""

    columns: tuple[str, ...]
    in_degrees: bool = False


@dataclass(frozen=True)
class Table:
    """Trimmed text by column, without the title and the empty rows."""

    path: str
    place: Place
    columns: dict[str, list[str]]
    #: Each row's line in the file.
    lines: list[int]
    #: Empty for a workbook or a database.
    delimiter: str = ""
    #: Columns whose name occurs again with other values.
    repeated: frozenset[str] = frozenset()
    #: What the user should be warned of.
    notes: list[str] = field(default_factory=list)

    def numbers(self, name: str) -> Array:
        """A column as floats, with NaN for blanks."""
        if name in self.repeated:
            cause = tr('Two columns are called "{name}".').format(name=name)
            raise FileError(self.path, cause, tr("Rename or delete one of them."))
        cells, marks = self.columns[name], self._marks_of(name)
        values = np.empty(len(cells))
        for row, cell in enumerate(cells):
            try:
                values[row] = parse_number(cell, marks)
            except ValueError as error:
                raise self._no_number(name, row, error) from error
        return values

    def _marks_of(self, name: str) -> frozenset[str]:
        """A column's decimal marks: by its own cells, the whole table, or the kind of file."""
        cells, point = self.columns[name], frozenset(".")
        own = decimal_marks(cells)
        if self.delimiter:
            return own or self._all_marks or (frozenset() if self.delimiter == ";" else point)
        # A workbook's true numbers come with a point, whatever was typed beside them.
        if "." in own or not any("," in cell for cell in cells):
            return point
        return own or self._all_marks - point

    @cached_property
    def _all_marks(self) -> frozenset[str]:
        return decimal_marks(cell for cells in self.columns.values() for cell in cells)

    def _no_number(self, name: str, row: int, error: ValueError) -> FileError:
        where = {"line": self.lines[row], "name": name, "value": self.columns[name][row][:40]}
        if isinstance(error, AmbiguousNumberError):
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
    return _read(
        source,
        lambda header: _place(header, x_field, y_field),
        lambda path, seen: _no_coordinates(path, seen, x_field, y_field),
    )


def read_columns(
    source: PathLike, needed: str, usual: Sequence[str], x_field: str = "", y_field: str = ""
) -> Table:
    """Like `read_table`, for a table that may lack coordinates: its `place` is then empty.

    The header is the first row with the column `needed`, or without that, one of `usual`.
    """

    def place(header: Sequence[str]) -> Place | None:
        if given_field(header, needed) if needed else find_field(header, usual):
            return _place(header, x_field, y_field) or Place(())
        return None

    def refusal(path: str, seen: list[list[str]]) -> FileError:
        cause = tr('It has no column "{name}". Its header seems to be: {names}.')
        return FileError(
            path,
            cause.format(name=needed or usual[0], names=_listed(seen))
            if seen
            else tr("The table is empty."),
            tr("Rename the column, or choose it under Advanced Parameters."),
        )

    return _read(source, place, refusal)


def _read(
    source: PathLike,
    place_of: Callable[[Sequence[str]], Place | None],
    refusal: Callable[[str, list[list[str]]], FileError],
) -> Table:
    path, _, sheet = os.fspath(source).partition("|layername=")
    seen: list[list[str]] = []
    ways = readings(path, sheet) if is_table(path) else iter([_attribute_cells(path, sheet)])
    for cells in ways:
        for header in _first_rows(cells):
            seen.append(header)
            if place := place_of(header):
                table = _table(path, cells, header, place)
                if cells.sheet and any(
                    place_of(row) for other in ways for row in _first_rows(other)
                ):
                    table.notes.append(
                        tr(
                            '{path}: only the sheet "{name}" is read. For another, load that '
                            "sheet as a layer."
                        ).format(path=path, name=cells.sheet)
                    )
                return table
    raise refusal(path, seen)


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
    rows = [header] + [[f.GetFieldAsString(n).strip() for n in range(len(header))] for f in layer]
    return Cells((line, row) for line, row in enumerate(rows) if any(row))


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
    rows = [(line, row) for line, row in cells.rows if row != header and not _is_comment(row)]
    notes = _drop_totals(path, rows)
    units = _take_units(rows, header, place)
    if cells.delimiter:
        header = ["", *header] if _has_row_names(rows, len(header), cells.delimiter) else header
        notes += _check_widths(path, rows, len(header))
    columns: dict[str, list[str]] = {}
    repeated = set()
    for number, name in enumerate(header):
        values = [row[number] if number < len(row) else "" for _, row in rows]
        name, values = _with_unit(path, name, values, units.get(name, ""), name in place.columns)
        if name and columns.setdefault(name, values) != values:
            repeated.add(name)
    if not cells.encoding.startswith(("utf", "ascii")):
        notes.append(
            tr(
                "{path} is not in UTF-8 and is read as {encoding}. Numbers are not affected; "
                'if letters look wrong, save it as "CSV UTF-8".'
            ).format(path=path, encoding=cells.encoding)
        )
    lines = [line for line, _ in rows]
    return Table(path, place, columns, lines, cells.delimiter, frozenset(repeated), notes)


def _take_units(rows: list[Row], header: list[str], place: Place) -> dict[str, str]:
    """The units by column, if the first row holds them. That row goes, with its repeats."""
    first = rows[0][1] if rows else []
    places = [header.index(name) for name in place.columns]
    units = units_row(first + [""] * len(header), places)
    if units is None:
        return {}
    rows[:] = [(line, row) for line, row in rows if row != first]
    return dict(zip(header, units))


def _with_unit(
    path: str, name: str, cells: list[str], unit: str, is_place: bool
) -> tuple[str, list[str]]:
    """The unit of coordinates is their CRS's, so those columns keep their names."""
    if not name or key_of(name) in IDS or not (unit or has_units(cells)):
        return name, cells
    try:
        named, cells = with_unit_in_name(name, cells, unit)
    except TwoUnitsError as error:
        cause = tr('The column "{name}" has the unit {unit} under its name.')
        remedy = tr("Correct one of the two units.")
        raise FileError(path, cause.format(name=name, unit=error.args[1]), remedy) from error
    return name if is_place else named, cells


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


def _is_comment(row: Sequence[str]) -> bool:
    return row[0].startswith("# ") or (row[0].startswith("#") and not any(row[1:]))


def _check_widths(path: str, rows: Sequence[Row], width: int) -> list[str]:
    for line, row in rows:
        if any(row[width:]) or (len(row) > width and len(row) != len(rows[0][1])):
            raise FileError(
                path,
                tr("Line {line} has {count} cells, but the header has {width}.").format(
                    line=line, count=len(row), width=width
                ),
                tr(
                    "Give every column a name. With decimal commas, separate the columns by "
                    "semicolons."
                ),
            )
    short = [line for line, row in rows if len(row) < width]
    if not short:
        return []
    message = tr(
        "{path}: {count} rows have fewer cells than the header, first in line {line}. "
        "The last columns are taken to be empty there."
    )
    return [message.format(path=path, count=len(short), line=short[0])]


def _listed(rows: Iterable[list[str]]) -> str:
    """The names in the row that looks most like a header."""
    header = max(rows, key=lambda row: sum(cell[:1].isalpha() for cell in row))
    return ", ".join([cell[:40] for cell in header if cell][:_SHOWN_COLUMNS])


def _no_coordinates(path: str, rows: list[list[str]], x_field: str, y_field: str) -> FileError:
    if not rows:
        return FileError(path, tr("The table is empty."), tr("Choose the file with your trees."))
    cause = tr('It has no coordinate columns "{x}" and "{y}". Its header seems to be: {names}.')
    return FileError(
        path,
        cause.format(x=x_field or "x", y=y_field or "y", names=_listed(rows)),
        tr("Head the east column x and the north column y."),
    )
