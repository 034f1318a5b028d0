"""The provider, which finds its algorithms in this package."""

from __future__ import annotations

import pkgutil
from importlib import import_module
from pathlib import Path

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .framework.base import ICONS, Algorithm


class CrownwiseProvider(QgsProcessingProvider):
    def id(self) -> str:
        return "crownwise"

    def name(self) -> str:
        return "Crownwise"

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return str(ICONS / "crownwise.svg")

    def loadAlgorithms(self) -> None:
        for module in pkgutil.iter_modules([str(Path(__file__).parent)]):
            if not module.ispkg:
                import_module(f".{module.name}", __package__)
        for algorithm in Algorithm.__subclasses__():
            self.addAlgorithm(algorithm())
