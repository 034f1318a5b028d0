"""Styles of canopy heights, tops and crowns."""

from __future__ import annotations

import math

from qgis.core import (
    QgsMarkerSymbol,
    QgsProperty,
    QgsRasterLayer,
    QgsSingleSymbolRenderer,
    QgsSymbolLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ...core.text import tr
from ..framework.styling import (
    cased_outline,
    colour_ramp,
    draw_in_levels,
    set_aliases,
    shrinking,
    value_range,
)
from .method_fields import METHOD_ALIASES

TREE_ALIASES = {
    "tree_id": tr("Tree"),
    "height": tr("Height (m)"),
    "ground_elevation": tr("Ground elevation (m)"),
    "area": tr("Crown area (m²)"),
    "diameter": tr("Crown diameter (m)"),
    "confidence": tr("Confidence (0 to 1)"),
    "leaf_type": tr("Leaf type"),
    "p_conifer": tr("Chance of a conifer (0 to 1)"),
}
_EDIT_ALIASES = {"edited": tr("Correction"), "last_id": tr("Highest id so far")}
_TOP_COLOUR, _CROWN_COLOUR = "#d7191c", "#ff9d00"
# By name, so that it still works when an undo has taken the field away.
_IF_EDITED = "if(coalesce(attribute('edited'), '') = '', NULL, '{}')"
_ELEVATION_COLOURS = ("#3d6b7d", "#8fb08a", "#e6d9a2", "#b98a5a", "#f7f2ec")
_MOST_COLOUR_STOPS = 5000
_CANOPY_COLOURS = ("#342c26", "#1c4e3a", "#38864a", "#96c060", "#f6eeaa")


def canopy(layer: QgsRasterLayer) -> None:
    colour_ramp(layer, 0, max(round(value_range(layer)[1]), 1), _CANOPY_COLOURS, "m")


def elevation(layer: QgsRasterLayer) -> None:
    low, high = value_range(layer)
    colour_ramp(layer, math.floor(low), math.floor(high) + 1, _ELEVATION_COLOURS, "m")


def missing(layer: QgsVectorLayer) -> None:
    draw_in_levels(layer, cased_outline("#ff5a5a", 0.4, "#d7191c", "b_diagonal"))


def top_symbol(colour: str) -> QgsMarkerSymbol:
    look = {"color": colour, "outline_color": "white", "outline_width": "0.15", "size": "1.4"}
    symbol = QgsMarkerSymbol.createSimple(look)
    marker, keys = symbol.symbolLayer(0), QgsSymbolLayer.Property
    marker.setDataDefinedProperty(keys.PropertySize, shrinking(1.4))
    marker.setDataDefinedProperty(keys.PropertyStrokeWidth, shrinking(0.15))
    return symbol


def tops(layer: QgsVectorLayer) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(top_symbol(_TOP_COLOUR)))
    set_aliases(layer, {**METHOD_ALIASES, **TREE_ALIASES})


def crowns(layer: QgsVectorLayer) -> None:
    draw_in_levels(layer, cased_outline(_CROWN_COLOUR, 0.26, "255,200,80,30", shrinks=True))
    set_aliases(layer, {**METHOD_ALIASES, **TREE_ALIASES})


def corrected_tops(layer: QgsVectorLayer) -> None:
    tops(layer)
    show_edits(layer)


def corrected_crowns(layer: QgsVectorLayer) -> None:
    crowns(layer)
    show_edits(layer)


def show_edits(layer: QgsVectorLayer) -> None:
    """Edited trees turn blue, unless the layer has another style than that of a tree map."""
    set_aliases(layer, _EDIT_ALIASES)
    renderer, keys = layer.renderer(), QgsSymbolLayer.Property
    if isinstance(renderer, QgsSingleSymbolRenderer):
        # A crown's fill is in its first part, and its orange line in its last.
        parts = renderer.symbol().symbolLayers()
        blues = []
        if parts[-1].strokeColor().name() == _CROWN_COLOUR:
            blues = [
                (parts[-1], keys.PropertyStrokeColor, "25,195,255"),
                (parts[0], keys.PropertyFillColor, "25,195,255,70"),
            ]
        elif parts[0].fillColor().name() == _TOP_COLOUR:
            blues = [(parts[0], keys.PropertyFillColor, "25,195,255")]
        for part, key, blue in blues:
            if not part.dataDefinedProperties().isActive(key):
                part.setDataDefinedProperty(
                    key, QgsProperty.fromExpression(_IF_EDITED.format(blue))
                )


def labels(layer: QgsRasterLayer) -> None:
    """Ids run from north to south, so a quick cycle of colours tells neighbours apart."""
    highest = max(int(layer.dataProvider().bandStatistics(1, sampleSize=250_000).maximumValue), 1)
    stops = min(highest + 1, _MOST_COLOUR_STOPS)
    hues = (QColor.fromHsv(137 * stop % 360, 150, 230).name() for stop in range(stops))
    colour_ramp(layer, 0, highest, tuple(hues))
