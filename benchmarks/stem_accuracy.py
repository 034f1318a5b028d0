"""Score "Find stems in a terrestrial scan" on ray-cast scans with known stems."""

from __future__ import annotations

import argparse
import logging
import tempfile
from pathlib import Path

from crownwise.benchmarks.stem_scans import CASES, Case, Match, match_stems
from crownwise.core.workflows import StemSettings, scan_stems


def score(case: Case, seed: int) -> Match:
    with tempfile.TemporaryDirectory() as folder:
        points, stems = Path(folder) / "scan.las", Path(folder) / "stems.gpkg"
        scan = case.write(points, seed)
        scan_stems(points=points, stems=stems, settings=StemSettings(*case.position))
        return match_stems(scan, stems, case.position)


def print_row(name: str, match: Match) -> None:
    shares = (f"{100 * share:.1f}" for share in (match.found(), match.false.mean()))
    errors = (f"{match.rmse(hidden):.1f}" for hidden in (False, True))
    print(
        "|", " | ".join([name, str((match.visible > 0).sum()), *shares, *errors]), "|", flush=True
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seeds", nargs="*", type=int, default=[11, 12, 13])
    seeds = parser.parse_args().seeds
    logging.disable(logging.WARNING)
    print("| Scan | Visible stems | Found % | False % | RMSE cm, unhidden | RMSE cm, hidden |")
    print("|---" * 6 + "|")
    matches = []
    for number, (name, case) in enumerate(CASES.items()):
        # Each case has plots of its own.
        matches.append(Match.joined([score(case, 100 * seed + number) for seed in seeds]))
        print_row(name, matches[-1])
    print_row("All", Match.joined(matches))


if __name__ == "__main__":
    main()
