"""The plugin in a window with QGIS's own canvas and bars, without starting all of QGIS."""

import sys

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsPointXY,
    QgsProject,
)
from qgis.gui import QgsMapCanvas, QgsMessageBar, QgsStatusBar
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAction, QMainWindow, QToolBar

from crownwise.algorithms.gui.correcting.toolbar import CorrectionToolbar
from support.files import NORTH, WEST


class Mouse:
    """Works any window that has the toolbar. Places are those of `small_map`."""

    def show_layers(self, chm, crs="EPSG:25832"):
        canvas, target = self.mapCanvas(), QgsCoordinateReferenceSystem(crs)
        self._to_map = QgsCoordinateTransform(chm.crs(), target, QgsProject.instance())
        canvas.setDestinationCrs(target)
        canvas.setExtent(self._to_map.transformBoundingBox(chm.extent()))

    def use(self, name, *places):
        """Press a button, and click at the places."""
        bar = self.mainWindow().findChild(QToolBar, "CrownwiseCorrectTrees")
        button = bar.widgetForAction(self.mainWindow().findChild(QAction, f"crownwise_{name}"))
        assert not button.icon().pixmap(24).isNull()
        QTest.mouseClick(button, Qt.MouseButton.LeftButton)
        for place in places:
            self.click(place)

    def click(self, place, right=False):
        button = Qt.MouseButton.RightButton if right else Qt.MouseButton.LeftButton
        QTest.mouseClick(self.mapCanvas().viewport(), button, pos=self.pixel(place))

    def drag(self, start, end):
        viewport = self.mapCanvas().viewport()
        QTest.mousePress(viewport, Qt.MouseButton.LeftButton, pos=self.pixel(start))
        QTest.mouseMove(viewport, self.pixel(end))
        QTest.mouseRelease(viewport, Qt.MouseButton.LeftButton, pos=self.pixel(end))

    def message(self):
        item = self.messageBar().currentItem()
        return "" if item is None else item.text()

    def pixel(self, place):
        point = self._to_map.transform(QgsPointXY(WEST + place[0], NORTH - place[1]))
        pixel = self.mapCanvas().getCoordinateTransform().transform(point)
        return QPoint(round(pixel.x()), round(pixel.y()))


class MapWindow(Mouse, QMainWindow):
    """Has the methods of QGIS's `iface` that the toolbar uses."""

    def __enter__(self):
        self._canvas, self._bar, self._status = QgsMapCanvas(), QgsMessageBar(), QgsStatusBar()
        self._canvas.setRenderFlag(False)
        self.setCentralWidget(self._canvas)
        self._active, self._errors, self._hook = None, [], sys.excepthook
        # Qt hands an error in a slot to this hook, and without one ends the process.
        sys.excepthook = lambda *error: self._errors.append(error[1])
        self._toolbar = CorrectionToolbar(self)
        self.resize(800, 600)
        self.show()
        QTest.qWaitForWindowExposed(self)
        return self

    def __exit__(self, *_):
        self._toolbar.close()
        sys.excepthook = self._hook
        for widget in (self._bar, self._status, self):
            sip.delete(widget)
        for error in self._errors:
            raise error

    def mainWindow(self):
        return self

    def mapCanvas(self):
        return self._canvas

    def messageBar(self):
        return self._bar

    def statusBarIface(self):
        return self._status

    def activeLayer(self):
        return self._active

    def setActiveLayer(self, layer):
        self._active = layer

    def registerMainWindowAction(self, action, shortcut):
        self.addAction(action)

    def unregisterMainWindowAction(self, action):
        self.removeAction(action)
