"""How many of the field stems under other crowns are found, on the Quatre Montagnes plots."""

from __future__ import annotations

import argparse
import csv
import logging
import runpy
import tempfile
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import laspy
import numpy as np
from osgeo import ogr
from scipy.spatial.distance import cdist

from crownwise.benchmarks.accuracy import PLOTS
from crownwise.benchmarks.structure_accuracy import paired, read_features
from crownwise.core.arrays import Array
from crownwise.core.workflows import Crown3dSettings, map_trees, model_crowns

_RADIUS, _OVERHEAD, _PAIR_DISTANCE = 15.0, 1.0, 2.5
_SHIFTS = 7 * np.array([(np.cos(a), np.sin(a), 0) for a in np.arange(8) * np.pi / 4 + 0.3])
_METHODS: dict[str, Any] = {
    "crowns3d": model_crowns,
    "published": partial(model_crowns, settings=Crown3dSettings(method="published")),
    "maptrees": map_trees,
}


class FieldPlot(NamedTuple):
    """Places are those of the cloud: the plot's known shift is applied."""

    cloud: Path
    centre: Array
    #: Rows of x, y and height.
    stems: Array
    #: Whether the model of covered tops was fitted on its cluster.
    is_fitted: bool

    def holds(self, places: Array) -> Array:
        return np.hypot(*(places[:, :2] - self.centre).T) <= _RADIUS


def field_plots() -> list[FieldPlot]:
    folders, plots = sorted((PLOTS / "quatre_montagnes").iterdir()), []
    clusters = sorted({folder.name.rpartition("-")[0] for folder in folders})
    for folder in folders:
        offset = folder / "offset.txt"
        shift = np.loadtxt(offset) if offset.exists() else np.zeros(2)
        with open(folder / "stems.csv", newline="", encoding="utf-8") as file:
            rows = [
                [float(r[n] or "nan") for n in ("x", "y", "height")] for r in csv.DictReader(file)
            ]
        centre = read_features(folder / "area.gpkg")[0] + shift
        is_fitted = clusters.index(folder.name.rpartition("-")[0]) % 2 == 0
        stems = np.add(rows, np.append(shift, 0))
        plots.append(FieldPlot(folder / "points.laz", centre, stems, is_fitted))
    return plots


def may_pair(tops: Array, stems: Array) -> Array:
    """The shared scorer's rule, as (tops, stems)."""
    wrong_height = np.abs(tops[:, 2:] - stems[:, 2]) > _tolerance(stems)
    return (cdist(tops[:, :2], stems[:, :2]) <= _PAIR_DISTANCE) & ~wrong_height


def are_covered(plot: FieldPlot) -> Array:
    xyz = laspy.read(plot.cloud).xyz
    canopy = np.where(cdist(plot.stems[:, :2], xyz[:, :2]) < _OVERHEAD, xyz[:, 2], 0).max(axis=1)
    return canopy - plot.stems[:, 2] > _tolerance(plot.stems)


def covered_counts(plot: FieldPlot, tops: Array) -> Array:
    """The covered stems, those found, and those that the same tops find when moved 7 m."""
    covered = are_covered(plot)

    def found(moved: Array) -> int:
        """A top counts for a covered stem only if no visible stem needs it."""
        allowed = may_pair(moved[plot.holds(moved)], plot.stems)
        every, visible = (paired(a, 0.0 * a)[0].sum() for a in (allowed, allowed[:, ~covered]))
        return int(every - visible)

    return np.array([covered.sum(), found(tops), np.mean([found(tops + s) for s in _SHIFTS])])


def _tolerance(stems: Array) -> Array:
    return np.fmax(3.0, 0.2 * stems[:, 2])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("methods", nargs="*", default=list(_METHODS), help=", ".join(_METHODS))
    methods = parser.parse_args().methods
    if not PLOTS.is_dir():
        parser.exit(1, f"The reference plots are not at {PLOTS}.\n")
    logging.disable(logging.WARNING)
    scorer = runpy.run_path(str(PLOTS.parents[1] / "tools" / "score.py"))
    print("| Method | Stem F1 | Covered stems | Found | By chance | Lead |\n" + "|---" * 6 + "|")
    for name in methods:
        scored, covered = np.zeros(3), np.zeros(3)
        for plot in (plot for plot in field_plots() if not plot.is_fitted):
            outline = ogr.Open(str(plot.cloud.with_name("area.gpkg")))
            area = outline.GetLayer(0).GetNextFeature()
            with tempfile.TemporaryDirectory() as folder:
                tops = Path(folder) / "tops.gpkg"
                _METHODS[name](points=plot.cloud, tops=tops)
                scored += scorer["score_stems"](plot.cloud.parent, tops.parent, area.geometry())[0]
                covered += covered_counts(plot, read_features(tops, "height"))
        found, chance = covered[1:] / covered[0]
        shares = f"{found:.3f} | {chance:.3f} | {found - chance:+.3f}"
        print(f"| {name} | {scorer['f1'](scored):.3f} | {covered[0]:.0f} | {shares} |", flush=True)


if __name__ == "__main__":
    main()
