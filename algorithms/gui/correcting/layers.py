"""Which of the project's layers are the map that the toolbar corrects."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from qgis.core import QgsMapLayer, QgsProject, QgsRasterLayer, QgsVectorLayer, QgsWkbTypes
from qgis.PyQt.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QWidget

from ....core.errors import CrownwiseError
from ....core.text import tr

# Where the project remembers the choice.
_SCOPE, _KEY = "crownwise", "corrected_layers"


class MapLayers(NamedTuple):
    #: A map from an image has none. Only the species of its trees can be set.
    chm: QgsRasterLayer | None
    crowns: QgsVectorLayer
    #: A map may be of crowns alone.
    tops: QgsVectorLayer | None

    @property
    def vectors(self) -> list[QgsVectorLayer]:
        return [layer for layer in (self.crowns, self.tops) if layer is not None]


def candidates() -> list[list[QgsMapLayer]]:
    """For each of the three, from the top of the Layers panel down."""
    nodes = QgsProject.instance().layerTreeRoot().findLayers()
    layers = [x for x in (node.layer() for node in nodes) if x is not None and x.isValid()]
    rasters = [x for x in layers if isinstance(x, QgsRasterLayer) and x.providerType() == "gdal"]
    trees = [x for x in layers if isinstance(x, QgsVectorLayer) and _has_ids(x)]
    kinds = QgsWkbTypes.GeometryType.PolygonGeometry, QgsWkbTypes.GeometryType.PointGeometry
    found = [[x for x in rasters if x.bandCount() == 1]]
    return found + [[x for x in trees if x.geometryType() == kind] for kind in kinds]


def chosen_layers() -> MapLayers | None:
    """None if the user has to choose: a guess could put edits into another run's layer."""
    found, project = candidates(), QgsProject.instance()
    if not found[1]:
        raise CrownwiseError(
            tr('Load the crowns and the canopy heights of a tree map first, as "Map trees" does.')
        )
    ids = project.readEntry(_SCOPE, _KEY)[0].split("|")
    if len(ids) == len(found) and all(
        not x or x in [layer.id() for layer in some] for x, some in zip(ids, found)
    ):
        return MapLayers(*map(project.mapLayer, ids))
    if max(map(len, found)) > 1:
        return None
    return MapLayers(*(some[0] if some else None for some in found))


class LayerDialog(QDialog):
    def __init__(self, parent: QWidget, then: Callable[[], Any]) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Layers to correct"))
        form, self._boxes, current = QFormLayout(self), [], chosen_layers()
        labels = tr("Canopy height model"), tr("Crowns"), tr("Tree tops")
        for number, (label, layers) in enumerate(zip(labels, candidates())):
            box = QComboBox()
            for layer in layers:
                box.addItem(layer.name(), layer.id())
            if number == 0:
                box.addItem(tr("None: set species only"), "")
            if number == len(labels) - 1:
                box.addItem(tr("None: correct the crowns only"), "")
            if current is not None:
                shown = current[number]
                box.setCurrentIndex(box.findData("" if shown is None else shown.id()))
            form.addRow(label, box)
            self._boxes.append(box)
        kinds = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(kinds.Ok | kinds.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form.addRow(buttons)
        self.accepted.connect(self._remember)
        self.accepted.connect(then)
        self.finished.connect(self.deleteLater)

    def _remember(self) -> None:
        ids = "|".join(box.currentData() for box in self._boxes)
        QgsProject.instance().writeEntry(_SCOPE, _KEY, ids)


def _has_ids(layer: QgsVectorLayer) -> bool:
    return "tree_id" in (name.lower() for name in layer.fields().names())
