"""An algorithm's inputs, read from QGIS on the main thread and handed to a workflow as paths."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

from qgis.core import (
    QgsMapLayer,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingUtils,
    QgsRasterLayer,
    QgsVectorLayer,
)

from ...core.errors import CrownwiseError
from ...core.paths import web_address
from ...core.settings.base import Settings
from ...core.settings.run import Assigned, Network, RunOptions
from ...core.text import tr
from . import tables
from .cache import cache_options
from .copies import Copies, VectorInput
from .network import network_settings, with_stored_login
from .points import POINTS_TYPE, recent_points
from .threads import anchor_crs

S = TypeVar("S", bound=Settings)
# A smaller layer is copied in a moment.
_LARGE_LAYER = 5000
_WHOLE_PACKAGE_LAYER = re.compile(r"([^|]+\.gpkg)(\|layer(?:name|id)=[^|]+)?", re.IGNORECASE)


class Inputs:
    """Each method gives None for an optional input that is not given."""

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        folder: str,
        is_cancelled: Callable[[], bool],
    ) -> None:
        self.algorithm, self.parameters, self.context = algorithm, parameters, context
        self.copies, self._is_cancelled = Copies(folder), is_cancelled
        #: Inputs that the workflow may see only as a copy, so it cannot protect them itself.
        self.originals: list[str] = []
        #: The whole source of each vector layer.
        self.sources: list[str] = []
        self._assigned: list[Assigned] = []
        #: What the user gave to a layer whose file states no CRS; other such inputs follow it.
        self._stand_in_crs = ""
        self._sheets: dict[str, tables.Trees | None] = {}
        self._given: dict[str, Any] = {}
        self._network = Network()
        self._cache: dict[str, Any] = {}

    def look_up_layers(self) -> None:
        """Everything that touches a layer or makes a CRS, which a worker thread must not do."""
        readers: dict[str, Callable[[str], Any]] = {
            POINTS_TYPE: self._points,
            "raster": self._raster,
            "source": self._vector,
            "crs": lambda name: self.value("Crs", name).toWkt(),
        }
        self._network, self._cache = network_settings(), cache_options()
        kinds = {x.name(): x.type() for x in self.algorithm.parameterDefinitions()}
        anchor_crs(crs_sources(self.algorithm, self.parameters))
        self._given = {name: readers[kind](name) for name, kind in kinds.items() if kind in readers}

    def value(self, kind: str, name: str) -> Any:
        """`parameterAs<kind>`, for example `value("Double", "SIZE")`."""
        return getattr(self.algorithm, f"parameterAs{kind}")(self.parameters, name, self.context)

    def points(self, name: str = "INPUT") -> str | None:
        return self._given[name] or None

    def raster(self, name: str) -> str | None:
        return self._given[name] or None

    def crs(self, name: str) -> str:
        """WKT; empty if none is given."""
        return str(self._given.get(name, ""))

    def vector(self, name: str) -> str | None:
        """A file with just the features that QGIS shows: selected, filtered or being edited."""
        given: VectorInput | None = self._given[name]
        if given is None:
            return None
        return self.copies.of(given, self.context, self._is_cancelled)

    def trees(self, name: str) -> tables.Trees:
        """A table's own file, unless only QGIS knows which rows or values are meant."""
        return self._sheets[name] or tables.Trees(self.vector(name))

    def tree_layer(self, name: str) -> str | None:
        """Like `trees`, for a workflow that takes no columns and CRS: QGIS applies them."""
        given = self.trees(name)
        return self.vector(name) if given.x_field or given.crs else given.source

    def file(self, name: str) -> str | None:
        path = self.value("File", name)
        self.originals.append(path)
        return path or None

    def settings(self, base: S, prefix: str = "") -> S:
        """`base` with each parameter that differs from its default. See `Form.settings`."""
        changes = {}
        for name, spec, default in base.specs():
            key = prefix + name.upper()
            if self.algorithm.parameterDefinition(key) is None:
                continue
            if spec.choices:
                value = list(spec.choices)[self.value("Enum", key)]
            else:
                kinds = {bool: "Boolean", int: "Int", float: "Double", str: "String"}
                value = self.value(kinds[type(default)], key)
            if value != default:
                changes[name] = value
        return replace(base, **changes)

    def options(self) -> RunOptions:
        resumable = self.algorithm.parameterDefinition("WORK_FOLDER") is not None
        folder = self.file("WORK_FOLDER") if resumable else None
        crs, assigned = self.crs("CRS") or self._stand_in_crs, tuple(self._assigned)
        base = RunOptions(crs=crs, work_folder=folder, assigned=assigned, network=self._network)
        return self.settings(replace(base, **self._cache))

    def _points(self, name: str) -> str:
        given = self.parameters.get(name)
        if not isinstance(given, QgsMapLayer):
            text = (
                os.fspath(given) if isinstance(given, os.PathLike) else self.value("String", name)
            )
            if os.path.exists(text):
                recent_points.append(os.path.abspath(text))
                return str(text)
            given = QgsProcessingUtils.mapLayerFromString(text, self.context, False)
            if given is None:
                recent_points.extend(filter(web_address, [text]))
                return str(text)
        # Point cloud layers have filters from QGIS 3.26.
        condition = given.subsetString() if hasattr(given, "subsetString") else ""
        source, self._network = with_stored_login(given, self._network)
        self._assigned.append(Assigned(source, self._assigned_crs(given), point_filter=condition))
        return source

    def _raster(self, name: str) -> str:
        given = self.parameters.get(name)
        is_address = isinstance(given, str) and web_address(given)
        if is_address and QgsProcessingUtils.mapLayerFromString(given, self.context, False) is None:
            # To make a layer of it, QGIS might download it whole, on the main thread.
            return str(given)
        layer = self.value("RasterLayer", name)
        if layer is None and self.value("String", name):
            raise CrownwiseError(self.algorithm.invalidRasterError(self.parameters, name))
        if layer is None:
            return ""
        if layer.providerType() != "gdal":
            raise CrownwiseError(
                tr(
                    'The layer "{name}" is not a raster file. Save it as a GeoTIFF '
                    "(Export > Save As), and choose that."
                ).format(name=layer.name())
            )
        self._assigned_crs(layer)
        self._assigned.append(assigned_to_raster(layer))
        return self._assigned[-1].source

    def _vector(self, name: str) -> VectorInput | None:
        definition = self.algorithm.parameterDefinition(name)
        is_trees = isinstance(definition, tables.TreesParameter)
        sheet = tables.sheet(self.parameters.get(name), self.context) if is_trees else None
        self._sheets[name] = sheet
        if sheet and not (sheet.x_field or sheet.crs):
            return None
        source = self.value("Source", name)
        if source is None:
            if self.value("String", name):
                raise CrownwiseError(self.algorithm.invalidSourceError(self.parameters, name))
            return None
        layer = self.value("VectorLayer", name)
        file = layer.source().partition("|")[0] if layer is not None else ""
        self.originals.append(file)
        self.sources += [layer.source()] if layer is not None else []
        if self.parameters.get(name) == file and file.lower().endswith(".gpkg"):
            from ...core.io.vectors import check_one_layer

            check_one_layer(file)
        label = source.sourceName() or definition.description()
        is_whole = layer is not None and not tables.is_part(self.parameters.get(name))
        stored = _stored_source(layer, label) if is_whole else ""
        return VectorInput(
            source, source.fields(), source.wkbType(), source.sourceCrs(), label, file, stored
        )

    def _assigned_crs(self, layer: QgsMapLayer) -> str:
        """Also notes the CRS that the user gave to a file without one."""
        crs = _other_crs(layer)
        if crs and not layer.dataProvider().crs().isValid():
            self._stand_in_crs = self._stand_in_crs or crs
        return crs


