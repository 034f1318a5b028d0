"""Map trees: the whole job in one run."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from qgis.core import QgsProcessingParameterFolderDestination

from ..core import workflows
from ..core.io.settings_file import read_settings
from ..core.settings.mapping import METHODS, DistrictSettings, MapSettings
from ..core.settings.surface import ChmSettings
from ..core.text import tr
from .framework.base import Algorithm, Group
from .framework.call import Call
from .framework.form import Form
from .styles import trees as styles


class MapTrees(Algorithm):
    title = tr("Map trees")
    section = Group.START
    either = ("INPUT", "CHM")
    enough = unguessed = ("IMAGE",)
    help = (
        tr("Finds every tree that can be seen from above, with its top, crown and height."),
        tr(
            "Choose a point cloud or a canopy height model and press Run. A raw cloud is fine: "
            "the ground is found and noise is left out for you."
        ),
        tr(
            "An orthophoto helps to part and join the crowns. On its own it gives crowns and "
            "tops without heights."
        ),
        tr(
            "Tops and crowns share a tree_id. Heights and sizes are in metres. The report shows "
            "the crowns on the canopy, the tree heights and the trees per hectare."
        ),
        tr(
            "Advanced Parameters holds the settings of the chosen method. "
            "A settings file replaces the defaults. Anything you change in this dialog "
            "overrides the file."
        ),
    )

    def define(self, form: Form) -> None:
        form.points(optional=True)
        instead = tr("A raster of heights above the ground, if you have no point cloud.")
        form.raster("CHM", tr("Or a canopy height model"), True, instead)
        form.image(tr("It improves the crowns, or serves alone if you have no heights."))
        form.dtm()
        form.area_of_interest()
        form.settings(MapSettings)
        form.file(
            "SETTINGS",
            tr("Settings file"),
            tr("Settings files") + " (*.json)",
            tr("Settings that were calibrated on your own field plots."),
        )
        form.settings(ChmSettings, advanced=True)
        for method, label in METHODS.items():
            form.settings(type(getattr(MapSettings(), method)), f"{method.upper()}_", label)
        form.settings(DistrictSettings, "DISTRICT_")
        form.run_options()
        form.vector_output(
            "TOPS",
            tr("Tree tops"),
            "point",
            True,
            help=tr("A point for each tree, with its height."),
        )
        form.vector_output(
            "CROWNS",
            tr("Crowns"),
            "polygon",
            True,
            help=tr("An outline for each tree, with its area and diameter."),
        )
        form.raster_output(
            "OUTPUT_CHM",
            tr("Canopy heights"),
            True,
            help=tr("The canopy height model (CHM): metres above the ground."),
        )
        form.report(tr("Tree map report"))
        form.missing_area()
        label = tr("Folder of districts, for a very large map")
        form.add(
            QgsProcessingParameterFolderDestination("DISTRICTS", label, None, True, False),
            tr("It gets the tops and crowns of each square, written by all workers at once."),
            advanced=True,
        )
        form.number_output("TREE_COUNT", tr("Number of trees"))

    def execute(self, call: Call) -> dict[str, Any]:
        file = call.file("SETTINGS")
        base = call.settings(read_settings(file) if file else MapSettings())
        sections = {m: call.settings(getattr(base, m), f"{m.upper()}_") for m in METHODS}
        has_heights = call.points() or call.raster("CHM")
        result = workflows.map_trees(
            points=call.points(),
            chm=call.raster("CHM"),
            dtm=call.raster("DTM"),
            area=call.vector("AREA"),
            image=call.raster("IMAGE"),
            tops=call.vector_output("TOPS", styles.tops),
            crowns=call.vector_output("CROWNS", styles.crowns),
            output_chm=call.raster_output("OUTPUT_CHM", styles.canopy) if has_heights else None,
            report=call.file_output("REPORT"),
            missing=call.vector_output("MISSING", styles.missing),
            districts=call.file_output("DISTRICTS"),
            district_settings=call.settings(DistrictSettings(), "DISTRICT_"),
            settings=replace(base, chm=call.settings(base.chm), **sections),
            options=call.options(),
            feedback=call.feedback,
        )
        return {"TREE_COUNT": result.tree_count}
