"""QGIS's algorithm dialog, showing only the parameters of the chosen method."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingAlgorithm
from qgis.gui import QgsCollapsibleGroupBoxBasic
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QGroupBox, QWidget

from ..framework.form import methods_using


def create(algorithm: QgsProcessingAlgorithm, parent: QWidget | None) -> QWidget | None:
    """None leaves it to QGIS to open its plain dialog."""
    if all(methods_using(parameter) is None for parameter in algorithm.parameterDefinitions()):
        return None
    try:
        from processing.gui.AlgorithmDialog import AlgorithmDialog
    except ImportError:  # It is no part of QGIS's stable interface.
        return None
    dialog = AlgorithmDialog(algorithm, parent=parent)
    _follow_method(dialog.mainWidget())
    return dialog


def _follow_method(panel: Any) -> None:
    method, group = panel.wrappers["METHOD"], panel.findChild(QGroupBox, "grpAdvanced")
    if group is None or not group.inherits("QgsCollapsibleGroupBoxBasic"):
        return
    advanced = sip.cast(group, QgsCollapsibleGroupBoxBasic)
    rows = [
        (widget, methods)
        for wrapper in panel.wrappers.values()
        if (methods := methods_using(wrapper.parameterDefinition())) is not None
        for widget in (wrapper.wrappedLabel(), wrapper.wrappedWidget())
        if widget is not None
    ]

    def show_chosen(*_: object) -> None:
        for widget, methods in rows:
            is_folded = advanced.isCollapsed() and advanced.isAncestorOf(widget)
            widget.setVisible(method.parameterValue() in methods and not is_folded)

    method.widgetValueHasChanged.connect(show_chosen)
    # Unfolding the group shows everything in it again.
    advanced.collapsedStateChanged.connect(show_chosen)
    show_chosen()
