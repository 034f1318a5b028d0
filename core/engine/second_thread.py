"""Work that runs beside a job's own thread. It saves an assessment a quarter of its time."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from threading import Event, get_ident
from typing import TypeVar

from ..errors import CancelledError
from .job import Job

Result = TypeVar("Result")

_POLL_SECONDS = 0.1


class SecondThread:
    """The job's executor would not do: a cluster cannot reach this computer's memory."""

    def __init__(self, job: Job, pool: ThreadPoolExecutor, stop: Event) -> None:
        self._job, self._pool, self._stop, self._owner = job, pool, stop, get_ident()

    def check(self) -> None:
        """Raises to cancel, in either thread. Only the job's own asks its feedback."""
        if get_ident() == self._owner:
            self._job.check_cancelled()
        elif self._stop.is_set():
            raise CancelledError("")

    def start(self, work: Callable[[], Result]) -> Callable[[], Result]:
        """Returns what waits for the result. If only one thread is allowed, that does the work."""
        if self._job.options.threads == 1:
            return work
        future = self._pool.submit(work)

        def result() -> Result:
            while not wait([future], _POLL_SECONDS).done:
                self.check()
            return future.result()

        return result


@contextmanager
def second_thread(job: Job) -> Iterator[SecondThread]:
    """Work that is unfinished at the end stops at its next check."""
    stop = Event()
    with ThreadPoolExecutor(1, thread_name_prefix="crownwise") as pool:
        try:
            yield SecondThread(job, pool, stop)
        finally:
            stop.set()
