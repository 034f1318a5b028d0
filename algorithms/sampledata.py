"""Make sample data."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingOutputFile, QgsProcessingParameterFolderDestination

from ..core import workflows
from ..core.settings.sample import SampleSettings
from ..core.text import tr
from .framework.base import Algorithm, Group
from .framework.call import Call
from .framework.form import Form


class SampleData(Algorithm):
    title = tr("Make sample data")
    section = Group.SETUP
    unguessed = ("PLANNED",)
    help = (
        tr("Generates a laser scan of a mixed forest on a slope, to try the tools on."),
        tr(
            'The folder gets forest.laz, which you can give to "Map trees", and '
            "forest_trees.gpkg with the true trees, those in the understorey included."
        ),
        tr(
            'For "Forest inventory" there are field plots in forest_plots.gpkg, their trees in '
            "forest_plot_trees.csv, and stands in forest_stands.gpkg."
        ),
        tr(
            'For "Compare two surveys" it can get forest_later.laz, a sparser and slightly '
            "shifted scan five years on, and forest_changes.gpkg with what became of each tree."
        ),
        tr(
            "It also gets scan.laz, a single terrestrial scan of another plot, for "
            '"Find stems in a terrestrial scan". The scanner stands at 0, 0, 0. '
            "scan_stems.gpkg holds the true stems and how much of each the scanner sees."
        ),
    )

    def define(self, form: Form) -> None:
        form.settings(SampleSettings)
        help = tr(
            'Plots from "Plan field plots" in a sample that is in the folder already. Their trees '
            "are measured as a crew would, and only filled_sheets.xlsx is written."
        )
        form.vector(
            "PLANNED", tr("Or fill in the sheets of these plots"), "point", optional=True, help=help
        )
        form.add(QgsProcessingParameterFolderDestination("OUTPUT", tr("Folder")))
        self.addOutput(QgsProcessingOutputFile("POINTS", tr("Point cloud")))
        self.addOutput(QgsProcessingOutputFile("TREES", tr("True trees")))
        self.addOutput(QgsProcessingOutputFile("SCAN_POINTS", tr("Terrestrial scan")))
        self.addOutput(QgsProcessingOutputFile("STEMS", tr("True stems")))
        self.addOutput(QgsProcessingOutputFile("PLOTS", tr("Field plots")))
        self.addOutput(QgsProcessingOutputFile("FIELD_TREES", tr("Field trees")))
        self.addOutput(QgsProcessingOutputFile("STANDS", tr("Stands")))
        self.addOutput(QgsProcessingOutputFile("LATER_POINTS", tr("Later point cloud")))
        self.addOutput(QgsProcessingOutputFile("CHANGES", tr("True changes")))
        self.addOutput(QgsProcessingOutputFile("SHEETS", tr("Filled sheets")))

    def execute(self, call: Call) -> dict[str, Any]:
        result = workflows.make_sample(
            output=call.file_output("OUTPUT"),
            planned=call.vector("PLANNED"),
            settings=call.settings(SampleSettings()),
            feedback=call.feedback,
        )
        paths = {
            "POINTS": result.points,
            "TREES": result.trees,
            "SCAN_POINTS": result.scan,
            "STEMS": result.stems,
            "PLOTS": result.plots,
            "FIELD_TREES": result.plot_trees,
            "STANDS": result.stands,
            "LATER_POINTS": result.later,
            "CHANGES": result.changes,
            "SHEETS": result.sheets,
        }
        return {name: str(path) for name, path in paths.items() if path}
