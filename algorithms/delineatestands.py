"""Draw stands."""

from __future__ import annotations

from typing import Any

from ..core import workflows
from ..core.settings.stands import DelineationSettings
from ..core.text import tr
from .framework.base import Algorithm, Group
from .framework.call import Call
from .framework.form import Form
from .styles import stands as styles


class DelineateStands(Algorithm):
    title = tr("Draw stands")
    section = Group.START
    either = ("INPUT", "CHM")
    help = (
        tr("Divides the forest into stands of like height, cover, crown size and leaf type."),
        tr(
            "The stands meet without gaps, and follow the roads and rides that show in the canopy. "
            "Land with under 10 % of canopy is set apart as open."
        ),
        tr('For fewer and larger stands, raise "Coarseness".'),
    )

    def define(self, form: Form) -> None:
        form.points(optional=True)
        instead = tr("A raster of heights above the ground, if you have no point cloud.")
        form.raster("CHM", tr("Or a canopy height model"), True, instead)
        form.area_of_interest()
        help = tr("Lines or polygons that no stand may cross, such as roads or property lines.")
        form.vector("BORDERS", tr("Borders to keep"), "line", "polygon", optional=True, help=help)
        form.settings(DelineationSettings)
        form.dtm()
        form.advance("DTM")
        form.run_options()
        form.vector_output("OUTPUT", tr("Stands"), "polygon")
        form.number_output("STAND_COUNT", tr("Number of stands"))

    def execute(self, call: Call) -> dict[str, Any]:
        result = workflows.delineate_stands(
            points=call.points(),
            chm=call.raster("CHM"),
            dtm=call.raster("DTM"),
            area=call.vector("AREA"),
            borders=call.vector("BORDERS"),
            output=call.vector_output("OUTPUT", styles.stands),
            settings=call.settings(DelineationSettings()),
            options=call.options(),
            feedback=call.feedback,
        )
        return {"STAND_COUNT": result.stand_count}
