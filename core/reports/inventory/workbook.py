"""The workbook of an inventory."""

from __future__ import annotations

import numpy as np

from ...arrays import PathLike
from ...engine.job import Job
from ...io.tables import Column, Listing, write_workbook
from ...layers.cruise.findings import Problem
from ...survey.inventory.stock import Stock
from ...text import tr
from ...words.quantities import ENDS, TITLES, TOTALS, with_ends
from . import method
from .tables import Tables, joined

_MOST_SPECIES = 8


def save_workbook(job: Job, path: PathLike, tables: Tables, title: str, notes: list[str]) -> None:
    result, stock = tables.result, tables.result.stock
    forest = {tr("The whole forest"): tables.totals(result.forest)}
    checks = {
        tr("Errors on single plots"): method.errors(tables),
        tr("What the intervals assume"): method.precision(tables),
    }
    if result.group_names:
        forest[tr("Subtotals")] = tables.groups()
    if stock and result.composition:
        forest[tr("Species")] = tables.species(stock, _MOST_SPECIES)
        if stock.timber:
            forest[tr("Products")] = tables.products(stock, stock.timber)
        for name in dict.fromkeys(["stems_ha", tables.lead]):
            table = tables.by_class(stock, name, _MOST_SPECIES)
            forest[table.caption] = table
        checks[tr("Species")] = method.species_errors(tables, result.composition)
    names, layer = Column(tr("Stand"), result.labels), result.stands.layer
    own = [Column(name, values) for name, values in layer.columns.items()] if layer else []
    # The first column is repeated on every printed page.
    own.sort(key=lambda column: [str(x) for x in column.values] != result.names)
    per_hectare = ["area_ha", "scanned_ha", "main_species", "top_height", "qmd_cm", "conifer_pct"]
    per_hectare += [name + end for name in tables.quantities for end in ENDS] + ["unlike_pct"]
    totals = ["counted_ha", *(TOTALS[name][0] + end for name in tables.quantities for end in ENDS)]
    totals += ["timber_ha", "value_ha", "value_total", "dead_stems", "dead_volume"]
    sheets = {
        tr("Forest"): [table._replace(caption=caption) for caption, table in forest.items()],
        tr("Stands"): [Listing([*(own or [names]), *tables.fields(result.columns, per_hectare)])],
        tr("Totals"): [Listing([names, *tables.fields(result.columns, totals)])],
    }
    if stock:
        sheets[tr("Species and products")] = [Listing([names, *_species(tables, stock)])]
        sheets[tr("Diameters")] = [Listing([names, *_diameters(tables, stock)])]
    sheets[tr("Plots")] = [Listing(_plots(tables))]
    sheets[tr("Errors")] = [table._replace(caption=caption) for caption, table in checks.items()]
    if problems := result.cruise.findings.problems:
        titles = (
            tr("Sheet"),
            tr("Line"),
            tr("Plot"),
            tr("Column"),
            tr("Value"),
            tr("Cause"),
            tr("What was done"),
        )
        cells = ([getattr(each, name) for each in problems] for name in Problem._fields)
        sheets[tr("Problems")] = [Listing(list(map(Column, titles, cells)))]
    lines = dict.fromkeys([*notes, *method.limits(), *job.notes])
    sheets[tr("Log")] = [Listing([Column(tr("Log"), list(lines))])]
    write_workbook(job.output(path), sheets, title)


def _species(tables: Tables, stock: Stock) -> list[Column]:
    """Each stand's leading quantity by species, and its volume by product."""
    titles, members = joined(stock.names, np.arange(len(stock.names)), _MOST_SPECIES)
    blank = 0 * tables.result.columns[tables.lead]
    parts = dict(zip(titles, (tables.stand_species[tables.lead] @ members).T))
    if stock.timber:
        volumes = (stock.of_stands(each)[:, 0] for each in stock.timber.volume.T)
        parts |= dict(zip(stock.timber.names, volumes))
    title, factor = tables.display.title(TITLES[tables.lead])
    decimals = int(factor < 10)
    return [
        Column(f"{x}: {title}", (factor * (v + blank)).tolist(), decimals) for x, v in parts.items()
    ]


def _diameters(tables: Tables, stock: Stock) -> list[Column]:
    classes, (unit, factor) = tables.classes, tables.display.unit("1/ha")
    stems = stock.of_stands(stock.rows.stems, classes.of_rows, len(classes.lows))
    stems = factor * stems + 0 * tables.result.columns["stems_ha"][:, None]
    title, size = tr("Stems{area}, DBH {range} {unit}"), tables.display.unit("cm")[0]
    titles = (title.format(area=unit[1:], range=x, unit=size) for x in classes.titles)
    return [Column(name, values, 1) for name, values in zip(titles, stems.T.tolist())]


def _plots(tables: Tables) -> list[Column]:
    models, plots = tables.result.models, tables.result.cruise.plots
    columns = [Column(tr("Plot"), [plots.names[number] for number in models.plots])]
    for name in tables.quantities:
        each, values = models.estimators[name], np.full((4, len(plots)), np.nan)
        values[:, models.used[name]] = each.measured, each.held_out, *each.plot_intervals()
        predicted = with_ends({name: tr("Predicted: {name}").format(name=TITLES[name])})
        titles = tr("Measured: {name}").format(name=TITLES[name]), *predicted.values()
        columns += map(tables.column, titles, values[:, models.plots])
    return columns
