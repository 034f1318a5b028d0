"""Forest inventory: stand values from a survey and field plots."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from math import isnan
from typing import Any

from ..core import workflows
from ..core.settings.inventory import EquationSettings, InventorySettings, ShiftSettings
from ..core.text import tr
from ..core.words.quantities import TITLES, with_ends
from .framework import plots
from .framework.base import Algorithm, Group
from .framework.call import Call
from .framework.form import Form
from .styles import inventory as styles
from .styles.inventory_layout import print_inventory
from .styles.printing import check_pdf

_ERRORS = {
    "RMSE": tr("{name}: cross-validated RMSE (%)"),
    "BIAS": tr("{name}: cross-validated bias (%)"),
    "COVERAGE": tr("{name}: plots in their interval (%)"),
}


class ForestInventory(Algorithm):
    title = tr("Forest inventory")
    section = Group.START
    either = ("INPUT", "CHM")
    unguessed = ("PLOTS", "FIELD_TREES", "CROWNS", "IMAGE")
    help = (
        tr(
            "Estimates stems, basal area, volume, biomass and carbon for each stand and for the "
            "forest, with 90 % intervals, and by species, diameter class and product."
        ),
        tr(
            "Choose a survey, your field plots with their trees, and your stands. The plots "
            "correct for the trees that the scan cannot see. You need at least 12; 30 or more, "
            "at random or on a grid, are much better."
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
        help = tr("Your corrected crowns, to use instead of finding the trees anew.")
        form.vector("CROWNS", tr("Crowns"), "polygon", optional=True, help=help)
        help = tr("It helps to find the crowns, and to tell species and dead trees.")
        form.raster("IMAGE", tr("Orthophoto"), True, help)
        plots.add_products(form)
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
        help = tr("A row for each species of each stand, with its values per hectare.")
        form.vector_output("SPECIES", tr("Species by stand"), "table", True, help=help)
        help = tr("Species, DBH, height and stems per hectare, as growth simulators take them.")
        form.vector_output("TREE_LIST", tr("Tree list"), "table", True, False, help)
        plots.add_problems(form)
        help = tr("The forest, the stands, their species and diameters, the plots and the errors.")
        form.file_output(
            "WORKBOOK", tr("Workbook"), tr("Excel files") + " (*.xlsx)", True, help=help
        )
        form.report(tr("Inventory report"))
        help = tr("The report on A4, with a page for each stand. Its layout joins the project.")
        form.file_output(
            "LAYOUT", tr("Report to print"), tr("PDF files") + " (*.pdf)", True, False, help
        )
        form.number_output("STAND_COUNT", tr("Number of stands"))
        form.number_output("PLOT_COUNT", tr("Number of plots"))
        for quantity, title in TITLES.items():
            for error, label in _ERRORS.items():
                form.number_output(f"{quantity.upper()}_{error}", label.format(name=title))
        for name, title in with_ends(TITLES).items():
            form.number_output(name.upper(), tr("Whole forest: {name}").format(name=title))

    def execute(self, call: Call) -> dict[str, Any]:
        if pdf := call.file_output("LAYOUT"):
            check_pdf(pdf)
        canopy = call.scratch_path("canopy.tif") if pdf else ""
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
            crowns=call.vector("CROWNS"),
            image=call.raster("IMAGE"),
            equations=call.file("EQUATIONS"),
            products=call.file("PRODUCTS"),
            output=call.vector_output("OUTPUT", styles.stands),
            raster=call.raster_output("MAP", styles.stock_map),
            trees=call.vector_output("TREES", styles.trees),
            species=call.vector_output("SPECIES", styles.table),
            tree_list=call.vector_output("TREE_LIST", styles.table),
            problems=call.vector_output("PROBLEMS"),
            output_chm=canopy or None,
            workbook=call.file_output("WORKBOOK"),
            report=call.file_output("REPORT"),
            settings=settings,
            map_settings=call.file("SETTINGS"),
            options=call.options(),
            feedback=call.feedback,
        )
        if pdf and result.document:
            call.after_layers.append(partial(print_inventory, pdf, result.document, canopy))
        numbers = {
            f"{name.upper()}_{error}": getattr(result.accuracy.get(name), error.lower(), None)
            for name in TITLES
            for error in _ERRORS
        }
        for name in with_ends(TITLES):
            numbers[name.upper()] = None if isnan(result.overall[name]) else result.overall[name]
        counts = result.stand_count, result.plot_count, result.problem_count
        return dict(zip(("STAND_COUNT", "PLOT_COUNT", "PROBLEM_COUNT"), counts)) | numbers
