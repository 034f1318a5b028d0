"""What follows from the tree lists: species, diameter classes and products."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ...arrays import Array, PathLike
from ...engine.job import Job
from ...inventory.allometry import Allometry
from ...inventory.plots import QUANTITIES
from ...inventory.products import Product, Timber, cut
from ...inventory.species import Species
from ...inventory.tree_list import TreeList
from ...layers.saving import save_table
from ...text import tr
from .estimates import Estimates
from .stand_trees import by_kind

_ROWS_AT_ONCE, _DECIMALS = 50_000, 5
_LISTED = ("stems_ha", "dbh_cm", "height", "basal_area", "volume_ha", "biomass_ha", "carbon_ha")


@dataclass(frozen=True)
class Stock:
    rows: TreeList
    species: Sequence[Species]
    #: Each row's part of its stand's values per hectare.
    amounts: dict[str, Array]
    timber: Timber | None
    estimates: Estimates

    @classmethod
    def of(
        cls,
        rows: TreeList,
        species: Sequence[Species],
        allometry: Allometry,
        products: Sequence[Product],
        estimates: Estimates,
    ) -> Stock:
        stands = {name: estimates.stands[name] for name in estimates.shares}
        amounts, timber = rows.amounts(species, allometry, stands), None
        if "volume_ha" in amounts:
            volume = amounts["volume_ha"] / rows.stems
            timber = cut(products, species, rows.kind, rows.dbh, rows.height, volume)
            timber = Timber(timber.names, *(each * rows.stems[:, None] for each in timber[1:]))
        return cls(rows, species, amounts, timber, estimates)

    @property
    def names(self) -> list[str]:
        return [each.name or tr("Not recorded") for each in self.species]

    def of_stands(self, values: Array, kind: Array | None = None, kinds: int = 1) -> Array:
        """Each stand's sums (stands, kinds) of a value for each row."""
        shape = len(self.estimates.stands["area_ha"]), kinds
        return by_kind(self.rows.stand, 0 * self.rows.kind if kind is None else kind, values, shape)

    def by_species(self, name: str) -> Array:
        return self.of_stands(self.amounts[name], self.rows.kind, len(self.species))

    def in_forest(self, name: str) -> Array:
        """The hectares by which each row's amount of a quantity counts in the forest's total."""
        return self.estimates.shares[name][self.rows.stand]

    def columns(self, knows_leaf_types: bool) -> dict[str, Array]:
        """The stands' fields."""
        stands, areas = self.estimates.stands, self.by_species("basal_area")
        stems, stock = (np.where(stands[x] > 0, stands[x], np.nan) for x in QUANTITIES[:2])
        main = np.array([each.name or None for each in self.species], object)[areas.argmax(axis=1)]
        conifers = areas @ [each.is_conifer for each in self.species]
        found = {
            "top_height": self.rows.top_heights(len(stems)),
            "mean_dbh_cm": self.of_stands(self.rows.stems * self.rows.dbh)[:, 0] / stems,
            "main_species": np.where(stock > 0, main, np.array(None)),
            "conifer_pct": 100 * conifers / stock * (1 if knows_leaf_types else np.nan),
        }
        if self.timber:
            blank = 0 * stands["volume_ha"]
            timber, value = (
                self.of_stands(each.sum(axis=1))[:, 0] + blank
                for each in (self.timber.volume, self.timber.value)
            )
            total = value * stands["scanned_ha"]
            found |= {"timber_ha": timber, "value_ha": value, "value_total": total}
        return found


def save_species(job: Job, path: PathLike, stands: Sequence[str], stock: Stock | None) -> None:
    """A row for each species of each stand."""
    fields = {"stand": str, "stand_no": int, "species": str, **dict.fromkeys(QUANTITIES, float)}
    batches = []
    if stock:
        sums = {name: stock.by_species(name) for name in stock.amounts}
        stand, kind = np.nonzero(sums["stems_ha"])
        values = {name: each[stand, kind] for name, each in sums.items()}
        batches = [*_batches(stands, stock, stand, kind, values, QUANTITIES)]
    save_table(job, path, fields, batches)


def save_tree_list(job: Job, path: PathLike, stands: Sequence[str], stock: Stock | None) -> None:
    names = (*_LISTED, "mapped_pct")
    fields = {"stand": str, "stand_no": int, "species": str, **dict.fromkeys(names, float)}
    batches: Iterator[dict[str, Array]] = iter([])
    if stock:
        rows = stock.rows
        sizes = {"dbh_cm": rows.dbh, "height": rows.height, "mapped_pct": 100 * rows.mapped}
        batches = _batches(stands, stock, rows.stand, rows.kind, stock.amounts | sizes, names)
    save_table(job, path, fields, batches)


def _batches(
    stands: Sequence[str],
    stock: Stock,
    stand: Array,
    kind: Array,
    values: dict[str, Array],
    names: Sequence[str],
) -> Iterator[dict[str, Array]]:
    titles, species = np.array(stands, str), np.array(stock.names, str)
    for start in range(0, len(stand), _ROWS_AT_ONCE):
        some = slice(start, start + _ROWS_AT_ONCE)
        own = stand[some]
        numbers = {
            x: values[x][some].round(_DECIMALS) if x in values else np.nan * own for x in names
        }
        yield {"stand": titles[own], "stand_no": own + 1, "species": species[kind[some]], **numbers}
