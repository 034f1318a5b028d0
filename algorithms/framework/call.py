"""One run of an algorithm: turns its parameters into a workflow's arguments."""

from __future__ import annotations

import os
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

from qgis.core import (
    QgsMapLayer,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingUtils,
    QgsProviderRegistry,
)

from ...core.errors import CrownwiseError, output_is_input
from ...core.settings.base import Settings
from ...core.settings.run import RunOptions
from ...core.text import tr
from . import layers
from .copies import Copies
from .feedback import ProcessingFeedback
from .points import recent_points
from .styling import Style, style_on_load

S = TypeVar("S", bound=Settings)


class Call:
    """Inputs and outputs become paths, or None where an optional one is not given."""

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> None:
        self.algorithm, self.parameters, self.context = algorithm, parameters, context
        self._results: dict[str, Any] = {}
        self._styles: dict[str, Style | None] = {}
        #: Outputs that are no plain file, and the temporary file that stands in for each.
        self._sinks: dict[str, str] = {}
        #: Inputs that the workflow may see only as a copy, so it cannot protect them itself.
        self._copied: list[str] = []
        self._temporary = tempfile.TemporaryDirectory(prefix="crownwise-")
        self.copies = Copies(self._temporary.name)
        self.feedback = ProcessingFeedback(feedback, self.copies.rename)
        #: The CRS that the user gave in QGIS to a layer whose file states none.
        self._assigned_crs = ""

    def __enter__(self) -> Call:
        return self

    def __exit__(self, *_: object) -> None:
        self._temporary.cleanup()

    def value(self, kind: str, name: str) -> Any:
        """`parameterAs<kind>`, for example `value("Double", "SIZE")`."""
        return getattr(self.algorithm, f"parameterAs{kind}")(self.parameters, name, self.context)

    def points(self, name: str = "INPUT") -> str | None:
        given = self.parameters.get(name)
        if not isinstance(given, QgsMapLayer):
            text = (
                os.fspath(given) if isinstance(given, os.PathLike) else self.value("String", name)
            )
            if not text:
                return None
            if os.path.exists(text):
                recent_points.append(os.path.abspath(text))
                return str(text)
            given = QgsProcessingUtils.mapLayerFromString(text, self.context, False)
            if given is None:
                return str(text)
        self._note_crs(given)
        parts = QgsProviderRegistry.instance().decodeUri(given.providerType(), given.source())
        return str(parts.get("path") or given.source())

    def raster(self, name: str) -> str | None:
        layer = self.value("RasterLayer", name)
        if layer is None and self.value("String", name):
            raise CrownwiseError(self.algorithm.invalidRasterError(self.parameters, name))
        if layer is None:
            return None
        if layer.providerType() != "gdal":
            raise CrownwiseError(
                tr(
                    'The layer "{name}" is not a raster file. Save it as a GeoTIFF '
                    "(Export > Save As), and choose that."
                ).format(name=layer.name())
            )
        self._note_crs(layer)
        return str(layer.source())

    def vector(self, name: str) -> str | None:
        """A copy with just the features that QGIS shows: selected, filtered or being edited."""
        source = self.value("Source", name)
        if source is None:
            if self.value("String", name):
                raise CrownwiseError(self.algorithm.invalidSourceError(self.parameters, name))
            return None
        layer = self.value("VectorLayer", name)
        original = layer.source().partition("|")[0] if layer is not None else ""
        if self.parameters.get(name) == original and original.lower().endswith(".gpkg"):
            from ...core.io.vectors import check_one_layer

            check_one_layer(original)
        self._copied.append(original)
        label = source.sourceName() or self.algorithm.parameterDefinition(name).description()
        return layers.export(source, self.copies.path_for(label, original), self.context)

    def file(self, name: str) -> str | None:
        path = self.value("File", name)
        self._copied.append(path)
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
        """Call it after the inputs."""
        crs = self.value("Crs", "CRS")
        resumable = self.algorithm.parameterDefinition("WORK_FOLDER") is not None
        folder = self.file("WORK_FOLDER") if resumable else None
        wkt = crs.toWkt() if crs.isValid() else self._assigned_crs
        return self.settings(RunOptions(crs=wkt, work_folder=folder))

    def vector_output(self, name: str, style: Style | None = None) -> str | None:
        if not self._is_wanted(name):
            return None
        self._styles[name] = style
        if layers.is_plain_file(self.parameters.get(name)):
            return self._layer_result(name, is_raster=False)
        self._sinks[name] = os.path.join(self._temporary.name, f"{name.lower()}.gpkg")
        return self._sinks[name]

    def raster_output(
        self, name: str, style: Style | None = None, picture: bool = False
    ) -> str | None:
        if not self._is_wanted(name):
            return None
        self._styles[name] = style
        if picture:
            return self._file_result(name, self.value("OutputLayer", name))
        return self._layer_result(name, is_raster=True)

    def file_output(self, name: str) -> str | None:
        if not self._is_wanted(name):
            return None
        return self._file_result(name, self.value("FileOutput", name))

    def finish(self) -> dict[str, Any]:
        """Fill the sinks, arrange the styles, and return the layer and file outputs."""
        for name, path in self._sinks.items():
            self._results[name] = layers.fill_sink(
                self.algorithm, self.parameters, name, self.context, path
            )
        for name, style in self._styles.items():
            style_on_load(self.context, self._results[name], style)
        if os.path.isfile(self._results.get("REPORT", "")):
            self.copies.rename_in_report(Path(self._results["REPORT"]))
        return self._results

    def _note_crs(self, layer: QgsMapLayer) -> None:
        provider = layer.dataProvider()
        if provider is not None and layer.crs().isValid() and not provider.crs().isValid():
            self._assigned_crs = self._assigned_crs or layer.crs().toWkt()

    def _is_wanted(self, name: str) -> bool:
        return bool(self.parameters.get(name))

    def _layer_result(self, name: str, is_raster: bool) -> str:
        """A wrong file ending fails now rather than after hours of work."""
        from ...core.io import formats

        path = self.value("OutputLayer", name)
        formats.driver_for(path, formats.RASTER if is_raster else formats.VECTOR)
        return self._file_result(name, path)

    def _file_result(self, name: str, path: str) -> str:
        for original in self._copied:
            if (
                os.path.isfile(original)
                and os.path.isfile(path)
                and os.path.samefile(original, path)
            ):
                raise output_is_input(path)
        self._results[name] = path
        return path
