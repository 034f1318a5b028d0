"""Reading vector layers into the metric frame."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import compress
from typing import Any

import numpy as np

from ...arrays import Array, PathLike
from ...errors import FileError
from ...geometry.polygons import around
from ...text import tr
from ..crs_checks import check_joins, converting, degrees_without_crs, fits_degrees, usable_crs
from ..frame import Frame, horizontal_crs, is_geographic
from ..gdal_api import check_last_error, checked, gdal_errors, ogr
from ..text_files import decoded
from .geometries import Geometries, exported
from .package_rows import Rows, package_rows
from .repair import usable_wkb

_FIELD_TYPES = {ogr.OFTInteger: int, ogr.OFTInteger64: int, ogr.OFTReal: float}
_QUICK = {
    ogr.OFTInteger: ogr.Feature.GetFieldAsInteger64,
    ogr.OFTInteger64: ogr.Feature.GetFieldAsInteger64,
    ogr.OFTReal: ogr.Feature.GetFieldAsDouble,
    ogr.OFTString: ogr.Feature.GetFieldAsString,
}
_RAW_BYTE = re.compile("[\udc80-\udcff]")
_CHOICE = re.compile(r"\|(layername|layerid|subset|fid)=")
#: The features that are read, kept and written at a time.
BATCH_FEATURES = 5000
#: The field in which a reader that `keeps_stored` gives the geometries. No file has that name.
STORED_WKB = "\0"
# Few enough to repair in a moment, even if they are stands with long borders.
_FEATURES_AT_ONCE, _MOST_BATCH_BYTES = 500, 8 << 20
_SAMPLED_FEATURES = 100_000
#: A field's type, and what gives its values for some features.
Getter = tuple[type, Callable[[list[ogr.Feature]], list[Any]]]
# The extents that a stand can have.
_NARROWEST_METRES, _WIDEST_DEGREES = 0.1, 2.0


@dataclass(frozen=True)
class Layer:
    """Features with flat, valid geometry in metres, in the order of the file."""

    path: str
    frame: Frame
    geometries: Sequence[ogr.Geometry]
    #: Values per field, None for NULL.
    columns: dict[str, list[Any]]
    fields: dict[str, type]
    #: Features left out because they have no geometry.
    without_geometry: int

    def __len__(self) -> int:
        return len(self.geometries)

    @property
    def is_polygons(self) -> bool:
        return bool(self.geometries) and bool(
            (Geometries.of(self.geometries).dimensions == 2).all()
        )

    def picked(self, numbers: list[int], geometries: Sequence[ogr.Geometry]) -> Layer:
        """The values of the features with these numbers, each with a geometry of its own."""
        columns = {name: [values[n] for n in numbers] for name, values in self.columns.items()}
        return replace(self, geometries=geometries, columns=columns)

    def centres(self) -> tuple[Array, Array]:
        """x and y of the points, or of the centroids of anything else."""
        shapes = Geometries.of(self.geometries)
        if shapes.are_points:
            xy = shapes.points()
        else:
            xy = np.array([shape.Centroid().GetPoint_2D() for shape in shapes])
        return xy[:, 0], xy[:, 1]

    def areas(self) -> Array:
        return np.array([geometry.GetArea() for geometry in self.geometries], dtype=float)

    def field_named(self, *names: str) -> str | None:
        """The first of `names` that is a field, in any letter case."""
        present = {name.lower(): name for name in self.fields}
        return next((present[name.lower()] for name in names if name.lower() in present), None)

    def numbers(self, name: str) -> Array:
        """A field as floats, with NaN for NULL."""
        try:
            return np.array([np.nan if v in (None, "") else v for v in self.columns[name]], float)
        except ValueError as error:
            raise FileError(
                self.path,
                tr('The field "{name}" is not numeric ({reason}).').format(name=name, reason=error),
                tr("Correct that value, or choose another field."),
            ) from error


@dataclass(frozen=True)
class FileLayer(Layer):
    #: Features whose geometry was invalid.
    repaired: int
    #: The file's own CRS or its stand-in; empty if there is neither.
    crs: str

    def in_metres(self, batch: Layer) -> Geometries:
        """The geometries of one of this file's batches."""
        with converting(self.path):
            shapes = Geometries.of(batch.geometries)
            return shapes.in_metres(self.frame, self.crs) if shapes else shapes


def file_of(source: PathLike) -> str:
    """The file in `path` or `path|layername=name`."""
    return source_parts(source)[0]


