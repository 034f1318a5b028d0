"""Tells a new user about missing libraries before the first run fails."""

from __future__ import annotations

from qgis.core import Qgis
from qgis.gui import QgsMessageBar
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QPushButton

from ...core.libraries.needs import missing_libraries
from ...core.text import tr


class SetupNotice:
    def __init__(self, bar: QgsMessageBar) -> None:
        self._bar, self._item = bar, None
        names = ", ".join(library.name for library in missing_libraries())
        if names:
            text = tr("One step is left: install {names}.").format(names=names)
            self._item = bar.createMessage("Crownwise", text)
            button = QPushButton(tr("Check setup"))
            button.clicked.connect(self._open_dialog)
            self._item.layout().addWidget(button)
            bar.pushWidget(self._item, Qgis.MessageLevel.Warning, 0)

    def close(self) -> None:
        if self._item is not None and not sip.isdeleted(self._item):
            self._bar.popWidget(self._item)
        self._item = None

    def _open_dialog(self) -> None:
        from qgis import processing

        processing.execAlgorithmDialog("crownwise:checksetup", {"INSTALL": True})
        if not missing_libraries():
            self.close()
