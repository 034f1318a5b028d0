"""The HTML report of species and dead trees."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, PathLike
from ..engine.job import Job
from ..engine.scratch import load_arrays
from ..layers.tree_map import TreeMap
from ..species.naming import Check
from ..survey.species.classified import FILED, Learnt, Tally
from ..survey.survey import Survey
from ..text import tr
from ..words.species import DEAD_COLOUR, species_colours
from .parts import page
from .parts.frame import save_report
from .parts.maps import CanopyMap

# Single crowns can be told apart on a map this wide.
_MAP_METRES = 160.0
_CHANCE_STEPS = (0, 0.5, 0.7, 0.9, 1)
_LISTED_PAIRS = 12


def save_species_report(
    job: Job,
    path: PathLike,
    source: PathLike,
    survey: Survey,
    trees: TreeMap,
    learnt: Learnt,
    tally: Tally,
) -> None:
    figures = [
        (tr("Crowns"), f"{trees.count:,}"),
        (tr("Labelled crowns"), f"{len(learnt.labels):,}"),
    ]
    if tally.judged:
        figures.append((tr("Likely dead"), f"{tally.dead:,} ({tally.dead / tally.judged:.1%})"))
    sections = [page.key_figures(figures)]
    if learnt.check:
        rows = [
            (name or tr("No species"), f"{count:,}", f"{count / trees.count:.1%}")
            for name, count in tally.species.most_common()
        ]
        sections += [
            _verdict(learnt.check),
            page.table(rows, (tr("Species"), tr("Crowns"), tr("Share"))),
        ]
        pool = tr('"{name}" stands for the rare species {members}.')
        sections += [
            page.paragraph(pool.format(name=x, members=", ".join(v))) for x, v in learnt.pools
        ]
    sections += _map(survey, trees, tally)
    if learnt.check:
        sections += _errors(learnt.check)
    if tally.judged:
        sections += [
            page.heading(tr("Dead trees")),
            page.paragraph(_of_the_dead(learnt.dead_check)),
        ]
    title = tr("Species and dead trees of {name}").format(name=job.name_of(source))
    save_report(job, path, title, sections)


def _verdict(check: Check) -> str:
    commonest = np.bincount(check.truth, minlength=1).max() / max(len(check.truth), 1)
    sentences = [
        tr(
            "In areas that were left out, {share:.0%} of the labelled crowns got the right species."
        ),
        tr("Calling all of them the commonest species would give {commonest:.0%}."),
        tr("The mean over the species, or balanced accuracy, is {balanced:.0%}."),
    ]
    figures = {"share": check.accuracy, "commonest": commonest, "balanced": check.balanced_accuracy}
    sentences = [sentence.format(**figures) for sentence in sentences]
    pairs = [tr("{first} and {second}").format(first=a, second=b) for a, b in check.alike()]
    if pairs:
        listed = "; ".join(pairs[:_LISTED_PAIRS]) + "; …" * (len(pairs) > _LISTED_PAIRS)
        sentences.append(tr("These cannot be told apart: {pairs}.").format(pairs=listed))
    else:
        sentences.append(tr("Each species can be told from every other."))
    return page.verdict(sentences)


def _errors(check: Check) -> list[str]:
    def share(part: int, whole: int) -> str:
        return f"{part / whole:.0%}" if whole else "\N{EN DASH}"

    counts, names = check.confusion, check.classes.tolist()
    rows = [(x, *counts[n], share(counts[n, n], counts[n].sum())) for n, x in enumerate(names)]
    rows.append((tr("Right"), *map(share, np.diag(counts), counts.sum(axis=0)), ""))
    stated, is_right = check.chances.max(axis=1), check.chances.argmax(axis=1) == check.truth
    held = []
    for low, high in zip(_CHANCE_STEPS, _CHANCE_STEPS[1:]):
        if (own := (stated > low) & (stated <= high)).any():
            steps = tr("{low:g} to {high:g}").format(low=low, high=high)
            held.append(
                (steps, own.sum(), f"{stated[own].mean():.0%}", f"{is_right[own].mean():.0%}")
            )
    how = tr(
        "The labels lie in {count} plots or areas. Each was named by a fit that had not seen it. "
        "Rows are the labels, and columns the species that the crowns were given."
    )
    return [
        page.heading(tr("Which species are confused")),
        page.paragraph(how.format(count=check.area_count)),
        page.table(rows, (tr("Labelled as"), *names, tr("Found"))),
        page.heading(tr("Whether the probabilities hold")),
        page.table(held, ("p_species", tr("Crowns"), tr("Expected to be right"), tr("Right"))),
    ]


def _of_the_dead(check: Array | None) -> str:
    if check is None:
        return tr(
            "Dead crowns are known by their grey or red colour and bare branches. Live broadleaves "
            "look dead in an image of autumn or winter. Label some dead trees to check and "
            "improve this."
        )
    is_dead, is_called = check[0] > 0, check[1] > 0.5
    return tr(
        "In areas that were left out, {found} of {dead} labelled dead trees were found, and "
        "{false} of {alive} live ones were called dead."
    ).format(
        found=np.sum(is_dead & is_called),
        dead=is_dead.sum(),
        false=np.sum(~is_dead & is_called),
        alive=np.sum(~is_dead),
    )


def _map(survey: Survey, trees: TreeMap, tally: Tally) -> list[str]:
    """Of the block with the most crowns."""
    block = max(trees.blocks, key=lambda x: len(trees.batch(x, with_crowns=False).cells))
    batch, fields = trees.batch(block), load_arrays(trees.path(block, FILED))
    if not len(batch.cells):
        return []
    places = np.c_[batch.x, batch.y]
    middle = places[np.hypot(*(places - np.median(places, axis=0)).T).argmin()]
    shown = np.abs(places - middle).max(axis=1) < _MAP_METRES / 2
    low, high = places[shown].min(axis=0) - 5, places[shown].max(axis=0) + 5
    canvas = CanopyMap((*low, *high), survey.heights, image=survey.image)
    is_dead, colours = fields["p_dead"] > 0.5, species_colours(filter(None, tally.species))
    for name, colour in {**colours, "": "#ffffff"}.items():
        own = np.flatnonzero((fields["species"] == name) & ~is_dead)
        canvas.add_polygons(batch.outlines.subset(own), colour, 1.5)
    canvas.add_polygons(batch.outlines.subset(np.flatnonzero(is_dead)), DEAD_COLOUR, 3)
    entries = [*colours.items(), *[(tr("Likely dead"), DEAD_COLOUR)] * bool(tally.dead)]
    return [canvas.svg(), page.legend(entries)]
