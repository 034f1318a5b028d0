"""Points to crowns, step by step."""

from __future__ import annotations

from ...core.text import tr
from ..framework.base import Group
from .base import ReadyModel


class PointsToCrowns(ReadyModel):
    title = tr("Points to crowns (model)")
    section = Group.MODELS
    help = (
        tr("Builds a canopy height model, finds the tops and draws a crown around each."),
        tr(
            'It chains three tools with their defaults. For the best map, use "Map trees". To '
            "adapt the chain, open pointstocrowns.model3 from the plugin's folder "
            "algorithms/models in the Model Designer, and save it under your own name."
        ),
    )

    def define(self) -> None:
        self.step("buildchm", {"CHM": "OUTPUT"}, INPUT="INPUT", RESOLUTION="RESOLUTION")
        self.require("INPUT")
        common = {"INPUT": "buildchm.OUTPUT", "MIN_HEIGHT": "MIN_HEIGHT"}
        self.step("treetops", {"TOPS": "OUTPUT"}, **common)
        self.step("segmentcrowns", {"CROWNS": "OUTPUT"}, TOPS="treetops.OUTPUT", **common)
