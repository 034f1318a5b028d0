"""Writing an XLSX workbook. GDAL's writer sets no widths, number formats or frozen header."""

from __future__ import annotations

import math
import re
import zipfile
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from html import escape
from pathlib import Path
from textwrap import wrap
from typing import Any, NamedTuple

_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_LINKS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
# After the default style come those for 0 to 2 decimals and the plain one, the same in bold, and
# those of headers, of captions and of long texts.
_PLAIN, _BOLD, _HEADER, _CAPTION, _WRAPPED = 3, 4, 8, 10, 11
_FORMATS = (3, 164, 4, 0)
_STYLES = (
    f'<styleSheet {_MAIN}><numFmts count="1"><numFmt numFmtId="164" formatCode="#,##0.0"/>'
    '</numFmts><fonts count="3"><font><sz val="11"/><name val="Calibri"/></font>'
    '<font><b/><sz val="11"/><name val="Calibri"/></font>'
    '<font><b/><sz val="14"/><name val="Calibri"/></font></fonts><fills count="3">'
    '<fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/>'
    '</fill><fill><patternFill patternType="solid"><fgColor rgb="FFE4EEE6"/></patternFill></fill>'
    '</fills><borders count="2"><border/><border><left/><right/><top/><bottom style="thin">'
    '<color rgb="FFD0D0D0"/></bottom></border></borders>'
    '<cellStyleXfs count="1"><xf/></cellStyleXfs><cellXfs count="13"><xf/>'
    + "".join(
        f'<xf numFmtId="{code}" fontId="{font}" borderId="1" applyNumberFormat="1" applyFont="1" '
        'applyBorder="1"/>'
        for font in (0, 1)
        for code in _FORMATS
    )
    + "".join(
        '<xf fontId="1" fillId="2" applyFont="1" applyFill="1" applyAlignment="1">'
        f'<alignment wrapText="1" vertical="bottom" horizontal="{side}"/></xf>'
        for side in ("left", "right")
    )
    + '<xf fontId="2" applyFont="1"/>'
    '<xf applyAlignment="1"><alignment wrapText="1" vertical="top"/></xf></cellXfs></styleSheet>'
)
# In characters: the widest column, and what still can be read across a sheet of paper.
_WIDEST, _PAGE_WIDTH = 110, 260
# Points: the height of a row. A page at full size holds so many of them, and of characters.
_ROW, _FULL_HEIGHT, _FULL_WIDTH = 15, 480, 115
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LONGEST_TEXT = 32_767
BY_SIZE = -1


class Column(NamedTuple):
    title: str
    values: Sequence[Any]
    #: How many are shown, from 0 to 2. None shows a number as it is, `BY_SIZE` three digits.
    decimals: int | None = None
    #: The least, in characters.
    width: float = 0.0

    @property
    def is_text(self) -> bool:
        return any(isinstance(value, str) for value in self.values)

    def decimals_of(self, value: float) -> int | None:
        return self.decimals if self.decimals != BY_SIZE else int(abs(value) < 99.95)


class Listing(NamedTuple):
    """A table. A sheet that has only one, without a caption, repeats its header on each page."""

    columns: Sequence[Column]
    caption: str = ""
    #: The numbers of the rows that hold sums.
    bold: Collection[int] = ()
    #: Whether the rows are high enough to write in by hand.
    is_form: bool = False


def write_workbook(path: Path, sheets: Mapping[str, Sequence[Listing]], title: str = "") -> None:
    """Numbers stay numbers, None and NaN leave a cell empty, and text never runs as a formula.

    Each sheet prints across as few pages as can be read, with the `title` above each.
    """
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
    repeated = "".join(
        f'<definedName name="_xlnm.Print_Titles" localSheetId="{number}">'
        f"{quoted}!$A:$A,{quoted}!$1:$1</definedName>"
        for number, (name, tables) in enumerate(sheets.items())
        if _is_plain(tables) and (quoted := escape("'" + name.replace("'", "''") + "'"))
    )
    names = f"<definedNames>{repeated}</definedNames>" * bool(repeated)
    files = {
        "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.'
        'relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>'
        f"{types}</Types>",
        "_rels/.rels": _links([("officeDocument", "xl/workbook.xml")]),
        "xl/_rels/workbook.xml.rels": _links((kinds[p], p) for p in [*parts, "styles.xml"]),
        "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_LINKS}">'
        f"<bookViews><workbookView/></bookViews><sheets>{listed}</sheets>{names}</workbook>",
        "xl/styles.xml": _STYLES,
    }
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as book:
        for name, text in files.items():
            book.writestr(name, _HEAD + text)
        for part, tables in zip(parts, sheets.values()):
            with book.open(f"xl/{part}", "w") as file:
                file.writelines(piece.encode() for piece in _sheet(tables, title))


