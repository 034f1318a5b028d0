"""The hook through which all interface text is translated."""

from __future__ import annotations

from collections.abc import Callable

_translate: Callable[[str], str] = str


def set_translator(translate: Callable[[str], str]) -> None:
    global _translate
    _translate = translate


def tr(text: str) -> str:
    """Translate a literal. Fill in values afterwards: `tr("{n} trees").format(n=3)`."""
    return _translate(text)


def cell_text(value: object) -> str:
    """A table's cell as a name. A code in a column of decimals keeps all its digits, and no .0."""
    return (
        f"{value:.15g}" if isinstance(value, float) else "" if value is None else str(value).strip()
    )
