"""Picking a point cloud. QGIS's own layer box offers no folder and takes no typed path."""

from __future__ import annotations

import os
from typing import Any

import qgis.gui
from qgis.core import QgsMapLayer, QgsPointCloudLayer, QgsProject, QgsProperty, QgsSettings
from qgis.gui import (
    QgsAbstractProcessingParameterWidgetWrapper,
    QgsProcessingParameterWidgetFactoryInterface,
)
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QFileDialog,
    QHBoxLayout,
    QSizePolicy,
    QToolButton,
    QWidget,
)

from ...core.paths import shown, web_address
from ...core.text import tr
from ..framework.points import POINTS_TYPE, SOURCE_OUTPUTS, SOURCE_PARAMETERS, recent_points

_LAST_FOLDER = "Processing/LastInputPath"
_LEAST_CHARACTERS = 16


class PointsPicker:
    """A box that lists loaded and recent point clouds and takes any path, and two buttons."""

    def __init__(self, file_filter: str) -> None:
        self._filter = file_filter
        self.widget = QWidget()
        self.box = QComboBox()
        self.box.setEditable(True)
        self.box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        # Completing would turn a typed folder into the first listed file inside it.
        self.box.setCompleter(None)
        self.box.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.box.setMinimumContentsLength(_LEAST_CHARACTERS)
        self.box.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.box.lineEdit().setPlaceholderText(
            tr("LAS, LAZ, .vpc, a folder of tiles or a web address")
        )
        row = QHBoxLayout(self.widget)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.box)
        for label, action in ((tr("File…"), self._pick_file), (tr("Folder…"), self._pick_folder)):
            button = QToolButton()
            button.setText(label)
            button.clicked.connect(action)
            row.addWidget(button)
        self._list_choices()

    def value(self) -> str | None:
        """A layer's id, a path or a web address."""
        text = self.box.currentText()
        if text == self.box.itemText(self.box.currentIndex()) and self.box.currentData():
            return str(self.box.currentData())
        # Windows copies a path in quotes, and a dropped file arrives as a URL.
        text = text.strip().strip('"')
        return (QUrl(text).toLocalFile() if text.startswith("file:") else text) or None

    def set_value(self, value: Any) -> None:
        if isinstance(value, QgsProperty):
            value = value.staticValue()
        text = value.id() if isinstance(value, QgsMapLayer) else str(value or "")
        index = self.box.findData(text)
        self.box.setCurrentIndex(index)
        self.box.setEditText(self.box.itemText(index) if index >= 0 else text)

    def _list_choices(self) -> None:
        for layer in QgsProject.instance().mapLayers().values():
            if isinstance(layer, QgsPointCloudLayer):
                self.box.addItem(layer.name(), layer.id())
        for path in dict.fromkeys(reversed(list(recent_points))):
            if web_address(path) or os.path.exists(path):
                folder, name = os.path.split(shown(path))
                self.box.addItem(f"{name} ({folder})" if name else folder, path)
        self.box.currentIndexChanged.connect(self._show_start)
        self.box.setCurrentIndex(-1)

    def _show_start(self) -> None:
        self.box.lineEdit().setCursorPosition(0)

    def _pick_file(self) -> None:
        start = QgsSettings().value(_LAST_FOLDER, "")
        self._picked(
            QFileDialog.getOpenFileName(self.box, tr("Point cloud"), start, self._filter)[0]
        )

    def _pick_folder(self) -> None:
        start = QgsSettings().value(_LAST_FOLDER, "")
        self._picked(QFileDialog.getExistingDirectory(self.box, tr("Folder of tiles"), start))

    def _picked(self, path: str) -> None:
        if path:
            QgsSettings().setValue(_LAST_FOLDER, os.path.dirname(path))
            self.set_value(path)


class _Wrapper(QgsAbstractProcessingParameterWidgetWrapper):
    """Calls no inherited method: QGIS 3.22 cuts it and its widget off from their C++ halves."""

    def __init__(self, parameter: Any, dialog_type: Any) -> None:
        super().__init__(parameter, dialog_type)
        self._filter, self._tip = parameter.createFileFilter(), parameter.toolTip()

    def createWidget(self) -> QWidget:
        self._picker = PointsPicker(self._filter)
        self._picker.widget.setToolTip(self._tip)
        return self._picker.widget

    def setWidgetValue(self, value: Any, context: Any) -> None:
        self._picker.set_value(value)

    def widgetValue(self) -> str | None:
        return self._picker.value()


# QGIS 3.22 also drops its references to both, and goes on calling them. The list lives outside
# the plugin, because a dialog can outlast the plugin's modules when the user updates it.
_wrappers: list[_Wrapper] = vars(qgis.gui).setdefault("_crownwise_wrappers", [])


class PointsWidgetFactory(QgsProcessingParameterWidgetFactoryInterface):
    def parameterType(self) -> str:
        return POINTS_TYPE

    def createWidgetWrapper(self, parameter: Any, dialog_type: Any) -> _Wrapper:
        _wrappers.append(_Wrapper(parameter, dialog_type))
        return _wrappers[-1]

    def compatibleParameterTypes(self) -> list[str]:
        return SOURCE_PARAMETERS

    def compatibleOutputTypes(self) -> list[str]:
        return SOURCE_OUTPUTS
