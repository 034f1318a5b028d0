"""Web addresses as the values of parameters."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsMapLayer, QgsProcessingParameterRasterLayer, QgsProcessingUtils

from ...core.paths import shown, web_address


def logged_address(value: Any, context: Any) -> str:
    """How QGIS's log and history give an address or a layer on one; empty for other values."""
    if isinstance(value, str) and not web_address(value):
        value = QgsProcessingUtils.mapLayerFromString(value, context, False)
    source = value.source() if isinstance(value, QgsMapLayer) else value
    return repr(shown(source)) if isinstance(source, str) and web_address(source) else ""


class RasterParameter(QgsProcessingParameterRasterLayer):
    """Also takes an address as text, which QGIS would fetch just to check it or to log it."""

    def checkValueIsAcceptable(self, value: Any, context: Any = None) -> bool:
        is_address = isinstance(value, str) and bool(web_address(value))
        return is_address or bool(super().checkValueIsAcceptable(value, context))

    def valueAsPythonString(self, value: Any, context: Any) -> str:
        return logged_address(value, context) or str(super().valueAsPythonString(value, context))
