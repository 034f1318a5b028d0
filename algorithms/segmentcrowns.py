"""Draw crowns around tops."""

from __future__ import annotations

from typing import Any

from ..core import workflows
from ..core.settings.automatic import AutomaticSettings
from ..core.settings.marble import GrowingSettings
from ..core.settings.pouring import PouringSettings
from ..core.settings.trees import SegmentSettings
from ..core.settings.watershed import CrownSettings
from ..core.text import tr
from .framework.base import Algorithm, Group
from .framework.call import Call
from .framework.form import Form
from .styles import trees as styles


class SegmentCrowns(Algorithm):
    title = tr("Draw crowns around tops")
    section = Group.STEPS
    help = (
        tr("Outlines the crown that belongs to each tree top."),
        tr(
            "The tops can be found, edited or your own. Each crown spreads downhill from its top "
            "until it meets a neighbour or the canopy gets too low. Crowns never overlap, and "
            "they keep the tree_id and the other fields of their tops."
        ),
        tr(
            "Watershed and supervised growing draw one crown per top; growing keeps them round. "
            "Pouring also corrects the tops: it merges tiny crowns and close tops, and splits "
            "elongated groups. A crown that is split off gets a new tree_id."
        ),
        tr(
            'Automatic draws the crowns of "Map trees", and divides or joins them to fit your '
            'tops. To correct a map that you have already, use "Update trees after editing".'
        ),
        tr("The log counts the tops that get no crown and says why; they can be a layer too."),
    )

    def define(self, form: Form) -> None:
        form.chm()
        form.vector("TOPS", tr("Tree tops"), "point")
        form.settings(SegmentSettings)
        form.settings(CrownSettings)
        form.only_for(["watershed"], "EDGE_FRACTION", "CROWN_RADIUS", "CROWN_GROWTH")
        form.settings(PouringSettings, "POURING_", tr("Pouring"))
        form.settings(GrowingSettings, "MARBLE_", tr("Supervised growing"))
        form.settings(AutomaticSettings, "AUTOMATIC_", tr("Automatic"))
        form.run_options()
        form.vector_output("OUTPUT", tr("Crowns"), "polygon")
        form.raster_output("LABELS", tr("Raster of tree ids"), optional=True, default=False)
        form.vector_output(
            "UNUSED_TOPS", tr("Tops without a crown"), "point", optional=True, default=False
        )
        form.number_output("CROWN_COUNT", tr("Number of crowns"))
        form.number_output("UNUSED_COUNT", tr("Number of tops without a crown"))

    def execute(self, call: Call) -> dict[str, Any]:
        sections = SegmentSettings(
            watershed=call.settings(CrownSettings()),
            pouring=call.settings(PouringSettings(), "POURING_"),
            marble=call.settings(GrowingSettings(), "MARBLE_"),
            automatic=call.settings(AutomaticSettings(), "AUTOMATIC_"),
        )
        result = workflows.segment_crowns(
            chm=call.raster("INPUT"),
            tops=call.vector("TOPS"),
            output=call.vector_output("OUTPUT", styles.crowns),
            labels=call.raster_output("LABELS", styles.labels),
            unused_tops=call.vector_output("UNUSED_TOPS", styles.tops),
            settings=call.settings(sections),
            options=call.options(),
            feedback=call.feedback,
        )
        return {"CROWN_COUNT": result.crown_count, "UNUSED_COUNT": result.tops_without_crown}
