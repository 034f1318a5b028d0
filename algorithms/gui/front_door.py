"""The Crownwise menu and toolbar, and saving a whole result from them."""

from __future__ import annotations

import os
from collections.abc import Callable
from functools import partial
from html import escape
from itertools import groupby
from pathlib import Path
from typing import Any

from qgis.core import Qgis, QgsApplication, QgsProcessingProvider, QgsProject, QgsSettings
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt, QTimer, QUrl
from qgis.PyQt.QtGui import QDesktopServices, QIcon
from qgis.PyQt.QtWidgets import QFileDialog, QMenu, QPushButton

from ...core.errors import CrownwiseError
from ...core.text import tr
from ..framework import keeping
from ..framework.base import Group

_LAST_FOLDER = "Processing/LastOutputPath"
_SECONDS = 15


class FrontDoor:
    def __init__(self, iface: Any, provider: QgsProcessingProvider) -> None:
        self._iface, self._added = iface, list[str]()
        self._message: Any = None
        menus = iface.mainWindow().menuBar()
        self._menu, self._bar = QMenu("Crownwise", menus), iface.addToolBar("Crownwise")
        self._menu.setObjectName("CrownwiseMenu")
        self._bar.setObjectName("CrownwiseJobs")
        menus.insertMenu(iface.firstRightStandardMenu().menuAction(), self._menu)
        tools = sorted(provider.algorithms(), key=lambda x: (x.group(), x.displayName()))
        for title, members in groupby(tools, lambda x: x.group()):
            is_start = title == Group.START.value
            menu = self._menu if is_start else self._menu.addMenu(title.partition(" ")[2])
            for tool in members:
                texts, command = (tool.displayName(), tool.help[0]), partial(_open, tool.id())
                action = _add(menu, tool.name(), tool.icon(), *texts, command)
                if is_start:
                    self._bar.addAction(action)
            if is_start:
                tip = tr("Puts all temporary layers, reports and sheets into one folder.")
                icon = QgsApplication.getThemeIcon("/mActionSaveAllEdits.svg")
                self._menu.addSeparator()
                self._bar.addAction(_add(menu, "save", icon, tr("Save results"), tip, self._ask))
                self._menu.addSeparator()
        # A run's layers arrive one by one, and are marked as ours afterwards.
        self._soon = QTimer(self._menu)
        self._soon.setSingleShot(True)
        self._soon.timeout.connect(self._remind)
        project = QgsProject.instance()
        self._signals: list[tuple[Any, Any]] = [
            (project.layersAdded, self._on_layers),
            (project.writeProject, self._save_with_project),
            (project.cleared, self._forget),
        ]
        for signal, slot in self._signals:
            signal.connect(slot)

    def close(self) -> None:
        for signal, slot in self._signals:
            signal.disconnect(slot)
        self._soon.stop()
        self._clear_message()
        window = self._iface.mainWindow()
        window.menuBar().removeAction(self._menu.menuAction())
        window.removeToolBar(self._bar)
        self._bar.deleteLater()
        self._menu.deleteLater()

    def _on_layers(self, layers: list[Any]) -> None:
        self._added = [layer.id() for layer in layers]
        self._soon.start(0)

    def _remind(self) -> None:
        if any(x.id() in self._added for x in keeping.unsaved(QgsProject.instance())[0]):
            text = tr("The results are temporary until you save them, or the project.")
            self._tell(text, Qgis.MessageLevel.Info, (tr("Save results") + "…", self._ask))

    def _forget(self) -> None:
        keeping.temporary_files.clear()

    def _ask(self) -> None:
        if not any(keeping.unsaved(QgsProject.instance())):
            self._tell(tr("There are no temporary results to save."), Qgis.MessageLevel.Info)
            return
        start = QgsProject.instance().absolutePath() or QgsSettings().value(_LAST_FOLDER, "")
        window, title = self._iface.mainWindow(), tr("Folder for the results")
        if folder := QFileDialog.getExistingDirectory(window, title, start):
            QgsSettings().setValue(_LAST_FOLDER, folder)
            self._save(Path(folder))
            QgsProject.instance().setDirty(True)

    def _save_with_project(self, *_: Any) -> None:
        """QGIS notes where the layers lie only after this, so the project gets their new files."""
        project = QgsProject.instance()
        if not any(keeping.unsaved(project)):
            return
        if project.projectStorage() is None and project.fileName():
            self._save(Path(os.path.splitext(project.absoluteFilePath())[0] + "_results"))
        else:
            text = tr("The project is saved without the temporary results.")
            self._tell(text, Qgis.MessageLevel.Warning, (tr("Save results") + "…", self._ask))

    def _save(self, folder: Path) -> None:
        QgsApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
        try:
            for canvas in self._iface.mapCanvases():
                canvas.stopRendering()
            files = keeping.save_results(QgsProject.instance(), folder)
        except CrownwiseError as error:
            self._tell(str(error), Qgis.MessageLevel.Critical)
        else:
            text = tr("{count} results are saved in {folder}.")
            show = partial(QDesktopServices.openUrl, QUrl.fromLocalFile(str(folder)))
            text = text.format(count=len(files), folder=folder)
            self._tell(text, Qgis.MessageLevel.Success, (tr("Open the folder"), show))
        finally:
            QgsApplication.restoreOverrideCursor()

    def _tell(self, text: str, level: Any, *buttons: tuple[str, Callable[[], Any]]) -> None:
        self._clear_message()
        bar = self._iface.messageBar()
        self._message = item = bar.createMessage("Crownwise", escape(text, quote=False))
        for label, command in buttons:
            button = QPushButton(label)
            # Later, since the command replaces this message and so its button.
            button.clicked.connect(lambda *_, command=command: QTimer.singleShot(0, command))
            item.layout().addWidget(button)
        stays = level in (Qgis.MessageLevel.Warning, Qgis.MessageLevel.Critical)
        bar.pushWidget(item, level, 0 if stays else _SECONDS)

    def _clear_message(self) -> None:
        if self._message is not None and not sip.isdeleted(self._message):
            self._iface.messageBar().popWidget(self._message)
        self._message = None


def _add(
    menu: QMenu, name: str, icon: QIcon, title: str, tip: str, command: Callable[[], None]
) -> Any:
    action = menu.addAction(icon, f"{title}…")
    action.setObjectName(f"crownwise_open_{name}")
    action.setToolTip(f"<b>{title}</b><br>{tip}")
    action.triggered.connect(lambda *_: command())
    return action


def _open(name: str) -> None:
    from qgis import processing

    processing.execAlgorithmDialog(name)