def crs_sources(algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any]) -> list[str]:
    """The inputs that are given as text, and that QGIS will make a CRS for."""
    inputs = (
        x for x in algorithm.parameterDefinitions() if x.type() in ("raster", "source", "crs")
    )
    values = (parameters.get(each.name()) for each in inputs)
    return [text for text in values if text and isinstance(text, str)]


def assigned_to_raster(layer: QgsRasterLayer) -> Assigned:
    provider = layer.dataProvider()
    own_nodata = provider.useSourceNoDataValue(1) or not provider.sourceHasNoDataValue(1)
    # On the web, with the login that QGIS has stored for it.
    source = str(provider.dataSourceUri(True) if web_address(layer.source()) else layer.source())
    return Assigned(source, _other_crs(layer), _extra_nodata(layer), own_nodata)


def _other_crs(layer: QgsMapLayer) -> str:
    """Empty unless the user gave the layer another CRS than its file's."""
    provider = layer.dataProvider()
    return "" if provider is None or provider.crs() == layer.crs() else str(layer.crs().toWkt())


def _stored_source(layer: QgsVectorLayer, label: str) -> str:
    """Empty unless the layer is large, and QGIS shows it just as its GeoPackage stores it."""
    match = _WHOLE_PACKAGE_LAYER.fullmatch(layer.source())
    if not match or layer.providerType() != "ogr" or not os.path.isfile(match[1]):
        return ""
    provider, file = layer.dataProvider(), Path(match[1])
    is_as_stored = (
        not (layer.isModified() or layer.subsetString())
        and layer.fields().names() == provider.fields().names()
        and layer.crs() == provider.crs()
        and layer.crs().authid().startswith("EPSG:")
        # Messages name the file, and a resumed run does not look into a journal.
        and label in (file.stem, file.name)
        and not _size(f"{file}-wal")
    )
    if not is_as_stored or layer.featureCount() < _LARGE_LAYER:
        return ""
    return f"{match[1]}{match[2] or '|layerid=0'}|fid=field"


def _size(path: str) -> int:
    return os.path.getsize(path) if os.path.exists(path) else 0


def _extra_nodata(layer: QgsRasterLayer) -> tuple[tuple[float, float], ...]:
    """In stored values; QGIS states them after the band's scale and offset."""
    provider = layer.dataProvider()
    scale, offset = provider.bandScale(1) or 1.0, provider.bandOffset(1)
    ranges = []
    for each in provider.userNoDataValues(1):
        low = -math.inf if math.isnan(each.min()) else each.min()
        high = math.inf if math.isnan(each.max()) else each.max()
        ends = (low - offset) / scale, (high - offset) / scale
        ranges.append((min(ends), max(ends)))
    return tuple(ranges)
