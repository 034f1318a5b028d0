"""Writing features in batches, to any format that GDAL offers."""

from __future__ import annotations

import sqlite3
import struct
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from ..arrays import Array
from .formats import VECTOR, driver_for, written_crs
from .frame import spatial_reference
from .gdal_api import gdal, ogr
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

    def __init__(self, database: sqlite3.Connection, table: str, names: Sequence[str]) -> None:
        self._database, self._names = database, list(names)
        (srs_id,) = database.execute("SELECT srs_id FROM gpkg_geometry_columns").fetchone()
        self._prefix = struct.pack("<2sBBi", b"GP", 0, 1, srs_id)
        quoted, marks = _quoted(table), ", ".join("?" * (len(names) + 2))
        self._insert = f"INSERT INTO {quoted} VALUES ({marks})"  # noqa: S608 # nosec B608

    def add(
        self,
        wkb: Sequence[bytes | None],
        columns: Mapping[str, Array | Sequence[Any]],
        order: Array | None = None,
    ) -> None:
        """NaN, None and absent columns become NULL. `order` gives unique feature ids from 1."""
        empty = [None] * len(wkb)
        values = [columns.get(name, empty) for name in self._names]
        rows = zip(
            empty if order is None else order.tolist(),
            (geometry and self._prefix + geometry for geometry in wkb),
            *(column.tolist() if isinstance(column, np.ndarray) else column for column in values),
        )
        self._database.executemany(self._insert, rows)


@contextmanager
def write_features(
    path: Path,
    geometry: str,
    crs: str,
    fields: Mapping[str, type],
    defer: Callable[[Callable[[], None]], None] | None = None,
) -> Iterator[FeatureWriter]:
    """A new layer. `geometry` is a key of `GEOMETRY_TYPES`; fields are int, float, str or bool.

    `defer` takes over the last step, which builds the index or converts the format.
    """
    driver, target_crs = driver_for(path, VECTOR), written_crs(path, crs)
    package = path if driver == "GPKG" else path.with_name(f"{path.name}.gpkg")
    table = f"layer_{path.stem}" if path.stem.lower().startswith(("gpkg", "sqlite_")) else path.stem
    table = table if table[0].isalnum() else f"layer{table}"
    with _named_errors(path):
        _create(package, table, geometry, crs, fields)
    try:
        with closing(sqlite3.connect(package)) as database:
            # The file gets its name only when whole, so it needs no journal.
            database.executescript("PRAGMA journal_mode=OFF; PRAGMA synchronous=OFF")
            yield FeatureWriter(database, table, list(fields))
            database.commit()
    except sqlite3.Error as error:
        raise unwritable(path, error) from error
    if defer:
        defer(partial(_finish, path, package, table, driver, target_crs))
    else:
        _finish(path, package, table, driver, target_crs)


def _finish(path: Path, package: Path, table: str, driver: str, crs: str | None) -> None:
    with _named_errors(path):
        if package == path:
            _index(package, table)
        else:
            options = _LAYER_OPTIONS.get(driver, [])
            gdal.VectorTranslate(
                str(path), str(package), format=driver, dstSRS=crs, layerCreationOptions=options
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


def _quoted(name: str, mark: str = '"') -> str:
    return mark + name.replace(mark, 2 * mark) + mark


def _unused(name: str, fields: Mapping[str, type]) -> str:
    return _unused(f"{name}_", fields) if name in map(str.lower, fields) else name


def _create(path: Path, table: str, geometry: str, crs: str, fields: Mapping[str, type]) -> None:
    dataset = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    reference = spatial_reference(crs or 'LOCAL_CS["Undefined Cartesian SRS"]')
    options = ["SPATIAL_INDEX=NO", f"FID={_unused('fid', fields)}"]
    options.append(f"GEOMETRY_NAME={_unused('geom', fields)}")
    layer = dataset.CreateLayer(table, reference, GEOMETRY_TYPES[geometry], options)
    for name, kind in fields.items():
        definition = ogr.FieldDefn(name, _FIELD_TYPES[kind])
        if kind is bool:
            definition.SetSubType(ogr.OFSTBoolean)
        layer.CreateField(definition)
    layer.SyncToDisk()


def _index(path: Path, table: str) -> None:
    dataset = ogr.Open(str(path), update=1)
    names = ", ".join(_quoted(n, "'") for n in (table, dataset.GetLayer(0).GetGeometryColumn()))
    dataset.ReleaseResultSet(dataset.ExecuteSQL(f"SELECT CreateSpatialIndex({names})"))
    dataset.GetLayer(0).GetExtent(force=1)
