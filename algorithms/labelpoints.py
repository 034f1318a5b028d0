"""Label points with their tree."""

from __future__ import annotations

from typing import Any

from ..core import workflows
from ..core.settings.analysis import PointLabelSettings
from ..core.text import tr
from .framework.base import Algorithm, Group
from .framework.call import Call
from .framework.field_settings import settings_with_fields
from .framework.form import Form


class LabelPoints(Algorithm):
    title = tr("Label points with their tree")
    section = Group.ANALYSIS
    help = (
        tr("Copies a point cloud and adds to each point the tree_id of the crown above it."),
        tr(
            "Every point is kept, with all its attributes and the CRS. Points outside the crowns "
            "get 0, as do ground, water and noise. Where crowns overlap, a point goes to the one "
            "whose middle is nearest. The tiles of a folder become one file."
        ),
        tr("To see the trees, load the result and colour it by the attribute tree_id."),
    )

    def define(self, form: Form) -> None:
        form.points()
        form.vector("CROWNS", tr("Crowns"), "polygon")
        form.area_of_interest()
        settings_with_fields(form, PointLabelSettings, "CROWNS")
        form.run_options(blocks=False)
        formats = tr("LAZ files") + " (*.laz);;" + tr("LAS files") + " (*.las)"
        form.file_output("OUTPUT", tr("Labelled points"), formats)
        form.number_output("LABELLED_COUNT", tr("Number of points that belong to a tree"))

    def execute(self, call: Call) -> dict[str, Any]:
        result = workflows.label_points(
            points=call.points(),
            crowns=call.vector("CROWNS"),
            area=call.vector("AREA"),
            output=call.file_output("OUTPUT"),
            settings=call.settings(PointLabelSettings()),
            options=call.options(),
            feedback=call.feedback,
        )
        return {"LABELLED_COUNT": result.labelled_count}
