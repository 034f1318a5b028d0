"""Moving features between QGIS's sources and sinks and the workflows' files."""

from __future__ import annotations

import os
import re
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureRequest,
    QgsFeatureSink,
    QgsFields,
    QgsMapLayer,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsProcessingOutputLayerDefinition,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

from ...core.errors import CrownwiseError
from ...core.text import tr

# "memory:", "ogr:dbname=...", "postgres://": a Windows drive has one letter only.
_PROVIDER_PREFIX = re.compile(r"\w{2,}:")


def is_plain_file(destination: Any) -> bool:
    """Whether a workflow can write this destination itself, which is faster and all or nothing."""
    if isinstance(destination, QgsProcessingOutputLayerDefinition):
        if destination.useRemapping():
            return False
        destination = destination.sink.staticValue()
    return (
        isinstance(destination, str)
        and not _PROVIDER_PREFIX.match(destination)
        and "|" not in destination
        and bool(os.path.splitext(destination)[1])
    )


def real_crs(layer: QgsMapLayer) -> QgsCoordinateReferenceSystem:
    """A GeoPackage without a CRS holds an "undefined" one, which QGIS fails to transform."""
    crs = layer.crs()
    is_undefined = '["undefined ' in crs.toWkt().lower().partition(",")[0]
    return QgsCoordinateReferenceSystem() if is_undefined else crs


def export(source: QgsProcessingFeatureSource, path: str, context: QgsProcessingContext) -> str:
    """Write a source to a GeoPackage, invalid geometry included: the workflows repair it."""
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.layerName, options.fileEncoding = "GPKG", "features", "UTF-8"
    # A field named fid would have to be unique, which it is not after merging layers.
    options.layerOptions = ["FID=crownwise_fid", "SPATIAL_INDEX=NO"]
    writer = QgsVectorFileWriter.create(
        path,
        source.fields(),
        source.wkbType(),
        source.sourceCrs(),
        context.transformContext(),
        options,
    )
    unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
    written = writer.addFeatures(source.getFeatures(QgsFeatureRequest(), unchecked))
    problem = writer.errorMessage()
    del writer
    if not written:
        raise CrownwiseError(
            tr('The layer "{name}" cannot be read ({reason}). Export it as a GeoPackage.').format(
                name=source.sourceName(), reason=problem
            )
        )
    return path


def fill_sink(
    algorithm: QgsProcessingAlgorithm,
    parameters: dict[str, Any],
    name: str,
    context: QgsProcessingContext,
    path: str,
) -> str:
    """Copy a GeoPackage into the sink parameter `name`, and return the sink's id."""
    layer = QgsVectorLayer(path, name, "ogr")
    fields = QgsFields(layer.fields())
    fields.remove(0)  # The GeoPackage's own feature id.
    sink, identifier = algorithm.parameterAsSink(
        parameters, name, context, fields, layer.wkbType(), real_crs(layer)
    )
    if sink is None:
        raise CrownwiseError(algorithm.invalidSinkError(parameters, name))
    for feature in layer.getFeatures():
        copy = QgsFeature(fields)
        copy.setGeometry(feature.geometry())
        copy.setAttributes(feature.attributes()[1:])
        if not sink.addFeature(copy, QgsFeatureSink.Flag.FastInsert):
            raise CrownwiseError(
                tr("{name} cannot be written ({reason}). Choose another place for it.").format(
                    name=identifier, reason=sink.lastError()
                )
            )
    sink.flushBuffer()
    temporary = context.temporaryLayerStore().mapLayer(identifier)
    if temporary is not None and not real_crs(layer).isValid():
        # QGIS 3.22 takes a temporary layer without a CRS to be in degrees.
        temporary.setCrs(QgsCoordinateReferenceSystem())
    return str(identifier)
