"""The names and units of an inventory's quantities."""

from __future__ import annotations

from ..text import tr

TITLES = {
    "stems_ha": tr("Stems per hectare"),
    "basal_area": tr("Basal area (m²/ha)"),
    "volume_ha": tr("Volume (m³/ha)"),
    "biomass_ha": tr("Biomass (t/ha)"),
    "carbon_ha": tr("Carbon (t/ha)"),
}
#: The field and the title of each quantity's total.
TOTALS = {
    "stems_ha": ("stems_total", tr("Stems")),
    "basal_area": ("basal_total", tr("Basal area (m²)")),
    "volume_ha": ("volume_total", tr("Volume (m³)")),
    "biomass_ha": ("biomass_total", tr("Biomass (t)")),
    "carbon_ha": ("carbon_total", tr("Carbon (t)")),
}
ENDS = ("", "_low", "_high")


def with_ends(titles: dict[str, str]) -> dict[str, str]:
    """Each field's title, and those of the ends of its interval."""
    forms = "{name}", tr("{name}, from"), tr("{name}, to")
    return {
        field + end: form.format(name=title)
        for field, title in titles.items()
        for end, form in zip(ENDS, forms)
    }


STAND_TITLES = {
    "area_ha": tr("Area (ha)"),
    "scanned_ha": tr("Scanned area (ha)"),
    **with_ends(TITLES),
    "qmd_cm": tr("Quadratic mean DBH (cm)"),
    **with_ends(dict(TOTALS.values())),
    "unlike_pct": tr("Land unlike any plot (%)"),
    "unlike_plots": tr("Much of it is unlike any plot"),
    "dead_stems": tr("Standing dead trees (1/ha)"),
    "dead_volume": tr("Standing dead wood (m³/ha)"),
    "counted_ha": tr("Area in the totals (ha)"),
    "top_height": tr("Top height (m)"),
    "mean_dbh_cm": tr("Mean DBH (cm)"),
    "main_species": tr("Main species"),
    "conifer_pct": tr("Conifers (% of basal area)"),
    "timber_ha": tr("Merchantable volume (m³/ha)"),
    "value_ha": f"{tr('Value')} ({tr('per ha')})",
    "value_total": tr("Value"),
}
#: Fields by which people name their stands, most telling first.
STAND_NAMES = ("standid", "stand", "name", "compartment", "bestand", "abteilung", "plotid", "id")
