"""Styles of stems and of the pictures of a scan."""

from __future__ import annotations

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsMarkerSymbol,
    QgsMultiBandColorRenderer,
    QgsProperty,
    QgsRasterLayer,
    QgsRendererCategory,
    QgsVectorLayer,
)

from ...core.text import tr
from ..framework.styling import set_aliases
from .trees import TREE_ALIASES

_ALIASES = {
    **TREE_ALIASES,
    "dbh_cm": tr("DBH (cm)"),
    "edge_cm": tr("Diameter between the edge points (cm)"),
    "slice_cm": tr("Diameter by the slice method (cm)"),
    "range": tr("Distance from the scanner (m)"),
    "azimuth": tr("Azimuth (°)"),
    "hidden": tr("Partly hidden"),
    "quality": tr("Fit quality (0 to 1)"),
    "rmse_mm": tr("Fit error (mm)"),
    "lean": tr("Lean (°)"),
    "measured_at": tr("Measured above the ground at (m)"),
    "segment_id": tr("Segment"),
}


def stems(layer: QgsVectorLayer) -> None:
    """Dots that grow with the diameter."""
    categories = []
    for value, label, colour in (
        (0, tr("In full view"), "#7a4a21"),
        (1, tr("Partly hidden"), "#ff9d00"),
    ):
        symbol = QgsMarkerSymbol.createSimple({"color": colour, "outline_color": "white"})
        symbol.setDataDefinedSize(QgsProperty.fromExpression('1.2 + "dbh_cm" / 15'))
        categories.append(QgsRendererCategory(value, symbol, label))
    # Formats without booleans hold the flag as a number.
    layer.setRenderer(QgsCategorizedSymbolRenderer('if("hidden", 1, 0)', categories))
    set_aliases(layer, _ALIASES)


def picture(layer: QgsRasterLayer) -> None:
    """The colours as drawn, without a contrast stretch that would falsify the scale."""
    layer.setRenderer(QgsMultiBandColorRenderer(layer.dataProvider(), 1, 2, 3))
