"""Canopy layers and 3D crowns of the benchmark tile."""

from __future__ import annotations

import tempfile
from pathlib import Path

from .measure import Cost, in_turns, measure_algorithm, report, tile, yardstick


def main() -> None:
    decoding = yardstick()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        cost = measure_algorithm(
            "canopylayers", INPUT=tile(), OUTPUT=folder / "layers.gpkg", REPORT=folder / "r.html"
        )
        report("Map canopy layers, one tile", cost, decoding, "25 times")
    report("Model crowns in 3D, one tile, four outputs", *in_turns(model_crowns, 3), "10 times")


def model_crowns() -> Cost:
    with tempfile.TemporaryDirectory() as folder:
        layers = {key: Path(folder, f"{key.lower()}.gpkg") for key in ("TOPS", "SLICES", "MODELS")}
        return measure_algorithm("crowns3d", INPUT=tile(), MESH=Path(folder, "mesh.glb"), **layers)
