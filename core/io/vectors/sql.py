"""Names and rows for the SQLite database that a GeoPackage is."""

from __future__ import annotations

import sqlite3
from collections.abc import Sequence
from typing import Any

import numpy as np

from ...arrays import Array

# SQLite before 3.32 takes no more in one statement.
_MOST_VALUES = 999


def quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def insert_rows(
    database: sqlite3.Connection,
    table: str,
    columns: Sequence[Array | Sequence[Any]],
) -> None:
    """Many rows per statement, since each statement hands Python's lock to other threads."""
    width = len(columns)
    values: list[Any] = [None] * (width * len(columns[0]))
    for number, column in enumerate(columns):
        values[number::width] = column.tolist() if isinstance(column, np.ndarray) else column
    marks, step = f"({', '.join('?' * width)})", max(_MOST_VALUES // width, 1) * width
    for start in range(0, len(values), step):
        some = values[start : start + step]
        rows = ", ".join([marks] * (len(some) // width))
        database.execute(f"INSERT INTO {table} VALUES {rows}", some)  # noqa: S608 # nosec B608
