"""Print the tables of docs/validation/accuracy.md. Every F1 comes from the shared scorer."""

from __future__ import annotations

import argparse
import json
import logging
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable
from functools import cache, partial
from pathlib import Path
from typing import Any

import laspy
import numpy as np

from crownwise.benchmarks import tree_figures
from crownwise.core.engine.job import start_job
from crownwise.core.settings.automatic import AutomaticSettings
from crownwise.core.settings.mapping import METHODS
from crownwise.core.settings.surface import ChmSettings
from crownwise.core.survey.headers import Headers
from crownwise.core.survey.survey import Survey
from crownwise.core.survey.tree_search import find_in_blocks
from crownwise.core.trees.automatic import method as automatic
from crownwise.core.trees.automatic.image import Models
from crownwise.core.trees.slopes import upright
from crownwise.core.workflows import MapSettings, build_chm, map_trees
from crownwise.training.plots import PLOTS, ReferencePlot, read_plots, set_folds
from crownwise.training.runs import SHARED, Run

Scores = dict[str, Any]
#: Writes a plot's tops.gpkg and crowns.gpkg into a folder.
Mapper = Callable[[ReferencePlot, Path], object]
_MEANS = {"stem_f1": "Stem F1", "stem_lead": "Lead over chance", "crown_f1": "Crown F1"}


def score(results: Path) -> Scores:
    """The scorer's figures for a folder of <set>/<plot>/tops.gpkg and crowns.gpkg."""
    command = [sys.executable, SHARED / "tools" / "score.py", PLOTS, results, "--json"]
    return dict(json.loads(subprocess.check_output(list(map(str, command)))))


def score_settings(settings: MapSettings) -> Scores:
    return _score_mapper(partial(_from_points, settings=settings))


def print_table(title: str, rows: Iterable[tuple[str, Scores]]) -> None:
    sets = sorted({plot.set_name for plot in read_plots()})
    tree_figures.print_head(title, *sets, *_MEANS.values())
    for label, scores in rows:
        values = [scores["sets"][name]["f1"] for name in sets] + [scores[key] for key in _MEANS]
        tree_figures.print_row(label, *(f"{value:.3f}" for value in values))


def _score_mapper(mapper: Mapper) -> Scores:
    with tempfile.TemporaryDirectory() as folder:
        _map_plots(mapper, Path(folder))
        return score(Path(folder))


def _map_plots(mapper: Mapper, root: Path) -> None:
    for plot in read_plots():
        plot.results(root).mkdir(parents=True)
        mapper(plot, plot.results(root))


def _map(out: Path, **inputs: Any) -> None:
    map_trees(tops=out / "tops.gpkg", crowns=out / "crowns.gpkg", **inputs)


def _from_points(plot: ReferencePlot, out: Path, settings: MapSettings | None = None) -> None:
    _map(out, settings=settings, **plot.source)


def _chm(plot: ReferencePlot, out: Path, cell: float) -> Path:
    """A plot that has only a CHM keeps it."""
    if "chm" in plot.source:
        return plot.source["chm"]
    build_chm(
        points=plot.source["points"], output=out / "chm.tif", settings=ChmSettings(resolution=cell)
    )
    return out / "chm.tif"


def _from_chm(plot: ReferencePlot, out: Path, cell: float) -> None:
    _map(out, chm=_chm(plot, out, cell))


def _from_thinned(plot: ReferencePlot, out: Path, density: float) -> None:
    """Keeps `density` points per square metre at random, or all if there are fewer."""
    if "chm" in plot.source:
        _from_points(plot, out)
        return
    cloud = laspy.read(plot.source["points"])
    squares = np.unique(np.column_stack([cloud.x, cloud.y]) // 1, axis=0)
    chances = np.random.default_rng(0).random(len(cloud))
    cloud[chances < density * len(squares) / len(cloud)].write(out / "thinned.las")
    _map(out, points=out / "thinned.las")


@cache
def unseen_heights() -> dict[str, Path]:
    """For each set, the model of heights that was trained without it."""
    return {
        x: Run().model_file("heights", fold[0]) for fold in set_folds(read_plots()) for x in fold
    }


def _left_out(plot: ReferencePlot, out: Path, cell: float = 0.0) -> None:
    """With the network that was trained without the plot's set."""
    settings, outputs = MapSettings(), (out / "tops.gpkg", out / "crowns.gpkg")
    points, chm = (None, _chm(plot, out, cell)) if cell else map(plot.source.get, ("points", "chm"))
    find = partial(
        automatic.find_trees,
        settings=settings.automatic,
        min_height=settings.min_height,
        models=Models(unseen_heights()[plot.set_name]),
    )
    with start_job([points, chm], outputs, settings, None, None) as job:
        survey = Survey.open(job, Headers.read(job, points, chm))
        margin = automatic.margin(settings.automatic, survey.grid.cell)
        find_in_blocks(job, survey, lambda patch: upright(patch, find(patch)), margin).save(
            job, *outputs
        )


def _print_left_out() -> None:
    if not all(path.exists() for path in unseen_heights().values()):
        print("The scores with sets left out need the networks that `make train` makes.")
        return
    inputs = {"As given": 0.0, "CHM, 1 m": 1.0}
    print_table(
        "Left out", ((x, _score_mapper(partial(_left_out, cell=c))) for x, c in inputs.items())
    )


def _print_details() -> None:
    with tempfile.TemporaryDirectory() as folder:
        _map_plots(_from_points, Path(folder))
        tree_figures.print_head("Set", "Reference trees", "Recall", "Precision", "F1", "Chance")
        for name, row in score(Path(folder))["sets"].items():
            shares = (
                f"{row[k]:.3f}" if k in row else "" for k in ("recall", "precision", "f1", "chance")
            )
            tree_figures.print_row(name, f"{row['trees']:.0f}", *shares)
        tree_figures.print_figures(Path(folder))


def _print_inputs() -> None:
    mappers: dict[str, Mapper] = {
        f"CHM, {c:g} m": partial(_from_chm, cell=c) for c in (0.25, 0.5, 1)
    }
    mappers.update({f"At most {d} points/m²": partial(_from_thinned, density=d) for d in (4, 2)})
    print_table("Input", ((label, _score_mapper(mapper)) for label, mapper in mappers.items()))


def _print_sensitivity() -> None:
    choices = {s: MapSettings(automatic=AutomaticSettings(sensitivity=s)) for s in (0.3, 0.7)}
    print_table("Sensitivity", ((f"{s:g}", score_settings(c)) for s, c in choices.items()))


def main() -> None:
    methods = list(METHODS)
    parts = {
        "left_out": _print_left_out,
        "details": _print_details,
        "inputs": _print_inputs,
        "sensitivity": _print_sensitivity,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    known = [*methods, *parts]
    parser.add_argument("names", nargs="*", default=known, help=f"any of: {', '.join(known)}")
    names = parser.parse_args().names
    if not set(names) <= set(known):
        parser.error(f"choose from: {', '.join(known)}")
    logging.disable(logging.WARNING)
    if chosen := [name for name in names if name in methods]:
        print_table("Method", ((m, score_settings(MapSettings(method=m))) for m in chosen))
    for name in names:
        if name in parts:
            parts[name]()


if __name__ == "__main__":
    main()
