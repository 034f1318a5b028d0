"""A column's cells, kept compactly enough for a million rows."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain

import numpy as np

from ...arrays import Array

#: The rows in each part of a column but its last.
PART_ROWS = 2_000
BETWEEN = "\x1f"
_DIGITS = str.maketrans("23456789", "1" * 8)
_UNTRIMMED = re.compile(rf"(?:^|{BETWEEN})[^\S{BETWEEN}]|[^\S{BETWEEN}](?:$|{BETWEEN})")


class Texts:
    """Trimmed cells. Each part is one string, in which `BETWEEN` separates them."""

    def __init__(self, cells: Sequence[str] = ()) -> None:
        self.parts: list[str] = []
        for start in range(0, len(cells), PART_ROWS):
            self.add(cells[start : start + PART_ROWS])

    def add(self, cells: Sequence[str]) -> None:
        """A further part, before anything is read."""
        text = BETWEEN.join(cells)
        has_spaces = not text.isascii() or any(space in text for space in " \t\n")
        if text.count(BETWEEN) >= len(cells) or (has_spaces and _UNTRIMMED.search(text)):
            text = BETWEEN.join(cell.replace(BETWEEN, " ").strip() for cell in cells)
        self.parts.append(text)

    def __iter__(self) -> Iterator[str]:
        return chain.from_iterable(part.split(BETWEEN) for part in self.parts)

    def at(self, rows: Iterable[int]) -> list[str]:
        """The cells of some rows, which are best given in order."""
        found, number, cells = [], -1, [""]
        for row in rows:
            if row // PART_ROWS != number:
                number = row // PART_ROWS
                cells = self.parts[number].split(BETWEEN)
            found.append(cells[row % PART_ROWS])
        return found

    @cached_property
    def shapes(self) -> set[str]:
        """The distinct cells with 1 for each digit but 0, which tell how numbers are written."""
        return set().union(*(part.translate(_DIGITS).split(BETWEEN) for part in self.parts))

    def coded(self, most: float = np.inf) -> tuple[list[str], Array]:
        """The distinct cells as they first occur, and each row's number among them.

        Both are empty if there are more than `most`.
        """
        numbers: dict[str, int] = {}
        codes = [np.empty(0, np.int32)]
        for cells in (part.split(BETWEEN) for part in self.parts):
            for cell in dict.fromkeys(cells):
                numbers.setdefault(cell, len(numbers))
            if len(numbers) > most:
                return [], codes[0]
            codes.append(np.fromiter(map(numbers.__getitem__, cells), np.int32, len(cells)))
        return list(numbers), np.concatenate(codes)
