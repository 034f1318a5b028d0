"""Field plots and their trees, which several algorithms take in the same way."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

from qgis.core import QgsProcessingParameterCrs

from ...core.settings.inventory import PlotSettings
from ...core.text import tr
from .call import Call
from .form import Form

_SHEETS = tr("Field sheets") + " (*.csv *.xlsx *.ods *.txt)"


def add_plots(form: Form, optional: bool = False, help: str = "") -> None:
    usual = tr("Polygons, or centres with a radius: a layer, or a CSV or XLSX table with x and y.")
    form.trees("PLOTS", tr("Field plots"), help or usual, optional)


def add_field_trees(form: Form, optional: bool = False) -> None:
    help = tr(
        "A layer or a sheet with the DBH of each tree, and its x and y or its bearing and "
        "distance. A folder with a sheet named after each plot works too."
    )
    form.trees("FIELD_TREES", tr("Field trees"), help, optional)


def add_equations(form: Form) -> None:
    form.file(
        "EQUATIONS",
        tr("Your own volume and biomass equations"),
        _SHEETS,
        tr("A table with the columns species, quantity, a, b and c, for a · DBH^b · height^c."),
    )


def add_products(form: Form) -> None:
    help = tr("A table with the columns product, species, top_diameter, log_length and price.")
    form.file("PRODUCTS", tr("Your products and prices"), _SHEETS, help)


def add_plot_settings(form: Form, skip: Collection[str] = (), advanced: bool = False) -> None:
    form.settings(PlotSettings, skip=skip, advanced=advanced)
    help = tr("A table with the columns codes, latin and leaf_type, for names that are not known.")
    form.file("SPECIES_TABLE", tr("Your own species"), _SHEETS, help)
    form.advance("SPECIES_TABLE")
    form.add(
        QgsProcessingParameterCrs("TABLE_CRS", tr("CRS of the tables"), optional=True),
        tr("Needed only if it differs from that of the other input."),
        advanced=True,
    )


def plot_settings(call: Call) -> PlotSettings:
    """With the columns and the CRS from the dialog, or else from the loaded tables."""
    settings, plots, trees = (
        call.settings(PlotSettings()),
        *map(call.trees, ("PLOTS", "FIELD_TREES")),
    )
    return replace(
        settings,
        x_field=settings.x_field or trees.x_field,
        y_field=settings.y_field or trees.y_field,
        table_crs=call.crs("TABLE_CRS") or trees.crs or plots.crs,
        species_table=call.file("SPECIES_TABLE") or "",
    )


def add_problems(form: Form) -> None:
    help = tr("A row for each doubtful value, with its sheet and line, and what was done about it.")
    form.vector_output("PROBLEMS", tr("Problems"), "table", optional=True, help=help)
    form.number_output("PROBLEM_COUNT", tr("Number of doubtful values"))
