"""An inventory on paper: a map with legend and scale bar, then the table of stands."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsLayoutExporter,
    QgsLayoutFrame,
    QgsLayoutItem,
    QgsLayoutItemAttributeTable,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemPage,
    QgsLayoutItemScaleBar,
    QgsLayoutTable,
    QgsLayoutTableColumn,
    QgsPalLayerSettings,
    QgsPrintLayout,
    QgsProcessingUtils,
    QgsProject,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QRectF, Qt
from qgis.PyQt.QtGui import QFont

from ...core.errors import FileError
from ...core.text import tr
from ...core.words.quantities import STAND_NAMES, STAND_TITLES, TITLES
from ..framework.call import Call
from ..framework.sinks import real_crs
from . import inventory as styles

# Millimetres, on A4 upright.
_LEFT, _WIDTH = 15, 180
_TABLE_TOP, _TABLE_END = 185, 282
_ANY_METRIC_CRS = "EPSG:32631"


def check_pdf(path: str) -> None:
    """Fail now rather than after hours of work."""
    from ...core.io.staging import StagedOutputs

    if not path.lower().endswith(".pdf"):
        raise FileError(path, tr("The map to print is a PDF file."), tr("End the name in .pdf."))
    StagedOutputs([path]).check_writable()


def print_inventory(path: str, call: Call) -> None:
    from ...core.io.staging import StagedOutputs, unwritable

    source, staged = call.results["OUTPUT"], StagedOutputs([path])
    if os.path.isfile(source.partition("|")[0]):
        stands = QgsVectorLayer(source, "", "ogr")
    else:
        stands = QgsProcessingUtils.mapLayerFromString(source, call.context).clone()
    try:
        with inventory_layout(stands) as layout:
            settings = QgsLayoutExporter.PdfExportSettings()
            settings.appendGeoreference = False
            status = QgsLayoutExporter(layout).exportToPdf(str(staged.path(path)), settings)
        if status != QgsLayoutExporter.ExportResult.Success:
            raise unwritable(Path(path), OSError(tr("QGIS could not export the layout")))
        staged.commit()
    finally:
        staged.discard()


@contextmanager
def inventory_layout(stands: QgsVectorLayer) -> Iterator[QgsPrintLayout]:
    """In a project of its own, which leaves the user's as it is and takes the layer."""
    project = QgsProject()
    project.setCrs(_metric_crs(stands))
    project.addMapLayer(stands)
    layout = QgsPrintLayout(project)
    try:
        _fill(layout, stands)
        yield layout
    finally:
        # In this order and this thread, which the garbage collector would not keep to.
        sip.delete(layout)
        sip.delete(project)


def _fill(layout: QgsPrintLayout, stands: QgsVectorLayer) -> None:
    from ...core.io.field_names import find_field

    field = find_field(stands.fields().names(), STAND_NAMES)
    name = '"' + field.replace('"', '""') + '"' if field else "$id"
    _style(stands, name)
    layout.initializeDefaults()
    layout.pageCollection().page(0).setPageSize("A4", QgsLayoutItemPage.Orientation.Portrait)
    _add_text(layout, tr("Forest inventory"), 18, 12)
    picture = _add_map(layout, stands)
    legend = QgsLayoutItemLegend(layout)
    legend.setLinkedMap(picture)
    _place(layout, legend, 148, 24, 47, 60)
    bar = QgsLayoutItemScaleBar(layout)
    bar.setLinkedMap(picture)
    bar.applyDefaultSettings()
    bar.applyDefaultSize(bar.guessUnits())
    _place(layout, bar, _LEFT, 158, 80, 12)
    note = tr("90 % intervals in brackets. * Much of the stand is unlike any field plot.")
    _add_text(layout, note, 8, _TABLE_TOP - 7)
    _add_table(layout, stands, name)


def _style(stands: QgsVectorLayer, name: str) -> None:
    styles.stands(stands, with_unit=False)
    stands.setName(TITLES[styles.shown_quantity(stands)])
    stands.setOpacity(1)
    labels, text = QgsPalLayerSettings(), _text(9)
    buffer = text.buffer()
    buffer.setEnabled(True)
    text.setBuffer(buffer)
    labels.fieldName, labels.isExpression = name, True
    labels.setFormat(text)
    stands.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    stands.setLabelsEnabled(True)


