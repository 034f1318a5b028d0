"""The cells of text tables and workbooks, as text and before any interpretation."""

from __future__ import annotations

import csv
import io
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from ...errors import FileError
from ...text import tr
from ..gdal_api import checked, gdal, gdal_errors, ogr
from ..table_formats import WORKBOOK_ENDINGS
from ..text_files import read_text

#: A line number and the cells in that line.
Row = tuple[int, list[str]]

_DELIMITERS = ";\t,| "
_LONGEST_CELL = 2000
_WKT = re.compile(r"(multi)?(polygon|linestring|point|surface)|curvepolygon", re.IGNORECASE)
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_AS_TEXT = {
    f"OGR_{driver}_{option}": value
    for driver in ("XLSX", "XLS", "ODS")
    for option, value in (("HEADERS", "DISABLE"), ("FIELD_TYPES", "STRING"))
}


class Cells(NamedTuple):
    """One way to read a file: a sheet of a workbook, or a text with one delimiter."""

    #: Those that are not empty. Their cells are not trimmed yet.
    rows: Iterator[Row]
    sheet: str = ""
    delimiter: str = ""
    encoding: str = "utf_8"


def readings(path: str, sheet: str = "") -> Iterator[Cells]:
    """Each sheet, or the text split by each usual delimiter."""
    if not os.path.isfile(path):
        raise FileError(path, tr("There is no such file."), tr("Check the path."))
    if Path(path).suffix.lower() in WORKBOOK_ENDINGS or _is_workbook(path):
        yield from _sheets(path, sheet)
        return
    text = read_text(path)
    data, encoding = text.content.encode(errors="replace"), text.encoding
    del text
    for delimiter in _DELIMITERS:
        yield Cells(_split(path, data, delimiter), "", delimiter, encoding)


def _is_workbook(path: str) -> bool:
    with open(path, "rb") as file:
        return file.read(4) in (_ZIP, _OLD_EXCEL)


def _split(path: str, data: bytes, delimiter: str) -> Iterator[Row]:
    lines = io.TextIOWrapper(io.BytesIO(data), "utf-8")
    reader = csv.reader(
        (line.strip() + "\n" for line in lines) if delimiter == " " else lines,
        delimiter=delimiter,
        skipinitialspace=True,
    )
    line = 1
    try:
        for row in reader:
            if reader.line_num > line and any(_holds_rows(x, delimiter, len(row)) for x in row):
                raise csv.Error
            if text := "".join(row).strip():
                yield _checked(path, line, row) if len(text) > _LONGEST_CELL else (line, row)
            line = reader.line_num + 1
    except csv.Error as error:
        if "field limit" in str(error) and reader.line_num == line:
            raise _oversized(path, line) from error
        raise FileError(
            path,
            tr("A quotation mark in line {line} is never closed.").format(line=line),
            tr("Remove it, or save the table again from a spreadsheet."),
        ) from error


def _checked(path: str, line: int, cells: list[str]) -> Row:
    if any(len(cell) > _LONGEST_CELL and not _WKT.match(cell) for cell in cells):
        raise _oversized(path, line)
    return line, cells


def _oversized(path: str, line: int) -> FileError:
    cause = tr("A cell in line {line} has more than {most:,} characters.")
    return FileError(
        path, cause.format(line=line, most=_LONGEST_CELL), tr("Shorten or empty that cell.")
    )


def _holds_rows(cell: str, delimiter: str, width: int) -> bool:
    """A stray quotation mark swallows the following trees; a remark of two lines does not."""
    return delimiter != " " and any(
        line.count(delimiter) >= max(width - 1, 2) for line in cell.splitlines()[1:]
    )


def _sheets(path: str, wanted: str) -> list[Cells]:
    try:
        with gdal_errors(), _cells_as_text():
            book = checked(gdal.OpenEx(path, gdal.OF_VECTOR, ["XLSX", "XLS", "ODS"]))
            layers = [book.GetLayer(number) for number in range(book.GetLayerCount())]
            names = [layer.GetName() for layer in layers]
            sheets = [
                Cells(iter(_sheet_rows(path, layer)), name)
                for name, layer in zip(names, layers)
                if wanted in ("", name)
            ]
    except RuntimeError as error:
        raise FileError(
            path,
            tr("It cannot be read as a workbook ({reason}).").format(reason=error),
            tr("Open it in a spreadsheet program and save it as XLSX or CSV, without a password."),
        ) from error
    if wanted and not sheets:
        cause = tr('It has no sheet "{name}".').format(name=wanted)
        raise FileError(path, cause, tr("Choose one of: {names}.").format(names=", ".join(names)))
    return sheets


def _sheet_rows(path: str, layer: ogr.Layer) -> list[Row]:
    width = range(layer.GetLayerDefn().GetFieldCount())
    rows = ((row.GetFID(), [row.GetFieldAsString(n).strip() for n in width]) for row in layer)
    return [_checked(path, line, cells) for line, cells in rows if any(cells)]


@contextmanager
def _cells_as_text() -> Iterator[None]:
    """GDAL would otherwise take a title for the header, and guess each column's type."""
    before = {name: gdal.GetThreadLocalConfigOption(name, None) for name in _AS_TEXT}
    try:
        for name, value in _AS_TEXT.items():
            gdal.SetThreadLocalConfigOption(name, value)
        yield
    finally:
        for name, value in before.items():
            gdal.SetThreadLocalConfigOption(name, value)
