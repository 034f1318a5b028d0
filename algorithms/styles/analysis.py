"""Styles of measured crowns, zones and differences."""

from __future__ import annotations

from qgis.core import (
    QgsClassificationEqualInterval,
    QgsFillSymbol,
    QgsGradientColorRamp,
    QgsGraduatedSymbolRenderer,
    QgsRasterLayer,
    QgsRendererRange,
    QgsSymbol,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ...core.settings.surface import FilterSettings
from ...core.text import tr
from ..framework.styling import categorise, colour_ramp, set_aliases, value_range
from .trees import TREE_ALIASES

_ZONE_ALIASES = {"cell_id": tr("Cell"), "data_area": tr("Area with data (m²)")}
_CROWN_ALIASES = {
    "max_height": tr("Highest cell (m)"),
    "min_height": tr("Lowest cell (m)"),
    "mean_height": tr("Mean height (m)"),
    "peak": tr("Peak above the mean (m)"),
    "valley": tr("Valley below the mean (m)"),
    "range": tr("Height range (m)"),
    "border_mean": tr("Mean of the inner border (m)"),
    "relief": tr("Top above the border (m)"),
    "qf": tr("Quasi flatness, QF (m/m²)"),
    "mqf": tr("Mean quasi flatness, MQF (m/m²)"),
    "filt_mean": tr("Mean after a mean filter (m)"),
    "filt_median": tr("Mean after a median filter (m)"),
    "filt_min": tr("Mean after a minimum filter (m)"),
    "filt_max": tr("Mean after a maximum filter (m)"),
    "std": tr("Standard deviation, STD (m)"),
    "nhv": tr("Normalised height variation, NHV (m)"),
    "rfstd": tr("Fine roughness (m)"),
    "conifer_score": tr("Conifer score (0 to 1)"),
    "leaf_type": tr("Leaf type"),
}
_ROUGHNESS_ALIASES = {
    "mean": tr("Mean height (m)"),
    "ra": tr("Mean deviation, Ra (m)"),
    "rq": tr("Standard deviation, Rq (m)"),
    "rsk": tr("Skewness, Rsk"),
    "rku": tr("Kurtosis, Rku"),
    "rfstd": tr("Fine roughness (m)"),
    "rfstd_end": tr("Fine roughness without pits and spikes (m)"),
    "passes": tr("Filter passes until the roughness settles"),
}
_COMPARISON_ALIASES = {
    "min": tr("Lowest difference (m)"),
    "max": tr("Highest difference (m)"),
    "range": tr("Range of the differences (m)"),
    "mean": tr("Mean difference (m)"),
    "std": tr("Standard deviation (m)"),
    "median": tr("Median difference (m)"),
    "majority": tr("Commonest difference (m)"),
    "minority": tr("Rarest difference (m)"),
    "mean_abs": tr("Mean absolute difference (m)"),
    "rmse": tr("Root mean square difference (m)"),
}
_STAND_ALIASES = {
    "area_ha": tr("Area (ha)"),
    "tree_count": tr("Trees"),
    "stems_ha": tr("Stems per hectare"),
    "mean_height": tr("Mean height (m)"),
    "top_height": tr("Top height (m)"),
    "max_height": tr("Tallest tree (m)"),
    "conifer_pct": tr("Conifers (% of stems)"),
    "cover_pct": tr("Crown cover (%)"),
    "dbh_count": tr("Trees with a DBH"),
    "qmd_cm": tr("Quadratic mean DBH (cm)"),
    "basal_area": tr("Basal area (m²/ha)"),
    "sdi": tr("Stand density index (stems/ha)"),
    "at_edge": tr("Reaches beyond the mapped trees"),
}
_DIVERGING = ("#b2182b", "#ef8a62", "#f7f7f7", "#67a9cf", "#2166ac")
_CLASSES = 5


def measured_crowns(layer: QgsVectorLayer) -> None:
    classes: dict[object, tuple[str, str]] = {
        "conifer": (tr("Conifer"), "#1464a5"),
        "broadleaf": (tr("Broadleaf"), "#f2b134"),
        "": (tr("Not measured"), "#bbbbbb"),
    }
    categorise(layer, "leaf_type", classes)
    layer.setOpacity(0.7)
    set_aliases(layer, {**TREE_ALIASES, **_ZONE_ALIASES, **_CROWN_ALIASES})


def roughness(layer: QgsVectorLayer) -> None:
    graduate(layer, "rq", "#fff7bc", "#993404", "m (Rq)")
    label = tr("Fine roughness after filter pass {number} (m)")
    passes = range(1, FilterSettings.max_passes + 1)
    by_pass = {f"rfstd_{number}": label.format(number=number) for number in passes}
    set_aliases(layer, {**_ZONE_ALIASES, **_ROUGHNESS_ALIASES, **by_pass})


def stands(layer: QgsVectorLayer) -> None:
    graduate(layer, "stems_ha", "#f7fcb9", "#00632f", tr("stems/ha"))
    set_aliases(layer, {**_ZONE_ALIASES, **_STAND_ALIASES})


def difference(layer: QgsRasterLayer) -> None:
    reach = max(*map(abs, value_range(layer)), 0.1)
    colour_ramp(layer, -reach, reach, _DIVERGING, "m")


def compared_zones(layer: QgsVectorLayer) -> None:
    """Classes around zero, so that the colour tells the sign."""
    index = layer.fields().indexOf("mean")
    ends = (layer.minimumValue(index), layer.maximumValue(index))
    reach = max([0.1, *(abs(end) for end in ends if isinstance(end, float))])
    limits = [reach * (2 * step / _CLASSES - 1) for step in range(_CLASSES + 1)]
    ranges = [
        QgsRendererRange(low, high, _fill(colour), f"{low:.2f} … {high:.2f}")
        for low, high, colour in zip(limits, limits[1:], _DIVERGING)
    ]
    layer.setRenderer(QgsGraduatedSymbolRenderer("mean", ranges))
    layer.setOpacity(0.6)
    set_aliases(layer, {**_ZONE_ALIASES, **_COMPARISON_ALIASES})


def _fill(colour: str) -> QgsFillSymbol:
    look = {"color": colour, "outline_color": "#555555", "outline_width": "0.1"}
    return QgsFillSymbol.createSimple(look)


def graduate(layer: QgsVectorLayer, field: str, low: str, high: str, unit: str) -> None:
    renderer = QgsGraduatedSymbolRenderer(field)
    symbol = QgsSymbol.defaultSymbol(layer.geometryType())
    renderer.setSourceSymbol(_fill(low) if isinstance(symbol, QgsFillSymbol) else symbol)
    renderer.setSourceColorRamp(QgsGradientColorRamp(QColor(low), QColor(high)))
    method = QgsClassificationEqualInterval()
    method.setLabelPrecision(1)
    method.setLabelFormat(f"%1 … %2 {unit}")
    renderer.setClassificationMethod(method)
    # A single stand would get five classes that all read the same.
    index = layer.fields().indexOf(field)
    is_level = index >= 0 and layer.minimumValue(index) == layer.maximumValue(index)
    renderer.updateClasses(layer, 1 if is_level else _CLASSES)
    layer.setRenderer(renderer)
    layer.setOpacity(0.8)
