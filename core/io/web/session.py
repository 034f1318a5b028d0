"""What the requests of one job share, and how they wait so that a cancel is heard."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable, Hashable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, TypeVar

from ...errors import CancelledError
from ...settings.run import Network
from ...text import tr

if TYPE_CHECKING:
    from .connections import Connections

Item = TypeVar("Item")
Result = TypeVar("Result")

#: Seconds before each further try.
PAUSES = (0.0, 0.5, 1.0, 2.0, 4.0, 8.0, 15.0)
#: A server that sends nothing for this long has dropped the connection.
SILENT_SECONDS = 30
_POLL_SECONDS = 0.1
_SIDE_BY_SIDE, _MOST_REQUESTS = 6, 12


class Session:
    """A worker of a cluster gets a new one, which follows that computer's own proxy settings."""

    def __init__(
        self, network: Network | None = None, is_cancelled: Callable[[], bool] = bool
    ) -> None:
        self.network, self._is_cancelled = network or Network(), is_cancelled
        self.is_closed = False
        self._connections: Connections | None = None
        self._remembered: dict[Hashable, Any] = {}
        self._lock, self._turns = threading.Lock(), threading.Semaphore(_MOST_REQUESTS)

    def __reduce__(self) -> tuple[Any, tuple[()]]:
        return Session, ()

    @property
    def connections(self) -> Connections:
        # Jobs on local files need not load the libraries for HTTP and TLS.
        from .connections import Connections

        with self._lock:
            self._connections = self._connections or Connections(self.network)
            return self._connections

    def close(self) -> None:
        """Requests that are under way end with their next bytes."""
        self.is_closed = True
        if self._connections:
            self._connections.close()

    def check_cancelled(self) -> None:
        if self.is_closed or self._is_cancelled():
            raise CancelledError(tr("Cancelled. No output was written."))

    def remembered(self, key: Hashable, fetch: Callable[[], Result]) -> Result:
        """For headers and indexes, which a job may ask for several times."""
        if key not in self._remembered:
            self._remembered[key] = fetch()
        return self._remembered[key]

    def pause(self, seconds: float) -> None:
        end = time.monotonic() + seconds
        while (left := end - time.monotonic()) > 0:
            self.check_cancelled()
            time.sleep(min(left, _POLL_SECONDS))

    def waiting_for(self, action: Callable[[], Result]) -> Result:
        """Run what may block on the network in a thread that a cancel can leave behind."""
        done: Future[Result] = Future()

        def run() -> None:
            try:
                with self._turns:
                    self.check_cancelled()
                    done.set_result(action())
            except BaseException as error:
                done.set_exception(error)

        threading.Thread(target=run, name="crownwise-web", daemon=True).start()
        while not wait([done], _POLL_SECONDS).done:
            self.check_cancelled()
        return done.result()

    @contextmanager
    def side_by_side(
        self, fetch: Callable[[Item], Result], items: Sequence[Item]
    ) -> Iterator[Iterator[Result]]:
        """The results in order. Small requests spend most of their time on the way."""
        pool = ThreadPoolExecutor(_SIDE_BY_SIDE, thread_name_prefix="crownwise-web")
        try:
            yield pool.map(fetch, items)
        finally:
            pool.shutdown(wait=False, cancel_futures=True)
