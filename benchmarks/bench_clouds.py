"""Surveys unlike the tile, each against its own decoding, and a second tool on the tile."""

from __future__ import annotations

import sys
import tempfile
from pathlib import Path

from .bench_surveys import map_trees
from .measure import SHARED, decoding, kept, measure, measure_algorithm, report, tile, yardstick

_FORMAT_6 = """
import sys, laspy
laspy.convert(laspy.read(sys.argv[1]), point_format_id=6, file_version="1.4").write(sys.argv[2])
"""
# A strip that runs from west to east is mirrored northwards until it has 13 million points.
_WIDEN = """
import sys, laspy
strip = laspy.read(sys.argv[1])
rows = strip.Y - strip.Y.min()
south, width = strip.Y.min(), rows.max() + 1
with laspy.open(sys.argv[2], "w", header=strip.header) as writer:
    for number in range(13_000_000 // len(rows)):
        strip.Y = south + number * width + (width - 1 - rows if number % 2 else rows)
        writer.write_points(strip.points)
"""


def main() -> None:
    strip = SHARED / "data" / "repeat" / "serc_transect" / "2022.laz"
    for title, name, script, source in (
        ("The tile in LAS 1.4, format 6", "format_6.laz", _FORMAT_6, tile()),
        ("A dense drone cloud", "drone.laz", _WIDEN, strip),
    ):
        points = kept(name, lambda path: measure([sys.executable, "-c", script, source, path]))  # noqa: B023
        report(f"{title}, against its decoding", map_trees(INPUT=points), decoding(points))
    with tempfile.TemporaryDirectory() as folder:
        first = map_trees(INPUT=tile(), WORK_FOLDER=folder)
        again = map_trees(INPUT=tile(), WORK_FOLDER=folder)
        second = measure_algorithm(
            "cloudmetrics", INPUT=tile(), WORK_FOLDER=folder, OUTPUT=Path(folder, "cells.gpkg")
        )
    base = yardstick()
    report("Map trees, the tile, with a work folder", first, base)
    report("The same again", again, base)
    report("cloudmetrics in that work folder", second, base, "1.5 times")
