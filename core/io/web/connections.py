"""Connections to servers: direct, or through an HTTP or SOCKS proxy, and kept for reuse."""

from __future__ import annotations

import base64
import os
import socket
import ssl
import struct
import tempfile
import threading
import urllib.request
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from http.client import HTTPConnection, HTTPException, HTTPResponse, HTTPSConnection
from urllib.parse import SplitResult, quote, unquote, urlsplit

from ...settings.run import Network
from . import session

_PORTS = {"http": 80, "https": 443}
_SOCKS_PORT = 1080
# All that may stand in an address, so that only spaces and other scripts are escaped.
_UNESCAPED = "%/:=&?~+!$,;'@()*[]"
_Origin = tuple[str, str, int]


class ProxyLoginError(Exception):
    pass


class ProxyAddressError(Exception):
    pass


class NoContactError(OSError):
    """A server that has never answered cannot be reached. That is mostly a slip in its name."""


class Connections:
    def __init__(self, network: Network) -> None:
        self._network, self._lock = network, threading.Lock()
        self._idle: dict[_Origin, list[HTTPConnection]] = defaultdict(list)
        self._busy: set[socket.socket] = set()
        self._reached: set[_Origin] = set()
        self._bundle = ""

    def proxy_for(self, url: str) -> SplitResult | None:
        parts = urlsplit(url)
        chosen = self._network.proxy_for(url) if self._network.proxy_for else None
        if chosen is None:
            proxies = urllib.request.getproxies()
            chosen = proxies.get(parts.scheme) or proxies.get("all")
            if chosen and urllib.request.proxy_bypass(host_of(parts)):
                return None
        if not chosen:
            return None
        try:
            proxy = urlsplit(chosen if "://" in chosen else f"http://{chosen}")
            if proxy.hostname and proxy.port != 0 and proxy.scheme.startswith(("http", "socks5")):
                return proxy
        except ValueError:
            pass
        raise ProxyAddressError

    @contextmanager
    def get(self, url: str, headers: dict[str, str]) -> Iterator[HTTPResponse]:
        """The answer, with its body still to be read."""
        parts, proxy = urlsplit(url), self.proxy_for(url)
        if parts.scheme not in _PORTS or not parts.hostname:
            raise ValueError(parts.scheme)
        origin = parts.scheme, parts.hostname, parts.port or _PORTS[parts.scheme]
        target = (parts.path or "/") + f"?{parts.query}" * bool(parts.query)
        headers = {"User-Agent": "Crownwise", **headers, **_login("Authorization", parts)}
        if proxy and parts.scheme == "http" and not _is_socks(proxy):
            target = f"http://{host_of(parts)}{target}"
            headers |= _login("Proxy-Authorization", proxy)
        with self._lock:
            idle = self._idle[origin].pop() if self._idle[origin] else None
        connection, is_reusable = idle or self._connected(origin, proxy), False
        line = connection.sock
        self._busy.add(line)
        try:
            connection.request("GET", quote(target, _UNESCAPED), headers=headers)
            with connection.getresponse() as response:
                yield response
                is_reusable = response.isclosed() and not (response.will_close or response.length)
        except (OSError, HTTPException):
            # The server has probably closed those that wait as well.
            self._close_idle(origin)
            raise
        finally:
            self._busy.discard(line)
            if is_reusable:
                with self._lock:
                    self._idle[origin].append(connection)
            else:
                connection.close()

    def authorities_file(self) -> str:
        """All trusted authorities, for GDAL. Empty if they are only the system's."""
        with self._lock:
            if self._network.authorities and not self._bundle:
                handle, self._bundle = tempfile.mkstemp(".pem", "crownwise-")
                with open(handle, "w", encoding="ascii") as file:
                    file.writelines(map(ssl.DER_cert_to_PEM_cert, self._tls.get_ca_certs(True)))
            return self._bundle

    def close(self) -> None:
        with suppress(OSError):
            os.remove(self._bundle)
        for line in self._busy.copy():
            with suppress(OSError):
                line.shutdown(socket.SHUT_RDWR)
        for origin in list(self._idle):
            self._close_idle(origin)

    def _close_idle(self, origin: _Origin) -> None:
        with self._lock:
            for connection in self._idle.pop(origin, []):
                connection.close()

    @cached_property
    def _tls(self) -> ssl.SSLContext:
        context = ssl.create_default_context()
        for authority in self._network.authorities() if self._network.authorities else ():
            with suppress(ssl.SSLError):
                context.load_verify_locations(cadata=authority)
        return context

    def _connected(self, origin: _Origin, proxy: SplitResult | None) -> HTTPConnection:
        scheme, host, port = origin
        is_socks = proxy is not None and _is_socks(proxy)
        first = (host, port)
        if proxy:
            first = proxy.hostname or "", proxy.port or (_SOCKS_PORT if is_socks else 80)
        try:
            line = socket.create_connection(first, session.SILENT_SECONDS)
        except OSError as error:
            if origin in self._reached:
                raise
            raise NoContactError(error.errno, error.strerror or str(error)) from None
        self._reached.add(origin)
        try:
            if proxy and is_socks:
                _through_socks(line, proxy, host, port)
            elif proxy and scheme == "https":
                _through_tunnel(line, proxy, host, port)
            connection = HTTPConnection(host, port)
            if scheme == "https":
                line = self._tls.wrap_socket(line, server_hostname=host)
                connection = HTTPSConnection(host, port, context=self._tls)
        except BaseException:
            line.close()
            raise
        # It must never connect by itself, past the proxy.
        connection.sock, connection.auto_open = line, 0
        return connection


