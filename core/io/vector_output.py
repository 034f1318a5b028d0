"""Writing features in batches, to any format that GDAL offers."""

from __future__ import annotations

import sqlite3
import struct
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from ..arrays import Array
from .formats import VECTOR, driver_for, written_crs
from .frame import spatial_reference
from .gdal_api import gdal, ogr
from .packed_index import PackedIndex, quoted
from .staging import unwritable

GEOMETRY_TYPES = {
    "point": ogr.wkbPoint,
    "line": ogr.wkbLineString,
    "polygon": ogr.wkbPolygon,
    "multipolygon": ogr.wkbMultiPolygon,
    "multipolygon_z": ogr.wkbMultiPolygon25D,
    "any": ogr.wkbUnknown,
}
_FIELD_TYPES = {int: ogr.OFTInteger64, bool: ogr.OFTInteger, float: ogr.OFTReal, str: ogr.OFTString}
_LAYER_OPTIONS = {
    "ESRI Shapefile": ["ENCODING=UTF-8"],
    "CSV": ["GEOMETRY=AS_WKT", "GEOMETRY_NAME=WKT"],
}


class FeatureWriter:
    """Inserts rows straight into a GeoPackage, several times faster than through OGR."""

    def __init__(self, database: sqlite3.Connection, names: Sequence[str]) -> None:
        self._database, self._names = database, list(names)
        table, column, srs_id = database.execute(
            "SELECT table_name, column_name, srs_id FROM gpkg_geometry_columns"
        ).fetchone()
        self._prefix = struct.pack("<2sBBi", b"GP", 0, 1, srs_id)
        marks = ", ".join("?" * (len(names) + 2))
        self._insert = f"INSERT INTO {quoted(table)} VALUES ({marks})"  # noqa: S608 # nosec B608
        self._index = PackedIndex(database, f"rtree_{table}_{column}")
        self._count, self._extent = 0, np.full(4, np.nan)
        # They keep the index and the count up to date, which `finish` does in one go.
        self._triggers = database.execute(
            "SELECT name, sql FROM sqlite_master WHERE type = 'trigger' AND tbl_name = ?", [table]
        ).fetchall()
        for name, _ in self._triggers:
            database.execute(f"DROP TRIGGER {quoted(name)}")

    def add(
        self,
        wkb: Sequence[bytes | None],
        columns: Mapping[str, Array | Sequence[Any]],
        order: Array | None = None,
        boxes: Array | None = None,
    ) -> None:
        """NaN, None and absent columns become NULL. `order` gives unique feature ids from 1.

        `boxes` (n, 4), as west, east, south and north, save working them out from the WKB.
        """
        ids = self._count + 1 + np.arange(len(wkb)) if order is None else order
        values = [columns.get(name, [None] * len(wkb)) for name in self._names]
        rows = zip(
            ids.tolist(),
            (geometry and self._prefix + geometry for geometry in wkb),
            *(column.tolist() if isinstance(column, np.ndarray) else column for column in values),
        )
        self._database.executemany(self._insert, rows)
        self._count += len(wkb)
        boxes = (
            np.reshape([_box(geometry) for geometry in wkb], (-1, 4)) if boxes is None else boxes
        )
        placed = ~np.isnan(boxes).any(axis=1)
        self._index.add(ids[placed], boxes[placed])
        both = np.vstack([self._extent, boxes])
        self._extent = np.r_[np.fmin.reduce(both[:, ::2]), np.fmax.reduce(both[:, 1::2])][
            [0, 2, 1, 3]
        ]

    def finish(self) -> None:
        self._index.finish()
        self._database.execute(
            "UPDATE gpkg_contents SET min_x = ?, max_x = ?, min_y = ?, max_y = ?",
            self._extent.tolist(),
        )
        self._database.execute("UPDATE gpkg_ogr_contents SET feature_count = ?", [self._count])
        for _, definition in self._triggers:
            self._database.execute(definition)
        self._database.commit()


@contextmanager
def write_features(
    path: Path, geometry: str, crs: str, fields: Mapping[str, type]
) -> Iterator[FeatureWriter]:
    """A new layer. `geometry` is a key of `GEOMETRY_TYPES`; fields are int, float, str or bool."""
    driver, target_crs = driver_for(path, VECTOR), written_crs(path, crs)
    package = path if driver == "GPKG" else path.with_name(f"{path.name}.gpkg")
    table = f"layer_{path.stem}" if path.stem.lower().startswith(("gpkg", "sqlite_")) else path.stem
    with _named_errors(path):
        _create(package, table if table[0].isalnum() else f"layer{table}", geometry, crs, fields)
    try:
        with closing(sqlite3.connect(package)) as database:
            # The file gets its name only when whole, so it needs no journal.
            database.executescript("PRAGMA journal_mode=OFF; PRAGMA synchronous=OFF")
            writer = FeatureWriter(database, list(fields))
            yield writer
            writer.finish()
    except sqlite3.Error as error:
        raise unwritable(path, error) from error
    if package != path:
        with _named_errors(path):
            gdal.VectorTranslate(
                str(path),
                str(package),
                format=driver,
                dstSRS=target_crs,
                layerCreationOptions=_LAYER_OPTIONS.get(driver, []),
                datasetCreationOptions=["GPX_USE_EXTENSIONS=YES"] if driver == "GPX" else [],
            )
        package.unlink()


def field_types(columns: Mapping[str, Array]) -> dict[str, type]:
    kinds = {"b": bool, "i": int, "u": int, "f": float}
    return {name: kinds.get(values.dtype.kind, str) for name, values in columns.items()}


@contextmanager
def _named_errors(path: Path) -> Iterator[None]:
    try:
        yield
    except RuntimeError as error:
        raise unwritable(path, error) from error


def _box(wkb: bytes | None) -> Sequence[float]:
    geometry = ogr.CreateGeometryFromWkb(wkb) if wkb else None
    return [np.nan] * 4 if geometry is None or geometry.IsEmpty() else geometry.GetEnvelope()


def _unused(name: str, fields: Mapping[str, type]) -> str:
    return _unused(f"{name}_", fields) if name in map(str.lower, fields) else name


def _create(path: Path, table: str, geometry: str, crs: str, fields: Mapping[str, type]) -> None:
    dataset = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    reference = spatial_reference(crs or 'LOCAL_CS["Undefined Cartesian SRS"]')
    options = [f"FID={_unused('fid', fields)}"]
    options.append(f"GEOMETRY_NAME={_unused('geom', fields)}")
    layer = dataset.CreateLayer(table, reference, GEOMETRY_TYPES[geometry], options)
    for name, kind in fields.items():
        definition = ogr.FieldDefn(name, _FIELD_TYPES[kind])
        if kind is bool:
            definition.SetSubType(ogr.OFSTBoolean)
        layer.CreateField(definition)
    layer.SyncToDisk()
