"""What the client reads: the totals, the map, the stands, and a page for each."""

from __future__ import annotations

import re
from datetime import date

import numpy as np

from ...arrays import Array
from ...engine.job import Job
from ...geometry.polygons import around
from ...inventory.predictors import NAMES
from ...survey.inventory.stand_trees import HEIGHT_STEP, by_kind
from ...survey.inventory.stock import Stock
from ...text import tr
from ...words.display import number
from ...words.quantities import ENDS, STAND_TITLES, TITLES, TOTALS
from ..parts import charts
from .document import MOST_PAGES, Chart, Document, Legend, Map, Piece, Text
from .method import method, species_verdict, verdict
from .tables import Tables, full_name, joined, reach

_MOST_ROWS = 1000
_SPECIES_IN_CHART, _SPECIES_IN_TABLE = 5, 8
# Okabe and Ito's, which the colour-blind tell apart too.
_COLOURS = ("#009e73", "#0072b2", "#e69f00", "#cc79a7", "#56b4e9", "#999999")
_GREENS = np.array([(255, 255, 190), (140, 205, 110), (0, 90, 50)])
# A usual stand that is less than this share of the map wide needs a marker.
_SEEN_SHARE = 0.02
_UNITS = {
    "stems_ha": "",
    "basal_area": "m²",
    "volume_ha": "m³",
    "biomass_ha": "t",
    "carbon_ha": "t",
}


def document_of(job: Job, tables: Tables, has_own_products: bool) -> Document:
    result, stock = tables.result, tables.result.stock
    title = result.settings.title or tr("Forest inventory")
    byline = [tr("Owner: {name}").format(name=result.settings.owner)] * bool(result.settings.owner)
    byline.append(tr("Report of {date}").format(date=date.today().isoformat()))
    front: list[Piece] = [Text("  ·  ".join(byline), "note")]
    front += [Text(text, "caution") for text in unexplained(tables)]
    front += [Text(text, "lead") for text in summary(tables, has_own_products)]
    front += [Text(text, "caution") for text in cautions(tables)]
    front += [Text(tr("The whole forest"), "heading"), tables.totals(result.forest)]
    front.append(Text(_basis(tables), "note"))
    if stock:
        front += [Text(tr("Species"), "heading"), tables.species(stock, _SPECIES_IN_TABLE)]
    front.append(Text(tr("Place, date and signature"), "signature"))
    front += [Text(tr("Map"), "chapter"), Map(), *_stand_table(tables)]
    front += _structure(tables, stock, has_own_products) if stock else []
    scanned = np.flatnonzero(result.columns["scanned_ha"] > 0)
    shown = scanned[np.argsort(result.group[scanned], kind="stable")][:MOST_PAGES]
    pages = [_stand_page(tables, n) for n in shown.tolist()] if result.has_stands else []
    if not (stock or pages):
        front += [Text(tr("Heights"), "heading"), _height_chart(tables, result.heights[0])]
    boxes = result.stands.boxes
    west, south, east, north = around(boxes)
    usual = np.median(np.sqrt(result.stands.areas / np.diff(result.stands.polygons.polygon_starts)))
    uppers = np.exp(result.models.predictors[result.models.plots, NAMES.index("log_p95")])
    return Document(
        title,
        tables.display,
        _legend(tables),
        result.labels,
        bool(usual < _SEEN_SHARE * max(east - west, north - south)),
        float(charts.ticks(np.nanmax(np.r_[uppers, 1]))[-1]),
        front,
        pages,
        len(scanned) * result.has_stands,
        method(job, tables),
    )


def tell(job: Job, tables: Tables, has_own_products: bool) -> list[str]:
    """Log the first page and the errors. Returns that page's paragraphs."""
    first, limits = unexplained(tables), cautions(tables)
    lead, found = summary(tables, has_own_products), tables.result.composition
    for text in first:
        job.warn(text)
    for text in [*lead, *verdict(tables), *([species_verdict(tables, found)] if found else [])]:
        job.info(text)
    if not found:
        job.info(tr("Species, diameters and products need the trees of the field plots."))
    for text in limits:
        job.warn(text)
    return [*first, *lead, *limits]


