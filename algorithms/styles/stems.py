"""Styles of stems and of the pictures of a scan."""

from __future__ import annotations

from collections.abc import Sequence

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
from ..framework.styling import cased_outline, draw_in_levels, set_aliases
from .trees import TREE_ALIASES, crowns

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
    "plot_id": tr("Plot"),
    "tree_no": tr("Number in the plot"),
    "top_hidden": tr("Top not seen"),
    "top_source": tr("Source of the height"),
    "crown_base": tr("Crown base (m)"),
    "under_crown": tr("Under another crown"),
    "stem_break": tr("Broken stem"),
    "volume_m3": tr("Stem volume (m³)"),
    "measured_pct": tr("Measured share of the volume (%)"),
    "stems_ha": tr("Stems per ha"),
    "diameter_cm": tr("Diameter (cm)"),
    "measured": tr("Measured"),
    "area_m2": tr("Area (m²)"),
    "seen_pct": tr("In view (%)"),
    "basal_area": tr("Basal area (m²/ha)"),
    "volume_ha": tr("Volume (m³/ha)"),
    "turn": tr("Turned anticlockwise by (°)"),
    "sureness": tr("Sureness of the place on the map (0 to 1)"),
}


def stems(layer: QgsVectorLayer) -> None:
    looks = (tr("In full view"), "#7a4a21"), (tr("Partly hidden"), "#ff9d00")
    _dots(layer, "hidden", looks, '1.2 + coalesce("dbh_cm", 0) / 15')


def taper(layer: QgsVectorLayer) -> None:
    looks = (tr("Taper curve"), "#e08214"), (tr("Measured"), "#2e7d4f")
    _dots(layer, "measured", looks, '0.6 + "diameter_cm" / 30')


def outlines(layer: QgsVectorLayer) -> None:
    crowns(layer)
    set_aliases(layer, _ALIASES)


def plots(layer: QgsVectorLayer) -> None:
    draw_in_levels(layer, cased_outline("#9fd3f7", 0.5))
    set_aliases(layer, _ALIASES)


def _dots(layer: QgsVectorLayer, flag: str, looks: Sequence[tuple[str, str]], size: str) -> None:
    """Dots of a `size` in millimetres, with a label and a colour for false and for true."""
    categories = []
    for value, (label, colour) in enumerate(looks):
        symbol = QgsMarkerSymbol.createSimple({"color": colour, "outline_color": "white"})
        symbol.setDataDefinedSize(QgsProperty.fromExpression(size))
        categories.append(QgsRendererCategory(value, symbol, label))
    # Formats without booleans hold the flag as a number.
    layer.setRenderer(QgsCategorizedSymbolRenderer(f'if("{flag}", 1, 0)', categories))
    set_aliases(layer, _ALIASES)


def picture(layer: QgsRasterLayer) -> None:
    """The colours as drawn, without a contrast stretch that would falsify the scale."""
    layer.setRenderer(QgsMultiBandColorRenderer(layer.dataProvider(), 1, 2, 3))
