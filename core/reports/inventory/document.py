"""The client's document as a list of pieces, from which both the web page and the PDF are made."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple, Union

from ...io.tables import Listing
from ...text import tr
from ...words.display import Display, number

#: The stands that get a page of their own.
MOST_PAGES = 200


class Text(NamedTuple):
    text: str
    #: "chapter", which begins a page, "heading", "lead", "plain", "note", "caution", or
    #: "signature", which has a line above it and is only on paper.
    style: str = "plain"


class Chart(NamedTuple):
    svg: str
    is_on_paper: bool = True


class Map(NamedTuple):
    """Of one stand, by its number, or of all."""

    stand: int | None = None


Piece = Union[Text, Listing, Chart, Map]


class Legend(NamedTuple):
    title: str
    #: The field that colours the stands, and what it is multiplied by for the `breaks`.
    field: str
    factor: float
    breaks: list[float]
    colours: list[str]
    #: Whether some stands have no value.
    has_blanks: bool

    @property
    def labels(self) -> list[str]:
        ends = [number(value, int(value % 1 > 1e-9)) for value in self.breaks]
        return [f"{low}\N{EN DASH}{high}" for low, high in zip(ends, ends[1:])]


@dataclass(frozen=True)
class Document:
    title: str
    display: Display
    legend: Legend
    #: Each stand's name, and whether the stands are too small to see on a map of them all.
    names: list[str]
    is_scattered: bool
    #: Metres: the height at which the canopy's colours end.
    tallest: float
    front: list[Piece]
    #: A chapter for each of the first scanned stands, and how many there are in all.
    stands: list[list[Piece]]
    scanned_count: int
    back: list[Piece]

    def pieces(self, most_stands: int) -> list[Piece]:
        pages = [piece for page in self.stands[:most_stands] for piece in page]
        if self.scanned_count > most_stands:
            note = tr("Only the first {count} stands have a page. The workbook holds them all.")
            pages.insert(0, Text(note.format(count=most_stands), "note"))
        return [*self.front, *pages, *self.back]


def cells_of(table: Listing) -> list[list[str]]:
    """Row by row, as they are shown."""
    columns = [
        [
            x if isinstance(x, str) else "" if x is None else number(x, column.decimals_of(x) or 0)
            for x in column.values
        ]
        for column in table.columns
    ]
    return [list(row) for row in zip(*columns)]
