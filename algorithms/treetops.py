"""Find tree tops."""

from __future__ import annotations

from typing import Any

from ..core import workflows
from ..core.settings.marble import SeedSettings
from ..core.settings.trees import TopSettings
from ..core.settings.watershed import WindowSettings
from ..core.text import tr
from .framework.base import Algorithm, Group
from .framework.call import Call
from .framework.form import Form
from .styles import trees as styles


class TreeTops(Algorithm):
    title = tr("Find tree tops")
    section = Group.STEPS
    help = (
        tr("Puts a point on each tree top of a canopy height model."),
        tr(
            "A top is the highest place within a window. If large crowns get several tops, widen "
            "the window; if neighbouring trees share one, narrow it. A flat top gives one point."
        ),
        tr(
            "Marble rolling needs no window. Balls of several sizes roll into the upturned canopy, "
            "and a peak that the larger ones miss is a branch. It also tells how each top leans."
        ),
        tr(
            "Heights come from the unsmoothed raster. A terrain model adds the ground elevation. "
            "You can edit the tops before you draw crowns around them."
        ),
    )

    def define(self, form: Form) -> None:
        form.chm()
        form.dtm()
        form.settings(TopSettings)
        form.settings(WindowSettings)
        form.only_for(["variable", "fixed"], "SMOOTHING", "WINDOW_RADIUS")
        form.only_for(["variable"], "WINDOW_GROWTH")
        form.settings(SeedSettings, "MARBLE_", tr("Marble rolling"))
        form.run_options()
        form.vector_output("OUTPUT", tr("Tree tops"), "point")
        form.vector_output("SEEDS", tr("Marble rolling: seed regions"), "polygon", True, False)
        form.vector_output("MARBLES", tr("Marble rolling: marble layers"), "polygon", True, False)
        form.only_for(["marble"], "SEEDS", "MARBLES")
        form.number_output("TREE_COUNT", tr("Number of trees"))

    def execute(self, call: Call) -> dict[str, Any]:
        sections = TopSettings(
            window=call.settings(WindowSettings()), marble=call.settings(SeedSettings(), "MARBLE_")
        )
        settings = call.settings(sections)
        rolls = settings.method == "marble"
        if not rolls and (call.parameters.get("SEEDS") or call.parameters.get("MARBLES")):
            call.feedback.warn(tr("Only marble rolling has seeds and marbles. They are skipped."))
        result = workflows.find_tops(
            chm=call.raster("INPUT"),
            dtm=call.raster("DTM"),
            output=call.vector_output("OUTPUT", styles.tops),
            seeds=call.vector_output("SEEDS", styles.crowns) if rolls else None,
            marbles=call.vector_output("MARBLES", styles.crowns) if rolls else None,
            settings=settings,
            options=call.options(),
            feedback=call.feedback,
        )
        return {"TREE_COUNT": result.tree_count}
