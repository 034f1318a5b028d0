"""Styles of canopy heights, tops and crowns."""

from __future__ import annotations

import math

from qgis.core import (
    QgsFillSymbol,
    QgsMarkerSymbol,
    QgsRasterLayer,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)

from ...core.text import tr
from ..framework.styling import colour_ramp, set_aliases, value_range
from .method_fields import METHOD_ALIASES

TREE_ALIASES = {
    "tree_id": tr("Tree"),
    "height": tr("Height (m)"),
    "ground_elevation": tr("Ground elevation (m)"),
    "area": tr("Crown area (m²)"),
    "diameter": tr("Crown diameter (m)"),
    "confidence": tr("Confidence (0 to 1)"),
    "leaf_type": tr("Leaf type"),
}
_ELEVATION_COLOURS = ("#3d6b7d", "#8fb08a", "#e6d9a2", "#b98a5a", "#f7f2ec")
_CANOPY_COLOURS = ("#342c26", "#1c4e3a", "#38864a", "#96c060", "#f6eeaa")


def canopy(layer: QgsRasterLayer) -> None:
    colour_ramp(layer, 0, max(round(value_range(layer)[1]), 1), _CANOPY_COLOURS, "m")


def elevation(layer: QgsRasterLayer) -> None:
    low, high = value_range(layer)
    colour_ramp(layer, math.floor(low), math.floor(high) + 1, _ELEVATION_COLOURS, "m")


def missing(layer: QgsVectorLayer) -> None:
    look = {"color": "#d7191c", "style": "b_diagonal", "outline_color": "#d7191c"}
    layer.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple(look)))


def tops(layer: QgsVectorLayer) -> None:
    look = {"color": "#d7191c", "outline_color": "white", "outline_width": "0.15", "size": "1.4"}
    layer.setRenderer(QgsSingleSymbolRenderer(QgsMarkerSymbol.createSimple(look)))
    set_aliases(layer, {**METHOD_ALIASES, **TREE_ALIASES})


def crowns(layer: QgsVectorLayer) -> None:
    # Orange shows on the canopy's greens and on a white map alike.
    look = {"color": "255,200,80,30", "outline_color": "#ff9d00", "outline_width": "0.3"}
    layer.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple(look)))
    set_aliases(layer, {**METHOD_ALIASES, **TREE_ALIASES})
