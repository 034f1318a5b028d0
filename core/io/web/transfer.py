"""Fetching some bytes of a file: ranges, further tries, and telling that it changed."""

from __future__ import annotations

import re
import ssl
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

import requests
from urllib3 import Retry, exceptions
from urllib3.util.ssl_match_hostname import CertificateError

from ...arrays import PathLike
from ...errors import CrownwiseError
from ...paths import origin
from ...text import tr
from . import failures, session
from .connections import ProxyAddressError, host_of
from .version import Version

_PASSING_TROUBLE = (408, 429, 500, 502, 503, 504)
_LONGEST_ASKED_PAUSE = 60
# A server that has never answered is mostly a slip in its name.
_TRIES_WITHOUT_CONTACT = 2
_RANGE = re.compile(r"bytes[ =](\d+)-(\d+)/(\d+|\*)")
_CHUNK_BYTES = 1 << 18


class _BusyError(OSError):
    pass


class _WriteError(Exception):
    """Carries a full disk's error past the handling of the network's."""


class Transfer:
    """Passes `count` bytes from `start` to `write`; fewer only where the file ends.

    With `count` None it passes all from there. `version` is what the file was when first seen.
    `name` is for messages. With a `body` the request is a POST of that JSON.
    """

    def __init__(
        self,
        web: session.Session,
        url: str,
        name: PathLike,
        span: tuple[int, int | None],
        write: Callable[[bytes], object],
        version: Version | None = None,
        body: Any = None,
    ) -> None:
        start, count = span
        self.version, self.has_ranges = version, False
        #: Where the redirects ended.
        self.final_url = url
        self._web, self._url, self._name, self._write, self._body = web, url, name, write, body
        self._start, self._position = start, start
        self._end = None if count is None else start + count
        self._asked_pause = 0.0

    def run(self) -> Transfer:
        """After a dropped connection it goes on at the first missing byte."""
        failed = 0
        # No error is chained, since its text may hold the whole address.
        while True:
            before = self._position
            try:
                if self._web.waiting_for(self._request):
                    return self
            except _WriteError as error:
                raise error.args[0] from None
            except ProxyAddressError:
                raise failures.invalid_proxy(self._name) from None
            except (OSError, ValueError, exceptions.HTTPError) as error:
                causes = list(_causes(error))
                if lasting := self._lasting(error, causes):
                    raise lasting from None
                failed = 0 if self._position > before else failed
                has_no_contact = origin(self._url) not in self._web.connections.reached and any(
                    isinstance(each, exceptions.ConnectTimeoutError) for each in causes
                )
                if failed >= len(
                    session.PAUSES[: _TRIES_WITHOUT_CONTACT if has_no_contact else None]
                ):
                    proxy = self._web.connections.proxy_for(self._url)
                    via = host_of(proxy) if proxy else ""
                    raise failures.unreachable(self._name, _reason(causes), via) from None
                self._web.pause(max(session.PAUSES[failed], self._asked_pause))
                failed, self._asked_pause = failed + 1, 0

    def _lasting(self, error: Exception, causes: list[BaseException]) -> CrownwiseError | None:
        """The failure, if no further try can mend it."""
        for cause in causes:
            if isinstance(cause, (ssl.SSLCertVerificationError, CertificateError)):
                reason = getattr(cause, "verify_message", tr("it is for another server"))
                return failures.untrusted(self._name, reason)
            if re.match(r"Tunnel connection failed: 407", str(cause)) or (
                type(cause).__name__ == "SOCKS5AuthError"
            ):
                return failures.proxy_login(self._name)
        if isinstance(error, requests.exceptions.InvalidSchema) and "SOCKS" in str(error):
            return failures.no_socks(self._name)
        is_invalid = isinstance(error, (ValueError, requests.TooManyRedirects))
        return failures.invalid(self._name) if is_invalid else None

    def _request(self) -> bool:
        """Returns whether all has arrived; a server may send less than was asked for."""
        headers, connections = {}, self._web.connections
        if self._position or self._end is not None:
            last = "" if self._end is None else self._end - 1
            headers["Range"] = f"bytes={self._position}-{last}"
        method = "GET" if self._body is None else "POST"
        with connections.request(
            method,
            self._url,
            headers=headers,
            json=self._body,
            stream=True,
            timeout=session.SILENT_SECONDS,
        ) as response:
            connections.reached.add(origin(self._url))
            self.final_url = response.url
            # Where the size is not stated, only a range beyond the file shows its end.
            if response.status_code == 416 and not (self.version and self.version.size):
                self.version = self.version or Version(0, "", "")
                return True
            first, end = self._span(response)
            wanted = [limit for limit in (end, self._end) if limit is not None]
            # What arrived before a connection dropped is kept, and the check is made here.
            response.raw.enforce_content_length = False
            while not wanted or first < min(wanted):
                size = min([_CHUNK_BYTES, *(limit - first for limit in wanted)])
                data = response.raw.read(size, decode_content=False)
                self._web.check_cancelled()
                if not data and end is None:
                    return True
                if not data:
                    raise ConnectionResetError
                try:
                    self._write(new := data[max(self._position - first, 0) :])
                except OSError as error:
                    raise _WriteError(error) from error
                self._position, first = self._position + len(new), first + len(data)
        return self._position in (self._end, self.version and self.version.size)

    def _span(self, response: requests.Response) -> tuple[int, int | None]:
        """Where in the file the body begins and, if the server says, where it ends."""
        status, headers = response.status_code, response.headers
        if status in _PASSING_TROUBLE:
            with suppress(exceptions.InvalidHeader):
                asked = Retry().parse_retry_after(headers.get("Retry-After", "0"))
                self._asked_pause = min(asked, _LONGEST_ASKED_PAUSE)
            raise _BusyError(0, f"HTTP {status}")
        if status not in (200, 206):
            raise failures.refused(self._name, status, self.version is not None)
        first, end = 0, response.raw.length_remaining
        size, self.has_ranges = end, status == 206
        if self.has_ranges:
            stated = _RANGE.match(headers.get("Content-Range", ""))
            if not stated or not int(stated[1]) <= self._position <= int(stated[2]):
                raise failures.no_ranges(self._name)
            first, end = int(stated[1]), int(stated[2]) + 1
            size = None if stated[3] == "*" else int(stated[3])
        tag = headers.get("ETag", "").removeprefix("W/")
        version = Version(size, tag, headers.get("Last-Modified", ""))
        if self.version and self.version.contradicts(version):
            raise failures.changed(self._name)
        if self._start and not self.has_ranges:
            raise failures.no_ranges(self._name)
        self.version = version
        return first, end


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    """`requests` and urllib3 wrap an error several times."""
    while error is not None:
        yield error
        wrapped = (
            x for x in (getattr(error, "reason", None), *error.args) if isinstance(x, BaseException)
        )
        error = next(wrapped, None) or error.__cause__ or error.__context__


def _reason(causes: list[BaseException]) -> str:
    if any(isinstance(each, (requests.Timeout, exceptions.ReadTimeoutError)) for each in causes):
        return tr("no answer")
    reasons = (getattr(each, "strerror", None) for each in reversed(causes))
    return next((reason for reason in reasons if isinstance(reason, str)), tr("it broke off"))
