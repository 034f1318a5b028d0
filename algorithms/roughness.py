"""Measure canopy roughness."""

from __future__ import annotations

from typing import Any

from ..core import workflows
from ..core.settings.analysis import RoughnessSettings, ZoneSettings
from ..core.text import tr
from .framework.base import Algorithm, Group
from .framework.call import Call
from .framework.form import Form
from .styles import analysis as styles


class Roughness(Algorithm):
    title = tr("Measure canopy roughness")
    section = Group.PAPERS
    help = (
        tr("Tells how uneven the canopy is, per stand or per grid cell."),
        tr(
            "Ra is the mean distance of the canopy from its mean height, and Rq the standard "
            "deviation. Both are high in old, gappy or uneven-aged stands. Rsk is negative "
            "where a closed canopy has a few gaps, and positive where a few trees stand above "
            "the rest. Rku is high where such extremes are rare but large."
        ),
        tr(
            "Fine roughness (the field rfstd) compares each cell with its neighbours, so it shows "
            "the texture of the crowns whatever their height. Compare it only between rasters of "
            "the same cell size."
        ),
    )

    def define(self, form: Form) -> None:
        form.raster("INPUT", tr("Canopy height model or surface model"))
        form.vector("ZONES", tr("Stands or other zones"), "polygon", optional=True)
        form.settings(ZoneSettings)
        form.settings(RoughnessSettings)
        form.run_options()
        form.vector_output("OUTPUT", tr("Roughness"), "polygon")
        form.number_output("ZONE_COUNT", tr("Number of zones"))

    def execute(self, call: Call) -> dict[str, Any]:
        result = workflows.measure_roughness(
            surface=call.raster("INPUT"),
            zones=call.vector("ZONES"),
            output=call.vector_output("OUTPUT", styles.roughness),
            grid=call.settings(ZoneSettings()),
            settings=call.settings(RoughnessSettings()),
            options=call.options(),
            feedback=call.feedback,
        )
        return {"ZONE_COUNT": result.zone_count}
