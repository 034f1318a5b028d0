"""The style of crowns with a species."""

from __future__ import annotations

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsRendererCategory,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ...core.settings.analysis import DEAD, LABEL_FIELD, WORTH_FIELD
from ...core.text import tr
from ...core.words.species import DEAD_COLOUR, species_colours
from ..framework.styling import cased_outline, draw_in_levels, set_aliases
from .trees import TREE_ALIASES

_ALIASES = {
    "species": tr("Species"),
    "p_species": tr("Chance of that species (0 to 1)"),
    "p_dead": tr("Chance of being dead (0 to 1)"),
    WORTH_FIELD: tr("Worth labelling (0 to 1)"),
    LABEL_FIELD: tr("Species set by hand"),
}


def classified_crowns(layer: QgsVectorLayer) -> None:
    """Outlines with a faint fill, so that an orthophoto shows through."""
    names = [x for x in layer.uniqueValues(layer.fields().indexOf("species")) if x]
    classes = [(name, name, colour) for name, colour in species_colours(names).items()]
    # The category without a value takes all others.
    classes += [(DEAD, tr("Likely dead"), DEAD_COLOUR), ("", tr("Other crowns"), "#c8c8c8")]
    categories = []
    for value, label, colour in classes:
        # By its pattern, a dead tree stands out for those who cannot see red.
        pattern, alpha = ("diagonal_x", 255) if value == DEAD else ("solid", 90)
        symbol, fill = cased_outline(colour, 0.32, pattern=pattern, shrinks=True), QColor(colour)
        fill.setAlpha(alpha)
        symbol.symbolLayer(0).setFillColor(fill)
        categories.append(QgsRendererCategory(value, symbol, label))
    shown = f"""if("p_dead" > 0.5, '{DEAD}', "species")"""
    draw_in_levels(layer, QgsCategorizedSymbolRenderer(shown, categories))
    set_aliases(layer, {**TREE_ALIASES, **_ALIASES})
