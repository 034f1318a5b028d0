"""Learning from the labelled crowns of a map, and giving every crown its species and health."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from scipy.special import expit

from ...arrays import Array, PathLike
from ...engine.job import Job
from ...engine.scratch import save_arrays
from ...engine.stages import Stage
from ...errors import CrownwiseError
from ...io.vectors import Layer
from ...layers.features import Features
from ...layers.tree_map import Columns, TreeMap
from ...raster.grid import Window
from ...settings.analysis import LABEL_FIELD, WORTH_FIELD
from ...species.classifier import folds
from ...species.dead import Deaths
from ...species.labels import areas_of, pooled
from ...species.naming import Check, Namer
from ...text import tr
from ..headers import Headers
from ..survey import Imagery, Survey
from .labels import Labels, leaf_types_of
from .traits import DEAD_ODDS, Traits

#: The name under which a map's blocks hold their new fields.
FILED = "species"
# Anything wider, in metres, is a stand, and its window might not fit in memory.
_WIDEST_CROWN = 100.0
# More labels teach nothing more. Fewer dead ones cannot teach what the image does not.
_MOST_LABELS, _FEWEST_DEAD = 12_000, 5


@dataclass(frozen=True)
class Learnt:
    """What the labels have taught, and how well that holds in areas that were left out."""

    labels: Labels
    namer: Namer | None = None
    check: Check | None = None
    #: The species in each class of rare ones.
    pools: tuple[tuple[str, tuple[str, ...]], ...] = ()
    deaths: Deaths | None = None
    #: For the labelled crowns: whether each is dead, and its chance of that when left out (2, n).
    dead_check: Array | None = None


@dataclass(frozen=True)
class Tally:
    #: Crowns by species; under "" those without one.
    species: Counter[str]
    #: The crowns that have a chance of being dead, and those in which it is over a half.
    judged: int
    dead: int


def open_evidence(
    job: Job, points: PathLike | None, chm: PathLike | None, imagery: Imagery
) -> Survey:
    if not (points or chm or imagery.path):
        raise CrownwiseError(tr("Give a point cloud, a canopy height model or an orthophoto."))
    if not (points or chm):
        return Survey.open_image(job, imagery)
    if points and chm:
        job.info(tr("The heights are taken from the points, not from the canopy height model."))
    return Survey.open(job, Headers.read(job, points, None if points else chm), imagery=imagery)


def filed_crowns(job: Job, crowns: Features, survey: Survey) -> TreeMap:
    too_wide, known = [], ["p_conifer"] * (crowns.head.fields.get("p_conifer") is float)

    def describe(start: int, batch: Layer, boxes: Array) -> tuple[Array, Columns]:
        is_crown = (boxes[:, 2:] - boxes[:, :2]).max(axis=1) <= _WIDEST_CROWN
        too_wide.append(np.count_nonzero(~is_crown))
        return is_crown, {name: batch.numbers(name) for name in known}

    trees = TreeMap.read(job, crowns, survey.grid, job.block_side(survey.grid), describe, known)
    if sum(too_wide):
        warning = tr(
            "{count} polygons are over {width:g} m wide, so they are not taken for crowns."
        )
        job.warn(warning.format(count=sum(too_wide), width=_WIDEST_CROWN))
    return trees


def without_guesses(job: Job, crowns: Features) -> Features:
    """Without the fields of an earlier run, which would otherwise pile up from run to run."""
    head, own = crowns.head, {"species", "p_species", "p_dead", WORTH_FIELD}
    if not own <= set(head.fields):
        return crowns
    note = tr('The species of an earlier run are replaced. Those in "{name}" stay, as labels.')
    job.info(note.format(name=LABEL_FIELD))
    kept = crowns.changed(lambda batch: batch)
    kept.head = replace(head, fields={k: v for k, v in head.fields.items() if k not in own})
    return kept


def learn(job: Job, traits: Traits, labels: Labels) -> Learnt:
    learnt, used = (
        Learnt(labels),
        labels[np.arange(0, len(labels), len(labels) // _MOST_LABELS + 1)],
    )
    table, places = traits.of_cells(used.cells), traits.places_of(used.cells)
    is_seen = np.isfinite(table).any(axis=1)
    used, table, xy, sizes = used[is_seen], table[is_seen], places[is_seen, :2], places[is_seen, 2]
    areas = areas_of(xy, used.plot) if len(used) else used.cells
    alive = ~used.is_dead
    names = sorted(set(used.species[alive].tolist()))
    classes = pooled(used.species[alive], leaf_types_of(used.species[alive]))
    if len(set(classes.tolist())) < 2:
        classes = used.species[alive]
    if len(names) > 1:
        given = table[alive], traits.is_colour, classes, areas[alive], sizes[alive]
        job.check_cancelled()
        pools = sorted({*classes.tolist()} - {*names})
        members = (tuple(sorted({*used.species[alive][classes == x].tolist()})) for x in pools)
        learnt = Learnt(labels, Namer.fit(*given), Check.of(*given), tuple(zip(pools, members)))
    elif names:
        job.warn(tr("All live labels are of one species, so no other crown gets one. Label more."))
    else:
        job.info(tr("No crown is labelled with a species, so none gets one."))
    odds = (
        table[:, traits.names.index(DEAD_ODDS)] if DEAD_ODDS in traits.names else np.nan * xy[:, 0]
    )
    if alive.any() and used.is_dead.sum() >= (1 if DEAD_ODDS in traits.names else _FEWEST_DEAD):
        chances, fold = np.empty(len(used)), folds(alive, areas, 5)
        for own in (fold == number for number in np.unique(fold)):
            job.check_cancelled()
            rest = Deaths.fit(odds[~own], table[~own], used.is_dead[~own], areas[~own])
            chances[own] = rest.chances(odds[own], table[own])
        deaths = Deaths.fit(odds, table, used.is_dead, areas)
        return replace(learnt, deaths=deaths, dead_check=np.array([used.is_dead, chances]))
    if DEAD_ODDS not in traits.names:
        note = tr("Without an image or {count} labelled dead trees, p_dead stays empty.")
        (job.info if learnt.namer else job.warn)(note.format(count=_FEWEST_DEAD))
    return learnt


def classify(job: Job, traits: Traits, learnt: Learnt) -> Tally:
    """Files each block's new fields under `FILED`."""
    work = partial(_classify_block, traits, replace(learnt, check=None, dead_check=None))
    results = job.stage(Stage.SPECIES, work, traits.trees.blocks)
    species = sum((Counter(counts) for counts, _ in results), Counter[str]())
    seen, judged, dead = np.sum([counts for _, counts in results], axis=0).tolist()
    if seen < traits.trees.count:
        warning = tr("{count:,} crowns lie outside the data. Their new fields stay empty.")
        job.warn(warning.format(count=traits.trees.count - seen))
    species[""] += traits.trees.count - sum(species.values())
    return Tally(+species, judged, dead)


