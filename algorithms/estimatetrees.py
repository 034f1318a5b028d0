"""Estimate DBH, volume, biomass and carbon per tree."""

from __future__ import annotations

from typing import Any

from ..core import workflows
from ..core.settings.inventory import EquationSettings
from ..core.text import tr
from .framework import plots
from .framework.base import Algorithm, Group
from .framework.call import Call
from .framework.form import Form
from .styles import inventory as styles


class EstimateTrees(Algorithm):
    title = tr("Estimate diameter, volume and carbon")
    section = Group.ANALYSIS
    unguessed = ("FIELD_TREES", "PLOTS")
    help = (
        tr("Gives each crown a DBH, a stem volume, its biomass and carbon, with 90 % intervals."),
        tr(
            "With thirty or more field trees it fits an equation for your forest, and reports "
            "its error on trees left out of the fit. Without them it uses a published equation "
            "for the region, which can be off by half for a whole forest."
        ),
        tr(
            "Trees under other crowns are missing from a tree map, often half of all stems. Sums "
            'of single trees are therefore too low: take stand values from "Forest inventory".'
        ),
    )

    def define(self, form: Form) -> None:
        help = tr('Polygons with a height, as "Map trees" makes them.')
        form.vector("CROWNS", tr("Crowns"), "polygon", help=help)
        plots.add_field_trees(form, optional=True)
        help = tr("Needed only for field trees that are given by bearing and distance.")
        plots.add_plots(form, True, help)
        form.settings(EquationSettings)
        plots.add_equations(form)
        unneeded = (
            "nested_radii",
            "min_dbh",
            "cluster_field",
            "baf",
            "count_field",
            "factor_field",
        )
        plots.add_plot_settings(form, unneeded, advanced=True)
        form.run_options(blocks=False)
        form.vector_output("OUTPUT", tr("Estimated trees"), "polygon")
        form.report(tr("Report on the estimates"))
        form.number_output("TREE_COUNT", tr("Number of trees"))
        form.number_output("PAIR_COUNT", tr("Field trees in the local equation"))
        form.number_output("DBH_RMSE", tr("Cross-validated RMSE of the DBH (cm)"))

    def execute(self, call: Call) -> dict[str, Any]:
        result = workflows.estimate_trees(
            crowns=call.vector("CROWNS"),
            field_trees=call.trees("FIELD_TREES").source,
            plots=call.tree_layer("PLOTS"),
            equations=call.file("EQUATIONS"),
            output=call.vector_output("OUTPUT", styles.trees),
            report=call.file_output("REPORT"),
            settings=call.settings(EquationSettings()),
            plot_settings=plots.plot_settings(call),
            options=call.options(),
            feedback=call.feedback,
        )
        return {
            "TREE_COUNT": result.tree_count,
            "PAIR_COUNT": result.pair_count,
            "DBH_RMSE": result.dbh_rmse if result.pair_count else None,
        }
