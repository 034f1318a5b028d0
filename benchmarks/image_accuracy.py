"""Print the tables of docs/validation/images.md. The rules are the scorer's."""

from __future__ import annotations

import argparse
import logging
from collections import defaultdict
from dataclasses import replace

import numpy as np

from crownwise.benchmarks.accuracy import unseen_heights
from crownwise.benchmarks.tree_figures import print_head, print_row
from crownwise.core.arrays import Array
from crownwise.core.engine.job import start_job
from crownwise.core.layers.tree_batch import TreeBatch
from crownwise.core.settings.mapping import MapSettings
from crownwise.core.survey.tree_search import map_survey, open_for_mapping
from crownwise.core.trees.automatic.image import SHIPPED, Models
from crownwise.training.photos import photo_folds, photographed_plots, read_photos
from crownwise.training.plots import FALSE, LEAST_DBH, ReferencePlot, middles
from crownwise.training.runs import Run

#: Whether each row uses the heights, and the image.
_INPUTS = {"Heights": (True, False), "Both": (True, True), "Image": (False, True)}
# Without heights, a tree is taken to be tall enough to count.
_ANY_HEIGHT = 20.0


def counts(plot: ReferencePlot, models: Models, has_heights: bool, has_image: bool) -> Array:
    """The found trees that pair and those that do not, and the reference trees."""
    source, settings = plot.source if has_heights else {}, MapSettings(use_colours=False)
    given = source.get("points"), source.get("chm"), None, None, plot.image if has_image else None
    with start_job([], [], settings, None, None) as job:
        survey = replace(open_for_mapping(job, *given, settings, models), models=models)
        trees = TreeBatch.joined(list(map_survey(job, survey, settings).batches()))
    if plot.rings:
        partners, wanted = (
            plot.box_partners(trees.outlines.boxes()),
            plot.holds(middles(plot.boxes)),
        )
    else:
        plot = plot if has_heights else replace(plot, stems=plot.stems * [1, 1, np.nan, 1])
        heights = np.nan_to_num(trees.columns["height"], nan=_ANY_HEIGHT)
        partners = plot.stem_partners(np.c_[trees.x, trees.y, heights])
        wanted = ~(plot.stems[:, 3] < LEAST_DBH)
    return np.array([np.sum(partners >= 0), np.sum(partners == FALSE), wanted.sum()])


def models_without(plot: ReferencePlot, folds: dict[str, set[str]], kind: str) -> Models:
    """A plot of stems goes with the drawn plot of its name, or else of its site."""
    if kind == "shipped":
        return SHIPPED
    own = {name: fold for name, fold in folds.items() if name.startswith(kind)}
    fold = next(
        name
        for start in (plot.name + "/", f"/{plot.folder.name}/", f"/{plot.site}_", "")
        for name, fold in own.items()
        if any(start in f"{each}/" for each in fold)
    )
    heights = unseen_heights().get(plot.set_name, SHIPPED.height_file)
    return Models(heights, Run().model_file("image", fold))


def main() -> None:
    kinds = {"plots": "Plots left out", "sites": "Sites left out", "shipped": "Trained on all"}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=list(kinds), help=f"any of: {', '.join(kinds)}")
    logging.disable(logging.WARNING)
    folds = photo_folds(read_photos(Run().data))
    # The stems in the set `neon` were measured on a part of each image only.
    plots = [x for x in photographed_plots(Run().data) if x.rings or x.set_name != "neon"]
    sets = list(dict.fromkeys(plot.set_name for plot in plots))
    for kind in parser.parse_args().names:
        models = [models_without(plot, folds, kind) for plot in plots]
        if not all(path.exists() for pair in models for path in pair):
            raise SystemExit("The scores need the models that `make train` makes.")
        print_head(kinds[kind], *sets)
        for title, (has_heights, has_image) in _INPUTS.items():
            totals: dict[str, Array] = defaultdict(lambda: np.zeros(3))
            for plot, own in zip(plots, models):
                if not has_heights or plot.set_name in unseen_heights():
                    totals[plot.set_name] += counts(plot, own, has_heights, has_image)
            scores = {name: f"{2 * each[0] / each.sum():.3f}" for name, each in totals.items()}
            print_row(title, *(scores.get(name, "") for name in sets))


if __name__ == "__main__":
    main()
