"""Styles of the canopy mask and its curvature."""

from __future__ import annotations

from qgis.core import QgsPalettedRasterRenderer, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtGui import QColor

from ...core.text import tr
from ..framework.styling import categorise, colour_ramp, set_aliases, value_range

_CLASSES: dict[object, tuple[str, str]] = {
    "canopy": (tr("Canopy"), "#38864a"),
    "gap": (tr("Gap"), "#f2d675"),
}
_PATCH_ALIASES = {
    "patch_id": tr("Patch"),
    "class": tr("Class"),
    "area": tr("Area (m²)"),
    "mean_height": tr("Mean height (m)"),
    "is_cut": tr("Continues in another polygon"),
}


def patches(layer: QgsVectorLayer) -> None:
    categorise(layer, "class", _CLASSES)
    layer.setOpacity(0.7)
    set_aliases(layer, _PATCH_ALIASES)


def mask(layer: QgsRasterLayer) -> None:
    classes = [
        QgsPalettedRasterRenderer.Class(value, QColor(colour), label)
        for value, (label, colour) in enumerate(_CLASSES.values(), 1)
    ]
    layer.setRenderer(QgsPalettedRasterRenderer(layer.dataProvider(), 1, classes))


def curvature(layer: QgsRasterLayer) -> None:
    # Walls curve far more than crowns do, so the extremes would leave the map white.
    most = max(*map(abs, value_range(layer)), 0.1) / 2
    colour_ramp(layer, -most, most, ("#b2182b", "#f7f7f7", "#2166ac"))
