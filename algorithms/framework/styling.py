"""Applying a style when a result loads, and the parts that styles are made of."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from qgis.core import (
    QgsBasicNumericFormat,
    QgsCategorizedSymbolRenderer,
    QgsColorRampLegendNodeSettings,
    QgsColorRampShader,
    QgsFeatureRenderer,
    QgsFillSymbol,
    QgsMapLayer,
    QgsPalLayerSettings,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProperty,
    QgsRasterLayer,
    QgsRasterShader,
    QgsRendererCategory,
    QgsSimpleFillSymbolLayer,
    QgsSingleBandPseudoColorRenderer,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsSymbolLayer,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor

from .keeping import mark_as_result
from .sinks import real_crs
from .stacking import stack

Style = Callable[[QgsMapLayer], None]

CASING = "#1a1a1a"
_SAMPLED_CELLS = 250_000


class _Styler(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, style: Style | None) -> None:
        super().__init__()
        self._style = style

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        if layer.crs().isValid() and not real_crs(layer).isValid():
            layer.setCrs(real_crs(layer))
        mark_as_result(layer)
        if self._style is not None:
            self._style(layer)
        if layer.project() is not None:
            stack(layer, layer.project())
        layer.triggerRepaint()


# QGIS keeps no reference to the Python side, so without this the styles get lost at random.
_stylers: list[_Styler] = []


def style_on_load(context: QgsProcessingContext, destination: str, style: Style | None) -> None:
    if context.willLoadLayerOnCompletion(destination):
        _stylers.append(_Styler(style))
        context.layerToLoadOnCompletionDetails(destination).setPostProcessor(_stylers[-1])


def save_style(path: str, style: Style | None) -> None:
    """Store the style in a GeoPackage, so that it shows wherever the file is opened."""
    if style is not None and path.partition("|")[0].lower().endswith(".gpkg"):
        layer = QgsVectorLayer(path, "Crownwise", "ogr")
        style(layer)
        # QGIS 4 renamed it.
        save = getattr(layer, "saveStyleToDatabaseV2", None) or layer.saveStyleToDatabase
        save("Crownwise", "", True, "")


def shrinking(size: float) -> QgsProperty:
    """Millimetres up to 1:1,000 and metres beyond, or a forest would be one solid blanket.

    An expression, because sizes in metres leave the legend blank.
    """
    # QGIS takes the metres of a layer without a CRS for degrees, and so its scale means nothing.
    scale = "if(coalesce(@layer_crs, '') = '' and @map_scale > 100000, 1, coalesce(@map_scale, 1))"
    return QgsProperty.fromExpression(f"{size} * min(1, 1000 / {scale})")


def cased_outline(
    colour: str, width: float, fill: str = "0,0,0,0", pattern: str = "solid", shrinks: bool = False
) -> QgsFillSymbol:
    """A light line on a dark one, of which one shows on any background.

    Give it to `draw_in_levels`, or a neighbour's dark line covers the light one.
    """
    symbol = QgsFillSymbol.createSimple({"color": fill, "style": pattern, "outline_color": CASING})
    symbol.appendSymbolLayer(
        QgsSimpleFillSymbolLayer.create({"style": "no", "outline_color": colour})
    )
    for level, own in enumerate((round(2.2 * width, 3), width)):
        line = symbol.symbolLayer(level)
        line.setStrokeWidth(own)
        line.setRenderingPass(level)
        if shrinks:
            line.setDataDefinedProperty(QgsSymbolLayer.Property.PropertyStrokeWidth, shrinking(own))
    return symbol


def draw_in_levels(layer: QgsVectorLayer, look: QgsFeatureRenderer | QgsSymbol) -> None:
    renderer = QgsSingleSymbolRenderer(look) if isinstance(look, QgsSymbol) else look
    renderer.setUsingSymbolLevels(True)
    layer.setRenderer(renderer)


def label_with(layer: QgsVectorLayer, field: str, size: float, distance: float = 0.0) -> None:
    """Black on a white halo. `distance` sets a point's label off, in millimetres."""
    labels, text = QgsPalLayerSettings(), QgsTextFormat()
    text.setSize(size)
    halo = text.buffer()
    halo.setEnabled(True)
    text.setBuffer(halo)
    labels.fieldName, labels.dist = field, distance
    labels.setFormat(text)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)


def set_aliases(layer: QgsVectorLayer, aliases: Mapping[str, str]) -> None:
    for index, name in enumerate(layer.fields().names()):
        if name in aliases:
            layer.setFieldAlias(index, aliases[name])


def categorise(
    layer: QgsVectorLayer, field: str, classes: Mapping[object, tuple[str, str]]
) -> None:
    """`classes` maps each value to its label and colour."""
    categories = []
    for value, (label, colour) in classes.items():
        symbol = QgsSymbol.defaultSymbol(layer.geometryType())
        symbol.setColor(QColor(colour))
        categories.append(QgsRendererCategory(value, symbol, label))
    layer.setRenderer(QgsCategorizedSymbolRenderer(field, categories))


def colour_ramp(
    layer: QgsRasterLayer,
    low: float,
    high: float,
    colours: tuple[str, ...],
    unit: str = "",
    band: int = 1,
) -> None:
    ramp = QgsColorRampShader(low, high)
    legend = QgsColorRampLegendNodeSettings()
    legend.setSuffix(f" {unit}".rstrip())
    numbers = QgsBasicNumericFormat()
    numbers.setNumberDecimalPlaces(2)
    legend.setNumericFormat(numbers)
    ramp.setLegendSettings(legend)
    values = [low + (high - low) * step / (len(colours) - 1) for step in range(len(colours))]
    ramp.setColorRampItemList(
        [
            QgsColorRampShader.ColorRampItem(
                v, QColor(c), f"{v:.0f}" if abs(v) >= 100 else f"{v:.3g}"
            )
            for v, c in zip(values, colours)
        ]
    )
    ramp.setSourceColorRamp(ramp.createColorRamp())
    shader = QgsRasterShader(low, high)
    shader.setRasterShaderFunction(ramp)
    renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), band, shader)
    renderer.setClassificationMin(low)
    renderer.setClassificationMax(high)
    layer.setRenderer(renderer)


def value_range(layer: QgsRasterLayer, band: int = 1) -> tuple[float, float]:
    """Without the most extreme cells; (0, 0) for an empty raster."""
    low, high = layer.dataProvider().cumulativeCut(
        band, 0.001, 0.999, layer.extent(), _SAMPLED_CELLS
    )
    return (low, high) if low <= high else (0.0, 0.0)
