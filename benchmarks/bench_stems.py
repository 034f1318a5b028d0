"""Find stems in a scan of the paper's size: 2474 x 2028 pixels, with a 27 x 27 window."""

from __future__ import annotations

import sys
import tempfile
from pathlib import Path

from crownwise.benchmarks.measure import DATA, measure, measure_algorithm, report

_STEP, _COLS, _ROWS = 0.03, 2474, 2028


def write_scan(path: Path) -> None:
    # Imported here, because a measured process starts with the memory of the one that starts it.
    from crownwise.benchmarks.stem_scans import Case, PlotDesign, Scanner

    sector, heights = (154, 154 + _COLS * _STEP), (-21, -21 + _ROWS * _STEP)
    Case(PlotDesign(slope=6), Scanner(1.5, _STEP, _STEP, sector, heights)).write(path, seed=1)


def main() -> None:
    scan = DATA / "terrestrial_scan.laz"
    if not scan.exists():
        DATA.mkdir(parents=True, exist_ok=True)
        partial = scan.with_suffix(".partial.laz")
        measure([sys.executable, __file__, partial])
        partial.rename(scan)
    names = {
        "STEMS": "stems.gpkg",
        "RANGE_IMAGE": "range.tif",
        "SEGMENTS": "segments.tif",
        "OUTPUT_POINTS": "points.laz",
    }
    with tempfile.TemporaryDirectory() as folder:
        outputs = {key: Path(folder) / name for key, name in names.items()}
        cost = measure_algorithm("scanstems", INPUT=scan, WINDOW=27, **outputs)
    report(f"scanstems, {_COLS} x {_ROWS} pixels, four outputs", cost, target="60 s, 2000 MB")


if __name__ == "__main__":
    write_scan(Path(sys.argv[1]))
