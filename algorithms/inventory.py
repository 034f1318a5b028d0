"""Forest inventory: stand values from a survey and field plots."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Any

from ..core import workflows
from ..core.settings.inventory import EquationSettings, InventorySettings, ShiftSettings
from ..core.text import tr
from ..core.words.quantities import TITLES
from .framework import plots
from .framework.base import Algorithm, Group
from .framework.call import Call
from .framework.form import Form
from .styles import inventory as styles
from .styles.inventory_layout import check_pdf, print_inventory

_ERRORS = {
    "RMSE": tr("{name}: cross-validated RMSE (%)"),
    "BIAS": tr("{name}: cross-validated bias (%)"),
    "COVERAGE": tr("{name}: plots in their interval (%)"),
}


class ForestInventory(Algorithm):
    title = tr("Forest inventory")
    section = Group.START
    either = ("INPUT", "CHM")
    unguessed = ("PLOTS", "FIELD_TREES")
    help = (
        tr(
            "Estimates stems, basal area, volume, biomass and carbon for each stand, per hectare "
            "and in total, with 90 % intervals."
        ),
        tr(
            "Choose a survey, your field plots with their trees, and your stands. The plots "
            "correct for the trees that the scan cannot see. You need at least 12; 30 or more, "
            "in all kinds of stand, are much better."
        ),
        tr(
            "The report shows how well plots are predicted when they are left out. If the plots "
            'have a column "cluster", whole clusters are left out. Land unlike any plot is flagged.'
        ),
        tr(
            'Sheets are read as in "Field plots". Without field trees, the plots need columns '
            "such as stems_ha, basal_area and volume_ha."
        ),
    )

    def define(self, form: Form) -> None:
        form.points(optional=True)
        instead = tr("A raster of heights above the ground, if you have no point cloud.")
        form.raster("CHM", tr("Or a canopy height model"), True, instead)
        plots.add_plots(form)
        plots.add_field_trees(form, optional=True)
        help = tr("Without them, all scanned land is one stand.")
        form.vector("STANDS", tr("Stands"), "polygon", optional=True, help=help)
        form.dtm()
        plots.add_equations(form)
        form.file(
            "SETTINGS",
            tr("Settings file"),
            tr("Settings files") + " (*.json)",
            tr("Settings that were calibrated on your own field plots."),
        )
        plots.add_plot_settings(form)
        form.settings(InventorySettings)
        form.settings(ShiftSettings)
        form.settings(EquationSettings, advanced=True)
        form.run_options()
        form.vector_output("OUTPUT", tr("Stand inventory"), "polygon")
        help = tr("A GeoTIFF with a band for each value per hectare, and one for unlike land.")
        form.raster_output("MAP", tr("Inventory map"), True, help=help)
        help = tr("The trees that can be seen from above, with DBH, volume and carbon.")
        form.vector_output("TREES", tr("Estimated trees"), "point", True, False, help)
        help = tr("The stands, their diameter classes, the plots and the errors.")
        form.file_output(
            "WORKBOOK", tr("Workbook"), tr("Excel files") + " (*.xlsx)", True, help=help
        )
        form.report(tr("Inventory report"))
        help = tr("A map with legend and scale bar, and the table of stands, on A4.")
        form.file_output(
            "LAYOUT", tr("Map to print"), tr("PDF files") + " (*.pdf)", True, False, help
        )
        form.number_output("STAND_COUNT", tr("Number of stands"))
        form.number_output("PLOT_COUNT", tr("Number of plots"))
        for quantity, title in TITLES.items():
            for error, label in _ERRORS.items():
                form.number_output(f"{quantity.upper()}_{error}", label.format(name=title))

    def execute(self, call: Call) -> dict[str, Any]:
        if pdf := call.file_output("LAYOUT"):
            check_pdf(pdf)
            call.after_layers.append(partial(print_inventory, pdf))
        settings = replace(
            call.settings(InventorySettings()),
            plots=plots.plot_settings(call),
            shift=call.settings(ShiftSettings()),
            equations=call.settings(EquationSettings()),
        )
        result = workflows.make_inventory(
            points=call.points(),
            chm=call.raster("CHM"),
            dtm=call.raster("DTM"),
            plots=call.tree_layer("PLOTS"),
            field_trees=call.trees("FIELD_TREES").source,
            stands=call.vector("STANDS"),
            equations=call.file("EQUATIONS"),
            output=call.vector_output("OUTPUT", styles.stands),
            raster=call.raster_output("MAP", styles.stock_map),
            trees=call.vector_output("TREES", styles.trees),
            workbook=call.file_output("WORKBOOK"),
            report=call.file_output("REPORT"),
            settings=settings,
            map_settings=call.file("SETTINGS"),
            options=call.options(),
            feedback=call.feedback,
        )
        errors = {
            f"{name.upper()}_{error}": getattr(result.accuracy.get(name), error.lower(), None)
            for name in TITLES
            for error in _ERRORS
        }
        return {"STAND_COUNT": result.stand_count, "PLOT_COUNT": result.plot_count, **errors}
