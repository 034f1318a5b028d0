"""Adds the provider to Processing, with or without QGIS's window."""

from __future__ import annotations

from contextlib import ExitStack
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QCoreApplication, QTranslator

from .core.text import set_translator


class CrownwisePlugin:
    """Imports the rest late: labels are translated as their modules load."""

    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._provider: Any = None
        self._undo = ExitStack()
        translator = QTranslator()
        folder = str(Path(__file__).parent / "i18n")
        if translator.load(f"crownwise_{QgsApplication.locale()}", folder):
            QCoreApplication.installTranslator(translator)
            self._undo.callback(QCoreApplication.removeTranslator, translator)
            set_translator(lambda text: QCoreApplication.translate("Crownwise", text))

    def initProcessing(self) -> None:
        from .algorithms.framework.host import library_folder
        from .algorithms.framework.points import PointsType
        from .algorithms.provider import CrownwiseProvider
        from .core.libraries.folder import activate

        if self._provider is not None:
            return
        activate(library_folder())
        registry, points_type = QgsApplication.processingRegistry(), PointsType()
        if registry.addParameterType(points_type):
            self._undo.callback(registry.removeParameterType, points_type)
        self._provider = CrownwiseProvider()
        if registry.addProvider(self._provider):
            self._undo.callback(registry.removeProvider, self._provider)
            self._provider.refreshAlgorithms()

    def initGui(self) -> None:
        from qgis.gui import QgsGui

        from .algorithms.gui.correcting.toolbar import CorrectionToolbar
        from .algorithms.gui.front_door import FrontDoor
        from .algorithms.gui.points_widget import PointsWidgetFactory
        from .algorithms.gui.setup_notice import SetupNotice

        self.initProcessing()
        registry, factory = QgsGui.processingGuiRegistry(), PointsWidgetFactory()
        if registry.addParameterWidgetFactory(factory):
            self._undo.callback(registry.removeParameterWidgetFactory, factory)
        if self._iface is not None:
            self._undo.callback(SetupNotice(self._iface.messageBar()).close)
            self._undo.callback(FrontDoor(self._iface, self._provider).close)
            self._undo.callback(CorrectionToolbar(self._iface).close)

    def unload(self) -> None:
        self._undo.close()
        self._provider = None
