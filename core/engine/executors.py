"""Where block tasks run: threads here, or a Dask cluster."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import Executor, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

from ..settings.run import RunOptions
from .cluster import Workers, open_cluster

Task = TypeVar("Task")
Result = TypeVar("Result")

# Each thread holds a block in memory, and beyond this many the disk is the limit.
_MOST_AUTOMATIC_THREADS = 8
_POLL_SECONDS = 0.1
_LAST_TASK_SECONDS = 30


def thread_count(options: RunOptions) -> int:
    return options.threads or min(os.cpu_count() or 1, _MOST_AUTOMATIC_THREADS)


@contextmanager
def open_executor(options: RunOptions, folder: Path) -> Iterator[Workers]:
    threads = thread_count(options)
    if options.executor is not None:
        yield options.executor, threads, lambda: None
    elif options.scheduler.strip():
        with open_cluster(options.scheduler.strip(), folder) as cluster:
            yield cluster
    else:
        with ThreadPoolExecutor(threads, thread_name_prefix="crownwise") as pool:
            yield pool, threads, lambda: None


def results_in_order(
    executor: Executor,
    function: Callable[[Task], Result],
    tasks: Sequence[Task],
    ahead: int,
    check_cancelled: Callable[[], None],
) -> Generator[Result, None, None]:
    """Like `executor.map`, but it holds at most `ahead` results and can be cancelled."""
    pending: deque[Future[Result]] = deque()
    submitted = 0
    try:
        while pending or submitted < len(tasks):
            check_cancelled()
            while submitted < len(tasks) and len(pending) < ahead:
                pending.append(executor.submit(function, tasks[submitted]))
                submitted += 1
            # `wait` does not count a future that a lost scheduler has cancelled as done.
            if wait([pending[0]], timeout=_POLL_SECONDS).done or pending[0].cancelled():
                yield pending.popleft().result()
    finally:
        # Running tasks still write to the work folder, which may be deleted next.
        wait([future for future in pending if not future.cancel()], timeout=_LAST_TASK_SECONDS)
