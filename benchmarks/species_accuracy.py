"""Print the tables of species and dead trees in docs/validation/images.md."""

from __future__ import annotations

import argparse
import logging
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np

from crownwise.benchmarks.accuracy import unseen_heights
from crownwise.benchmarks.tree_figures import print_head, print_row
from crownwise.core.arrays import Array
from crownwise.core.assessment.tree_set import TreeSet
from crownwise.core.engine.job import start_job
from crownwise.core.geometry.shapes import Shapes
from crownwise.core.io.vectors import read_layer
from crownwise.core.layers.tree_batch import TreeBatch
from crownwise.core.layers.zones import stream_zones
from crownwise.core.network.model import load_model
from crownwise.core.species.dead import dead_odds, picture_features
from crownwise.core.species.labels import areas_of, labelled_crowns, pooled
from crownwise.core.species.naming import Check, Namer
from crownwise.core.survey.species.classified import filed_crowns, open_evidence
from crownwise.core.survey.species.labels import leaf_types_of
from crownwise.core.survey.species.traits import measure_traits
from crownwise.core.survey.survey import Imagery
from crownwise.core.trees.automatic.image import Models
from crownwise.core.workflows import MapSettings, map_trees
from crownwise.training.pictures import picture_folds, plain_view, read_crown_pictures
from crownwise.training.plots import ReferencePlot, read_plots
from crownwise.training.runs import Run

_GROUPS = ("spruce", "fir", "broadleaves", "other conifers")
_CODES = {"PIAB": 0, "ABAL": 1, "PISY": 3, "TABA": 3, "other conifers": 3}
_SHAPE_TRAITS, _DRAWS = 20, 40


class Measured(NamedTuple):
    table: Array
    is_colour: Array
    crowns: TreeSet
    #: x, y and height of each top; the crowns' middles and NaN if they were drawn.
    tops: Array


def measured(
    set_name: str, points: Path, image: Path | None = None, drawn: Path | None = None
) -> Measured:
    """The traits of the `drawn` crowns, or of those that Map trees finds in the points alone."""
    with tempfile.TemporaryDirectory() as folder, start_job([], [], None, None, None) as job:
        crowns, tops = drawn or Path(folder) / "crowns.gpkg", Path(folder) / "tops.gpkg"
        if not drawn:
            map_trees(
                points=points, tops=tops, crowns=crowns, settings=MapSettings(use_colours=False)
            )
        survey = open_evidence(
            job, points, None, Imagery(image, 1.0, Models(unseen_heights()[set_name]))
        )
        trees = filed_crowns(job, stream_zones(job, crowns, survey.frame, None), survey)
        traits, batch = measure_traits(job, survey, trees), TreeBatch.joined(list(trees.batches()))
        batch = batch.only(np.argsort(batch.cells))
        table = traits.of_cells(batch.cells)
        shapes = TreeSet.of(None, Shapes.of(batch.outlines), height=np.exp(table[:, 0]))
        layer = None if drawn else read_layer(tops)
        places = np.c_[(*layer.centres(), layer.numbers("height"))] if layer else shapes.xy
    return Measured(table, traits.is_colour, shapes, places)


def _stem_labels(plots: list[ReferencePlot], found: Measured) -> tuple[Array, Array, Array]:
    """The crowns that the plots' stems name, with their species and the numbers of their plots."""
    stems = np.concatenate([plot.stems for plot in plots])
    trees = TreeSet.of(stems[:, :2], None, height=stems[:, 2], dbh=stems[:, 3])
    stem, crown = labelled_crowns(trees, found.crowns)
    number = np.repeat(np.arange(len(plots)), [len(plot.stems) for plot in plots])
    return crown, np.concatenate([plot.species for plot in plots])[stem], number[stem]


def _classes(species: Array) -> Array:
    return pooled(species, leaf_types_of(species))


def _group(species: Array) -> Array:
    return np.array([_CODES.get(name, 2) for name in species])


def print_mountains() -> None:
    """The truth is the stem that the scorer pairs with each top, not the crown's own label."""
    plots = [plot for plot in read_plots() if plot.set_name == "quatre_montagnes"]
    found = measured("quatre_montagnes", Run().data / "stand_plots" / "clouds")
    cluster = np.unique([plot.group for plot in plots], return_inverse=True)[1]
    crown, species, number = _stem_labels(plots, found)
    sizes = found.crowns.radius[crown] ** 2
    home, truth = np.full((2, len(found.table)), -1)
    for n, plot in enumerate(plots):
        partners = plot.stem_partners(found.tops)
        home[plot.holds(found.tops[:, :2])] = n
        truth[partners >= 0] = _group(np.array(plot.species)[partners[partners >= 0]])
    real = np.array(
        [np.bincount(_group(np.array(x.species)), x.stems[:, 3] ** 2, 4) for x in plots]
    )
    size = found.tops[:, 2] ** 1.5 * found.crowns.radius**1.2

    def print_scores(title: str, named: Array, chances: Array) -> None:
        rights = [np.mean(named[truth == group] == group) for group in range(3)]
        sums = np.array([size[home == n] @ chances[home == n] for n in range(len(plots))])
        wrong = np.abs(sums / sums.sum(1)[:, None] - real / real.sum(1)[:, None]).sum(1).mean() / 2
        print_row(title, *(f"{x:.2f}" for x in (*rights, np.mean(rights))), f"{wrong:.0%}")

    print_head("From", *_GROUPS[:3], "Balanced accuracy", "Basal area in the wrong group")
    shares = np.array([real[cluster != cluster[n]].sum(axis=0) for n in home])
    print_scores("The other plots' shares", shares.argmax(axis=1), shares / shares.sum(1)[:, None])
    for title, count in (("A canopy height model", _SHAPE_TRAITS), ("Points", None)):
        table, is_colour = found.table[:, :count], found.is_colour[:count]
        named, chances = np.zeros(len(table), np.intp), np.zeros((len(table), len(_GROUPS)))
        for left_out in np.unique(cluster):
            rest, own = cluster[number] != left_out, cluster[home] == left_out
            namer = Namer.fit(
                table[crown[rest]],
                is_colour,
                _classes(species[rest]),
                cluster[number[rest]],
                sizes[rest],
            )
            named[own] = _group(namer.named(table[own]).species)
            chances[own] = namer.probabilities(table[own]) @ np.eye(4)[_group(namer.classes)]
        print_scores(title, named, chances)

    check = Check.of(found.table[crown], found.is_colour, _classes(species), cluster[number], sizes)
    stated, is_right = check.chances.max(axis=1), check.chances.argmax(axis=1) == check.truth
    print_head("p_species", "Crowns", "Mean", "Right")
    for low, high in ((0, 0.5), (0.5, 0.7), (0.7, 0.9), (0.9, 1)):
        own = (stated > low) & (stated <= high)
        means = (f"{each[own].mean():.2f}" for each in (stated, is_right))
        print_row(f"{low:g} to {high:g}", str(own.sum()), *means)
    _print_few_labels(
        found.table[crown], found.is_colour, np.array(_GROUPS)[_group(species)], sizes
    )


