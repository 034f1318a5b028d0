"""Drawing stands and planning plots, on the benchmark tile and on ten of them."""

from __future__ import annotations

import tempfile
from pathlib import Path

from .measure import measure_algorithm, mosaic, report, yardstick

_PLAN = {
    "OUTPUT": "plots.gpkg",
    "GPX": "plots.gpx",
    "SHEETS": "sheets.xlsx",
    "LAYOUT": "map.pdf",
    "REPORT": "plan.html",
}


def main() -> None:
    base = yardstick()
    for tiles, case, target in ((1, "The tile", "4 times"), (10, "Ten tiles", "the same memory")):
        with tempfile.TemporaryDirectory() as name:
            stands = Path(name, "stands.gpkg")
            cost = measure_algorithm("delineatestands", INPUT=mosaic(tiles), OUTPUT=stands)
            report(f"{case}, delineatestands", cost, base, target)
            outputs = {key: Path(name, file) for key, file in _PLAN.items()}
            cost = measure_algorithm("planplots", INPUT=mosaic(tiles), STANDS=stands, **outputs)
            report(f"{case}, planplots", cost, base, target)
