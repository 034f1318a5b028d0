"""The client's document as a web page."""

from __future__ import annotations

import numpy as np

from ...arrays import PathLike
from ...engine.job import Job
from ...geometry.polygons import around, touching
from ...io.frame import crs_name
from ...io.tables import Listing
from ...survey.inventory.forest import Inventory
from ...text import tr
from ..parts import page
from ..parts.frame import save_report
from ..parts.maps import CanopyMap
from .document import Chart, Document, Map, Piece, cells_of

# Each has a picture, and a browser slows down with many.
_MOST_STANDS, _MOST_LABELS = 60, 150
_STAND_PIXELS = 560


def save_web_page(job: Job, path: PathLike, result: Inventory, document: Document) -> None:
    def shown(piece: Piece) -> str:
        job.check_cancelled()
        if isinstance(piece, Listing):
            titles, are_texts = zip(*((x.title, x.is_text) for x in piece.columns))
            return page.number_table(titles, cells_of(piece), are_texts, piece.bold)
        if isinstance(piece, Map):
            return (
                _overview(result, document)
                if piece.stand is None
                else _stand(result, document, piece.stand)
            )
        if isinstance(piece, Chart):
            return piece.svg
        forms = {"chapter": page.heading, "heading": page.subheading, "caution": page.caution}
        return forms.get(piece.style, page.paragraph)(piece.text) * (piece.style != "signature")

    settings = result.settings
    used = settings.described() + settings.equations.described() + settings.plots.described()
    sections = [*map(shown, document.pieces(_MOST_STANDS))]
    sections += [page.heading(tr("Settings")), page.table(each for each in used if each[1])]
    save_report(job, path, document.title, sections, is_for_client=True)


def _overview(result: Inventory, document: Document) -> str:
    stands, legend, survey = result.stands, document.legend, result.scan.survey
    west, south, east, north = around(stands.boxes)
    room = 0.05 * max(east - west, north - south)
    bounds = west - room, south - room, east + room, north + room
    picture = CanopyMap(bounds, survey.heights, is_pale=True, display=document.display)
    values, (x, y) = legend.factor * result.columns[legend.field], stands.polygons.middles().T
    kind = np.where(np.isnan(values), -1, np.searchsorted(legend.breaks[1:-1], values))
    for number, colour in [(-1, "#ffffff"), *enumerate(legend.colours)]:
        own = np.flatnonzero(kind == number)
        picture.add_polygons(stands.polygons.subset(own), "#1d2a22", 0.7, colour + "99")
        if document.is_scattered and len(stands) > 1:
            picture.add_points(x[own], y[own], "#1d2a22", 12)
            picture.add_points(x[own], y[own], colour, 10)
    if not document.is_scattered:
        plots = result.cruise.plots.centres[result.models.plots]
        picture.add_points(plots[:, 0], plots[:, 1], "#d55e00", 5)
        if 1 < len(stands) <= _MOST_LABELS:
            picture.add_labels(x, y, document.names)
    picture.add_north_arrow()
    entries = [*zip(legend.labels, legend.colours)]
    entries += [(tr("Not scanned"), "#ffffff")] * legend.has_blanks
    entries += [(tr("Field plots"), "#d55e00")] * (not document.is_scattered)
    crs = tr("CRS: {name}").format(name=crs_name(survey.frame.crs)) if survey.frame.crs else ""
    return picture.svg() + page.paragraph(legend.title) + page.legend(entries) + page.paragraph(crs)


def _stand(result: Inventory, document: Document, stand: int) -> str:
    stands = result.stands
    west, south, east, north = stands.boxes[stand]
    x, y, half = (west + east) / 2, (south + north) / 2, 0.6 * max(east - west, 2 * (north - south))
    bounds = x - half, y - half / 2, x + half, y + half / 2
    picture = CanopyMap(bounds, result.scan.survey.heights, _STAND_PIXELS, display=document.display)
    picture.add_polygons(stands.polygons.subset(touching(stands.boxes, bounds)), "#ffffff")
    picture.add_polygons(stands.polygons.subset(np.array([stand])), "#ff2da0", 2.5)
    return picture.svg()
