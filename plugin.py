"""Adds the provider to Processing, with or without QGIS's window."""

from __future__ import annotations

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
        self._notice: Any = None
        self._translator = QTranslator()
        folder = str(Path(__file__).parent / "i18n")
        if self._translator.load(f"crownwise_{QgsApplication.locale()}", folder):
            QCoreApplication.installTranslator(self._translator)
            set_translator(lambda text: QCoreApplication.translate("Crownwise", text))

    def initProcessing(self) -> None:
        from .algorithms.framework.host import library_folder
        from .algorithms.provider import CrownwiseProvider
        from .core.libraries.folder import activate

        if self._provider is None:
            activate(library_folder())
            self._provider = CrownwiseProvider()
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        from .algorithms.gui import setup_notice

        self.initProcessing()
        self._notice = setup_notice.SetupNotice(self._iface.messageBar())

    def unload(self) -> None:
        if self._notice is not None:
            self._notice.close()
            self._notice = None
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider(self._provider)
            self._provider = None
        QCoreApplication.removeTranslator(self._translator)