def unexplained(tables: Tables) -> list[str]:
    """A warning if the models are no better than the plots' mean."""
    estimators = tables.result.models.estimators
    failed = [name for name in tables.quantities if not estimators[name].beats_the_mean]
    if not failed:
        return []
    text = tr(
        "The scan explains nothing here: for {names}, the models are no better than the plots' "
        "mean (an RMSE of {ours:.0f} % against {mean:.0f} %). Do not rely on the differences "
        "between stands. The plots may be misplaced or have each other's names, the forest may "
        "have changed between scan and field work, or the plots may be too few or too alike."
    )
    names, first = (tables.display.title(TITLES[name])[0] for name in failed), estimators[failed[0]]
    errors = {"ours": first.rmse_percent(), "mean": first.rmse_percent("mean")}
    return [text.format(names=", ".join(names), **errors)]


def summary(tables: Tables, has_own_products: bool) -> list[str]:
    result, amount, lead = tables.result, tables.display.amount, tables.lead
    forest = {name: float(values[0]) for name, values in result.forest.items()}
    unit, total = _UNITS[lead], TOTALS[lead][0]
    words = {
        "area": amount(forest["scanned_ha"], "ha"),
        "count": number(np.count_nonzero(result.columns["scanned_ha"])),
        "name": tables.display.title(TOTALS[lead][1])[0].partition(" (")[0],
        "mean": amount(forest[lead], f"{unit or 1}/ha"),
        **{f"total{end}": amount(forest[total + end], unit) for end in ENDS},
    }
    first = [
        tr("This inventory covers {area} in {count} stands.")
        if len(result.names) > 1
        else tr("This inventory covers {area}.")
    ]
    first.append(
        tr("The standing timber comes to about {total}, or {mean}.")
        if lead == "volume_ha"
        else tr("{name}: about {total} in all, or {mean}.")
    )
    first.append(
        tr("With a chance of nine in ten, the true total is between {total_low} and {total_high}.")
    )
    second = []
    if (stock := result.stock) and stock.species[0].name:
        areas = tables.forest_by(stock, "basal_area").sum(axis=0)
        shares = 100 * areas / max(areas.sum(), 1e-12)
        main = [
            f"{full_name(stock.species[n], stock.names[n])} ({shares[n]:.0f} %)"
            for n in np.argsort(-shares)[:3]
        ]
        second.append(tr("The main species by basal area: {names}.").format(names=", ".join(main)))
    if forest["timber_ha"] > 0:
        text = tr("About {volume} is merchantable, with a value of {value} at the prices given.")
        if not has_own_products:
            text = tr("About {volume} is merchantable, with a value of {value} at example prices.")
        volume = amount(forest["timber_ha"] * forest["scanned_ha"], "m³")
        second.append(text.format(volume=volume, value=amount(forest["value_total"], "")))
    if forest["carbon_total"] > 0 and lead != "carbon_ha":
        text = tr("The trees store about {carbon} of carbon.")
        second.append(text.format(carbon=amount(forest["carbon_total"], "t")))
    if forest["dead_volume"] > 0:
        text = tr("Dead trees, which are not counted above, stand with {volume}.")
        second.append(text.format(volume=amount(forest["dead_volume"], "m³/ha", 2)))
    third = [
        tr("The figures rest on a scan and {count} field plots.").format(
            count=len(result.models.plots)
        )
    ]
    if (precision := result.estimates.precision[lead]).plots_worth > 0:
        text = tr(
            "The plots alone would give {mean} ± {reach:.0f} %. With the scan it is ± {ours:.0f} "
            "%, for which about {worth} plots would be needed without it."
        )
        mean, ours = amount(precision.plots_mean, f"{unit or 1}/ha"), reach(result.forest, lead)[0]
        worth = amount(precision.plots_worth, "", 2)
        third.append(
            text.format(mean=mean, reach=100 * precision.plots_reach, ours=ours, worth=worth)
        )
    texts = (" ".join(each) for each in ([" ".join(first).format(**words)], second, third) if each)
    return [re.sub("(?<=±) | (?=%)", "\N{NO-BREAK SPACE}", text) for text in texts]


