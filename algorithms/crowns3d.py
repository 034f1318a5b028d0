"""Model crowns in 3D."""

from __future__ import annotations

from typing import Any

from ..core import workflows
from ..core.settings.structure import Crown3dSettings
from ..core.text import tr
from .framework.base import Algorithm, Group
from .framework.call import Call
from .framework.form import Form
from .styles import structure as styles


class Crowns3d(Algorithm):
    title = tr("Model crowns in 3D")
    section = Group.STRUCTURE
    help = (
        tr("Finds trees in a point cloud, those under other crowns too, and models each crown."),
        tr(
            "Choose a point cloud and press Run. A raw cloud is fine: the ground is found and "
            "noise is left out for you. Covered trees need about 10 points per square metre."
        ),
        tr(
            "Tops carry the height, crown base, largest diameter and volume, and tell whether "
            "the tree is overtopped. Slices are each crown's contours, level by level. All "
            "results share a tree_id."
        ),
        tr(
            "To see the models, zoom the map to them and open a new 3D map view from the View "
            "menu. Tilt it by dragging with Shift held. The trees stand on the view's terrain."
        ),
        tr(
            "The mesh holds the "
            "same models for Blender and web viewers, in metres from an origin given in the log. "
            "Models take about 10 MB per hectare, so skip them for large surveys."
        ),
    )

    def define(self, form: Form) -> None:
        form.points()
        form.dtm()
        form.area_of_interest()
        form.settings(Crown3dSettings)
        form.only_for(["improved"], "TOP_SPACING", "MIN_GAP", "PEAK_DIP")
        form.only_for(["published"], "MIN_OVERLAP")
        form.run_options()
        form.vector_output("TOPS", tr("Tree tops"), "point", optional=True)
        form.vector_output("SLICES", tr("Crown slices"), "polygon", optional=True)
        form.vector_output("MODELS", tr("Crown models"), "polygon", optional=True)
        meshes = tr("Binary glTF") + " (*.glb);;glTF (*.gltf);;Wavefront OBJ (*.obj)"
        form.file_output(
            "MESH", tr("3D file for other programs (mesh)"), meshes, optional=True, default=False
        )
        clouds = "LAZ (*.laz);;LAS (*.las)"
        form.file_output("OUTPUT_POINTS", tr("Points with tree_id"), clouds, True, False)
        form.number_output("TREE_COUNT", tr("Number of trees"))
        form.number_output("OVERTOPPED_COUNT", tr("Number of overtopped trees"))

    def execute(self, call: Call) -> dict[str, Any]:
        result = workflows.model_crowns(
            points=call.points(),
            dtm=call.raster("DTM"),
            area=call.vector("AREA"),
            tops=call.vector_output("TOPS", styles.tops),
            slices=call.vector_output("SLICES", styles.slices),
            models=call.vector_output("MODELS", styles.models),
            mesh=call.file_output("MESH"),
            output_points=call.file_output("OUTPUT_POINTS"),
            settings=call.settings(Crown3dSettings()),
            options=call.options(),
            feedback=call.feedback,
        )
        return {"TREE_COUNT": result.tree_count, "OVERTOPPED_COUNT": result.overtopped_count}
