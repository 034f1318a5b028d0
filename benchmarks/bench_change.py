"""Compare two surveys: the benchmark tile against a grown, felled and shifted copy."""

from __future__ import annotations

import sys
import tempfile
from pathlib import Path

from .measure import kept, measure, measure_algorithm, report, tile, yardstick

# A gap in every hectare leaves no block without new trees to look for.
_CHANGE = """
import sys, laspy, numpy as np
from osgeo import gdal
from crownwise.benchmarks.change_accuracy import change_cloud
source, dtm, target = sys.argv[1:]
terrain = gdal.Open(dtm)
(west, cell, _, north, _, _), ground = terrain.GetGeoTransform(), terrain.ReadAsArray()
with laspy.open(source) as reader, laspy.open(target, "w", header=reader.header) as writer:
    for chunk in reader.chunk_iterator(1_000_000):
        x, y = np.asarray(chunk.x), np.asarray(chunk.y)
        under = ground[((north - y) / cell).astype(int), ((x - west) / cell).astype(int)]
        cut = np.hypot(x % 100 - 50, y % 100 - 50) < 12
        writer.write_points(change_cloud(chunk, np.where(under > 0, under, chunk.z), cut))
"""


def later_tile() -> Path:
    def make(path: Path) -> None:
        with tempfile.TemporaryDirectory() as folder:
            chm, dtm = Path(folder, "chm.tif"), Path(folder, "dtm.tif")
            measure_algorithm("buildchm", INPUT=tile(), OUTPUT=chm, OUTPUT_DTM=dtm)
            measure([sys.executable, "-c", _CHANGE, tile(), dtm, path])

    return kept("later_tile.laz", make)


def main() -> None:
    later, base = later_tile(), yardstick()
    with tempfile.TemporaryDirectory() as name:
        files = {"OUTPUT": "trees.gpkg", "OUTPUT_STANDS": "stands.gpkg", "REPORT": "report.html"}
        run = {"INPUT": tile(), "LATER": later, **{k: Path(name, v) for k, v in files.items()}}
        cost = measure_algorithm("comparetrees", **run)
        report("Two tiles, comparetrees", cost, base, "8 times, 1 GB")
        crowns = Path(name, "crowns.gpkg")
        measure_algorithm("maptrees", INPUT=tile(), CROWNS=crowns)
        cost = measure_algorithm("comparetrees", **run, CROWNS=crowns)
        report("Two tiles and the earlier crowns", cost, base, "8 times, 1 GB")
