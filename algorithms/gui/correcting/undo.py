"""One undo step for two layers. QGIS keeps a history for each, and undoes only the active one."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any

from qgis.core import QgsVectorLayer
from qgis.PyQt import QtGui, QtWidgets, sip


class LinkedHistory:
    """Undoing, redoing or saving a correction in one layer does the same in the other."""

    def __init__(self, layers: Sequence[QgsVectorLayer]) -> None:
        self.layers = list(layers)
        self._stacks = [layer.undoStack() for layer in layers]
        #: For each correction, the length of each history once it is done.
        self._steps: list[list[int]] = []
        self._titles: list[str] = []
        self._is_busy = self._was_saving = False
        self._slots = []
        for own, layer in enumerate(layers if len(layers) > 1 else ()):
            self._slots += [
                (self._stacks[own].indexChanged, partial(self._follow, own)),
                (layer.beforeCommitChanges, self._note_saving),
                (layer.afterCommitChanges, partial(self._save_other, own)),
            ]
        for signal, slot in self._slots:
            signal.connect(slot)

    @contextmanager
    def step(self, title: str) -> Iterator[None]:
        """Whatever the body changes is one step, or is taken back if it fails."""
        self._forget_undone()
        with self._busy():
            for layer in self.layers:
                layer.beginEditCommand(title)
            try:
                yield
            except BaseException:
                for layer in self.layers:
                    layer.destroyEditCommand()
                raise
            for layer in self.layers:
                layer.endEditCommand()
        self._steps.append([stack.index() for stack in self._stacks])
        self._titles.append(title)

    def close(self) -> None:
        if not any(map(sip.isdeleted, self.layers)):
            for signal, slot in self._slots:
                with suppress(TypeError):
                    signal.disconnect(slot)
        self._slots, self._steps = [], []

    def _follow(self, own: int, index: int) -> None:
        if self._is_busy or any(map(sip.isdeleted, self.layers)):
            return
        stack, other = self._stacks[own], self._stacks[1 - own]
        target = other.index()
        # Saving empties a history, and another edit after an undo cuts off its end.
        alive = [
            step
            for step, title in zip(self._steps, self._titles)
            if stack.text(step[own] - 1) == title == other.text(step[1 - own] - 1)
        ]
        for step in alive:
            mine, theirs = step[own], step[1 - own]
            target = max(target, theirs) if mine <= index else min(target, theirs - 1)
        with self._busy():
            other.setIndex(target)
            if any(step[1 - own] > target for step in self._steps[len(alive) :]):
                _drop_redo(other)
        del self._steps[len(alive) :], self._titles[len(alive) :]
        self.layers[1 - own].triggerRepaint()

    def _forget_undone(self) -> None:
        done = sum(step[0] <= self._stacks[0].index() for step in self._steps)
        del self._steps[done:], self._titles[done:]

    def _note_saving(self, *_: object) -> None:
        self._forget_undone()
        self._was_saving = bool(self._steps)

    def _save_other(self, own: int) -> None:
        other, is_linked, self._was_saving = self.layers[1 - own], self._was_saving, False
        if is_linked and not sip.isdeleted(other) and other.isModified():
            self._steps, self._titles = [], []
            # If this fails, the layer still shows that it has unsaved edits.
            other.commitChanges(False)

    @contextmanager
    def _busy(self) -> Iterator[None]:
        self._is_busy = True
        try:
            yield
        finally:
            self._is_busy = False


def _drop_redo(stack: Any) -> None:
    """Qt drops what can be redone when a command comes, and an obsolete command itself too."""
    # Qt 6 moved the class.
    command = (QtGui if hasattr(QtGui, "QUndoCommand") else QtWidgets).QUndoCommand()
    command.setObsolete(True)
    stack.push(command)
