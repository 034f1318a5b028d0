"""Web addresses as the values of parameters."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsMapLayer, QgsProcessingParameterRasterLayer, QgsProcessingUtils

from ...core.paths import shown, web_address


class TakesAddresses:
    """For a parameter. QGIS would fetch an address just to check or log it, and log its secrets."""

    def checkValueIsAcceptable(self, value: Any, context: Any = None) -> bool:
        is_address = isinstance(value, str) and bool(web_address(value))
        return is_address or bool(self._inherited("checkValueIsAcceptable", value, context))

    def valueAsPythonString(self, value: Any, context: Any) -> str:
        logged = _logged(value, context)
        return (
            repr(logged) if logged else str(self._inherited("valueAsPythonString", value, context))
        )

    # From QGIS 3.24, the history holds these two forms as well.
    def valueAsJsonObject(self, value: Any, context: Any) -> Any:
        return _logged(value, context) or self._inherited("valueAsJsonObject", value, context)

    def valueAsString(self, value: Any, context: Any) -> Any:
        logged = _logged(value, context)
        return (logged, True) if logged else self._inherited("valueAsString", value, context)

    def _inherited(self, method: str, *arguments: Any) -> Any:
        return getattr(super(), method)(*arguments)


class RasterParameter(TakesAddresses, QgsProcessingParameterRasterLayer):
    def clone(self) -> RasterParameter:
        copy = type(self)(self.name())
        copy.fromVariantMap(self.toVariantMap())
        return copy


def _logged(value: Any, context: Any) -> str:
    """An address, or that of a layer which holds a secret, without it. Otherwise empty."""
    if isinstance(value, str):
        if web_address(value):
            return shown(value)
        value = QgsProcessingUtils.mapLayerFromString(value, context, False)
    address = web_address(value.source()) if isinstance(value, QgsMapLayer) else ""
    return shown(address) if shown(address) != address else ""
