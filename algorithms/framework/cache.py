"""Where the desktop keeps points, canopy and trees for the next tool, until QGIS closes."""

from __future__ import annotations

import math
from typing import Any

import qgis.utils
from qgis.core import QgsProcessingProvider, QgsProcessingUtils

from ...core.settings.run import RunOptions
from ...core.text import tr

_LIMIT = "CROWNWISE_CACHE_GB"


def add_setting(provider: QgsProcessingProvider) -> None:
    """To the provider's part of the Processing options."""
    if qgis.utils.iface:
        from processing.core.ProcessingConfig import ProcessingConfig, Setting

        label = tr("Disk space for reusing results until QGIS closes (GB, 0 = none)")
        setting = Setting(
            provider.name(), _LIMIT, label, RunOptions.cache_gb, valuetype=Setting.FLOAT
        )
        ProcessingConfig.settingIcons[provider.name()] = provider.icon()
        ProcessingConfig.addSetting(setting)
        setting.read()


def remove_setting() -> None:
    if qgis.utils.iface:
        from processing.core.ProcessingConfig import ProcessingConfig

        ProcessingConfig.settings.pop(_LIMIT, None)


def cache_options() -> dict[str, Any]:
    """For `RunOptions`. A lone run of `qgis_process` has no next tool."""
    if not qgis.utils.iface:
        return {}
    from processing.core.ProcessingConfig import ProcessingConfig

    try:
        limit = float(ProcessingConfig.getSetting(_LIMIT))
    except (TypeError, ValueError):
        limit = RunOptions.cache_gb
    limit = max(limit, 0) if math.isfinite(limit) else 0
    return {"cache_folder": QgsProcessingUtils.tempFolder(), "cache_gb": limit}
