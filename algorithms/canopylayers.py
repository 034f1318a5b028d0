"""Map canopy layers."""

from __future__ import annotations

from typing import Any

from ..core import workflows
from ..core.settings.structure import LayerSettings
from ..core.text import tr
from .framework.base import Algorithm, Group
from .framework.call import Call
from .framework.form import Form
from .styles import structure as styles


class CanopyLayers(Algorithm):
    title = tr("Map canopy layers")
    section = Group.STRUCTURE
    help = (
        tr("Counts the canopy layers in each cell of a grid and gives their heights."),
        tr(
            "Choose a point cloud and press Run. A raw cloud is fine: the ground is found and "
            "noise is left out for you. Layer 1 is the highest."
        ),
        tr(
            "A cell is non-forest, has a single layer, or has several. Several layers are truly "
            "stacked if one lies over the other, as with young growth under old trees. If tall "
            "and short trees stand side by side, the cell is of mixed height."
        ),
        tr(
            "The report shows height profiles with the layers marked. A layer that the laser "
            "does not reach cannot be found, so dense canopies need dense or leaf-off scans."
        ),
    )

    def define(self, form: Form) -> None:
        form.points()
        form.dtm()
        form.area_of_interest()
        form.settings(LayerSettings)
        form.only_for(["improved"], "MIN_DIP")
        form.run_options()
        form.vector_output("OUTPUT", tr("Canopy layers"), "polygon")
        form.report(tr("Canopy layers report"))
        form.number_output("CELL_COUNT", tr("Number of cells"))

    def execute(self, call: Call) -> dict[str, Any]:
        result = workflows.map_canopy_layers(
            points=call.points(),
            dtm=call.raster("DTM"),
            area=call.vector("AREA"),
            output=call.vector_output("OUTPUT", styles.layers),
            report=call.file_output("REPORT"),
            settings=call.settings(LayerSettings()),
            options=call.options(),
            feedback=call.feedback,
        )
        return {"CELL_COUNT": result.cell_count}
