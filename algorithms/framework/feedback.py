"""Passes a workflow's messages and progress on to Processing."""

from __future__ import annotations

from collections.abc import Callable

from qgis.core import QgsProcessingFeedback

from ...core.tiling.feedback import Feedback


class ProcessingFeedback(Feedback):
    def __init__(self, feedback: QgsProcessingFeedback, reword: Callable[[str], str] = str) -> None:
        self._feedback, self._reword = feedback, reword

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