def cautions(tables: Tables) -> list[str]:
    """What limits the totals."""
    columns, found = tables.result.columns, []
    scanned, overlap = columns["scanned_ha"], columns["scanned_ha"] - columns["counted_ha"]
    lacking = columns["area_ha"] - scanned
    for chosen, areas, note in (
        (
            scanned == 0,
            lacking,
            tr("{count} stands lie outside the survey and stay empty ({area})."),
        ),
        (
            (scanned > 0) & (lacking > 0),
            lacking,
            tr("{count} stands were scanned only in part. The totals leave out {area} of them."),
        ),
        (
            overlap > 0.01 * scanned,
            overlap,
            tr("{count} stands overlap smaller ones. The totals count those {area} once."),
        ),
        (
            columns["unlike_plots"],
            scanned,
            tr(
                "In {count} stands, with {area}, much of the land is unlike any field plot. Their "
                "intervals may not hold: add plots there."
            ),
        ),
    ):
        if chosen.any():
            area = tables.display.amount(areas[chosen].sum(), "ha")
            found.append(note.format(count=np.count_nonzero(chosen), area=area))
    return found


def _basis(tables: Tables) -> str:
    share = tables.result.estimates.sampled_share
    if share > 0.999:
        return tr(
            "90 % intervals. They assume that the plots are a random or systematic sample of the "
            "land."
        )
    if share == 0:
        return tr(
            "90 % intervals. The plots are no sample of this land, so they assume that it is like "
            "the plots."
        )
    text = tr(
        "90 % intervals. They assume that the plots are a random or systematic sample of "
        "{share:.0%} of the land, and that the rest is like the plots."
    )
    return text.format(share=share)


def _stand_table(tables: Tables) -> list[Piece]:
    result = tables.result
    if not result.has_stands:
        return []
    notes = [
        tr("± is half of the 90 % interval. That of a stand assumes that it is like the plots.")
    ]
    if result.columns["unlike_plots"].any():
        notes.append(tr("*\N{NO-BREAK SPACE}Much of the stand is unlike any field plot."))
    if result.group_names:
        notes.append(tr("That of a subtotal assumes that its own plots are a sample of it."))
    if result.group_names and not result.estimates.is_sampled.all():
        notes.append(
            tr(
                "†\N{NO-BREAK SPACE}With too few plots of its own, it is assumed to be like the "
                "others."
            )
        )
    if len(result.names) > _MOST_ROWS:
        notes.append(tr("The layer and the workbook hold the other stands."))
    return [Text(tr("Stands"), "chapter"), Text(" ".join(notes), "note"), tables.stands(_MOST_ROWS)]


def _structure(tables: Tables, stock: Stock, has_own_products: bool) -> list[Piece]:
    forest = tables.result.forest
    pieces: list[Piece] = [Text(tr("Diameters"), "chapter"), Text(_sizes(tables, forest, 0))]
    pieces.append(_diameter_chart(tables, stock, tables.forest_by(stock, "stems_ha")))
    for name, title in (
        ("stems_ha", tr("Stand table: {name}")),
        ("volume_ha", tr("Stock table: {name}")),
    ):
        if name in stock.amounts:
            table = tables.by_class(stock, name, _SPECIES_IN_CHART)
            pieces += [
                Text(title.format(name=table.caption), "heading"),
                table._replace(caption=""),
            ]
    if stock.timber:
        note = tr(
            "Volumes are with bark. No allowance is made for defects, or for the cost of felling."
        )
        example = tr("The products and prices are only examples. Give your own as a table.")
        pieces += [Text(tr("Products"), "heading"), tables.products(stock, stock.timber)]
        pieces.append(Text(note if has_own_products else f"{example} {note}", "note"))
    return pieces


