"""Text, tables and charts that flow down the A4 pages of a print layout."""

from __future__ import annotations

import base64
import re
from collections.abc import Collection, Sequence

from qgis.core import (
    QgsLayoutFrame,
    QgsLayoutItem,
    QgsLayoutItemLabel,
    QgsLayoutItemManualTable,
    QgsLayoutItemPage,
    QgsLayoutItemPicture,
    QgsPrintLayout,
    QgsTableCell,
    QgsTextFormat,
)
from qgis.PyQt.QtCore import QRectF, Qt
from qgis.PyQt.QtGui import QColor, QFont, QFontMetricsF

#: Millimetres.
LEFT, WIDTH = 15.0, 180.0
_TOP, _END, _FOOT = 14.0, 281.0, 285.0
_POINT, _CELL_MARGIN = 25.4 / 72, 0.8
_GREEN, _GREY = "#1b5e3a", "#555555"
#: Each style's points, whether it is bold, its colour, and the millimetres above it.
_STYLES = {
    "title": (22, True, _GREEN, 4.0),
    "chapter": (15, True, _GREEN, 0.0),
    "heading": (11, True, _GREEN, 4.5),
    "lead": (11, False, "#000000", 2.5),
    "plain": (9, False, "#000000", 1.5),
    "note": (8, False, _GREY, 1.0),
    "signature": (8, False, _GREY, 16.0),
    "caution": (9, False, "#000000", 2.5),
}
# A heading stays with so many millimetres of what follows.
_WITH_HEADING, _ROW = 30.0, 5.0
# A table with fewer rows is not split.
_LONG_TABLE = 26
_WIDEST_CELL = 48.0


