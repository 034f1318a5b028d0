"""Compare two surveys, tree by tree."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

from ..core import workflows
from ..core.io.settings_file import read_settings
from ..core.settings.change import ChangeSettings
from ..core.settings.height import TreeSettings
from ..core.settings.mapping import MapSettings
from ..core.settings.surface import ChmSettings
from ..core.text import tr
from ..core.words.legend import FATES
from .framework.base import Algorithm, Group
from .framework.call import Call
from .framework.form import Form
from .styles import change as styles


class CompareTrees(Algorithm):
    title = tr("Compare two surveys")
    section = Group.START
    either = ("INPUT", "CHM", "LATER", "LATER_CHM")
    help = (
        tr(
            "Tells of each tree whether it is standing, damaged or lost in a later survey and how "
            "much it has grown, and adds the new trees."
        ),
        tr(
            "Give each survey as a point cloud or as a canopy height model. They may differ in "
            "density and CRS; the shift between them is found and removed. Two point clouds give "
            "the best growth figures. Trees that only one survey covers are unsure."
        ),
        tr(
            "Earlier crowns keep their ids and fields. If they have a volume and carbon, losses "
            "and growth are given in those too. For a third survey, give the second as the "
            "earlier survey and this tool's result as the earlier crowns."
        ),
    )

    def define(self, form: Form) -> None:
        instead = tr("A raster of heights above the ground, if you have no point cloud.")
        form.points("INPUT", True, tr("Earlier point cloud"))
        form.raster("CHM", tr("Or an earlier canopy height model"), True, instead)
        form.points("LATER", True, tr("Later point cloud"))
        form.raster("LATER_CHM", tr("Or a later canopy height model"), True, instead)
        help = tr("Your map of the earlier survey. Without it, the trees are mapped first.")
        form.vector("CROWNS", tr("Earlier crowns"), "polygon", optional=True, help=help)
        form.vector("STANDS", tr("Stands"), "polygon", optional=True)
        form.dtm()
        form.area_of_interest()
        form.settings(TreeSettings)
        form.settings(ChangeSettings)
        help = tr("Settings that were calibrated on your own field plots.")
        form.file("SETTINGS", tr("Settings file"), tr("Settings files") + " (*.json)", help)
        form.advance("DTM", "AREA", "SETTINGS")
        form.settings(ChmSettings, advanced=True)
        form.run_options()
        help = tr("The earlier crowns and the new ones, each with its status and height growth.")
        form.vector_output("OUTPUT", tr("Tree changes"), "polygon", help=help)
        help = tr("Losses and growth in each stand, or on a grid if you give no stands.")
        form.vector_output("OUTPUT_STANDS", tr("Stand changes"), "polygon", True, help=help)
        form.report(tr("Change report"))
        for status, (label, _) in FATES.items():
            form.number_output(f"{status.upper()}_COUNT", label)
        form.number_output("MEDIAN_GROWTH", tr("Median height growth (m)"))
        form.number_output("SHIFT_X", tr("Shift east (m)"))
        form.number_output("SHIFT_Y", tr("Shift north (m)"))
        form.number_output("SHIFT_Z", tr("Shift up (m)"))

    def execute(self, call: Call) -> dict[str, Any]:
        file = call.file("SETTINGS")
        mapping = call.settings(read_settings(file) if file else MapSettings())
        result = workflows.compare_trees(
            points=call.points(),
            chm=call.raster("CHM"),
            later=call.points("LATER"),
            later_chm=call.raster("LATER_CHM"),
            crowns=call.vector("CROWNS"),
            stands=call.vector("STANDS"),
            dtm=call.raster("DTM"),
            area=call.vector("AREA"),
            output=call.vector_output("OUTPUT", styles.trees),
            output_stands=call.vector_output("OUTPUT_STANDS", styles.stands),
            report=call.file_output("REPORT"),
            settings=call.settings(ChangeSettings()),
            map_settings=replace(mapping, chm=call.settings(mapping.chm)),
            options=call.options(),
            feedback=call.feedback,
        )
        return {
            **{f"{status.upper()}_COUNT": getattr(result, status) for status in FATES},
            "MEDIAN_GROWTH": None if math.isnan(result.median_growth) else result.median_growth,
            **dict(zip(("SHIFT_X", "SHIFT_Y", "SHIFT_Z"), result.shift)),
        }