def _metric_crs(stands: QgsVectorLayer) -> QgsCoordinateReferenceSystem:
    """A scale bar needs a projection, and QGIS 3.22 can crash on a map without one."""
    from ...core.io.frame import Frame, is_placed

    if not is_placed(real_crs(stands).toWkt()):
        stands.setCrs(QgsCoordinateReferenceSystem(_ANY_METRIC_CRS))
        return stands.crs()
    middle = stands.extent().center()
    frame = Frame.for_data(stands.crs().toWkt(), middle.x(), middle.y())
    if frame.work_crs == frame.crs:
        return stands.crs()
    return QgsCoordinateReferenceSystem(frame.work_crs)


def _add_map(layout: QgsPrintLayout, stands: QgsVectorLayer) -> QgsLayoutItemMap:
    picture, project = QgsLayoutItemMap(layout), layout.project()
    _place(layout, picture, _LEFT, 26, 130, 130)
    move = QgsCoordinateTransform(stands.crs(), project.crs(), project)
    extent = move.transformBoundingBox(stands.extent())
    extent.scale(1.08)
    picture.setLayers([stands])
    picture.zoomToExtent(extent)
    picture.setFrameEnabled(True)
    return picture


def _add_table(layout: QgsPrintLayout, stands: QgsVectorLayer, name: str) -> None:
    cells = {
        tr("Stand"): f"concat({name}, if(unlike_plots, ' *', ''))",
        STAND_TITLES["area_ha"]: "format_number(area_ha, 2)",
    }
    for field, title in TITLES.items():
        decimals = int(field == "basal_area")
        value, low, high = (f"round({field}{end}, {decimals})" for end in ("", "_low", "_high"))
        cells[title] = f"{value} || ' (' || {low} || '\N{EN DASH}' || {high} || ')'"
    columns = [QgsLayoutTableColumn(title) for title in cells]
    for number, (column, expression) in enumerate(zip(columns, cells.values())):
        column.setAttribute(expression)
        column.setWidth((26, 12, 27, 25, 26, 24, 23)[number])
        column.setHAlignment(Qt.AlignmentFlag.AlignRight if number else Qt.AlignmentFlag.AlignLeft)
    table = QgsLayoutItemAttributeTable(layout)
    layout.addMultiFrame(table)
    table.setVectorLayer(stands)
    table.setColumns(columns)
    table.setMaximumNumberOfFeatures(max(stands.featureCount(), 1))
    table.setHeaderTextFormat(_text(7.5))
    table.setContentTextFormat(_text(7.5))
    table.setGridStrokeWidth(0.1)
    table.setWrapBehavior(QgsLayoutTable.WrapBehavior.WrapText)
    table.setHeaderMode(QgsLayoutTable.HeaderMode.AllFrames)
    frame = QgsLayoutFrame(layout, table)
    frame.attemptSetSceneRect(QRectF(_LEFT, _TABLE_TOP, _WIDTH, _TABLE_END - _TABLE_TOP))
    table.addFrame(frame)
    while table.totalSize().height() > sum(each.rect().height() for each in table.frames()) + 0.01:
        page, frame = QgsLayoutItemPage(layout), QgsLayoutFrame(layout, table)
        page.setPageSize("A4", QgsLayoutItemPage.Orientation.Portrait)
        layout.pageCollection().addPage(page)
        frame.attemptSetSceneRect(QRectF(_LEFT, page.pos().y() + _LEFT, _WIDTH, _TABLE_END - _LEFT))
        table.addFrame(frame)


def _add_text(layout: QgsPrintLayout, text: str, size: float, top: float) -> None:
    label = QgsLayoutItemLabel(layout)
    label.setText(text)
    # Labels have text formats from QGIS 3.24.
    if hasattr(label, "setTextFormat"):
        label.setTextFormat(_text(size))
    else:
        label.setFont(QFont(QFont().family(), round(size)))
    _place(layout, label, _LEFT, top, _WIDTH, size * 0.6)


def _text(size: float) -> QgsTextFormat:
    text = QgsTextFormat()
    text.setSize(size)
    return text


def _place(layout: QgsPrintLayout, item: QgsLayoutItem, *box: float) -> None:
    layout.addLayoutItem(item)
    item.attemptSetSceneRect(QRectF(*box))
