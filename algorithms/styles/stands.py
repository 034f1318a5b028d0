"""Styles of drawn stands and planned plots."""

from __future__ import annotations

from qgis.core import QgsCategorizedSymbolRenderer, QgsRendererCategory, QgsVectorLayer

from ...core.text import tr
from ..framework.styling import cased_outline, label_with, set_aliases

_STAND_ALIASES = {
    "stand": tr("Stand"),
    "kind": tr("Forest or open land"),
    "area_ha": tr("Area (ha)"),
    "canopy_height": tr("Canopy height (m)"),
    "cover_pct": tr("Canopy cover (%)"),
    "trees_ha": tr("Trees seen per hectare"),
    "crown_diameter": tr("Crown diameter (m)"),
    "conifer_pct": tr("Conifers (% of crown area)"),
}


def stands(layer: QgsVectorLayer) -> None:
    forest, bare = (
        cased_outline("white", 0.5),
        cased_outline("white", 0.5, "255,255,255,170", "b_diagonal"),
    )
    categories = [
        QgsRendererCategory("forest", forest, tr("Forest")),
        QgsRendererCategory("open", bare, tr("Open land")),
    ]
    layer.setRenderer(QgsCategorizedSymbolRenderer("kind", categories))
    label_with(layer, "stand", 11)
    set_aliases(layer, _STAND_ALIASES)
