"""Styles of field plots, cloud metrics, estimated trees and inventories."""

from __future__ import annotations

from qgis.core import QgsRasterLayer, QgsVectorLayer

from ...core.text import tr
from ...core.words.quantities import STAND_TITLES, TITLES, with_ends
from ..framework.styling import colour_ramp, set_aliases, value_range
from .analysis import graduate
from .trees import TREE_ALIASES

_GREENS = ("#f7fcb9", "#78c679", "#00632f")
#: The quantity that colours a result, if the plots have it, and its unit.
_SHOWN = {
    "volume_ha": "m³/ha",
    "basal_area": "m²/ha",
    "biomass_ha": "t/ha",
    "carbon_ha": "t/ha",
    "stems_ha": tr("stems/ha"),
}
_PLOT_ALIASES = {
    "tree_count": tr("Trees"),
    "lorey_height": tr("Mean height by basal area (m)"),
    "set_aside": tr("Set aside"),
    "shift_east": tr("Estimated shift, east (m)"),
    "shift_north": tr("Estimated shift, north (m)"),
    "shift_sure_pct": tr("Sureness of the shift (%)"),
    "shifted": tr("Was shifted"),
}
_TREE_ALIASES = {
    **with_ends(
        {
            "dbh_cm": tr("DBH (cm)"),
            "volume_m3": tr("Volume (m³)"),
            "biomass_kg": tr("Biomass (kg)"),
            "carbon_kg": tr("Carbon (kg)"),
        }
    ),
    "stems_ha": tr("Stems per hectare that it stands for"),
    "height_filled": tr("Height from the curve"),
    "unlike_field": tr("Lower or taller than the field trees"),
}
_METRIC_ALIASES = {
    "points": tr("Returns"),
    "pulses": tr("First returns"),
    "cover_pct": tr("First returns in the canopy (%)"),
    "above_pct": tr("Returns in the canopy (%)"),
    "h_max": tr("Highest return (m)"),
    "h_mean": tr("Mean height (m)"),
    "h_sd": tr("Standard deviation (m)"),
    "h_skew": tr("Skewness"),
    "h_kurt": tr("Kurtosis"),
    "h_first": tr("Mean height of first returns (m)"),
}


def shown_quantity(layer: QgsVectorLayer) -> str:
    highest = {name: layer.maximumValue(layer.fields().indexOf(name)) for name in _SHOWN}
    return next((name for name in _SHOWN if isinstance(highest[name], float)), "stems_ha")


def stands(layer: QgsVectorLayer) -> None:
    name = shown_quantity(layer)
    graduate(layer, name, _GREENS[0], _GREENS[-1], _SHOWN[name])
    set_aliases(layer, STAND_TITLES)


def table(layer: QgsVectorLayer) -> None:
    set_aliases(layer, {**_TREE_ALIASES, **TITLES, "mapped_pct": tr("Seen from above (%)")})


def plots(layer: QgsVectorLayer) -> None:
    stands(layer)
    set_aliases(layer, _PLOT_ALIASES)


def trees(layer: QgsVectorLayer) -> None:
    graduate(layer, "dbh_cm", "#fee391", "#8c2d04", "cm")
    set_aliases(layer, {**TREE_ALIASES, **_TREE_ALIASES})


def metrics(layer: QgsVectorLayer) -> None:
    graduate(layer, "p95", _GREENS[0], _GREENS[-1], "m (p95)")
    set_aliases(layer, _METRIC_ALIASES)


def metrics_raster(layer: QgsRasterLayer) -> None:
    bands = range(1, layer.bandCount() + 1)
    band = next((number for number in bands if "p95" in layer.bandName(number)), 1)
    colour_ramp(layer, 0, max(value_range(layer, band)[1], 1), _GREENS, "m", band)


def stock_map(layer: QgsRasterLayer) -> None:
    for name, unit in _SHOWN.items():
        band = list(TITLES).index(name) + 1
        if (highest := value_range(layer, band)[1]) > 0:
            colour_ramp(layer, 0, highest, _GREENS, unit, band)
            return
