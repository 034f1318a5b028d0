"""Running algorithms as the desktop does: in a pooled thread, while the main thread goes on."""

import os
import threading
import time
from typing import NamedTuple

TEMPORARY = "TEMPORARY_OUTPUT"


class Run(NamedTuple):
    #: Empty if the run failed.
    results: dict
    #: Owns the temporary layers.
    context: object
    log: str


def algorithm(name):
    from qgis.core import QgsApplication

    return QgsApplication.processingRegistry().algorithmById(f"crownwise:{name}")


def wait_until(is_done, seconds=120):
    from qgis.PyQt.QtCore import QCoreApplication, QEvent

    end = time.monotonic() + seconds
    while not is_done():
        assert time.monotonic() < end
        QCoreApplication.processEvents()
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        time.sleep(0.005)


def in_background(tool, parameters, meanwhile=lambda results, context: None):
    """Returns once the pooled thread has ended too, as it does after half a minute of rest.

    `meanwhile` is called in that half minute.
    """
    from qgis import core
    from qgis.PyQt.QtCore import Qt, QThreadPool

    context, feedback, done = core.QgsProcessingContext(), core.QgsProcessingFeedback(), []
    context.setProject(core.QgsProject.instance())
    tool = algorithm(tool) if isinstance(tool, str) else tool
    task = core.QgsProcessingAlgRunnerTask(tool, parameters, context, feedback)
    task.executed.connect(lambda succeeded, results: done.append(results if succeeded else {}))
    threads, at_once = set(), Qt.ConnectionType.DirectConnection
    task.begun.connect(lambda: threads.add(threading.get_native_id()), at_once)
    manager = core.QgsApplication.taskManager()
    assert not task.isCanceled(), feedback.textLog()
    manager.addTask(task)
    wait_until(lambda: done)
    meanwhile(done[0], context)
    getattr(manager, "threadPool", QThreadPool.globalInstance)().waitForDone()
    # Qt calls a thread done before QGIS has cleared up after it.
    (thread,) = threads
    wait_until(lambda: not os.path.exists(f"/proc/self/task/{thread}"))
    return Run(done[0], context, feedback.textLog())


def load(path):
    """A layer in the project that has been drawn, so it holds its file open."""
    from qgis.core import QgsProject, QgsRasterLayer, QgsVectorLayer

    if str(path).endswith(".tif"):
        layer = QgsRasterLayer(str(path), "loaded")
        layer.dataProvider().block(1, layer.extent(), 8, 8)
    else:
        layer = QgsVectorLayer(str(path), "loaded")
        list(layer.getFeatures())
    assert layer.isValid()
    return QgsProject.instance().addMapLayer(layer)
