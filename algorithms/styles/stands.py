"""Styles of drawn stands and planned plots."""

from __future__ import annotations

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsMarkerSymbol,
    QgsRendererCategory,
    QgsVectorLayer,
)

from ...core.text import tr
from ..framework.styling import CASING, cased_outline, draw_in_levels, label_with, set_aliases

_STAND_ALIASES = {
    "stand": tr("Stand"),
    "kind": tr("Forest or open land"),
    "area_ha": tr("Area (ha)"),
    "canopy_height": tr("Canopy height (m)"),
    "cover_pct": tr("Canopy cover (%)"),
    "trees_ha": tr("Trees seen per hectare"),
    "crown_diameter": tr("Crown diameter (m)"),
    "conifer_cover": tr("Conifers (% of crown area)"),
}
_PLOT_ALIASES = {
    "plot_id": tr("Plot"),
    "radius": tr("Radius (m)"),
    "cluster": tr("Cluster"),
    "weight": tr("Stands for (ha)"),
    "origin": tr("New or existing"),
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
    draw_in_levels(layer, QgsCategorizedSymbolRenderer("kind", categories))
    label_with(layer, "stand", 16)
    set_aliases(layer, _STAND_ALIASES)


def plots(layer: QgsVectorLayer) -> None:
    look = {"size": "2.8", "outline_color": CASING, "outline_width": "0.4"}
    categories = [
        QgsRendererCategory(kind, QgsMarkerSymbol.createSimple({**look, **own}), label)
        for kind, own, label in (
            ("new", {"color": "#ffd400"}, tr("New plot")),
            ("existing", {"color": "#00b7eb", "name": "square"}, tr("Existing plot")),
        )
    ]
    layer.setRenderer(QgsCategorizedSymbolRenderer("origin", categories))
    label_with(layer, "plot_id", 9, 1.8)
    set_aliases(layer, _STAND_ALIASES | _PLOT_ALIASES)
