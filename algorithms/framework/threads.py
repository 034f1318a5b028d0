"""Doing on QGIS's main thread what only that thread may do."""

from __future__ import annotations

import os
from collections.abc import Callable
from concurrent.futures import Future, wait

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFields,
    QgsMemoryProviderUtils,
    QgsProcessingContext,
    QgsProcessingUtils,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QCoreApplication, QObject, Qt, QThread, pyqtSignal, pyqtSlot

# A script may block the main thread until the run has ended, so the wait must have an end.
_PATIENCE_SECONDS = 5.0


class _Courier(QObject):
    asked = pyqtSignal(object, object)

    def __init__(self) -> None:
        super().__init__()
        self.asked.connect(self._answer, Qt.ConnectionType.QueuedConnection)

    @pyqtSlot(object, object)
    def _answer(self, action: Callable[[], None], done: Future[None]) -> None:
        if done.set_running_or_notify_cancel():
            try:
                action()
                done.set_result(None)
            except BaseException as error:
                done.set_exception(error)


# Made as the plugin loads, so it lives on the main thread.
_courier = _Courier()


def is_main_thread() -> bool:
    return bool(QThread.currentThread() == QCoreApplication.instance().thread())


def on_main_thread(action: Callable[[], None]) -> bool:
    """Wait until `action` is done there. False if the main thread is blocked, and nothing was."""
    if is_main_thread():
        action()
        return True
    done: Future[None] = Future()
    _courier.asked.emit(action, done)
    wait([done], _PATIENCE_SECONDS)
    if done.cancel():
        return False
    done.result()
    return True


def anchor_crs(sources: list[str], before_thread: bool = False) -> None:
    """Have the main thread be the first to make the CRS of these files or definitions.

    QGIS shares one definition among all equal CRSs, and empties it when the thread that made it
    ends. Older QGIS runs every part of a model's steps in such a thread. On the main thread
    nothing is needed, unless `before_thread` says that another is about to open the sources.
    """

    def make_each() -> None:
        context = QgsProcessingContext()
        for source in sources:
            if os.path.isfile(source.partition("|")[0]):
                layer = QgsProcessingUtils.mapLayerFromString(source, context)
                crs = QgsCoordinateReferenceSystem() if layer is None else layer.crs()
            else:
                crs = QgsCoordinateReferenceSystem(source)
            QgsCoordinateReferenceSystem(crs.toWkt())
            QgsMemoryProviderUtils.createMemoryLayer("", QgsFields(), QgsWkbTypes.Type.Point, crs)

    if sources and (before_thread or not is_main_thread()):
        on_main_thread(make_each)
