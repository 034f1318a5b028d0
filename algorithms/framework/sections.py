"""The titled sections of the advanced parameters, the same in every dialog and its help page."""

from __future__ import annotations

from collections.abc import Iterable
from enum import Enum

from qgis.core import QgsProcessingParameterDefinition as Parameter

from ...core.text import tr
from .form import methods_using, settings_of


class Section(Enum):
    DATA = tr("More data")
    METHOD = tr("Method and fine tuning")
    PLOTS = tr("Size and layout of the plots")
    COLUMNS = tr("Columns of the sheets")
    CODES = tr("Units and codes of the sheets")
    EQUATIONS = tr("Equations and products")
    REPORT = tr("Report and map")
    SCAN = tr("Ground, units and CRS")
    LARGE = tr("Large surveys")


_BY_NAME = {
    Section.METHOD: "SETTINGS PLOT_ERROR SEED",
    Section.PLOTS: "RADIUS NESTED_RADII BAF SHIFT_PLOTS",
    Section.COLUMNS: "IGNORED_FIELDS",
    Section.CODES: "SPECIES_TABLE TABLE_CRS",
    Section.EQUATIONS: "EQUATIONS PRODUCTS WITH_ROOTS",
    Section.REPORT: "GROUP_FIELD",
    Section.SCAN: "CRS HEIGHT_UNIT SHIFT_TERRAIN GROUND_CLASSES GROUND IMAGE_BANDS",
    Section.LARGE: "WORK_FOLDER NEAR_STANDS",
}
_BY_SETTINGS = {
    "PlotSettings": Section.CODES,
    "ShiftSettings": Section.PLOTS,
    "PlanSettings": Section.PLOTS,
    "EquationSettings": Section.EQUATIONS,
    "InventorySettings": Section.REPORT,
    "ChmSettings": Section.SCAN,
    "RunOptions": Section.LARGE,
}


def is_advanced(parameter: Parameter) -> bool:
    return bool(parameter.flags() & Parameter.Flag.FlagAdvanced) and not parameter.isDestination()


def in_sections(parameters: Iterable[Parameter]) -> dict[Section, list[Parameter]]:
    """The advanced ones. Sections without any are left out."""
    found = [(_section_of(each), each) for each in parameters if is_advanced(each)]
    members = {section: [each for own, each in found if own is section] for section in Section}
    return {section: some for section, some in members.items() if some}


def _section_of(parameter: Parameter) -> Section:
    name, kind = parameter.name(), settings_of(parameter)
    if methods_using(parameter) is not None:
        return Section.METHOD
    if kind == "PlotSettings":
        # Where the plots are not the main matter, their settings have this prefix.
        name = name.removeprefix("PLOT_")
        if name == "MIN_DBH":
            return Section.PLOTS
    for section, names in _BY_NAME.items():
        if name in names.split():
            return section
    if parameter.name().endswith("_FIELD"):
        return Section.COLUMNS
    if parameter.type() in ("raster", "source", "crownwise_points"):
        return Section.DATA
    return _BY_SETTINGS.get(kind, Section.METHOD)
