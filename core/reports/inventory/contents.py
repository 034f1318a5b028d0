"""What the client reads: the totals, the map, the stands, and a page for each."""

from __future__ import annotations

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
from ...words.quantities import STAND_TITLES, TITLES
from ..parts import charts
from .document import MOST_PAGES, Chart, Document, Legend, Map, Piece, Text
from .first_page import basis, cautions, summary, unexplained
from .method import method
from .tables import Tables, joined

_MOST_ROWS = 1000
_SPECIES_IN_CHART, _SPECIES_IN_TABLE = 5, 8
# Okabe and Ito's, which the colour-blind tell apart too.
_COLOURS = ("#009e73", "#0072b2", "#e69f00", "#cc79a7", "#56b4e9", "#999999")
_GREENS = np.array([(255, 255, 190), (140, 205, 110), (0, 90, 50)])
# A usual stand that is less than this share of the map wide needs a marker.
_SEEN_SHARE = 0.02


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
    front.append(Text(basis(tables), "note"))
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
    colours = np.array([np.interp(places, range(3), each) for each in _GREENS.T], np.uint8).T
    codes = ["#{:02x}{:02x}{:02x}".format(*colour) for colour in colours]
    return Legend(title, tables.lead, factor, breaks.tolist(), codes, bool(np.isnan(values).any()))
