"""Find stems in a terrestrial scan."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingOutputString, QgsProcessingParameterFolderDestination

from ..core import workflows
from ..core.settings.terrestrial import StemSettings
from ..core.text import tr
from .framework.base import Algorithm, Group
from .framework.call import Call
from .framework.form import Form
from .framework.points import PointsParameter
from .styles import stems as styles

_IMAGE_PARAMETERS = (
    *("SCANNER_X", "SCANNER_Y", "SCANNER_Z", "MAX_RANGE", "LINE", "LINE_ANGLE"),
    *("HORIZONTAL_STEP", "VERTICAL_STEP", "WINDOW", "RANGE_THRESHOLD"),
)


class ScanStems(Algorithm):
    title = tr("Find stems in a terrestrial scan")
    section = Group.STRUCTURE
    help = (
        tr(
            "Measures the trees in a laser scan of a plot: diameter (DBH), taper, height, crown "
            "and volume. It takes scans from tripods, handheld scanners and low drone flights."
        ),
        tr(
            "For a single scan in the scanner's own coordinates, just choose the file. If it is "
            "in map coordinates, also enter where the scanner's head was. Merged and mobile "
            "scans need no position: they are recognised, and measured in a slice."
        ),
        tr(
            "Choose a folder with a scan for each plot to get one table of field trees for the "
            "inventory. Its values per hectare allow for the stems that a single scan cannot see."
        ),
        tr(
            "With a tree map or an airborne survey, a scan in its own coordinates is placed on "
            "the map by its pattern of stems, and tops that it did not reach get their height."
        ),
        tr(
            "Few diameters have been compared with field measurements, and no heights or "
            "volumes. Check some trees, and look at their profiles in the report."
        ),
    )

    def define(self, form: Form) -> None:
        form.add(
            PointsParameter("INPUT", tr("Terrestrial scan"), False),
            tr("A LAS or LAZ file, a folder of them, a point cloud layer, or XYZ or PTS text."),
        )
        help = tr("Tops, crowns or stems. The scan is placed on them if it has no map coordinates.")
        form.trees("TREE_MAP", tr("Tree map"), help, optional=True)
        help = tr("Points or polygons, with a field that has the names of the scans' files.")
        form.trees("PLOTS", tr("Plot centres"), help, optional=True)
        form.points("AIRBORNE", optional=True, label=tr("Airborne point cloud"))
        form.chm("CHM", optional=True)
        form.advance("AIRBORNE", "CHM")
        form.settings(StemSettings)
        form.only_for(["automatic", "image", "line"], *_IMAGE_PARAMETERS)
        form.run_options(blocks=False)
        form.vector_output("STEMS", tr("Stems"), "point")
        form.vector_output("TAPER", tr("Taper"), "point", optional=True, default=False)
        form.vector_output("CROWNS", tr("Crowns"), "polygon", optional=True, default=False)
        form.vector_output("OUTPUT_PLOTS", tr("Plots"), "polygon", optional=True, default=False)
        form.raster_output("RANGE_IMAGE", tr("Range image"), optional=True, default=False)
        form.raster_output("SEGMENTS", tr("Segment image"), optional=True, default=False)
        clouds = tr("LAZ files") + " (*.laz);;" + tr("LAS files") + " (*.las)"
        form.file_output(
            "OUTPUT_POINTS", tr("Points with their tree and segment"), clouds, True, False
        )
        objects = tr("Folder with a file for each object")
        form.add(
            QgsProcessingParameterFolderDestination("OBJECTS", objects, None, True, False),
            tr("It gets a LAZ file for each stem and each other large segment, and a list."),
        )
        form.report(tr("Stem report"))
        form.number_output("STEM_COUNT", tr("Number of stems"))
        form.number_output("MEASURED_HORIZONTAL_STEP", tr("Horizontal step (°)"))
        form.number_output("MEASURED_VERTICAL_STEP", tr("Vertical step (°)"))
        form.number_output("PLOT_COUNT", tr("Number of plots"))
        form.number_output("SURENESS", tr("Sureness of the place on the map (0 to 1)"))
        self.addOutput(QgsProcessingOutputString("METHOD_USED", tr("Method used")))

    def execute(self, call: Call) -> dict[str, Any]:
        result = workflows.scan_stems(
            points=call.points(),
            stems=call.vector_output("STEMS", styles.stems),
            range_image=call.raster_output("RANGE_IMAGE", styles.picture, picture=True),
            segments=call.raster_output("SEGMENTS", styles.picture, picture=True),
            output_points=call.file_output("OUTPUT_POINTS"),
            objects=call.file_output("OBJECTS"),
            report=call.file_output("REPORT"),
            taper=call.vector_output("TAPER", styles.taper),
            crowns=call.vector_output("CROWNS", styles.outlines),
            output_plots=call.vector_output("OUTPUT_PLOTS", styles.plots),
            tree_map=call.tree_layer("TREE_MAP"),
            airborne=call.points("AIRBORNE"),
            chm=call.raster("CHM"),
            plots=call.tree_layer("PLOTS"),
            settings=call.settings(StemSettings()),
            options=call.options(),
            feedback=call.feedback,
        )
        return {
            "STEM_COUNT": result.stem_count,
            "PLOT_COUNT": result.plot_count,
            "SURENESS": result.sureness,
            "METHOD_USED": result.method,
            "MEASURED_HORIZONTAL_STEP": result.horizontal_step,
            "MEASURED_VERTICAL_STEP": result.vertical_step,
        }
