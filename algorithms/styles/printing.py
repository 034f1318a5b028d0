"""Maps on the pages of a print layout, and the way from the layout to a PDF."""

from __future__ import annotations

import os
from pathlib import Path

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsLayoutExporter,
    QgsLayoutItemMap,
    QgsLayoutItemMapGrid,
    QgsLayoutItemScaleBar,
    QgsMapLayer,
    QgsPrintLayout,
    QgsProcessingUtils,
    QgsRectangle,
    QgsUnitTypes,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ...core.errors import FileError
from ...core.text import tr
from ..framework.call import Call
from ..framework.sinks import real_crs
from ..framework.threads import lasting_crs
from .paper import LEFT, WIDTH, Paper, text_format

_ANY_METRIC_CRS = "EPSG:32631"
_NORTH_ARROW = (
    '<svg xmlns="http://www.w3.org/2000/svg" width="24" height="50" viewBox="0 0 24 50">'
    '<path d="M7 16V4L17 16V4" fill="none" stroke="#000" stroke-width="1.8"/>'
    '<path d="M12 20l9 28l-9 -7l-9 7z"/></svg>'
)


def check_pdf(path: str) -> None:
    """Fail now rather than after hours of work."""
    from ...core.io.staging import StagedOutputs

    if not path.lower().endswith(".pdf"):
        raise FileError(
            path, tr("What is to be printed is a PDF file."), tr("End the name in .pdf.")
        )
    StagedOutputs([path]).check_writable()


def export_pdf(layout: QgsPrintLayout, path: str) -> None:
    from ...core.io.staging import StagedOutputs, unwritable

    staged = StagedOutputs([path])
    try:
        settings = QgsLayoutExporter.PdfExportSettings()
        settings.appendGeoreference, settings.dpi = False, 150
        settings.textRenderFormat = type(settings.textRenderFormat)(1)  # As text, not outlines.
        status = QgsLayoutExporter(layout).exportToPdf(str(staged.path(path)), settings)
        if status != QgsLayoutExporter.ExportResult.Success:
            raise unwritable(Path(path), OSError(tr("QGIS could not export the layout")))
        staged.commit()
    finally:
        staged.discard()


def result_layer(call: Call, name: str) -> QgsVectorLayer:
    source = call.results[name]
    if os.path.isfile(source.partition("|")[0]):
        return QgsVectorLayer(source, "", "ogr")
    return QgsProcessingUtils.mapLayerFromString(source, call.context)


def place_map(
    paper: Paper,
    crs: QgsCoordinateReferenceSystem,
    extent: QgsRectangle,
    scale: float,
    layers: list[QgsMapLayer],
    box: tuple[float, ...],
) -> QgsLayoutItemMap:
    """It shows `scale` times the `extent`."""
    picture, shown = QgsLayoutItemMap(paper.layout), QgsRectangle(extent)
    # First of all: QGIS 3.22 can crash on moving a map that has no CRS yet.
    picture.setCrs(crs)
    paper.place(picture, *box)
    picture.setLayers(layers)
    picture.setKeepLayerSet(True)
    shown.scale(scale)
    picture.zoomToExtent(shown)
    picture.setFrameEnabled(True)
    return picture


def add_map(
    paper: Paper,
    crs: QgsCoordinateReferenceSystem,
    extent: QgsRectangle,
    height: float,
    layers: list[QgsMapLayer],
    in_feet: bool = False,
) -> QgsLayoutItemMap:
    """As wide as the page, with a north arrow and a scale bar."""
    top = paper.room(height + 9)
    picture = place_map(paper, crs, extent, 1.12, layers, (LEFT, top, WIDTH, height))
    arrow = paper.picture(_NORTH_ARROW, LEFT + WIDTH - 7, top + 2, 5, 10.4)
    arrow.setBackgroundEnabled(True)
    arrow.setBackgroundColor(QColor(255, 255, 255, 200))
    arrow.setLinkedMap(picture)
    bar, units = QgsLayoutItemScaleBar(paper.layout), QgsUnitTypes.DistanceUnit
    bar.setLinkedMap(picture)
    bar.applyDefaultSettings()
    bar.applyDefaultSize(units.DistanceFeet if in_feet else bar.guessUnits())
    bar.setNumberOfSegmentsLeft(0)
    bar.setTextFormat(text_format(7))
    bar.setHeight(1.2)
    bar.setLabelBarSpace(0.8)
    paper.place(bar, LEFT - 1, top + height + 0.5, 80, 7)
    return picture


def add_grid(picture: QgsLayoutItemMap) -> None:
    """Coordinates, which may be all that places scattered stands."""
    from ...core.reports.parts.charts import ticks

    grid, sides = picture.grid(), QgsLayoutItemMapGrid.BorderSide
    step = float(ticks(max(picture.extent().width(), picture.extent().height()))[1])
    grid.setIntervalX(step)
    grid.setIntervalY(step)
    grid.setGridLineColor(QColor(0, 0, 0, 50))
    grid.setGridLineWidth(0.1)
    grid.setAnnotationEnabled(True)
    grid.setAnnotationPrecision(0)
    grid.setAnnotationTextFormat(text_format(6))
    grid.setAnnotationDirection(QgsLayoutItemMapGrid.AnnotationDirection.Vertical, sides.Left)
    for side in (sides.Right, sides.Bottom):
        grid.setAnnotationDisplay(QgsLayoutItemMapGrid.DisplayMode.HideAll, side)
    grid.setEnabled(True)
    picture.updateBoundingRect()


def metric_crs(layer: QgsVectorLayer) -> QgsCoordinateReferenceSystem:
    """A scale bar needs a projection."""
    from ...core.io.frame import Frame, is_placed

    if not is_placed(real_crs(layer).toWkt()):
        return lasting_crs(_ANY_METRIC_CRS)
    middle = layer.extent().center()
    frame = Frame.for_data(layer.crs().toWkt(), middle.x(), middle.y())
    if frame.work_crs == frame.crs:
        return layer.crs()
    return lasting_crs(frame.work_crs)
