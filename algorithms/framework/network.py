"""QGIS's proxy and trusted certificates, for the jobs that read from the web."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import partial
from urllib.parse import quote

from qgis.core import QgsApplication, QgsMapLayer, QgsNetworkAccessManager, QgsSettings
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtNetwork import (
    QNetworkProxy,
    QNetworkProxyFactory,
    QNetworkProxyQuery,
    QNetworkRequest,
)

from ...core.errors import FileError
from ...core.paths import origin, web_address
from ...core.settings.run import Network
from ...core.text import tr
from .loaded import file_of

_STORED_LOGIN = re.compile(r"\s*authcfg='?(\w+)'?")


def network_settings() -> Network:
    """Call it on the main thread. With QGIS's proxy switched off, the system's settings apply."""
    if not QgsSettings().value("proxy/proxyEnabled", False, bool):
        return Network(authorities=_authorities)
    manager = QgsNetworkAccessManager.instance()
    own = None if manager.useSystemProxy() else proxy_text(manager.fallbackProxy())
    direct, excluded = (
        tuple(filter(None, map(str.strip, starts)))
        for starts in (manager.noProxyList(), manager.excludeList())
    )
    return Network(partial(_proxy_for, own, direct, excluded), _authorities)


def with_stored_login(layer: QgsMapLayer, network: Network) -> tuple[str, Network]:
    """A point cloud layer's file or address, and `network` with the login that QGIS has for it."""
    stored = _STORED_LOGIN.search(layer.source())
    source = _STORED_LOGIN.sub("", file_of(layer))
    if not (stored and web_address(source)):
        return source, network
    request = QNetworkRequest(QUrl(source))
    answer = QgsApplication.authManager().updateNetworkRequest(request, stored[1])
    is_known, request = answer if isinstance(answer, tuple) else (answer, request)
    if not is_known:
        raise FileError(
            source,
            tr("The login that is stored for its layer cannot be used."),
            tr("Check it under Settings > Options > Authentication."),
        )
    headers = {
        bytes(name).decode(): bytes(request.rawHeader(name)).decode()
        for name in request.rawHeaderList()
    }
    source = bytes(request.url().toEncoded()).decode()
    return source, replace(network, logins={**network.logins, origin(source): headers})


def proxy_text(proxy: QNetworkProxy) -> str:
    """As an address with its login; empty if it is no proxy for the web."""
    kinds = QNetworkProxy.ProxyType
    schemes = {kinds.HttpProxy: "http", kinds.HttpCachingProxy: "http", kinds.Socks5Proxy: "socks5"}
    if proxy.type() not in schemes or not proxy.hostName():
        return ""
    user, password = quote(proxy.user(), safe=""), quote(proxy.password(), safe="")
    login = f"{user}:{password}@" if user else ""
    host = proxy.hostName().rpartition("://")[2]
    return f"{schemes[proxy.type()]}://{login}{host}:{proxy.port()}"


def _proxy_for(
    own: str | None, direct: tuple[str, ...], excluded: tuple[str, ...], url: str
) -> str | None:
    if url.startswith(direct):
        return ""
    if own is not None and not url.startswith(excluded):
        return own
    # Unlike Python, Qt also follows the system's proxy script.
    proxies = QNetworkProxyFactory.systemProxyForQuery(QNetworkProxyQuery(QUrl(url)))
    return proxy_text(proxies[0]) if proxies else None


def _authorities() -> list[str]:
    certificates = QgsApplication.authManager().trustedCaCertsCache()
    return [bytes(certificate.toPem()).decode() for certificate in certificates]
