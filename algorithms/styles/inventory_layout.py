"""An inventory's document on paper: a print layout with its maps, and its PDF."""

from __future__ import annotations

import shutil
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import (
    QgsCentroidFillSymbolLayer,
    QgsCoordinateTransform,
    QgsFillSymbol,
    QgsGraduatedSymbolRenderer,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLegendRenderer,
    QgsLegendStyle,
    QgsMapLayer,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsPrintLayout,
    QgsProject,
    QgsRasterLayer,
    QgsRectangle,
    QgsRendererRange,
    QgsRuleBasedRenderer,
    QgsVectorFileWriter,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt import sip
from qgis.PyQt.QtGui import QColor

from ...core.text import tr
from ..framework.call import Call
from ..framework.keeping import mark_as_result
from ..framework.sinks import real_crs
from ..framework.styling import colour_ramp
from ..framework.threads import anchor_crs, is_main_thread
from .paper import LEFT, WIDTH, Paper, text_format
from .printing import add_grid, add_map, export_pdf, metric_crs, result_layer

if TYPE_CHECKING:
    from ...core.reports.inventory.document import Document

# Millimetres.
_OVERVIEW, _STAND_MAP, _CHART = 205.0, 74.0, 66.0


def print_inventory(path: str, document: Document, canopy: str, call: Call) -> None:
    """The layout joins the user's project, if there is one, with its layers beside the PDF."""
    anchor_crs([canopy])
    stands = result_layer(call, "OUTPUT")
    own = call.context.project() if is_main_thread() else None
    project = own or QgsProject()
    folder = _new_folder(path) if own else Path(canopy).parent
    layout, layers = QgsPrintLayout(project), []
    try:
        layers = _map_layers(stands, canopy, folder, document)
        for layer in layers:
            mark_as_result(layer)
        project.addMapLayers(layers, False)
        lay_out(layout, document, layers)
        export_pdf(layout, path)
        if own:
            taken = {each.name() for each in own.layoutManager().layouts()}
            names = (document.title + f" ({n})" * (n > 1) for n in count(1))
            layout.setName(next(name for name in names if name not in taken))
            own.layoutManager().addLayout(layout)
            note = tr('The project has the layout "{name}", whose maps need the folder {folder}.')
            call.feedback.info(note.format(name=layout.name(), folder=folder))
    finally:
        # In this order and this thread, which the garbage collector would not keep to.
        if not layout.name():
            sip.delete(layout)
            project.removeMapLayers([layer.id() for layer in layers])
            shutil.rmtree(folder, ignore_errors=True) if own else sip.delete(project)


def lay_out(layout: QgsPrintLayout, document: Document, layers: list[QgsMapLayer]) -> None:
    from ...core.io.tables import Listing
    from ...core.reports.inventory.document import MOST_PAGES, Chart, Map, cells_of

    layout.undoStack().blockCommands(True)
    paper, maps = Paper(layout, document.title), _Maps(document, *layers)
    paper.write(document.title, "title")
    pieces = document.pieces(MOST_PAGES)
    for piece, following in zip(pieces, [*pieces[1:], None]):
        if isinstance(piece, Listing):
            header, are_texts = zip(*((x.title, x.is_text) for x in piece.columns))
            paper.table(header, cells_of(piece), are_texts, piece.bold)
        elif isinstance(piece, Map):
            maps.overview(paper) if piece.stand is None else maps.stand(paper, piece.stand)
        elif not isinstance(piece, Chart):
            rows = len(following.columns[0].values) if isinstance(following, Listing) else 0
            paper.write(piece.text, piece.style, rows)
        elif piece.is_on_paper:
            paper.chart(piece.svg, _CHART)
    layout.undoStack().blockCommands(False)


class _Maps:
    def __init__(self, document: Document, *layers: QgsMapLayer) -> None:
        self._document, (self._coloured, self._outlines, self._grey, self._green) = document, layers
        self._crs, project = metric_crs(self._coloured), self._coloured.project()
        self._move = QgsCoordinateTransform(self._coloured.crs(), self._crs, project)

    def overview(self, paper: Paper) -> None:
        extent = self._move.transformBoundingBox(self._coloured.extent())
        paper.room(2, 0)
        height = min(max(WIDTH * extent.height() / extent.width(), 110), _OVERVIEW)
        picture = self._add(paper, extent, height, [self._coloured, self._grey])
        if real_crs(self._grey).isValid():
            add_grid(picture)
        legend = QgsLayoutItemLegend(paper.layout)
        legend.setLinkedMap(picture)
        legend.setAutoUpdateModel(False)
        legend.model().rootGroup().clear()
        node = legend.model().rootGroup().addLayer(self._coloured)
        QgsLegendRenderer.setNodeLegendStyle(node, QgsLegendStyle.Style.Hidden)
        legend.setTitle(self._document.legend.title)
        for style in (QgsLegendStyle.Style.Title, QgsLegendStyle.Style.SymbolLabel):
            # QGIS 3.30 replaced a legend's fonts by text formats.
            if hasattr(QgsLegendStyle, "setTextFormat"):
                legend.rstyle(style).setTextFormat(text_format(9))
            else:
                legend.setStyleFont(style, text_format(9).toQFont())
        legend.setSplitLayer(True)
        legend.setColumnCount(len(self._coloured.renderer().ranges()))
        paper.place(legend, LEFT - 2, paper.room(18), WIDTH, 18)
        if not self._document.is_scattered:
            note = tr(
                "Under the stands lies the canopy, from white for open land to dark for {height}."
            )
            tallest = self._document.display.amount(self._document.tallest, "m", 2)
            paper.write(note.format(height=tallest), "note")
        if real_crs(self._grey).isValid():
            name = f"{self._crs.description()} ({self._crs.authid()})".removesuffix(" ()")
            paper.write(tr("CRS: {name}").format(name=name), "note")

    def stand(self, paper: Paper, number: int) -> None:
        extent = self._outlines.getFeature(number + 1).geometry().boundingBox()
        layers = [self._outlines, self._green]
        picture = self._add(paper, self._move.transformBoundingBox(extent), _STAND_MAP, layers)
        picture.setId(str(number + 1))

    def _add(
        self, paper: Paper, extent: QgsRectangle, height: float, layers: list[QgsMapLayer]
    ) -> QgsLayoutItemMap:
        return add_map(paper, self._crs, extent, height, layers, self._document.display.is_us)


def _new_folder(pdf: str) -> Path:
    """An earlier layout may still use its own."""
    folders = (Path(f"{pdf[:-4]}_layers" + f"_{n}" * (n > 1)) for n in count(1))
    folder = next(each for each in folders if not each.exists())
    folder.mkdir()
    return folder


def _map_layers(
    stands: QgsVectorLayer, canopy: str, folder: Path, document: Document
) -> list[QgsMapLayer]:
    """The stands in colours and as outlines, and the canopy in grey and in green."""
    from ...core.io.staging import unwritable
    from ...core.io.vectors import unused_name
    from ...core.reports.parts.maps import PALE_RAMP, RAMP

    copy, options = str(folder / "stands.gpkg"), QgsVectorFileWriter.SaveVectorOptions()
    # Numbered afresh, in the order of the document.
    fields = stands.fields()
    options.attributes = [n for n, name in enumerate(fields.names()) if name.lower() != "fid"]
    context = stands.transformContext()
    error, message, *_ = QgsVectorFileWriter.writeAsVectorFormatV3(stands, copy, context, options)
    if error != QgsVectorFileWriter.WriterError.NoError:
        raise unwritable(Path(copy), OSError(message))
    anchor_crs([copy])
    coloured = QgsVectorLayer(copy, tr("Stands"), "ogr")
    provider, legend, ranges = coloured.dataProvider(), document.legend, []
    name = unused_name("label", fields.names())
    labels = QgsVectorLayer(f"None?field={name}:string", "", "memory")
    provider.addAttributes(list(labels.fields()))
    coloured.updateFields()
    last = len(coloured.fields()) - 1
    provider.changeAttributeValues({n: {last: x} for n, x in enumerate(document.names, 1)})
    outlines = QgsVectorLayer(copy, tr("Stands"), "ogr")
    line = {"outline_color": "#1d2a22", "outline_width": "0.25"}
    classes = [*zip(legend.colours, legend.labels, legend.breaks, legend.breaks[1:])]
    classes += [("#ffffff", tr("Not scanned"), -2.0, -1.0)] * legend.has_blanks
    for colour, label, low, high in classes:
        symbol = QgsFillSymbol.createSimple({"color": f"#99{colour[1:]}", **line})
        if document.is_scattered:
            marker = QgsCentroidFillSymbolLayer()
            marker.setSubSymbol(
                QgsMarkerSymbol.createSimple({"color": colour, "size": "3", **line})
            )
            symbol.changeSymbolLayer(0, marker)
        ranges.append(QgsRendererRange(low - 0.1, high + 0.1, symbol, label))
    # A shapefile cuts the names of its fields short.
    field = legend.field if legend.field in fields.names() else legend.field[:10]
    shown = f'coalesce("{field}" * {legend.factor}, -1)'
    coloured.setRenderer(QgsGraduatedSymbolRenderer(shown, ranges))
    rules = QgsRuleBasedRenderer.Rule(None)
    for colour, width, rule in (("#ffffff", "0.25", ""), ("#ff2da0", "0.7", "$id = @map_id")):
        symbol = QgsFillSymbol.createSimple(
            {"style": "no", "outline_color": colour, "outline_width": width}
        )
        symbol.symbolLayer(0).setRenderingPass(len(rules.children()))
        rules.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, 0, rule))
    outlines.setRenderer(QgsRuleBasedRenderer(rules))
    if len(document.names) > 1:
        _label(coloured, name, document.is_scattered)
    path = canopy if Path(canopy).parent == folder else shutil.copy(canopy, folder / "canopy.tif")
    grey, green = (QgsRasterLayer(str(path), tr("Canopy heights")) for _ in range(2))
    for layer, ramp in ((grey, PALE_RAMP), (green, RAMP)):
        colour_ramp(
            layer, 0, document.tallest, tuple(QColor(*each).name() for each in ramp.tolist()), "m"
        )
    return [coloured, outlines, grey, green]


def _label(stands: QgsVectorLayer, field: str, is_beside: bool) -> None:
    labels, text = QgsPalLayerSettings(), text_format(7 if is_beside else 8)
    buffer = text.buffer()
    buffer.setEnabled(True)
    buffer.setSize(0.5)
    text.setBuffer(buffer)
    labels.fieldName, labels.dist = field, 2.0 * is_beside
    labels.setFormat(text)
    stands.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    stands.setLabelsEnabled(True)
