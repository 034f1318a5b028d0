"""Numbers as people and spreadsheets write them."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress

import numpy as np

from ...arrays import Array

_BLANKS = {"", "-", "--", "?", ".", "na", "n/a", "n.a.", "#n/a", "#nv", "nan", "null", "none"}
_DASHES = dict.fromkeys(map(ord, "\u2212\u2013\u2014"), "-")
_QUOTES = {0x2019: "'"}
_PLAIN = re.compile(r"[+-]?(?:\d+([.,])?\d*|([.,])\d+)(?:e[+-]?\d+)?")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d*)?")
#: 1,234 is a little over one in Berlin and over a thousand in Boston.
_TWO_READINGS = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")


def decimal_marks(cells: Iterable[str]) -> frozenset[str]:
    """The decimal marks of those cells that can be read in one way only."""
    marks = set()
    for text in map(_tidied, set(cells)):
        if _TWO_READINGS.fullmatch(text):
            continue
        if plain := _PLAIN.fullmatch(text):
            marks.add(plain[1] or plain[2])
        elif grouped := _GROUPED.fullmatch(text):
            marks.add(grouped[2] or {".": ",", ",": "."}.get(grouped[1]))
    return frozenset(mark for mark in marks if mark)


def has_two_readings(cell: str) -> bool:
    return bool(_TWO_READINGS.fullmatch(_tidied(cell)))


def parse_numbers(cells: list[str], marks: frozenset[str]) -> Array:
    """Like `parse_number`, with infinity for each cell that is no number."""
    mark = min(marks) if len(marks) == 1 else ""
    if re.fullmatch(rf"[-0-9{mark}]*", "".join(cells)):
        with suppress(ValueError):
            pointed = cells if mark != "," else [cell.replace(",", ".") for cell in cells]
            return np.array([float(cell) if cell else math.nan for cell in pointed])
    found = dict.fromkeys(cells, math.inf)
    for cell in found:
        with suppress(ValueError):
            found[cell] = parse_number(cell, marks)
    return np.array([found[cell] for cell in cells])


def parse_number(cell: str, marks: frozenset[str]) -> float:
    """NaN for a blank. `marks` are the decimal marks that the cell's neighbours use.

    Raises `ValueError` for anything else than a number.
    """
    text = _tidied(cell)
    if text in _BLANKS:
        return math.nan
    doubtful = _TWO_READINGS.fullmatch(text)
    if doubtful and marks != {doubtful[1]}:
        raise ValueError(cell)
    if not _PLAIN.fullmatch(text):
        grouped = _GROUPED.fullmatch(text)
        if not grouped:
            raise ValueError(cell)
        text = text.replace(grouped[1], "")
    number = float(text.replace(",", "."))
    if math.isinf(number):
        raise ValueError(cell)
    return number


def _tidied(cell: str) -> str:
    if not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell).translate({**_DASHES, **_QUOTES})
    # A leading apostrophe is how a spreadsheet marks a number as text.
    return cell.strip().lstrip("'").lower()
