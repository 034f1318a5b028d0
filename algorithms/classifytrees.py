"""Name species and find dead trees."""

from __future__ import annotations

from typing import Any

from ..core import workflows
from ..core.settings.analysis import SpeciesSettings
from ..core.text import tr
from .framework.base import Algorithm, Group
from .framework.call import Call
from .framework.form import Form
from .styles import species as styles


class ClassifyTrees(Algorithm):
    title = tr("Name species and find dead trees")
    section = Group.START
    unguessed = ("CHM", "IMAGE")
    help = (
        tr("Gives each crown a species, learnt from trees you know, and a chance of being dead."),
        tr(
            "Give a point cloud or a canopy height model, an orthophoto, or both. Points tell "
            "more than a height model. With an orthophoto, dead trees need no labels."
        ),
        tr(
            "Labels are field trees, points or polygons with a species. Or set the species of a "
            'few dozen crowns with the toolbar "Correct trees", and leave the labels empty. '
            'After a run, "Next doubtful tree" offers the crowns whose labels would teach most.'
        ),
        tr("The report says how often each species is right, and which cannot be told apart."),
    )

    def define(self, form: Form) -> None:
        form.vector("CROWNS", tr("Crowns"), "polygon")
        form.points(optional=True)
        form.chm("CHM", optional=True)
        form.image(tr("It shows the colours of the crowns, and which are dead."))
        known = tr("Field trees, points or polygons with a species, and perhaps a status.")
        form.trees("LABELS", tr("Labels"), known, optional=True)
        form.settings(SpeciesSettings)
        form.run_options()
        form.vector_output("OUTPUT", tr("Crowns with species"), "polygon")
        form.report(tr("Species report"))
        form.number_output("LABEL_COUNT", tr("Number of labelled crowns"))
        form.number_output("DEAD_COUNT", tr("Number of likely dead trees"))
        form.number_output("ACCURACY", tr("Share of right species in areas left out"))

    def execute(self, call: Call) -> dict[str, Any]:
        result = workflows.classify_trees(
            crowns=call.vector("CROWNS"),
            points=call.points(),
            chm=call.raster("CHM"),
            image=call.raster("IMAGE"),
            labels=call.tree_layer("LABELS"),
            output=call.vector_output("OUTPUT", styles.classified_crowns),
            report=call.file_output("REPORT"),
            settings=call.settings(SpeciesSettings()),
            options=call.options(),
            feedback=call.feedback,
        )
        counts = {"LABEL_COUNT": result.label_count, "DEAD_COUNT": result.dead_count}
        return {**counts, "ACCURACY": result.accuracy}
