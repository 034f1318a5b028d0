"""Passes a workflow's messages and progress on to Processing."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path

from qgis.core import QgsProcessingFeedback, QgsProject

from ...core.engine.feedback import Feedback
from . import loaded
from .threads import on_main_thread


class ProcessingFeedback(Feedback):
    def __init__(
        self,
        feedback: QgsProcessingFeedback,
        reword: Callable[[str], str],
        project: QgsProject | None,
    ) -> None:
        self._feedback, self._reword, self._project = feedback, reword, project
        #: Files that were replaced while the main thread was blocked.
        self._replaced: list[Path] = []
        self._has_begun = False

    def with_display_names(self, text: str) -> str:
        return self._reword(text)

    def info(self, message: str) -> None:
        self._feedback.pushInfo(self._reword(message))

    def warn(self, message: str) -> None:
        self._feedback.pushWarning(self._reword(message))

    def step(self, title: str) -> None:
        self._feedback.setProgressText(self._reword(title))

    def progress(self, fraction: float) -> None:
        self._feedback.setProgress(100 * fraction)

    def is_cancelled(self) -> bool:
        return bool(self._feedback.isCanceled())

    def with_files_closed(self, files: Sequence[Path], action: Callable[[], None]) -> None:
        is_start, self._has_begun = not self._has_begun, True

        def in_project() -> None:
            layers = loaded.output_layers(files, self._project)
            if is_start:
                loaded.check_not_edited(layers)
            with loaded.closed(layers):
                action()

        if not files or self._replaced or not on_main_thread(in_project):
            self._replaced += files
            action()

    def reopen_layers(self) -> None:
        """On the main thread, make up for what `with_files_closed` could not do."""
        with loaded.closed(loaded.output_layers(self._replaced, self._project)):
            self._replaced = []
