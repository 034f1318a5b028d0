"""Build canopy height model."""

from __future__ import annotations

from typing import Any

from ..core import workflows
from ..core.settings.surface import ChmSettings
from ..core.text import tr
from .framework.base import Algorithm, Group
from .framework.call import Call
from .framework.form import Form
from .styles import trees as styles


class BuildChm(Algorithm):
    title = tr("Build canopy height model")
    section = Group.STEPS
    either = ("INPUT", "DSM")
    help = (
        tr("Makes a raster of vegetation heights above the ground."),
        tr(
            "Give a point cloud, or a surface model (DSM) together with a terrain model (DTM). "
            "The two rasters may have different cell sizes."
        ),
        tr(
            "Without a terrain model the ground comes from the cloud's ground points. If it has "
            "none and is not already normalised, the ground is found with an elastic surface. "
            "The log says which."
        ),
        tr(
            "Noise and withheld points are left out. Small voids are filled; lakes and land "
            "outside the survey stay NoData."
        ),
    )

    def define(self, form: Form) -> None:
        form.points(optional=True)
        form.raster("DSM", tr("Or a surface model (DSM)"), True, tr("Elevations of the canopy."))
        form.dtm()
        form.area_of_interest()
        form.settings(ChmSettings)
        form.run_options()
        form.raster_output(
            "OUTPUT",
            tr("Canopy heights"),
            help=tr("The canopy height model (CHM): metres above the ground."),
        )
        form.raster_output(
            "OUTPUT_DSM", tr("Surface model"), True, False, tr("The elevation of the canopy (DSM).")
        )
        form.raster_output(
            "OUTPUT_DTM", tr("Terrain model"), True, False, tr("The elevation of the ground (DTM).")
        )
        form.missing_area()
        form.number_output("CELL_SIZE", tr("Cell size used (m)"))

    def execute(self, call: Call) -> dict[str, Any]:
        result = workflows.build_chm(
            points=call.points(),
            dsm=call.raster("DSM"),
            dtm=call.raster("DTM"),
            area=call.vector("AREA"),
            output=call.raster_output("OUTPUT", styles.canopy),
            output_dsm=call.raster_output("OUTPUT_DSM", styles.elevation),
            output_dtm=call.raster_output("OUTPUT_DTM", styles.elevation),
            missing=call.vector_output("MISSING", styles.missing),
            settings=call.settings(ChmSettings()),
            options=call.options(),
            feedback=call.feedback,
        )
        return {"CELL_SIZE": result.resolution}
