"""Styles of canopy layers and 3D crowns."""

from __future__ import annotations

from qgis.core import (
    Qgis,
    QgsAbstract3DSymbol,
    QgsFeatureRequest,
    QgsFillSymbol,
    QgsProperty,
    QgsPropertyCollection,
    QgsSingleSymbolRenderer,
    QgsSymbolLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ...core.settings.structure import STRUCTURE_LABELS
from ...core.text import tr
from ..framework.styling import categorise, set_aliases
from .trees import TREE_ALIASES, top_symbol

_STRUCTURE_COLOURS = ("#ece7d5", "#e6b422", "#56a0e0", "#14503a")
_CELL_ALIASES = {
    "cell_id": tr("Cell"),
    "layer_count": tr("Layers"),
    "structure": tr("Structure"),
    "overlap": tr("Overlap of layers (0 to 1)"),
    "scanned": tr("Share with points (0 to 1)"),
}
_LAYER_ALIASES = {
    "min": tr("Layer {number} from (m)"),
    "max": tr("Layer {number} to (m)"),
    "cover": tr("Layer {number} cover (0 to 1)"),
}
_CROWN_ALIASES = {
    **TREE_ALIASES,
    "crown_base": tr("Crown base (m)"),
    "crown_length": tr("Crown length (m)"),
    "max_diameter": tr("Largest diameter (m)"),
    "widest_height": tr("Height of the largest diameter (m)"),
    "volume": tr("Crown volume (m³)"),
    "overtopped": tr("Overtopped"),
    "point_count": tr("Points"),
    "level": tr("Level"),
    "height_min": tr("From height (m)"),
    "height_max": tr("To height (m)"),
}
# Greens that differ between neighbours, and blue for the trees beneath them.
_TREE_COLOUR = 'color_hsv(75 + ("tree_id" * 37) % 80, 60, 50 + ("tree_id" * 13) % 35)'
_COVERED_COLOUR, _FREE_COLOUR = "#3d8fe0", "#4c9a52"


def layers(layer: QgsVectorLayer) -> None:
    looks = zip(STRUCTURE_LABELS.values(), _STRUCTURE_COLOURS)
    categorise(layer, "structure", dict(zip(STRUCTURE_LABELS, looks)))
    layer.setOpacity(0.75)
    numbered = {
        f"layer{number}_{name}": alias.format(number=number)
        for number in range(1, len(layer.fields()))
        for name, alias in _LAYER_ALIASES.items()
    }
    set_aliases(layer, {**_CELL_ALIASES, **numbered})


def tops(layer: QgsVectorLayer) -> None:
    looks = (tr("In the open"), "#d7191c"), (tr("Overtopped"), "#2c7bb6")
    # Formats differ in how they keep true and false.
    categorise(layer, 'if("overtopped", 1, 0)', dict(enumerate(looks)))
    for number, (_, colour) in enumerate(looks):
        layer.renderer().updateCategorySymbol(number, top_symbol(colour))
    set_aliases(layer, _CROWN_ALIASES)


def slices(layer: QgsVectorLayer) -> None:
    _fill(layer, _TREE_COLOUR, "height_max", {"outline_color": "0,0,0,90", "outline_width": "0.1"})


def models(layer: QgsVectorLayer) -> None:
    colour = f"if(\"overtopped\", '{_COVERED_COLOUR}', {_TREE_COLOUR})"
    _fill(layer, colour, "height", {"outline_style": "no"})
    _show_in_3d(layer)


def _fill(layer: QgsVectorLayer, colour: str, height_field: str, outline: dict[str, str]) -> None:
    """Coloured by an expression, with the higher features drawn over the lower."""
    symbol = QgsFillSymbol.createSimple({"color": _FREE_COLOUR, **outline})
    symbol.symbolLayer(0).setDataDefinedProperty(
        QgsSymbolLayer.Property.PropertyFillColor, QgsProperty.fromExpression(colour)
    )
    renderer = QgsSingleSymbolRenderer(symbol)
    renderer.setOrderBy(QgsFeatureRequest.OrderBy([QgsFeatureRequest.OrderByClause(height_field)]))
    renderer.setOrderByEnabled(True)
    layer.setRenderer(renderer)
    set_aliases(layer, _CROWN_ALIASES)


def _show_in_3d(layer: QgsVectorLayer) -> None:
    try:
        from qgis import _3d
    except ImportError:  # QGIS can be built without its 3D view.
        return
    # Later versions of QGIS moved this enum.
    if hasattr(Qgis, "AltitudeClamping"):
        on_terrain = Qgis.AltitudeClamping.Relative
    else:
        on_terrain = _3d.Qgs3DTypes.AltitudeClamping.AltClampRelative
    # The models hold true elevations, but a new 3D view has flat terrain at 0 and looks at that.
    lowered = QgsPropertyCollection()
    lowered.setProperty(
        QgsAbstract3DSymbol.Property.PropertyHeight,
        QgsProperty.fromExpression('-coalesce("ground_elevation", 0)'),
    )
    root = _3d.QgsRuleBased3DRenderer.Rule(None)
    for condition, label, colour in (
        ('NOT "overtopped"', tr("In the open"), _FREE_COLOUR),
        ('"overtopped"', tr("Overtopped"), _COVERED_COLOUR),
    ):
        material = _3d.QgsPhongMaterialSettings()
        material.setDiffuse(QColor(colour))
        material.setAmbient(QColor(colour).darker(250))
        material.setSpecular(QColor("black"))
        symbol = _3d.QgsPolygon3DSymbol()
        symbol.setAltitudeClamping(on_terrain)
        symbol.setDataDefinedProperties(lowered)
        # They also renamed this setter.
        (getattr(symbol, "setMaterialSettings", None) or symbol.setMaterial)(material)
        root.appendChild(_3d.QgsRuleBased3DRenderer.Rule(symbol, condition, label))
    renderer = _3d.QgsRuleBased3DRenderer(root)
    renderer.setLayer(layer)
    layer.setRenderer3D(renderer)
