"""Clicks and strokes on the map."""

from __future__ import annotations

from collections.abc import Callable

from qgis.core import QgsGeometry, QgsPointXY, QgsWkbTypes
from qgis.gui import QgsMapCanvas, QgsMapMouseEvent, QgsMapTool, QgsRubberBand
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtGui import QColor, QKeyEvent

# A shorter stroke, in pixels, is a click by an unsteady hand.
_SHORTEST_STROKE = 8


def outline_band(canvas: QgsMapCanvas) -> QgsRubberBand:
    band = QgsRubberBand(canvas, QgsWkbTypes.GeometryType.LineGeometry)
    band.setStrokeColor(QColor("#ff2bd6"))
    band.setFillColor(QColor(0, 0, 0, 0))
    band.setWidth(3)
    return band


class TreeTool(QgsMapTool):
    """Reports in the map's CRS. A right click or Escape cancels."""

    def __init__(
        self,
        canvas: QgsMapCanvas,
        band: QgsRubberBand,
        click: Callable[[QgsPointXY], None],
        stroke: Callable[[QgsPointXY, QgsPointXY], None] | None,
        cancel: Callable[[], None],
    ) -> None:
        super().__init__(canvas)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self._band, self._click, self._stroke, self._cancel = band, click, stroke, cancel
        self._start: QPoint | None = None

    def canvasPressEvent(self, event: QgsMapMouseEvent) -> None:
        is_left = event.button() == Qt.MouseButton.LeftButton
        self._start = event.pixelPoint() if is_left else None
        if event.button() == Qt.MouseButton.RightButton:
            self._cancel()

    def canvasMoveEvent(self, event: QgsMapMouseEvent) -> None:
        if self._is_stroke(event):
            ends = [self.toMapCoordinates(self._start), event.mapPoint()]
            self._band.setToGeometry(QgsGeometry.fromPolylineXY(ends), None)

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        is_stroke, start, self._start = self._is_stroke(event), self._start, None
        if is_stroke and self._stroke is not None:
            self._stroke(self.toMapCoordinates(start), event.mapPoint())
        elif start is not None:
            self._click(self.toMapCoordinates(start))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._start = None
            self._cancel()

    def deactivate(self) -> None:
        self._start = None
        self._cancel()
        super().deactivate()

    def _is_stroke(self, event: QgsMapMouseEvent) -> bool:
        if self._start is None or self._stroke is None:
            return False
        return bool((event.pixelPoint() - self._start).manhattanLength() >= _SHORTEST_STROKE)
