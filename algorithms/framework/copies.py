"""Temporary copies of the user's layers, which no message may name."""

from __future__ import annotations

import os
import secrets
from collections.abc import Callable
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsFields,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsVectorFileWriter,
)

from ...core.errors import CancelledError, CrownwiseError
from ...core.text import tr
from .sinks import renamed

_BATCH_FEATURES = 1000


class VectorInput(NamedTuple):
    source: QgsProcessingFeatureSource
    fields: QgsFields
    kind: Any
    crs: QgsCoordinateReferenceSystem
    name: str
    #: The layer's source, which may be no file.
    file: str
    #: The source under which a workflow finds just the same features, if it needs no copy.
    stored: str = ""


class Copies:
    def __init__(self, folder: str) -> None:
        self._folder = Path(folder)
        #: Each way to write a copy's name, longest first, and what the user calls the layer.
        self._names: dict[str, str] = {}

    def of(
        self, layer: VectorInput, context: QgsProcessingContext, is_cancelled: Callable[[], bool]
    ) -> str:
        """Write a GeoPackage, invalid geometry included: the workflows repair it."""
        from ...core.io.vectors import layer_options

        if layer.stored:
            self._names[layer.stored] = layer.file
            return layer.stored
        path, fields = self._path_for(layer.name, layer.file), renamed(layer.fields)
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName, options.layerName, options.fileEncoding = "GPKG", "features", "UTF-8"
        options.layerOptions = [*layer_options("GPKG", fields.names()), "SPATIAL_INDEX=NO"]
        writer = QgsVectorFileWriter.create(
            path, fields, layer.kind, layer.crs, context.transformContext(), options
        )
        unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
        written = writer.hasError() == QgsVectorFileWriter.WriterError.NoError
        features = layer.source.getFeatures(QgsFeatureRequest(), unchecked)
        while written and not is_cancelled() and (batch := list(islice(features, _BATCH_FEATURES))):
            written = writer.addFeatures(batch)
        features.close()
        problem = writer.errorMessage()
        del writer
        if is_cancelled():
            raise CancelledError(tr("Cancelled. No output was written."))
        if not written:
            message = tr('The layer "{name}" cannot be read ({reason}). Export it as a GeoPackage.')
            raise CrownwiseError(message.format(name=layer.name, reason=problem))
        return path

    def _path_for(self, name: str, file: str) -> str:
        path = self._folder / f"layer_{secrets.token_hex(6)}.gpkg"
        if os.path.isfile(file) and name in ("", Path(file).stem, Path(file).name):
            full, name = file, Path(file).name
        else:
            full = f"{name} ({file})" if os.path.isfile(file) else name
        self._names.update({str(path): full, path.name: name, path.stem: name})
        return str(path)

    def rename(self, text: str) -> str:
        """`text` with the name of each layer in place of its copy's."""
        for copy, name in self._names.items():
            text = text.replace(copy, name)
        return text
