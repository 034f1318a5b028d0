"""Drawing stands, on the benchmark tile and on ten of them."""

from __future__ import annotations

import tempfile
from pathlib import Path

from .measure import measure_algorithm, mosaic, report, yardstick


def main() -> None:
    base = yardstick()
    for tiles, case, target in ((1, "The tile", "4 times"), (10, "Ten tiles", "the same memory")):
        with tempfile.TemporaryDirectory() as name:
            stands = Path(name, "stands.gpkg")
            cost = measure_algorithm("delineatestands", INPUT=mosaic(tiles), OUTPUT=stands)
            report(f"{case}, delineatestands", cost, base, target)
