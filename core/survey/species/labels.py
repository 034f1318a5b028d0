"""Reading what the user knows of some trees, and finding their crowns."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, fields, replace

import numpy as np

from ...arrays import Array, PathLike
from ...assessment.tree_set import TreeSet
from ...engine.job import Job
from ...errors import FileError
from ...geometry.overlay import meeting_boxes
from ...geometry.polygons import touching
from ...geometry.shapes import Shapes
from ...inventory.species import CONIFER_GROUPS, SpeciesList, plain_name
from ...io import field_names
from ...io.vectors import Layer, polygon_arrays
from ...layers.cruise import vocabulary
from ...layers.cruise.status import DEAD, GONE, status_of
from ...layers.features import Features
from ...layers.tree_batch import TreeBatch
from ...layers.tree_fields import (
    chosen_field,
    dbh_field,
    height_field,
    open_trees,
    tree_diameters,
    tree_heights,
)
from ...settings.analysis import LABEL_FIELD, SpeciesSettings
from ...species.labels import LONGEST_SHIFT, labelled_crowns
from ...text import cell_text, tr
from ...trees.measures.leaf_type import BROADLEAF, CONIFER
from .traits import Traits

_STATUS = (*vocabulary.STATUS, "plantstatus", "dead", "isdead")
_NO_SPECIES = {"", "na", "nan", "null", "none", "unknown", "unbekannt", "inconnu"}
_AREAS = (*vocabulary.CLUSTER, *field_names.PLOTS)
# Metres. The crowns within this distance of a label are candidates for it.
_REACH = LONGEST_SHIFT + 30


@dataclass(frozen=True)
class Labels:
    """A value per labelled crown."""

    #: Its feature's number.
    cells: Array
    #: Empty for a dead tree of no known species.
    species: Array
    is_dead: Array
    #: The cluster or plot that its label names, if any.
    plot: Array

    def __len__(self) -> int:
        return len(self.cells)

    def __getitem__(self, chosen: Array) -> Labels:
        return Labels(*(getattr(self, each.name)[chosen] for each in fields(self)))

    @classmethod
    def merged(cls, parts: list[Labels]) -> Labels:
        """In the order of the crowns, each by the first part that has it.

        A species is spelt in the way that most of its labels are.
        """
        cells, species, *rest = (
            np.concatenate([getattr(part, each.name) for part in parts]) for each in fields(cls)
        )
        spellings = Counter(species.tolist()).most_common()
        usual = {plain_name(name): name for name, _ in reversed(spellings)}
        spelt = {name: usual[plain_name(name)] for name, _ in spellings}
        every = cls(cells, np.array([spelt[x] for x in species.tolist()], dtype=str), *rest)
        return every[np.unique(cells, return_index=True)[1]]


@dataclass(frozen=True)
class GivenLabels:
    """The trees of a layer or a sheet that have a species or are dead, before they have crowns."""

    path: str
    trees: TreeSet
    labels: Labels

    @classmethod
    def read(
        cls, job: Job, source: PathLike, crowns: Features, settings: SpeciesSettings
    ) -> GivenLabels:
        layer = open_trees(job, source, crowns.head.frame)
        labels = _labels_in(layer, settings, 0, is_all=True)
        if not len(labels):
            raise FileError(
                layer.path,
                tr("None of its trees has a species, and none is dead."),
                tr('Fill in a column "species", or name yours under "Labels: species column".'),
            )
        if layer.is_polygons:
            trees = TreeSet.of(None, Shapes.of(*polygon_arrays(layer.geometries)))
        else:
            height = tree_heights(job, layer, height_field(layer))
            dbh = tree_diameters(job, layer, dbh_field(layer))
            trees = TreeSet.of(np.column_stack(layer.centres()), None, height=height, dbh=dbh)
        return cls(layer.path, trees[labels.cells], labels)

    def on_crowns(self, job: Job, traits: Traits) -> Labels:
        trees = traits.trees
        found: list[TreeBatch] = []
        boxes = np.tile(self.trees.xy, 2) if self.trees.crowns is None else self.trees.crowns.bounds
        boxes = boxes + _REACH * np.array([-1, -1, 1, 1])
        for block in trees.blocks:
            job.check_cancelled()
            near = touching(boxes, trees.grid.part(block).bounds)
            if len(near) or not found:
                batch = trees.batch(block)
                places = np.c_[batch.x, batch.y, batch.x, batch.y]
                own = np.unique(meeting_boxes(places, boxes[near], 0)[0])
                batch.columns["height"] = np.exp(traits.column(block, "height"))
                found.append(batch.only(own))
        batch = TreeBatch.joined(found)
        batch = batch.only(np.argsort(batch.cells))
        crowns = TreeSet.of(None, Shapes.of(batch.outlines), height=batch.columns["height"])
        label, crown = labelled_crowns(self.trees, crowns)
        if not len(label):
            raise FileError(
                self.path,
                tr("None of its trees lies in a crown that the data covers."),
                tr("Check that both cover the same place and state the right CRS."),
            )
        note = tr("{count:,} labels name {crowns:,} crowns. Stems under other trees name none.")
        job.info(note.format(count=len(self.trees), crowns=len(label)))
        return replace(self.labels[label], cells=batch.cells[crown])


def leaf_types_of(species: Array) -> dict[str, str]:
    """Of each name that occurs; empty for one that is not known."""
    names, counts = (each.tolist() for each in np.unique(species, return_counts=True))
    known, numbers = SpeciesList().identify(names, counts)
    groups = (known[number].group for number in numbers)
    return {
        name: group and (CONIFER if group in CONIFER_GROUPS else BROADLEAF)
        for name, group in zip(names, groups)
    }


def own_labels(crowns: Features, settings: SpeciesSettings, is_all: bool) -> Labels:
    """Those set with the toolbar. If `is_all`, also each species that is no guess of this tool."""
    return Labels.merged([_labels_in(x, settings, n, is_all) for n, x in crowns.numbered()])


def _labels_in(layer: Layer, settings: SpeciesSettings, start: int, is_all: bool) -> Labels:
    """Each feature's number counts from `start`."""

    def texts(name: str | None) -> Array:
        values = layer.columns[name] if name else [None] * len(layer)
        return np.array([*map(cell_text, values)], dtype=str)

    def are(values: Array, test: Callable[[str], bool]) -> Array:
        return np.isin(values, [value for value in set(values.tolist()) if test(value)])

    species, is_dead = texts(None), np.zeros(len(layer), bool)
    if is_all:
        species = texts(chosen_field(layer, settings.species_field, *field_names.SPECIES))
        if guesses := chosen_field(layer, "", "pspecies"):
            species[~(layer.numbers(guesses) >= 1)] = ""
        status = chosen_field(layer, settings.status_field, *_STATUS)
        words = {plain_name(x) for x in settings.dead_values.replace(";", ",").split(",")} - {""}
        states = texts(status)
        if words:
            is_dead = are(states, lambda x: plain_name(x) in words)
        elif status:
            is_dead = are(states, lambda x: status_of(x, str(status)) == DEAD)
            species[are(states, lambda x: status_of(x, str(status)) == GONE)] = ""
    set_by_hand = texts(layer.field_named(LABEL_FIELD))
    species = np.where(set_by_hand == "", species, set_by_hand)
    is_only_dead = are(species, lambda x: plain_name(x) in vocabulary.DEAD)
    is_dead = is_only_dead | is_dead & (set_by_hand == "")
    species[is_only_dead | are(species, lambda x: plain_name(x) in _NO_SPECIES)] = ""
    plot = texts(chosen_field(layer, "", *_AREAS))
    return Labels(start + np.arange(len(layer)), species, is_dead, plot)[is_dead | (species != "")]
