"""Crownwise: single trees from laser scans and surface models."""

from __future__ import annotations

from typing import Any


def classFactory(iface: Any) -> Any:
    """QGIS's entry point. The import is here so that `crownwise.core` works without QGIS."""
    from .plugin import CrownwisePlugin

    return CrownwisePlugin(iface)
