"""QGIS's algorithm dialog, with only the chosen method's parameters and no misleading guess."""

from __future__ import annotations

from contextlib import suppress
from importlib import import_module
from typing import Any

from qgis.core import QgsProcessingAlgorithm
from qgis.gui import QgsCollapsibleGroupBoxBasic
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QComboBox, QGroupBox, QWidget

from ..framework.form import methods_using


def create(algorithm: QgsProcessingAlgorithm, parent: QWidget | None) -> QWidget | None:
    """None leaves it to QGIS to open its plain dialog."""
    has_methods = any(methods_using(x) is not None for x in algorithm.parameterDefinitions())
    kind = dialog_class() if has_methods or algorithm.unguessed else None
    if kind is None:
        return None
    dialog = kind(algorithm, parent=parent)
    if has_methods:
        _follow_method(dialog.mainWidget())
    for name in algorithm.unguessed:
        widget = wrappers_of(dialog.mainWidget())[name].wrappedWidget()
        widget.findChild(QComboBox).setCurrentIndex(-1)
    return dialog


def dialog_class() -> Any:
    """It is no part of QGIS's stable interface, and was renamed in 4.2."""
    for module, name in (("algorithm_widget", "AlgorithmWidget"), ("AlgorithmDialog",) * 2):
        with suppress(ImportError):
            return getattr(import_module(f"processing.gui.{module}"), name)
    return None


def wrappers_of(panel: Any) -> dict[str, Any]:
    """By parameter. Newer QGIS has a method in place of the attribute."""
    found = panel.wrappers() if callable(panel.wrappers) else panel.wrappers
    if hasattr(found, "items"):
        return dict(found)
    return {each.parameterDefinition().name(): each for each in found}


def _follow_method(panel: Any) -> None:
    method, group = wrappers_of(panel)["METHOD"], panel.findChild(QGroupBox, "grpAdvanced")
    if group is None or not group.inherits("QgsCollapsibleGroupBoxBasic"):
        return
    advanced = sip.cast(group, QgsCollapsibleGroupBoxBasic)
    rows = [
        (widget, methods)
        for wrapper in wrappers_of(panel).values()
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