class Paper:
    def __init__(self, layout: QgsPrintLayout, footer: str) -> None:
        self.layout, self._footer = layout, footer
        self._page_top = self._y = 0.0
        self._new_page()

    def room(self, height: float, above: float = 2.5) -> float:
        """Takes so many millimetres, on a new page if need be, and returns where they begin."""
        if self._y + above + height > _END:
            self._new_page()
        top = self._y + above * (self._y > _TOP)
        self._y = top + height
        return self._page_top + top

    def place(self, item: QgsLayoutItem, *box: float) -> None:
        self.layout.addLayoutItem(item)
        item.attemptSetSceneRect(QRectF(*box))

    def write(self, text: str, style: str = "plain", rows: int = 0) -> None:
        """A heading stays with the table of so many `rows` that follows it."""
        points, is_bold, colour, above = _STYLES[style]
        needed = _WITH_HEADING + _ROW * _unbroken(rows, rows)
        if (style == "chapter" and self._y > _TOP) or (
            style == "heading" and self._y + needed > _END
        ):
            self._new_page()
        margin = 1.5 * (style == "caution")
        lines = _wrapped(text, points, is_bold, WIDTH - 2 * margin - 2)
        lines = ["_" * 60, *lines] if style == "signature" else lines
        height = 1.22 * points * _POINT * len(lines) + 2 * margin + 0.6
        top = self.room(height, above)
        label = self.label("\n".join(lines), points, (LEFT, top, WIDTH, height), is_bold, colour)
        if margin:
            label.setMargin(margin)
            label.setBackgroundEnabled(True)
            label.setBackgroundColor(QColor("#fdf0dc"))

    def label(
        self,
        text: str,
        points: float,
        box: Sequence[float],
        is_bold: bool = False,
        colour: str = _GREY,
    ) -> QgsLayoutItemLabel:
        label = QgsLayoutItemLabel(self.layout)
        # A label would work out what looks like an expression or a date.
        label.setText(re.sub(r"\[(?=%)|\$(?=CURRENT)", "\\g<0>\u200b", text))
        # Labels have text formats from QGIS 3.24.
        if hasattr(label, "setTextFormat"):
            label.setTextFormat(text_format(points, is_bold, colour))
        else:
            label.setFont(_font(points, is_bold))
            label.setFontColor(QColor(colour))
        self.place(label, *box)
        return label

    def chart(self, svg: str, most_height: float) -> None:
        width, height = (float(x) for x in re.findall(r'(?:width|height)="(\d+)"', svg)[:2])
        scale = min(WIDTH / width, most_height / height)
        svg = svg.replace("<svg ", '<svg xmlns="http://www.w3.org/2000/svg" ', 1)
        svg = svg.replace('"sans-serif"', f'"{_font(9).family()}"')
        self.picture(svg, LEFT, self.room(scale * height), scale * width, scale * height)

    def picture(self, svg: str, *box: float) -> QgsLayoutItemPicture:
        picture, data = QgsLayoutItemPicture(self.layout), base64.b64encode(svg.encode()).decode()
        self.place(picture, *box)
        picture.setPicturePath(f"base64:{data}", QgsLayoutItemPicture.Format.FormatSVG)
        return picture

    def table(
        self,
        header: Sequence[str],
        rows: Sequence[Sequence[str]],
        are_texts: Sequence[bool],
        bold: Collection[int],
    ) -> None:
        """It runs on over pages, each with the header. No number is ever broken or cut."""
        # Text keeps its distance from the numbers on its left.
        gaps = ["\N{NO-BREAK SPACE}" * 2 * bool(n and x) for n, x in enumerate(are_texts)]
        words = [[*title.split(), *cells] for title, cells in zip(header, zip(*rows))]
        needs = [max(_width(x, 1, True) for x in sorted(each, key=len)[-8:]) for each in words]
        needs = [min(need, _WIDEST_CELL / 8) + _width(gap, 1) for need, gap in zip(needs, gaps)]
        room = WIDTH - 2 * _CELL_MARGIN * len(needs)
        points = min(8.0, room / sum(needs) / 1.03)
        spare = min((room - points * sum(needs)) / len(needs), 14.0)
        widths = [points * need + spare for need in needs]
        heads = [_wrapped(title, points, True, width) for title, width in zip(header, widths)]
        line = 1.2 * points * _POINT
        step, head = line + 2 * _CELL_MARGIN, line * max(map(len, heads)) + 2 * _CELL_MARGIN
        formats, done = [text_format(points, is_bold) for is_bold in (False, True)], 0

        def cells(texts: Sequence[str], is_bold: bool, colour: str) -> list[QgsTableCell]:
            found = [QgsTableCell(gap + x.replace("\n", "\n" + gap)) for gap, x in zip(gaps, texts)]
            for cell, is_text in zip(found, are_texts):
                side = Qt.AlignmentFlag.AlignLeft if is_text else Qt.AlignmentFlag.AlignRight
                cell.setHorizontalAlignment(side)
                cell.setTextFormat(formats[is_bold])
                cell.setBackgroundColor(QColor(colour))
            return found

        while done < len(rows):
            least = _unbroken(len(rows), len(rows) - done)
            if self._y + 2.5 + head + step * least > _END:
                self._new_page()
            count = min(len(rows) - done, int((_END - self._y - 2.5 - head) / step))
            contents = [cells(["\n".join(each) for each in heads], True, "#d9e8dd")]
            for number in range(done, done + count):
                shown = zip(rows[number], widths, are_texts)
                texts = [_cut(x, points, width) if is_text else x for x, width, is_text in shown]
                colour = "#e9f1eb" if number in bold else "#f6f6f6" if number % 2 else "#ffffff"
                contents.append(cells(texts, number in bold, colour))
            table = QgsLayoutItemManualTable.create(self.layout)
            self.layout.addMultiFrame(table)
            table.setShowGrid(False)
            table.setCellMargin(_CELL_MARGIN)
            table.setContentTextFormat(formats[0])
            table.setColumnWidths(widths)
            table.setRowHeights([head - 2 * _CELL_MARGIN, *[line] * count])
            table.setTableContents(contents)
            frame, height = QgsLayoutFrame(self.layout, table), head + step * count
            frame.attemptSetSceneRect(QRectF(LEFT, self.room(height), WIDTH, height + 2))
            table.addFrame(frame)
            done += count

    def _new_page(self) -> None:
        page, pages = QgsLayoutItemPage(self.layout), self.layout.pageCollection()
        page.setPageSize("A4", QgsLayoutItemPage.Orientation.Portrait)
        pages.addPage(page)
        self._page_top, self._y = page.pos().y(), _TOP
        footer = f"{_cut(self._footer, 7, WIDTH - 20)}  ·  "
        label = self.label(footer, 7, (LEFT, self._page_top + _FOOT, WIDTH, 4))
        label.setText(label.text() + "[% @layout_page %] / [% @layout_numpages %]")
        label.setHAlign(Qt.AlignmentFlag.AlignRight)


def text_format(points: float, is_bold: bool = False, colour: str = "#000000") -> QgsTextFormat:
    text = QgsTextFormat()
    text.setFont(_font(points, is_bold))
    text.setSize(points)
    text.setColor(QColor(colour))
    return text


def _unbroken(rows: int, left: int) -> int:
    """How many of a table's `rows` that are `left` must fit on one page."""
    return rows if rows < _LONG_TABLE else min(left, 4)


def _font(points: float, is_bold: bool = False) -> QFont:
    font = QFont("Arial")
    font.setPointSizeF(points)
    font.setBold(is_bold)
    return font


def _width(text: str, points: float, is_bold: bool = False) -> float:
    """In millimetres."""
    font = _font(1, is_bold)
    font.setPixelSize(100)
    return float(QFontMetricsF(font).horizontalAdvance(text)) / 100 * points * _POINT


def _wrapped(text: str, points: float, is_bold: bool, width: float) -> list[str]:
    lines: list[str] = []
    for word in text.split(" "):
        if lines and _width(f"{lines[-1]} {word}", points, is_bold) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def _cut(text: str, points: float, width: float) -> str:
    text = " ".join(text.split())
    if (share := width / max(_width(text, points), 1e-9)) >= 1:
        return text
    return text[: max(int(share * len(text)) - 2, 1)] + "…"
