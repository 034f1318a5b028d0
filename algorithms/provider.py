"""The provider, which finds its algorithms in this package."""

from __future__ import annotations

import pkgutil
from importlib import import_module
from pathlib import Path

from qgis.core import QgsApplication, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .framework import cache
from .framework.base import ICONS, Algorithm
from .framework.host import plugin_version
from .models import MODELS


class CrownwiseProvider(QgsProcessingProvider):
    def id(self) -> str:
        return "crownwise"

    def name(self) -> str:
        return "Crownwise"

    def versionInfo(self) -> str:
        return plugin_version()

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return str(ICONS / "crownwise.svg")

    def load(self) -> bool:
        cache.add_setting(self)
        return bool(super().load())

    def unload(self) -> None:
        cache.remove_setting()

    def loadAlgorithms(self) -> None:
        for module in pkgutil.iter_modules([str(Path(__file__).parent)]):
            if not module.ispkg:
                import_module(f".{module.name}", __package__)
        for algorithm in Algorithm.__subclasses__():
            self.addAlgorithm(algorithm())
        # A model looks its steps up in the registry, which lists us only after the first load.
        if QgsApplication.processingRegistry().providerById(self.id()) is self:
            for model in MODELS:
                self.addAlgorithm(model())
