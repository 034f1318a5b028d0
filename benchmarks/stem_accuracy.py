"""Score "Find stems in a terrestrial scan" on ray-cast scans with known stems."""

from __future__ import annotations

import argparse
import csv
import logging
import tempfile
from pathlib import Path

import numpy as np
from scipy.spatial.distance import cdist

from crownwise.benchmarks.accuracy import PLOTS
from crownwise.benchmarks.stem_scans import CASES, MATCH_METRES, Case, Match, match_stems
from crownwise.benchmarks.structure_accuracy import read_features
from crownwise.core.arrays import Array
from crownwise.core.workflows import StemSettings, scan_stems


def score(case: Case, seed: int, method: str) -> Match:
    with tempfile.TemporaryDirectory() as folder:
        points, stems = Path(folder) / "scan.las", Path(folder) / "stems.gpkg"
        scan = case.write(points, seed)
        scan_stems(points=points, stems=stems, settings=StemSettings(*case.position, method=method))
        return match_stems(scan, stems, case.position)


def taped_errors(source: Path) -> Array:
    """Reported minus taped DBH in cm, for the stems from 10 cm that are not marked doubtful."""
    with tempfile.TemporaryDirectory() as folder:
        scan_stems(points=source / "points.laz", stems=Path(folder) / "stems.gpkg")
        found = read_features(Path(folder) / "stems.gpkg", "dbh_cm")
    with open(source / "stems.csv", newline="", encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row.get("doubtful") != "1"]
    true = np.array([[float(row[name]) for name in ("x", "y", "dbh_cm")] for row in rows])
    true = true[true[:, 2] >= 10]
    apart = cdist(true[:, :2], found[:, :2])
    errors = found[apart.argmin(axis=1), 2] - true[:, 2]
    return np.where(apart.min(axis=1) < MATCH_METRES, errors, np.nan)


def print_row(name: str, match: Match, method: str) -> None:
    found = match.found_unhidden() if method == "line" else match.found()
    shares = (f"{100 * share:.1f}" for share in (found, match.false.mean()))
    errors = (f"{match.rmse(hidden):.1f}" for hidden in (False, True))
    print(
        "|", " | ".join([name, str((match.visible > 0).sum()), *shares, *errors]), "|", flush=True
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seeds", nargs="*", type=int, default=[11, 12, 13])
    parser.add_argument("--method", choices=("automatic", "line"), default="automatic")
    parser.add_argument("--taped", action="store_true", help="only the field-measured stems")
    parser.add_argument("--kinds", type=int, help="only the first so many kinds of scan")
    arguments = parser.parse_args()
    seeds, method = arguments.seeds, arguments.method
    logging.disable(logging.WARNING)
    if arguments.taped:
        for name in ("treescope_vat05", "mobile_stems"):
            errors = taped_errors(PLOTS.parent / "terrestrial" / name)
            bias, rmse = np.nanmean(errors), np.sqrt(np.nanmean(errors**2))
            found = f"{np.isfinite(errors).sum()} of {len(errors)}"
            print(f"| {name} | {found} | {bias:+.1f} | {rmse:.1f} |")
        return
    title = "Unhidden found %" if method == "line" else "Found %"
    print(f"| Scan | Visible stems | {title} | False % | RMSE cm, unhidden | RMSE cm, hidden |")
    print("|---" * 6 + "|")
    matches = []
    for number, (name, case) in enumerate(list(CASES.items())[: arguments.kinds]):
        # Each case has plots of its own.
        matches.append(Match.joined([score(case, 100 * seed + number, method) for seed in seeds]))
        print_row(name, matches[-1], method)
    print_row("All", Match.joined(matches), method)


if __name__ == "__main__":
    main()
