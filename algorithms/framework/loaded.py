"""Layers of the project whose files a run replaces. All of this is for the main thread."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

import qgis.utils
from qgis.core import (
    QgsDataProvider,
    QgsMapLayer,
    QgsMapLayerStyle,
    QgsProject,
    QgsProviderRegistry,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QCoreApplication, QEvent

from ...core.arrays import PathLike
from ...core.errors import FileError
from ...core.io.containers import is_shared_database, layer_name
from ...core.text import tr
from .sinks import first_layer


def file_of(layer: QgsMapLayer) -> str:
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    return str(parts.get("path") or layer.source())


def layers_on(files: Iterable[PathLike], project: QgsProject | None) -> list[QgsMapLayer]:
    existing = [file for file in files if os.path.isfile(file)]
    layers = (project or QgsProject.instance()).mapLayers().values() if existing else ()
    return [
        layer
        for layer in layers
        if os.path.isfile(file_of(layer))
        and any(os.path.samefile(file_of(layer), file) for file in existing)
    ]


def output_layers(files: Iterable[PathLike], project: QgsProject | None) -> list[QgsMapLayer]:
    """Like `layers_on`, without the other layers of a GeoPackage, which stay as they are."""

    def is_replaced(layer: QgsMapLayer) -> bool:
        path, registry = file_of(layer), QgsProviderRegistry.instance()
        if not is_shared_database(Path(path)):
            return True
        name = registry.decodeUri(layer.providerType(), layer.source()).get("layerName")
        return bool((name or first_layer(path)).lower() == layer_name(path).lower())

    return list(filter(is_replaced, layers_on(files, project)))


def check_not_edited(layers: Iterable[QgsMapLayer]) -> None:
    for layer in layers:
        if isinstance(layer, QgsVectorLayer) and layer.isModified():
            raise FileError(
                file_of(layer),
                tr('Its layer "{name}" has unsaved edits.').format(name=layer.name()),
                tr("Save or discard them, or choose another name for the output."),
            )


@contextmanager
def closed(layers: Iterable[QgsMapLayer]) -> Iterator[None]:
    """The layers let go of their files, and then show whatever has those names.

    Windows cannot replace an open file. Elsewhere a layer would go on reading the old one,
    and its edits would hit other features in the new.
    """
    with ExitStack() as stack:
        for layer in layers:
            stack.enter_context(_closed(layer))
        close_released_files()
        yield


def close_released_files() -> None:
    """QGIS leaves it to a later turn of the event loop to close a layer's last connections."""
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@contextmanager
def _closed(layer: QgsMapLayer) -> Iterator[None]:
    for canvas in qgis.utils.iface.mapCanvases() if qgis.utils.iface else ():
        canvas.stopRendering()
    style, options = QgsMapLayerStyle(), QgsDataProvider.ProviderOptions()
    style.readFromLayer(layer)
    source, provider, shown_crs = layer.source(), layer.providerType(), layer.crs()
    own_crs = layer.dataProvider().crs() if layer.isValid() else shown_crs
    is_vector = isinstance(layer, QgsVectorLayer)
    # Edits begun during the run belong to the old features, so they cannot be carried over.
    was_editable = is_vector and layer.isEditable() and layer.rollBack()
    layer.setDataSource("", layer.name(), provider, options)
    try:
        yield
    finally:
        layer.setDataSource(source, layer.name(), provider, options)
        if layer.isValid():
            style.writeToLayer(layer)
            new_crs = layer.dataProvider().crs()
            layer.setCrs(shown_crs if new_crs == own_crs else new_crs)
        if is_vector:
            layer.removeSelection()
        if was_editable:
            layer.startEditing()
        layer.triggerRepaint()