class LayerReader:
    """Reads `path` or `path|layername=name` once, a batch at a time.

    With `|fid=field`, the column of the feature ids is the first field, as QGIS shows it.
    Which CRS to believe depends on all coordinates, so they are converted afterwards.
    """

    keeps_stored = False

    def __init__(self, source: PathLike) -> None:
        self.path, self._choices = source_parts(source)
        self.fields: dict[str, type] = {}
        self._without_geometry = self._repaired = self._count = 0
        self._stated, self._at_once = "", math.gcd(_FEATURES_AT_ONCE, BATCH_FEATURES)
        self._extent = np.empty((0, 4))
        #: The south-west corner of every `_step`th feature.
        self._corners, self._step = np.empty((0, 2)), 1

    def batches(self, check: Callable[[], None]) -> Generator[Layer, None, None]:
        """At least one, in the file's own coordinates. `check` raises to cancel."""
        with self._reading():
            dataset = ogr.Open(self.path)
            if dataset is None:
                exists = os.path.exists(self.path)
                raise RuntimeError(tr("unknown format") if exists else tr("no such file"))
            layer = chosen_layer(checked(dataset), self.path, self._choices)
            reference = layer.GetSpatialRef()
            if reference and not (reference.GetName() or "").lower().startswith("undefined"):
                self._stated = str(reference.ExportToWkt(["FORMAT=WKT2_2018"]))
            getters = self.getters(layer)
            self.fields = {name: kind for name, (kind, _) in getters.items()}
            self.fields |= {STORED_WKB: bytes} if self.keeps_stored else {}
            layer.ResetReading()
            rows = None
            if dataset.GetDriver().GetName() == "GPKG" and not self._choices.get("subset"):
                with_ids = len(getters) > len(layer.schema)
                rows = package_rows(self.path, layer, with_ids, self._at_once)
            rows = rows or _ogr_rows(layer, getters, self._at_once)
        try:
            is_done = False
            while not is_done:
                batch, is_done = self._next_batch(rows, check)
                yield batch
        finally:
            rows.close()
            # A traceback would keep the file open.
            del layer, dataset

    def getters(self, layer: ogr.Layer) -> dict[str, Getter]:
        """By the name of each field."""
        getters: dict[str, Getter] = {}
        key = layer.GetFIDColumn()
        # A key with a name of its own, such as `stand_no`, is the user's data.
        if key and ("fid" in self._choices or key.lower().rstrip("_") not in ("fid", "ogc_fid")):
            getters[key] = int, lambda features: [f.GetFID() for f in features]
        for number, field in enumerate(layer.schema):
            is_flag = field.GetSubType() == ogr.OFSTBoolean
            quick = _QUICK.get(None if is_flag else field.GetType(), ogr.Feature.GetField)
            kind = _FIELD_TYPES.get(field.GetType(), str)
            getters[_plain(field.GetName())] = kind, partial(_values, quick, number)
        return getters

    def placed(self, frame: Frame | None, crs: str) -> FileLayer:
        """After the batches: all but the features, in `frame` or in a frame of its own.

        `crs` stands in where the file states none; failing that, the frame's does.
        """
        x, y = np.median(self._corners, axis=0).tolist() if self._count else (0.0, 0.0)
        bounds = around(self._extent) if self._count else (0.0, 0.0, 0.0, 0.0)
        width = max(bounds[2] - bounds[0], bounds[3] - bounds[1])
        path, stated = self.path, self._stated
        # GeoJSON claims degrees whenever it cannot name its CRS, even for a plot's own metres.
        if frame and is_geographic(stated):
            could_be = fits_degrees((x, y, x, y)) and (frame.crs or width < _WIDEST_DEGREES)
            stated = stated if could_be else ""
        crs = horizontal_crs(usable_crs(path, stated, crs, (x, y, x, y)))
        with converting(path):
            if frame is None:
                if not crs and fits_degrees(bounds) and 0 < width < _NARROWEST_METRES:
                    raise degrees_without_crs(path)
                frame = Frame.for_data(crs, x, y)
            if self._count:
                check_joins(path, crs, frame)
        columns: dict[str, list[Any]] = {name: [] for name in self.fields}
        counts = self._without_geometry, self._repaired
        return FileLayer(path, frame, Geometries([]), columns, self.fields, *counts, crs)

    def _next_batch(self, rows: Iterator[Rows], check: Callable[[], None]) -> tuple[Layer, bool]:
        """Also tells whether it is the last."""
        shapes, size, is_done = Geometries([]), 0, False
        columns: dict[str, list[Any]] = {name: [] for name in self.fields}
        while len(shapes) < BATCH_FEATURES and size < _MOST_BATCH_BYTES and not is_done:
            check()
            with self._reading():
                given, values = next(rows)
                wkb, repaired = usable_wkb(given)
            for (name, kind), column in zip(self.fields.items(), [*values, given]):
                kept = compress(column, wkb)
                columns[name] += map(_plain, kept) if kind is str else kept
            shapes.wkb += filter(None, wkb)
            size += sum(map(len, filter(None, wkb)))
            self._without_geometry += wkb.count(None)
            self._repaired += repaired
            is_done = len(given) < self._at_once
        if shapes:
            boxes = shapes.boxes()
            self._extent = np.array([around(np.r_[self._extent, boxes])])
            self._corners = np.r_[self._corners, boxes[-self._count % self._step :: self._step, :2]]
            self._count += len(boxes)
            if len(self._corners) > _SAMPLED_FEATURES:
                self._corners, self._step = self._corners[::2], 2 * self._step
        return Layer(self.path, Frame(), shapes, columns, self.fields, 0), is_done

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            with gdal_errors():
                yield
        except RuntimeError as error:
            raise FileError(
                self.path,
                tr("It cannot be read as a vector layer ({reason}).").format(reason=error),
                tr(
                    "Check the path and that the file is complete, or export it again as a "
                    "GeoPackage."
                ),
            ) from error


