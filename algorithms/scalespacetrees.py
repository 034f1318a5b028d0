"""Find trees in scale space."""

from __future__ import annotations

from typing import Any

from ..core import workflows
from ..core.settings.scale_space import ScaleSpaceSettings
from ..core.text import tr
from .framework.base import Algorithm, Group
from .framework.call import Call
from .framework.form import Form
from .styles import trees as styles


class ScaleSpaceTrees(Algorithm):
    title = tr("Find trees of all sizes (scale space)")
    section = Group.PAPERS
    help = (
        tr("Finds small and large trees together, and with an image tells them from buildings."),
        tr(
            "The canopy is smoothed more and more, and cut into possible crowns each time. Each"
            " is rated from 0 to 1 for its size, roundness, dome shape and greenness; the "
            "lowest of the four is its rating as a tree (the field membership). Of several "
            "outlines of one tree the best is kept."
        ),
        tr(
            "In towns, add an image with a red and a near-infrared band, taken with the leaves "
            "on. Without one, roofs can pass for trees."
        ),
        tr(
            "A tree's point is the centre of its crown, and its height that of the crown's "
            "highest cell."
        ),
    )

    def define(self, form: Form) -> None:
        form.chm()
        help = tr("With a red and a near-infrared band, on any grid and in any CRS.")
        form.raster("IMAGE", tr("Image"), True, help)
        form.dtm()
        form.settings(ScaleSpaceSettings)
        form.run_options()
        form.vector_output("TOPS", tr("Tree positions"), "point", optional=True)
        form.vector_output("CROWNS", tr("Crowns"), "polygon", optional=True)
        form.number_output("TREE_COUNT", tr("Number of trees"))

    def execute(self, call: Call) -> dict[str, Any]:
        result = workflows.find_scale_space_trees(
            chm=call.raster("INPUT"),
            image=call.raster("IMAGE"),
            dtm=call.raster("DTM"),
            tops=call.vector_output("TOPS", styles.tops),
            crowns=call.vector_output("CROWNS", styles.crowns),
            settings=call.settings(ScaleSpaceSettings()),
            options=call.options(),
            feedback=call.feedback,
        )
        return {"TREE_COUNT": result.tree_count}
