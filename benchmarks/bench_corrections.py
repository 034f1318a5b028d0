"""The toolbar's clicks and Update trees, on a map of more than 100,000 trees."""

from __future__ import annotations

import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from osgeo import gdal

from .bench_surveys import chm
from .measure import Cost, measure_algorithm, mosaic, report

_TILES, _CLICKS = 3, 20


def main() -> None:
    heights = chm(f"chm_{_TILES}.tif", mosaic(_TILES), 0.5)
    with tempfile.TemporaryDirectory() as name:
        tops, crowns, edited, *new = (Path(name, f"{x}.gpkg") for x in "abcde")
        measure_algorithm("maptrees", CHM=heights, TOPS=tops, CROWNS=crowns)
        gdal.VectorTranslate(str(edited), str(tops), layers=["a"], where="tree_id % 100 != 0")
        cost = measure_algorithm(
            "updatetrees",
            CHM=heights,
            TOPS=edited,
            CROWNS=crowns,
            OUTPUT_TOPS=new[0],
            OUTPUT_CROWNS=new[1],
        )
        report("Three tiles, updatetrees with one top in 100 deleted", cost)
        command = [sys.executable, "-m", __name__, *map(str, (heights, crowns, tops))]
        subprocess.run(command, env={**os.environ, "QT_QPA_PLATFORM": "offscreen"}, check=True)


def _click(heights: str, crowns: str, tops: str) -> None:
    """Remove a tree and add it again, here and there. The first click also loads the code."""
    from qgis.core import QgsApplication, QgsRasterLayer, QgsVectorLayer

    from ..algorithms.gui.correcting.layers import MapLayers
    from ..algorithms.gui.correcting.session import Session

    application = QgsApplication([], False)
    application.initQgis()
    points = QgsVectorLayer(tops)
    session = Session(MapLayers(QgsRasterLayer(heights), QgsVectorLayer(crowns), points))
    count, seconds = points.featureCount(), []
    for number in np.linspace(1, count, _CLICKS // 2, dtype=int).tolist():
        place = points.getFeature(number).geometry().asPoint()
        for click in (session.remove, session.add):
            start = time.perf_counter()
            click(place)
            seconds.append(time.perf_counter() - start)
    start = time.perf_counter()
    session.next_doubtful()
    doubtful = time.perf_counter() - start
    megabytes = int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]) / 1024
    slowest = f"The slowest of {_CLICKS} corrections among {count:,} trees"
    report(slowest, Cost(max(seconds), megabytes), target="Well under 1 s")
    report("The first press of Next doubtful tree", Cost(doubtful, megabytes))
    # QGIS may crash while Python takes its layers apart.
    os._exit(0)


if __name__ == "__main__":
    _click(*sys.argv[1:])
