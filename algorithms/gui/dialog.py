"""QGIS's algorithm dialog, with few things in view and the rest in titled sections."""

from __future__ import annotations

from contextlib import suppress
from importlib import import_module
from typing import Any

from qgis.core import QgsProcessingAlgorithm
from qgis.gui import QgsCollapsibleGroupBoxBasic
from qgis.PyQt.QtWidgets import QBoxLayout, QComboBox, QGroupBox, QVBoxLayout, QWidget

from ...core.text import tr
from ..framework.form import methods_using
from ..framework.sections import in_sections
from .sheet_widgets import with_helpers


def create(algorithm: QgsProcessingAlgorithm, parent: QWidget | None) -> QWidget | None:
    """None leaves it to QGIS to open its plain dialog."""
    kind = dialog_class()
    if kind is None:
        return None
    dialog = kind(algorithm, parent=parent)
    panel = dialog.mainWidget()
    wrappers = wrappers_of(panel)
    for name in algorithm.unguessed:
        wrappers[name].wrappedWidget().findChild(QComboBox).setCurrentIndex(-1)
    rows = {name: _row(wrappers, name) for name in wrappers}
    # Or Python would forget its half of these widgets.
    dialog.crownwise_rows = rows
    advanced = panel.findChild(QGroupBox, "grpAdvanced")
    if advanced is not None and isinstance(advanced.layout(), QBoxLayout):
        sections = in_sections(algorithm.parameterDefinitions())
        for section, members in sections.items():
            box = _folded(section.value, section.name, [rows[x.name()] for x in members])
            advanced.layout().addWidget(box)
            box.setCollapsed(len(sections) > 1)
    outputs = [x.name() for x in algorithm.destinationParameterDefinitions()]
    more = [rows[name] for name in outputs if algorithm.first and name not in algorithm.first]
    if more and isinstance(layout := more[0].parentWidget().layout(), QBoxLayout):
        place = layout.indexOf(rows[outputs[-1]]) + 1 - len(more)
        box = _folded(tr("More results"), "OUTPUTS", more)
        layout.insertWidget(place, box)
        box.setCollapsed(True)
    _follow_method(wrappers, rows)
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


def _row(wrappers: dict[str, Any], name: str) -> QWidget:
    """A parameter's label and widget as one, in their place."""
    label, widget = wrappers[name].wrappedLabel(), wrappers[name].wrappedWidget()
    row = QWidget(widget.parentWidget())
    row.setObjectName(f"crownwise_row_{name}")
    inner = QVBoxLayout(row)
    inner.setContentsMargins(0, 0, 0, 0)
    widget.parentWidget().layout().replaceWidget(widget, row)
    for part in (label, widget):
        if part is not None:
            inner.addWidget(part)
            part.show()
    inner.addWidget(with_helpers(wrappers, name))
    return row


def _folded(title: str, name: str, rows: list[QWidget]) -> QgsCollapsibleGroupBoxBasic:
    """Unfolding shows all of a box's children, so the rows, which may be hidden, lie deeper."""
    # With a parent from the start: a layout of QGIS's would leave it to Python to delete the box.
    box, body = QgsCollapsibleGroupBoxBasic(title, rows[0].parentWidget()), QWidget()
    box.setObjectName(f"crownwise_section_{name}")
    QVBoxLayout(box).addWidget(body)
    inner = QVBoxLayout(body)
    inner.setContentsMargins(0, 0, 0, 0)
    for row in rows:
        inner.addWidget(row)
    return box


def _follow_method(wrappers: dict[str, Any], rows: dict[str, QWidget]) -> None:
    methods = {name: methods_using(x.parameterDefinition()) for name, x in wrappers.items()}
    limited = [(rows[name], own) for name, own in methods.items() if own is not None]

    def show_chosen(*_: object) -> None:
        for row, own in limited:
            row.setVisible(wrappers["METHOD"].parameterValue() in own)

    if limited:
        wrappers["METHOD"].widgetValueHasChanged.connect(show_chosen)
        show_chosen()