def _classify_block(
    traits: Traits, learnt: Learnt, block: Window
) -> tuple[dict[str, int], list[int]]:
    table, cells, labels = traits.of(block), traits.trees.batch(block, False).cells, learnt.labels
    unknown, odds = np.full(len(cells), np.nan), traits.column(block, DEAD_ODDS).astype(float)
    species, chance, worth = (
        learnt.namer.named(table) if learnt.namer else (np.full(len(cells), ""), unknown, unknown)
    )
    p_dead = learnt.deaths.chances(odds, table) if learnt.deaths else expit(odds)
    # Only a label is certain.
    chance, p_dead = chance.clip(0, 0.999), p_dead.clip(0.001, 0.999)
    own = np.flatnonzero(np.isin(cells, labels.cells))
    given = labels[labels.cells.searchsorted(cells[own])]
    species = species.astype(np.result_type(species, labels.species))
    has_species = given.species != ""
    species[own[has_species]], chance[own[has_species]] = given.species[has_species], 1
    p_dead[own[given.is_dead]] = 1
    # The label of a dead tree, or of a crown that the data hardly shows, teaches little.
    worth = worth * (1 - np.nan_to_num(p_dead)) * np.isfinite(table).mean(axis=1) ** 2
    worth[own] = np.nan
    columns = {"species": species, "p_species": chance, "p_dead": p_dead, WORTH_FIELD: worth}
    save_arrays(traits.trees.path(block, FILED), columns)
    masks = np.isfinite(table).any(axis=1), ~np.isnan(p_dead), p_dead > 0.5
    return dict(Counter(species.tolist())), [int(mask.sum()) for mask in masks]