def _stand_page(tables: Tables, stand: int) -> list[Piece]:
    result, stock = tables.result, tables.result.stock
    title = tr("Stand {name}").format(name=result.labels[stand])
    if result.group_names:
        title += f" ({result.settings.group_field}: {result.group_names[result.group[stand]]})"
    facts = _sizes(tables, result.columns, stand)
    pieces: list[Piece] = [Text(title, "chapter"), Text(facts)]
    if result.columns["unlike_plots"][stand]:
        pieces.append(
            Text(
                tr("Much of this stand is unlike any field plot, so its figures are a guess."),
                "caution",
            )
        )
    if result.columns["scanned_ha"][stand] < result.columns["area_ha"][stand]:
        note = tr("Only {area} of this stand was scanned. Its figures hold for that part alone.")
        area = tables.display.amount(result.columns["scanned_ha"][stand], "ha")
        pieces.append(Text(note.format(area=area), "caution"))
    pieces += [Map(stand), tables.totals(result.columns, stand)]
    if not stock:
        return [*pieces, _height_chart(tables, result.heights[stand])]
    own = slice(*stock.rows.stand.searchsorted([stand, stand + 1]))
    if own.start == own.stop:
        return pieces
    shape = len(tables.classes.lows), len(stock.species)
    stems = by_kind(tables.classes.of_rows[own], stock.rows.kind[own], stock.rows.stems[own], shape)
    return [*pieces, tables.species(stock, 4, stand), _diameter_chart(tables, stock, stems)]


def _sizes(tables: Tables, columns: dict[str, Array], row: int) -> str:
    names = ["area_ha", "scanned_ha", "top_height", "mean_dbh_cm", "qmd_cm", "dead_volume"]
    own = {name: columns[name][row : row + 1] for name in [*names, "timber_ha", "value_total"]}
    found = tables.fields(own, list(own))
    return "  ·  ".join(
        f"{x.title}: {number(x.values[0], x.decimals or 0)}".replace(" ", "\N{NO-BREAK SPACE}")
        for x in found
    )


def _diameter_chart(tables: Tables, stock: Stock, stems: Array) -> Chart:
    """Each species has the same colour on every page."""
    titles, members = joined(stock.names, np.arange(len(stock.names)), _SPECIES_IN_CHART)
    label, factor = tables.display.title(TITLES["stems_ha"])
    series, classes = dict(zip(titles, factor * (stems @ members).T)), tables.classes.lows
    across = tables.display.title(tr("DBH class from (cm)"))[0]
    return Chart(charts.bars([f"{x:g}" for x in classes], series, across, label, _COLOURS, True))


def _height_chart(tables: Tables, trees: Array) -> Chart:
    label, factor = tables.display.title(tr("Mapped trees (1/ha)"))
    across, per_metre = tables.display.title(tr("Height class from (m)"))
    count = np.flatnonzero(np.r_[1, tables.result.heights.sum(axis=0)])[-1]
    classes = [f"{n * HEIGHT_STEP * per_metre:.0f}" for n in range(count)]
    return Chart(charts.bars(classes, {label: factor * trees[:count]}, across, label, _COLOURS))


def _legend(tables: Tables) -> Legend:
    title, factor = tables.display.title(STAND_TITLES[tables.lead])
    values = factor * tables.result.columns[tables.lead]
    low, high = np.nanmin(values), np.nanmax(values)
    step = charts.ticks(max(high - low, 0.2 * high, 1))[1]
    first = low // step
    breaks = step * np.arange(first, max(np.ceil(high / step), first + 1) + 1)
    places = np.linspace(0, 2, len(breaks) - 1) if len(breaks) > 2 else np.ones(1)
    colours = np.array([np.interp(places, range(3), each) for each in _GREENS.T], int).T
    codes = ["#{:02x}{:02x}{:02x}".format(*colour) for colour in colours]
    return Legend(title, tables.lead, factor, breaks.tolist(), codes, bool(np.isnan(values).any()))
