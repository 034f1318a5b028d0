"""Styles of the trees and stands of a comparison of two surveys."""

from __future__ import annotations

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsEditorWidgetSetup,
    QgsRendererCategory,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ...core.text import tr
from ...core.words.legend import FATES, REASONS, STAND_CHANGES
from ..framework.styling import cased_outline, draw_in_levels, set_aliases
from .analysis import graduate
from .trees import TREE_ALIASES

_ALIASES = {
    "status": tr("Status"),
    "reason": tr("Reason"),
    "growth": tr("Height growth (m)"),
    "growth_sd": tr("Noise of the growth (m)"),
    "height_was": tr("Earlier height (m)"),
    "height_now": tr("Later height (m)"),
    "crown_loss": tr("Crown lost (%)"),
    "shift_x": tr("Shift east (m)"),
    "shift_y": tr("Shift north (m)"),
    "change_m3": tr("Change in volume (m³)"),
    "change_kgc": tr("Change in carbon (kg)"),
}
# Standing trees are mere outlines, so that the changes stand out.
_FILL_ALPHA = 190
# Greys, so that every colour on the map is a tree's.
_LOSSES = ("#ffffff", "#202020")


def trees(layer: QgsVectorLayer) -> None:
    categories = []
    for status, (label, colour) in FATES.items():
        fill, is_standing = QColor(colour), status == "standing"
        fill.setAlpha(20 if is_standing else _FILL_ALPHA)
        symbol = cased_outline(
            colour if is_standing else "white", 0.14 if is_standing else 0.3, shrinks=True
        )
        symbol.symbolLayer(0).setFillColor(fill)
        categories.append(QgsRendererCategory(status, symbol, label))
    draw_in_levels(layer, QgsCategorizedSymbolRenderer("status", categories))
    words = QgsEditorWidgetSetup("ValueMap", {"map": [{text: x} for x, text in REASONS.items()]})
    layer.setEditorWidgetSetup(layer.fields().indexOf("reason"), words)
    set_aliases(layer, {**TREE_ALIASES, **_ALIASES})


def stands(layer: QgsVectorLayer) -> None:
    if "lost_m3_ha" in layer.fields().names():
        graduate(layer, "lost_m3_ha", *_LOSSES, tr("m³/ha lost"))
    else:
        graduate(layer, "lost_pct", *_LOSSES, tr("% of trees lost"))
    layer.setOpacity(0.45)
    set_aliases(layer, {"cell_id": tr("Cell"), **STAND_CHANGES})