def _links(targets: Iterable[tuple[str, str]]) -> str:
    links = "".join(
        f'<Relationship Id="rId{number}" Type="{_LINKS}/{kind}" Target="{target}"/>'
        for number, (kind, target) in enumerate(targets, 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{links}</Relationships>'


def _is_plain(tables: Sequence[Listing]) -> bool:
    return len(tables) == 1 and not tables[0].caption


def _sheet(tables: Sequence[Listing], title: str) -> Iterator[str]:
    frozen = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>'
    yield (
        f'{_HEAD}<worksheet {_MAIN}><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><sheetViews>'
        f'<sheetView workbookViewId="0">{frozen * _is_plain(tables)}</sheetView></sheetViews>'
        f'<sheetFormatPr defaultRowHeight="{_ROW}"/><cols>'
    )
    widths = [9.0] * max(len(table.columns) for table in tables)
    for number, column in (pair for table in tables for pair in enumerate(table.columns)):
        shown = (x if isinstance(x, str) else f"{x or 0:,.1f}" for x in column.values)
        longest = max(map(len, [*shown, *column.title.split(), ""]))
        widths[number] = min(max(widths[number], longest + 1.5, column.width), _WIDEST)
    for number, width in enumerate(widths, 1):
        yield f'<col min="{number}" max="{number}" width="{width}" customWidth="1"/>'
    yield "</cols><sheetData>"
    line, letters = 1, [_letters(number) for number in range(len(widths))]
    breaks, used, room = [], 0, _FULL_HEIGHT * max(sum(widths) / _FULL_WIDTH, 1)
    for columns, caption, bold, is_form in tables:
        lines = max(len(wrap(x.title, int(width - 1))) for x, width in zip(columns, widths))
        needed = _ROW * (len(columns[0].values) + lines + 3)
        if used and used + needed > room:
            breaks.append(f'<brk id="{line - 1}" max="16383" man="1"/>')
            used = 0
        used += needed
        if caption:
            yield _row(line, _ROW + 6, _cell(f"A{line}", caption, _CAPTION))
            line += 1
        heads = zip(letters, columns)
        titles = "".join(_cell(f"{a}{line}", x.title, _HEADER + (not x.is_text)) for a, x in heads)
        yield _row(line, _ROW * lines + 2, titles)
        for number, row in enumerate(zip(*(column.values for column in columns))):
            line, cells, height = line + 1, [], _ROW + 5 * is_form
            for letter, column, value in zip(letters, columns, row):
                is_text = isinstance(value, str)
                style = None if is_text else column.decimals_of(value or 0)
                style = (_PLAIN if style is None else style) + _BOLD * (number in bold)
                if is_text and len(value) > _WIDEST - 10:
                    style, height = _WRAPPED, max(height, _ROW * (len(value) // (_WIDEST - 10) + 1))
                cells.append(_cell(f"{letter}{line}", value, style))
            yield _row(line, min(height, 400), "".join(cells))
        line += 2
    head = escape(_NOT_XML.sub("", title[:100]).replace("&", "&&"))
    yield (
        f'</sheetData><printOptions gridLines="{int(any(x.is_form for x in tables))}"/>'
        '<pageMargins left="0.4" right="0.4" top="0.7" '
        'bottom="0.6" header="0.3" footer="0.3"/><pageSetup paperSize="9" orientation="landscape" '
        f'fitToWidth="{math.ceil(sum(widths) / _PAGE_WIDTH)}" fitToHeight="0"/><headerFooter>'
        f"<oddHeader>&amp;L {head}&amp;R&amp;A</oddHeader>"
        "<oddFooter>&amp;C&amp;P / &amp;N</oddFooter></headerFooter>"
    )
    if count := len(breaks):
        yield f'<rowBreaks count="{count}" manualBreakCount="{count}">{"".join(breaks)}</rowBreaks>'
    yield "</worksheet>"


def _row(line: int, points: int, cells: str) -> str:
    return f'<row r="{line}" ht="{points}" customHeight="1">{cells}</row>'


def _cell(place: str, value: Any, style: int) -> str:
    # Excel's first style must be the default one.
    start = f'<c r="{place}" s="{style + 1}"'
    if isinstance(value, str):
        text = escape(_NOT_XML.sub("", value[:_LONGEST_TEXT]), quote=False)
        return f'{start} t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'
    return "" if value is None or not math.isfinite(value) else f"{start}><v>{value:.15g}</v></c>"


def _letters(number: int) -> str:
    return (_letters(number // 26 - 1) if number >= 26 else "") + chr(65 + number % 26)
