"""The workbook of an inventory."""

from __future__ import annotations

import numpy as np

from ...arrays import PathLike
from ...engine.job import Job
from ...io.tables import Column, write_workbook
from ...text import tr
from ...words.quantities import STAND_TITLES, TITLES, with_ends
from .page import Inventory, accuracy_columns, limits


def save_workbook(job: Job, path: PathLike, result: Inventory) -> None:
    names = [TITLES[name] for name in result.models.estimators]
    accuracy = accuracy_columns(result.models).items()
    sheets = {
        tr("Stands"): _stands(result),
        tr("All stands together"): [
            Column(STAND_TITLES[name], [value], _decimals(name))
            for name, value in result.overall.items()
            if name != "unlike_plots"
        ],
        **({tr("Diameters"): _diameters(result)} if result.sums.diameters else {}),
        tr("Plots"): _plots(result),
        tr("Errors"): [
            Column(tr("Quantity"), names),
            *(Column(title, values, min(n, 1)) for n, (title, values) in enumerate(accuracy)),
        ],
        tr("Log"): [Column(tr("Log"), [*limits(), *job.notes])],
    }
    write_workbook(job.output(path), sheets)


def _stands(result: Inventory) -> list[Column]:
    layer, columns = result.stands.layer, result.columns
    own = [Column(name, values) for name, values in layer.columns.items()] if layer else []
    return (own or [Column(tr("Stand"), result.stand_names())]) + [
        Column(STAND_TITLES[name], values.tolist(), _decimals(name))
        for name, values in columns.items()
    ]


def _diameters(result: Inventory) -> list[Column]:
    sums, title = result.sums, tr("Stems/ha, DBH {range} cm")
    stems = sums.stems / np.where(sums.hectares > 0, sums.hectares, np.nan)[:, None]
    return [Column(tr("Stand"), result.stand_names())] + [
        Column(title.format(range=name), values, 1)
        for name, values in zip(result.class_titles(), stems.T.tolist())
    ]


def _plots(result: Inventory) -> list[Column]:
    models = result.models
    columns = [Column(tr("Plot"), [result.plots.names[number] for number in models.plots])]
    for name, each in models.estimators.items():
        values = np.full((4, len(result.plots)), np.nan)
        values[:, models.used[name]] = each.measured, each.held_out, *each.plot_intervals()
        predicted = with_ends({name: tr("Predicted: {name}").format(name=TITLES[name])})
        titles = tr("Measured: {name}").format(name=TITLES[name]), *predicted.values()
        rows = values[:, models.plots].tolist()
        columns += [Column(title, row, _decimals(name)) for title, row in zip(titles, rows)]
    return columns


def _decimals(field: str) -> int:
    return (
        2 if field in ("area_ha", "scanned_ha") else int(not field.startswith(("stems", "unlike")))
    )
