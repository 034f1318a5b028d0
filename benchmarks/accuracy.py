"""Score the methods of Map trees on the reference plots, with the shared scorer."""

from __future__ import annotations

import argparse
import json
import logging
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from crownwise.core.workflows import MapSettings, map_trees

SHARED = Path(__file__).resolve().parents[2] / "shared"
PLOTS = SHARED / "data" / "plots"


def score(results: Path) -> dict[str, Any]:
    """The scorer's figures for a folder of <set>/<plot>/tops.gpkg and crowns.gpkg."""
    command = [sys.executable, SHARED / "tools" / "score.py", PLOTS, results, "--json"]
    return dict(json.loads(subprocess.check_output(list(map(str, command)))))


def score_settings(settings: MapSettings) -> dict[str, Any]:
    with tempfile.TemporaryDirectory() as folder:
        for points in sorted(PLOTS.glob("*/*/points.laz")):
            out = Path(folder) / points.parent.relative_to(PLOTS)
            map_trees(
                points=points, tops=out / "tops.gpkg", crowns=out / "crowns.gpkg", settings=settings
            )
        return score(Path(folder))


def main() -> None:
    methods = next(spec.choices for name, spec, _ in MapSettings.specs() if name == "method")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("methods", nargs="*", default=list(methods))
    if not PLOTS.is_dir():
        sys.exit(f"The reference plots are not at {PLOTS}.")
    logging.disable(logging.WARNING)
    sets = sorted(path.name for path in PLOTS.iterdir() if path.is_dir())
    means = {"stem_f1": "Stem F1", "stem_lead": "Lead over chance", "crown_f1": "Crown F1"}
    print("| Method |", " | ".join([*sets, *means.values()]), "|")
    print("|---" * (1 + len(sets) + len(means)) + "|")
    for method in parser.parse_args().methods:
        scores = score_settings(MapSettings(method=method))
        values = [scores["sets"][name]["f1"] for name in sets] + [scores[key] for key in means]
        print(f"| {method} |", " | ".join(f"{value:.3f}" for value in values), "|", flush=True)


if __name__ == "__main__":
    main()
