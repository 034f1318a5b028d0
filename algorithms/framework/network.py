"""QGIS's proxy and trusted certificates, for the jobs that read from the web."""

from __future__ import annotations

from functools import partial
from urllib.parse import quote

from qgis.core import QgsApplication, QgsNetworkAccessManager, QgsSettings
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtNetwork import QNetworkProxy, QNetworkProxyFactory, QNetworkProxyQuery

from ...core.settings.run import Network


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
