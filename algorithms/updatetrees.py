"""Update trees after editing."""

from __future__ import annotations

from typing import Any

from ..core import workflows
from ..core.settings.trees import UpdateSettings
from ..core.text import tr
from .framework.base import Algorithm, Group
from .framework.call import Call
from .framework.form import Form
from .styles import trees as styles


class UpdateTrees(Algorithm):
    title = tr("Update trees after editing")
    section = Group.ACCURACY
    help = (
        tr("Brings the crowns in line with tops that you have added, moved or deleted."),
        tr(
            "Only the crowns next to an edit change. All others keep their outline, their "
            "tree_id and your own fields. A deleted top's crown joins the neighbours that it is "
            "part of, and otherwise goes."
        ),
        tr(
            "New and moved tops are measured again, and new trees get ids that the map has never "
            'had. The field "edited" tells what happened to each tree.'
        ),
        tr('The toolbar "Correct trees" makes the same corrections on the map, click by click.'),
    )

    def define(self, form: Form) -> None:
        help = tr("The one that the trees were mapped from.")
        form.raster("CHM", tr("Canopy height model"), help=help)
        help = tr("All tops of the map. Unsaved edits count, and a new top needs no values.")
        form.vector("TOPS", tr("Edited tops"), "point", help=help)
        help = tr("The crowns from before the edits, with the tree_id of their tops.")
        form.vector("CROWNS", tr("Earlier crowns"), "polygon", help=help)
        form.dtm()
        form.settings(UpdateSettings)
        form.run_options()
        form.vector_output("OUTPUT_TOPS", tr("Updated tops"), "point", True)
        form.vector_output("OUTPUT_CROWNS", tr("Updated crowns"), "polygon", True)
        form.number_output("TREE_COUNT", tr("Number of trees"))
        form.number_output("ADDED_COUNT", tr("Trees added"))
        form.number_output("MOVED_COUNT", tr("Trees moved"))
        form.number_output("REMOVED_COUNT", tr("Trees removed"))
        form.number_output("RESHAPED_COUNT", tr("Neighbouring crowns that changed"))

    def execute(self, call: Call) -> dict[str, Any]:
        result = workflows.update_trees(
            chm=call.raster("CHM"),
            tops=call.vector("TOPS"),
            crowns=call.vector("CROWNS"),
            dtm=call.raster("DTM"),
            output_tops=call.vector_output("OUTPUT_TOPS", styles.corrected_tops),
            output_crowns=call.vector_output("OUTPUT_CROWNS", styles.corrected_crowns),
            settings=call.settings(UpdateSettings()),
            options=call.options(),
            feedback=call.feedback,
        )
        return {
            "TREE_COUNT": result.tree_count,
            "ADDED_COUNT": result.added,
            "MOVED_COUNT": result.moved,
            "REMOVED_COUNT": result.removed,
            "RESHAPED_COUNT": result.reshaped,
        }
