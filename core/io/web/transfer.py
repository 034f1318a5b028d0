"""Fetching some bytes of a file: redirects, ranges, further tries, and telling that it changed."""

from __future__ import annotations

import re
import socket
import ssl
from collections.abc import Callable
from http.client import HTTPException, HTTPResponse, IncompleteRead, InvalidURL
from urllib.parse import urljoin

from ...text import tr
from . import failures, session
from .addresses import Address, Version
from .connections import NoContactError, ProxyAddressError, ProxyLoginError, host_of

_REDIRECTS, _MOST_REDIRECTS = (301, 302, 303, 307, 308), 10
_PASSING_TROUBLE = (408, 429, 500, 502, 503, 504)
_LONGEST_ASKED_PAUSE = 60
_TRIES_WITHOUT_CONTACT = 2
_RANGE = re.compile(r"bytes[ =](\d+)-(\d+)/(\d+)")
_CHUNK_BYTES = 1 << 18


class _BusyError(OSError):
    pass


class Transfer:
    """Passes `count` bytes from `start` to `write`; fewer only where the file ends.

    With `count` None it passes all from there. `version` is what the file was when first seen.
    """

    def __init__(
        self,
        address: Address,
        start: int,
        count: int | None,
        write: Callable[[bytes], object],
        version: Version | None = None,
    ) -> None:
        self.version, self.has_ranges = version, False
        self._address, self._write = address, write
        self._start, self._position = start, start
        self._end = None if count is None else start + count
        self._asked_pause = 0

    def run(self) -> Transfer:
        """After a dropped connection it goes on at the first missing byte."""
        address, failed = self._address, 0
        # No error is chained, since its text may hold the whole address.
        while True:
            before = self._position
            try:
                if address.session.waiting_for(self._request):
                    return self
            except ProxyLoginError:
                raise failures.proxy_login(address) from None
            except ProxyAddressError:
                raise failures.invalid_proxy(address) from None
            except ssl.SSLCertVerificationError as error:
                raise failures.untrusted(address, error.verify_message) from None
            except (ValueError, InvalidURL):
                raise failures.invalid(address) from None
            except _WriteError as error:
                raise error.args[0] from None
            except (OSError, HTTPException) as error:
                failed = 0 if self._position > before else failed
                most = _TRIES_WITHOUT_CONTACT if isinstance(error, NoContactError) else None
                if failed >= len(session.PAUSES[:most]):
                    proxy = address.session.connections.proxy_for(address.url)
                    via = host_of(proxy) if proxy else ""
                    raise failures.unreachable(address, _reason(error), via) from None
                address.session.pause(max(session.PAUSES[failed], self._asked_pause))
                failed, self._asked_pause = failed + 1, 0

    def _request(self) -> bool:
        """Returns whether all has arrived; a server may send less than was asked for."""
        url, headers = self._address.url, {}
        if self._position or self._end is not None:
            last = "" if self._end is None else self._end - 1
            headers["Range"] = f"bytes={self._position}-{last}"
        for _ in range(_MOST_REDIRECTS):
            with self._address.session.connections.get(url, headers) as response:
                if response.status not in _REDIRECTS:
                    return self._receive(response)
                # The login is part of the address, so it stays behind when the server changes.
                url = urljoin(url, response.getheader("Location", ""))
                response.read(_CHUNK_BYTES)
        raise failures.invalid(self._address)

    def _receive(self, response: HTTPResponse) -> bool:
        if response.status == 416 and not self._position and self.version is None:
            self.version = Version(0, "", "")
            return True
        first, end = self._span(response)
        wanted = [limit for limit in (end, self._end) if limit is not None]
        while not wanted or first < min(wanted):
            self._address.session.check_cancelled()
            data = response.read(min([_CHUNK_BYTES, *(limit - first for limit in wanted)]))
            if not data and end is None:
                return True
            if not data:
                raise IncompleteRead(b"")
            self._pass_on(data[max(self._position - first, 0) :])
            first += len(data)
        return self._position in (self._end, self.version and self.version.size)

    def _span(self, response: HTTPResponse) -> tuple[int, int | None]:
        """Where in the file the body begins and, if the server says, where it ends."""
        if response.status in _PASSING_TROUBLE:
            asked = response.getheader("Retry-After", "")
            self._asked_pause = min(int(asked), _LONGEST_ASKED_PAUSE) if asked.isdecimal() else 0
            raise _BusyError(0, f"HTTP {response.status}")
        if response.status not in (200, 206):
            raise failures.refused(self._address, response.status, self.version is not None)
        first, end, size = 0, response.length, response.length
        self.has_ranges = response.status == 206
        if self.has_ranges:
            stated = _RANGE.match(response.getheader("Content-Range", ""))
            if not stated or not int(stated[1]) <= self._position <= int(stated[2]):
                raise failures.no_ranges(self._address)
            first, end, size = int(stated[1]), int(stated[2]) + 1, int(stated[3])
        tag = response.getheader("ETag", "").removeprefix("W/")
        version = Version(size, tag, response.getheader("Last-Modified", ""))
        if self.version and self.version.contradicts(version):
            raise failures.changed(self._address)
        if self._start and not self.has_ranges:
            raise failures.no_ranges(self._address)
        self.version = version
        return first, end

    def _pass_on(self, data: bytes) -> None:
        try:
            self._write(data)
        except OSError as error:
            raise _WriteError(error) from error
        self._position += len(data)


class _WriteError(Exception):
    """Carries a full disk's error past the handling of the network's."""


def _reason(error: Exception) -> str:
    if isinstance(error, (TimeoutError, socket.timeout)):
        return tr("no answer")
    return getattr(error, "strerror", None) or tr("it broke off")
