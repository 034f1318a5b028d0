"""Writing features in batches, to any format that GDAL offers."""

from __future__ import annotations

import datetime
import re
import sqlite3
import struct
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from ...arrays import Array, PathLike
from ..containers import HANDOVER_ENDING, OUR_MARK, layer_name
from ..formats import VECTOR, driver_for, writing, written_crs
from ..frame import spatial_reference
from ..gdal_api import cancellable, checked, gdal, ogr
from ..staging import unwritable
from .sql import insert_rows, quoted

GEOMETRY_TYPES = {
    "point": ogr.wkbPoint,
    "line": ogr.wkbLineString,
    "polygon": ogr.wkbPolygon,
    "multipolygon": ogr.wkbMultiPolygon,
    "multipolygon_z": ogr.wkbMultiPolygon25D,
    "any": ogr.wkbUnknown,
    "table": ogr.wkbNone,
}
_FIELD_TYPES = {
    int: ogr.OFTInteger64,
    bool: ogr.OFTInteger,
    float: ogr.OFTReal,
    str: ogr.OFTString,
    datetime.date: ogr.OFTDate,
    datetime.datetime: ogr.OFTDateTime,
    bytes: ogr.OFTBinary,
}
_LAYER_OPTIONS = {"ESRI Shapefile": ["ENCODING=UTF-8"], "CSV": ["GEOMETRY=AS_WKT"]}
# The columns that a format adds itself, which must not take the name of a field.
_OWN_COLUMNS = {
    "GPKG": {"FID": "fid", "GEOMETRY_NAME": "geom"},
    "SQLite": {"FID": "ogc_fid", "GEOMETRY_NAME": "GEOMETRY"},
    "PGDUMP": {"FID": "ogc_fid", "GEOMETRY_NAME": "wkb_geometry"},
    "Parquet": {"GEOMETRY_NAME": "geometry"},
    "CSV": {"GEOMETRY_NAME": "WKT"},
}
_SPREADSHEETS = ("CSV", "XLSX", "ODS")
_FORMULA = re.compile(r"\s*([=@]|[+-](?![\d.,]*$))")
_HEADER = struct.Struct("<2sBBi")


class FeatureWriter:
    """Inserts rows straight into a GeoPackage, several times faster than through OGR."""

    def __init__(self, database: sqlite3.Connection, names: Sequence[str], driver: str) -> None:
        self._database, self._names, self._driver, self.count = database, list(names), driver, 0
        table, srs_id, self._has_shapes = _contents(database)
        self._table, self._prefix = quoted(table), _HEADER.pack(b"GP", 0, 1, srs_id or 0)

    def add(
        self,
        wkb: Sequence[bytes | None],
        columns: Mapping[str, Array | Sequence[Any]],
        order: Array | None = None,
    ) -> None:
        """NaN, None and absent columns become NULL. `order` gives unique feature ids from 1."""
        ids = self.count + 1 + np.arange(len(wkb)) if order is None else order
        values = [columns.get(name, [None] * len(wkb)) for name in self._names]
        if self._driver == "CSV":
            values = [_without_formulas(column) for column in values]
        if self._driver in _SPREADSHEETS and self._has_shapes:
            # The last two fields are the place of each feature.
            places = np.full((2, len(wkb)), np.nan)
            for number, each in enumerate(wkb):
                if each and not (shape := ogr.CreateGeometryFromWkb(each)).IsEmpty():
                    places[:, number] = shape.Centroid().GetPoint_2D()
            values[-2:] = places
        blobs = [geometry and self._prefix + geometry for geometry in wkb]
        insert_rows(self._database, self._table, [ids, *[blobs] * self._has_shapes, *values])
        self.count += len(wkb)


@contextmanager
def write_features(
    path: Path,
    geometry: str | int,
    crs: str,
    fields: Mapping[str, type],
    check: Callable[[], None] = lambda: None,
    later: Callable[[Callable[[], None]], None] = lambda finish: finish(),
) -> Iterator[FeatureWriter]:
    """A new layer. `geometry` is a key of `GEOMETRY_TYPES`, or OGR's number for a type.

    Fields are int, float, str, bool or bytes, or a date or datetime that is given as ISO text.
    `check` raises to cancel the conversion to another format than GeoPackage. `later` gets the
    building of a GeoPackage's index, which takes longer than writing the features.
    """
    driver, target_crs = driver_for(path, VECTOR), written_crs(path, crs)
    package = path if driver == "GPKG" else path.with_name(f"{path.name}.gpkg")
    if driver in _SPREADSHEETS and geometry != "table":
        fields = {**fields, unused_name("x", fields): float, unused_name("y", fields): float}
    # When it converts, GDAL takes a field of this name for the id, whatever that is called.
    hidden = [name for name in fields if driver != "GPKG" and name.lower() == "ogc_fid"]
    stored = {unused_name(x, fields) if x in hidden else x: kind for x, kind in fields.items()}
    if driver == "CSV":
        stored = dict(zip(_without_formulas(list(stored)), stored.values()))
    with writing(path):
        _create(package, layer_name(path), geometry, crs, stored)
    try:
        with closing(sqlite3.connect(package, check_same_thread=False)) as database:
            # The file gets its name only when whole, so it needs no journal. SQLite writes a
            # page at a time, so large pages are faster.
            database.executescript(
                "PRAGMA journal_mode=OFF; PRAGMA synchronous=OFF; PRAGMA temp_store=MEMORY;"
                "PRAGMA page_size=16384; VACUUM; PRAGMA cache_size=-8000"
            )
            writer = FeatureWriter(database, list(fields), driver)
            yield writer
            database.execute("UPDATE gpkg_ogr_contents SET feature_count = ?", [writer.count])
            database.commit()
    except sqlite3.Error as error:
        raise unwritable(path, error) from error
    if path.name.endswith(HANDOVER_ENDING):
        return
    if package == path:
        later(partial(_add_index, path))
    else:
        with cancellable(check) as go_on, writing(path):
            checked(
                gdal.VectorTranslate(
                    str(path),
                    str(package),
                    format=driver,
                    callback=go_on,
                    dstSRS=target_crs,
                    layerCreationOptions=[]
                    if geometry == "table"
                    else layer_options(driver, stored),
                    datasetCreationOptions=["GPX_USE_EXTENSIONS=YES"] if driver == "GPX" else [],
                )
            )
        package.unlink()


