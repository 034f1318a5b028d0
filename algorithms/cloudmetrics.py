"""Area-based measures of a point cloud."""

from __future__ import annotations

from typing import Any

from ..core import workflows
from ..core.settings.inventory import MetricSettings
from ..core.text import tr
from .framework.base import Algorithm, Group
from .framework.call import Call
from .framework.form import Form
from .styles import inventory as styles


class CloudMetrics(Algorithm):
    title = tr("Measure cloud metrics")
    section = Group.ANALYSIS
    help = (
        tr("Gives height percentiles, cover and density layers for each zone or grid cell."),
        tr(
            "These are the usual predictors of an area-based inventory, for your own models. "
            '"Forest inventory" works out what it needs by itself.'
        ),
        tr(
            "A raw cloud is fine: heights are measured above the ground, and noise is left out. "
            "The raster has a named band for each measure."
        ),
    )

    def define(self, form: Form) -> None:
        form.points()
        form.vector("ZONES", tr("Stands or other zones"), "polygon", optional=True)
        form.dtm()
        form.area_of_interest()
        form.settings(MetricSettings)
        form.run_options()
        form.vector_output("OUTPUT", tr("Cloud metrics"), "polygon", optional=True)
        help = tr("A GeoTIFF with a band for each measure.")
        form.raster_output("RASTER", tr("Raster of cloud metrics"), True, False, help)
        form.number_output("ZONE_COUNT", tr("Number of zones"))

    def execute(self, call: Call) -> dict[str, Any]:
        result = workflows.measure_cloud(
            points=call.points(),
            zones=call.vector("ZONES"),
            dtm=call.raster("DTM"),
            area=call.vector("AREA"),
            output=call.vector_output("OUTPUT", styles.metrics),
            raster=call.raster_output("RASTER", styles.metrics_raster),
            settings=call.settings(MetricSettings()),
            options=call.options(),
            feedback=call.feedback,
        )
        return {"ZONE_COUNT": result.zone_count}
