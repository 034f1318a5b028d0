"""The buttons. What needs numpy and the other libraries loads when one is first pressed."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING, Any

from qgis.core import Qgis, QgsFeature, QgsPointXY, QgsProject
from qgis.PyQt import sip
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QComboBox

from ....core.errors import CrownwiseError
from ....core.libraries.needs import library_trouble
from ....core.text import tr
from ...framework.base import ICONS
from .layers import LayerDialog, chosen_layers
from .map_tool import TreeTool, outline_band

if TYPE_CHECKING:
    from .session import Session

#: By the name of its icon: a button's title and its tip.
_TOOLS = {
    "add": (tr("Add a tree"), tr("Click on the top of a tree that is missing.")),
    "remove": (tr("Remove a tree"), tr("Click inside its crown.")),
    "merge": (
        tr("Merge two trees"),
        tr("Click on the tree that keeps its id, and then on its neighbour."),
    ),
    "split": (
        tr("Split a tree"),
        tr("Click on the second top inside a crown, or drag a line across the crown."),
    ),
    "species": (
        tr("Set the species"),
        tr("Click inside a crown to give it the species in the box. An empty box takes it back."),
    ),
}
_COMMANDS = {
    "next": (
        tr("Next doubtful tree"),
        tr("Goes from the lowest confidence up, or to the tree whose species would teach most."),
    ),
    "confirm": (tr("This tree is right"), tr("Marks the doubtful tree as checked, and goes on.")),
    "layers": (tr("Layers to correct"), tr("Choose the canopy heights, the crowns and the tops.")),
}
# A doubtful tree is shown in a view of so many times its width.
_VIEW_WIDTHS = 8
_MESSAGE_SECONDS = 6


class CorrectionToolbar:
    def __init__(self, iface: Any) -> None:
        self._iface, self._canvas = iface, iface.mapCanvas()
        self._bar = iface.addToolBar(tr("Correct trees"))
        self._bar.setObjectName("CrownwiseCorrectTrees")
        self._band = outline_band(self._canvas)
        #: One for each map that was corrected, since its undo steps outlast a change of layers.
        self._sessions: list[Session] = []
        self._message: Any = None
        #: The first click of a merge.
        self._first: QgsPointXY | None = None
        self._tools: dict[str, TreeTool] = {}
        for name, texts in _TOOLS.items():
            stroke = partial(self._edit, "cut") if name == "split" else None
            click = self._merge if name == "merge" else partial(self._edit, name)
            click = self._label if name == "species" else click
            self._tools[name] = TreeTool(self._canvas, self._band, click, stroke, self._cancel)
            action = self._button(name, *texts, partial(self._pick_tool, name))
            action.setCheckable(True)
            self._tools[name].setAction(action)
        self._species = QComboBox()
        self._species.setObjectName("crownwise_species_name")
        self._species.setEditable(True)
        self._species.setMinimumContentsLength(12)
        self._species.lineEdit().setPlaceholderText(tr("Species"))
        self._bar.addWidget(self._species)
        self._bar.addSeparator()
        for (name, texts), command in zip(
            _COMMANDS.items(), (self._next, self._confirm, self._choose)
        ):
            self._button(name, *texts, command)
        QgsProject.instance().layersWillBeRemoved.connect(self._let_go)

    def close(self) -> None:
        QgsProject.instance().layersWillBeRemoved.disconnect(self._let_go)
        for tool in self._tools.values():
            self._canvas.unsetMapTool(tool)
            tool.deleteLater()
        for session in self._sessions:
            session.close()
        self._clear_message()
        self._canvas.scene().removeItem(self._band)
        for action in self._bar.actions():
            self._iface.unregisterMainWindowAction(action)
        self._iface.mainWindow().removeToolBar(self._bar)
        self._bar.deleteLater()

    def _button(self, name: str, title: str, tip: str, command: Callable[[], None]) -> Any:
        action = self._bar.addAction(QIcon(str(ICONS / f"correct_{name}.svg")), title)
        action.setObjectName(f"crownwise_{name}")
        action.setToolTip(f"<b>{title}</b><br>{tip}")
        action.triggered.connect(lambda *_: command())
        # The window's actions are listed under Settings > Keyboard Shortcuts.
        self._iface.registerMainWindowAction(action, "")
        return action

    def _pick_tool(self, name: str) -> None:
        tool = self._tools[name]
        tool.action().setChecked(self._canvas.mapTool() is tool)
        with self._reported():
            if session := self._session(partial(self._pick_tool, name)):
                if name == "species":
                    self._list_species(session)
                self._canvas.setMapTool(tool)
                tool.action().setChecked(True)

    def _edit(self, name: str, *points: QgsPointXY) -> None:
        self._cancel()
        with self._reported():
            if session := self._session():
                getattr(session, name)(*(self._on_crowns(session, point) for point in points))
                self._after_edit(session)

    def _merge(self, point: QgsPointXY) -> None:
        if self._first is not None:
            self._edit("merge", self._first, point)
            return
        with self._reported():
            if session := self._session():
                self._outline(session, session.crown_at(self._on_crowns(session, point)))
                self._first = point

    def _label(self, point: QgsPointXY) -> None:
        with self._reported():
            if session := self._session():
                name = self._species.currentText().strip()
                session.label(self._on_crowns(session, point), name)
                if name and self._species.findText(name) < 0:
                    self._species.addItem(name)
                self._after_edit(session)

    def _list_species(self, session: Session) -> None:
        from .species import species_in

        typed = self._species.currentText()
        self._species.clear()
        self._species.addItems(species_in(session.layers.crowns))
        self._species.setEditText(typed)

    def _next(self) -> None:
        self._cancel()
        with self._reported():
            if session := self._session(self._next):
                drawing = [tool for name, tool in self._tools.items() if name != "species"]
                crown, line = session.next_doubtful(self._canvas.mapTool() in drawing)
                self._outline(session, crown)
                view = self._band.asGeometry().boundingBox()
                view.scale(_VIEW_WIDTHS)
                self._canvas.setExtent(view)
                self._canvas.refresh()
                self._iface.statusBarIface().showMessage(line)

    def _confirm(self) -> None:
        with self._reported():
            if session := self._session():
                session.confirm()
                self._after_edit(session)
                self._next()

    def _choose(self, then: Callable[[], None] | None = None) -> None:
        with self._reported():
            LayerDialog(self._iface.mainWindow(), then or self._cancel).open()

    def _session(self, then: Callable[[], None] | None = None) -> Session | None:
        """None if the user must choose the layers first; `then` follows that choice."""
        layers = chosen_layers()
        if layers is None:
            self._choose(then)
            return None
        from .session import Session

        for session in self._sessions:
            if session.layers.vectors == layers.vectors:
                session.layers = layers
                return session
        self._sessions.append(Session(layers))
        return self._sessions[-1]

    def _after_edit(self, session: Session) -> None:
        """Undo acts on the active layer."""
        self._clear_message()
        if self._iface.activeLayer() not in session.layers.vectors:
            self._iface.setActiveLayer(session.layers.crowns)

    def _on_crowns(self, session: Session, point: QgsPointXY) -> QgsPointXY:
        return self._canvas.mapSettings().mapToLayerCoordinates(session.layers.crowns, point)

    def _outline(self, session: Session, crown: QgsFeature) -> None:
        self._band.setToGeometry(crown.geometry(), session.layers.crowns)

    def _cancel(self) -> None:
        self._first = None
        self._band.reset()

    def _let_go(self, removed: list[str]) -> None:
        for session in list(self._sessions):
            if any(layer.id() in removed for layer in session.layers.vectors):
                session.close()
                self._sessions.remove(session)
                self._cancel()

    @contextmanager
    def _reported(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            text = library_trouble(error)
            if text is None and not isinstance(error, CrownwiseError):
                raise
            self._clear_message()
            bar = self._iface.messageBar()
            self._message = bar.createMessage("Crownwise", text or str(error))
            bar.pushWidget(self._message, Qgis.MessageLevel.Warning, _MESSAGE_SECONDS)

    def _clear_message(self) -> None:
        if self._message is not None and not sip.isdeleted(self._message):
            self._iface.messageBar().popWidget(self._message)
        self._message = None
