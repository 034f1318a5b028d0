"""The HTML report of an inventory."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ...arrays import Array, PathLike
from ...engine.job import Job
from ...geometry.polygons import around
from ...layers.cruise.plots import Plots
from ...layers.zones import Zones
from ...settings.inventory import InventorySettings
from ...survey.inventory.plot_models import PlotModels
from ...survey.inventory.stand_sums import StandSums
from ...survey.survey import Survey
from ...text import tr
from ...words.quantities import ENDS, STAND_TITLES, TITLES, TOTALS
from ..parts import charts, page
from ..parts.frame import save_report
from ..parts.maps import CanopyMap

_LISTED_STANDS = 100
_MODEL_TITLES = (
    tr("Mapped trees"),
    tr("Mapped trees and canopy density"),
    tr("Cloud metrics"),
    tr("All predictors"),
)


@dataclass(frozen=True)
class Inventory:
    stands: Zones
    columns: dict[str, Array]
    #: The same fields for all stands together.
    overall: dict[str, float]
    sums: StandSums
    plots: Plots
    models: PlotModels
    settings: InventorySettings

    def stand_names(self) -> list[str]:
        return self.stands.names()

    def class_titles(self) -> list[str]:
        limits = self.sums.diameters.classes if self.sums.diameters else np.empty(0)
        return [f"{low:g}\N{EN DASH}{high:g}" for low, high in zip(limits, limits[1:])] + [
            f"{low:g}+" for low in limits[-1:]
        ]


def verdict(result: Inventory) -> list[str]:
    models, count = result.models, len(result.models.plots)
    first = (
        tr("The models rest on {count} plots in {clusters} clusters, each left out in turn.")
        if models.cluster_count
        else tr("The models rest on {count} plots, each left out in turn.")
    )
    each = tr(
        "{name}: RMSE {rmse:.1f} %, bias {bias:+.1f} %, {inside:.0f} % of plots in their intervals."
    )
    return [first.format(count=count, clusters=models.cluster_count)] + [
        each.format(
            name=TITLES[name], rmse=e.rmse_percent, bias=e.bias_percent, inside=e.coverage_percent
        )
        for name, e in models.estimators.items()
    ]


def limits() -> list[str]:
    """What a reader of the report or the workbook must know about the intervals."""
    return [
        tr(
            "The true value lies in its interval nine times in ten. The intervals allow for the "
            "error that a stand's land has in common, so they stay wide for large stands."
        ),
        tr(
            "They hold for land like the plots, and for trees as thick as those measured. They "
            "leave out the errors of the volume and biomass equations, and growth or felling "
            "between the scan and the field work."
        ),
    ]


def accuracy_columns(models: PlotModels) -> dict[str, list[float]]:
    """A value for each estimator, by title."""
    each = models.estimators.values()
    return {
        tr("Plots"): [len(e.measured) for e in each],
        tr("Mean of the plots"): [e.measured.mean() for e in each],
        tr("RMSE (%)"): [e.rmse_percent for e in each],
        tr("Bias (%)"): [e.bias_percent for e in each],
        tr("Plots in their interval (%)"): [e.coverage_percent for e in each],
        tr("Error variance shared within a stand (%)"): [100 * e.shared for e in each],
    }


def save_inventory_report(
    job: Job, path: PathLike, result: Inventory, source: PathLike, survey: Survey
) -> None:
    overall, estimators = result.overall, result.models.estimators
    figures = [(STAND_TITLES["scanned_ha"], f"{overall['scanned_ha']:,.2f}")]
    figures += [(TITLES[name], _number(overall[name])) for name in estimators]
    totals = [
        (TOTALS[name][1], _interval(overall, name), _interval(overall, TOTALS[name][0]))
        for name in estimators
    ]
    sections = [page.verdict(verdict(result)[:3]), page.key_figures(figures)]
    if overall["unlike_pct"] >= 1:
        note = tr(
            "{share:.0f} % of the land is unlike any field plot. Estimates there are guesses."
        )
        sections.append(page.caution(note.format(share=overall["unlike_pct"])))
    settings = result.settings
    used = settings.described() + settings.equations.described()
    used += [(name, value) for name, value in settings.plots.described() if value]
    sections += [
        page.heading(tr("All stands together")),
        page.table(totals, ["", tr("Per hectare (90 % interval)"), tr("Total (90 % interval)")]),
        *map(page.paragraph, limits()),
        *_stands(result, survey),
        *_diameters(result),
        *_accuracy(result.models),
        page.heading(tr("Settings")),
        page.table([(tr("Input"), job.name_of(source)), *used]),
    ]
    title = tr("Inventory of {name}").format(name=job.name_of(source))
    save_report(job, path, title, sections)


def _stands(result: Inventory, survey: Survey) -> list[str]:
    names, rows = list(result.models.estimators), []
    for number, name in enumerate(result.stand_names()[:_LISTED_STANDS]):
        stand = {field: values[number] for field, values in result.columns.items()}
        values = (_interval(stand, field) for field in names)
        rows.append([name, f"{stand['area_ha']:,.2f}", *values, _number(stand["unlike_pct"], 0)])
    header = [tr("Stand"), *(STAND_TITLES[name] for name in ("area_ha", *names, "unlike_pct"))]
    picture = CanopyMap(
        around(np.r_[result.stands.boxes, result.plots.zones.boxes[result.models.plots]]),
        survey.heights,
    )
    picture.add_polygons(result.stands.polygons, "#ffffff", 1.5)
    picture.add_polygons(result.plots.zones.polygons.subset(result.models.plots), "#ff8c1a", 1.5)
    sections = [page.heading(tr("Stands")), page.table(rows, header)]
    if len(result.stands) > _LISTED_STANDS:
        sections.append(page.paragraph(tr("The layer and the workbook hold the other stands.")))
    return [*sections, picture.svg(), page.paragraph(tr("Stands are white, and plots orange."))]


def _diameters(result: Inventory) -> list[str]:
    if result.sums.diameters is None:
        note = tr("A diameter distribution needs the trees of the field plots.")
        return [page.heading(tr("Diameters")), page.paragraph(note)]
    stems, title = result.sums.stems.sum(axis=0) / result.sums.hectares.sum(), TITLES["stems_ha"]
    classes = [f"{low:g}" for low in result.sums.diameters.classes]
    return [
        page.heading(tr("Diameters")),
        charts.bars(classes, {title: stems}, tr("DBH class from (cm)"), title),
        page.paragraph(tr("The workbook has these classes for each stand.")),
    ]


def _accuracy(models: PlotModels) -> list[str]:
    columns, each = accuracy_columns(models), models.estimators
    plots, *others = columns.values()
    rows = zip(map(TITLES.get, each), plots, *([_number(v) for v in values] for values in others))
    weights = [(TITLES[n], *(f"{100 * w:.0f} %" for w in e.model.weights)) for n, e in each.items()]
    predicted = tr("Predicted: {name}")
    return [
        page.heading(tr("Measured against predicted")),
        page.paragraph(
            tr("Each plot is predicted by a model that was chosen and fitted without it.")
        ),
        page.table(rows, ["", *columns]),
        *(
            charts.agreement(
                e.held_out, e.measured, predicted.format(name=TITLES[name]), tr("Measured")
            )
            for name, e in each.items()
        ),
        page.heading(tr("The weight of each model")),
        page.table(weights, ["", *_MODEL_TITLES]),
    ]


def _interval(values: Mapping[str, float], field: str) -> str:
    if np.isnan(values[field]):
        return ""
    value, low, high = (_number(values[field + end], int(values[field] < 100)) for end in ENDS)
    return f"{value} ({low}\N{EN DASH}{high})"


def _number(value: float, decimals: int | None = None) -> str:
    decimals = int(abs(value) < 100) if decimals is None else decimals
    return "" if np.isnan(value) else f"{value:,.{decimals}f}"
