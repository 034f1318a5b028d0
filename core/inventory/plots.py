"""From the trees of field plots to their positions, heights and values per hectare."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array
from .allometry import Allometry
from .species import Species

#: What an inventory estimates: stems, m², m³, and tonnes of biomass and of carbon, per hectare.
QUANTITIES = ("stems_ha", "basal_area", "volume_ha", "biomass_ha", "carbon_ha")
#: The top height is that of so many of the thickest trees per hectare.
TOP_TREES = 100.0


@dataclass(frozen=True)
class FieldTrees:
    """Parallel arrays, with NaN for the unknown. Lengths are metres, and DBH centimetres."""

    #: The number of each tree's plot; -1 for none.
    plot: Array
    xy: Array
    dbh: Array
    height: Array
    #: Each tree's number among the `species`.
    kind: Array
    #: The stems per hectare that it stands for.
    per_hectare: Array
    #: Of its wood in g/cm³, and its stem in m³, where the sheet gives them.
    density: Array
    volume: Array
    #: Its number among the rows of all sheets.
    row: Array
    species: tuple[Species, ...] = ()

    def __len__(self) -> int:
        return len(self.plot)

    def __getitem__(self, chosen: Array) -> FieldTrees:
        arrays = {name: values[chosen] for name, values in vars(self).items() if name != "species"}
        return replace(self, **arrays)

    @property
    def label(self) -> Array:
        """The name of each tree's species."""
        return np.array([each.name for each in self.species], str)[self.kind]

    @property
    def is_conifer(self) -> Array:
        return np.array([each.is_conifer for each in self.species], bool)[self.kind]

    @property
    def basal_area(self) -> Array:
        """The m²/ha that each tree stands for."""
        return self.per_hectare * section(self.dbh)


def section(dbh: Array) -> Array:
    """The square metres of a stem of `dbh` centimetres."""
    return np.pi * (dbh / 200) ** 2


def top_height(unit: Array, dbh: Array, height: Array, per_hectare: Array, count: int) -> Array:
    """The mean height of the `TOP_TREES` thickest trees per hectare, in each of `count` units."""
    order = np.lexsort((-dbh, unit))
    unit, stems = unit[order], per_hectare[order]
    before = np.cumsum(stems) - stems
    taken = (TOP_TREES - before + before[unit.searchsorted(unit)]).clip(0, stems)
    total = np.bincount(unit, taken, count)
    heights = np.bincount(unit, np.where(taken > 0, taken * height[order], 0), count)
    return heights / np.where(total > 0, total, np.nan)


def offsets(bearing: Array, distance: Array, slope: Array) -> Array:
    """East and north (n, 2) of the plot's centre. Angles are radians."""
    level = distance * np.cos(slope)
    return np.column_stack([level * np.sin(bearing), level * np.cos(bearing)])


def ring_radii(dbh: Array, rings: Sequence[tuple[float, float]]) -> Array:
    """The radius within which trees of each DBH were measured; NaN below the least DBH."""
    limits, radii = np.transpose(rings)
    return np.r_[np.nan, radii][limits.searchsorted(dbh, "right")]


def tree_values(trees: FieldTrees, allometry: Allometry) -> dict[str, Array]:
    volume, biomass = (
        allometry.of(quantity, trees.dbh, trees.height, trees.kind, trees.species, trees.density)
        for quantity in ("volume", "biomass")
    )
    if not any(quantity == "volume" for quantity, _ in allometry.own):
        volume = np.where(trees.volume > 0, trees.volume, volume)
    carbon = biomass * allometry.settings.carbon_fraction
    return {"volume_m3": volume, "biomass_kg": biomass, "carbon_kg": carbon}


def stand_values(trees: FieldTrees, plots: int, allometry: Allometry) -> dict[str, Array]:
    """Each plot's values per hectare, and its means."""

    def total(values: Array | float) -> Array:
        return np.bincount(trees.plot, trees.per_hectare * values, plots)

    each, sections = tree_values(trees, allometry), section(trees.dbh)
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
        "top_height": top_height(trees.plot, trees.dbh, trees.height, trees.per_hectare, plots),
    }


def quadratic_mean(basal_area: Array, stems: Array) -> Array:
    """The DBH in centimetres of the tree of mean basal area; NaN without stems."""
    return 200 * np.sqrt(basal_area / np.where(stems > 0, stems, np.nan) / np.pi)
