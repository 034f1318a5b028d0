"""Adds the provider to Processing, with or without QGIS's window."""

from __future__ import annotations

from qgis.core import QgsApplication

from .algorithms.provider import CrownwiseProvider


class CrownwisePlugin:
    def __init__(self) -> None:
        self._provider: CrownwiseProvider | None = None

    def initProcessing(self) -> None:
        if self._provider is None:
            self._provider = CrownwiseProvider()
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider(self._provider)
            self._provider = None