def read_layer(
    source: PathLike,
    frame: Frame | None = None,
    crs: str = "",
    check: Callable[[], None] = lambda: None,
) -> FileLayer:
    """A whole layer. `LayerReader` explains the arguments."""
    reader = LayerReader(source)
    with closing(reader.batches(check)) as reading:
        batches = list(reading)
    layer, wkb = reader.placed(frame, crs), []
    for batch in batches:
        check()
        wkb += layer.in_metres(batch).wkb
        for name, values in batch.columns.items():
            layer.columns[name] += values
    return replace(layer, geometries=Geometries(wkb))


def check_one_layer(path: str) -> None:
    """Refuse a GeoPackage in which QGIS would silently take the first of several layers."""
    with gdal_errors():
        chosen_layer(checked(ogr.Open(path)), path, {})


def source_parts(source: PathLike) -> tuple[str, dict[str, str]]:
    """The file and the choices in a source as QGIS writes it."""
    path, *rest = _CHOICE.split(os.fspath(source))
    return path, dict(zip(rest[::2], rest[1::2]))


def chosen_layer(dataset: ogr.DataSource, path: str, choices: dict[str, str]) -> ogr.Layer:
    layers = [dataset.GetLayer(number) for number in range(dataset.GetLayerCount())]
    if "layername" in choices:
        fitting = [layer for layer in layers if layer.GetName() == choices["layername"]]
    elif "layerid" in choices:
        fitting = [layer for n, layer in enumerate(layers) if str(n) == choices["layerid"]]
    else:
        # Saved styles and other tables do not make the choice ambiguous.
        fitting = [layer for layer in layers if layer.GetGeomType() != ogr.wkbNone] or layers
    if not layers:
        raise RuntimeError(tr("it has no layer"))
    if len(fitting) != 1:
        names = [layer.GetName() for layer in fitting or layers]
        cause = (
            tr("It holds several layers: {names}.")
            if fitting
            else tr("It has no such layer, only {names}.")
        )
        raise FileError(
            path,
            cause.format(names=", ".join(names)),
            tr('Name the one to use, as in "{example}".').format(
                example=f"{os.path.basename(path)}|layername={names[0]}"
            ),
        )
    if choices.get("subset"):
        checked(fitting[0].SetAttributeFilter(choices["subset"]))
    return fitting[0]


def _ogr_rows(
    layer: ogr.Layer, getters: dict[str, Getter], count: int
) -> Generator[Rows, None, None]:
    try:
        while True:
            features: list[ogr.Feature] = []
            while len(features) < count and (each := layer.GetNextFeature()) is not None:
                check_last_error()
                features.append(each)
            check_last_error()
            wkb = [exported(feature.GetGeometryRef()) for feature in features]
            yield wkb, [values_of(features) for _, values_of in getters.values()]
    finally:
        # A traceback would keep the file open.
        del layer


def _values(
    quick: Callable[[ogr.Feature, int], Any], number: int, features: list[ogr.Feature]
) -> list[Any]:
    """Only the slow `GetField` tells NULL from 0 and from empty text."""
    return [quick(feature, number) or feature.GetField(number) for feature in features]


def _plain(value: Any) -> Any:
    """A number, None, or text that any output can hold."""
    if isinstance(value, list):
        return ", ".join(str(_plain(item)) for item in value)
    # GDAL passes on text in an unstated code page byte by byte.
    if isinstance(value, str) and not value.isascii() and _RAW_BYTE.search(value):
        value = value.encode("utf-8", "surrogateescape")
    if isinstance(value, (bytes, bytearray)):
        with suppress(ValueError):
            return decoded(bytes(value)).content
        return value.hex()
    return value
