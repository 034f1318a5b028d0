"""Doing on QGIS's main thread what only that thread may do."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from concurrent.futures import Future, wait

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFields,
    QgsMemoryProviderUtils,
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


def anchor_crs(sources: Iterable[str]) -> None:
    """Call in any thread before QGIS makes a CRS there, for these files or definitions.

    QGIS shares one definition among all CRSs that are made from the same text, and empties it
    when the thread that made it ends. So the main thread must be the first to make each.
    """
    make_on_main_thread(definitions_at_risk(sources))


def lasting_crs(definition: str) -> QgsCoordinateReferenceSystem:
    anchor_crs([definition])
    return QgsCoordinateReferenceSystem(definition)


def definitions_at_risk(sources: Iterable[str]) -> set[str]:
    """Read here, since GDAL's text for a file's CRS depends on what the thread has read before."""
    found: set[str] = set()
    for source in () if is_main_thread() else sources:
        if os.path.isfile(path := source.partition("|")[0]):
            from ...core.io.crs_checks import stated_definitions

            found |= stated_definitions(path)
        else:
            found.add(source)
    return found


def make_on_main_thread(definitions: set[str]) -> None:
    def make_each() -> None:
        for crs in map(QgsCoordinateReferenceSystem, definitions):
            # A temporary layer makes its CRS anew, from a text of its own.
            QgsCoordinateReferenceSystem(crs.toWkt())
            QgsMemoryProviderUtils.createMemoryLayer("", QgsFields(), QgsWkbTypes.Type.Point, crs)

    if definitions:
        on_main_thread(make_each)
