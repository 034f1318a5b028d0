"""Compare two surfaces."""

from __future__ import annotations

from typing import Any

from ..core import workflows
from ..core.settings.analysis import ComparisonSettings
from ..core.text import tr
from .framework.base import Algorithm, Group
from .framework.call import Call
from .framework.form import Form
from .styles import analysis as styles


class CompareSurfaces(Algorithm):
    title = tr("Compare two surfaces")
    section = Group.PAPERS
    help = (
        tr("Subtracts the second surface from the first, and sums up the difference per zone."),
        tr(
            "Use it to check an image-matched surface against a laser scan, or to see change "
            "between two dates. With the later date first, growth is positive (blue) and felling "
            "is negative (red)."
        ),
        tr(
            "Both must be elevations, or both heights above the ground. The second may have "
            "another cell size or CRS; the difference gets the cells of the first."
        ),
    )

    def define(self, form: Form) -> None:
        form.raster("INPUT", tr("First surface"), help=tr("Of two dates, the later one."))
        form.raster("OTHER", tr("Second surface, to subtract"))
        form.vector("ZONES", tr("Stands or other zones"), "polygon", optional=True)
        form.settings(ComparisonSettings)
        form.run_options()
        form.raster_output("DIFFERENCE", tr("Difference"), optional=True)
        form.vector_output("OUTPUT", tr("Difference per zone"), "polygon", optional=True)
        form.number_output("MEAN_DIFFERENCE", tr("Mean difference (m)"))
        form.number_output("RMSE", tr("Root mean square difference (m)"))

    def execute(self, call: Call) -> dict[str, Any]:
        result = workflows.compare_surfaces(
            surface=call.raster("INPUT"),
            other=call.raster("OTHER"),
            zones=call.vector("ZONES"),
            difference=call.raster_output("DIFFERENCE", styles.difference),
            output=call.vector_output("OUTPUT", styles.compared_zones),
            grid=call.settings(ComparisonSettings()),
            options=call.options(),
            feedback=call.feedback,
        )
        return {"MEAN_DIFFERENCE": result.mean_difference, "RMSE": result.rmse}
