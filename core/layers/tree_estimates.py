"""DBH, volume, biomass and carbon for the trees of a map."""

from __future__ import annotations

from collections import Counter

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Array, PathLike
from ..engine.job import Job
from ..errors import FileError
from ..inventory.allometry import Allometry
from ..inventory.plots import FieldTrees
from ..inventory.species import SpeciesList
from ..inventory.tree_model import (
    FEWEST_PAIRS,
    Crowns,
    LocalFit,
    beat_chance,
    estimate,
    fit_dbh,
    pair_stems,
    placed_stems,
)
from ..io import field_names
from ..io.vectors import Layer
from ..settings.inventory import ShiftSettings
from ..text import tr
from ..trees.measures.leaf_type import CONIFER
from .cruise.own_tables import warn_of_idle_equations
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
_LISTED = 20


class MappedTrees:
    """Crown polygons with their heights and species. Making it checks them."""

    def __init__(self, job: Job, trees: Features, known: SpeciesList, allometry: Allometry) -> None:
        self.features, self._allometry = trees, allometry
        height = height_field(trees.head, is_map=True)
        self._heights = height_reader(job, trees, height)
        kinds = (
            chosen_field(trees.head, "", *names) for names in (field_names.SPECIES, ["leaftype"])
        )
        self._kinds = list(filter(None, kinds))
        self._fields = [*self._kinds, *filter(None, [height])]
        self._fields += ["status", "height_now"] * is_comparison(trees.head)
        unknown, lost, labels = 0, 0, Counter[str]()
        for batch in trees.batches(self._fields):
            unknown += np.count_nonzero(np.isnan(self._heights(batch)))
            lost += np.count_nonzero(are_lost(batch))
            labels.update(self._labels(batch))
        self._species, numbers = known.identify(list(labels), list(labels.values()))
        self._numbers = dict(zip(labels, numbers))
        # A species that is not known leaves the leaf type to speak.
        self._species += [each._replace(group=each.group or CONIFER) for each in self._species]
        if not trees.is_polygons or unknown == len(trees):
            raise FileError(
                trees.head.path,
                tr("It holds no crown polygons with a height."),
                tr(
                    'Choose the crowns of "Map trees", or give yours a field "height" in metres. '
                    "An image alone gives no heights: map with a point cloud or canopy heights."
                ),
            )
        if lost:
            job.info(
                tr("{count:,} trees were found lost, and get no estimates.").format(count=lost)
            )
        if unknown > lost:
            note = tr("{count} crowns have no height, and get no estimates.")
            job.warn(note.format(count=unknown - lost))
        if names := sorted({each.name for each in self._species if not each.group} - {""}):
            note = tr("These species are not known and count as broadleaves: {names}.")
            job.info(note.format(names=", ".join(names[:_LISTED])))
        warn_of_idle_equations(job, allometry, self._species)

    def estimates(self, batch: Layer, fit: LocalFit | None) -> dict[str, Array]:
        # An estimate does not depend on the place, and centroids are slow to work out.
        crowns, kind = self._crowns(batch, np.zeros((len(batch), 2)))
        columns = estimate(crowns, kind, self._species, self._allometry, fit)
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

    def _crowns(self, batch: Layer, places: Array) -> tuple[Crowns, Array]:
        """With each tree's number among the species."""
        kind = np.array([self._numbers[label] for label in self._labels(batch)], np.intp)
        kind += len(self._species) // 2 * (known_leaf_types(batch) == CONIFER)
        is_conifer = np.array([each.is_conifer for each in self._species], bool)[kind]
        return Crowns(places, self._heights(batch), _diameters(batch), is_conifer), kind

    def _labels(self, batch: Layer) -> list[str]:
        columns = [[None] * len(batch), *(batch.columns[field] for field in self._kinds)]
        return [str(next(filter(None, values), "")) for values in zip(*columns)]


def _diameters(batch: Layer) -> Array:
    return 2 * np.sqrt(batch.areas() / np.pi)


def local_fit(job: Job, crowns: Crowns, stems: FieldTrees, path: PathLike) -> LocalFit | None:
    """None, with a warning, if too few stems can be paired with a crown.

    Refuses the stems, which are those of `path`, if they pair no better than chance.
    """
    stems = placed_stems(crowns, stems)
    crown, stem = pair_stems(crowns, stems)
    if len(crown) < FEWEST_PAIRS:
        warning = tr(
            "Only {count} field trees could be paired with a crown, and a local equation needs "
            "{least}. Check that they have positions, in the right CRS."
        )
        job.warn(warning.format(count=len(crown), least=FEWEST_PAIRS))
        return None
    if not beat_chance(crowns, stems):
        raise FileError(
            path,
            tr("Its stems fit the crowns no better than chance, so no equation can rest on them."),
            tr('Check their CRS and positions. "Field plots" can shift plots by up to 25 m.'),
        )
    return fit_dbh(crowns.only(crown), stems.dbh[stem])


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
