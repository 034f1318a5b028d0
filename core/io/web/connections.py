"""A `requests` session with the proxy, the authorities and the logins that the job was given."""

from __future__ import annotations

import os
import ssl
import tempfile
import threading
import urllib.request
from contextlib import suppress
from functools import cached_property
from typing import Any
from urllib.parse import SplitResult, urlsplit

import requests
from requests.adapters import HTTPAdapter
from urllib3.util.ssl_ import is_ipaddress

from ...paths import origin
from ...settings.run import Network

# As many as may be under way at once.
_KEPT_CONNECTIONS = 16


class ProxyAddressError(Exception):
    pass


class Connections(requests.Session):
    def __init__(self, network: Network) -> None:
        super().__init__()
        self._network, self._lock, self._bundle = network, threading.Lock(), ""
        #: The servers that have ever answered.
        self.reached: set[str] = set()
        # `proxy_for` looks at the environment. Ranges count the bytes as they are stored.
        self.trust_env = False
        self.headers.update({"User-Agent": "Crownwise", "Accept-Encoding": "identity"})
        for scheme in ("http://", "https://"):
            self.mount(scheme, _Adapter(self))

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
        with suppress(ValueError):
            proxy = urlsplit(chosen if "://" in chosen else f"http://{chosen}")
            if proxy.hostname and proxy.port != 0 and proxy.scheme.startswith(("http", "socks5")):
                # With the "h" the proxy looks up the server's name, as QGIS has it do.
                return proxy._replace(scheme="socks5h") if "socks" in proxy.scheme else proxy
        raise ProxyAddressError

    def login_for(self, url: str) -> dict[str, str]:
        return dict(self._network.logins.get(origin(url), {}))

    def cookies_for(self, url: str) -> str:
        request = requests.Request("GET", url).prepare()
        return requests.cookies.get_cookie_header(self.cookies, request) or ""

    @cached_property
    def tls(self) -> ssl.SSLContext:
        context = self.new_tls()
        # urllib3 then checks the name itself, which its version 1 must do for an IP address.
        context.check_hostname = False
        return context

    def new_tls(self) -> ssl.SSLContext:
        context = ssl.create_default_context()
        # From Python 3.13 this flag refuses many company authorities that browsers and QGIS accept.
        context.verify_flags &= ~ssl.VERIFY_X509_STRICT
        for authority in self._network.authorities() if self._network.authorities else ():
            with suppress(ssl.SSLError):
                context.load_verify_locations(cadata=authority)
        return context

    def authorities_file(self) -> str:
        """All trusted authorities, for GDAL. Empty if they are only the system's."""
        with self._lock:
            if self._network.authorities and not self._bundle:
                handle, self._bundle = tempfile.mkstemp(".pem", "crownwise-")
                with open(handle, "w", encoding="ascii") as file:
                    file.writelines(map(ssl.DER_cert_to_PEM_cert, self.tls.get_ca_certs(True)))
            return self._bundle

    def close(self) -> None:
        with suppress(OSError):
            os.remove(self._bundle)
        super().close()


class _Adapter(HTTPAdapter):
    """Every request passes here, also after a redirect, so each gets its own proxy and login."""

    def __init__(self, connections: Connections) -> None:
        self._connections = connections
        super().__init__(pool_maxsize=_KEPT_CONNECTIONS)

    def send(self, request: Any, *_: Any, **options: Any) -> requests.Response:
        proxy = self._connections.proxy_for(request.url)
        options["proxies"] = {"all": proxy.geturl()} if proxy else {}
        if proxy and proxy.scheme == "https":
            system = ssl.get_default_verify_paths().cafile
            options["verify"] = self._connections.authorities_file() or system or True
        request = request.copy()
        request.headers.update(self._connections.login_for(request.url))
        return super().send(request, **options)

    def init_poolmanager(self, *sizes: Any, **options: Any) -> None:
        super().init_poolmanager(*sizes, **options, ssl_context=self._connections.tls)

    def proxy_manager_for(self, proxy: str, **options: Any) -> Any:
        parts = urlsplit(proxy)
        is_named = not is_ipaddress(parts.hostname or "")
        if parts.scheme == "https" and is_named and proxy not in self.proxy_manager:
            options["proxy_ssl_context"] = self._connections.new_tls()
        return super().proxy_manager_for(proxy, **options, ssl_context=self._connections.tls)

    def cert_verify(self, conn: Any, url: str, verify: Any, cert: Any) -> None:
        """Also for an http address, since its proxy may speak https and is sent a password."""
        super().cert_verify(conn, "https:", verify, cert)


def host_of(parts: SplitResult) -> str:
    """With its port, but without the login."""
    return parts.netloc.rpartition("@")[2]
