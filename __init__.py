"""Crownwise: single trees from laser scans and surface models."""

from __future__ import annotations

import sys
from typing import Any

# When QGIS updates or reloads a plugin, it overlooks the modules that `import_module` loaded.
for _stale in [name for name in sys.modules if name.startswith(f"{__name__}.")]:
    del sys.modules[_stale]


def classFactory(iface: Any) -> Any:
    """QGIS's entry point. The import is here so that `crownwise.core` works without QGIS."""
    from .plugin import CrownwisePlugin

    return CrownwisePlugin(iface)
