"""Help with field sheets in a dialog: a list of their columns, and a button for a folder."""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import Any

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingUtils,
    QgsProject,
    QgsSettings,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QComboBox, QFileDialog, QHBoxLayout, QLineEdit, QToolButton, QWidget

from ...core.errors import CrownwiseError
from ...core.libraries.needs import library_trouble
from ...core.text import tr
from ..framework import tables

_LAST_FOLDER = "Processing/LastInputPath"
_TAKE_FOLDERS = ("FIELD_TREES", "REFERENCE")
# The inputs that a column may belong to, of which a tool has one. Other columns are the trees'.
_OF_PLOTS = ("PLOTS", "AREA")
_OWNERS = {
    **dict.fromkeys(("ID_FIELD", "RADIUS_FIELD", "CLUSTER_FIELD"), _OF_PLOTS),
    **dict.fromkeys(("PLOT_ID_FIELD", "PLOT_RADIUS_FIELD"), _OF_PLOTS),
    "GROUP_FIELD": ("STANDS",),
    "DETECTED_HEIGHT_FIELD": ("DETECTED",),
}
_OF_TREES = ("FIELD_TREES", "REFERENCE", "LABELS")


class ColumnBox(QComboBox):
    """Takes any name, and lists the columns of whatever is chosen when it opens."""

    def __init__(self, edit: QLineEdit, columns: Callable[[], list[str]]) -> None:
        super().__init__()
        self._columns = columns
        self.setLineEdit(edit)
        self.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.setCompleter(None)

    def showPopup(self) -> None:
        typed = self.currentText()
        self.clear()
        self.addItems(["", *self._columns()])
        if self.count() == 1:
            self.addItem(tr("Choose the sheet or layer first"))
            self.model().item(1).setEnabled(False)
        self.setCurrentIndex(self.findText(typed))
        self.setEditText(typed)
        super().showPopup()


def with_helpers(wrappers: dict[str, Any], name: str) -> QWidget:
    """The parameter's widget, or one that holds it."""
    wrapper = wrappers[name]
    widget = wrapper.wrappedWidget()
    owner = next((x for x in _OWNERS.get(name, _OF_TREES) if x in wrappers), None)
    if owner and name.endswith("_FIELD") and isinstance(widget, QLineEdit):
        return ColumnBox(widget, lambda: columns_of(wrappers[owner].parameterValue()))
    if name not in _TAKE_FOLDERS:
        return widget
    both, button = QWidget(), QToolButton()

    def pick_folder() -> None:
        start = QgsSettings().value(_LAST_FOLDER, "")
        if folder := QFileDialog.getExistingDirectory(both, tr("Folder of sheets"), start):
            QgsSettings().setValue(_LAST_FOLDER, os.path.dirname(folder))
            wrapper.setParameterValue(folder, _context())

    button.setText(tr("Folder…"))
    button.setObjectName("crownwise_folder")
    button.clicked.connect(pick_folder)
    row = QHBoxLayout(both)
    row.setContentsMargins(0, 0, 0, 0)
    row.addWidget(widget, 1)
    row.addWidget(button, 0, Qt.AlignmentFlag.AlignTop)
    return both


def columns_of(given: Any) -> list[str]:
    """Of a parameter's value; none if it cannot be read, which a run will explain."""
    context = _context()
    try:
        if (sheet := tables.sheet(given, context)) and sheet.source:
            from ...core.io.tables import column_names

            return column_names(sheet.source)
    except Exception as error:
        if not isinstance(error, (CrownwiseError, OSError)) and library_trouble(error) is None:
            raise
        return []
    if isinstance(given, QgsProcessingFeatureSourceDefinition):
        given = given.source.staticValue()
    layer = (
        QgsProcessingUtils.mapLayerFromString(given, context) if isinstance(given, str) else given
    )
    return list(layer.fields().names()) if isinstance(layer, QgsVectorLayer) else []


def _context() -> QgsProcessingContext:
    context = QgsProcessingContext()
    context.setProject(QgsProject.instance())
    return context
