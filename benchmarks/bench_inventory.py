"""The inventory and the cloud metrics, on the benchmark tile and on ten of them."""

from __future__ import annotations

import tempfile
from pathlib import Path

import laspy
import numpy as np

from .measure import Cost, measure_algorithm, mosaic, report, tile, yardstick

_PLOTS, _RADIUS, _TREES_PER_PLOT = 48, 12.6, 30
_STAND_METRES = 190.0
_OUTPUTS = {
    "OUTPUT": "stands.gpkg",
    "MAP": "map.tif",
    "TREES": "trees.gpkg",
    "WORKBOOK": "inventory.xlsx",
    "REPORT": "report.html",
}


def main() -> None:
    base, one = yardstick(), inventory(1)
    report("The tile, inventory", one, base, "6 times, 1 GB")
    report("Ten tiles, inventory", inventory(10), base, "the memory of one tile")
    with tempfile.TemporaryDirectory() as folder:
        outputs = {"OUTPUT": Path(folder, "cells.gpkg"), "RASTER": Path(folder, "metrics.tif")}
        cost = measure_algorithm("cloudmetrics", INPUT=tile(), **outputs)
    report("The tile, cloudmetrics", cost, base)


def inventory(tiles: int) -> Cost:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        outputs = {key: folder / file for key, file in _OUTPUTS.items()}
        return measure_algorithm(
            "inventory", INPUT=mosaic(tiles), **_field_data(folder, tiles), **outputs
        )


def _field_data(folder: Path, tiles: int) -> dict[str, Path]:
    """Plots with random trees, and slanting stands: they cost the same time as true ones."""
    with laspy.open(tile()) as file:
        corner, size = file.header.mins[:2], (file.header.maxs - file.header.mins)[:2] * (tiles, 1)
    rng, plots, trees = np.random.default_rng(0), ["plot,x,y,radius"], ["plot,az_deg,dist,dbh,h"]
    for plot, (x, y) in enumerate(corner + rng.uniform(0.05, 0.95, (_PLOTS, 2)) * size):
        plots.append(f"{plot},{x:.2f},{y:.2f},{_RADIUS}")
        for angle, far, big in rng.random((_TREES_PER_PLOT + plot, 3)):
            values = 360 * angle, _RADIUS * far**0.5, 8 + 40 * big, 8 + 22 * big
            trees.append(",".join([str(plot), *(f"{value:.2f}" for value in values)]))
    stands, shape = ["WKT,name"], np.array([(0, 0), (1, 0), (1.3, 1), (0.3, 1), (0, 0)])
    for col, row in np.ndindex(*np.ceil(size / _STAND_METRES).astype(np.int64)):
        ring = corner + np.add(shape, (col, row)) * _STAND_METRES
        stands.append(f'"POLYGON (({",".join(f"{x} {y}" for x, y in ring)}))",{col}-{row}')
    tables = {"PLOTS": plots, "FIELD_TREES": trees, "STANDS": stands}
    for key, lines in tables.items():
        (folder / f"{key}.csv").write_text("\n".join(lines), encoding="utf-8")
    return {key: folder / f"{key}.csv" for key in tables}


if __name__ == "__main__":
    main()
