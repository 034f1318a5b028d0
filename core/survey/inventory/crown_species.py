"""Each crown's chances of being each of a cruise's species."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Array
from ...engine.job import Job
from ...inventory.plots import FieldTrees
from ...inventory.species import Species, SpeciesList, plain_name
from ...layers.tree_batch import TreeBatch
from ...raster.grid import Window
from ...species.naming import Namer
from ...trees.measures.leaf_type import BROADLEAF, CONIFER
from ..species.traits import Traits, measure_traits
from .crowns import PlotCrowns
from .units import Scan

# A species needs so many crowns to be learnt by itself, and all together the second.
_FEWEST_OF_A_SPECIES, _FEWEST_LABELS, _MOST_LABELS = 12, 40, 4000
_CHECKS = 12


@dataclass(frozen=True)
class CrownSpecies:
    """A crown's own `species` outranks what the field trees taught, and that its leaf type."""

    species: tuple[Species, ...]
    #: The species' mean shares of the basal area.
    mean: Array
    known: SpeciesList
    traits: Traits | None = None
    learnt: Namer | None = None
    #: Each species' class for the classifier. Rare ones share that of their leaf type.
    classes: Array | None = None

    @classmethod
    def learn(
        cls,
        job: Job,
        scan: Scan,
        trees: FieldTrees,
        crowns: PlotCrowns,
        fold: Array,
        known: SpeciesList,
    ) -> tuple[CrownSpecies, Array]:
        """Also gives the chances of each `PlotCrowns.crown` without its plot's `fold`."""
        areas = np.bincount(trees.kind, trees.basal_area, len(trees.species))
        plain, batch, stems = (
            cls(trees.species, areas / areas.sum(), known),
            crowns.batch,
            crowns.stems,
        )
        counts = np.bincount(stems.kind, None, len(areas))
        leaves = len(areas) + np.array([each.is_conifer for each in trees.species])
        classes = np.where(counts >= _FEWEST_OF_A_SPECIES, np.arange(len(areas)), leaves)
        is_named = np.mean(np.r_[batch.columns.get("species", [""]) != np.array(""), False]) > 0.8
        labels, group = classes[stems.kind], fold[stems.plot] % _CHECKS
        if is_named or len(stems) < _FEWEST_LABELS or min(len(set(labels)), len(set(group))) < 2:
            return plain, plain.chances(batch.only(crowns.crown))
        traits = scan.traits or measure_traits(job, scan.survey, scan.trees)
        table = traits.of_cells(batch.cells)
        some = np.arange(0, len(stems), len(stems) // _MOST_LABELS + 1)

        def taught(rows: Array) -> CrownSpecies:
            job.check_cancelled()
            given = labels[rows], group[rows], stems.dbh[rows]
            learnt = Namer.fit(table[crowns.paired[rows]], traits.is_colour, *given)
            return replace(plain, traits=traits, learnt=learnt, classes=classes)

        chances = np.empty((len(crowns.crown), len(areas)))
        for number in np.unique(fold[crowns.plot] % _CHECKS):
            own = np.flatnonzero(fold[crowns.plot] % _CHECKS == number)
            rest, crown = taught(some[group[some] != number]), crowns.crown[own]
            chances[own] = rest.chances(batch.only(crown), table[crown])
        return taught(some), chances

    def of_crowns(self, batch: TreeBatch) -> Array:
        return self.chances(batch, self.traits.of_cells(batch.cells) if self.traits else None)

    def of_block(self, block: Window, batch: TreeBatch, chosen: Array) -> Array:
        table = self.traits.of(block)[chosen] if self.traits else None
        return self.chances(batch.only(chosen), table)

    def chances(self, batch: TreeBatch, traits: Array | None = None) -> Array:
        """(crowns, species)."""
        names, which = np.unique(batch.columns["leaf_type"], return_inverse=True)
        found = self._meant_by(names)[which]
        if self.learnt and traits is not None:
            members = (self.learnt.classes[:, None] == self.classes) * self.mean
            named = self.learnt.probabilities(traits) @ (members / members.sum(1, keepdims=True))
            found = np.where(np.isnan(named), found, named)
        if "species" not in batch.columns:
            return found
        names, which = np.unique(batch.columns["species"], return_inverse=True)
        sure = np.nan_to_num(batch.columns.get("p_species", np.ones(len(which))), nan=1.0)
        sure = (sure * (names != "")[which])[:, None]
        return sure * self._meant_by(names)[which] + (1 - sure) * found

    def _meant_by(self, names: Array) -> Array:
        """The shares of the species that each name may mean: one, a genus, a leaf type or all."""
        given, numbers = self.known.identify(names.tolist(), [1] * len(names))
        rows = np.tile(self.mean, (len(names), 1))
        for row, name, each in zip(rows, names.tolist(), (given[n] for n in numbers)):
            leaves = each.group and (CONIFER if each.is_conifer else BROADLEAF)
            for key in filter(None, (plain_name(name), each.latin, each.genus, leaves)):
                if any(fits := [key in species.keys for species in self.species]):
                    row *= np.array(fits) / (row @ fits)
                    break
        return rows
