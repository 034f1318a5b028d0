"""What the plugin takes from the QGIS that it runs in."""

from __future__ import annotations

import configparser
from pathlib import Path

from qgis.core import QgsApplication, QgsNetworkAccessManager

from ...core.libraries.folder import private_folder
from .network import proxy_text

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
    proxy = proxy_text(QgsNetworkAccessManager.instance().fallbackProxy())
    return proxy if proxy.startswith("http") else ""
