"""The tables of an inventory, in the units of its report. Documents and workbook share them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple, cast

import numpy as np

from ...arrays import Array
from ...inventory.plots import QUANTITIES
from ...inventory.products import Timber
from ...inventory.species import Species, plain_name
from ...inventory.totals import Sample, corrected
from ...io.tables import BY_SIZE, Column, Listing
from ...survey.inventory.forest import Inventory
from ...survey.inventory.stand_trees import Composition, by_kind
from ...survey.inventory.stock import Stock
from ...text import tr
from ...words.display import Display, decimals_for
from ...words.quantities import ENDS, STAND_TITLES, TITLES, TOTALS

# Classes with less than this share of the forest's basal area above them are joined.
_LAST_CLASS = 0.004
_RARE = 0.005


class Classes(NamedTuple):
    """Of diameter, in the units of the report. The last has no upper limit."""

    lows: list[float]
    #: For each row of the tree list.
    of_rows: Array

    @property
    def titles(self) -> list[str]:
        pairs = zip(self.lows, self.lows[1:])
        return [f"{low:g}\N{EN DASH}{high:g}" for low, high in pairs] + [f"{self.lows[-1]:g}+"]


class Tables:
    def __init__(self, result: Inventory) -> None:
        self.result, self.display = result, Display(result.cruise.wants_us_units)
        self.quantities = [name for name in QUANTITIES if name in result.models.estimators]
        #: The quantity that a client looks at first.
        self.lead = next(
            x for x in ("volume_ha", *QUANTITIES[1:], "stems_ha") if x in self.quantities
        )
        self.hectares = max(float(result.forest["scanned_ha"][0]), 1e-12)

    def column(
        self, title: str, values: Array | Sequence[float], decimals: int | None = None
    ) -> Column:
        """From metric values, whose unit the title has in brackets."""
        shown, factor = self.display.title(title)
        numbers = factor * np.asarray(values, float)
        return Column(
            shown, numbers.tolist(), decimals_for(numbers) if decimals is None else decimals
        )

    def fields(self, columns: Mapping[str, Array], names: Sequence[str]) -> list[Column]:
        """Those of the stands' fields that have any value."""
        found = []
        for name in names:
            values = columns[name]
            if values.dtype.kind == "O" and any(values):
                found.append(Column(STAND_TITLES[name], [x or "" for x in values]))
            elif values.dtype.kind == "f" and np.isfinite(values).any():
                is_whole = name.endswith("pct")
                decimals = (
                    0
                    if is_whole
                    else 2
                    if name in ("area_ha", "scanned_ha", "counted_ha")
                    else None
                )
                found.append(self.column(STAND_TITLES[name], values, decimals))
        return found

    def totals(self, columns: Mapping[str, Array], row: int = 0) -> Listing:
        """One area's quantities, per hectare and in all, with their intervals."""
        titles, rows = [], []
        for name in self.quantities:
            total, title = TOTALS[name]
            (title, factor), per_area = self.display.title(title), self.display.unit("1/ha")[1]
            titles.append(title)
            rows.append([columns[name + end][row] * factor * per_area for end in ENDS])
            rows[-1] += [columns[total + end][row] * factor for end in ENDS]
        per = tr("Per acre") if self.display.is_us else tr("Per hectare")
        heads = per, tr("from"), tr("to"), tr("In all"), tr("from"), tr("to")
        numbers = [Column(head, values, BY_SIZE) for head, values in zip(heads, zip(*rows))]
        reaches = [reach(columns, name)[row] for name in self.quantities]
        return Listing([Column("", titles), *numbers, Column("± %", reaches, 0)])

    def stands(self, most: int) -> Listing:
        """The first so many by groups, each with its subtotal, and then the forest."""
        result, numbers, labels, bold = self.result, list[int](), list[str](), []
        count, order = len(result.names), np.argsort(result.group, kind="stable")[:most]
        marks = np.where(result.columns["unlike_plots"], " *", "")
        for group, title in enumerate(result.group_names or [""]):
            own = order[result.group[order] == group].tolist()
            numbers, labels = numbers + own, labels + [result.labels[n] + marks[n] for n in own]
            if result.group_names:
                bold.append(len(numbers))
                numbers.append(count + group)
                labels.append(
                    f"{result.settings.group_field}: {title}"
                    + " †" * (not result.estimates.is_sampled[group])
                )
        numbers, labels = [*numbers, -1], [*labels, tr("Whole forest")]
        parts = result.columns, result.groups, result.forest
        every = {x: np.concatenate([part[x] for part in parts])[numbers] for x in result.forest}
        blank = np.full(len(result.groups["area_ha"]) + 1, None)
        every["main_species"] = np.r_[result.columns["main_species"], blank][numbers]
        first = "area_ha", "scanned_ha", "main_species", "top_height"
        others = [name for name in ("stems_ha", "basal_area") if name != self.lead]
        columns = [Column(tr("Stand"), labels), *self.fields(every, [*first, *others, self.lead])]
        columns.append(Column("± %", reach(every, self.lead).tolist(), 0))
        totals = dict.fromkeys([TOTALS[self.lead][0], "carbon_total", "value_total"])
        return Listing([*columns, *self.fields(every, [*totals])], "", [*bold, len(numbers) - 1])

    def groups(self) -> Listing:
        result, columns = self.result, []
        for name in self.quantities:
            columns += [
                *self.fields(result.groups, [name]),
                Column("± %", reach(result.groups, name).tolist(), 0),
            ]
        bases = [tr("its plots") if x else tr("the model") for x in result.estimates.is_sampled]
        first = Column(result.settings.group_field, result.group_names)
        area, total = self.fields(result.groups, ["scanned_ha", TOTALS[self.lead][0]])
        return Listing([first, area, *columns, total, Column(tr("Interval from"), bases)])

    def species(self, stock: Stock, most: int, stand: int | None = None) -> Listing:
        """Per hectare of a stand or of the forest. Those beyond the `most` are one row."""
        if stand is None:
            sums = {name: self.forest_by(stock, name).sum(axis=0) for name in stock.amounts}
        else:
            sums = {name: each[stand] for name, each in self.stand_species.items()}
        order = np.argsort(-sums["basal_area"], kind="stable")
        common = int(np.sum(sums["basal_area"] >= _RARE * sums["basal_area"].sum()))
        names = stock.names if stand is not None else [*map(full_name, stock.species, stock.names)]
        titles, members = joined(names, order, min(most, common))
        members = np.c_[members, np.ones(len(order))]
        shares = 100 * sums["basal_area"] @ members / max(sums["basal_area"].sum(), 1e-12)
        columns = [Column(tr("Species"), [*titles, tr("All")])]
        columns.append(Column(tr("Share of basal area (%)"), shares.tolist(), 0))
        for name in (x for x in stock.amounts if x != "biomass_ha"):
            columns.append(self.column(TITLES[name], sums[name] @ members))
            if stand is None and name == self.lead:
                columns.append(Column("± %", self._species_reaches(members), 0))
        if stand is None:
            total = self.hectares * sums[self.lead] @ members
            columns.append(self.column(TOTALS[self.lead][1], total))
        return Listing(columns, "", [len(titles)])

    def by_class(self, stock: Stock, name: str, most: int) -> Listing:
        """The forest's stand table or stock table."""
        titles, members = joined(stock.names, np.arange(len(stock.names)), most)
        values = self.forest_by(stock, name) @ np.c_[members, np.ones(len(members))]
        caption, factor = self.display.title(TITLES[name])
        values = factor * np.r_[values, values.sum(axis=0, keepdims=True)]
        first = Column(self.display.title(tr("DBH (cm)"))[0], [*self.classes.titles, tr("All")])
        decimals = int(values.max() < 2000)
        columns = [
            Column(x, each.tolist(), decimals) for x, each in zip([*titles, tr("All")], values.T)
        ]
        return Listing([first, *columns], caption, [len(values) - 1])

    def products(self, stock: Stock, timber: Timber) -> Listing:
        """By product and leaf type. With the stumps and tops they add up to the volume."""
        weights, rows, titles = stock.in_forest("volume_ha"), [], []
        is_conifer = np.array([each.is_conifer for each in stock.species])[stock.rows.kind]
        kinds = {tr("conifers"): is_conifer, tr("broadleaves"): ~is_conifer}
        for number, product in enumerate(timber.names):
            for leaves, chosen in kinds.items():
                sums = [(weights * chosen) @ each[:, number] for each in timber[1:]]
                if sums[0] > 0:
                    is_known = self.result.cruise.knows_leaf_types
                    titles.append(f"{product}, {leaves}" if is_known else f"{product}")
                    rows.append(sums)
        whole, sold = weights @ stock.amounts["volume_ha"], np.sum([[0, 0, 0], *rows], axis=0)
        rows += [[whole - sold[0], np.nan, np.nan], [whole, *sold[1:]]]
        volume, feet, value = np.array(rows).T
        columns = [
            Column(tr("Product"), [*titles, tr("Stumps, tops and small trees"), tr("All")]),
            self.column(TITLES["volume_ha"], volume / self.hectares),
            self.column(TOTALS["volume_ha"][1], volume),
        ]
        if self.display.is_us:
            feet = np.where(feet > 0, feet, np.nan)
            columns.append(self.column(tr("Board feet (bf/ha)"), feet / self.hectares, 0))
            columns.append(self.column(tr("Thousand board feet"), feet / 1000))
        return Listing([*columns, self.column(tr("Value"), value, 0)], "", [len(rows) - 1])

    def forest_by(self, stock: Stock, name: str) -> Array:
        """The forest's amounts per hectare (classes, species)."""
        values = stock.amounts[name] * stock.in_forest(name) / self.hectares
        shape = len(self.classes.lows), len(stock.species)
        return by_kind(self.classes.of_rows, stock.rows.kind, values, shape)

    @cached_property
    def stand_species(self) -> dict[str, Array]:
        stock = self.result.stock
        return {name: stock.by_species(name) for name in stock.amounts} if stock else {}

    @cached_property
    def classes(self) -> Classes:
        stock, factor = cast(Stock, self.result.stock), self.display.unit("cm")[1]
        width = max(round(self.result.settings.class_width * factor), 1)
        number = (stock.rows.dbh * factor // width).astype(np.intp)
        areas = np.bincount(number, stock.amounts["basal_area"] * stock.in_forest("basal_area"), 1)
        last = int(np.cumsum(areas).searchsorted((1 - _LAST_CLASS) * areas.sum()))
        # A sliver below the first round limit joins the class above it.
        first = min(int(self.least_dbh * factor / width + 0.25), last)
        lows = [float(width * n) for n in range(first, last + 1)]
        lows[0] = round(self.least_dbh * factor, 1)
        return Classes(lows, number.clip(first, last) - first)

    @cached_property
    def least_dbh(self) -> float:
        """Centimetres: the thinnest tree that the crews measured; NaN without field trees."""
        trees = self.result.cruise.trees
        return float(trees.dbh.min()) if trees else np.nan

    def _species_reaches(self, members: Array) -> list[float]:
        """Half of each 90 % interval in per cent, from the plots' errors by cluster."""
        models, found = self.result.models, cast(Composition, self.result.composition)
        design = models.weights[models.plots], models.groups[models.plots], 0 * models.plots
        reaches = []
        for measured, listed in zip(
            *((x[self.lead] @ members).T for x in (found.measured, found.held_out))
        ):
            each = corrected(np.ones(1), Sample(measured, listed, listed, *design))
            reaches.append(100 * each.reaches[0] / max(each.factors[0], 1e-12))
        # No part of the forest is surer than all of it.
        whole = float(reach(self.result.forest, self.lead)[0])
        return [*np.maximum(reaches[:-1], whole).tolist(), whole]


def full_name(species: Species, name: str) -> str:
    """A client does not know the crews' codes."""
    is_code = len(name) < 4 or not any(map(str.islower, name))
    is_telling = is_code and species.latin not in ("", "conifer", "broadleaf", plain_name(name))
    return f"{species.latin.capitalize()} [{name}]" if is_telling else name


def reach(columns: Mapping[str, Array], name: str) -> Array:
    """Half the width of each interval, in per cent of the estimate."""
    value, low, high = (columns[name + end] for end in ENDS)
    return 50 * (high - low) / np.where(value > 0, value, np.nan)


def joined(names: Sequence[str], order: Array, most: int) -> tuple[list[str], Array]:
    """The first `most` names in this order and the others as one, and each name's membership."""
    kept = len(order) if len(order) <= most + 1 else most
    titles = [names[n] for n in order[:kept]] + [tr("Others")] * (kept < len(order))
    return titles, np.eye(len(titles))[np.minimum(np.argsort(order), kept)]
