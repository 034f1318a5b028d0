"""Plan field plots."""

from __future__ import annotations

from functools import partial
from typing import Any

from ..core import workflows
from ..core.settings.stands import PlanSettings
from ..core.text import tr
from .framework.base import Algorithm, Group
from .framework.call import Call
from .framework.form import Form
from .styles import stands as styles
from .styles.plan_layout import print_plan
from .styles.printing import check_pdf


class PlanPlots(Algorithm):
    title = tr("Plan field plots")
    section = Group.START
    either = ("INPUT", "CHM")
    unguessed = ("EXCLUDE", "EXISTING")
    help = (
        tr("Says how many field plots a wanted precision takes, and places them."),
        tr(
            "The plots span the forest's heights, densities and leaf types, and keep clear of "
            "stand borders. They are drawn by chance, and each has a weight."
        ),
        tr(
            'Take the GPX file, the map and the sheets into the forest. Then give "Forest '
            'inventory" these plots and the filled sheets.'
        ),
    )

    def define(self, form: Form) -> None:
        form.points(optional=True)
        instead = tr("A raster of heights above the ground, if you have no point cloud.")
        form.raster("CHM", tr("Or a canopy height model"), True, instead)
        help = tr("Without them, all scanned land is one stand.")
        form.vector("STANDS", tr("Stands"), "polygon", optional=True, help=help)
        form.settings(PlanSettings)
        help = tr("Polygons, lines or points, such as cliffs, roads or nests.")
        form.vector("EXCLUDE", tr("Land to keep clear of"), "any", optional=True, help=help)
        help = tr("They are kept, and the new plots go to the kinds of forest that they lack.")
        form.trees("EXISTING", tr("Existing plots"), help, optional=True)
        form.dtm()
        form.advance("EXCLUDE", "EXISTING", "DTM")
        form.run_options()
        form.vector_output("OUTPUT", tr("Planned plots"), "point")
        help = tr("A waypoint for each plot.")
        form.file_output(
            "GPX", tr("Plots for the GPS"), tr("GPX files") + " (*.gpx)", True, help=help
        )
        help = tr('A sheet to fill in for each plot, which "Forest inventory" reads as it is.')
        form.file_output(
            "SHEETS", tr("Field sheets"), tr("Excel files") + " (*.xlsx)", True, help=help
        )
        help = tr("A map of all plots on A4, their coordinates, and the canopy around each.")
        form.file_output(
            "LAYOUT", tr("Map to print"), tr("PDF files") + " (*.pdf)", True, help=help
        )
        form.report(tr("Report on the plan"))
        form.number_output("PLOT_COUNT", tr("Number of plots"))
        form.number_output("EXPECTED_PRECISION", tr("Expected precision of the total volume (± %)"))

    def execute(self, call: Call) -> dict[str, Any]:
        if pdf := call.file_output("LAYOUT"):
            check_pdf(pdf)
        canopy, stands = call.scratch_path("canopy.tif") if pdf else "", call.vector("STANDS")
        result = workflows.plan_plots(
            points=call.points(),
            chm=call.raster("CHM"),
            dtm=call.raster("DTM"),
            stands=stands,
            excluded=call.vector("EXCLUDE"),
            existing=call.tree_layer("EXISTING"),
            output=call.vector_output("OUTPUT", styles.plots),
            gpx=call.file_output("GPX"),
            sheets=call.file_output("SHEETS"),
            report=call.file_output("REPORT"),
            output_chm=canopy or None,
            settings=call.settings(PlanSettings()),
            options=call.options(),
            feedback=call.feedback,
        )
        if not result.has_gpx:
            call.results.pop("GPX", None)
        if pdf and result.campaign:
            call.after_layers.append(partial(print_plan, pdf, result.campaign, canopy, stands))
        return {"PLOT_COUNT": result.plot_count, "EXPECTED_PRECISION": result.precision}
