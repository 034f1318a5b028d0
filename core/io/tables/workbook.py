"""Writing an XLSX workbook. GDAL's writer sets no widths, number formats or frozen header."""

from __future__ import annotations

import math
import re
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from pathlib import Path
from typing import Any, NamedTuple

_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_LINKS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
# After the default style come three with 0 to 2 decimals, the plain one, and the header's.
_PLAIN, _HEADER = 3, 4
_STYLES = (
    f'<styleSheet {_MAIN}><numFmts count="1"><numFmt numFmtId="164" formatCode="#,##0.0"/>'
    '</numFmts><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>'
    '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts><fills count="2">'
    '<fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/>'
    '</fill></fills><borders count="1"><border/></borders>'
    '<cellStyleXfs count="1"><xf/></cellStyleXfs><cellXfs count="6"><xf/>'
    + "".join(f'<xf numFmtId="{code}" applyNumberFormat="1"/>' for code in (3, 164, 4, 0))
    + '<xf fontId="1" applyFont="1" applyAlignment="1"><alignment wrapText="1" vertical="top"/>'
    "</xf></cellXfs></styleSheet>"
)
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LONGEST_TEXT = 32_767


class Column(NamedTuple):
    title: str
    values: Sequence[Any]
    #: How many are shown, from 0 to 2. None shows a number as it is.
    decimals: int | None = None


def write_workbook(path: Path, sheets: dict[str, list[Column]]) -> None:
    """Numbers stay numbers, None and NaN leave a cell empty, and text never runs as a formula."""
    parts = [f"worksheets/sheet{number}.xml" for number in range(1, len(sheets) + 1)]
    kinds = {"workbook.xml": "sheet.main", "styles.xml": "styles"} | dict.fromkeys(
        parts, "worksheet"
    )
    types = "".join(
        f'<Override PartName="/xl/{part}" ContentType="{_TYPE}.{kind}+xml"/>'
        for part, kind in kinds.items()
    )
    listed = "".join(
        f'<sheet name="{escape(name)}" sheetId="{number}" r:id="rId{number}"/>'
        for number, name in enumerate(sheets, 1)
    )
    files = {
        "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.'
        'relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>'
        f"{types}</Types>",
        "_rels/.rels": _links([("officeDocument", "xl/workbook.xml")]),
        "xl/_rels/workbook.xml.rels": _links((kinds[p], p) for p in [*parts, "styles.xml"]),
        "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_LINKS}">'
        f"<bookViews><workbookView/></bookViews><sheets>{listed}</sheets></workbook>",
        "xl/styles.xml": _STYLES,
    }
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as book:
        for name, text in files.items():
            book.writestr(name, _HEAD + text)
        for part, columns in zip(parts, sheets.values()):
            with book.open(f"xl/{part}", "w") as file:
                file.writelines(piece.encode() for piece in _sheet(columns))


def _links(targets: Iterable[tuple[str, str]]) -> str:
    links = "".join(
        f'<Relationship Id="rId{number}" Type="{_LINKS}/{kind}" Target="{target}"/>'
        for number, (kind, target) in enumerate(targets, 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{links}</Relationships>'


def _sheet(columns: list[Column]) -> Iterator[str]:
    yield (
        f'{_HEAD}<worksheet {_MAIN}><sheetViews><sheetView workbookViewId="0"><pane ySplit="1" '
        'topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>'
    )
    for number, column in enumerate(columns, 1):
        longest = max((len(v) for v in column.values if isinstance(v, str)), default=0)
        width = min(max(longest + 2, len(column.title) // 2 + 4, 12), 120)
        yield f'<col min="{number}" max="{number}" width="{width}" customWidth="1"/>'
    letters = [_letters(number) for number in range(len(columns))]
    titles = (_cell(f"{a}1", column.title, _HEADER) for a, column in zip(letters, columns))
    yield f'</cols><sheetData><row r="1" ht="46" customHeight="1">{"".join(titles)}</row>'
    styles = [_PLAIN if column.decimals is None else column.decimals for column in columns]
    for line, row in enumerate(zip(*(column.values for column in columns)), 2):
        cells = (_cell(f"{a}{line}", *cell) for a, *cell in zip(letters, row, styles))
        yield f'<row r="{line}">{"".join(cells)}</row>'
    yield "</sheetData></worksheet>"


def _cell(place: str, value: Any, style: int) -> str:
    # Excel's first style must be the default one.
    start = f'<c r="{place}" s="{style + 1}"'
    if isinstance(value, str):
        text = escape(_NOT_XML.sub("", value[:_LONGEST_TEXT]), quote=False)
        return f'{start} t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'
    return "" if value is None or not math.isfinite(value) else f"{start}><v>{value:.15g}</v></c>"


def _letters(number: int) -> str:
    return (_letters(number // 26 - 1) if number >= 26 else "") + chr(65 + number % 26)
