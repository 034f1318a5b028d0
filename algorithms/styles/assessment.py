"""Styles of an assessment's layers."""

from __future__ import annotations

from qgis.core import QgsLineSymbol, QgsSingleSymbolRenderer, QgsVectorLayer

from ...core.text import tr
from ...core.words.legend import CLASSES, STATUSES
from ..framework.styling import cased_outline, categorise, draw_in_levels, set_aliases
from .trees import TREE_ALIASES

_ALIASES = {
    "status": tr("Result"),
    "ref_id": tr("Reference tree"),
    "det_id": tr("Detected tree"),
    "ref_height": tr("Reference height (m)"),
    "det_height": tr("Detected height (m)"),
    "ref_dbh_cm": tr("Reference DBH (cm)"),
    "dbh_cm": tr("DBH (cm)"),
    "distance": tr("Distance (m)"),
    "east_error": tr("Error east (m)"),
    "north_error": tr("Error north (m)"),
    "height_error": tr("Height error (m)"),
    "radius_error": tr("Crown radius error (m)"),
    "dbh_error": tr("DBH error (cm)"),
    "class": tr("How well the crown is outlined"),
    "near_id": tr("Compared detection"),
    "relation": tr("How the crowns lie to each other"),
    "strength": tr("Weak or strong overlap"),
    "overlap_factor": tr("Overlap factor (OF)"),
    "aof": tr("Advanced overlap factor (AOF)"),
    "area_compl": tr("Area completeness: share of the reference crown that is detected"),
    "area_corr": tr("Area correctness: share of the detected crown inside the reference"),
    "iou": tr("Intersection over union"),
    "wd": tr("Weighted distance (WD)"),
    "wdo": tr("Weighted distance and overlap (WDO)"),
}
_CROWN_OPACITY = 0.6


def matches(layer: QgsVectorLayer) -> None:
    """Crowns by their delineation class, points by their status."""
    if any(layer.uniqueValues(layer.fields().indexOf("class"))):
        categorise(layer, "class", dict([*CLASSES.items(), ("", STATUSES["ignored"])]))
        layer.setOpacity(_CROWN_OPACITY)
    else:
        categorise(layer, "status", dict(STATUSES.items()))
    set_aliases(layer, _ALIASES)


def links(layer: QgsVectorLayer) -> None:
    look = {"color": STATUSES["matched"][1], "width": "0.5", "capstyle": "round"}
    layer.setRenderer(QgsSingleSymbolRenderer(QgsLineSymbol.createSimple(look)))
    set_aliases(layer, _ALIASES)


def reference_crowns(layer: QgsVectorLayer) -> None:
    draw_in_levels(layer, cased_outline(CLASSES["satisfactory"][1], 0.3, shrinks=True))
    set_aliases(layer, {**TREE_ALIASES, **_ALIASES})
