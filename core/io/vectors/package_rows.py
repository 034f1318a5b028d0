"""Reading a plain GeoPackage layer straight from its database, which is faster than OGR."""

from __future__ import annotations

import os
import sqlite3
from collections.abc import Generator
from contextlib import closing
from pathlib import Path
from typing import Any

from ..gdal_api import checked, ogr
from .geometries import ONE_RING, POINT, VERTEX_BYTES, exported
from .sql import quoted

#: Some features: each one's WKB, empty if it has none, and the values of each field.
Rows = tuple[list[bytes], list[list[Any]]]

_TYPES = {
    ogr.OFTInteger: "INTEGER",
    ogr.OFTInteger64: "INTEGER",
    ogr.OFTReal: "REAL",
    ogr.OFTString: "TEXT",
}
# By a geometry's flags, where its WKB begins: after a header and an envelope of 0 to 8 numbers.
_STARTS = {
    2 * kind + order: 8 + 8 * n for kind, n in enumerate((0, 4, 6, 6, 8)) for order in (0, 1)
}


def package_rows(
    path: str, layer: ogr.Layer, with_ids: bool, count: int
) -> Generator[Rows, None, None] | None:
    """`count` at a time, as OGR would give them. None unless that is certain."""
    is_plain = all(x.GetType() in _TYPES and not x.GetSubType() for x in layer.schema)
    key, shape, table = layer.GetFIDColumn(), layer.GetGeometryColumn(), quoted(layer.GetName())
    # While a file is being edited, its latest rows lie in that log.
    if not (is_plain and key and shape) or os.path.exists(f"{path}-wal"):
        return None
    values = [f"CAST({quoted(x.GetName())} AS {_TYPES[x.GetType()]})" for x in layer.schema]
    columns = ", ".join([f"CAST({quoted(shape)} AS BLOB)", *[quoted(key)] * with_ids, *values])
    query = f"SELECT {columns} FROM {table} ORDER BY {quoted(key)}"  # noqa: S608 # nosec B608
    try:
        database = sqlite3.connect(f"{Path(path).absolute().as_uri()}?immutable=1", uri=True)
    except sqlite3.Error:
        return None
    database.text_factory = lambda text: text.decode("utf-8", "surrogateescape")
    try:
        kinds = database.execute("SELECT type FROM sqlite_master WHERE name = ?", [layer.GetName()])
        if kinds.fetchall() == [("table",)]:
            return _rows(database, database.execute(query), count)
    except sqlite3.Error:
        pass
    database.close()
    return None


def _rows(
    database: sqlite3.Connection, cursor: sqlite3.Cursor, count: int
) -> Generator[Rows, None, None]:
    with closing(database):
        while True:
            try:
                rows = cursor.fetchmany(count)
            except sqlite3.Error as error:
                raise RuntimeError(str(error)) from error
            blobs, *columns = map(list, zip(*rows)) if rows else ([] for _ in cursor.description)
            yield [_wkb(blob) for blob in blobs], columns


def _wkb(blob: bytes | None) -> bytes:
    """Little-endian and in the ISO form."""
    if not blob or (blob[:2] == b"GP" and blob[3:4] and blob[3] & 16):
        return b""
    if blob[:2] != b"GP" or len(blob) < 13 or blob[3] not in _STARTS:
        raise RuntimeError("Unable to read geometry")
    wkb = blob[_STARTS[blob[3]] :]
    return wkb if _is_whole(wkb) else exported(checked(ogr.CreateGeometryFromWkb(wkb)))


def _is_whole(wkb: bytes) -> bool:
    """Whether it is a flat point or a flat ring, and as long as it says."""
    if wkb.startswith(ONE_RING):
        return len(wkb) == 13 + VERTEX_BYTES * int.from_bytes(wkb[9:13], "little")
    return len(wkb) == POINT.itemsize and wkb.startswith(b"\x01\x01\0\0\0")
