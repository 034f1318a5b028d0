"""DBH, volume, biomass and carbon for the trees of a map."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Array
from ..assessment.shift import estimate_shift
from ..assessment.tree_set import TreeSet
from ..engine.job import Job
from ..errors import FileError
from ..inventory.allometry import Allometry
from ..inventory.plots import FieldTrees, filled_heights
from ..inventory.species import CONIFER_GROUPS, plain_name
from ..inventory.tree_model import FEWEST_PAIRS, Crowns, LocalFit, estimate, fit_dbh, pair_stems
from ..io.vectors import Layer
from ..settings.inventory import PlotSettings, ShiftSettings
from ..text import tr
from ..trees.measures.leaf_type import CONIFER
from .cruise.equations import warn_of_idle_equations
from .cruise.field_trees import SPECIES, groups_of, tell_species
from .features import Features
from .tree_fields import (
    EVALUATED_AT,
    are_lost,
    chosen_field,
    height_field,
    height_reader,
    is_comparison,
    known_leaf_types,
)

# Metres beyond the longest shift within which a crown has a say in it, with room to spare.
_AROUND_STEMS = 5.0


class MappedTrees:
    """Crown polygons with their heights and species. Making it checks them."""

    def __init__(
        self, job: Job, trees: Features, settings: PlotSettings, allometry: Allometry
    ) -> None:
        self.features, self._allometry, self._conifers = trees, allometry, settings.conifer_values
        height = height_field(trees.head, is_map=True)
        self._heights = height_reader(job, trees, height)
        kinds = (chosen_field(trees.head, "", *names) for names in (SPECIES, ["leaftype"]))
        self._kinds = list(filter(None, kinds))
        self._fields = [*self._kinds, *filter(None, [height])]
        self._fields += ["status", "height_now"] * is_comparison(trees.head)
        unknown, lost, blank, names = 0, 0, 0, set()
        for batch in trees.batches(self._fields):
            species = self._species(batch)
            unknown += np.count_nonzero(np.isnan(self._heights(batch)))
            lost += np.count_nonzero(are_lost(batch))
            blank += np.count_nonzero(species == "")
            names.update(species.tolist())
        if not trees.is_polygons or unknown == len(trees):
            raise FileError(
                trees.head.path,
                tr("It holds no crown polygons with a height."),
                tr('Choose the crowns of "Map trees", or give yours a field "height" in metres.'),
            )
        if lost:
            job.info(
                tr("{count:,} trees were found lost, and get no estimates.").format(count=lost)
            )
        if unknown > lost:
            note = tr("{count} crowns have no height, and get no estimates.")
            job.warn(note.format(count=unknown - lost))
        tell_species(job, names, blank, self._conifers)
        warn_of_idle_equations(job, allometry, np.array(sorted(names)))

    def estimates(self, batch: Layer, fit: LocalFit | None) -> dict[str, Array]:
        # An estimate does not depend on the place, and centroids are slow to work out.
        crowns, species, group = self._crowns(batch, np.zeros((len(batch), 2)))
        columns = estimate(crowns, species, group, self._allometry, fit)
        if is_comparison(batch):
            columns[EVALUATED_AT] = crowns.height
        return columns if fit is None else {**columns, "unlike_field": fit.is_beyond(crowns.height)}

    def near(self, stems: Array) -> Crowns:
        """All crowns with a height that can have a say in shifting or pairing `stems` (n, 2)."""
        widest = max(_diameters(batch).max(initial=0) for batch in self.features.batches([]))
        reach = ShiftSettings().max_shift + _AROUND_STEMS + widest / 2
        placed, parts = cKDTree(stems[~np.isnan(stems).any(axis=1)]), []
        for batch in self.features.batches(self._fields):
            crowns = self._crowns(batch, np.column_stack(batch.centres()))[0]
            apart = placed.query(crowns.xy, p=np.inf, distance_upper_bound=reach)[0]
            parts.append(crowns.only(np.isfinite(apart) & ~np.isnan(crowns.height)))
        return Crowns(*map(np.concatenate, zip(*parts)))

    def _crowns(self, batch: Layer, places: Array) -> tuple[Crowns, Array, Array]:
        """With the plain name and the group of each tree's species."""
        species = self._species(batch)
        group = groups_of(species, self._conifers)
        # A species that is not known leaves the leaf type to speak.
        is_guess = (group == "broadleaf") & (known_leaf_types(batch) == CONIFER)
        group = np.where(is_guess, CONIFER, group)
        is_conifer = np.isin(group, CONIFER_GROUPS)
        return Crowns(places, self._heights(batch), _diameters(batch), is_conifer), species, group

    def _species(self, batch: Layer) -> Array:
        species = np.full(len(batch), "")
        for values in (batch.columns[field] for field in self._kinds):
            names = {value: plain_name(value) for value in set(values)}
            species = np.where(species == "", np.array([names[v] for v in values], str), species)
        return species


def _diameters(batch: Layer) -> Array:
    return 2 * np.sqrt(batch.areas() / np.pi)


def local_fit(job: Job, crowns: Crowns, stems: FieldTrees) -> LocalFit | None:
    """None, with a warning, if too few stems can be paired with a crown."""
    stems = replace(stems, height=filled_heights(stems))
    stems = stems[~np.isnan(stems.xy).any(axis=1) & ~np.isnan(stems.dbh)]
    if len(stems) and len(crowns.xy):
        known = TreeSet.of(stems.xy, height=stems.height, dbh=stems.dbh)
        tops = TreeSet.of(crowns.xy, height=crowns.height)
        shift = estimate_shift(known, tops, ShiftSettings().max_shift)
        stems = replace(stems, xy=stems.xy + shift.step * shift.is_clear)
    crown, stem = pair_stems(crowns, stems)
    if len(crown) >= FEWEST_PAIRS:
        return fit_dbh(crowns.only(crown), stems.dbh[stem])
    job.warn(
        tr(
            "Only {count} field trees could be paired with a crown, and a local equation needs "
            "{least}. Check that they have positions, in the right CRS."
        ).format(count=len(crown), least=FEWEST_PAIRS)
    )
    return None


def tell_accuracy(job: Job, fit: LocalFit | None) -> list[str]:
    """Log how far single trees can be trusted, and return the sentences."""
    if fit is None:
        first = tr(
            "The diameters come from a published equation, which is only a first guess: for a "
            "whole forest it can be 60 % too low or 50 % too high, and volume and biomass more. "
            "Thirty measured trees mend most of that."
        )
        job.warn(first)
    else:
        first = tr(
            "The diameters come from an equation fitted to {count:,} field trees. On trees left "
            "out of the fit, its RMSE is {rmse:.1f} cm ({share:.0f} %) and its bias {bias:+.1f} cm."
        ).format(
            count=len(fit.measured),
            rmse=fit.rmse,
            share=100 * fit.rmse / fit.measured.mean(),
            bias=fit.bias,
        )
        job.info(first)
    hidden = tr(
        "Trees under other crowns are missing from a tree map, often half of all stems. Sums "
        'of single trees are therefore too low: take stand values from "Forest inventory".'
    )
    job.info(hidden)
    return [first, hidden]
