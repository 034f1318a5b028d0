"""Units in a row under the header, or typed into cells. Both end up in the column's name."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence

from ..field_names import DBH, HEIGHT, UNITS, key_of, unit_of
from .numbers import decimal_marks, parse_number

_ANGLES = {
    **dict.fromkeys(("\N{DEGREE SIGN}", "deg", "degree", "degrees"), "deg"),
    **dict.fromkeys(("gon", "gons", "grads"), "gon"),
    **dict.fromkeys(("%", "percent"), "%"),
}
_SPELLINGS = {**{unit: unit for unit in UNITS}, **_ANGLES, "metre": "m", "foot": "ft"}
_WITH_UNIT = re.compile(r"(.*\d[.,]?)\s*([^\d\s.,]+)\.?")
_BRACKETS = re.compile(r"^[(\[]\s*(in\s+)?|^in\s+|\.?\s*[)\]]$|\.$")
# More decimals than three, so that they cannot be taken for thousands.
_CONVERTED = "{:.6f}"


class TwoUnitsError(ValueError):
    """Its arguments are two units of one column that cannot both hold."""


def units_row(row: Sequence[str], places: Sequence[int]) -> list[str] | None:
    """Each column's unit, or "", if the row states units. `places` are the coordinate columns."""
    units = [_unit(cell) for cell in row]
    has_place = any(re.match(r"[-+]?\d|[a-z ]+\(\s*[-+(\d]", row[n], re.I) for n in places)
    has_number = any(re.fullmatch(r"[-+\d.,]*\d", cell) for cell in row)
    return units if any(units) and not has_place and not has_number else None


def with_unit_in_name(name: str, cells: list[str], unit: str) -> tuple[str, list[str]]:
    """The column with plain numbers, all in one unit. `unit` is that of the units row, or "".

    A column with other text than numbers keeps its cells.
    """
    named = next((word for word, metres in UNITS.items() if metres == unit_of(name)), "")
    if named and unit and UNITS.get(unit) != UNITS[named]:
        raise TwoUnitsError(named, unit)
    unit = named or unit
    split = [_split(cell) for cell in cells]
    typed = Counter(own for _, own in split if own)
    if typed:
        has_bare = any(not own and re.search(r"\d", number) for number, own in split)
        unit = unit or (_usual_unit(name) if has_bare else "") or typed.most_common(1)[0][0]
        marks = decimal_marks(number for number, _ in split) or frozenset(".")
        cells = [_in_unit(*parts, unit, marks) or cell for parts, cell in zip(split, cells)]
    is_stated = named or not unit or unit in map(_unit, re.split(r"[\s_]+", name)[1:])
    return name if is_stated else f"{name} ({unit})", cells


def has_units(cells: Iterable[str]) -> bool:
    """Whether these are measurements, and not labels such as 12a or 3m among other text."""
    filled = [_split(cell) for cell in cells if cell[-1:].isalnum() or cell[-1:] in _ANGLES]
    numbers = sum(bool(re.fullmatch(r"[-+\d.,' ]+", number)) for number, _ in filled)
    return any(own for _, own in filled) and 2 * numbers > len(filled)


def _unit(cell: str) -> str:
    text = unicodedata.normalize("NFKC", cell.replace("\u00ba", "\N{DEGREE SIGN}"))
    return _SPELLINGS.get(_BRACKETS.sub("", text.strip().lower()), "")


def _split(cell: str) -> tuple[str, str]:
    found = _WITH_UNIT.fullmatch(cell) if cell and not cell[-1].isdigit() else None
    unit = _unit(found[2]) if found else ""
    return (found[1], unit) if found and unit else (cell, "")


def _usual_unit(name: str) -> str:
    return "cm" if key_of(name) in DBH else "m" if key_of(name) in HEIGHT else ""


def _in_unit(number: str, own: str, unit: str, marks: frozenset[str]) -> str:
    """Empty if it cannot be converted; whoever needs the column then names the cell."""
    if own in ("", unit):
        return number
    try:
        value = parse_number(number, marks) * UNITS[own] / UNITS[unit]
    except (KeyError, ValueError):
        return ""
    return _CONVERTED.format(value).replace(".", min(marks))
