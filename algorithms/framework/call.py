"""One run of an algorithm: its inputs, and the way of its outputs back into QGIS."""

from __future__ import annotations

import os
import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingUtils,
    QgsRasterLayer,
)

from ...core.errors import CancelledError, CrownwiseError
from ...core.io.containers import HANDOVER_ENDING, is_shared_database, layer_name
from ...core.io.staging import StagedOutputs
from ...core.text import tr
from .feedback import ProcessingFeedback
from .inputs import Inputs
from .keeping import is_temporary, temporary_files
from .loaded import close_released_files, layers_on
from .sinks import Sink, check_spares_inputs, destination_text, is_in_memory, is_plain_file
from .styling import Style, save_style, style_on_load
from .threads import definitions_at_risk, is_main_thread, make_on_main_thread


class Call(Inputs):
    """Outputs become paths, or None where an optional one is skipped."""

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> None:
        # QGIS empties its own folder on exit, so a file that was still open goes then.
        self._folder = tempfile.mkdtemp(prefix="crownwise-", dir=QgsProcessingUtils.tempFolder())
        super().__init__(algorithm, parameters, context, self._folder, feedback.isCanceled)
        self.feedback = ProcessingFeedback(feedback, self.copies.rename, context.project())
        self.results: dict[str, Any] = {}
        #: Steps that need the finished layers, and the main thread.
        self.after_layers: list[Callable[[Call], None]] = []
        self._styles: dict[str, Style | None] = {}
        self._sinks: list[Sink] = []
        self._vector_files: list[str] = []
        self._definitions: set[str] = set()

    def vector_output(self, name: str, style: Style | None = None) -> str | None:
        if not self._is_wanted(name):
            return None
        self._styles[name] = style
        if is_plain_file(self.parameters[name], self.context):
            self._vector_files.append(name)
            return self._layer_result(name, is_raster=False)
        destination = destination_text(self.parameters[name], self.context)
        check_spares_inputs(destination, self.sources)
        ending = HANDOVER_ENDING if is_in_memory(destination) else ".gpkg"
        self._sinks.append(Sink(name, os.path.join(self._folder, name.lower() + ending)))
        return self._sinks[-1].path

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

    def scratch_path(self, name: str) -> str:
        """For a file that is needed only until the results are delivered."""
        return os.path.join(self._folder, name)

    def collect(self) -> None:
        """After the workflow, in its thread."""
        for sink in self._sinks:
            sink.read(self._check_cancelled)
        # A model goes on to open each result in this thread. Older QGIS even delivers in it.
        files = [self.results[name] for name in self._styles if name in self.results]
        self._definitions = definitions_at_risk(files + [sink.path for sink in self._sinks])

    def deliver(self) -> None:
        """After `collect`, on the main thread if QGIS allows: make and style the layers."""
        make_on_main_thread(self._definitions)
        for name in [name for name in self._styles if name in self.results]:
            self._name_layer(name)
        for name in self._vector_files:
            save_style(self.results[name], self._styles[name])
        for sink in self._sinks:
            self.results[sink.name] = self._filled(sink)
        for name, style in self._styles.items():
            style_on_load(self.context, self.results[name], style)
        for step in self.after_layers:
            step(self)
        for name, path in self.results.items():
            definition = self.algorithm.parameterDefinition(name)
            if definition and name not in self._styles and is_temporary(str(path)):
                temporary_files[path] = definition.description()
        if is_main_thread():
            close_released_files()
            self.feedback.reopen_layers()
            tables = (self.results[sink.name].partition("|")[0] for sink in self._sinks)
            for layer in layers_on(tables, self.context.project()):
                layer.reload()
                layer.triggerRepaint()

    def close(self) -> None:
        """Only `results` and `copies` are of use afterwards."""
        shutil.rmtree(self._folder, ignore_errors=True)
        # The algorithm and its call refer to each other. Left to the garbage collector, QGIS's
        # objects would be deleted in any thread, or after QGIS has shut down.
        for name in set(vars(self)) - {"results", "copies", "_folder"}:
            delattr(self, name)

    def _filled(self, sink: Sink) -> str:
        try:
            return sink.fill(self.algorithm, self.parameters, self.context)
        except Exception as error:
            kept = shutil.copy(sink.path, QgsProcessingUtils.generateTempFilename("result.gpkg"))
            remedy = tr("Until QGIS closes, the finished result is in {path}.").format(path=kept)
            raise CrownwiseError(f"{error} {remedy}") from error

    def _check_cancelled(self) -> None:
        if self.feedback.is_cancelled():
            raise CancelledError(tr("Cancelled. The temporary layers were not made."))

    def _is_wanted(self, name: str) -> bool:
        return bool(destination_text(self.parameters.get(name), self.context))

    def _layer_result(self, name: str, is_raster: bool) -> str:
        """A wrong file ending fails now rather than after hours of work."""
        from ...core.io import formats

        path = self.value("OutputLayer", name)
        formats.driver_for(path, formats.RASTER if is_raster else formats.VECTOR)
        return self._file_result(name, path)

    def _file_result(self, name: str, path: str) -> str:
        StagedOutputs([path]).protect(self.originals)
        self.results[name] = path
        return path

    def _name_layer(self, name: str) -> None:
        """In a file that holds other layers too, the path alone would open one of those."""
        path = self.results[name]
        if not is_shared_database(Path(path)):
            return
        form = "{0}|layername={1}" if name in self._vector_files else "GPKG:{0}:{1}"
        self.results[name] = form.format(path, layer_name(path))
        if name not in self._vector_files:
            # QGIS 3.22 would not open this source itself, to load it or for a model's next step.
            layer = QgsRasterLayer(self.results[name], layer_name(path), "gdal")
            self.context.temporaryLayerStore().addMapLayer(layer)
        to_load = self.context.layersToLoadOnCompletion()
        if path in to_load:
            to_load[self.results[name]] = to_load.pop(path)
            self.context.setLayersToLoadOnCompletion(to_load)
