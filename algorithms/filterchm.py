"""Filter canopy height model."""

from __future__ import annotations

from typing import Any

from ..core import workflows
from ..core.settings.surface import FilterSettings
from ..core.text import tr
from .framework.base import Algorithm, Group
from .framework.call import Call
from .framework.form import Form
from .styles import trees as styles


class FilterChm(Algorithm):
    title = tr("Filter canopy height model")
    section = Group.STEPS
    help = (
        tr("Removes pits and spikes from a canopy height model, or smooths it."),
        tr(
            "The selective filter mends only faulty cells: spikes, holes, and ground seen "
            "through a crown. All other cells keep their exact height, tree tops included. It "
            "repeats until it finds no more."
        ),
        tr("The other filters smooth every cell, which also lowers the tree tops."),
    )

    def define(self, form: Form) -> None:
        form.chm()
        form.settings(FilterSettings)
        form.only_for(["selective", "median"], "WINDOW")
        form.only_for(["selective"], "PIT_DEPTH", "SPIKE_HEIGHT", "MAX_PASSES")
        form.only_for(["gaussian"], "SIGMA")
        form.only_for(["height_classes"], "CLASS_HEIGHT", "LOW_SIGMA", "HIGH_SIGMA")
        form.run_options()
        form.raster_output("OUTPUT", tr("Filtered canopy heights"))
        form.number_output("CHANGED_CELLS", tr("Number of changed cells"))
        form.number_output("RFSTD", tr("Fine roughness removed (m)"))

    def execute(self, call: Call) -> dict[str, Any]:
        result = workflows.filter_chm(
            chm=call.raster("INPUT"),
            output=call.raster_output("OUTPUT", styles.canopy),
            settings=call.settings(FilterSettings()),
            options=call.options(),
            feedback=call.feedback,
        )
        return {"CHANGED_CELLS": result.changed_cells, "RFSTD": result.rfstd}
