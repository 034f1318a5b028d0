"""Saving all temporary results at once. QGIS drops its memory layers and its folder on exit."""

from __future__ import annotations

import os
import re
import shutil
from itertools import count
from pathlib import Path

from qgis.core import (
    QgsDataProvider,
    QgsFeature,
    QgsFields,
    QgsMapLayer,
    QgsMapLayerStyle,
    QgsProcessingUtils,
    QgsProject,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

from ...core.errors import FileError
from ...core.text import tr
from .loaded import close_released_files, file_of

_MARK = "crownwise/result"
_LONGEST_NAME = 60
#: The label of each result in QGIS's folder that is no layer, by its path.
temporary_files: dict[str, str] = {}


def mark_as_result(layer: QgsMapLayer) -> None:
    layer.setCustomProperty(_MARK, True)


def is_temporary(path: str) -> bool:
    return os.path.isfile(path) and Path(QgsProcessingUtils.tempFolder()) in Path(path).parents


def unsaved(project: QgsProject) -> tuple[list[QgsMapLayer], dict[str, str]]:
    """The layers and the other files that would be lost. The user's own layers are not ours."""
    ours = (x for x in project.mapLayers().values() if x.isValid() and x.customProperty(_MARK))
    layers = [x for x in ours if x.providerType() == "memory" or is_temporary(file_of(x))]
    return layers, {path: label for path, label in temporary_files.items() if is_temporary(path)}


def save_results(project: QgsProject, folder: Path) -> list[Path]:
    """The layers then show their new files, with their styles and edits. No file is replaced.

    After a failure, what is not saved yet stays as it was.
    """
    from ...core.io.staging import unwritable

    (layers, files), copies = unsaved(project), dict[str, Path]()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for layer in layers:
            _save_layer(layer, folder, copies)
        for path, label in files.items():
            copies[path] = _copy(path, folder, label)
            del temporary_files[path]
    except OSError as error:
        raise unwritable(folder, error) from error
    return list(copies.values())


def _save_layer(layer: QgsMapLayer, folder: Path, copies: dict[str, Path]) -> None:
    is_vector = isinstance(layer, QgsVectorLayer)
    was_editable = is_vector and layer.isEditable()
    if was_editable and not layer.commitChanges():
        cause = tr("Its edits cannot be saved: {reason}").format(reason=layer.commitErrors()[0])
        raise FileError(layer.name(), cause, tr("Correct or undo them, and save again."))
    old, style, crs = file_of(layer), QgsMapLayerStyle(), layer.crs()
    if layer.providerType() == "memory":
        path = copies[layer.id()] = _unused(folder, layer.name(), ".gpkg")
        _write(layer, path)
        source, provider = str(path), "ogr"
    else:
        path = copies[old] = copies.get(old) or _copy(old, folder, layer.name())
        source, provider = layer.source().replace(old, str(path)), layer.providerType()
    shown = layer.subsetString() if is_vector else ""
    style.readFromLayer(layer)
    layer.setDataSource(source, layer.name(), provider, QgsDataProvider.ProviderOptions())
    style.writeToLayer(layer)
    layer.setCrs(crs)
    if is_vector:
        layer.setSubsetString(shown)
        # QGIS 4 renamed it.
        save = getattr(layer, "saveStyleToDatabaseV2", None) or layer.saveStyleToDatabase
        save("Crownwise", "", True, "")
    else:
        layer.saveNamedStyle(str(path.with_suffix(".qml")))
    if was_editable:
        layer.startEditing()
    layer.triggerRepaint()


def _write(layer: QgsVectorLayer, path: Path) -> None:
    """All features, whatever the filter. They keep their ids, by which the toolbar knows them."""
    from ...core.io.vectors import unused_name

    key, shown = unused_name("fid", layer.fields().names()), layer.subsetString()
    fields = QgsFields(QgsVectorLayer(f"None?field={key}:long", "", "memory").fields())
    fields.extend(layer.dataProvider().fields())
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.layerName, options.layerOptions = "GPKG", path.stem, [f"FID={key}"]
    context = layer.transformContext()
    writer = QgsVectorFileWriter.create(
        str(path), fields, layer.wkbType(), layer.crs(), context, options
    )
    layer.setSubsetString("")
    written = 0
    for feature in layer.dataProvider().getFeatures() if not writer.hasError() else ():
        copy = QgsFeature(fields)
        copy.setGeometry(feature.geometry())
        copy.setAttributes([feature.id(), *feature.attributes()])
        written += writer.addFeature(copy)
    reason, total = writer.errorMessage(), layer.dataProvider().featureCount()
    layer.setSubsetString(shown)
    del writer
    # A full disk shows only when the file is closed.
    if reason or written < total or QgsVectorLayer(str(path)).featureCount() != total:
        close_released_files()
        path.unlink(missing_ok=True)
        raise OSError(reason or tr("not all features were written"))


def _copy(path: str, folder: Path, label: str) -> Path:
    """With the files that belong to it, such as a database's journal."""
    old = Path(path)
    new = _unused(folder, label, old.suffix)
    parts = [x for x in old.parent.iterdir() if x.name.startswith(old.name) and x.is_file()]
    copies = [new.with_name(new.name + part.name[len(old.name) :]) for part in parts]
    try:
        for part, copy in zip(parts, copies):
            shutil.copyfile(part, copy)
    except OSError:
        for copy in copies:
            copy.unlink(missing_ok=True)
        raise
    return new


def _unused(folder: Path, label: str, ending: str) -> Path:
    """A name that any system takes, and that no file of any kind in the folder has."""
    stem = re.sub(r"\W+", "_", label.lower())[:_LONGEST_NAME].strip("_") or "result"
    taken = {x.name.lower() for x in folder.iterdir()}
    names = (stem + f"_{n}" * (n > 1) for n in count(1))
    free = (x for x in names if not {x + ending.lower(), x + ".qml"} & taken)
    return folder / (next(free) + ending)
