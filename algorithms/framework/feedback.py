"""Passes a workflow's messages and progress on to Processing."""

from __future__ import annotations

from qgis.core import QgsProcessingFeedback

from ...core.tiling.feedback import Feedback


class ProcessingFeedback(Feedback):
    def __init__(self, feedback: QgsProcessingFeedback) -> None:
        self._feedback = feedback

    def info(self, message: str) -> None:
        self._feedback.pushInfo(message)

    def warn(self, message: str) -> None:
        self._feedback.pushWarning(message)

    def step(self, title: str) -> None:
        self._feedback.setProgressText(title)

    def progress(self, fraction: float) -> None:
        self._feedback.setProgress(100 * fraction)

    def is_cancelled(self) -> bool:
        return bool(self._feedback.isCanceled())
