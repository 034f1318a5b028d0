"""Field plots: stand values and placed stems."""

from __future__ import annotations

from typing import Any

from ..core import workflows
from ..core.settings.inventory import EquationSettings, ShiftSettings
from ..core.text import tr
from .framework import plots
from .framework.base import Algorithm, Group
from .framework.call import Call
from .framework.form import Form
from .styles import inventory as styles


class FieldPlots(Algorithm):
    title = tr("Field plots")
    section = Group.ANALYSIS
    unguessed = ("PLOTS", "FIELD_TREES", "CHM")
    help = (
        tr(
            "Turns your plot sheets into stems, basal area, volume, biomass and carbon per "
            "hectare, and puts each stem on the map."
        ),
        tr(
            "Plots are polygons, circles or prism plots. Trees need only a DBH or a girth. Units, "
            "counts, dead trees and several visits are recognised, and the log says how each "
            "sheet was read."
        ),
        tr(
            "Doubtful values, such as 999 or a slipped comma, are kept out of the figures and "
            'listed under "Problems". If a sheet can be read in two ways, the run stops and asks.'
        ),
        tr(
            "With a canopy height model, missing heights are anchored to it, and each plot is "
            "shifted to fit the tree tops where that fit is sure."
        ),
    )

    def define(self, form: Form) -> None:
        plots.add_plots(form)
        plots.add_field_trees(form)
        help = tr("Give it to correct the GPS position of each plot.")
        form.raster("CHM", tr("Canopy height model"), True, help)
        plots.add_equations(form)
        plots.add_plot_settings(form)
        form.settings(ShiftSettings)
        form.settings(EquationSettings, advanced=True)
        form.run_options(blocks=False)
        form.vector_output("OUTPUT", tr("Plots with stand values"), "polygon")
        form.vector_output("STEMS", tr("Stems"), "point", optional=True)
        plots.add_problems(form)
        form.number_output("PLOT_COUNT", tr("Number of plots"))
        form.number_output("TREE_COUNT", tr("Number of trees"))
        form.number_output("SHIFTED_COUNT", tr("Number of shifted plots"))

    def execute(self, call: Call) -> dict[str, Any]:
        result = workflows.summarise_plots(
            plots=call.tree_layer("PLOTS"),
            field_trees=call.trees("FIELD_TREES").source,
            chm=call.raster("CHM"),
            equations=call.file("EQUATIONS"),
            output=call.vector_output("OUTPUT", styles.plots),
            stems=call.vector_output("STEMS", styles.trees),
            problems=call.vector_output("PROBLEMS"),
            settings=plots.plot_settings(call),
            equation_settings=call.settings(EquationSettings()),
            shift=call.settings(ShiftSettings()),
            options=call.options(),
            feedback=call.feedback,
        )
        return {
            "PLOT_COUNT": result.plot_count,
            "TREE_COUNT": result.tree_count,
            "SHIFTED_COUNT": result.shifted_count,
            "PROBLEM_COUNT": result.problem_count,
        }
