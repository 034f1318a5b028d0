"""What the plugin takes from the QGIS that it runs in."""

from __future__ import annotations

import configparser
from pathlib import Path
from urllib.parse import quote

from qgis.core import QgsApplication, QgsNetworkAccessManager
from qgis.PyQt.QtNetwork import QNetworkProxy

from ...core.libraries.folder import private_folder

PLUGIN_FOLDER = Path(__file__).parents[2]


def plugin_version() -> str:
    metadata = configparser.ConfigParser()
    metadata.read(PLUGIN_FOLDER / "metadata.txt", encoding="utf-8")
    return metadata["general"]["version"]


def library_folder() -> Path:
    """In the user's profile but outside the plugin, which an update replaces."""
    return private_folder(Path(QgsApplication.qgisSettingsDirPath()) / "crownwise")


def proxy_address() -> str:
    """The web proxy from QGIS's options, as pip takes it; empty if there is none."""
    proxy = QgsNetworkAccessManager.instance().fallbackProxy()
    kinds = QNetworkProxy.ProxyType
    if proxy.type() not in (kinds.HttpProxy, kinds.HttpCachingProxy) or not proxy.hostName():
        return ""
    user, password = quote(proxy.user(), safe=""), quote(proxy.password(), safe="")
    login = f"{user}:{password}@" if user else ""
    return f"http://{login}{proxy.hostName().rpartition('://')[2]}:{proxy.port()}"
