"""The inventory, the field plots and the cloud metrics, on small and large inputs."""

from __future__ import annotations

import tempfile
from pathlib import Path

import laspy
import numpy as np

from crownwise.core.arrays import Array

from .measure import Cost, measure_algorithm, mosaic, report, tile, yardstick

_RADIUS, _TREES_PER_PLOT = 12.6, 40
_OUTPUTS = {
    "OUTPUT": "stands.gpkg",
    "MAP": "map.tif",
    "TREES": "trees.gpkg",
    "SPECIES": "species.csv",
    "TREE_LIST": "list.csv",
    "WORKBOOK": "inventory.xlsx",
    "REPORT": "report.html",
}


def main() -> None:
    base = yardstick()
    report("The tile, inventory", inventory(1, 48, 30), base, "5 times, 1 GB")
    report("The tile, 10,000 stands and 500 plots", inventory(1, 500, 10_000), base, "60 s")
    report("Ten tiles, inventory", inventory(10, 48, 300), base, "the memory of one tile")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        outputs = {"OUTPUT": folder / "cells.gpkg", "RASTER": folder / "metrics.tif"}
        cost = measure_algorithm("cloudmetrics", INPUT=tile(), **outputs)
        report("The tile, cloudmetrics", cost, base)
        cruise = _cruise(folder, np.array([500_000, 5_300_000]), np.full(2, 50_000), 25_000)
        cost = measure_algorithm("fieldplots", **cruise, CRS="EPSG:32632", OUTPUT=outputs["OUTPUT"])
        report("A million field trees, fieldplots", cost, base, "15 s, 500 MB")


def inventory(tiles: int, plots: int, stands: int) -> Cost:
    with laspy.open(tile()) as file:
        corner, size = file.header.mins[:2], (file.header.maxs - file.header.mins)[:2] * (tiles, 1)
    side, rows = np.sqrt(size.prod() / stands), ["WKT,name"]
    slanting = np.array([(0, 0), (1, 0), (1.3, 1), (0.3, 1), (0, 0)])
    for col, row in np.ndindex(*np.ceil(size / side).astype(np.int64)):
        ring = corner + np.add(slanting, (col, row)) * side
        rows.append(f'"POLYGON (({",".join(f"{x} {y}" for x, y in ring)}))",{col}-{row}')
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        files = {key: folder / file for key, file in {**_OUTPUTS, "STANDS": "given.csv"}.items()}
        files["STANDS"].write_text("\n".join(rows), encoding="utf-8")
        cruise = _cruise(folder, corner, size, plots)
        return measure_algorithm("inventory", INPUT=mosaic(tiles), **cruise, **files)


def _cruise(folder: Path, corner: Array, size: Array, count: int) -> dict[str, Path]:
    """Plots with random trees, which cost the same time as true ones."""
    rng, plot = np.random.default_rng(0), np.repeat(np.arange(count), _TREES_PER_PLOT)
    centres = corner + rng.uniform(0.05, 0.95, (count, 2)) * size
    angle, far, big, kind = rng.random((4, len(plot)))
    big *= rng.uniform(0.6, 1, count)[plot]
    # The species are the US inventory's codes of a fir, a pine, a maple and a birch.
    species = np.array([12, 129, 316, 375])[(4 * kind).astype(np.int64)]
    trees = np.c_[plot, species, 360 * angle, _RADIUS * far**0.5, 8 + 40 * big, 8 + 22 * big]
    plots = np.c_[np.arange(count), centres, np.full(count, _RADIUS)]
    files = {"PLOTS": folder / "plots.csv", "FIELD_TREES": folder / "trees.csv"}
    np.savetxt(files["PLOTS"], plots, "%d,%.2f,%.2f,%.1f", header="plot,x,y,radius", comments="")
    header = "plot,spcd,az_deg,dist,dbh,h"
    np.savetxt(files["FIELD_TREES"], trees, "%d,%d,%.1f,%.2f,%.1f,%.1f", header=header, comments="")
    return files


if __name__ == "__main__":
    main()
