"""What a crew takes into the forest: the plots as a layer and for the GPS, and their sheets."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Array, PathLike
from ..engine.job import Job
from ..io.frame import horizontal_crs, is_geographic, is_placed
from ..io.tables import Column, Listing, write_workbook
from ..io.vectors import field_types, point_wkb, write_features
from ..layers.saving import tidied
from ..sampling.precision import plots_needed, reach
from ..settings.stands import MOST_PLOTS
from ..survey.stands.planning import Plan
from ..text import tr
from .parts import charts, page
from .parts.frame import save_report
from .parts.maps import CanopyMap

#: The columns of a plot's sheet, in the words that the reader of sheets knows in any language.
SHEET_COLUMNS = (
    *("plot_id", "tree", "species", "dbh_cm", "height_m"),
    *("bearing_deg", "distance_m", "status", "remarks"),
)
_WIDTHS = {"species": 22.0, "remarks": 36.0}
_ROWS, _MOST_LABELS = 48, 200
_NEW, _OLD = "#ffd400", "#00b7eb"


class Campaign(NamedTuple):
    """The plan in words and text, for the report and for the map to print."""

    lead: str
    header: list[str]
    rows: list[list[str]]
    #: Metres: where the colours of the canopy end.
    tallest: float
    #: That of the data, and each plot's x and y in it, radius in metres, name and origin.
    crs: str
    plots: list[tuple[float, float, float, str, str]]


def save_plots(job: Job, path: PathLike, plan: Plan) -> None:
    frame, columns = plan.survey.frame, {k: tidied(v) for k, v in plan.columns.items()}
    with write_features(job.output(path), "point", frame.crs, field_types(plan.columns)) as writer:
        writer.add(point_wkb(plan.plots.xy[:, 0], plan.plots.xy[:, 1], frame), columns)


def save_gpx(job: Job, path: PathLike, plan: Plan) -> None:
    frame, note = plan.survey.frame, tr("Radius {radius:g} m")
    columns = {
        "name": [str(x) for x in plan.columns["plot_id"].tolist()],
        "desc": [note.format(radius=x) for x in plan.columns["radius"].tolist()],
    }
    with write_features(job.output(path), "point", frame.crs, dict.fromkeys(columns, str)) as out:
        out.add(point_wkb(plan.plots.xy[:, 0], plan.plots.xy[:, 1], frame), columns)


def save_sheets(job: Job, path: PathLike, plan: Plan) -> None:
    """A list of the plots, which serves as their layer, and an empty sheet for each."""
    names, places = plan.columns["plot_id"].tolist(), _places(plan)
    fields = {"plot_id": plan.columns["plot_id"], **places} | {
        name: tidied(plan.columns[name])
        for name in ("radius", "cluster", "weight", "stand")
        if name in plan.columns
    }
    notes = [
        tr("Each plot has a sheet. Give each tree within the radius a row, and add rows at will."),
        tr("Measure the radius and all distances on the level, to the middle of the stem."),
        tr("Every tree needs its species and its diameter at 1.3 m. Common names will do."),
        tr("Measure the height of about every third tree, thick and thin alike."),
        tr("Bearing and distance may stay empty. With them, the species of the crowns are learnt."),
        tr('Leave the status empty for a live tree, and write "dead" for a dead one.'),
        tr("Do not move a plot to a more convenient place. One without trees counts too."),
        tr("Delete a plot that could not be reached from the layer of plots."),
        tr('Afterwards, give this file to "Forest inventory" as the field trees.'),
    ]
    sheets = {
        tr("Plots"): [Listing([Column(name, x.tolist(), width=12) for name, x in fields.items()])],
        tr("Instructions"): [Listing([Column(tr("Instructions"), notes)])],
    }
    for number, (name, radius) in enumerate(zip(names, plan.columns["radius"].tolist()), 1):
        # Excel limits the names of sheets, so a plot's own name may not do.
        tab = tr("Plot {name}, radius {radius:g} m") if isinstance(name, int) else "#{number}"
        rows = {"plot_id": [name] * _ROWS, "tree": list(range(1, _ROWS + 1))}
        sheets[tab.format(name=name, radius=radius, number=number)[:31]] = [_sheet(rows)]
    write_workbook(job.output(path), sheets, tr("Field sheets"))


def save_filled_sheets(job: Job, path: PathLike, names: list[str], trees: dict[str, Array]) -> None:
    """As a crew hands them in. `trees` has some `SHEET_COLUMNS`, and the plots' numbers from 1."""
    sheets = {}
    for number, name in enumerate(names, 1):
        own = {key: values[trees["plot_id"] == number].tolist() for key, values in trees.items()}
        count = max(len(own["plot_id"]), 1)
        rows = {key: values or [None] for key, values in own.items()}
        rows |= {"plot_id": [name] * count, "tree": list(range(1, count + 1))}
        sheets[str(number)] = [_sheet(rows)]
    write_workbook(job.output(path), sheets, tr("Field sheets"))


def _sheet(values: Mapping[str, Sequence[Any]]) -> Listing:
    blank = [None] * len(values["plot_id"])
    columns = [Column(x, values.get(x, blank), width=_WIDTHS.get(x, 12)) for x in SHEET_COLUMNS]
    return Listing(columns, is_form=True)