def _print_few_labels(table: Array, is_colour: Array, labels: Array, sizes: Array) -> None:
    """The share of other crowns that is right, as twenty labels at a time are added."""
    print_head("Further labels are", "20 labels", "40", "60", "80")
    for title in ("Chosen at random", "Those that the toolbar offers"):
        rights = np.zeros(4)
        for seed in range(_DRAWS):
            tested, offered = np.array_split(
                np.random.default_rng(seed).permutation(len(labels)), 2
            )
            for step in range(len(rights)):
                known = offered[: 20 * (step + 1)]
                namer = Namer.fit(table[known], is_colour, labels[known], known, sizes[known])
                rights[step] += (
                    np.mean(namer.named(table[tested]).species == labels[tested]) / _DRAWS
                )
                rest = offered[len(known) :]
                if "toolbar" in title:
                    offered = np.r_[known, rest[np.argsort(-namer.named(table[rest]).worth)]]
        print_row(title, *(f"{x:.2f}" for x in rights))


def print_images() -> None:
    """Balanced accuracy, and in brackets the share of all crowns that is right."""
    print_head("Set", "Crowns", "Species", "Commonest", "Points", "Image", "Both")
    for name in ("perm_uav", "idtrees"):
        rows = []
        for n, plot in enumerate(x for x in read_plots() if x.set_name == name):
            drawn = plot.folder / "crowns.gpkg" if plot.rings else None
            found = measured(name, plot.source["points"], plot.image, drawn)
            crown = np.flatnonzero(np.array(plot.species) != "")
            crown, species = (
                (crown, np.array(plot.species)[crown]) if drawn else _stem_labels([plot], found)[:2]
            )
            rows.append(
                (
                    found.table[crown],
                    species,
                    found.crowns.xy[crown],
                    found.crowns.radius[crown] ** 2,
                    np.full(len(crown), n),
                )
            )
        table, species, xy, sizes, number = map(np.concatenate, zip(*rows))
        classes, areas, cells = _classes(species), areas_of(xy, number), []
        for used in (~found.is_colour, found.is_colour, found.is_colour | True):
            check = Check.of(table[:, used], found.is_colour[used], classes, areas, sizes)
            cells.append(f"{check.balanced_accuracy:.2f} ({check.accuracy:.2f})")
        counts = np.unique(classes, return_counts=True)[1]
        commonest = f"{1 / len(counts):.2f} ({counts.max() / counts.sum():.2f})"
        print_row(name, str(len(table)), str(len(counts)), commonest, *cells)


def print_dead() -> None:
    pictures = read_crown_pictures(Run().data)
    fold, views = picture_folds(pictures), np.array([plain_view(x) for x in pictures])
    is_dead, odds = np.array([x.is_dead for x in pictures]), np.zeros(len(views))
    for number in np.unique(fold):
        path = Run().model_file("dead", f"sites{number}")
        if not path.exists():
            raise SystemExit("The scores of dead trees need the models that `make train` makes.")
        odds[fold == number] = dead_odds(views[fold == number], load_model(path))

    def scores(called: Array) -> tuple[float, ...]:
        right = np.sum(called & is_dead)
        return (
            right / is_dead.sum(),
            right / called.sum(),
            2 * right / (is_dead.sum() + called.sum()),
        )

    middles = picture_features(views[:, 6:-6, 6:-6])[1:3].mean(axis=(0, 2, 3))
    plain = max(
        (scores(middles < x) for x in np.percentile(middles, range(5, 50))), key=lambda x: x[2]
    )
    print_head("Dead trees", "Recall", "Precision", "F1")
    for title, row in (
        ("The best threshold on greenness", plain),
        ("p_dead over 0.5", scores(odds > 0)),
    ):
        print_row(title, *(f"{x:.2f}" for x in row))


def main() -> None:
    parts = {"mountains": print_mountains, "images": print_images, "dead": print_dead}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=list(parts), help=f"any of: {', '.join(parts)}")
    logging.disable(logging.WARNING)
    for name in parser.parse_args().names:
        parts[name]()


if __name__ == "__main__":
    main()
