"""Map canopy and gaps."""

from __future__ import annotations

from typing import Any

from ..core import workflows
from ..core.settings.marble import MaskSettings
from ..core.text import tr
from .framework.base import Algorithm, Group
from .framework.call import Call
from .framework.form import Form
from .styles import mask as styles


class CanopyMask(Algorithm):
    title = tr("Map canopy and gaps")
    section = Group.STRUCTURE
    help = (
        tr("Divides a canopy height model into polygons of canopy and of gaps."),
        tr(
            "The edges of the crowns are found where the surface bends sharply, and gaps grow "
            "downhill from there. So a hole in a tall stand is a gap even with undergrowth in "
            "it, while a small tree that stands free counts as canopy."
        ),
        tr(
            "Each polygon has its area and mean height. On rasters over 2048 cells wide, very "
            "large patches come in several polygons, marked in the field is_cut."
        ),
    )

    def define(self, form: Form) -> None:
        form.chm()
        form.settings(MaskSettings)
        form.run_options()
        form.vector_output("OUTPUT", tr("Canopy and gaps"), "polygon")
        form.raster_output("CURVATURE", tr("Profile curvature"), optional=True, default=False)
        form.raster_output("MASK", tr("Canopy and gaps as a raster"), optional=True, default=False)
        form.number_output("CANOPY_COVER", tr("Canopy cover (0 to 1)"))

    def execute(self, call: Call) -> dict[str, Any]:
        result = workflows.mask_canopy(
            chm=call.raster("INPUT"),
            output=call.vector_output("OUTPUT", styles.patches),
            curvature=call.raster_output("CURVATURE", styles.curvature),
            mask=call.raster_output("MASK", styles.mask),
            settings=call.settings(MaskSettings()),
            options=call.options(),
            feedback=call.feedback,
        )
        return {"CANOPY_COVER": result.canopy_cover}