def campaign_of(plan: Plan) -> Campaign:
    columns, places, settings = plan.columns, _places(plan), plan.settings
    lead = tr(
        "{count} plots on {area:,.1f} ha should give the total volume to within ± {precision:.0f} "
        "%, with 90 % confidence."
    ).format(count=len(plan.plots.xy), area=plan.hectares, precision=plan.precision)
    titles = {
        "x": tr("East"),
        "y": tr("North"),
        "latitude": tr("Latitude"),
        "longitude": tr("Longitude"),
    }
    table = {tr("Plot"): columns["plot_id"]}
    table |= {tr("Cluster"): columns["cluster"]} if settings.cluster_size > 1 else {}
    table |= {tr("Stand"): columns["stand"]} if "stand" in columns else {}
    for name, values in places.items():
        table[titles[name]] = np.char.mod("%.0f" if name in ("x", "y") else "%.6f", values)
    table[tr("Radius (m)")] = np.char.mod("%.1f", columns["radius"])
    table[tr("Canopy height (m)")] = np.char.mod("%.0f", np.nan_to_num(columns["canopy_height"]))
    table[tr("Stands for (ha)")] = np.char.mod("%.2f", columns["weight"])
    rows = zip(*(values.tolist() for values in table.values()))
    tallest = 1.2 * np.nan_to_num(plan.forest.sums.figures()["canopy_height"]).max(initial=1)
    frame, names = plan.survey.frame, columns["plot_id"].astype(str)
    plots = (*frame.from_metres(*plan.plots.xy.T), columns["radius"], names, columns["origin"])
    texts, drawn = [list(map(str, row)) for row in rows], list(zip(*(x.tolist() for x in plots)))
    return Campaign(lead, list(table), texts, float(tallest), frame.crs, drawn)


def save_plan_report(job: Job, path: PathLike, plan: Plan) -> None:
    campaign, settings, count = campaign_of(plan), plan.settings, len(plan.plots.xy)
    alone = plots_needed(plan.precision, settings, plan.scatter)
    verdict = [
        campaign.lead,
        tr("Without the scan, that would take about {count} plots at random.").format(
            count=alone if alone <= MOST_PLOTS else f"{MOST_PLOTS}+"
        ),
    ]
    counts = sorted({12, 20, 30, 50, 100, 200, count})
    precisions = [
        [n, *(f"± {reach(n, settings, x):.0f} %" for x in (0, plan.scatter))] for n in counts
    ]
    assumed = tr(
        "These are forecasts. They assume that the scan predicts a plot of 500 m² to within "
        "{error:g} %, and the inventory will say how well it did. A single stand is always less "
        "precise than the forest."
    )
    weights = tr(
        'Heavy stands get more plots, since most of the error lies there. The column "weight" '
        "undoes that, so keep it with the plots, and use it in any mean that you take yourself."
    )
    sections = [
        page.verdict(verdict),
        _map(plan),
        page.legend([(tr("New plot"), _NEW), (tr("Existing plot"), _OLD)])
        * bool(not plan.is_new.all()),
        page.heading(tr("How many plots")),
        page.table(precisions, [tr("Plots"), tr("With the scan"), tr("Without it")]),
        page.paragraph(assumed.format(error=settings.plot_error)),
        page.heading(tr("How the plots span the forest")),
        page.paragraph(weights),
        *_spans(plan),
        page.heading(tr("Plots")),
        page.number_table(campaign.header, campaign.rows, [False] * len(campaign.header), ()),
    ]
    save_report(job, path, tr("Plan of the field plots"), sections, is_for_client=True)


def _places(plan: Plan) -> dict[str, Array]:
    frame, found, (x, y) = plan.survey.frame, {}, plan.plots.xy.T
    if not is_geographic(frame.crs):
        found["x"], found["y"] = (each.round(2) for each in frame.from_metres(x, y))
    if is_placed(frame.crs):
        east, north = frame.from_metres(x, y, horizontal_crs("EPSG:4326"))
        found |= {"latitude": north.round(6), "longitude": east.round(6)}
    return found


def _map(plan: Plan) -> str:
    xy, is_new, margin = plan.plots.xy, plan.is_new, 2 * plan.settings.radius
    every = np.r_[plan.forest.xy, xy]
    bounds = (*(every.min(axis=0) - margin).tolist(), *(every.max(axis=0) + margin).tolist())
    picture = CanopyMap(bounds, plan.survey.heights)
    if plan.stands:
        picture.add_polygons(plan.stands.polygons, "#1a1a1a", 2.6)
        picture.add_polygons(plan.stands.polygons, "#ffffff", 1.2)
    for some, colour, size in ((xy, "#1a1a1a", 12), (xy[is_new], _NEW, 9), (xy[~is_new], _OLD, 9)):
        picture.add_points(some[:, 0], some[:, 1], colour, size)
    if len(xy) <= _MOST_LABELS:
        above = np.ptp(every, axis=0).max() / 80 + margin / 40
        picture.add_labels(xy[:, 0], xy[:, 1] + above, list(map(str, plan.columns["plot_id"])))
    return picture.svg()


def _spans(plan: Plan) -> list[str]:
    """For each trait, the shares of the forest and of the plots in each class."""
    forest, plots, found = plan.forest.sums.figures(), plan.plots.sums.figures(), []
    for name, title in (
        ("canopy_height", tr("Canopy height (m)")),
        ("trees_ha", tr("Trees seen per hectare")),
        ("conifer_cover", tr("Conifers (% of crown area)")),
    ):
        land, own = np.nan_to_num(forest[name]), np.nan_to_num(plots[name])
        edges = charts.ticks(float(max(land.max(), own.max())))
        series = {
            tr("Forest"): 100 * np.histogram(land, edges)[0] / len(land),
            tr("Plots"): 100 * np.histogram(own, edges)[0] / len(own),
            tr("Plots, weighted"): np.histogram(own, edges, weights=plan.columns["weight"])[0]
            * (100 / plan.hectares),
        }
        classes = [f"{low:g}\N{EN DASH}{high:g}" for low, high in zip(edges, edges[1:])]
        found.append(charts.bars(classes, series, title, tr("Share (%)")))
    return found
