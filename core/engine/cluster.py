"""A Dask cluster as an executor."""

from __future__ import annotations

import concurrent.futures
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ..errors import CrownwiseError, FileError
from ..text import tr

_CONNECT_SECONDS = 4
_WORKER_SECONDS = 15
#: An executor, how many tasks it runs at once, and a check that raises if it can run no more.
Workers = tuple[concurrent.futures.Executor, int, Callable[[], None]]


@contextmanager
def open_cluster(address: str, folder: Path) -> Iterator[Workers]:
    """Once the workers are known to be usable."""
    try:
        import distributed
    except ImportError as error:
        raise CrownwiseError(
            tr(
                'A cluster needs the Python package "distributed". Install it, '
                "or leave the scheduler address empty."
            )
        ) from error
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise CrownwiseError(
            tr(
                "The Dask scheduler at {address} cannot be reached. Check the address and that "
                "the scheduler is running, or leave the address empty to work on this computer."
            ).format(address=address)
        ) from error
    failures = (
        distributed.KilledWorker,
        distributed.comm.CommClosedError,
        concurrent.futures.CancelledError,
    )
    try:
        _check_workers(client, address, folder)
        executor, threads = client.get_executor(pure=False), sum(client.nthreads().values())
        yield executor, threads, _Watch(client, address).check
    except failures as error:
        raise CrownwiseError(
            tr(
                "The cluster at {address} failed ({reason}). Look at its logs, then run again "
                "with the same work folder to resume."
            ).format(address=address, reason=str(error) or type(error).__name__)
        ) from error
    finally:
        client.close(timeout=_CONNECT_SECONDS)


class _Watch:
    """Dask waits for ever for a worker to come back."""

    def __init__(self, client: Any, address: str) -> None:
        self._client, self._address = client, address
        self._asked = self._seen = time.monotonic()

    def check(self) -> None:
        now = time.monotonic()
        if now - self._asked < 1:
            return
        # Time in which nobody asked does not count against the workers.
        is_alive = now - self._asked > _WORKER_SECONDS or self._client.nthreads()
        self._asked, self._seen = now, now if is_alive else self._seen
        if now - self._seen > _WORKER_SECONDS:
            raise _no_workers(self._address)


def _no_workers(address: str) -> CrownwiseError:
    message = tr("The Dask scheduler at {address} has no workers. Start some and run again.")
    return CrownwiseError(message.format(address=address))


def _check_workers(client: Any, address: str, folder: Path) -> None:
    try:
        client.wait_for_workers(1, timeout=_WORKER_SECONDS)
    except (TimeoutError, concurrent.futures.TimeoutError) as error:
        raise _no_workers(address) from error
    try:
        client.run_on_scheduler(_sees, folder)
        sees_folder = client.run(_sees, folder)
    except ImportError as error:
        raise CrownwiseError(
            tr(
                "The cluster at {address} cannot load Crownwise ({reason}). Install the same "
                "release with pip for the scheduler and every worker."
            ).format(address=address, reason=error)
        ) from error
    if not all(sees_folder.values()):
        raise FileError(
            folder,
            tr("Not every worker can see this work folder."),
            tr("Choose a work folder on storage that they share under the same path."),
        )


def _sees(folder: Path) -> bool:
    return folder.is_dir()
