"""Results that go to a temporary layer or a database, by way of a workflow's GeoPackage."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Collection
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDataSourceUri,
    QgsFeature,
    QgsFeatureSink,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsMapLayer,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProperty,
    QgsProviderRegistry,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QCoreApplication, QEventLoop

from ...core.errors import CrownwiseError, output_is_input
from ...core.text import tr

# "memory:", "ogr:dbname=...", "postgres://": a Windows drive has one letter only.
_PROVIDER_PREFIX = re.compile(r"\w{2,}:")
_BATCH_FEATURES = 5000
# What QGIS calls the id and the geometry in a database.
_RESERVED_FIELDS = ("fid", "geom")


def destination_text(value: Any, context: QgsProcessingContext) -> str:
    """Empty for an output that is skipped, also as the batch dialog passes it."""
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        value = value.sink
    if isinstance(value, QgsProperty):
        value = value.valueAsString(context.expressionContext())[0]
    return str(value or "").strip()


def is_plain_file(value: Any, context: QgsProcessingContext) -> bool:
    """Whether a workflow can write this destination itself, which is faster and all or nothing."""
    if isinstance(value, QgsProcessingOutputLayerDefinition) and value.useRemapping():
        return False
    text = destination_text(value, context)
    return not _PROVIDER_PREFIX.match(text) and "|" not in text and bool(os.path.splitext(text)[1])


def is_in_memory(destination: str) -> bool:
    return destination == "TEMPORARY_OUTPUT" or destination.startswith("memory:")


def check_spares_inputs(destination: str, sources: Collection[str]) -> None:
    """Refuse a table of a GeoPackage that is one of the `sources`, each `path|layername=name`."""
    uri = QgsDataSourceUri(destination.removeprefix("ogr:"))
    for source in sources if os.path.isfile(uri.database()) else ():
        parts = QgsProviderRegistry.instance().decodeUri("ogr", source)
        if os.path.isfile(parts["path"]) and os.path.samefile(parts["path"], uri.database()):
            name = parts.get("layerName") or first_layer(parts["path"])
            if name.lower() == uri.table().lower():
                raise output_is_input(f"{uri.database()}|layername={name}")


def first_layer(path: str) -> str:
    """The name of the layer that QGIS opens when a source names none."""
    layers = QgsProviderRegistry.instance().providerMetadata("ogr").querySublayers(path)
    return str(layers[0].name()) if layers else ""


def real_crs(layer: QgsMapLayer) -> QgsCoordinateReferenceSystem:
    """A GeoPackage without a CRS holds an "undefined" one, which QGIS fails to transform."""
    crs = layer.crs()
    is_undefined = '["undefined ' in crs.toWkt().lower().partition(",")[0]
    return QgsCoordinateReferenceSystem() if is_undefined else crs


def renamed(fields: QgsFields, reserved: Collection[str] = ()) -> QgsFields:
    """With names that a database takes: unique whatever their case, and none of `reserved`."""
    from ...core.io.vectors import unused_name

    result = QgsFields()
    for field in map(QgsField, fields):
        field.setName(unused_name(field.name(), [*reserved, *result.names()]))
        result.append(field)
    return result


class Sink:
    """`read` does the slow part in the worker; `fill` makes the layer and its CRS."""

    def __init__(self, name: str, path: str) -> None:
        self.name, self.path = name, path
        self._batches: list[list[QgsFeature]] = []

    def read(self, check_cancelled: Callable[[], None]) -> None:
        from ...core.io.vectors import written_rows

        names, rows = written_rows(self.path)
        fields = QgsFields()
        for name in names:
            fields.append(QgsField(name))
        for number, (wkb, values) in enumerate(rows):
            if number % _BATCH_FEATURES == 0:
                check_cancelled()
                self._batches.append([])
            feature, geometry = QgsFeature(fields), QgsGeometry()
            if wkb:
                geometry.fromWkb(wkb)
                feature.setGeometry(geometry)
            feature.setAttributes(values)
            self._batches[-1].append(feature)

    def fill(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
    ) -> str:
        """Returns the sink's id."""
        layer = QgsVectorLayer(self.path, self.name, "ogr")
        fields, kind, crs = QgsFields(layer.fields()), layer.wkbType(), real_crs(layer)
        del layer
        fields.remove(0)  # The GeoPackage's own feature id.
        if not is_in_memory(destination_text(parameters[self.name], context)):
            fields = renamed(fields, _RESERVED_FIELDS)
        sink, identifier = algorithm.parameterAsSink(
            parameters, self.name, context, fields, kind, crs
        )
        if sink is None:
            raise CrownwiseError(algorithm.invalidSinkError(parameters, self.name))
        while self._batches:
            if not sink.addFeatures(self._batches.pop(0), QgsFeatureSink.Flag.FastInsert):
                message = tr("{name} cannot be written ({reason}). Choose another place for it.")
                raise CrownwiseError(message.format(name=identifier, reason=sink.lastError()))
            if self._batches:
                # No clicks: closing the dialog now would delete the context.
                QCoreApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
        sink.flushBuffer()
        temporary = context.temporaryLayerStore().mapLayer(identifier)
        if temporary is not None and not crs.isValid():
            # QGIS 3.22 takes a temporary layer without a CRS to be in degrees.
            temporary.setCrs(crs)
        return str(identifier)
