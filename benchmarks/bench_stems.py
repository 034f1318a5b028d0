"""Find stems in a scan of the paper's size, and whole trees on a hectare."""

from __future__ import annotations

import sys
import tempfile
from pathlib import Path

from crownwise.benchmarks.measure import decoding, kept, measure, measure_algorithm, report

_STEP, _COLS, _ROWS = 0.03, 2474, 2028


def write_scan(path: Path) -> None:
    # Imported here, because a measured process starts with the memory of the one that starts it.
    from crownwise.benchmarks.stem_plots import HECTARE
    from crownwise.benchmarks.stem_scans import Case, PlotDesign, Scanner

    if "hectare" in path.name:
        HECTARE.write(path, seed=1)
        return
    sector, heights = (154, 154 + _COLS * _STEP), (-21, -21 + _ROWS * _STEP)
    Case(PlotDesign(slope=6), Scanner(1.5, _STEP, _STEP, sector, heights)).write(path, seed=1)


def main() -> None:
    scan, hectare = (
        kept(name, lambda path: measure([sys.executable, __file__, path]))
        for name in ("terrestrial_scan.laz", "hectare.laz")
    )
    with tempfile.TemporaryDirectory() as name:
        stems, taper, crowns = (Path(name, f"{x}.gpkg") for x in ("stems", "taper", "crowns"))
        pictures = {key: Path(name, f"{key}.tif") for key in ("RANGE_IMAGE", "SEGMENTS")}
        points = Path(name, "points.laz")
        cost = measure_algorithm(
            "scanstems", INPUT=scan, WINDOW=27, STEMS=stems, OUTPUT_POINTS=points, **pictures
        )
        report(f"scanstems, {_COLS} x {_ROWS} pixels, four outputs", cost, target="60 s, 2000 MB")
        cost = measure_algorithm(
            "scanstems", INPUT=hectare, STEMS=stems, TAPER=taper, CROWNS=crowns
        )
    report("scanstems, a hectare, against its decoding", cost, decoding(hectare), "5 times, 1.5 GB")


if __name__ == "__main__":
    write_scan(Path(sys.argv[1]))