def host_of(parts: SplitResult) -> str:
    """With its port, but without the login."""
    return parts.netloc.rpartition("@")[2]


def _is_socks(proxy: SplitResult) -> bool:
    return proxy.scheme.startswith("socks")


def _login(header: str, parts: SplitResult) -> dict[str, str]:
    if not parts.username:
        return {}
    pair = f"{unquote(parts.username)}:{unquote(parts.password or '')}"
    return {header: f"Basic {base64.b64encode(pair.encode()).decode()}"}


def _through_tunnel(line: socket.socket, proxy: SplitResult, host: str, port: int) -> None:
    name = f"[{host}]" if ":" in host else host.encode("idna").decode()
    headers = {"Host": f"{name}:{port}", **_login("Proxy-Authorization", proxy)}
    lines = [f"CONNECT {name}:{port} HTTP/1.1", *(f"{k}: {v}" for k, v in headers.items())]
    line.sendall("\r\n".join([*lines, "", ""]).encode())
    with HTTPResponse(line, method="CONNECT") as answer:
        answer.begin()
    if answer.status == 407:
        raise ProxyLoginError
    if answer.status != 200:
        raise NoContactError(0, f"HTTP {answer.status}")


def _through_socks(line: socket.socket, proxy: SplitResult, host: str, port: int) -> None:
    """SOCKS 5 (RFC 1928), with the login of RFC 1929. The proxy looks up the name."""

    def ask(message: bytes, count: int) -> bytes:
        line.sendall(message)
        answer = b""
        while len(answer) < count:
            if not (more := line.recv(count - len(answer))):
                raise ConnectionResetError
            answer += more
        return answer

    def counted(text: bytes) -> bytes:
        return bytes([len(text)]) + text

    method = ask(b"\5" + counted(b"\0\2" if proxy.username else b"\0"), 2)[1]
    login = (counted(unquote(text or "").encode()) for text in (proxy.username, proxy.password))
    if method and (method != 2 or ask(b"\1" + b"".join(login), 2)[1]):
        raise ProxyLoginError
    wish = b"\5\1\0\3" + counted(host.encode("idna")) + struct.pack(">H", port)
    _, failure, _, kind, length = ask(wish, 5)
    if failure:
        raise NoContactError(0, f"SOCKS {failure}")
    # The rest of the proxy's own address, and its port.
    ask(b"", {1: 3, 4: 15}.get(kind, length) + 2)
