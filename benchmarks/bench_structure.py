"""Canopy layers and 3D crowns of the benchmark tile."""

from __future__ import annotations

import tempfile
from pathlib import Path

from .measure import measure_algorithm, report, tile, yardstick


def main() -> None:
    decoding = yardstick()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        cost = measure_algorithm(
            "canopylayers", INPUT=tile(), OUTPUT=folder / "layers.gpkg", REPORT=folder / "r.html"
        )
        report("Map canopy layers, one tile", cost, decoding, "25 times")
        layers = {key: folder / f"{key.lower()}.gpkg" for key in ("TOPS", "SLICES", "MODELS")}
        cost = measure_algorithm("crowns3d", INPUT=tile(), MESH=folder / "mesh.glb", **layers)
        report("Model crowns in 3D, one tile, four outputs", cost, decoding, "10 times")