def written_rows(path: PathLike) -> tuple[list[str], Iterator[tuple[bytes | None, list[Any]]]]:
    """The fields of a GeoPackage that `write_features` made, and each row's WKB and values."""
    database = sqlite3.connect(path)
    table, _, has_shapes = _contents(database)
    cursor = database.execute(f"SELECT * FROM {quoted(table)}")  # noqa: S608 # nosec B608

    def rows() -> Iterator[tuple[bytes | None, list[Any]]]:
        with closing(database):
            for _, *values in cursor:
                geometry = values.pop(0) if has_shapes else None
                yield geometry and geometry[_HEADER.size :], values

    return [column[0] for column in cursor.description[1 + has_shapes :]], rows()


def layer_options(driver: str, fields: Collection[str]) -> list[str]:
    own = _OWN_COLUMNS.get(driver, {})
    names = [f"{option}={unused_name(name, fields)}" for option, name in own.items()]
    return _LAYER_OPTIONS.get(driver, []) + names


def unused_name(name: str, fields: Collection[str]) -> str:
    return unused_name(f"{name}_", fields) if name.lower() in map(str.lower, fields) else name


def field_types(columns: Mapping[str, Array]) -> dict[str, type]:
    kinds = {"b": bool, "i": int, "u": int, "f": float}
    return {name: kinds.get(values.dtype.kind, str) for name, values in columns.items()}


def _add_index(path: Path) -> None:
    with writing(path):
        dataset = checked(ogr.Open(str(path), update=1))
        try:
            layer = dataset.GetLayer(0)
            if layer.GetGeomType() == ogr.wkbNone:
                return
            names = (x.replace("'", "''") for x in (layer.GetName(), layer.GetGeometryColumn()))
            dataset.ExecuteSQL(f"RECOMPUTE EXTENT ON {layer.GetName()}")
            query = "SELECT CreateSpatialIndex('{}', '{}')".format(*names)
            dataset.ReleaseResultSet(checked(dataset.ExecuteSQL(query)))
            checked(layer.SyncToDisk())
        finally:
            # A traceback would keep the file open.
            layer = dataset = None


def _without_formulas(values: Array | Sequence[Any]) -> Array | Sequence[Any]:
    """A leading apostrophe makes spreadsheets show the text instead of running it."""
    if isinstance(values, np.ndarray) and values.dtype.kind in "biuf":
        return values
    return [f"'{x}" if isinstance(x, str) and _FORMULA.match(x) else x for x in values]


def _create(
    path: Path, table: str, geometry: str | int, crs: str, fields: Mapping[str, type]
) -> None:
    dataset = checked(ogr.GetDriverByName("GPKG").CreateDataSource(str(path)))
    reference = spatial_reference(crs or 'LOCAL_CS["Undefined Cartesian SRS"]')
    options = [*layer_options("GPKG", fields), "SPATIAL_INDEX=NO", f"DESCRIPTION={OUR_MARK}"]
    shape = GEOMETRY_TYPES[geometry] if isinstance(geometry, str) else geometry
    layer = checked(dataset.CreateLayer(table, reference, shape, options))
    for name, kind in fields.items():
        definition = ogr.FieldDefn(name, _FIELD_TYPES[kind])
        if kind is bool:
            definition.SetSubType(ogr.OFSTBoolean)
        checked(layer.CreateField(definition))
    checked(layer.SyncToDisk())


def _contents(database: sqlite3.Connection) -> tuple[str, int, bool]:
    """The name of the one table, its CRS's number, and whether it has geometries."""
    query = "SELECT table_name, srs_id, data_type FROM gpkg_contents"
    table, srs_id, kind = database.execute(query).fetchone()
    return table, srs_id, kind == "features"
