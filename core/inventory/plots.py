"""From the trees of field plots to their positions, heights and values per hectare."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, fields

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

from ..arrays import Array
from .allometry import Allometry
from .species import CONIFER_GROUPS

#: What an inventory estimates: stems, m², m³, and tonnes of biomass and of carbon, per hectare.
QUANTITIES = ("stems_ha", "basal_area", "volume_ha", "biomass_ha", "carbon_ha")
_BREAST_HEIGHT = 1.3
_FEWEST_HEIGHTS = 3
# A plot's curve leans on that of all plots as much as on this many trees of its own.
_BORROWED_TREES = 1.0
# The curve is straight in ln(height - 1.3) against 1 / (DBH + this).
_CURVE_CM = 10.0


@dataclass(frozen=True)
class FieldTrees:
    """Parallel arrays, with NaN for the unknown. Lengths are metres, and DBH centimetres."""

    #: The number of each tree's plot; -1 for none.
    plot: Array
    xy: Array
    dbh: Array
    height: Array
    #: As it was typed, as a plain name, and the group of that name.
    label: Array
    species: Array
    group: Array
    ids: Array

    def __len__(self) -> int:
        return len(self.plot)

    def __getitem__(self, chosen: Array) -> FieldTrees:
        return FieldTrees(*(getattr(self, f.name)[chosen] for f in fields(self)))

    @classmethod
    def joined(cls, parts: Sequence[FieldTrees]) -> FieldTrees:
        return cls(*(np.concatenate([getattr(p, f.name) for p in parts]) for f in fields(cls)))

    @property
    def is_conifer(self) -> Array:
        return np.isin(self.group, CONIFER_GROUPS)


def offsets(bearing: Array, distance: Array, slope: Array, to_middle: Array) -> Array:
    """Metres east and north (n, 2) of the plot's centre. Angles are radians."""
    level = distance * np.cos(slope) + to_middle
    return np.column_stack([level * np.sin(bearing), level * np.cos(bearing)])


def ring_radii(dbh: Array, rings: Sequence[tuple[float, float]]) -> Array:
    """The radius within which trees of each DBH were measured; NaN below the least DBH."""
    limits, radii = np.transpose(rings)
    return np.r_[np.nan, radii][limits.searchsorted(dbh, "right")]


def filled_heights(trees: FieldTrees) -> Array:
    """The heights, with the missing ones from each plot's curve of height against DBH.

    All curves are fitted at once: one for all plots, from which each plot's level and slope,
    and each species' level, depart as far as their own trees demand. With fewer than three
    heights in all, nothing is filled.
    """
    known = (trees.height > _BREAST_HEIGHT + 0.5) & (trees.dbh > 0)
    missing = np.isnan(trees.height) & (trees.dbh > 0)
    if np.count_nonzero(known) < _FEWEST_HEIGHTS or not missing.any():
        return trees.height

    thin = np.nan_to_num(1 / (trees.dbh + _CURVE_CM))
    thin = (thin - thin[known].mean()) * 100
    rows, ones = np.arange(len(trees)), np.ones(len(trees))
    plot, species = (np.unique(v, return_inverse=True)[1] for v in (trees.plot, trees.species))
    terms = [(ones, 0 * plot), (thin, 0 * plot), (ones, plot), (thin, plot), (ones, species)]
    design = sparse.hstack([sparse.csr_matrix((v, (rows, at))) for v, at in terms]).tocsr()
    penalty = np.r_[1e-9, 0.1, np.full(design.shape[1] - 2, _BORROWED_TREES)]
    # Trees of one size say nothing of the slope, which then stays a usual one.
    usual = np.r_[0, -0.35, np.zeros(design.shape[1] - 2)]
    above, own = trees.height[known] - _BREAST_HEIGHT, design[np.flatnonzero(known)]
    normal = (own.T @ own + sparse.diags(penalty)).tocsc()
    curve = np.exp(design @ spsolve(normal, own.T @ np.log(above) + penalty * usual))
    return np.where(
        missing, _BREAST_HEIGHT + curve * above.sum() / curve[known].sum(), trees.height
    )


def tree_values(trees: FieldTrees, allometry: Allometry) -> dict[str, Array]:
    volume, biomass = (
        allometry.of(quantity, trees.dbh, trees.height, trees.species, trees.group)
        for quantity in ("volume", "biomass")
    )
    carbon = biomass * allometry.settings.carbon_fraction
    return {"volume_m3": volume, "biomass_kg": biomass, "carbon_kg": carbon}


def stand_values(
    trees: FieldTrees, per_hectare: Array, plots: int, allometry: Allometry
) -> dict[str, Array]:
    """Each plot's values, from trees that each stand for `per_hectare` stems."""

    def total(values: Array | float) -> Array:
        return np.bincount(trees.plot, per_hectare * values, plots)

    each, sections = tree_values(trees, allometry), np.pi * (trees.dbh / 200) ** 2
    stems, basal_area = total(1.0), total(sections)
    some_stems, some_area = (np.where(stems > 0, v, np.nan) for v in (stems, basal_area))
    return {
        "tree_count": np.bincount(trees.plot, minlength=plots),
        "stems_ha": stems,
        "basal_area": basal_area,
        "volume_ha": total(each["volume_m3"]),
        "biomass_ha": total(each["biomass_kg"]) / 1000,
        "carbon_ha": total(each["carbon_kg"]) / 1000,
        "mean_dbh_cm": total(trees.dbh) / some_stems,
        "qmd_cm": quadratic_mean(basal_area, some_stems),
        "lorey_height": total(sections * trees.height) / some_area,
        "conifer_pct": 100 * total(sections * trees.is_conifer) / some_area,
    }


def quadratic_mean(basal_area: Array, stems: Array) -> Array:
    """The DBH in centimetres of the tree of mean basal area; NaN without stems."""
    return 200 * np.sqrt(basal_area / np.where(stems > 0, stems, np.nan) / np.pi)
